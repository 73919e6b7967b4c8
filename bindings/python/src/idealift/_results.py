"""What the results that are lists have in common."""

from collections.abc import Sequence
from typing import TypeVar, overload

from ._library import Certainty

Item = TypeVar("Item")


class Results(Sequence[Item]):
    """An immutable list with a certainty. It equals any list or tuple of the same items."""

    def __init__(self, items: Sequence[Item], certainty: int) -> None:
        self._items = list(items)
        self.certainty = Certainty(certainty)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Results | list | tuple):
            return NotImplemented
        return self._items == list(other)

    def __repr__(self) -> str:
        return repr(self._items)
