"""SymPy, against its own answers."""

from typing import Any

import pytest
import sympy
from sympy import GF, QQ, ZZ, Dummy, Eq, Float, I, Poly, Rational, Symbol, pi, sin, sqrt
from sympy.abc import a, b, t, x, y, z
from sympy.polys.orderings import ProductOrder, build_product_order, grevlex, grlex, ilex, lex

import idealift
import idealift.sympy as il
from systems import finite_system, polynomial, streams, system

ORDERS = [
    "lex",
    grlex,
    "grevlex",
    ProductOrder((grevlex, lambda m: m[:2]), (lex, lambda m: m[2:])),
    ProductOrder((lex, lambda m: m[1:2]), (grlex, lambda m: m[::-1])),
]
FIELDS: list[tuple[tuple[Any, ...], dict[str, Any]]] = [
    ((1,), {}),
    ((1, Rational(2, 3), 10**20), {}),
    ((1,), {"field": True}),
    ((1,), {"modulus": 2}),
    ((1,), {"modulus": 32003, "symmetric": False}),
    ((1,), {"domain": GF(2**61 - 1), "polys": True}),
    ((1,), {"modulus": 2**255 - 19}),
    ((1, I), {}),
    ((1, I / 2), {"gaussian": True}),
    ((1, sqrt(2)), {"extension": True}),
]
PARAMETERS: list[tuple[tuple[Any, ...], dict[str, Any]]] = [
    ((1, a, -b), {}),
    ((1, a / 2, b + Rational(1, 3)), {}),
    ((1, a, 1 / (2 - 4 * a)), {}),
    ((1, a, b / 3), {"domain": "QQ(b,a)"}),
    ((1, pi), {}),
]


def assert_same(*arguments: Any, **options: Any) -> None:
    ours, own = il.groebner(*arguments, **options), sympy.groebner(*arguments, **options)
    assert type(ours) is sympy.GroebnerBasis
    assert ours.exprs == own.exprs
    assert list(ours) == list(own)
    assert ours == own


@pytest.mark.parametrize("order", ORDERS, ids=str)
@pytest.mark.parametrize(("scalars", "options"), FIELDS, ids=str)
def test_bases(order: Any, scalars: Any, options: Any) -> None:
    for random in streams(3, order, options):
        assert_same(system(random, (x, y, z), scalars), x, y, z, order=order, **options)


@pytest.mark.parametrize("order", ["lex", "grevlex"])
@pytest.mark.parametrize(("scalars", "options"), PARAMETERS, ids=str)
def test_symbolic_coefficients(order: Any, scalars: Any, options: Any) -> None:
    for random in streams(3, order, scalars):
        generators = system(random, (x, y), scalars)
        assert_same(generators, x, y, order=order, **options)
        f = polynomial(random, (x, y), scalars) * x
        domain = options.get("domain", QQ.frac_field(a, b, pi))
        own = sympy.groebner(generators, x, y, order=order, domain=domain).reduce(f)[1]
        assert sympy.cancel(il.normal_form(generators, f, x, y, order=order, **options) - own) == 0


def test_symbolic_coefficients_over_other_fields() -> None:
    # SymPy's own algorithm fails or stalls over these domains.
    generators = [2 * a * x - y, 3 * y**2 + 7 * x - a]
    assert il.groebner(generators, x, y, domain=GF(7)[a]) == [a * x + 3 * y, y**2 + 2 * a]
    assert il.groebner(generators, x, y, domain=GF(7).frac_field(a)) == [
        x + 3 * y / a,
        y**2 + 2 * a,
    ]
    ours = il.groebner([sqrt(2) * a * x - 2], x, domain=QQ.algebraic_field(sqrt(2))[a])
    assert ours == [a * x - sqrt(2)]


F = [x**2 + 2 * x * y**2, x * y + 2 * y**3 - 1]
TWINS = Dummy("x"), Dummy("x"), Symbol("x", positive=True), Symbol("a b,c"), Symbol("é")


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        ((F,), {}),
        ((F, [y, x]), {}),
        ((F,), {"gens": (y, x)}),
        ((F,), {"wrt": y}),
        ((F, x, y, z), {"method": "f5b"}),
        ((F, x), {}),
        ((tuple(F),), {"polys": True, "method": "buchberger"}),
        ((sympy.Matrix(F),), {}),
        ((["x**2 - y", "x*y - 1"],), {}),
        (([Eq(x**2, y), Eq(x * y, 1)], x, y), {}),
        (([Poly(f, y, x) for f in F],), {}),
        (([Poly(f, x, y, modulus=5) for f in F],), {}),
        (([Poly(F[0]), F[1], x**7],), {"polys": False}),
        (([], x, y), {}),
        (([0], x, y), {}),
        (([0, x, x, 0], x, y), {"modulus": 3}),
        (([3], x), {}),
        (([x, x + 1],), {}),
        (([-6 * x + 4],), {}),
        (([-6 * a * x + 4 * a**2 - 2 * a], x), {}),
        (([a], x), {}),
        (([sin(x) ** 2 + y, sin(x) * y - 1],), {}),
        (([x * sin(t) - 1, y - x], x, y), {}),
        (([x**2 - y / 3], x, y), {"domain": "EX"}),
        (([sum(TWINS), TWINS[0] * TWINS[1] - TWINS[3] ** 2], *TWINS), {}),
        (([x**2 - sqrt(2) * y, x * y - sqrt(3)], x, y), {}),
        (([x**2 - sqrt(2) * y, x * y - sqrt(3)],), {"extension": [sqrt(2), sqrt(3)]}),
        (([x**2 - y, x * y - 2 ** Rational(1, 3) / 3],), {"extension": True}),
        (([x**2 - sqrt(2) * a, a * y - x], x, y), {}),
        (([x**2 - I * a, 2 * I * a * y - x], x, y), {}),
        (([x**2 - I * a / 3, 2 * I * a * y - x], x, y), {}),
        (([x**2 - I / a, (a + I) * y - x], x, y), {}),
        (([2.0 * I * x - 1, y - x],), {}),
        (([0.5 * x - 1, y**2 - 0.25 * x],), {}),
        (([0.5 * x - 1, y**2 - 0.25 * x],), {"domain": QQ}),
        ((F,), {"order": build_product_order((("lex", y), ("grlex", x)), [x, y])}),
    ],
    ids=str,
)
def test_what_users_write(arguments: Any, options: Any) -> None:
    if isinstance(options.get("order"), ProductOrder):
        # SymPy cannot hash such an order, and so computes nothing under it.
        assert il.groebner(*arguments, **options).exprs == sympy.groebner(F, y, x).exprs
    else:
        assert_same(*arguments, **options)


def test_floats_are_read_as_the_numbers_that_were_meant() -> None:
    # In floating point 0.1 * 3 is not 0.3, and these two lines would be parallel.
    assert il.groebner([x + 0.1 * y - 1, 3 * x + 0.3 * y - 3]).exprs == [1.0 * x + 0.1 * y - 1.0]
    assert il.points([x - 1 / 3, y - 1.25e-30]) == [(Rational(1, 3), Rational(125, 10**32))]
    assert il.groebner([Float("0.1", 40) * x - 1]).exprs[0].coeff(x, 0) == Float(-10, 40)
    ours = il.groebner([0.5 * a * x - 1, y - x], x, y)
    assert ours.domain == sympy.RR[a]
    assert [f.subs({a: 2, x: 1, y: 1}) for f in ours] == [0, 0]


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        (([],), {}),
        (([1, 2],), {}),
        (([1 / x + y], x, y), {}),
        ((F,), {"method": "f6"}),
        ((F,), {"order": "best"}),
        ((F,), {"frac": True}),
        (([x / 2],), {"domain": ZZ}),
    ],
    ids=str,
)
def test_what_sympy_refuses_is_refused_in_the_same_way(arguments: Any, options: Any) -> None:
    with pytest.raises(Exception) as own:
        sympy.groebner(*arguments, **options)
    with pytest.raises(own.type):
        il.groebner(*arguments, **options)


@pytest.mark.parametrize(
    ("generators", "options", "words"),
    [
        (F, {"order": ilex}, "ilex"),
        (F, {"order": lambda m: (sum(m), m)}, "order"),
        (F, {"order": ProductOrder((lex, lambda m: (m[0] + m[1],)), (lex, lambda m: m))}, "order"),
        (F, {"order": ProductOrder((lex, lambda m: m[:1]))}, "cover all"),
        (F, {"modulus": 6}, "6"),
        ([sqrt(a) * x - a], {}, "sqrt"),
    ],
    ids=str,
)
def test_what_cannot_be_served_is_named(generators: Any, options: Any, words: str) -> None:
    with pytest.raises(idealift.IdealiftError, match=words):
        il.groebner(generators, x, y, **options)


@pytest.mark.parametrize(
    "options", [{}, {"modulus": 101}, {"order": "grevlex", "domain": QQ}], ids=str
)
def test_operations_against_eliminations_by_sympy(options: Any) -> None:
    def without(variable: Any, generators: list[Any]) -> Any:
        others = [v for v in (x, y, z) if v != variable]
        basis = sympy.groebner(generators, variable, *others, **{**options, "order": "lex"})
        return sympy.groebner([f for f in basis if not f.has(variable)], x, y, z, **options)

    for random in streams(3, options):
        f, g, h = (polynomial(random, (x, y, z), terms=2) for _ in range(3))
        assert il.eliminate([f, g], y, x, y, z, **options) == without(y, [f, g])
        assert il.saturate([f * h, g], h, x, y, z, **options) == without(t, [f * h, g, 1 - t * h])
        own = sympy.groebner([f, g], x, y, z, **options)
        assert il.normal_forms(own, [h**2, 0]) == [own.reduce(h**2)[1], 0]
        assert il.contains(own, [h, f * h + g]) == [own.contains(h), True]


def test_the_other_operations() -> None:
    fat = [x**3 * (x - 1), 2 * y - 1]
    assert (
        il.colon(fat, x**2)
        == il.radical(fat)
        == il.radical_of_colon(fat, x)
        == [x**2 - x, 2 * y - 1]
    )
    assert (il.leading_ideal(fat), il.staircase(fat)) == ([x**4, y], [1, x, x**2, x**3])
    assert il.truncated_basis([x * y, x**2 + y**2], 2, order="grevlex") == [x * y, x**2 + y**2]
    assert (il.dimension(fat, x, y, z), il.degree(fat), il.dimension([1], x)) == (1, 4, -1)
    assert il.hilbert_series([x * y]) == (1 - t**2) / (1 - t) ** 2
    assert il.points(fat) == sympy.solve_poly_system(fat)
    assert set(il.points([x**2 - 2, y - x], extension=sqrt(2))) == {
        (r, r) for r in (sqrt(2), -sqrt(2))
    }
    assert il.points([x**2 + 1, y - x, x - I], x, y) == [(I, I)]
    assert il.solve(fat, form=[1, 0])[1] == Symbol("T") ** 2 - Symbol("T")
    assert il.fiber([x * y - 1, y**2 - z], parameters=[z]) == ([y**2 - z, x * z - y], (z,))
    assert il.intersect([x, y], [x - 1, y]) == il.components([x**3 - x**2, y]) == [x**2 - x, y]
    assert (il.equals(fat, il.groebner(fat)), il.check_basis(F)) == (True, False)
    assert il.radical_contains(fat, [x**2 - x, x]) == [True, False]
    assert il.cofactors([2 * x - 1], [x]) == [([Rational(1, 2)], Rational(1, 2))]
    assert all(sympy.expand(q[0] * F[0] + q[1] * F[1]) == f for q, f in il.basis_cofactors(F))
    assert il.bivariate_basis(fat) == sympy.groebner(fat)
    assert il.from_ideal(il.to_ideal(fat).radical(), fat) == [y - Rational(1, 2), x**2 - x]


def test_the_other_operations_with_parameters() -> None:
    lines = [x**2 * (a * x - 1), y - x]
    assert il.saturate(lines, x, x, y) == [a * x - 1, a * y - 1]
    assert il.colon(lines, x / a, x, y) == [x - y, y**2 - y / a]
    assert il.eliminate(lines, x, x, y) == [a * y**3 - y**2]
    assert (il.leading_ideal(lines, x, y), il.staircase(lines, x, y)) == ([x, y**3], [1, y, y**2])
    assert il.contains(lines, [y**2 * (x - 1 / a), a], x, y) == [True, False]
    assert il.degree(lines, x, y) == 3
    exceptional = il.exceptional_polynomial([a * x / (a - 1), x**2 - x], x)
    assert exceptional.subs(a, 0) == exceptional.subs(a, 1) == 0 != exceptional
    with pytest.raises(idealift.UnsupportedError, match="rational functions, here in a"):
        il.points(lines, x, y)


def test_roots_are_sympy_s_own() -> None:
    for random in streams(3):
        generators = finite_system(random, (x, y))
        eliminant = Poly(sympy.groebner(generators, x, y).exprs[-1]).sqf_part()
        roots = il.complex_roots(generators, x, y, bits=100)
        for own in eliminant.nroots(40, maxsteps=200):
            assert min(abs(root[1] - own) for root in roots) < 1e-25
        assert all(abs(f.subs({x: u, y: v}).expand()) < 1e-25 for u, v in roots for f in generators)
        assert len(il.real_roots(generators)) == sum(u.is_real and v.is_real for u, v in roots)


def test_polys_and_ring_elements_keep_their_rings() -> None:
    polys = [Poly(f, y, x, modulus=7) for f in (x**2 - x, x * y - x, y**9 - y)]
    assert il.saturate(polys, x).polys == [Poly(f, y, x, modulus=7) for f in (y - 1, x - 1)]
    assert il.normal_form(polys, Poly(8 * x**2, x, modulus=7)) == Poly(x, y, x, modulus=7)
    for foreign in (Poly(z), Poly(x, modulus=5), Poly(x)):
        with pytest.raises(idealift.RingMismatchError):
            il.saturate(polys, foreign)
    for domain in (ZZ, QQ, GF(7), QQ[a], ZZ.frac_field(a)):
        ring, *gens = sympy.ring("x, y, z", domain, grevlex)
        for random in streams(2, domain):
            generators = system(random, gens, (1, domain(a)) if domain.is_Composite else (1,))
            own = sympy.polys.groebnertools.groebner([f for f in generators if f], ring)
            assert il.groebner_basis(generators) == own
        with pytest.raises(idealift.RingMismatchError):
            il.colon(gens, sympy.ring("y, x, z", domain)[1])
