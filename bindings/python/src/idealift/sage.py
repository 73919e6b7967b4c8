"""The operations on SageMath's ideals and polynomials.

A system is an ideal or a list of polynomials. Results are in its ring and under its term order, or
with `order=` in the ring with that one. An ideal that is returned already has its basis.
"""

from __future__ import annotations

import os
from concurrent.futures import Executor
from typing import Any

from sage.rings import abc
from sage.rings.ideal import Ideal_generic

from ._hosts import sage_local_fields, sage_rings
from ._hosts.functions import Functions
from .context import Context
from .errors import UnsupportedError

_functions = Functions(sage_rings.read)

basis_cofactors = _functions.basis_cofactors
bivariate_basis = _functions.bivariate_basis
check_basis = _functions.check_basis
cofactors = _functions.cofactors
colon = _functions.colon
complex_roots = _functions.complex_roots
components = _functions.components
contains = _functions.contains
degree = _functions.degree
dimension = _functions.dimension
eliminate = _functions.eliminate
equals = _functions.equals
exceptional_polynomial = _functions.exceptional_polynomial
fiber = _functions.fiber
from_ideal = _functions.from_ideal
hilbert_series = _functions.hilbert_series
intersect = _functions.intersect
leading_ideal = _functions.leading_ideal
normal_form = _functions.normal_form
normal_forms = _functions.normal_forms
points = _functions.points
radical = _functions.radical
radical_contains = _functions.radical_contains
radical_of_colon = _functions.radical_of_colon
real_roots = _functions.real_roots
saturate = _functions.saturate
solve = _functions.solve
staircase = _functions.staircase
to_ideal = _functions.to_ideal
truncated_basis = _functions.truncated_basis


def groebner_basis(
    system: Any,
    *,
    algorithm: str = "auto",
    executor: Executor | None = None,
    folder: str | os.PathLike[str] | None = None,
    context: Context | None = None,
    **options: Any,
) -> Any:
    """The reduced basis, as Sage's own method gives it.

    An ideal is handed the basis, so that its `dimension`, `variety` and `reduce` use it. With
    `executor` or `folder`, `idealift.lift` computes it over Q. Over Q_p and F_p((t)), the
    generators must be as `idealift.PadicIdeal.groebner_basis` needs them.
    """
    ring, (generators,) = sage_rings.lists_in_one_ring(system, (), options)
    if sage_local_fields.is_local(ring.base_ring()) and executor is None and folder is None:
        ideal = sage_local_fields.read(ring, generators)
        found = ideal.groebner_basis(algorithm=algorithm, context=context)
        basis = sage_local_fields.write(found, ring)
    else:
        basis = _functions.groebner_basis(
            system,
            algorithm=algorithm,
            executor=executor,
            folder=folder,
            context=context,
            **options,
        )
    if isinstance(system, Ideal_generic) and system.ring() is ring:
        system.groebner_basis.set_cache(basis)
    return basis


def change_order(
    basis: Any, order: Any, *, algorithm: str = "auto", context: Context | None = None
) -> Any:
    """From a reduced zero-dimensional basis over Q_p or F_p((t)), that under another order."""
    ring, (generators,) = sage_rings.lists_in_one_ring(basis, (), {})
    target = ring.change_ring(order=order)
    found = sage_local_fields.read(ring, generators).change_order(
        sage_local_fields.order_text(target), algorithm=algorithm, context=context
    )
    return sage_local_fields.write(found, target)


def roots(system: Any, ring: Any = None, *, context: Context | None = None) -> list[Any]:
    """The finitely many solutions of a system over Q, as dictionaries like those of `variety`.

    `ring` is a field of real or complex intervals or balls, by default `RIF`.
    """
    if ring is None:
        return real_roots(system, context=context)
    if isinstance(ring, abc.RealIntervalField | abc.RealBallField):
        found = real_roots(system, bits=ring.precision(), context=context)
    elif isinstance(ring, abc.ComplexIntervalField | abc.ComplexBallField):
        found = complex_roots(system, bits=ring.precision(), context=context)
    else:
        raise UnsupportedError(f"{ring} is not a field of intervals or of balls")
    for solution in found:
        solution.update({variable: ring(value) for variable, value in solution.items()})
    return found
