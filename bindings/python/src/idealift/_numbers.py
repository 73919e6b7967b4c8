"""Python's exact numbers."""

import numbers
from collections.abc import Collection, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from ._terms import Numbers

Rational = int | Fraction
Item = TypeVar("Item")


class _LowestTerms:
    """`Fraction` copies any rational number as it is, which spares it a gcd."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: int, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator


numbers.Rational.register(_LowestTerms)


def exact(value: Any) -> Rational:
    """An integer, a fraction or a decimal, of Python or of a host."""
    if type(value) is int:
        return value
    if hasattr(value, "denominator") and hasattr(value, "numerator"):
        # In SageMath they are methods.
        parts = [
            part() if callable(part) else part for part in (value.numerator, value.denominator)
        ]
        if all(hasattr(part, "__index__") for part in parts):
            return simplest(Fraction(int(parts[0]), int(parts[1])))
    if isinstance(value, Decimal) and value.is_finite():
        return simplest(Fraction(value))
    if isinstance(value, float):
        raise TypeError(f"the coefficient {value!r} is not exact: write Fraction('{value!r}')")
    raise TypeError(f"the coefficient {value!r} is a {type(value).__name__}, not a rational number")


def simplest(value: Rational) -> Rational:
    """An `int` if it is one."""
    return value.numerator if value.denominator == 1 else value


def split(values: Collection[Any]) -> Numbers:
    """The numerators and the denominators."""
    numerators = [int(value.numerator) for value in values]
    denominators = [int(value.denominator) for value in values]
    return numerators, None if denominators.count(1) == len(denominators) else denominators


def join(parts: Numbers) -> list[Any]:
    """The numbers with these numerators and denominators, which are in lowest terms."""
    numerators, denominators = parts
    if denominators is None:
        return numerators
    fraction: Any = Fraction
    pairs = zip(numerators, denominators, strict=True)
    return [n if d == 1 else fraction(_LowestTerms(n, d)) for n, d in pairs]


def digits(number: int) -> str:
    """As `str`, which refuses long integers."""
    return str(Decimal(number))


def polynomial_text(coefficients: Sequence[Rational], name: str) -> str:
    """A polynomial in one variable, from the constant up, in the library's text format."""
    text = ""
    for exponent, value in reversed(list(enumerate(coefficients))):
        number = digits(abs(value.numerator))
        if value.denominator != 1:
            number += f"/{digits(value.denominator)}"
        power = name if exponent == 1 else f"{name}^{exponent}"
        term = number if exponent == 0 else power if number == "1" else f"{number}*{power}"
        if value:
            text += ("-" if value < 0 else "+") + term
    return text.removeprefix("+") or "0"


def rows(items: Sequence[Item], width: int) -> list[tuple[Item, ...]]:
    """A flat list, cut into tuples."""
    return [tuple(items[start : start + width]) for start in range(0, len(items), width)]
