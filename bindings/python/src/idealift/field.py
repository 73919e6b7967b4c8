"""Fields of coefficients."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from typing import Any

from . import _latex, _numbers
from ._numbers import Rational
from ._terms import Numbers
from .errors import InvalidInputError, RingMismatchError


@dataclass(frozen=True)
class Field:
    """Q, a prime field, or a finite extension of one. `Ring` makes it."""

    characteristic: int
    generator_name: str | None = None
    minimal_polynomial: tuple[Rational, ...] = ()
    """Of an extension's generator: the coefficients, from the constant up."""

    @cached_property
    def degree(self) -> int:
        """The dimension over the prime field."""
        return max(len(self.minimal_polynomial) - 1, 1)

    @property
    def generator(self) -> Element:
        """The generator of an extension."""
        if self.generator_name is None:
            raise InvalidInputError(f"{self} is not an extension")
        return Element(self, (0, 1))

    def __call__(self, value: Any) -> Coefficient:
        """An `int` or a `Fraction`; modulo p, an `int` below p; in an extension, an `Element`."""
        if not isinstance(value, Element):
            return self._scalar(value) if self.generator_name is None else Element(self, (value,))
        if value.field != self:
            raise RingMismatchError(f"{value} is in {value.field}, not in {self}")
        return value

    def _scalar(self, value: Any) -> Rational:
        number, prime = _numbers.exact(value), self.characteristic
        if not prime:
            return number
        if number.denominator % prime == 0:
            raise ZeroDivisionError(f"the denominator of {value} is zero modulo {prime}")
        return number.numerator * pow(number.denominator, -1, prime) % prime

    def __str__(self) -> str:
        prime_field = f"GF({self.characteristic})" if self.characteristic else "Q"
        if self.generator_name is None:
            return prime_field
        return f"{prime_field}[{self.generator_name}]/({self._extension})"

    @property
    def _extension(self) -> str | None:
        name = self.generator_name
        return name and _numbers.polynomial_text(self.minimal_polynomial, name)

    @cached_property
    def _has_words(self) -> bool:
        return 0 < self.characteristic < 2**63 and self.generator_name is None

    def _split(self, values: Collection[Any]) -> Numbers:
        if self.generator_name is not None:
            values = [coordinate for value in values for coordinate in value.coordinates]
        return (list(values), None) if self.characteristic else _numbers.split(values)

    def _join(self, numbers: Numbers) -> list[Coefficient]:
        values = _numbers.join(numbers)
        if self.generator_name is None:
            return values
        return [Element._adopt(self, row) for row in _numbers.rows(values, self.degree)]

    def _latex(self, value: Coefficient) -> str:
        """A sum is put in brackets."""
        if isinstance(value, Element):
            is_sum = sum(map(bool, value.coordinates)) > 1
            return rf"\left({value.latex()}\right)" if is_sum else value.latex()
        prime = self.characteristic
        return _latex.number(value - prime if prime and 2 * value > prime else value)

    def _divide(self, left: Sequence[Any], right: Sequence[Any]) -> tuple[list[Any], list[Any]]:
        """The quotient and the remainder of polynomials over the prime field."""
        rest, quotient = list(left), []
        inverse = self._scalar(Fraction(1) / right[-1])
        while len(rest) >= len(right):
            factor = self._scalar(rest.pop() * inverse)
            quotient.append(factor)
            for place, value in enumerate(right[:-1], len(rest) + 1 - len(right)):
                rest[place] -= factor * value
        rest = list(map(self._scalar, rest))
        while rest and not rest[-1]:
            rest.pop()
        return quotient[::-1], rest


class Element:
    """An element of an extension, by its coordinates in the powers 1, a, a^2, ... of the generator.

    >>> r = Ring("x", extension="r^2 - 5").field.generator
    >>> 2 / (1 + r)
    1/2*r-1/2
    """

    __slots__ = ("coordinates", "field")
    field: Field
    coordinates: tuple[Rational, ...]

    def __init__(self, field: Field, coordinates: Sequence[Any]) -> None:
        if field.generator_name is None:
            raise InvalidInputError(f"{field} is not an extension")
        _, rest = field._divide(list(map(_numbers.exact, coordinates)), field.minimal_polynomial)
        self.field, self.coordinates = field, (*rest, *[0] * (field.degree - len(rest)))

    @classmethod
    def _adopt(cls, field: Field, coordinates: tuple[Rational, ...]) -> Element:
        self = cls.__new__(cls)
        self.field, self.coordinates = field, coordinates
        return self

    def _operand(self, other: Any) -> Any:
        """None for a value that is no number, such as a polynomial."""
        is_number = isinstance(other, Element) or hasattr(other, "denominator")
        return self.field(other) if is_number else None

    def __add__(self, other: Any) -> Any:
        if (other := self._operand(other)) is None:
            return NotImplemented
        pairs = zip_longest(self.coordinates, other.coordinates)
        return Element(self.field, [left + right for left, right in pairs])

    def __mul__(self, other: Any) -> Any:
        if (other := self._operand(other)) is None:
            return NotImplemented
        product: list[Any] = [0] * (2 * self.field.degree - 1)
        for start, left in enumerate(self.coordinates):
            for place, right in enumerate(other.coordinates if left else (), start):
                product[place] += left * right
        return Element(self.field, product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Element:
        return Element(self.field, [-coordinate for coordinate in self.coordinates])

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def inverse(self) -> Element:
        """By Euclid's algorithm."""
        field = self.field
        larger: Sequence[Any] = field.minimal_polynomial
        _, smaller = field._divide(self.coordinates, larger)
        if not smaller:
            raise ZeroDivisionError(f"division by zero in {field}")
        before, cofactor = Element(field, ()), Element(field, (1,))
        while len(smaller) > 1:
            quotient, rest = field._divide(larger, smaller)
            larger, smaller = smaller, rest
            before, cofactor = cofactor, before - Element(field, quotient) * cofactor
        return Element(field, [Fraction(value) / smaller[0] for value in cofactor.coordinates])

    def __truediv__(self, other: Any) -> Any:
        other = self._operand(other)
        return NotImplemented if other is None else self * other.inverse()

    def __rtruediv__(self, other: Any) -> Any:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Element:
        base, power = self.inverse() if exponent < 0 else self, Element(self.field, (1,))
        for bit in f"{abs(int(exponent)):b}":
            power = power * power * base if bit == "1" else power * power
        return power

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __eq__(self, other: object) -> bool:
        try:
            element = self._operand(other)
        except (TypeError, ZeroDivisionError):
            element = None
        return NotImplemented if element is None else self.coordinates == element.coordinates

    def __hash__(self) -> int:
        return hash(self.coordinates if any(self.coordinates[1:]) else self.coordinates[0])

    def __reduce__(self) -> tuple[Any, ...]:
        return Element._adopt, (self.field, self.coordinates)

    def __repr__(self) -> str:
        return _numbers.polynomial_text(self.coordinates, str(self.field.generator_name))

    def latex(self) -> str:
        """The element in LaTeX, without dollar signs."""
        terms = [((e,), self.field._latex(c)) for e, c in enumerate(self.coordinates) if c]
        return _latex.polynomial([str(self.field.generator_name)], terms[::-1])

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


Coefficient = Rational | Element
