"""SymPy's expressions, `Poly`s and sparse ring elements."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import islice
from typing import Any

from sympy import Add, Basic, Float, GroebnerBasis, I, Poly, Rational, S, Symbol, sympify
from sympy.polys import orderings, polyoptions
from sympy.polys.polyclasses import DMP
from sympy.polys.polyerrors import CoercionFailed, ComputationFailed, PolificationFailed
from sympy.polys.polytools import parallel_poly_from_expr
from sympy.polys.rings import PolyElement, PolyRing

from ..errors import RingMismatchError, UnsupportedError
from ..hilbert import HilbertSeries
from ..solutions import Roots
from . import orders
from .rings import Arguments, HostRing, HostTerms
from .sympy_domains import SympyFunctions, exact_domain, ground_of, is_served_as_it_is

_ORDERS = {
    orderings.LexOrder: "lex",
    orderings.GradedLexOrder: "grlex",
    orderings.ReversedGradedLexOrder: "grevlex",
}
_DOMAIN_OPTIONS = {"domain", "modulus", "extension", "gaussian", "field", "greedy", "composite"}
_METHODS = (None, "buchberger", "f5b")


class _Place:
    """Stands for an exponent, to see which ones a product order's function picks."""

    def __init__(self, place: int) -> None:
        self.place = place


def _blocks(order: Any, exponents: tuple[_Place, ...]) -> orders.Order:
    if type(order) in _ORDERS:
        return orders.uniform(_ORDERS[type(order)], dict.fromkeys(e.place for e in exponents))
    if type(order) is not orderings.ProductOrder:
        raise TypeError
    blocks: orders.Order = ()
    for part, pick in order.args:
        picked = tuple(pick(exponents))
        if len(set(picked)) < len(picked):
            raise TypeError
        # A variable of an earlier block decides no tie.
        blocks += orders.without(_blocks(part, picked), orders.sequence(blocks))
    return blocks


class SympyRing(HostRing):
    """Generators, a domain and an order.

    Args:
        symbols: The generators.
        domain: The caller's domain.
        order: SymPy's monomial order.
        options: SymPy's options of a `GroebnerBasis`, or None for sparse ring elements.
        exact: The domain in which the coefficients cross, which differs for floats and for EX.
    """

    def __init__(self, symbols: Any, domain: Any, order: Any, options: Any, exact: Any) -> None:
        self._symbols, self._domain, self._order = tuple(symbols), domain, order
        self._options, self._exact = options, exact
        self._field = exact.get_field() if exact.has_assoc_Field else exact
        self.names = tuple(map(str, symbols))
        self.ground = ground_of(exact.domain if exact.is_Composite else exact)
        if exact.is_Composite:
            self.functions = SympyFunctions(exact, is_cleared=not domain.is_Field)

    def order(self) -> orders.Order:
        count = len(self.names)
        try:
            blocks = _blocks(self._order, tuple(map(_Place, range(count))))
        except (TypeError, AttributeError, IndexError):
            blocks = ()
        if len(orders.sequence(blocks)) != count:
            raise UnsupportedError(
                f"the order {self._order} is not served: only lex, grlex, grevlex, and products "
                "of them that cover all generators"
            )
        return blocks

    def variables(self) -> Sequence[Any]:
        if self._options is None:
            return list(PolyRing(self._symbols, self._domain, self._order).gens)
        return self._symbols

    def terms(self, polynomial: Any) -> HostTerms:
        return list(polynomial), list(polynomial.values())

    def _elements(self, terms: list[HostTerms]) -> list[dict[Any, Any]]:
        """With coefficients in the exact field, or polynomials that stand for such."""
        return [dict(zip(monomials, values, strict=True)) for monomials, values in terms]

    def _converted(self, elements: list[dict[Any, Any]], domain: Any) -> list[dict[Any, Any]]:
        if self._exact != self._domain:

            def convert(value: Any) -> Any:
                is_fraction = hasattr(value, "as_expr")
                return domain.from_sympy(
                    value.as_expr() if is_fraction else self._field.to_sympy(value)
                )

        elif self.functions:

            def convert(value: Any) -> Any:
                if not isinstance(value, PolyElement):
                    return value if domain.is_Field else domain.convert_from(value, self._field)
                return domain.field(value) if domain.is_Field else value.set_ring(domain.ring)

        elif domain == self._field:
            return elements
        else:

            def convert(value: Any) -> Any:
                converted = domain.convert_from(value, self._field)
                if converted is None:
                    raise CoercionFailed
                return converted

        return [{monomial: convert(value) for monomial, value in f.items()} for f in elements]

    def _values(self, elements: list[dict[Any, Any]], domain: Any) -> list[Any]:
        if self._options is None:
            return list(map(PolyRing(self._symbols, domain, self._order).zero.new, elements))
        level = len(self._symbols) - 1
        return [Poly.new(DMP.from_dict(f, level, domain), *self._symbols) for f in elements]

    def polynomials(self, terms: list[HostTerms]) -> list[Any]:
        # As in sympy.reduced, a ring gives way to its field only where it must.
        elements, domain = self._elements(terms), self._domain
        try:
            converted = self._converted(elements, domain)
        except (CoercionFailed, ValueError):
            domain = domain.get_field()
            converted = self._converted(elements, domain)
        values = self._values(converted, domain)
        if self._options is None or self._options.polys:
            return values
        return [value.as_expr() for value in values]

    def _cleared(self, element: dict[Any, Any]) -> dict[Any, Any]:
        """A basis's element as SymPy scales it over a domain that is not a field."""
        if not isinstance(next(iter(element.values())), PolyElement):
            ring = self._field.get_ring()
            scale = reduce(ring.lcm, set(map(self._field.denom, element.values())), ring.one)
            scale = self._field.convert_from(scale, ring)
            return {monomial: value * scale for monomial, value in element.items()}
        lead = element[max(element, key=self._order)].LC
        if self._domain.domain.is_ZZ:
            return element if lead > 0 else {monomial: -f for monomial, f in element.items()}
        return {monomial: f.quo_ground(lead) for monomial, f in element.items()}

    def basis(self, terms: list[HostTerms]) -> Any:
        elements = self._elements(terms[::-1])
        if not self._domain.is_Field and (self.functions or self._exact == self._domain):
            elements = list(map(self._cleared, elements))
        values = self._values(self._converted(elements, self._domain), self._domain)
        return values if self._options is None else GroebnerBasis._new(values, self._options)

    def extended(self, name: str) -> HostRing:
        symbols = (*self._symbols, Symbol(name))
        return SympyRing(symbols, self._domain, orderings.lex, self._options, self._exact)

    def series(self, series: HilbertSeries) -> Any:
        t = Symbol("t")
        numerator = Add(*(c * t**e for e, c in series.numerator.items()))
        return numerator / (1 - t) ** series.variable_count

    def points(self, points: list[tuple[Any, ...]]) -> list[Any]:
        return [tuple(map(self._field.to_sympy, point)) for point in points]

    def roots(self, roots: Roots, *, is_complex: bool) -> list[Any]:
        def middle(low: Fraction, high: Fraction) -> Any:
            if low <= 0 <= high:
                return S.Zero
            return Float(Rational(*((low + high) / 2).as_integer_ratio()), precision=roots.bits)

        return [tuple(middle(*b[:2]) + I * middle(*b[2:]) for b in s) for s in roots.bounds]


@lru_cache(maxsize=64)
def _sparse_ring(ring: Any) -> SympyRing:
    return SympyRing(ring.symbols, ring.domain, ring.order, None, ring.domain)


def _arguments(ring: Any, options: Any, lists: list[list[Any]], is_basis: bool) -> Arguments:
    """`ring` has `symbols` or `gens`, and each polynomial maps monomials to coefficients."""
    domain = exact = ring.domain
    if not is_served_as_it_is(domain):
        values = [value for listed in lists for f in listed for value in f.values()]
        exact, values = exact_domain(domain, values)
        stream, is_basis = iter(values), is_basis and domain.is_Exact
        lists = [[dict(zip(f, islice(stream, len(f)), strict=True)) for f in fs] for fs in lists]
    if options is None and exact is domain:
        host = _sparse_ring(ring)
    else:
        symbols = ring.symbols if options is None else options.gens
        host = SympyRing(symbols, domain, ring.order, options, exact)
    return Arguments(host, lists[0], list(lists[1:]), lists[0] if is_basis else None)


def _dense_arguments(
    polys: list[Any], options: Any, lengths: list[int], is_basis: bool
) -> Arguments:
    if options.method not in _METHODS:
        raise ValueError(f"{options.method!r} is not a method of sympy.groebner")
    elements = (poly.rep.to_dict() for poly in polys)
    return _arguments(options, options, [list(islice(elements, n)) for n in lengths], is_basis)


def _from_expressions(values: list[Any], options: dict[str, Any]) -> tuple[list[Any], Any]:
    try:
        polys, built = parallel_poly_from_expr(values, **options)
    except PolificationFailed as error:
        raise ComputationFailed("groebner", len(values), error) from None
    return polys, built


def read_as_groebner(system: Any, others: Sequence[Any], options: dict[str, Any]) -> Arguments:
    """Exactly as `sympy.groebner` reads its arguments."""
    polyoptions.allowed_flags(options, ["polys", "method"])
    polys, built = _from_expressions(list(system), options)
    return _dense_arguments(polys, built, [len(polys)], False)


def _listed(value: Any) -> list[Any]:
    if isinstance(value, GroebnerBasis):
        return list(value.polys)
    is_one = isinstance(value, str | PolyElement | Poly) or not hasattr(value, "__iter__")
    return [value] if is_one else list(value)


def _in_sparse_ring(value: Any, ring: Any) -> Any:
    if not isinstance(value, PolyElement):
        return ring(value.as_expr() if isinstance(value, Basic) else value)
    if (value.ring.symbols, value.ring.domain) != (ring.symbols, ring.domain):
        raise RingMismatchError(f"{value} is in the {value.ring}, not in the {ring}")
    return value


def _in_generators(value: Any, gens: tuple[Any, ...], domain: Any) -> Any:
    if isinstance(value, Poly):
        if not set(value.gens) <= set(gens):
            raise RingMismatchError(f"{value} has other generators than {gens}")
        if value.domain.characteristic() != domain.characteristic():
            raise RingMismatchError(f"{value} is over {value.domain}, not over {domain}")
        return value if value.gens == gens else Poly(value.as_expr(), *gens, domain=value.domain)
    if domain.characteristic():
        return Poly(value, *gens, domain=domain)
    try:
        return Poly(value, *gens, domain=domain)
    except (CoercionFailed, ValueError):
        return Poly(value, *gens)


def read(system: Any, others: Sequence[Any], options: dict[str, Any]) -> Arguments:
    """As `sympy.groebner` reads, but a system that has a ring of its own keeps it."""
    lists = [_listed(value) for value in (system, *others)]
    values = [value for listed in lists for value in listed]
    if sparse := next((f.ring for f in values if isinstance(f, PolyElement)), None):
        if unknown := options.keys() - {"order"}:
            raise TypeError(f"ring elements bring their own ring, and take no {unknown.pop()!r}")
        lists = [[_in_sparse_ring(value, sparse) for value in listed] for listed in lists]
        if "order" in options:
            sparse = sparse.clone(order=orderings.monomial_key(options["order"]))
        return _arguments(sparse, None, lists, False)

    polyoptions.allowed_flags(options, ["polys", "method"])
    is_basis = isinstance(system, GroebnerBasis)
    if is_basis:
        options = {"order": system.order, "polys": bool(system._options.polys), **options}
    model = system if is_basis else next((f for f in lists[0] if isinstance(f, Poly)), None)
    if model is None or options.keys() & _DOMAIN_OPTIONS:
        if model is not None:
            options = {"gens": model.gens, **options}
        elif modular := next(
            (f for f in values if isinstance(f, Poly) and f.domain.characteristic()), None
        ):
            options = (
                options
                if options.keys() & _DOMAIN_OPTIONS
                else {"domain": modular.domain, **options}
            )
        polys, built = _from_expressions(values, options)
        return _dense_arguments(polys, built, list(map(len, lists)), False)

    gens = tuple(map(sympify, options.get("gens", model.gens)))
    polys = [_in_generators(value, gens, model.domain) for value in values]
    domain = reduce(lambda a, b: a.unify(b), (poly.domain for poly in polys), model.domain)
    built = polyoptions.build_options(
        (), {"polys": True, **options, "gens": gens, "domain": domain}
    )
    is_basis = is_basis and (built.gens, built.order) == (system.gens, system.order)
    polys = [poly.set_domain(domain) for poly in polys]
    return _dense_arguments(polys, built, list(map(len, lists)), is_basis)
