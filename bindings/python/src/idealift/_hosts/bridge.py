"""Carries polynomials between a host's ring and one of the library's."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from .._numbers import polynomial_text
from .._terms import Monomial, Terms
from ..context import Context
from ..hilbert import HilbertSeries
from ..ideal import Ideal
from ..ring import Ring
from . import orders
from .rings import HostRing, HostTerms

_NAME = re.compile(r"[A-Za-z_Α-Ωα-ω][A-Za-z_Α-Ωα-ω0-9]*(\[[0-9]+\])*")  # noqa: RUF001


@lru_cache(maxsize=64)
def _spelled(names: tuple[str, ...]) -> tuple[str, ...]:
    """Distinct names that the library reads, which are the host's own where they can be."""
    spelled: dict[str, None] = {}
    for name in names:
        if not _NAME.fullmatch(name):
            name = "_" + re.sub("[^A-Za-z0-9]", lambda match: f"_{ord(match[0]):x}_", name)
        while name in spelled:
            name = f"_{name}"
        spelled[name] = None
    return tuple(spelled)


cached_ring = lru_cache(maxsize=64)(Ring)


class Bridge:
    """The library's ring has the host's variables in the order's sequence.

    Args:
        host: The host's ring.
        order: The order of the results. None is grevlex, for those that do not depend on it.
    """

    def __init__(self, host: HostRing, order: orders.Order | None) -> None:
        self.host, count = host, len(host.names)
        parameters = host.functions.names if host.functions else ()
        spelled = _spelled((*host.names, *parameters, host.ground.generator))
        self.names, self.parameters = spelled[:count], spelled[count:-1]
        order = order or orders.uniform("grevlex", range(count))
        self.order, places = orders.text(order), orders.sequence(order)
        self._permute = None if places == tuple(range(count)) else itemgetter(*places)
        self.unknowns = tuple(self.names[place] for place in places)
        minimal = host.ground.minimal_polynomial
        self.extension = polynomial_text(minimal, spelled[-1]) if minimal else None
        self.ring = self._make_ring()

    def _make_ring(self) -> Ring:
        characteristic = self.host.ground.characteristic
        return cached_ring(self.unknowns, characteristic, self.order, self.extension)

    def _host_terms(self, polynomial: Any) -> HostTerms:
        monomials, values = self.host.terms(polynomial)
        return list(map(self._permute, monomials)) if self._permute else monomials, values

    def _terms(self, polynomial: Any) -> Terms:
        monomials, values = self._host_terms(polynomial)
        return monomials, self.host.ground.split(values)

    def read(self, polynomials: Iterable[Any]) -> Ideal:
        """A list of polynomials, each up to a unit."""
        return Ideal._from_terms(self.ring, map(self._terms, polynomials))

    def over_field(self, ideal: Ideal) -> Any:
        """What computes with an ideal of this ring over the host's coefficients."""
        return ideal

    def _flat(self, ideal: Ideal, names: tuple[str, ...]) -> list[HostTerms]:
        """The terms, with the exponents of these variables. One that the ring lacks has 0."""
        ring, join = ideal.ring, self.host.ground.join
        exported = ring._export_terms(ideal._handle)
        if ring.variables == names:
            return [(monomials, join(numbers)) for monomials, numbers in exported]
        return [(_select(ring, monomials, names), join(numbers)) for monomials, numbers in exported]

    def write(self, ideal: Ideal) -> list[HostTerms]:
        """The terms of a result whose variables are among this ring's."""
        return self._flat(ideal, self.names)

    def write_basis(self, basis: Any, context: Context | None) -> list[HostTerms]:
        """The terms of a basis that `over_field` gave."""
        return self.write(basis)

    def normal_forms(
        self, ideal: Ideal, polynomials: Iterable[Any], context: Context | None
    ) -> list[HostTerms]:
        """The normal forms of the host's polynomials."""
        return self.write(ideal.normal_forms(self.read(polynomials), context=context))

    def contains(self, ideal: Ideal, others: Ideal, context: Context | None) -> list[bool]:
        """Which of the others lie in the ideal."""
        return ideal.contains(others, context=context)

    def radical_contains(self, ideal: Ideal, others: Ideal, context: Context | None) -> list[bool]:
        """Which of the others lie in the radical."""
        return ideal.radical_contains(others, context=context)

    def equals(self, ideal: Ideal, other: Ideal, context: Context | None) -> bool:
        """Whether they are the same ideal."""
        return ideal.equals(other, context=context)

    def leading_ideal(self, ideal: Ideal, context: Context | None) -> Ideal:
        """The leading monomials in the unknowns."""
        return ideal.leading_ideal(context=context)

    def staircase(self, ideal: Ideal, degree: int | None, context: Context | None) -> Ideal:
        """The monomials in the unknowns outside the leading ideal."""
        return ideal.staircase(degree, context=context)

    def hilbert_series(self, ideal: Ideal, context: Context | None) -> HilbertSeries:
        """The series in the unknowns."""
        return ideal.hilbert_series(context=context)


def _select(ring: Ring, monomials: Iterable[Monomial], names: Sequence[str]) -> list[Monomial]:
    """The exponents of these variables."""
    places = [ring._places.get(name) for name in names]
    return [tuple([0 if p is None else m[p] for p in places]) for m in monomials]
