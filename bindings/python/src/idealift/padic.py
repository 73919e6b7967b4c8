"""Zero-dimensional bases over Q_p and F_p((t))."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, NamedTuple

from . import _numbers
from ._declarations import PADIC_EXACT
from ._library import INT32S, INT64S, Handle, c_string, choices, ffi, int64, lib
from ._terms import Monomial, NumberBuffers, monomials_of, packed_exponents, packed_numbers
from .context import PLAIN, Context, answer, call, printed, produce
from .errors import InvalidInputError
from .ideal import Ideal
from .ring import Ring


class Approximation(NamedTuple):
    """The coefficient unit * π^valuation + O(π^precision), where π is p or t.

    Over Q_p the unit is a rational number. Over F_p((t)) it is the coefficients of a polynomial in
    t, from the constant upwards. A precision of None is exact.
    """

    unit: _numbers.Rational | tuple[int, ...]
    valuation: int = 0
    precision: int | None = None


@dataclass(frozen=True)
class PadicReport:
    """What is known of a computed basis."""

    degree: int
    """The dimension of the quotient."""
    condition_number: int
    """The largest invariant factor of the matrix from the old staircase to the new one."""
    loss: int
    """By how much the least precision is below that of the input."""
    staircase_is_proved: bool
    """Whether every exact input within the precision has these leading monomials."""


def _c_precision(precision: int | None) -> int:
    return PADIC_EXACT if precision is None else int64(precision, "precision")


def _python_precision(precision: int) -> int | None:
    return None if precision == PADIC_EXACT else precision


class PadicIdeal:
    """Polynomials over Q_p or F_p((t)), each coefficient with its own absolute precision.

    >>> P = PadicIdeal("x^2 + y^2 - 3, 2*x*y - 1", Ring("x, y"), prime=2, precision=12)
    >>> P.groebner_basis("lex").report.degree
    4

    Args:
        generators: An ideal over Q; a text like "x^2 + (3/4 + O(2^140))*y"; or for each polynomial
            a mapping of exponent tuples to `Approximation`s.
        ring: Of characteristic 0 for Q_p, and p for F_p((t)). An ideal brings its own.
        prime: The prime p.
        precision: That of the terms of an ideal, or those of a text that have none. None is exact.
        parameter: The name of t, for F_p((t)).

    Attributes:
        report: None unless this is a computed basis.
    """

    def __init__(
        self,
        generators: Ideal | str | Iterable[Mapping[Monomial, Approximation]],
        ring: Ring | None = None,
        *,
        prime: int,
        precision: int | None = None,
        parameter: str | None = None,
    ) -> None:
        self.prime, self.parameter = int64(prime, "prime"), parameter or None
        self.report: PadicReport | None = None
        if isinstance(generators, Ideal):
            if self.parameter:
                raise InvalidInputError("an ideal gives polynomials over Q_p, with no parameter")
            ideal = Ideal(generators, ring)
            arguments = ideal._handle, self.prime, _c_precision(precision)
            self.ring = ideal.ring
            self._handle = produce("padic", None, lib.idealift_padic_from_ideal, *arguments)
            return
        if ring is None:
            raise InvalidInputError("a text or a list of terms needs a ring")
        self.ring = ring
        if isinstance(generators, str):
            data = generators.encode()
            text = _c_precision(precision), len(data), data
            self._handle = produce("padic", None, lib.idealift_padic_parse, *self._field(), *text)
        else:
            self._handle = self._import(list(generators))

    def _field(self) -> tuple[Any, ...]:
        return self.ring._handle, self.prime, c_string(self.parameter, "parameter")

    def _import(self, polynomials: list[Mapping[Monomial, Approximation]]) -> Handle:
        monomials = [monomial for polynomial in polynomials for monomial in polynomial]
        for monomial in monomials:
            if len(monomial) != len(self.ring.variables):
                raise InvalidInputError(f"{monomial} are not exponents in {self.ring}")
        values = [Approximation(*value) for f in polynomials for value in f.values()]
        units: list[Any] = [value.unit for value in values]
        if self.parameter:
            limbs = [int(digit) % self.prime for unit in units for digit in unit]
            numbers: Any = [len(unit) for unit in units], [0] * len(units), len(limbs), limbs
        else:
            numbers = packed_numbers(*_numbers.split([_numbers.exact(unit) for unit in units]))
        exponents = list(chain.from_iterable(monomials))
        return produce(
            "padic",
            PLAIN,
            lib.idealift_padic_import_terms,
            *self._field(),
            len(polynomials),
            [len(polynomial) for polynomial in polynomials],
            len(values),
            packed_exponents(exponents, len(values), len(self.ring.variables)),
            [int64(value.valuation, "valuation") for value in values],
            [_c_precision(value.precision) for value in values],
            *numbers,
        )

    def terms(self) -> list[dict[Monomial, Approximation]]:
        """Each polynomial's coefficients, in decreasing order. O(π^k) has a zero unit."""
        count, width = lib.idealift_padic_term_count(self._handle), len(self.ring.variables)
        lengths, exponents = ffi.new(INT64S, len(self)), ffi.new(INT32S, count * width)
        valuations, precisions = ffi.new(INT64S, count), ffi.new(INT64S, count)
        numbers = NumberBuffers(count, lib.idealift_padic_limb_count(self._handle))
        arrays = len(self), lengths, count, exponents, valuations, precisions, *numbers.arguments
        call(PLAIN, lib.idealift_padic_export_terms, self._handle, *arrays)
        if self.parameter:
            limbs = iter(numbers.limbs)
            units = [tuple(islice(limbs, size)) for size in numbers.sizes]
        else:
            units = _numbers.join(numbers.read(count))
        values = map(Approximation, units, valuations, map(_python_precision, precisions))
        terms = zip(monomials_of(exponents, width), values, strict=True)
        return [dict(islice(terms, length)) for length in lengths]

    @property
    def precision(self) -> int | None:
        """The least precision of a coefficient; None if all are exact."""
        function = lib.idealift_padic_export_precision
        return _python_precision(answer(INT64S, PLAIN, function, self._handle))

    def change_order(
        self, order: str, *, algorithm: str = "auto", context: Context | None = None
    ) -> PadicIdeal:
        """From a reduced basis under the ring's order, that under another: "smith" or "shape"."""
        return self._basis(lib.idealift_padic_change_order, order, algorithm, context)

    def groebner_basis(
        self, order: str | None = None, *, algorithm: str = "auto", context: Context | None = None
    ) -> PadicIdeal:
        """The basis from n generators in n variables, whose top forms are a regular sequence."""
        return self._basis(lib.idealift_padic_groebner_basis, order, algorithm, context)

    def _basis(self, function: Any, order: str | None, algorithm: str, context: Any) -> PadicIdeal:
        basis = PadicIdeal.__new__(PadicIdeal)
        basis._handle = handle = produce(
            "padic", context, function, self._handle, *choices(order, algorithm)
        )
        basis.ring = self.ring.with_order(order)
        basis.prime, basis.parameter = self.prime, self.parameter
        basis.report = PadicReport(
            lib.idealift_padic_degree(handle),
            lib.idealift_padic_condition_number(handle),
            lib.idealift_padic_loss(handle),
            bool(lib.idealift_padic_staircase_is_proved(handle)),
        )
        return basis

    def __len__(self) -> int:
        return int(lib.idealift_padic_polynomial_count(self._handle))

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": self.terms()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._handle = self._import(state["_handle"])

    def __str__(self) -> str:
        return printed(lib.idealift_padic_print, self._handle).strip()

    def __repr__(self) -> str:
        field = f"prime={self.prime}, parameter={self.parameter!r}"
        return f"PadicIdeal({str(self)!r}, {self.ring!r}, {field})"
