"""The solutions of systems that have finitely many."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _latex, _numbers
from ._library import DOUBLES, INT64S, Certainty, Handle, ffi, int64, lib
from ._numbers import rows
from ._results import Results
from ._terms import NumberBuffers, Numbers
from .context import PLAIN, Context, call, printed, produce
from .errors import PreconditionError
from .field import Coefficient
from .ring import Ring

if TYPE_CHECKING:
    from .ideal import Ideal


class Points(Results[tuple[Coefficient, ...]]):
    """The distinct solutions in the ring's own field, in lexicographic order."""

    def __init__(self, handle: Handle, ring: Ring, ceiling: int) -> None:
        count = lib.idealift_points_count(handle) * len(ring.variables)
        numbers = NumberBuffers(count * ring.field.degree, lib.idealift_points_limb_count(handle))
        function = lib.idealift_points_export_vector_coordinates
        call(PLAIN, function, handle, count, *numbers.arguments)
        self._numbers: Numbers = numbers.read(count * ring.field.degree)
        points = rows(ring.field._join(self._numbers), len(ring.variables))
        super().__init__(points, min(ceiling, lib.idealift_points_certainty(handle)))


class Box(NamedTuple):
    """Exact bounds on one coordinate. Their denominators are powers of two."""

    real_low: Fraction
    real_high: Fraction
    imaginary_low: Fraction
    imaginary_high: Fraction


class Roots(Results[tuple[float | complex, ...]]):
    """Distinct solutions over Q, the real ones first and as floats, the others as complex numbers.

    Each lies alone in its boxes, which `bounds` has exactly. No side of a box is longer than
    2^-bits times the modulus of its coordinate.
    """

    def __init__(self, handle: Handle, bits: int, ceiling: int) -> None:
        self._handle, self.bits = handle, bits
        self._width = width = lib.idealift_roots_variable_count(handle)
        self.real_count: int = lib.idealift_roots_real_count(handle)
        count = lib.idealift_roots_count(handle) * width
        real, imaginary = ffi.new(DOUBLES, count), ffi.new(DOUBLES, count)
        call(PLAIN, lib.idealift_roots_export_doubles, handle, count, real, imaginary)
        first = self.real_count * width
        values = [*real[0:first], *map(complex, real[first:count], imaginary[first:count])]
        super().__init__(rows(values, width), min(ceiling, lib.idealift_roots_certainty(handle)))

    @cached_property
    def bounds(self) -> list[tuple[Box, ...]]:
        """For each solution, the box of each coordinate."""
        count = len(Box._fields) * len(self) * self._width
        numbers = NumberBuffers(count, lib.idealift_roots_limb_count(self._handle))
        call(PLAIN, lib.idealift_roots_export_bounds, self._handle, count, *numbers.arguments)
        corners = [Fraction(corner) for corner in _numbers.join(numbers.read(count))]
        return rows([Box(*box) for box in rows(corners, len(Box._fields))], self._width)

    def refine(self, bits: int, *, context: Context | None = None) -> Roots:
        """The same solutions in the same sequence, to another accuracy, without solving again."""
        arguments = self._own_handle(), int64(bits, "number of bits")
        handle = produce("roots", context, lib.idealift_roots_refine, *arguments)
        return Roots(handle, bits, self.certainty)

    def decimals(self, digits: int = 15) -> list[tuple[str, ...]]:
        """Each coordinate to so many digits, or to as many as the accuracy justifies."""
        text = printed(lib.idealift_roots_print, self._own_handle(), int64(digits, "digits"))
        return [tuple(line.split(",")) for line in text.split()]

    def _own_handle(self) -> Handle:
        if self._handle is None:
            raise PreconditionError(
                "unpickled roots keep only their values and bounds: solve again"
            )
        return self._handle

    def __getstate__(self) -> dict[str, Any]:
        return {"bounds": self.bounds, **self.__dict__, "_handle": None}


class Parametrization:
    """The solutions over the algebraic closure, one for each root T of a squarefree polynomial R.

    T is the value there of a linear form, and each variable is V(T) / R'(T) for its own V.

    Attributes:
        equations: form - T, R(T), then each R'(T)*x - V(T), in a ring with T as its last variable;
            or 1 alone if there is no solution.
        form: The coefficients of the linear form.
        solution_count: The number of distinct solutions.
        degree: The number of solutions with multiplicity.
    """

    def __init__(self, handle: Handle, ideal: Ideal) -> None:
        self._handle, self._ideal = handle, ideal
        equations = produce("ideal", PLAIN, lib.idealift_parametrization_get_equations, handle)
        self.equations = ideal._derived(equations, None)
        form = ffi.new(INT64S, len(ideal.ring.variables))
        call(PLAIN, lib.idealift_parametrization_export_form, handle, len(form), form)
        self.form: tuple[int, ...] = tuple(form)
        self.solution_count: int = lib.idealift_parametrization_solution_count(handle)
        self.degree: int = lib.idealift_parametrization_degree(handle)
        certainty = lib.idealift_parametrization_certainty(handle)
        self.certainty = Certainty(min(ideal._ceiling, certainty))

    def real_roots(self, bits: int = 53, *, context: Context | None = None) -> Roots:
        """The real solutions. An unpickled parametrization first solves its system again."""
        return self._roots(lib.idealift_parametrization_real_roots, bits, context)

    def complex_roots(self, bits: int = 53, *, context: Context | None = None) -> Roots:
        """All complex solutions."""
        return self._roots(lib.idealift_parametrization_complex_roots, bits, context)

    def _roots(self, function: Any, bits: int, context: Context | None) -> Roots:
        if self._handle is None:
            self._handle = self._ideal.solve(self.form, context=context)._handle
        handle = produce("roots", context, function, self._handle, int64(bits, "number of bits"))
        return Roots(handle, bits, self.certainty)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": None}

    def __repr__(self) -> str:
        return f"<Parametrization of {self.solution_count} solutions in {self._ideal.ring}>"

    def _repr_latex_(self) -> str | None:
        if self.equations.term_count > _latex.MAX_TERMS:
            return None
        lines = (f"{f.latex()} = 0" for f in self.equations)
        return "$" + _latex.column(lines, r"\{", ".") + "$"
