"""Ideals, and the operations on them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Union, overload

from . import _latex
from ._library import (
    INT32S,
    Certainty,
    Handle,
    algorithm_number,
    c_string,
    choices,
    ffi,
    int64,
    lib,
    natural_or_default,
)
from ._results import Results
from ._terms import Terms
from .cofactors import Combination, Division, combinations, divisions
from .context import PLAIN, Context, answer, call, printed, produce
from .errors import InvalidInputError
from .field import Coefficient
from .hilbert import HilbertSeries
from .parametric import Fiber, ParametricIdeal
from .polynomial import Polynomial
from .ring import Ring, Variables
from .solutions import Parametrization, Points, Roots

# An ideal, a text with commas between its polynomials, one polynomial, or a list of them.
Generators = Union["Ideal", str, Polynomial, Coefficient, Iterable[Any]]

# `repr` lists no more than this.
_MAX_LISTED_TERMS = 2000


class Ideal(Sequence[Polynomial]):
    """An immutable list of polynomials that stays in the library, and the ideal that they generate.

    Indexing and iteration copy polynomials to Python. `f in I`, `I <= J` and `I == J` speak of the
    ideals. A computed basis is reduced, monic and sorted by increasing leading monomial. An `order`
    of None is the ring's own, and `algorithm` is spelled as on the command line.

    >>> x, y = Ring("x, y").gens
    >>> list(Ideal([x**2 + y**2 - 1, x - y]).groebner_basis("lex"))
    [y^2-1/2, x-y]

    Args:
        generators: Polynomials, or anything that `ring` makes one of, or a text of them.
        ring: By default that of the first polynomial. The others' may differ in its order alone.
    """

    __slots__ = ("__weakref__", "_ceiling", "_handle", "_ring")
    _handle: Handle
    _ring: Ring | None
    # The library counts input as proved, so an unpickled result keeps its certainty here.
    _ceiling: int

    def __init__(self, generators: Generators, ring: Ring | None = None) -> None:
        self._ceiling = Certainty.PROVED
        if isinstance(generators, Ideal):
            ring = ring or generators.ring
            ring._check_matches(generators.ring)
            self._handle = generators.reorder(ring.order)._handle
            self._ceiling = generators._ceiling
        elif isinstance(generators, str):
            if ring is None:
                raise InvalidInputError("a text needs a ring; Ideal.parse reads a whole file")
            self._handle = ring._parse(generators, None)
        else:
            is_list = isinstance(generators, Iterable) and not isinstance(generators, Mapping)
            ring, polynomials = _in_one_ring(generators if is_list else [generators], ring)
            self._handle = ring._import(polynomials)
        self._ring = ring

    @classmethod
    def _adopt(cls, handle: Handle, ring: Ring | None, ceiling: int = Certainty.PROVED) -> Ideal:
        self = cls.__new__(cls)
        self._handle, self._ring, self._ceiling = handle, ring, ceiling
        return self

    @classmethod
    def _from_terms(cls, ring: Ring, polynomials: Iterable[Terms]) -> Ideal:
        return cls._adopt(ring._import_terms(polynomials), ring)

    def _derived(self, handle: Handle, ring: Ring | None, *others: Ideal) -> Ideal:
        """A result of this ideal and the others. Its ring is None if it must be asked for."""
        ceiling = self._ceiling
        for other in others:
            ceiling = min(ceiling, other._ceiling)
        return self._adopt(handle, ring, ceiling)

    def _argument(self, generators: Generators) -> Ideal:
        if not isinstance(generators, Ideal):
            return Ideal(generators, self.ring)
        self.ring._check_matches(generators.ring)
        return generators

    def _run(self, ring: Ring | None, context: Context | None, function: Any, *more: Any) -> Ideal:
        handle = produce("ideal", context, function, self._handle, *more)
        return self._adopt(handle, ring, self._ceiling)

    def _with(
        self, function: Any, second: Generators, order: str | None, context: Any, *more: Any
    ) -> Ideal:
        other, ring = self._argument(second), self.ring.with_order(order)
        handle = produce("ideal", context, function, self._handle, other._handle, *more)
        return self._derived(handle, ring, other)

    @classmethod
    def parse(
        cls, text: str | bytes, order: str | None = None, *, context: Context | None = None
    ) -> Ideal:
        """The ideal in a whole file: a line of variables, one with the field, the polynomials."""
        data = text.encode() if isinstance(text, str) else text
        arguments = len(data), data, c_string(order, "order")
        handle = produce("ideal", context, lib.idealift_ideal_parse_with_ring, *arguments)
        return cls._adopt(handle, None)

    def to_text(self) -> str:
        """A whole file, as `parse` and the command line read it."""
        return printed(lib.idealift_ideal_print_with_ring, self._handle)

    @property
    def ring(self) -> Ring:
        """The ring."""
        if self._ring is None:
            handle = produce("ring", PLAIN, lib.idealift_ideal_get_ring, self._handle)
            self._ring = Ring._adopt(handle)
        return self._ring

    @property
    def is_basis(self) -> bool:
        """Whether the list was computed or declared as a Gröbner basis under the ring's order."""
        return bool(lib.idealift_ideal_is_basis(self._handle))

    @property
    def certainty(self) -> Certainty:
        """The least certainty of the computations that led here. Input counts as proved."""
        return Certainty(min(self._ceiling, lib.idealift_ideal_certainty(self._handle)))

    @property
    def term_count(self) -> int:
        """The number of terms in all the polynomials together."""
        return int(lib.idealift_ideal_term_count(self._handle))

    def is_identical(self, other: Ideal) -> bool:
        """Whether both list the same polynomials under the same variables, field and order."""
        return bool(lib.idealift_ideal_is_identical(self._handle, other._handle))

    def reorder(self, order: str, *, context: Context | None = None) -> Ideal:
        """The same polynomials in the ring with another order. No basis is computed."""
        ring = self.ring.with_order(order)
        if ring == self.ring:
            return self
        return self._run(ring, context, lib.idealift_ideal_reorder, c_string(order, "order"))

    def assume_basis(self) -> Ideal:
        """The same polynomials, declared to be a Gröbner basis. Nothing checks this."""
        return self._run(self._ring, PLAIN, lib.idealift_ideal_assume_basis)

    def groebner_basis(
        self, order: str | None = None, *, algorithm: str = "auto", context: Context | None = None
    ) -> Ideal:
        """The reduced basis, by "f4", "buchberger", "fglm", "sparse-fglm" or "block-fglm"."""
        ring = self.ring.with_order(order)
        return self._run(
            ring, context, lib.idealift_ideal_groebner_basis, *choices(order, algorithm)
        )

    def truncated_basis(self, degree: int, *, context: Context | None = None) -> Ideal:
        """What F4 finds up to a degree: for a homogeneous ideal, that part of the basis."""
        function = lib.idealift_ideal_truncated_basis
        return self._run(self._ring, context, function, int64(degree, "degree"))

    def check_basis(self, *, context: Context | None = None) -> bool:
        """Whether the list is a Gröbner basis under the ring's order, whatever was declared."""
        return bool(answer(INT32S, context, lib.idealift_ideal_check_basis, self._handle))

    def eliminate(
        self,
        variables: Variables | int,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Ideal:
        """The basis of the part without some variables, or without the first so many.

        It is in the ring of the others. `order` is on those, and grevlex by default.
        """
        if isinstance(variables, str | Polynomial | Iterable):
            places, function = self.ring._indices(variables), lib.idealift_ideal_eliminate_variables
            return self._run(
                None, context, function, len(places), places, *choices(order, algorithm)
            )
        count = int64(variables, "count")
        return self._run(
            None, context, lib.idealift_ideal_eliminate, count, *choices(order, algorithm)
        )

    def sum(self, other: Generators, *, context: Context | None = None) -> Ideal:
        """These generators and then the other's. No basis is computed."""
        return self._with(lib.idealift_ideal_sum, other, None, context)

    def product(self, other: Generators, *, context: Context | None = None) -> Ideal:
        """Each of these generators times each of the other's. No basis is computed."""
        return self._with(lib.idealift_ideal_product, other, None, context)

    def intersect(
        self, other: Generators, order: str | None = None, *, context: Context | None = None
    ) -> Ideal:
        """The basis of the intersection."""
        function = lib.idealift_ideal_intersect
        return self._with(function, other, order, context, c_string(order, "order"))

    def equals(self, other: Generators, *, context: Context | None = None) -> bool:
        """Whether both lists generate the same ideal."""
        handles = self._handle, self._argument(other)._handle
        return bool(answer(INT32S, context, lib.idealift_ideal_equals, *handles))

    def saturate(
        self,
        by: Generators,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Ideal:
        """The basis of the saturation I : J^∞, by "f4sat", "rabinowitsch" or "fglm-colon"."""
        return self._with(
            lib.idealift_ideal_saturate, by, order, context, *choices(order, algorithm)
        )

    def colon(
        self,
        by: Generators,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Ideal:
        """The basis of the colon ideal I : J."""
        return self._with(lib.idealift_ideal_colon, by, order, context, *choices(order, algorithm))

    def radical_of_colon(
        self,
        by: Generators,
        order: str | None = None,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Ideal:
        """The basis of the radical of I : J, if that has finitely many solutions."""
        return self._with(
            lib.idealift_ideal_radical_of_colon, by, order, context, *choices(order, algorithm)
        )

    def radical(self, order: str | None = None, *, context: Context | None = None) -> Ideal:
        """The basis of the radical."""
        ring = self.ring.with_order(order)
        return self._run(ring, context, lib.idealift_ideal_radical, c_string(order, "order"))

    def components(
        self,
        dimension: int | None = None,
        order: str | None = None,
        *,
        context: Context | None = None,
    ) -> Ideal:
        """The radical ideal of the irreducible components of one dimension, by default the largest.

        It is 1 if there is none, and it is not split into primes.
        """
        arguments = natural_or_default(dimension, "dimension"), c_string(order, "order")
        ring = self.ring.with_order(order)
        return self._run(ring, context, lib.idealift_ideal_components, *arguments)

    def cofactors(
        self, polynomials: Generators, *, context: Context | None = None
    ) -> Results[Division]:
        """Each polynomial as a combination of the generators as given, plus its normal form."""
        return divisions(self._cofactors(polynomials, context), len(self))

    def _cofactors(self, polynomials: Generators, context: Context | None) -> Ideal:
        return self._with(lib.idealift_ideal_cofactors, polynomials, None, context)

    def basis_cofactors(
        self, order: str | None = None, *, context: Context | None = None
    ) -> Results[Combination]:
        """Each element of the reduced basis as a combination of the generators as given."""
        return combinations(self._basis_cofactors(order, context), len(self))

    def _basis_cofactors(self, order: str | None, context: Context | None) -> Ideal:
        ring, function = self.ring.with_order(order), lib.idealift_ideal_basis_cofactors
        return self._run(ring, context, function, c_string(order, "order"))

    def normal_forms(self, polynomials: Generators, *, context: Context | None = None) -> Ideal:
        """The normal form of each polynomial. No basis is remembered, so call this on one."""
        return self._with(lib.idealift_ideal_normal_forms, polynomials, None, context)

    def normal_form(self, polynomial: Any, *, context: Context | None = None) -> Polynomial:
        """The normal form of one polynomial."""
        return self.normal_forms([polynomial], context=context)[0]

    def contains(self, polynomials: Generators, *, context: Context | None = None) -> list[bool]:
        """For each polynomial, whether it lies in the ideal."""
        return self._answers(lib.idealift_ideal_contains, polynomials, context)

    def radical_contains(
        self, polynomials: Generators, *, context: Context | None = None
    ) -> list[bool]:
        """For each polynomial, whether a power of it lies in the ideal."""
        return self._answers(lib.idealift_ideal_radical_contains, polynomials, context)

    def _answers(self, function: Any, polynomials: Generators, context: Any) -> list[bool]:
        other = self._argument(polynomials)
        answers = ffi.new(INT32S, len(other))
        call(context, function, self._handle, other._handle, len(answers), answers)
        return list(map(bool, answers))

    def leading_ideal(self, *, context: Context | None = None) -> Ideal:
        """The minimal generators of the leading ideal, in increasing order."""
        return self._run(self._ring, context, lib.idealift_ideal_leading_ideal)

    def staircase(self, degree: int | None = None, *, context: Context | None = None) -> Ideal:
        """The monomials outside the leading ideal, in increasing order: all, or up to a degree."""
        bound = natural_or_default(degree, "degree")
        return self._run(self._ring, context, lib.idealift_ideal_staircase, bound)

    def hilbert_series(self, *, context: Context | None = None) -> HilbertSeries:
        """The Hilbert series, with the dimension and the degree."""
        handle = produce("hilbert", context, lib.idealift_ideal_hilbert_series, self._handle)
        return HilbertSeries._read(handle, len(self.ring.variables), self._ceiling)

    def dimension(self, *, context: Context | None = None) -> int:
        """The Krull dimension; -1 for the unit ideal."""
        return self.hilbert_series(context=context).dimension

    def degree(self, *, context: Context | None = None) -> int:
        """The degree: in dimension 0, the number of solutions with multiplicity."""
        return self.hilbert_series(context=context).degree

    def solve(
        self, form: Iterable[int] = (), *, algorithm: str = "auto", context: Context | None = None
    ) -> Parametrization:
        """The finitely many solutions, by the values of a linear form, given or found."""
        coefficients = [int64(coefficient, "form's coefficient") for coefficient in form]
        arguments = self._handle, len(coefficients), coefficients, algorithm_number(algorithm)
        handle = produce("parametrization", context, lib.idealift_ideal_solve, *arguments)
        return Parametrization(handle, self)

    def points(self, *, context: Context | None = None) -> Points:
        """Of finitely many solutions, those that lie in the field."""
        handle = produce("points", context, lib.idealift_ideal_points, self._handle)
        return Points(handle, self.ring, self._ceiling)

    def real_roots(self, bits: int = 53, *, context: Context | None = None) -> Roots:
        """Of finitely many solutions over Q, the real ones, to a relative accuracy of 2^-bits."""
        return self._roots(lib.idealift_ideal_real_roots, bits, context)

    def complex_roots(self, bits: int = 53, *, context: Context | None = None) -> Roots:
        """As `real_roots`, for all complex solutions."""
        return self._roots(lib.idealift_ideal_complex_roots, bits, context)

    def _roots(self, function: Any, bits: int, context: Context | None) -> Roots:
        handle = produce("roots", context, function, self._handle, int64(bits, "number of bits"))
        return Roots(handle, bits, self._ceiling)

    def with_parameters(self, parameters: Variables) -> ParametricIdeal:
        """The ideal over the rational functions in some of the variables."""
        names = tuple(self.ring.variables[place] for place in self.ring._indices(parameters))
        return ParametricIdeal(self, names)

    def fiber(
        self,
        parameters: Variables | None = None,
        order: str | None = None,
        *,
        eliminant: bool = False,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Fiber:
        """The generic fiber, which must be finite, by "hensel", "evaluation" or "f4".

        Without `parameters`, a largest independent set is found. `order` is on the other variables,
        and grevlex by default. With `eliminant`, only the element in the last of them is computed.
        """
        arguments = self._fiber_arguments(parameters, order, eliminant, algorithm)
        handle = produce("fiber", context, lib.idealift_ideal_fiber, self._handle, *arguments)
        return Fiber(handle, self)

    def _fiber_arguments(
        self, parameters: Variables | None, order: str | None, eliminant: bool, algorithm: str
    ) -> tuple[Any, ...]:
        places = [] if parameters is None else self.ring._indices(parameters)
        count = -1 if parameters is None else len(places)
        return count, places, c_string(order, "order"), bool(eliminant), algorithm_number(algorithm)

    def bivariate_basis(
        self,
        *,
        at_origin: bool = False,
        failure_bits: int = 40,
        algorithm: str = "auto",
        context: Context | None = None,
    ) -> Ideal:
        """The lex basis in two variables over Q, by "newton" or "modular".

        With `at_origin`, it is that of the primary component at the origin. The result is wrong
        with probability below 2^-failure_bits.
        """
        bits, function = int64(failure_bits, "failure bits"), lib.idealift_ideal_bivariate_basis
        return self._run(
            None, context, function, bool(at_origin), bits, algorithm_number(algorithm)
        )

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> Ideal: ...
    def __getitem__(self, index: int | slice) -> Polynomial | Ideal:
        if not isinstance(index, slice):
            if not -len(self) <= index < len(self):
                raise IndexError(f"there is no index {index} among {len(self)} polynomials")
            start = index % len(self)
            return next(iter(self[start : start + 1]))
        start, end, step = index.indices(len(self))
        if step != 1:
            return self._adopt(self.ring._import(list(self)[index]), self.ring, self.certainty)
        return self._run(self._ring, PLAIN, lib.idealift_ideal_slice, start, max(start, end))

    def __iter__(self) -> Iterator[Polynomial]:
        return self.ring._export(self._handle)

    def __len__(self) -> int:
        return int(lib.idealift_ideal_polynomial_count(self._handle))

    def __contains__(self, polynomial: object) -> bool:
        return self.contains([polynomial])[0]

    def __add__(self, other: Generators) -> Ideal:
        return self.sum(other)

    def __mul__(self, other: Generators) -> Ideal:
        return self.product(other)

    def __and__(self, other: Generators) -> Ideal:
        return self.intersect(other)

    def __le__(self, other: Ideal) -> bool:
        return all(other.contains(self)) if isinstance(other, Ideal) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        if (self.ring.variables, self.ring.field) != (other.ring.variables, other.ring.field):
            return False
        return self.is_identical(other) or self.equals(other)

    def __reduce__(self) -> tuple[Any, ...]:
        terms = list(self.ring._export_terms(self._handle))
        return _unpickled, (self.ring, terms, self.is_basis, int(self.certainty))

    def _summary(self) -> str:
        if self.term_count > _MAX_LISTED_TERMS:
            return f"<{len(self)} polynomials with {self.term_count} terms>"
        return repr(", ".join(str(self).split(",\n")) if len(self) else "")

    def __repr__(self) -> str:
        return f"Ideal({self._summary()}, {self.ring!r})"

    def __str__(self) -> str:
        return printed(lib.idealift_ideal_print, self._handle).strip()

    def latex(self) -> str:
        """The list in LaTeX, without dollar signs."""
        return _latex.column(polynomial.latex() for polynomial in self)

    def _repr_latex_(self) -> str | None:
        return f"${self.latex()}$" if self.term_count <= _latex.MAX_TERMS else None


def _in_one_ring(values: Any, ring: Ring | None) -> tuple[Ring, list[Polynomial]]:
    polynomials = list(values)
    if ring is None:
        ring = next((f.ring for f in polynomials if isinstance(f, Polynomial)), None)
        if ring is None:
            raise InvalidInputError("no generator is a Polynomial, so the ring must be given")
    for place, value in enumerate(polynomials):
        if isinstance(value, Polynomial):
            ring._check_matches(value.ring)
        else:
            polynomials[place] = ring(value)
    return ring, polynomials


def _unpickled(ring: Ring, terms: list[Terms], is_basis: bool, certainty: int) -> Ideal:
    ideal = Ideal._adopt(ring._import_terms(terms), ring, certainty)
    return ideal.assume_basis() if is_basis else ideal
