"""Systems as terms, so that each host can build its own polynomials from them."""

import os
from collections.abc import Sequence
from random import Random
from typing import Any

from idealift import Ideal, Ring

EFFORT = int(os.environ.get("IDEALIFT_TEST_EFFORT", "1"))


def streams(count: int, *key: object) -> list[Random]:
    return [Random(f"{key} {seed}") for seed in range(count * EFFORT)]


def polynomial(
    random: Random, gens: Sequence[Any], scalars: Sequence[Any] = (1,), terms: int = 3
) -> Any:
    """Of degree at most 2, with small multiples of the scalars as coefficients."""
    total = 0 * gens[0]
    for term in range(terms):
        product = random.choice([-3, -2, -1, 1, 2, 3, 5]) * random.choice(scalars)
        for _ in range(random.randint(0, 2) if term else 2):
            product = random.choice(gens) * product
        total += product
    return total


def system(random: Random, gens: Sequence[Any], scalars: Sequence[Any] = (1,)) -> list[Any]:
    count = random.randint(len(gens) - 1, len(gens))
    return [polynomial(random, gens, scalars) for _ in range(count)]


def finite_system(random: Random, gens: Sequence[Any], scalars: Sequence[Any] = (1,)) -> list[Any]:
    """Each variable's square leads one polynomial."""

    def linear() -> Any:
        return sum(random.randint(-3, 3) * random.choice(scalars) * v for v in [*gens, 1])

    return [v**2 + linear() for v in gens]


def cyclic(count: int, characteristic: int = 0) -> Ideal:
    names = [f"x{i}" for i in range(count)]
    sums = [
        "+".join("*".join((names * 2)[start : start + size]) for start in range(count))
        for size in range(1, count)
    ]
    return Ideal(", ".join([*sums, "*".join(names) + "-1"]), Ring(names, characteristic))


def endless() -> Ideal:
    """Its basis takes days."""
    return cyclic(12, 32003)
