"""Fields of coefficients."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from . import _latex, _numbers
from ._numbers import Rational
from ._terms import Numbers

Coefficient = Rational


@dataclass(frozen=True)
class Field:
    """Q or a prime field. `Ring` makes it, and `field(value)` gives one of its elements."""

    characteristic: int

    def __call__(self, value: Any) -> Coefficient:
        """The value as an `int` or a `Fraction`; modulo p, as an `int` from 0 to p - 1."""
        number, prime = _numbers.exact(value), self.characteristic
        if not prime:
            return number
        if number.denominator % prime == 0:
            raise ZeroDivisionError(f"the denominator of {value} is zero modulo {prime}")
        return number.numerator * pow(number.denominator, -1, prime) % prime

    def __str__(self) -> str:
        return f"GF({self.characteristic})" if self.characteristic else "Q"

    @property
    def _has_words(self) -> bool:
        return 0 < self.characteristic < 2**63

    def _split(self, values: Collection[Any]) -> Numbers:
        return (list(values), None) if self.characteristic else _numbers.split(values)

    def _join(self, numbers: Numbers) -> list[Coefficient]:
        return _numbers.join(numbers)

    def _latex(self, value: Coefficient) -> str:
        prime = self.characteristic
        return _latex.number(value - prime if prime and 2 * value > prime else value)
