"""Gröbner bases and what follows from them.

>>> x, y = Ring("x, y").gens
>>> Ideal([x**2 + y**2 - 5, x * y - 2]).points()
[(-2, -1), (-1, -2), (1, 2), (2, 1)]

The modules `idealift.sympy`, `idealift.sage` and `idealift.flint` work on those hosts' own values.
"""

from ._library import Certainty, lib, python_string
from .cofactors import Combination, Division
from .context import Context, configure, current_context
from .equations import Equations
from .errors import (
    BusyError,
    CancelledError,
    IdealiftError,
    InternalError,
    InvalidInputError,
    MemoryLimitError,
    PrecisionError,
    PreconditionError,
    RingMismatchError,
    SizeLimitError,
    TimeLimitError,
    UnsupportedError,
)
from .field import Element, Field
from .hilbert import HilbertSeries
from .ideal import Ideal
from .padic import Approximation, PadicIdeal, PadicReport
from .parametric import Fiber, ParametricIdeal, Quotient
from .polynomial import Polynomial
from .problem import Lifting, Problem, Trace, previous_prime
from .ring import Ring
from .solutions import Box, Parametrization, Points, Roots
from .spread import lift

__version__ = python_string(lib.idealift_version())

__all__ = [
    "Approximation",
    "Box",
    "BusyError",
    "CancelledError",
    "Certainty",
    "Combination",
    "Context",
    "Division",
    "Element",
    "Equations",
    "Fiber",
    "Field",
    "HilbertSeries",
    "Ideal",
    "IdealiftError",
    "InternalError",
    "InvalidInputError",
    "Lifting",
    "MemoryLimitError",
    "PadicIdeal",
    "PadicReport",
    "ParametricIdeal",
    "Parametrization",
    "Points",
    "Polynomial",
    "PrecisionError",
    "PreconditionError",
    "Problem",
    "Quotient",
    "Ring",
    "RingMismatchError",
    "Roots",
    "SizeLimitError",
    "TimeLimitError",
    "Trace",
    "UnsupportedError",
    "configure",
    "current_context",
    "lift",
    "previous_prime",
]
