"""SageMath's polynomial rings and ideals."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.ideal import Ideal_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.multi_polynomial_sequence import (
    PolynomialSequence,
    PolynomialSequence_generic,
)
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element, get_coercion_model, parent

from ..errors import InvalidInputError, RingMismatchError, UnsupportedError
from ..hilbert import HilbertSeries
from ..solutions import Roots
from . import orders
from .rings import Arguments, HostRing, HostTerms
from .sage_fields import functions_of, ground_of

# Sage's name, the library's, and whether the variables are compared from the last to the first.
_ORDERS = {
    "lex": ("lex", False),
    "invlex": ("lex", True),
    "deglex": ("grlex", False),
    "degrevlex": ("grevlex", False),
    "degneglex": ("grevlex", True),
    "wdegrevlex": ("weighted", False),
}


class SageRing(HostRing):
    """A multivariate polynomial ring."""

    def __init__(self, ring: Any) -> None:
        if not ring.term_order().is_global():
            raise UnsupportedError(f"the order '{ring.term_order()}' is not global")
        self.ring, self.names = ring, tuple(ring.variable_names())
        self.functions = functions = functions_of(ring.base_ring())
        self.ground = functions.ground if functions else ground_of(ring.base_ring())
        self._order: orders.Order = ()

    def order(self) -> orders.Order:
        self._order = self._order or order_of(self.ring)
        return self._order

    def variables(self) -> Sequence[Any]:
        return list(self.ring.gens())

    def terms(self, polynomial: Any) -> HostTerms:
        return polynomial.exponents(as_ETuples=False), polynomial.coefficients()

    def polynomials(self, terms: list[HostTerms]) -> list[Any]:
        return [self.ring(dict(zip(monomials, values, strict=True))) for monomials, values in terms]

    def generators(self, terms: list[HostTerms]) -> Any:
        return self.ring.ideal(self.polynomials(terms))

    def basis(self, terms: list[HostTerms]) -> Any:
        polynomials = self.polynomials(terms[::-1]) or [self.ring.zero()]
        if self.ground.characteristic == 2:
            return PolynomialSequence(self.ring, polynomials, immutable=True)
        # That function takes longer to choose this class than a small basis takes.
        return PolynomialSequence_generic((tuple(polynomials),), self.ring, immutable=True)

    def ideal(self, basis: list[HostTerms]) -> Any:
        sequence = self.basis(basis)
        ideal = self.ring.ideal(list(sequence))
        ideal.groebner_basis.set_cache(sequence)
        return ideal

    def extended(self, name: str) -> HostRing:
        return ring_of(PolynomialRing(self.ring.base_ring(), [*self.names, name], order="lex"))

    def series(self, series: HilbertSeries) -> Any:
        ring = PolynomialRing(ZZ, "t")
        return ring(series.numerator) / (1 - ring.gen()) ** series.variable_count

    def points(self, points: list[tuple[Any, ...]]) -> list[Any]:
        return self._solutions([tuple(map(self.ring.base_ring(), point)) for point in points])

    def _solutions(self, points: list[tuple[Any, ...]]) -> list[Any]:
        gens = self.ring.gens()
        return [KeyConvertingDict(self.ring, zip(gens, point, strict=True)) for point in points]

    def roots(self, roots: Roots, *, is_complex: bool) -> list[Any]:
        # These are not in every distribution of Sage.
        from sage.rings.complex_interval_field import ComplexIntervalField
        from sage.rings.real_mpfi import RealIntervalField

        def interval(*ends: Fraction) -> Any:
            return reals(*(ZZ(end.numerator) / ZZ(end.denominator) for end in ends))

        bits = max(roots.bits, 2)
        reals, complexes = RealIntervalField(bits), ComplexIntervalField(bits)
        return self._solutions(
            [
                tuple(
                    complexes(interval(*box[:2]), interval(*box[2:]))
                    if is_complex
                    else interval(*box[:2])
                    for box in boxes
                )
                for boxes in roots.bounds
            ]
        )


# Equal rings may differ in their implementation, so the identity is part of the key.
_cached_ring = lru_cache(maxsize=64)(lambda _identity, ring: SageRing(ring))


def ring_of(ring: Any) -> SageRing:
    """The description of one of Sage's rings."""
    return _cached_ring(id(ring), ring)


def order_of(ring: Any) -> orders.Order:
    """The ring's term order."""
    order, blocks, start = ring.term_order(), [], 0
    parts = order.blocks()
    for part in parts:
        weights = part.weights() or ()
        if part.name() not in _ORDERS or any(weight not in ZZ for weight in weights):
            raise UnsupportedError(f"the order '{part}' is not served, only {', '.join(_ORDERS)}")
        kind, is_reversed = _ORDERS[part.name()]
        places = range(start, start + (len(part) if len(parts) > 1 else ring.ngens()))
        start = places.stop
        ordered = tuple(places[::-1] if is_reversed else places)
        blocks.append(orders.Block(kind, ordered, tuple(map(int, weights))))
    return tuple(blocks)


def _listed(value: Any) -> list[Any]:
    if isinstance(value, Ideal_generic):
        return list(value.gens())
    return [value] if isinstance(value, Element | int | str) else list(value)


def _in_ring(value: Any, ring: Any) -> Any:
    """Sage's coercions go by the variables' names, whereas its conversions may go by position."""
    source = parent(value)
    if source is ring:
        return value
    if not ring.has_coerce_map_from(source):
        raise RingMismatchError(f"{value} is in {source}, which does not coerce into {ring}")
    return ring.coerce(value)


def _ring_of_system(system: Any, generators: list[Any]) -> Any:
    if isinstance(system, Ideal_generic | PolynomialSequence_generic):
        return system.ring()
    if not generators:
        raise InvalidInputError("an empty list has no ring: pass an ideal")
    try:
        return get_coercion_model().common_parent(*generators)
    except TypeError as error:
        raise RingMismatchError(f"the generators are in different rings: {error}") from None


def lists_in_one_ring(system: Any, others: Sequence[Any], options: Any) -> tuple[Any, list[Any]]:
    """The system's ring, under the option `order` if that is given, and the polynomials."""
    lists = [_listed(value) for value in (system, *others)]
    ring = _ring_of_system(system, lists[0])
    if not isinstance(ring, MPolynomialRing_base) or not ring.ngens():
        raise UnsupportedError(
            f"{ring} is not a multivariate polynomial ring, as PolynomialRing(K, n, names) gives"
        )
    lists = [[_in_ring(value, ring) for value in listed] for listed in lists]
    if unknown := options.keys() - {"order"}:
        raise TypeError(f"unexpected keyword argument {unknown.pop()!r}")
    if options.get("order") is not None:
        ring = ring.change_ring(order=options["order"])
    return ring, lists


def read(system: Any, others: Sequence[Any], options: dict[str, Any]) -> Arguments:
    """The arguments of a call, with the basis that the ideal already has."""
    ring, lists = lists_in_one_ring(system, others, options)
    is_own = isinstance(system, Ideal_generic) and system.ring() is ring
    has_basis = is_own and system.groebner_basis.is_in_cache()
    return Arguments(
        ring_of(ring), lists[0], lists[1:], system.groebner_basis() if has_basis else None
    )
