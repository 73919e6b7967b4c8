"""Carries polynomials between a host's ring and one of the library's."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from .._terms import Monomial
from ..context import Context
from ..ideal import Ideal
from ..parametric import Fiber, ParametricIdeal
from ..ring import Ring
from . import orders
from .rings import HostRing, HostTerms, RationalFunctions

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


_ring = lru_cache(maxsize=64)(Ring)


class Bridge:
    """The library's ring has the host's variables in the order's sequence, then its parameters.

    Args:
        host: The host's ring.
        order: The order of the results. None is grevlex, for those that do not depend on it.
    """

    def __init__(self, host: HostRing, order: orders.Order | None) -> None:
        self.host, self.functions = host, host.functions
        count = len(host.names)
        spelled = _spelled(host.names + (host.functions.names if host.functions else ()))
        self.names, self.parameters = spelled[:count], spelled[count:]
        self.order = "grevlex" if order is None else orders.text(order)
        self._places = range(count) if order is None else orders.sequence(order)
        self._is_permuted = list(self._places) != list(range(count))
        variables = tuple(self.names[place] for place in self._places) + self.parameters
        ring_order = "grevlex" if self.parameters else self.order
        self.ring = _ring(variables, host.ground.characteristic, ring_order)

    def read(self, polynomials: Iterable[Any]) -> Ideal:
        """The polynomials, each cleared of any denominators in the parameters."""
        return self.read_with_multipliers(polynomials)[0]

    def read_with_multipliers(self, polynomials: Iterable[Any]) -> tuple[Ideal, list[HostTerms]]:
        """With parameters, also what each polynomial was multiplied by."""
        split, lists, multipliers = self.host.ground.split, [], []
        for polynomial in polynomials:
            monomials, values = self.host.terms(polynomial)
            if self._is_permuted:
                monomials = list(map(itemgetter(*self._places), monomials))
            if self.functions:
                cleared, multiplier = self.functions.clear(values)
                multipliers.append(multiplier)
                pairs = zip(monomials, cleared, strict=True)
                monomials = [(*outer, *inner) for outer, terms in pairs for inner in terms[0]]
                values = [value for terms in cleared for value in terms[1]]
            lists.append((monomials, split(values)))
        return Ideal._from_terms(self.ring, lists), multipliers

    def over_parameters(self, ideal: Ideal) -> ParametricIdeal:
        """An ideal of this ring, over the host's rational functions."""
        return ParametricIdeal(ideal, self.parameters)

    def _flat(self, ideal: Ideal, names: Sequence[str]) -> list[HostTerms]:
        """The terms, with the exponents of these variables. One that the ring lacks has 0."""
        ring, join = ideal.ring, self.host.ground.join
        lists = [(m, join(numbers)) for m, numbers in ring._export_terms(ideal._handle)]
        if ring.variables == tuple(names):
            return list(lists)
        places = [ring._places.get(name) for name in names]
        return [
            ([tuple([0 if p is None else m[p] for p in places]) for m in monomials], values)
            for monomials, values in lists
        ]

    def write(self, ideal: Ideal) -> list[HostTerms]:
        """The terms of a result whose variables are among this ring's."""
        functions = self.functions
        if functions is None:
            return self._flat(ideal, self.names)
        lists = self._collected(ideal, functions)
        if functions.is_cleared:
            return lists
        one = functions.polynomial(
            ([(0,) * len(self.parameters)], self.host.ground.join(([1], None)))
        )
        return [
            (monomials, [functions.quotient(value, one, are_coprime=True) for value in values])
            for monomials, values in lists
        ]

    def _collected(self, ideal: Ideal, functions: RationalFunctions) -> list[HostTerms]:
        """The terms in the unknowns, whose coefficients are polynomials in the parameters."""
        count, lists = len(self.names), list[HostTerms]()
        for monomials, values in self._flat(ideal, self.names + self.parameters):
            groups: dict[Monomial, tuple[list[Sequence[int]], list[Any]]] = {}
            for monomial, value in zip(monomials, values, strict=True):
                group = groups.setdefault(tuple(monomial[:count]), ([], []))
                group[0].append(monomial[count:])
                group[1].append(value)
            lists.append((list(groups), [functions.polynomial(g) for g in groups.values()]))
        return lists

    def in_parameters(self, ideal: Ideal) -> list[Any]:
        """The host's polynomials in the parameters."""
        assert self.functions
        return [self.functions.polynomial(terms) for terms in self._flat(ideal, self.parameters)]

    def write_fiber(self, fiber: Fiber, context: Context | None) -> list[HostTerms]:
        """The terms of a basis over the rational functions: monic, unless the host clears them."""
        assert self.functions
        if self.functions.is_cleared:
            return self.write(fiber.cleared)
        lists = list[HostTerms]()
        for index in range(len(fiber)):
            monomials, numerators, denominators = fiber._parts(index, context)
            pairs = zip(
                self.in_parameters(numerators), self.in_parameters(denominators), strict=True
            )
            values = [self.functions.quotient(n, d, are_coprime=True) for n, d in pairs]
            lists.append(([terms[0][0] for terms in self._flat(monomials, self.names)], values))
        return lists

    def write_quotients(
        self, numerators: Ideal, denominators: Ideal, multipliers: list[HostTerms]
    ) -> list[HostTerms]:
        """The terms of each numerator over its denominator and its multiplier."""
        functions, lists = self.functions, list[HostTerms]()
        assert functions
        parts = self._collected(numerators, functions), self.in_parameters(denominators)
        for (monomials, values), denominator, multiplier in zip(*parts, multipliers, strict=True):
            divisor = denominator * functions.polynomial(multiplier)
            quotients = [functions.quotient(value, divisor, are_coprime=False) for value in values]
            lists.append((monomials, quotients))
        return lists
