"""SymPy's domains of coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import QQ, QQ_I, Float, Rational, parallel_poly_from_expr
from sympy.polys.constructor import construct_domain

from .. import _numbers
from ..errors import UnsupportedError
from .rings import Ground, HostTerms, RationalFunctions, fractions_by, residues

_RATIONALS = Ground(0, _numbers.split, fractions_by(QQ.dtype))


def ground_of(domain: Any) -> Ground:
    """The library's field for an exact domain without parameters, or for its fractions."""
    if domain.is_ZZ or domain.is_QQ:
        return _RATIONALS
    if domain.is_FiniteField:
        return residues(domain.mod, domain.dtype)
    if domain.is_ZZ_I or domain.is_QQ_I:
        return _RATIONALS.extended("I", [1, 0, 1], lambda z: [z.x, z.y], lambda row: QQ_I(*row))
    if domain.is_AlgebraicField and domain.dom.is_QQ:
        minimal = domain.mod.to_list()[::-1]
        return _RATIONALS.extended(
            "a", minimal, lambda value: value.to_list()[::-1], lambda row: domain.new(row[::-1])
        )
    raise UnsupportedError(f"the domain {domain} is not served")


class SympyFunctions(RationalFunctions):
    """The fractions of a domain like ZZ[a, b] or GF(7)(a)."""

    def __init__(self, domain: Any, *, is_cleared: bool) -> None:
        self.field = domain.get_field().field
        self.names = tuple(map(str, domain.symbols))
        # Over the Gaussian numbers, only SymPy's own clearing gives its choice of a unit.
        self.is_cleared = is_cleared and not (domain.domain.is_ZZ_I or domain.domain.is_QQ_I)
        self._ring = self.field.ring.clone(domain=domain.domain.get_field())
        self._has_denominators = domain.is_FractionField

    def clear(self, values: Sequence[Any]) -> tuple[list[HostTerms], HostTerms]:
        common = self.field.ring.one
        if self._has_denominators:
            for denominator in {value.denom for value in values}:
                common = common.lcm(denominator)
            values = [value.numer * common.exquo(value.denom) for value in values]
        return [(list(f), list(f.values())) for f in values], (list(common), list(common.values()))

    def polynomial(self, terms: HostTerms) -> Any:
        return self._ring.zero.new(zip(*terms, strict=True))

    def quotient(self, numerator: Any, denominator: Any, *, are_coprime: bool) -> Any:
        # SymPy's own form: a monic denominator, or over Q coprime integers and a positive one.
        parts = [f.quo_ground(denominator.LC) for f in (numerator, denominator)]
        ground = self._ring.domain
        if ground.has_assoc_Ring:
            integers = ground.get_ring()
            common = ground.convert_from(
                integers.lcm(*(f.clear_denoms()[0] for f in parts)), integers
            )
            parts = [f.mul_ground(common).set_ring(self.field.ring) for f in parts]
        return self.field.raw_new(*parts) if are_coprime else self.field.new(*parts)


def rational_of(value: Any) -> Any:
    """The number that a float was likely written for: a short fraction, or else its decimal."""
    bits = value._prec
    exact = Rational(value)
    candidates = exact.limit_denominator(2 ** (bits // 3)), Rational(str(value))
    for candidate in candidates:
        if Float(candidate, precision=bits) == value:
            return candidate
    return exact


def is_served_as_it_is(domain: Any) -> bool:
    """Whether the domain is exact and names its field, as RR and EX do not."""
    ground = domain.domain if domain.is_Composite else domain
    return bool(ground.is_Exact and not (ground.is_EX or ground.is_EXRAW))


def exact_domain(domain: Any, values: list[Any]) -> tuple[Any, list[Any]]:
    """A field that holds some elements of an inexact domain or of EX, and those elements in it."""
    expressions = [domain.to_sympy(value) for value in values]
    expressions = [e.xreplace({f: rational_of(f) for f in e.atoms(Float)}) for e in expressions]
    found, elements = construct_domain(expressions, field=True, extension=True)
    if not found.is_EX:
        return found, elements
    # SymPy builds no domain that has both algebraic numbers and symbols.
    parts = [part for expression in expressions for part in expression.as_numer_denom()]
    polys, options = parallel_poly_from_expr(parts, extension=True)
    symbols = [symbol for gen in options.gens for symbol in gen.free_symbols]
    if options.domain.is_EX or len(set(symbols)) < len(symbols):
        listed = ", ".join(map(str, options.gens))
        raise UnsupportedError(f"the coefficients have {listed}, which may depend on one another")
    found = options.domain.get_field().frac_field(*options.gens)
    sparse = [found.field.ring.from_dict(poly.rep.to_dict(), options.domain) for poly in polys]
    elements = list(map(found.field.new, sparse[::2], sparse[1::2]))
    return found, elements
