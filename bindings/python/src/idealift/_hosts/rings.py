"""What a host must tell about one of its rings."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .. import _numbers
from .._numbers import Rational
from .._terms import Numbers
from ..hilbert import HilbertSeries
from ..solutions import Roots
from .orders import Order

# The exponents of a polynomial's terms, and their coefficients as the host's values.
HostTerms = tuple[Sequence[Sequence[int]], Sequence[Any]]


@dataclass(frozen=True)
class Ground:
    """A field of the library's, and how the host's elements of it cross."""

    characteristic: int
    split: Callable[[Sequence[Any]], Numbers]
    join: Callable[[Numbers], Sequence[Any]]
    generator: str = "a"
    # From the constant up; empty unless this is an extension.
    minimal_polynomial: tuple[Rational, ...] = ()

    def extended(
        self,
        generator: str,
        minimal_polynomial: Sequence[Any],
        coordinates: Callable[[Any], Sequence[Any]],
        element: Callable[[list[Any]], Any],
    ) -> Ground:
        """An extension, whose elements are lists of this field's, from the constant up."""
        degree, zero = len(minimal_polynomial) - 1, self.join(([0], None))[0]

        def split(values: Sequence[Any]) -> Numbers:
            lists = map(coordinates, values)
            return self.split([c for row in lists for c in (*row, *[zero] * (degree - len(row)))])

        def join(numbers: Numbers) -> list[Any]:
            return [element(list(row)) for row in _numbers.rows(self.join(numbers), degree)]

        minimal = tuple(_numbers.join(self.split(minimal_polynomial)))
        return Ground(self.characteristic, split, join, generator, minimal)


def residues(prime: Any, element: Callable[[int], Any] | None = None) -> Ground:
    """A prime field. Without `element`, the host takes Python's integers as they are."""

    def join(numbers: Numbers) -> Sequence[Any]:
        return numbers[0] if element is None else list(map(element, numbers[0]))

    return Ground(int(prime), lambda values: (list(map(int, values)), None), join)


def fractions_by(fraction: Callable[[int, int], Any]) -> Callable[[Numbers], list[Any]]:
    """Joins numerators and denominators with the host's constructor."""

    def join(numbers: Numbers) -> list[Any]:
        return list(map(fraction, numbers[0], numbers[1] or [1] * len(numbers[0])))

    return join


class RationalFunctions(ABC):
    """Coefficients that are quotients of polynomials in parameters, over the ground field."""

    names: tuple[str, ...]
    # Whether the host wants its bases without denominators.
    is_cleared = False

    @abstractmethod
    def clear(self, values: Sequence[Any]) -> tuple[list[HostTerms], HostTerms]:
        """The values times a common denominator, and that denominator."""

    @abstractmethod
    def polynomial(self, terms: HostTerms) -> Any:
        """A polynomial in the parameters."""

    @abstractmethod
    def quotient(self, numerator: Any, denominator: Any, *, are_coprime: bool) -> Any:
        """A coefficient, from two such polynomials."""


class HostRing(ABC):
    """A polynomial ring of a host."""

    names: tuple[str, ...]
    ground: Ground
    functions: RationalFunctions | None = None

    @abstractmethod
    def order(self) -> Order:
        """The monomial order, or an `UnsupportedError`."""

    @abstractmethod
    def variables(self) -> Sequence[Any]:
        """The host's values for the variables."""

    @abstractmethod
    def terms(self, polynomial: Any) -> HostTerms:
        """The terms, in any sequence."""

    @abstractmethod
    def polynomials(self, terms: list[HostTerms]) -> list[Any]:
        """The host's polynomials, unscaled."""

    def generators(self, terms: list[HostTerms]) -> Any:
        """An ideal, as the host has them."""
        return self.polynomials(terms)

    def basis(self, terms: list[HostTerms]) -> Any:
        """A reduced basis, which comes by increasing leading monomial, as the host has them."""
        return self.generators(terms)

    def ideal(self, basis: list[HostTerms]) -> Any:
        """An ideal, from its reduced basis."""
        return self.basis(basis)

    @abstractmethod
    def extended(self, name: str) -> HostRing:
        """The lex ring with one more variable, the last."""

    @abstractmethod
    def series(self, series: HilbertSeries) -> Any:
        """The Hilbert series as a rational function in t."""

    def points(self, points: list[tuple[Any, ...]]) -> list[Any]:
        """Solutions, from the ground field's elements."""
        return points

    @abstractmethod
    def roots(self, roots: Roots, *, is_complex: bool) -> list[Any]:
        """Solutions, in the host's approximate numbers."""


class Arguments(NamedTuple):
    """A call's lists of polynomials, in one ring."""

    ring: HostRing
    system: Sequence[Any]
    others: list[Sequence[Any]]
    # A Gröbner basis of the system under the ring's order, if the host has one.
    basis: Sequence[Any] | None = None
