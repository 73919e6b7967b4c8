"""The operations on a host's own values, written once for all hosts."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from functools import lru_cache
from typing import Any, NamedTuple

from .._numbers import rows
from ..context import Context
from ..errors import InvalidInputError, RingMismatchError, UnsupportedError
from ..hilbert import HilbertSeries
from ..ideal import Ideal
from ..problem import Problem
from ..spread import lift
from . import orders
from .bridge import Bridge
from .parametric import ParametricBridge
from .rings import Arguments, HostRing, HostTerms

# Gives a call's system and its other lists of polynomials in one ring, under the host's options.
Reader = Callable[[Any, Sequence[Any], dict[str, Any]], Arguments]


class GenericFiber(NamedTuple):
    """A basis over the rational functions in the parameters, cleared of denominators."""

    basis: list[Any]
    parameters: tuple[Any, ...]


class Functions:
    """The methods are a host module's functions. `options` are those that name its ring."""

    def __init__(self, read: Reader) -> None:
        self._read = read

    def _ordered(self, system: Any, options: dict[str, Any], *others: Any) -> tuple[Any, ...]:
        """The bridge under the ring's order, the system, and the other lists."""
        ring, generators, lists, _ = self._read(system, others, options)
        bridge = _bridge(ring, ring.order())
        return bridge, bridge.read(generators), *map(bridge.read, lists)

    def _unordered(self, system: Any, options: dict[str, Any], *others: Any) -> tuple[Any, ...]:
        """The same, for a result that does not depend on the order."""
        ring, generators, lists, _ = self._read(system, others, options)
        bridge = _bridge(ring, None)
        return bridge, bridge.read(generators), *map(bridge.read, lists)

    def _reducers(self, system: Any, options: dict[str, Any], *others: Any) -> tuple[Any, ...]:
        """The bridge, the system or its known basis, and the other lists as the host has them."""
        ring, generators, lists, basis = self._read(system, others, options)
        bridge = _bridge(ring, ring.order())
        if basis is None or ring.functions:
            return bridge, bridge.read(generators), *lists
        return bridge, bridge.read(basis).assume_basis(), *lists

    def to_ideal(self, system: Any, **options: Any) -> Ideal:
        """The system as an `idealift.Ideal`. Parameters become its last variables."""
        ideal: Ideal = self._ordered(system, options)[1]
        return ideal

    def from_ideal(self, ideal: Ideal, like: Any, **options: Any) -> list[Any]:
        """The polynomials of an `idealift.Ideal` in the ring of `like`, matched by their names."""
        bridge = _bridge(self._read(like, (), options).ring, None)
        is_within = set(ideal.ring.variables) <= set(bridge.ring.variables)
        if not is_within or ideal.ring.field != bridge.ring.field:
            raise RingMismatchError(f"the ideal is in {ideal.ring}, not in {bridge.ring}")
        return bridge.host.polynomials(bridge.write(ideal))

    def groebner_basis(
        self,
        system: Any,
        *,
        algorithm: str = "auto",
        executor: Executor | None = None,
        folder: str | os.PathLike[str] | None = None,
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The reduced basis. With `executor` or `folder`, `idealift.lift` computes it over Q."""
        bridge, ideal = self._ordered(system, options)
        if executor is None and folder is None:
            return bridge.host.basis(_basis_terms(bridge, ideal, context, algorithm))
        _refuse_parameters(bridge, "a lifting over an executor")
        problem = Problem.groebner_basis(ideal, algorithm=algorithm)
        basis = lift(problem, executor, folder=folder, context=context)
        return bridge.host.basis(bridge.write(basis))

    def truncated_basis(
        self, system: Any, degree: int, *, context: Context | None = None, **options: Any
    ) -> list[Any]:
        """What F4 finds up to a degree: for a homogeneous ideal, that part of the basis."""
        bridge, ideal = self._ordered(system, options)
        _refuse_parameters(bridge, "a truncated basis")
        return _polynomials(bridge, ideal.truncated_basis(degree, context=context))

    def eliminate(
        self,
        system: Any,
        variables: Any,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The part of the ideal that lacks one variable or a list of them, in the same ring."""
        ring, generators, _, _ = self._read(system, (), options)
        dropped = _places(ring, variables)
        kept = orders.without(ring.order(), dropped)
        if not kept:
            raise InvalidInputError("one variable must remain")
        bridge = _bridge(ring, orders.uniform("grevlex", dropped + orders.sequence(kept)))
        ideal = bridge.over_field(bridge.read(generators))
        found = ideal.eliminate(
            len(dropped), orders.text(kept), algorithm=algorithm, context=context
        )
        return ring.ideal(bridge.write_basis(found, context))

    def _divided(
        self, name: str, system: Any, by: Any, algorithm: str, context: Any, options: Any
    ) -> Any:
        bridge, ideal, other = self._ordered(system, options, by)
        ideal = bridge.over_field(ideal)
        found = getattr(ideal, name)(other, bridge.order, algorithm=algorithm, context=context)
        return bridge.host.ideal(bridge.write_basis(found, context))

    def saturate(
        self,
        system: Any,
        by: Any,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The saturation I : J^∞ by a polynomial, a list or an ideal."""
        return self._divided("saturate", system, by, algorithm, context, options)

    def colon(
        self,
        system: Any,
        by: Any,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The colon ideal I : J by a polynomial, a list or an ideal."""
        return self._divided("colon", system, by, algorithm, context, options)

    def radical_of_colon(
        self,
        system: Any,
        by: Any,
        *,
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The radical of I : J, if that has finitely many solutions."""
        bridge, ideal, other = self._ordered(system, options, by)
        _refuse_parameters(bridge, "the radical of a colon ideal")
        found = ideal.radical_of_colon(other, algorithm=algorithm, context=context)
        return bridge.host.ideal(bridge.write(found))

    def radical(self, system: Any, *, context: Context | None = None, **options: Any) -> Any:
        """The radical."""
        bridge, ideal = self._ordered(system, options)
        return _localized(bridge, ideal.radical(context=context), context)

    def intersect(
        self, system: Any, other: Any, *, context: Context | None = None, **options: Any
    ) -> Any:
        """The intersection of two ideals."""
        bridge, ideal, second = self._ordered(system, options, other)
        return _localized(bridge, ideal.intersect(second, context=context), context)

    def components(
        self,
        system: Any,
        *,
        dimension: int | None = None,
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The radical ideal of the components of one dimension, by default the largest."""
        bridge, ideal = self._ordered(system, options)
        _refuse_parameters(bridge, "components")
        return bridge.host.ideal(bridge.write(ideal.components(dimension, context=context)))

    def equals(
        self, system: Any, other: Any, *, context: Context | None = None, **options: Any
    ) -> bool:
        """Whether both generate the same ideal."""
        bridge, ideal, second = self._unordered(system, options, other)
        return bool(bridge.equals(ideal, second, context))

    def check_basis(self, system: Any, *, context: Context | None = None, **options: Any) -> bool:
        """Whether the generators are a Gröbner basis."""
        bridge, ideal = self._ordered(system, options)
        _refuse_parameters(bridge, "the check of a basis")
        return bool(ideal.check_basis(context=context))

    def cofactors(
        self, system: Any, polynomials: Any, *, context: Context | None = None, **options: Any
    ) -> list[tuple[list[Any], Any]]:
        """For each polynomial f, the cofactors q and the normal form r with f = Σ q*g + r."""
        bridge, ideal, others = self._ordered(system, options, polynomials)
        _refuse_parameters(bridge, "cofactors")
        return _pairs(bridge, ideal._cofactors(others, context), len(ideal))

    def basis_cofactors(
        self, system: Any, *, context: Context | None = None, **options: Any
    ) -> list[tuple[list[Any], Any]]:
        """For each element b of the monic reduced basis, the cofactors q and b = Σ q*g."""
        bridge, ideal = self._ordered(system, options)
        _refuse_parameters(bridge, "cofactors")
        return _pairs(bridge, ideal._basis_cofactors(None, context), len(ideal))

    def radical_contains(
        self, system: Any, polynomials: Any, *, context: Context | None = None, **options: Any
    ) -> list[bool]:
        """For each polynomial, whether a power of it lies in the ideal."""
        bridge, ideal, others = self._unordered(system, options, polynomials)
        return list(bridge.radical_contains(ideal, others, context))

    def normal_forms(
        self, system: Any, polynomials: Any, *, context: Context | None = None, **options: Any
    ) -> list[Any]:
        """The normal form of each polynomial, in sequence and unscaled."""
        bridge, ideal, listed = self._reducers(system, options, polynomials)
        return list(bridge.host.polynomials(bridge.normal_forms(ideal, listed, context)))

    def normal_form(
        self, system: Any, polynomial: Any, *, context: Context | None = None, **options: Any
    ) -> Any:
        """The normal form of one polynomial."""
        return self.normal_forms(system, [polynomial], context=context, **options)[0]

    def contains(
        self, system: Any, polynomials: Any, *, context: Context | None = None, **options: Any
    ) -> list[bool]:
        """For each polynomial, whether it lies in the ideal."""
        bridge, ideal, others = self._unordered(system, options, polynomials)
        return list(bridge.contains(ideal, others, context))

    def leading_ideal(self, system: Any, *, context: Context | None = None, **options: Any) -> Any:
        """The ideal of the leading monomials."""
        bridge, ideal = self._reducers(system, options)
        return bridge.host.ideal(bridge.write(bridge.leading_ideal(ideal, context)))

    def staircase(
        self,
        system: Any,
        *,
        degree: int | None = None,
        context: Context | None = None,
        **options: Any,
    ) -> list[Any]:
        """The monomials outside the leading ideal, in increasing order: all, or up to a degree."""
        bridge, ideal = self._reducers(system, options)
        return _polynomials(bridge, bridge.staircase(ideal, degree, context))

    def _series(self, system: Any, context: Any, options: Any) -> tuple[HostRing, HilbertSeries]:
        bridge, ideal = self._unordered(system, options)
        return bridge.host, bridge.hilbert_series(ideal, context)

    def hilbert_series(self, system: Any, *, context: Context | None = None, **options: Any) -> Any:
        """The Hilbert series in t of the grevlex leading ideal, with each variable of degree 1."""
        ring, series = self._series(system, context, options)
        return ring.series(series)

    def dimension(self, system: Any, *, context: Context | None = None, **options: Any) -> int:
        """The Krull dimension; -1 for the unit ideal."""
        return self._series(system, context, options)[1].dimension

    def degree(self, system: Any, *, context: Context | None = None, **options: Any) -> int:
        """The degree: in dimension 0, the number of solutions with multiplicity."""
        return self._series(system, context, options)[1].degree

    def solve(
        self,
        system: Any,
        *,
        form: Iterable[int] = (),
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> list[Any]:
        """The equations of `idealift.Parametrization`, in the lex ring with one more variable."""
        bridge, ideal = self._unordered(system, options)
        _refuse_parameters(bridge, "a parametrization")
        equations = ideal.solve(form, algorithm=algorithm, context=context).equations
        ring = bridge.host.extended(equations.ring.variables[-1])
        return _polynomials(_bridge(ring, None), equations)

    def points(self, system: Any, *, context: Context | None = None, **options: Any) -> list[Any]:
        """Of finitely many solutions, those that lie in the field."""
        bridge, ideal = self._unordered(system, options)
        _refuse_parameters(bridge, "a list of points")
        coordinates = bridge.host.ground.join(ideal.points(context=context)._numbers)
        return list(bridge.host.points(rows(coordinates, len(bridge.names))))

    def real_roots(
        self, system: Any, *, bits: int = 53, context: Context | None = None, **options: Any
    ) -> list[Any]:
        """Of finitely many solutions over Q, the real ones, to a relative accuracy of 2^-bits."""
        bridge, ideal = self._unordered(system, options)
        _refuse_parameters(bridge, "a list of roots")
        return list(bridge.host.roots(ideal.real_roots(bits, context=context), is_complex=False))

    def complex_roots(
        self, system: Any, *, bits: int = 53, context: Context | None = None, **options: Any
    ) -> list[Any]:
        """As `real_roots`, for all complex solutions. The real ones come first."""
        bridge, ideal = self._unordered(system, options)
        _refuse_parameters(bridge, "a list of roots")
        return list(bridge.host.roots(ideal.complex_roots(bits, context=context), is_complex=True))

    def fiber(
        self,
        system: Any,
        *,
        parameters: Any = None,
        eliminant: bool = False,
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> GenericFiber:
        """The generic fiber over some variables, or over a largest independent set of them."""
        bridge, ideal = self._ordered(system, options)
        _refuse_parameters(bridge, "a generic fiber")
        ring, names, order = bridge.host, None, bridge.order
        if parameters is not None:
            places = _places(ring, parameters)
            names = [bridge.names[place] for place in places]
            order = orders.text(orders.without(ring.order(), places) or orders.uniform("lex", ()))
        elif ":" in order:
            raise UnsupportedError(f"under the order {order}, a fiber's parameters must be given")
        fiber = ideal.fiber(names, order, eliminant=eliminant, algorithm=algorithm, context=context)
        variables = dict(zip(bridge.names, ring.variables(), strict=True))
        found = tuple(variables[name] for name in fiber.parameters)
        return GenericFiber(_polynomials(bridge, fiber.cleared), found)

    def exceptional_polynomial(
        self, system: Any, *, context: Context | None = None, **options: Any
    ) -> Any:
        """A nonzero constant of the ring, outside whose zeros the basis specializes."""
        ring, generators, _, _ = self._read(system, (), options)
        bridge = _bridge(ring, ring.order())
        if not isinstance(bridge, ParametricBridge):
            raise InvalidInputError(f"the coefficients of {bridge.ring} have no parameter")
        return ring.polynomials([bridge.exceptional_polynomial(generators, context)])[0]

    def bivariate_basis(
        self,
        system: Any,
        *,
        at_origin: bool = False,
        failure_bits: int = 40,
        algorithm: str = "auto",
        context: Context | None = None,
        **options: Any,
    ) -> Any:
        """The basis in a lex ring of two variables over Q, or its component's at the origin."""
        bridge, ideal = self._ordered(system, options)
        _refuse_parameters(bridge, "a bivariate basis")
        if bridge.order != "lex":
            raise UnsupportedError(f"a bivariate basis needs the order lex, not {bridge.order}")
        found = ideal.bivariate_basis(
            at_origin=at_origin, failure_bits=failure_bits, algorithm=algorithm, context=context
        )
        return bridge.host.ideal(bridge.write(found))


@lru_cache(maxsize=64)
def _bridge(ring: HostRing, order: orders.Order | None) -> Bridge:
    return (ParametricBridge if ring.functions else Bridge)(ring, order)


def _refuse_parameters(bridge: Bridge, result: str) -> None:
    if functions := bridge.host.functions:
        names = ", ".join(functions.names)
        raise UnsupportedError(f"{result} cannot be had over rational functions, here in {names}")


def _places(ring: HostRing, variables: Any) -> tuple[int, ...]:
    """The places of one variable or of several, which are given as themselves or by name."""
    own = list(ring.variables())
    is_list = isinstance(variables, list | tuple | set | frozenset)
    places: dict[int, None] = {}
    for variable in variables if is_list else [variables]:
        known: Sequence[Any] = ring.names if isinstance(variable, str) else own
        if variable not in known:
            raise RingMismatchError(
                f"{variable} is not among the variables {', '.join(ring.names)}"
            )
        places[known.index(variable)] = None
    return tuple(places)


def _polynomials(bridge: Bridge, ideal: Ideal) -> list[Any]:
    return bridge.host.polynomials(bridge.write(ideal))


def _pairs(bridge: Bridge, flat: Ideal, count: int) -> list[tuple[list[Any], Any]]:
    return [(list(row[:-1]), row[-1]) for row in rows(_polynomials(bridge, flat), count + 1)]


def _basis_terms(
    bridge: Bridge, ideal: Ideal, context: Context | None, algorithm: str = "auto"
) -> list[HostTerms]:
    over = bridge.over_field(ideal)
    basis = over.groebner_basis(bridge.order, algorithm=algorithm, context=context)
    return bridge.write_basis(basis, context)


def _localized(bridge: Bridge, basis: Ideal, context: Context | None) -> Any:
    """The host's ideal for a result that commutes with inverting the parameters."""
    terms = _basis_terms(bridge, basis, context) if bridge.parameters else bridge.write(basis)
    return bridge.host.ideal(terms)
