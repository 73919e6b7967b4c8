"""Polynomials as Python values, for writing input and reading results."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING, Any

from . import _latex
from ._library import lib
from ._terms import Monomial
from .context import printed
from .errors import InvalidInputError
from .field import Coefficient

if TYPE_CHECKING:
    from .ring import Ring


class Polynomial:
    """An immutable polynomial. Make one from `Ring.gens` by arithmetic, or by calling the ring.

    The arithmetic is Python's, and meant for writing input: large systems are read faster from
    text or from mappings.
    """

    __slots__ = ("_is_sorted", "_terms", "ring")
    ring: Ring
    _terms: dict[Monomial, Any]
    _is_sorted: bool

    def __init__(self, ring: Ring, terms: Mapping[Monomial, Any]) -> None:
        self.ring, self._terms, self._is_sorted = ring, {}, False
        for exponents, value in terms.items():
            monomial = tuple(map(operator.index, exponents))
            if len(monomial) != len(ring.variables) or min(monomial) < 0:
                raise InvalidInputError(
                    f"{exponents} are not the exponents of a monomial of {ring}"
                )
            if coefficient := ring.field(value):
                self._terms[monomial] = coefficient

    @classmethod
    def _adopt(cls, ring: Ring, terms: dict[Monomial, Any], is_sorted: bool) -> Polynomial:
        self = cls.__new__(cls)
        self.ring, self._terms, self._is_sorted = ring, terms, is_sorted
        return self

    def _sorted(self) -> dict[Monomial, Any]:
        if not self._is_sorted:
            (copy,) = self.ring._export(self.ring._import([self]))
            self._terms, self._is_sorted = copy._terms, True
        return self._terms

    def terms(self) -> list[tuple[Monomial, Coefficient]]:
        """The exponents and the coefficient of each term, in decreasing order."""
        return list(self._sorted().items())

    def monomials(self) -> list[Monomial]:
        """The exponents of each term, in decreasing order."""
        return list(self._sorted())

    def coefficients(self) -> list[Coefficient]:
        """The coefficient of each term, in decreasing order."""
        return list(self._sorted().values())

    def to_dict(self) -> dict[Monomial, Coefficient]:
        """The coefficients by their exponents, as the ring takes them."""
        return dict(self._terms)

    def degree(self) -> int:
        """The total degree; -1 for zero."""
        return max(map(sum, self._terms), default=-1)

    def __call__(self, *values: Any) -> Any:
        """The value at a point, whose coordinates are numbers or polynomials."""
        if len(values) != len(self.ring.variables):
            raise InvalidInputError(f"{len(values)} values were given for {self.ring}")
        terms = self._terms.items()
        value = sum(c * prod(v**e for v, e in zip(values, m, strict=True) if e) for m, c in terms)
        return self.ring.field(value) if isinstance(value, int | Fraction) else value

    def _operand(self, other: Any) -> dict[Monomial, Any]:
        if isinstance(other, Polynomial):
            self.ring._check_matches(other.ring)
            return other._terms
        return {(0,) * len(self.ring.variables): self.ring.field(other)}

    def _plus(self, start: dict[Monomial, Any], more: Iterable[tuple[Monomial, Any]]) -> Polynomial:
        changed: dict[Monomial, Any] = {}
        for monomial, coefficient in more:
            changed[monomial] = changed.get(monomial, start.get(monomial, 0)) + coefficient
        terms, field = dict(start), self.ring.field
        for monomial, value in changed.items():
            if coefficient := field(value):
                terms[monomial] = coefficient
            else:
                terms.pop(monomial, None)
        return self._adopt(self.ring, terms, False)

    def __add__(self, other: Any) -> Polynomial:
        return self._plus(self._terms, self._operand(other).items())

    def __sub__(self, other: Any) -> Polynomial:
        return self._plus(self._terms, ((m, -c) for m, c in self._operand(other).items()))

    def __rsub__(self, other: Any) -> Polynomial:
        return (-self).__add__(other)

    def __neg__(self) -> Polynomial:
        return self * -1

    def __pos__(self) -> Polynomial:
        return self

    def __mul__(self, other: Any) -> Polynomial:
        left, right, add = self._terms.items(), self._operand(other).items(), operator.add
        return self._plus({}, ((tuple(map(add, m, n)), c * d) for m, c in left for n, d in right))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Polynomial:
        terms = self._operand(other)
        if any(map(any, terms)):
            raise InvalidInputError(f"only a constant may divide, not {other}; see Equations")
        if not any(terms.values()):
            raise ZeroDivisionError(f"{other} is zero in {self.ring.field}")
        (constant,) = terms.values()
        return self.__mul__(Fraction(1) / constant)

    def __pow__(self, exponent: int) -> Polynomial:
        if operator.index(exponent) < 0:
            raise InvalidInputError(f"the exponent {exponent} is negative")
        power = self.ring(1)
        for bit in f"{operator.index(exponent):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __xor__(self, _: object) -> Polynomial:
        raise TypeError("in Python a power is written **, not ^")

    def __bool__(self) -> bool:
        return bool(self._terms)

    def __eq__(self, other: object) -> bool:
        try:
            return self._terms == {m: c for m, c in self._operand(other).items() if c}
        except (TypeError, ZeroDivisionError):
            return NotImplemented

    def __hash__(self) -> int:
        # A constant equals its coefficient.
        if self.degree() <= 0:
            return hash(next(iter(self._terms.values()), 0))
        return hash(frozenset(self._terms.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (self.ring, self._terms)

    def __repr__(self) -> str:
        return printed(lib.idealift_ideal_print, self.ring._import([self])).strip()

    def latex(self) -> str:
        """The polynomial in LaTeX, without dollar signs."""
        terms = ((m, self.ring.field._latex(c)) for m, c in self._sorted().items())
        return _latex.polynomial(self.ring.variables, terms)

    def _repr_latex_(self) -> str | None:
        return f"${self.latex()}$" if len(self._terms) <= _latex.MAX_TERMS else None
