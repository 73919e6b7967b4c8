"""Hilbert series."""

from __future__ import annotations

from dataclasses import dataclass
from math import comb

from . import _latex
from ._library import INT64S, Certainty, Handle, ffi, lib
from ._terms import NumberBuffers
from .context import PLAIN, call


@dataclass(frozen=True)
class HilbertSeries:
    """The series N(t) / (1 - t)^n of the grevlex leading ideal, in n variables of degree 1."""

    numerator: dict[int, int]
    """The nonzero coefficients of N by their exponents."""
    variable_count: int
    dimension: int
    """The Krull dimension; -1 for the unit ideal."""
    degree: int
    """In dimension 0, the number of solutions with multiplicity."""
    certainty: Certainty

    @classmethod
    def _read(cls, handle: Handle, variable_count: int, ceiling: int) -> HilbertSeries:
        count = lib.idealift_hilbert_term_count(handle)
        exponents = ffi.new(INT64S, count)
        terms = NumberBuffers(count, lib.idealift_hilbert_limb_count(handle))
        arrays = exponents, terms.sizes, terms.limb_count, terms.limbs
        call(PLAIN, lib.idealift_hilbert_export_big_terms, handle, count, *arrays)
        degree = NumberBuffers(1, lib.idealift_hilbert_degree_limb_count(handle))
        call(PLAIN, lib.idealift_hilbert_export_big_degree, handle, degree.limb_count, degree.limbs)
        degree.sizes[0] = degree.limb_count
        return cls(
            dict(zip(exponents, terms.read(count)[0], strict=True)),
            variable_count,
            lib.idealift_hilbert_dimension(handle),
            degree.read(1)[0][0],
            Certainty(min(ceiling, lib.idealift_hilbert_certainty(handle))),
        )

    def coefficient(self, degree: int) -> int:
        """The number of monomials of this degree outside the leading ideal."""
        n, terms = self.variable_count, self.numerator.items()
        return sum(c * comb(degree - e + n - 1, n - 1) for e, c in terms if e <= degree)

    def _repr_latex_(self) -> str:
        terms = (((e,), _latex.number(c)) for e, c in self.numerator.items())
        return rf"$\frac{{{_latex.polynomial('t', terms)}}}{{(1 - t)^{{{self.variable_count}}}}}$"
