"""A host's monomial order, as blocks of variables in any sequence."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import NamedTuple


class Block(NamedTuple):
    """Some variables, by their places in the host's ring and from the largest down."""

    kind: str
    places: tuple[int, ...]
    weights: tuple[int, ...] = ()


Order = tuple[Block, ...]


def uniform(kind: str, places: Iterable[int]) -> Order:
    """One block."""
    return (Block(kind, tuple(places)),)


def without(order: Order, dropped: Collection[int]) -> Order:
    """The order on the other variables."""
    blocks = []
    for kind, places, weights in order:
        kept = [i for i, place in enumerate(places) if place not in dropped]
        if kept:
            kept_weights = tuple(weights[i] for i in kept) if weights else ()
            blocks.append(Block(kind, tuple(places[i] for i in kept), kept_weights))
    return tuple(blocks)


def sequence(order: Order) -> tuple[int, ...]:
    """The places of all variables, in the sequence in which the library needs them."""
    return tuple(place for block in order for place in block.places)


def text(order: Order) -> str:
    """The order as the library takes it, on the variables in that sequence."""
    kinds = [f"{b.kind}:{','.join(map(str, b.weights))}" if b.weights else b.kind for b in order]
    if len(order) == 1:
        return kinds[0]
    sizes = [len(block.places) for block in order]
    if set(kinds) == {"grevlex"}:
        return "block:" + ",".join(map(str, sizes))
    return "product:" + "/".join(f"{size}:{kind}" for size, kind in zip(sizes, kinds, strict=True))
