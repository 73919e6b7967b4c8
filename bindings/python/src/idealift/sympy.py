"""The operations on SymPy's polynomials.

Each function takes its own arguments, and then the generators and the options of `sympy.groebner`;
so the order is lex unless it is named. A system is a list of expressions, equations or `Poly`s, or
a `GroebnerBasis`, and an ideal comes back as a `GroebnerBasis`. Elements of a sparse `ring()` give
lists of such elements, and cross much faster.

>>> from sympy.abc import a, x, y
>>> groebner([x**2 + y**2 - 1, y - a * x], x, y).exprs
[a*x - y, -a**2 + y**2*(a**2 + 1)]
>>> saturate([x**2 - x, x * y - x], x).exprs
[x - 1, y - 1]
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

from ._hosts import sympy_rings
from ._hosts.functions import Functions

if TYPE_CHECKING:
    from sympy import GroebnerBasis

_Result = TypeVar("_Result")
_functions = Functions(sympy_rings.read)
_drop_in = Functions(sympy_rings.read_as_groebner)


def _with_gens(function: Callable[..., _Result], count: int = 1) -> Callable[..., _Result]:
    """Takes the positional arguments after the first `count` as SymPy's generators."""

    @wraps(function)
    def call(*arguments: Any, **options: Any) -> _Result:
        gens = arguments[count:]
        if len(gens) == 1 and isinstance(gens[0], list | tuple):
            gens = tuple(gens[0])
        return function(*arguments[:count], **({"gens": gens} if gens else {}), **options)

    return call


def groebner(F: Any, *gens: Any, **args: Any) -> GroebnerBasis:
    """What `sympy.groebner` returns, for the same arguments.

    It also takes `algorithm`, `context`, `executor` and `folder`, as `groebner_basis` does.
    SymPy's `method` is accepted, and has no effect.
    """
    return _with_gens(_drop_in.groebner_basis)(F, *gens, **args)


basis_cofactors = _with_gens(_functions.basis_cofactors)
bivariate_basis = _with_gens(_functions.bivariate_basis)
check_basis = _with_gens(_functions.check_basis)
cofactors = _with_gens(_functions.cofactors, 2)
colon = _with_gens(_functions.colon, 2)
complex_roots = _with_gens(_functions.complex_roots)
components = _with_gens(_functions.components)
contains = _with_gens(_functions.contains, 2)
degree = _with_gens(_functions.degree)
dimension = _with_gens(_functions.dimension)
eliminate = _with_gens(_functions.eliminate, 2)
equals = _with_gens(_functions.equals, 2)
exceptional_polynomial = _with_gens(_functions.exceptional_polynomial)
fiber = _with_gens(_functions.fiber)
from_ideal = _with_gens(_functions.from_ideal, 2)
groebner_basis = _with_gens(_functions.groebner_basis)
hilbert_series = _with_gens(_functions.hilbert_series)
intersect = _with_gens(_functions.intersect, 2)
leading_ideal = _with_gens(_functions.leading_ideal)
normal_form = _with_gens(_functions.normal_form, 2)
normal_forms = _with_gens(_functions.normal_forms, 2)
points = _with_gens(_functions.points)
radical = _with_gens(_functions.radical)
radical_contains = _with_gens(_functions.radical_contains, 2)
radical_of_colon = _with_gens(_functions.radical_of_colon, 2)
real_roots = _with_gens(_functions.real_roots)
saturate = _with_gens(_functions.saturate, 2)
solve = _with_gens(_functions.solve)
staircase = _with_gens(_functions.staircase)
to_ideal = _with_gens(_functions.to_ideal)
truncated_basis = _with_gens(_functions.truncated_basis, 2)
