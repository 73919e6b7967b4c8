"""Ideals and bases over the rational functions K(z) in some of a ring's variables."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from ._library import (
    INT64S,
    Certainty,
    Handle,
    c_string,
    choices,
    ffi,
    int64,
    lib,
)
from .context import PLAIN, Context, call, produce, produce_ideals
from .hilbert import HilbertSeries
from .polynomial import Polynomial

if TYPE_CHECKING:
    from .ideal import Generators, Ideal


class Quotient(NamedTuple):
    """A polynomial over one in the parameters alone, in lowest terms."""

    numerator: Polynomial
    denominator: Polynomial


class Fiber(Sequence[Polynomial]):
    """A reduced basis over K(z), by increasing leading monomial.

    Attributes:
        cleared: The elements without denominators and content, in the generators' ring. They are
            also this sequence's items.
        parameters: The names of the parameters.
    """

    def __init__(self, handle: Handle, source: Ideal, *others: Ideal) -> None:
        self._handle = handle
        self._elements: list[list[Ideal]] = []
        cleared = produce("ideal", PLAIN, lib.idealift_fiber_cleared, handle)
        self.cleared = source._derived(cleared, source.ring, *others)
        places = ffi.new(INT64S, lib.idealift_fiber_parameter_count(handle))
        call(PLAIN, lib.idealift_fiber_export_parameters, handle, len(places), places)
        self.parameters = tuple(source.ring.variables[place] for place in places)
        certainty = lib.idealift_fiber_certainty(handle)
        self.certainty = Certainty(min(self.cleared._ceiling, certainty))

    def element(self, index: int, *, context: Context | None = None) -> dict[Polynomial, Quotient]:
        """One monic element: each monomial's coefficient, from the largest monomial down."""
        monomials, numerators, denominators = self._parts(range(len(self))[index], context)
        return dict(zip(monomials, map(Quotient, numerators, denominators), strict=True))

    def _parts(self, index: int, context: Context | None) -> list[Ideal]:
        if self._handle is None:
            return self._elements[index]
        handles = produce_ideals(3, context, lib.idealift_fiber_element, self._handle, index)
        return [self.cleared._derived(handle, self.cleared.ring) for handle in handles]

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> Ideal: ...
    def __getitem__(self, index: int | slice) -> Polynomial | Ideal:
        return self.cleared[index]

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.cleared)

    def __len__(self) -> int:
        return len(self.cleared)

    def __getstate__(self) -> dict[str, Any]:
        elements = [self._parts(index, PLAIN) for index in range(len(self))]
        return {**self.__dict__, "_handle": None, "_elements": elements}

    def __repr__(self) -> str:
        return f"Fiber({self.cleared._summary()}, parameters={self.parameters})"

    def _repr_latex_(self) -> str | None:
        return self.cleared._repr_latex_()


@dataclass(frozen=True, eq=False)
class ParametricIdeal:
    """The ideal of K(z)[x] that polynomials of K[z, x] generate. `Ideal.with_parameters` makes it.

    Every order is on the unknowns x alone, and grevlex by default. Every result lies in the ring of
    the generators. The algorithms are "evaluation", "f4", and for a finite basis "hensel".
    """

    generators: Ideal
    parameters: tuple[str, ...]

    def __post_init__(self) -> None:
        self._new_handle()

    def _new_handle(self) -> Handle:
        places = self.generators.ring._indices(self.parameters)
        arguments = self.generators._handle, len(places), places
        return produce("parametric", PLAIN, lib.idealift_ideal_with_parameters, *arguments)

    def _fiber(
        self,
        function: Any,
        arguments: list[Any],
        order: str | None,
        algorithm: str,
        context: Context | None,
        *others: Ideal,
    ) -> Fiber:
        handle = produce(
            "fiber", context, function, self._new_handle(), *arguments, *choices(order, algorithm)
        )
        return Fiber(handle, self.generators, *others)

    def _list(self, function: Any, order: str | None, context: Context | None) -> Ideal:
        handle = produce("ideal", context, function, self._new_handle(), c_string(order, "order"))
        return self.generators._derived(handle, self.generators.ring)

    def groebner_basis(
        self, order: str | None = None, *, algorithm: str = "auto", context: Context | None = None
    ) -> Fiber:
        """The reduced basis."""
        return self._fiber(lib.idealift_parametric_groebner_basis, [], order, algorithm, context)

    def eliminate(
        self,
        count: int,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Fiber:
        """The basis of the part that lacks the first `count` unknowns. `order` is on the others."""
        function = lib.idealift_parametric_eliminate
        return self._fiber(function, [int64(count, "count")], order, algorithm, context)

    def saturate(
        self,
        by: Generators,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Fiber:
        """The basis of the saturation by an ideal."""
        other, function = self.generators._argument(by), lib.idealift_parametric_saturate
        return self._fiber(function, [other._handle], order, algorithm, context, other)

    def colon(
        self,
        by: Generators,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Fiber:
        """The basis of the colon ideal by an ideal."""
        other, function = self.generators._argument(by), lib.idealift_parametric_colon
        return self._fiber(function, [other._handle], order, algorithm, context, other)

    def normal_forms(
        self,
        polynomials: Generators,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> list[Quotient]:
        """The normal form of each polynomial, in sequence and unscaled."""
        return list(map(Quotient, *self._normal_forms(polynomials, order, algorithm, context)))

    def _normal_forms(
        self, polynomials: Generators, order: str | None, algorithm: str, context: Context | None
    ) -> list[Ideal]:
        other = self.generators._argument(polynomials)
        arguments = other._handle, *choices(order, algorithm)
        function = lib.idealift_parametric_normal_forms
        handles = produce_ideals(2, context, function, self._new_handle(), *arguments)
        return [self.generators._derived(h, self.generators.ring, other) for h in handles]

    def leading_ideal(self, order: str | None = None, *, context: Context | None = None) -> Ideal:
        """The minimal generators of the leading ideal, in increasing order."""
        return self._list(lib.idealift_parametric_leading_ideal, order, context)

    def hilbert_series(self, *, context: Context | None = None) -> HilbertSeries:
        """The Hilbert series in the unknowns, with the dimension and the degree over K(z)."""
        function = lib.idealift_parametric_hilbert_series
        handle = produce("hilbert", context, function, self._new_handle())
        unknowns = len(self.generators.ring.variables) - len(self.parameters)
        return HilbertSeries._read(handle, unknowns, self.generators._ceiling)

    def exceptional_polynomial(
        self, order: str | None = None, *, context: Context | None = None
    ) -> Polynomial:
        """A nonzero polynomial in the parameters, outside whose zeros the basis specializes."""
        return self._list(lib.idealift_parametric_exceptional_polynomial, order, context)[0]
