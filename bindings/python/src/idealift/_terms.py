"""Polynomials and numbers, between Python's lists and the library's flat arrays."""

import struct
import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from ._library import INT32S, INT64S, LIMBS, NULL, Handle, ffi, lib
from .context import PLAIN, call, produce
from .errors import InternalError, SizeLimitError

Monomial = tuple[int, ...]
# Numerators, and their denominators unless all are 1.
Numbers = tuple[list[int], list[int] | None]
Terms = tuple[Sequence[Sequence[int]], Numbers]
ExportedTerms = tuple[list[Monomial], Numbers]

_LIMB_BYTES = 8


def _append_limbs(limbs: "array[int]", number: int) -> int:
    """Appends the magnitude, and gives the signed size."""
    magnitude = abs(number)
    size = (magnitude.bit_length() + 63) // 64
    if size == 1:
        limbs.append(magnitude)
    elif size:
        limbs.extend(struct.unpack(f"<{size}Q", magnitude.to_bytes(_LIMB_BYTES * size, "little")))
    return size if number > 0 else -size


def packed_numbers(numerators: list[int], denominators: list[int] | None) -> tuple[Any, ...]:
    """The four arguments that hold fractions: both arrays of sizes, the count and the limbs."""
    limbs = array("Q")
    if denominators is None:
        sizes, denominator_sizes = [_append_limbs(limbs, n) for n in numerators], NULL
    else:
        sizes, denominator_sizes = [], []
        for numerator, denominator in zip(numerators, denominators, strict=True):
            sizes.append(_append_limbs(limbs, numerator))
            denominator_sizes.append(0 if denominator == 1 else _append_limbs(limbs, denominator))
    return sizes, denominator_sizes, len(limbs), ffi.from_buffer(LIMBS, limbs)


class NumberBuffers:
    """Room for fractions that the library writes, which are then read in sequence."""

    def __init__(self, count: int, limb_count: int) -> None:
        self.sizes, self.denominator_sizes = ffi.new(INT64S, count), ffi.new(INT64S, count)
        self.limb_count, self.limbs = limb_count, ffi.new(LIMBS, limb_count)
        self._position = self._limb_position = 0

    @property
    def arguments(self) -> tuple[Any, ...]:
        """As an `_export` function takes them."""
        return self.sizes, self.denominator_sizes, self.limb_count, self.limbs

    def read(self, count: int) -> Numbers:
        """The next fractions."""
        sizes = ffi.unpack(self.sizes + self._position, count)
        denominator_sizes = ffi.unpack(self.denominator_sizes + self._position, count)
        limb_count = sum(map(abs, sizes)) + sum(denominator_sizes)
        data = ffi.buffer(self.limbs + self._limb_position, _LIMB_BYTES * limb_count)[:]
        if sys.byteorder == "big":
            data = struct.pack(f"<{limb_count}Q", *struct.unpack(f">{limb_count}Q", data))
        self._position += count
        self._limb_position += limb_count
        numerators, denominators, start, from_bytes = [], [], 0, int.from_bytes
        for size, denominator_size in zip(sizes, denominator_sizes, strict=True):
            middle = start + _LIMB_BYTES * abs(size)
            magnitude = from_bytes(data[start:middle], "little")
            numerators.append(magnitude if size > 0 else -magnitude)
            start = middle + _LIMB_BYTES * denominator_size
            denominators.append(from_bytes(data[middle:start], "little") or 1)
        return numerators, denominators if any(denominator_sizes) else None


def packed_exponents(exponents: list[int], term_count: int, variable_count: int) -> Any:
    """The array of exponents, which the library will read in full."""
    if len(exponents) != term_count * variable_count:
        raise InternalError(f"a monomial does not have {variable_count} exponents")
    try:
        return ffi.new(INT32S, exponents)
    except OverflowError:
        raise SizeLimitError(f"the exponent {max(exponents)} is above 2^31 - 1") from None


def monomials_of(exponents: Any, variable_count: int) -> Iterator[Monomial]:
    """The monomials in an array that the library wrote."""
    return struct.iter_unpack(f"{variable_count}i", ffi.buffer(exponents))


def import_terms(
    ring: Handle, variable_count: int, degree: int, polynomials: Iterable[Terms]
) -> Handle:
    """An ideal's handle. Each coefficient is as many numbers as the field's degree."""
    lengths: list[int] = []
    exponents: list[int] = []
    numerators: list[int] = []
    denominators: list[int] = []
    for monomials, (more_numerators, more_denominators) in polynomials:
        lengths.append(len(monomials))
        exponents += chain.from_iterable(monomials)
        if more_denominators is not None:
            denominators += [1] * (len(numerators) - len(denominators)) + more_denominators
        numerators += more_numerators
    count = sum(lengths)
    if len(numerators) != count * degree:
        raise InternalError(f"there are {len(numerators)} coefficients for {count} terms")
    shape = ring, len(lengths), lengths, count, packed_exponents(exponents, count, variable_count)
    if denominators:
        denominators += [1] * (len(numerators) - len(denominators))
    elif degree == 1:
        try:
            words = ffi.new(INT64S, numerators)
        except OverflowError:
            pass
        else:
            return produce("ideal", PLAIN, lib.idealift_ideal_import_terms, *shape, words)
    numbers = packed_numbers(numerators, denominators or None)
    return produce("ideal", PLAIN, lib.idealift_ideal_import_vector_terms, *shape, *numbers)


def export_terms(
    ideal: Handle, variable_count: int, degree: int, has_words: bool
) -> Iterator[ExportedTerms]:
    """Each polynomial, with its terms in decreasing order."""
    count = lib.idealift_ideal_polynomial_count(ideal)
    term_count = lib.idealift_ideal_term_count(ideal)
    lengths, exponents = ffi.new(INT64S, count), ffi.new(INT32S, term_count * variable_count)
    shape = ideal, count, lengths, term_count, exponents
    monomials = monomials_of(exponents, variable_count)
    if has_words:
        words = ffi.new(INT64S, term_count)
        call(PLAIN, lib.idealift_ideal_export_terms, *shape, words)
        start = 0
        for length in ffi.unpack(lengths, count):
            yield list(islice(monomials, length)), (ffi.unpack(words + start, length), None)
            start += length
        return
    numbers = NumberBuffers(term_count * degree, lib.idealift_ideal_limb_count(ideal))
    call(PLAIN, lib.idealift_ideal_export_vector_terms, *shape, *numbers.arguments)
    for length in ffi.unpack(lengths, count):
        yield list(islice(monomials, length)), numbers.read(length * degree)
