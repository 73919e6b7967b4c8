"""python-flint's multivariate polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Any

import flint

from .. import _numbers
from ..errors import InvalidInputError, RingMismatchError, UnsupportedError
from ..hilbert import HilbertSeries
from ..solutions import Roots
from . import orders
from .rings import Arguments, Ground, HostRing, HostTerms, fractions_by, residues

_POLYNOMIALS = (flint.fmpq_mpoly, flint.fmpz_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
_SCALARS = (int, flint.fmpz, flint.fmpq, flint.nmod, flint.fmpz_mod)
_ORDERS = {"lex": "lex", "deglex": "grlex", "degrevlex": "grevlex"}
_RATIONALS = Ground(0, _numbers.split, fractions_by(flint.fmpq))
# So that a ball is hardly wider than its box.
_GUARD_BITS = 16


class FlintRing(HostRing):
    """A context. One over the integers stands for Q, and has its bases without denominators."""

    def __init__(self, context: Any) -> None:
        self.context = self._field_context = context
        self.names = tuple(context.names())
        self._ordering = context.ordering().value
        is_modular = hasattr(context, "modulus")
        self.ground = residues(context.modulus()) if is_modular else _RATIONALS
        if isinstance(context, flint.fmpz_mpoly_ctx):
            self._field_context = flint.fmpq_mpoly_ctx.get(self.names, self._ordering)

    def order(self) -> orders.Order:
        return orders.uniform(_ORDERS[self._ordering], range(len(self.names)))

    def variables(self) -> Sequence[Any]:
        return list(self.context.gens())

    def terms(self, polynomial: Any) -> HostTerms:
        return polynomial.monoms(), polynomial.coeffs()

    def polynomials(self, terms: list[HostTerms]) -> list[Any]:
        build = self._field_context.from_dict
        return [build(dict(zip(monomials, values, strict=True))) for monomials, values in terms]

    def generators(self, terms: list[HostTerms]) -> Any:
        if self.context is self._field_context:
            return self.polynomials(terms)
        cleared = []
        for monomials, values in terms:
            common = lcm(*(int(value.q) for value in values))
            integers = [(value * common).p for value in values]
            cleared.append(self.context.from_dict(dict(zip(monomials, integers, strict=True))))
        return cleared

    def extended(self, name: str) -> HostRing:
        return _ring_of(_changed(self.context, (*self.names, name), "lex"))

    def series(self, series: HilbertSeries) -> Any:
        terms = series.numerator
        numerator = flint.fmpz_poly([terms.get(e, 0) for e in range(max(terms, default=0) + 1)])
        return numerator, flint.fmpz_poly([1, -1]) ** series.variable_count

    def points(self, points: list[tuple[Any, ...]]) -> list[Any]:
        prime = self.ground.characteristic
        if isinstance(self.context, flint.nmod_mpoly_ctx):
            return [tuple(flint.nmod(value, prime) for value in point) for point in points]
        field = flint.fmpz_mod_ctx(prime) if prime else flint.fmpq
        return [tuple(map(field, point)) for point in points]

    def roots(self, roots: Roots, *, is_complex: bool) -> list[Any]:
        def ball(low: Fraction, high: Fraction) -> Any:
            ends = [flint.arb(flint.fmpq(end.numerator, end.denominator)) for end in (low, high)]
            return ends[0].union(ends[1])

        # Boxes around close solutions are finer than was asked, and must stay apart.
        corners = [corner for boxes in roots.bounds for box in boxes for corner in box]
        bits = max((corner.numerator.bit_length() for corner in corners), default=0)
        with flint.ctx.workprec(max(bits, roots.bits) + _GUARD_BITS):
            if is_complex:
                return [
                    tuple(flint.acb(ball(*b[:2]), ball(*b[2:])) for b in s) for s in roots.bounds
                ]
            return [tuple(ball(*box[:2]) for box in boxes) for boxes in roots.bounds]


_ring_of = lru_cache(maxsize=64)(FlintRing)


def _changed(context: Any, names: Sequence[str], ordering: Any) -> Any:
    modulus = {"modulus": context.modulus()} if hasattr(context, "modulus") else {}
    return type(context).get(tuple(names), ordering=ordering, **modulus)


def _listed(value: Any) -> list[Any]:
    if isinstance(value, _POLYNOMIALS + _SCALARS):
        return [value]
    if hasattr(value, "__getitem__") and type(value).__name__.endswith("_mpoly_vec"):
        return [value[index] for index in range(len(value))]
    if isinstance(value, str) or not hasattr(value, "__iter__") or hasattr(value, "coeffs"):
        raise UnsupportedError(
            f"a {type(value).__name__} is not a multivariate polynomial of FLINT"
        )
    return list(value)


def _in_context(value: Any, context: Any) -> Any:
    if isinstance(value, _SCALARS):
        return context.constant(value)
    if not isinstance(value, _POLYNOMIALS):
        raise UnsupportedError(
            f"a {type(value).__name__} is not a multivariate polynomial of FLINT"
        )
    own = value.context()
    if own is not context and _changed(own, own.names(), context.ordering()) is not context:
        raise RingMismatchError(f"{value} is in {own}, not in {context}")
    return value


def read(system: Any, others: Sequence[Any], options: dict[str, Any]) -> Arguments:
    """The ring is that of the first polynomial, under the option `order` if that is given."""
    lists = [_listed(value) for value in (system, *others)]
    first = next((f for listed in lists for f in listed if isinstance(f, _POLYNOMIALS)), None)
    if first is None:
        for value in lists[0]:
            if not isinstance(value, _SCALARS):
                _in_context(value, None)
        raise InvalidInputError("no argument is a polynomial, so there is no ring")
    context = first.context()
    lists = [[_in_context(value, context) for value in listed] for listed in lists]
    if unknown := options.keys() - {"order"}:
        raise TypeError(f"unexpected keyword argument {unknown.pop()!r}")
    if (order := options.get("order")) is not None:
        if getattr(order, "value", order) not in _ORDERS:
            raise UnsupportedError(f"FLINT has no order {order!r}, only {', '.join(_ORDERS)}")
        context = _changed(context, context.names(), order)
    return Arguments(_ring_of(context), lists[0], list(lists[1:]))
