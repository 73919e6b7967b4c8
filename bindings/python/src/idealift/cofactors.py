"""Polynomials as combinations of an ideal's generators."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ._numbers import rows
from ._results import Results
from .polynomial import Polynomial

if TYPE_CHECKING:
    from .ideal import Ideal


class Division(NamedTuple):
    """A polynomial as the sum of each cofactor times its generator, plus the normal form."""

    cofactors: tuple[Polynomial, ...]
    remainder: Polynomial


class Combination(NamedTuple):
    """An element of a basis as the sum of each cofactor times its generator."""

    cofactors: tuple[Polynomial, ...]
    element: Polynomial


def divisions(flat: Ideal, generator_count: int) -> Results[Division]:
    """From the library's list, where each remainder follows its cofactors."""
    found = [Division(row[:-1], row[-1]) for row in rows(list(flat), generator_count + 1)]
    return Results(found, flat.certainty)


def combinations(flat: Ideal, generator_count: int) -> Results[Combination]:
    """From the library's list, where each element follows its cofactors."""
    return Results([Combination(*row) for row in divisions(flat, generator_count)], flat.certainty)
