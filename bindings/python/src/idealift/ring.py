"""Polynomial rings."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Any

from . import _latex, _numbers, _terms
from ._library import Handle, c_string, lib
from .context import PLAIN, Context, printed, produce
from .errors import InvalidInputError, RingMismatchError
from .field import Field
from .polynomial import Polynomial


class Ring:
    """Polynomials in named variables over a field, under a monomial order.

    >>> R = Ring("x, y", 7)
    >>> x, y = R.gens
    >>> R("(x + y)^7") == x**7 + y**7
    True

    Args:
        variables: The names, as a list or with commas between them. The first is the largest.
        characteristic: A prime of up to 1,024 bits, or 0 for Q.
        order: "grevlex", "lex", "grlex", "block:2,3", "weighted:3,1,2" or "product:2:lex/3:grlex".
        extension: The minimal polynomial of a generator to adjoin, like "a^8+a^4+a^3+a+1".
    """

    variables: tuple[str, ...]
    field: Field
    order: str

    def __init__(
        self,
        variables: str | Iterable[str],
        characteristic: int = 0,
        order: str = "grevlex",
        extension: str | Polynomial | None = None,
    ) -> None:
        listed = None if isinstance(variables, str) else list(variables)
        names = variables if isinstance(variables, str) else ",".join(listed or ())
        field = _numbers.digits(operator.index(characteristic))
        if extension is not None:
            field += f", {extension}"
        texts = c_string(names, "variables"), c_string(field, "field"), c_string(order, "order")
        self._own(produce("ring", PLAIN, lib.idealift_ring_new_over, *texts))
        if listed is not None and len(listed) != len(self.variables):
            raise InvalidInputError(f"each of {listed} must be one name")

    def _own(self, handle: Handle) -> Ring:
        self._handle = handle
        self.variables = tuple(printed(lib.idealift_ring_print_variables, handle).split(","))
        self.field = _field(printed(lib.idealift_ring_print_field, handle))
        self.order = printed(lib.idealift_ring_print_order, handle)
        self._hash = hash((self.variables, self.field, self.order))
        return self

    @classmethod
    def _adopt(cls, handle: Handle) -> Ring:
        return cls.__new__(cls)._own(handle)

    @property
    def characteristic(self) -> int:
        """The prime, or 0."""
        return self.field.characteristic

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables, as polynomials."""
        places, one = range(len(self.variables)), self.field(1)
        units = (tuple(int(place == index) for place in places) for index in places)
        return tuple(Polynomial._adopt(self, {unit: one}, True) for unit in units)

    def with_order(self, order: str | None) -> Ring:
        """The same variables and field under another order. None is this ring's own."""
        return self if order is None or order == self.order else _reordered(self, order)

    def index(self, variable: Polynomial | str) -> int:
        """The place of a variable, which is given as itself or by its name."""
        if isinstance(variable, Polynomial):
            self._check_matches(variable.ring)
        name = str(variable)
        if name not in self._places:
            raise InvalidInputError(f"{name} is not a variable of {self}")
        return self._places[name]

    @cached_property
    def _places(self) -> dict[str, int]:
        return {name: place for place, name in enumerate(self.variables)}

    def _indices(self, variables: Variables) -> list[int]:
        if isinstance(variables, str):
            return [self.index(name.strip()) for name in variables.split(",") if name.strip()]
        return [
            self.index(v) for v in ([variables] if isinstance(variables, Polynomial) else variables)
        ]

    def __call__(self, value: Any) -> Polynomial:
        """A polynomial from a text, a number, or a mapping of exponent tuples to coefficients.

        A polynomial of another ring over the same field is carried over by its variables' names.
        """
        if isinstance(value, Polynomial):
            return self._carry_over(value)
        if isinstance(value, Mapping):
            return Polynomial(self, value)
        if not isinstance(value, str):
            return Polynomial(self, {(0,) * len(self.variables): value})
        found = list(self._export(self._parse(value, PLAIN)))
        if len(found) != 1:
            raise InvalidInputError(f"the text has {len(found)} polynomials, not one")
        return found[0]

    def _carry_over(self, polynomial: Polynomial) -> Polynomial:
        source = polynomial.ring
        if source.field != self.field:
            raise RingMismatchError(f"{source} and {self} have different fields")
        if source.variables == self.variables:
            return Polynomial._adopt(self, polynomial._terms, False)
        for place, name in enumerate(source.variables):
            if name not in self._places and any(m[place] for m in polynomial._terms):
                raise RingMismatchError(f"{name} is not a variable of {self}")
        places = [source._places.get(name) for name in self.variables]
        terms = polynomial._terms.items()
        moved = {tuple(0 if p is None else m[p] for p in places): c for m, c in terms}
        return Polynomial._adopt(self, moved, False)

    def _check_matches(self, other: Ring) -> None:
        """Rings match if only their orders differ."""
        if other is not self and (other.variables != self.variables or other.field != self.field):
            raise RingMismatchError(f"an argument is in {other}, not in {self}")

    def _parse(self, text: str, context: Context | None) -> Handle:
        data = text.encode()
        return produce("ideal", context, lib.idealift_ideal_parse, self._handle, len(data), data)

    def _import_terms(self, polynomials: Iterable[_terms.Terms]) -> Handle:
        return _terms.import_terms(
            self._handle, len(self.variables), self.field.degree, polynomials
        )

    def _export_terms(self, ideal: Handle) -> Iterator[_terms.ExportedTerms]:
        field = self.field
        return _terms.export_terms(ideal, len(self.variables), field.degree, field._has_words)

    def _import(self, polynomials: Iterable[Polynomial]) -> Handle:
        split = self.field._split
        return self._import_terms((list(f._terms), split(f._terms.values())) for f in polynomials)

    def _export(self, ideal: Handle) -> Iterator[Polynomial]:
        join = self.field._join
        for monomials, numbers in self._export_terms(ideal):
            yield Polynomial._adopt(self, dict(zip(monomials, join(numbers), strict=True)), True)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ring):
            return NotImplemented
        return self is other or self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Ring, (self.variables, self.characteristic, self.order, self.field._extension)

    def __repr__(self) -> str:
        arguments = ", ".join(self.variables), self.characteristic, self.order
        extension = self.field._extension
        return f"Ring{(*arguments, extension) if extension else arguments!r}"

    def __str__(self) -> str:
        return f"{self.field}[{', '.join(self.variables)}]"

    def _repr_latex_(self) -> str:
        field = rf"\mathbb{{F}}_{{{self.characteristic}}}" if self.characteristic else r"\mathbb{Q}"
        if self.field.generator_name:
            field += f"({_latex.name(self.field.generator_name)})"
        return f"${field}[{', '.join(map(_latex.name, self.variables))}]$"


# One variable, a list of them, or their names with commas between them.
Variables = str | Polynomial | Iterable[str | Polynomial]


@lru_cache(maxsize=64)
def _reordered(ring: Ring, order: str) -> Ring:
    return Ring(ring.variables, ring.characteristic, order, ring.field._extension)


@lru_cache(maxsize=64)
def _field(text: str) -> Field:
    """The field that the library prints so."""
    digits, _, minimal = text.partition(",")
    if not minimal:
        return Field(int(digits))
    # The generator is the first factor that is not a number.
    name = next(word for word in re.split(r"[-+*/^ ]", minimal) if word and not word.isdigit())
    terms = Ring(name, int(digits))(minimal)._terms
    return Field(int(digits), name, tuple(terms.get((e,), 0) for e in range(max(terms)[0] + 1)))
