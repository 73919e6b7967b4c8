"""Text that divides by polynomials."""

from __future__ import annotations

from typing import Any

from ._library import c_string, lib
from .context import PLAIN, Context, produce
from .ideal import Ideal
from .ring import Ring, Variables


class Equations:
    """Equations as text gives them, each the quotient of two polynomials.

    >>> Equations("1/x + 1/y = 1.5, x = 2*y", Ring("x, y")).saturated().points()
    [(2, 1)]

    Without a ring, the text is a whole file, and `order` that of its ring.
    """

    def __init__(self, text: str, ring: Ring | None = None, order: str | None = None) -> None:
        self._source, data = (text, ring, order), text.encode()
        if ring is None:
            function = lib.idealift_equations_parse_with_ring
            arguments: tuple[Any, ...] = len(data), data, c_string(order, "order")
        else:
            function = lib.idealift_equations_parse
            arguments = ring.with_order(order)._handle, len(data), data
        self._handle = produce("equations", None, function, *arguments)

    def _ideal(self, context: Context | None, function: Any, *arguments: Any) -> Ideal:
        return Ideal._adopt(produce("ideal", context, function, self._handle, *arguments), None)

    @property
    def ring(self) -> Ring:
        """The ring."""
        return self.divisors(context=PLAIN).ring

    def saturated(self, *, context: Context | None = None) -> Ideal:
        """The ideal to solve: its zeros are the solutions at which no divisor vanishes."""
        return self._ideal(context, lib.idealift_equations_saturated)

    def cleared(self, parameters: Variables = (), *, context: Context | None = None) -> Ideal:
        """The numerators. Every divisor must be a polynomial in the parameters."""
        places = self.ring._indices(parameters)
        return self._ideal(context, lib.idealift_equations_cleared, len(places), places)

    def denominators(self, *, context: Context | None = None) -> Ideal:
        """What `cleared` multiplies each equation by."""
        return self._ideal(context, lib.idealift_equations_denominators)

    def divisors(self, *, context: Context | None = None) -> Ideal:
        """Polynomials whose zeros are the points where the text divides by zero."""
        return self._ideal(context, lib.idealift_equations_divisors)

    def __reduce__(self) -> tuple[Any, ...]:
        return Equations, self._source

    def __repr__(self) -> str:
        return f"Equations{self._source!r}"
