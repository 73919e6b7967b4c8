"""SageMath's base rings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.arith.functions import lcm
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from .._terms import Numbers
from ..errors import UnsupportedError
from .rings import Ground, HostTerms, RationalFunctions, residues


def _split_rationals(values: Sequence[Any]) -> Numbers:
    denominators = [int(value.denominator()) for value in values]
    is_whole = denominators.count(1) == len(denominators)
    return [int(value.numerator()) for value in values], None if is_whole else denominators


def _join_rationals(numbers: Numbers) -> list[Any]:
    numerators, denominators = numbers
    if denominators is None:
        return list(map(QQ, numerators))
    return [ZZ(n) / ZZ(d) for n, d in zip(numerators, denominators, strict=True)]


_RATIONALS = Ground(0, _split_rationals, _join_rationals)


def ground_of(base: Any) -> Ground:
    """The library's field for a base ring without parameters."""
    if base is QQ:
        return _RATIONALS
    is_finite = isinstance(base, FiniteField | abc.IntegerModRing) and base.is_field()
    if is_finite and base.order() == base.characteristic():
        return residues(base.characteristic())
    if is_finite:
        return residues(base.characteristic()).extended(
            base.variable_name(), base.modulus().list(), lambda c: c.polynomial().list(), base
        )
    if isinstance(base, NumberField) and base.is_absolute():
        minimal = base.defining_polynomial().list()
        return _RATIONALS.extended(base.variable_name(), minimal, lambda c: c.list(), base)
    advice = "; change_ring(QQ) gives the ideal over the rationals" if base is ZZ else ""
    raise UnsupportedError(f"the base ring {base} is not served{advice}")


def terms_of(polynomial: Any) -> HostTerms:
    """The terms of a polynomial in one variable or in several."""
    if isinstance(polynomial, Polynomial):
        return [(e,) for e in polynomial.exponents()], polynomial.coefficients()
    return polynomial.exponents(as_ETuples=False), polynomial.coefficients()


class SageFunctions(RationalFunctions):
    """The fraction field of a polynomial ring."""

    def __init__(self, field: Any) -> None:
        self._field, own = field, field.ring()
        self.names = tuple(own.variable_names())
        self._is_over_integers = own.base_ring() is ZZ
        self._ring = own.change_ring(QQ) if self._is_over_integers else own
        self.ground = ground_of(self._ring.base_ring())

    def clear(self, values: Sequence[Any]) -> tuple[list[HostTerms], HostTerms]:
        ring = self._ring
        parts = [(ring(value.numerator()), ring(value.denominator())) for value in values]
        common = ring(lcm([ring.one(), *{denominator for _, denominator in parts}]))
        return [terms_of(n * (common // d)) for n, d in parts], terms_of(common)

    def polynomial(self, terms: HostTerms) -> Any:
        monomials, values = terms
        keys = (
            monomials if isinstance(self._ring, MPolynomialRing_base) else [m[0] for m in monomials]
        )
        return self._ring(dict(zip(keys, values, strict=True)))

    def quotient(self, numerator: Any, denominator: Any, *, are_coprime: bool) -> Any:
        parts = [numerator, denominator]
        if self._is_over_integers:
            common = lcm([value.denominator() for f in parts for value in f.coefficients()])
            parts = [self._field.ring()(f * common) for f in parts]
        return self._field(parts[0]) / self._field(parts[1])


def functions_of(base: Any) -> SageFunctions | None:
    """The parameters of a base ring, if it has any."""
    if not isinstance(base, FractionField_generic):
        return None
    if not isinstance(base.ring().an_element(), Polynomial) and not isinstance(
        base.ring(), MPolynomialRing_base
    ):
        raise UnsupportedError(f"the base ring {base} is not served")
    return SageFunctions(base)
