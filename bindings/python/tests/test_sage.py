"""SageMath, against its own answers."""

import os
import pickle
import signal
import threading
from typing import Any

import passagemath_singular as sage
import pytest
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal

import idealift
import idealift.sage as il
from systems import endless, finite_system, polynomial, streams, system

GF, QQ, ZZ, PolynomialRing, TermOrder = (
    sage.GF,
    sage.QQ,
    sage.ZZ,
    sage.PolynomialRing,
    sage.TermOrder,
)
ORDERS = [
    "lex",
    "invlex",
    "deglex",
    "degrevlex",
    "degneglex",
    TermOrder("wdegrevlex", (2, 1, 3)),
    "degrevlex(1),degrevlex(2)",
    TermOrder("invlex", 2) + TermOrder("wdegrevlex", (2,)),
]
FIELDS = [QQ, GF(2), GF(32003), sage.Zmod(7), GF(2**31 - 1), GF(2**255 - 19)]
A = QQ["a"].gen()
EXTENSIONS = [
    GF(2**8, "a"),
    GF(2**40, "a"),
    GF(101**3, "a"),
    sage.QuadraticField(5),
    sage.NumberField(3 * A**3 - 2, "c"),
]
FUNCTION_FIELDS = [
    QQ["a"].fraction_field(),
    QQ["a, b"].fraction_field(),
    GF(101)["a"].fraction_field(),
]


def scalars_of(field: Any) -> list[Any]:
    return [field(1), field(2**70) / 3, *field.gens()]


def copy_of(ideal: Any) -> Any:
    """It has no basis yet."""
    return ideal.ring().ideal(list(ideal.gens()))


def assert_same(ours: Any, own: Any) -> None:
    assert ours.ring() is own.ring()
    assert list(ours.gens()) == list(ours.groebner_basis()) == list(copy_of(own).groebner_basis())


@pytest.mark.parametrize("order", ORDERS, ids=str)
@pytest.mark.parametrize("field", [*FIELDS, EXTENSIONS[0]], ids=str)
def test_bases(order: Any, field: Any) -> None:
    ring = PolynomialRing(field, 3, "x, y, z", order=order)
    for random in streams(3, order, field):
        generators = system(random, ring.gens(), scalars_of(field))
        ours, own = il.groebner_basis(generators), ring.ideal(generators).groebner_basis()
        assert (list(ours), type(ours), ours.ring()) == (list(own), type(own), ring)


@pytest.mark.parametrize("order", ["lex", "degrevlex", "invlex"])
@pytest.mark.parametrize("field", [QQ, GF(3), GF(32003), *EXTENSIONS, *FUNCTION_FIELDS], ids=str)
def test_operations(order: Any, field: Any) -> None:
    ring = PolynomialRing(field, "x, y, z", order=order)
    scalars = [1, *field.gens(), 1 / (field.gen() + 1)]
    for random in streams(3, order, field):
        f, g, h = (polynomial(random, ring.gens(), scalars, terms=2) for _ in range(3))
        ideal, variable = ring.ideal(f * h, g), random.choice(ring.gens())
        own = copy_of(ideal)
        assert_same(il.saturate(ideal, h), own.saturation(h)[0])
        assert_same(il.colon(ideal, ring.ideal(h, variable)), own.quotient(ring.ideal(h, variable)))
        assert_same(il.eliminate(ideal, variable), own.elimination_ideal([variable]))
        assert_same(il.leading_ideal(ideal), ring.ideal([b.lm() for b in own.groebner_basis()]))
        assert_same(il.intersect(ideal, f + g), own.intersection(ring.ideal(f + g)))
        assert (il.equals(ideal, [f * h + g, g]), il.equals(ideal, [f, g])) == (True, f in own)
        assert il.dimension(ideal) == own.dimension()
        assert il.contains(ideal, [f, f * h + g]) == [f in own, True]
        assert list(il.groebner_basis(ideal)) == list(own.groebner_basis())
        assert il.normal_forms(ideal, [f**2, 0]) == [(f**2).reduce(own.groebner_basis()), 0]


@pytest.mark.parametrize("field", [QQ, GF(7), GF(32003), EXTENSIONS[0], EXTENSIONS[3]], ids=str)
def test_finitely_many_solutions(field: Any) -> None:
    ring = PolynomialRing(field, "x, y, z", order="invlex")
    x, y, z = ring.gens()
    for random in streams(2, field):
        f, g, h = finite_system(random, ring.gens(), [1, field.gen()])
        ideal = ring.ideal([(f - f(1, 2, 3)) ** 2, g - g(1, 2, 3), h - h(1, 2, 3)])
        own = copy_of(ideal)
        assert_same(il.radical(ideal), own.radical())
        assert_same(il.radical_of_colon(ideal, x - 1), own.quotient(ring.ideal(x - 1)).radical())
        assert il.staircase(ideal) == sorted(own.normal_basis())
        assert il.degree(ideal) == own.vector_space_dimension()
        points, own_points = il.points(ideal), own.variety()
        assert len(points) == len(own_points)
        assert all(point in own_points for point in points)
        assert {x: 1, y: 2, z: 3} in points


@pytest.mark.parametrize("field", [QQ, GF(32003), EXTENSIONS[3], FUNCTION_FIELDS[0]], ids=str)
def test_radicals_components_and_cofactors(field: Any) -> None:
    ring = PolynomialRing(field, "x, y, z", order="degneglex")
    for random in streams(3, field):
        f, g, h = (polynomial(random, ring.gens(), [1, field.gen()], terms=2) for _ in range(3))
        ideal = ring.ideal(f**2 * h, g * h)
        radical = copy_of(ideal).radical()
        assert_same(il.radical(ideal), radical)
        assert il.radical_contains(ideal, [f * h, h]) == [True, h in radical]
        if field in FUNCTION_FIELDS:
            continue
        for dimension in (1, 2):
            primes = [p for p in radical.minimal_associated_primes() if p.dimension() == dimension]
            assert_same(
                il.components(ideal, dimension=dimension), ring.ideal(1).intersection(*primes)
            )
        ((cofactors, remainder),) = il.cofactors(ideal, g**3 * f)
        assert remainder == ideal.reduce(g**3 * f)
        pairs = [(cofactors, g**3 * f - remainder), *il.basis_cofactors(ideal)]
        assert all(q[0] * ideal.gen(0) + q[1] * ideal.gen(1) == b for q, b in pairs)
        assert [b for _, b in pairs[:0:-1]] == list(ideal.groebner_basis())
        assert il.check_basis(ideal) == ideal.basis_is_groebner()


def test_sage_uses_the_basis_that_it_is_handed(monkeypatch: Any) -> None:
    ring = PolynomialRing(QQ, "x, y", order="lex")
    x, y = ring.gens()
    ideal = ring.ideal(x**2 + y**2 - 5, x * y - 2)
    basis, saturated = il.groebner_basis(ideal), il.saturate(ideal, x - 1)
    computed, compute = [], MPolynomialIdeal._groebner_basis_libsingular

    def spy(self: Any, *arguments: Any, **options: Any) -> Any:
        computed.append(set(self.gens()))
        return compute(self, *arguments, **options)

    monkeypatch.setattr(MPolynomialIdeal, "_groebner_basis_libsingular", spy)
    assert ideal.groebner_basis() is basis
    assert (ideal.dimension(), ideal.reduce(x * y), saturated.vector_space_dimension()) == (0, 2, 3)
    assert not computed
    assert len(ideal.variety()) == 4
    assert set(ideal.gens()) not in computed
    assert pickle.loads(pickle.dumps(ideal)).groebner_basis() == basis
    il.groebner_basis(other := copy_of(ideal), order="degrevlex")
    assert not other.groebner_basis.is_in_cache()


def test_the_other_operations() -> None:
    ring = PolynomialRing(QQ, "x, y, z")
    x, y, z = ring.gens()
    for ideal in (ring.ideal(0), ring.ideal(1), ring.ideal([])):
        assert il.groebner_basis(copy_of(ideal)) == ideal.groebner_basis()
    cone = ring.ideal(x * y - z**2, x**2 - y * z)
    assert il.hilbert_series(cone) == copy_of(cone).hilbert_series()
    assert il.truncated_basis(cone, sage.Integer(2)) == sorted(cone.gens())
    assert il.fiber([x * y - 1, y**2 - z], parameters=z) == ([x * z - y, y**2 - z], (z,))
    assert str(il.solve([x**2 - 2, y, z], form=[1, 0, 0])[1]) == "T^2 - 2"
    assert il.from_ideal(il.to_ideal(cone), cone) == list(cone.gens())
    v, u = PolynomialRing(QQ, "v, u", order="lex").gens()
    assert il.bivariate_basis([v**2 - u**3, u**2 - u], at_origin=True).gens() == [v**2, u]
    field = ZZ["a, b"].fraction_field()
    (a, b), (w,) = field.gens(), PolynomialRing(field, 1, "w").gens()
    assert il.groebner_basis([2 * a * w - b / 3]) == [w - b / (6 * a)]
    assert il.exceptional_polynomial([a * w, w**2 - w]) == a
    field = EXTENSIONS[3]["t"].fraction_field()
    r, t, (w,) = EXTENSIONS[3].gen(), field.gen(), PolynomialRing(field, 1, "w").gens()
    assert il.groebner_basis([(t**2 - 5) * w - (t + r) / t]) == [w - 1 / (t * (t - r))]
    assert idealift.Ring("x", sage.Integer(7))(QQ(1) / 2) == 4


def test_roots_are_intervals_around_sage_s_own() -> None:
    ring = PolynomialRing(QQ, "x, y")
    for random in streams(3):
        ideal = ring.ideal(finite_system(random, ring.gens()))
        for kind, exact in [
            (sage.RealIntervalField, sage.AA),
            (sage.ComplexIntervalField, sage.QQbar),
        ]:
            roots, own = il.roots(ideal, kind(100)), ideal.variety(exact)
            assert len(roots) == len(own)
            for solution in own:
                holds = [
                    all(r[v].overlaps(kind(100)(solution[v])) for v in ring.gens()) for r in roots
                ]
                assert sum(holds) == 1
            assert all(
                c.parent() is kind(100) and c.diameter() < 2**-95 for r in roots for c in r.values()
            )
    x, y = ring.gens()
    assert il.roots([x**2 - 2, y])[0][x].parent() is sage.RIF
    assert il.roots([x**2 + 2, y], sage.CBF)[0][x].parent() is sage.CBF


def test_local_fields() -> None:
    laurent = sage.LaurentSeriesRing(GF(5), "t")
    functions = GF(5)["t"].fraction_field()
    for exact, local, pi in [(QQ, sage.Qp(5, 20), QQ(5)), (functions, laurent, functions.gen())]:
        x, y = PolynomialRing(exact, "x, y").gens()
        ideal = sage.ideal(x**2 + y**2 - pi, 2 * x * y + x - 1 / pi)
        ring = ideal.ring().change_ring(local)

        def approximate(f: Any, ring: Any = ring) -> Any:
            field = ring.base_ring()
            terms = {m: field(c.numerator()) / field(c.denominator()) for m, c in f.dict().items()}
            return ring({m: c.add_bigoh(18) for m, c in terms.items()})

        basis = il.groebner_basis([approximate(f) for f in ideal.gens()])
        lex = ideal.change_ring(ideal.ring().change_ring(order="lex"))
        for ours, own in [(basis, ideal), (il.change_order(basis, "lex"), lex)]:
            assert list(ours) == [approximate(f, ours.ring()) for f in own.groebner_basis()]
            assert all(c.precision_absolute() > 8 for f in ours for c in f.coefficients())


@pytest.mark.parametrize(
    ("ring", "words"),
    [
        (ZZ["x, y"], "Integer Ring.*change_ring"),
        (sage.RR["x, y"], "Real Field"),
        (sage.QQbar["x, y"], "Algebraic Field"),
        (sage.Zmod(6)["x, y"], "modulo 6"),
        (QQ["a"]["x, y"], "Univariate Polynomial Ring in a"),
        (EXTENSIONS[3].extension(A**2 - 3, "s")["x, y"], "over its base field"),
        (QQ["x"], "not a multivariate"),
        (QQ["x, y"].quotient(QQ["x, y"].gen(1) ** 2), "Quotient"),
        (PolynomialRing(QQ, "x, y", order="negdegrevlex"), "not global"),
        (PolynomialRing(QQ, "x, y", order=TermOrder("wdeglex", (1, 2))), "Weighted degree lex"),
        (PolynomialRing(QQ, "x, y", order=TermOrder("M(1,3,1,0)")), "Matrix"),
    ],
    ids=str,
)
def test_what_cannot_be_served_is_named(ring: Any, words: str) -> None:
    with pytest.raises(idealift.UnsupportedError, match=words):
        il.groebner_basis([ring.gen()])


def test_rings_are_never_matched_by_position() -> None:
    x, y = QQ["x, y"].gens()
    assert il.saturate([x * y], QQ["y, x"].gen(0)).gens() == [x]
    assert il.eliminate([x - 1, y - 2], QQ["y, x"].gen(0)).gens() == [x - 1]
    for foreign in (QQ["u, v"].gen(0), GF(7)["x, y"].gen(0)):
        for attempt in (il.saturate, il.eliminate, lambda fs, g: il.groebner_basis([*fs, g])):
            with pytest.raises(idealift.RingMismatchError):
                attempt([x * y], foreign)


def test_ctrl_c_through_sage_s_own_handler() -> None:
    from cysignals.signals import init_cysignals

    init_cysignals()
    ring = PolynomialRing(GF(32003), endless().ring.variables)
    generators = il.from_ideal(endless(), ring.gens())
    with pytest.raises(KeyboardInterrupt), idealift.Context(time_limit=60):
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        il.groebner_basis(generators)
    assert il.groebner_basis(ring.gens()) == ring.ideal(ring.gens()).groebner_basis()
