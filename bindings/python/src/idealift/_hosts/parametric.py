"""The bridge for rings whose coefficients are rational functions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from .._terms import Monomial, Terms
from ..context import Context
from ..hilbert import HilbertSeries
from ..ideal import Ideal
from ..parametric import ParametricIdeal
from ..ring import Ring
from . import orders
from .bridge import Bridge, cached_ring
from .rings import HostRing, HostTerms


class ParametricBridge(Bridge):
    """The parameters are the last variables of the library's ring, and denominators are cleared."""

    def __init__(self, host: HostRing, order: orders.Order | None) -> None:
        assert host.functions
        self.functions = host.functions
        super().__init__(host, order)

    def _make_ring(self) -> Ring:
        names = self.unknowns + self.parameters
        return cached_ring(names, self.host.ground.characteristic, "grevlex", self.extension)

    def _terms(self, polynomial: Any) -> Terms:
        monomials, values = self._host_terms(polynomial)
        cleared, _ = self.functions.clear(values)
        pairs = zip(monomials, cleared, strict=True)
        spread = [(*outer, *inner) for outer, terms in pairs for inner in terms[0]]
        return spread, self.host.ground.split([value for terms in cleared for value in terms[1]])

    def _multiplier(self, polynomial: Any) -> Any:
        """What `read` multiplies a polynomial by."""
        return self.functions.polynomial(self.functions.clear(self.host.terms(polynomial)[1])[1])

    def over_field(self, ideal: Ideal) -> ParametricIdeal:
        return ParametricIdeal(ideal, self.parameters)

    def _collected(self, ideal: Ideal) -> list[HostTerms]:
        """The terms in the unknowns, whose coefficients are polynomials in the parameters."""
        count, lists = len(self.names), list[HostTerms]()
        for monomials, values in self._flat(ideal, self.names + self.parameters):
            groups: dict[Monomial, tuple[list[Sequence[int]], list[Any]]] = {}
            for monomial, value in zip(monomials, values, strict=True):
                group = groups.setdefault(tuple(monomial[:count]), ([], []))
                group[0].append(monomial[count:])
                group[1].append(value)
            lists.append((list(groups), [self.functions.polynomial(g) for g in groups.values()]))
        return lists

    def _in_parameters(self, ideal: Ideal) -> list[Any]:
        return [self.functions.polynomial(terms) for terms in self._flat(ideal, self.parameters)]

    def _over(self, terms: HostTerms, divisor: Any, *, are_coprime: bool = False) -> HostTerms:
        quotient = self.functions.quotient
        return terms[0], [quotient(value, divisor, are_coprime=are_coprime) for value in terms[1]]

    def write(self, ideal: Ideal) -> list[HostTerms]:
        (one,) = self._in_parameters(Ideal([1], self.ring))
        return [self._over(terms, one, are_coprime=True) for terms in self._collected(ideal)]

    def write_basis(self, basis: Any, context: Context | None) -> list[HostTerms]:
        if self.functions.is_cleared:
            return self._collected(basis.cleared)
        lists = list[HostTerms]()
        for index in range(len(basis)):
            monomials, *fractions = basis._parts(index, context)
            pairs = zip(*map(self._in_parameters, fractions), strict=True)
            values = [self.functions.quotient(n, d, are_coprime=True) for n, d in pairs]
            lists.append(([terms[0][0] for terms in self._flat(monomials, self.names)], values))
        return lists

    def normal_forms(
        self, ideal: Ideal, polynomials: Iterable[Any], context: Context | None
    ) -> list[HostTerms]:
        over, listed = self.over_field(ideal), list(polynomials)
        numerators, denominators = over._normal_forms(
            self.read(listed), self.order, "auto", context
        )
        parts = zip(
            self._collected(numerators), self._in_parameters(denominators), listed, strict=True
        )
        return [self._over(terms, divisor * self._multiplier(f)) for terms, divisor, f in parts]

    def contains(self, ideal: Ideal, others: Ideal, context: Context | None) -> list[bool]:
        forms = self.over_field(ideal).normal_forms(others, context=context)
        return [not form.numerator for form in forms]

    def radical_contains(self, ideal: Ideal, others: Ideal, context: Context | None) -> list[bool]:
        over = self.over_field(ideal)
        return [[*over.saturate(f, context=context)] == [self.ring(1)] for f in others]

    def equals(self, ideal: Ideal, other: Ideal, context: Context | None) -> bool:
        bases = [self.over_field(each).groebner_basis(context=context) for each in (ideal, other)]
        return bases[0].cleared.is_identical(bases[1].cleared)

    def leading_ideal(self, ideal: Ideal, context: Context | None) -> Ideal:
        found = self.over_field(ideal).leading_ideal(self.order, context=context)
        ring = cached_ring(self.unknowns, self.ring.characteristic, self.order, self.extension)
        return Ideal(map(ring, found), ring).assume_basis()

    def staircase(self, ideal: Ideal, degree: int | None, context: Context | None) -> Ideal:
        return self.leading_ideal(ideal, context).staircase(degree, context=context)

    def hilbert_series(self, ideal: Ideal, context: Context | None) -> HilbertSeries:
        return self.over_field(ideal).hilbert_series(context=context)

    def exceptional_polynomial(
        self, generators: Sequence[Any], context: Context | None
    ) -> HostTerms:
        """The library's, times the generators' denominators: at a pole nothing specializes."""
        over = self.over_field(self.read(generators))
        (found,) = self._in_parameters(
            Ideal(over.exceptional_polynomial(self.order, context=context))
        )
        for multiplier in set(map(self._multiplier, generators)):
            found *= multiplier
        (one,) = self._in_parameters(Ideal([1], self.ring))
        return self._over(([(0,) * len(self.names)], [found]), one, are_coprime=True)
