"""Rings, polynomials and their crossing."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction
from typing import Any

import pytest

import idealift
from idealift import Ideal, InvalidInputError, Ring, RingMismatchError, SizeLimitError
from systems import polynomial, streams

EXTENSIONS = [(2, "a^8+a^4+a^3+a+1"), (101, "a^3+a+1"), (0, "3*a^3-2"), (0, "a-2")]
FIELDS = [
    *((p, None) for p in (0, 2, 32003, 2**61 - 1, 2**64 - 2**32 + 1, 2**255 - 19)),
    *EXTENSIONS,
]


@pytest.mark.parametrize(("characteristic", "extension"), FIELDS)
def test_arithmetic_agrees_with_the_parser(characteristic: int, extension: str | None) -> None:
    ring = Ring("x, y, z", characteristic, extension=extension)
    scalars = (1, Fraction(2, 7), 2**70, ring.field.generator + 1 if extension else 1)
    for random in streams(4, characteristic):
        f, g = (polynomial(random, ring.gens, scalars) for _ in "fg")
        assert pickle.loads(pickle.dumps((f, Ideal([f])))) == (f, Ideal([f]))
        assert ring(f"(({f}) - ({g}))^3 * ({g}) / 3 + 1") == (f - g) ** 3 * g / 3 + 1
        assert 1 - f == -(f - 1)
        assert ring(f.to_dict()) == f == ring(str(f))
        assert hash(f) == hash(ring(str(f)))
        assert (f * g)(2, 3, 5) == ring.field(f(2, 3, 5) * g(2, 3, 5))


@pytest.mark.parametrize(("characteristic", "extension"), EXTENSIONS)
def test_elements_of_extensions(characteristic: int, extension: str) -> None:
    ring = Ring("x, y", characteristic, extension=extension)
    (x, y), a = ring.gens, ring.field.generator
    assert eval(repr(ring)) == ring != Ring("x, y", characteristic)
    assert ring(extension) == 0
    for random in streams(5, extension):
        c = polynomial(random, [a], terms=5) * a**5 or a
        assert (c * c**-1, 1 - c, ring(str(c)), x / c) == (1, -(c - 1), c, ring(f"x/({c})"))
        assert Ideal([c * x - 1, y - a]).points() == [(1 / c, a)]
    with pytest.raises(RingMismatchError):
        a * Ring("x", characteristic).gens[0]
    with pytest.raises(ZeroDivisionError):
        a / 0
    with pytest.raises(InvalidInputError, match="reducible"):
        Ring("x", characteristic, extension="a^2-1")


def test_numbers_of_every_length_cross_unchanged() -> None:
    ring = Ring("x")
    sizes = [1, 2**63 - 1, 2**63, 2**64 - 1, 2**64, 2**128 + 1, 3**20000]
    values: list[Any] = [sign * size for size in sizes for sign in (1, -1)]
    values += [Fraction(n, d) for n in values for d in (7, 2**64, 5**300)]
    lists = [[ring({(e,): value for e, value in enumerate(values)})], [ring(v) for v in values]]
    for polynomials in lists + [[ring(value)] for value in values]:
        assert list(Ideal(polynomials)) == polynomials
    assert [type(c) for c in ring("x/2 + 4/2").coefficients()] == [Fraction, int]
    assert len(ring(3**20000).latex()) == len(str(ring(3**20000))) > 9000


def test_terms_come_in_the_ring_s_order() -> None:
    for order, expected in [("lex", [(1, 0), (0, 2)]), ("grevlex", [(0, 2), (1, 0)])]:
        x, y = Ring("x, y", 7, order).gens
        assert (x - y**2).monomials() == expected
        assert dict((x - y**2).terms()) == {(1, 0): 1, (0, 2): 6}


def test_constants_are_their_coefficients() -> None:
    ring = Ring("x")
    assert ring(Decimal("0.25")) == Fraction(1, 4)
    assert {ring(3): "found"}.get(3) == "found"  # type: ignore[call-overload]
    assert ring(0) == 0
    assert (ring(0).degree(), ring(2).degree()) == (-1, 0)
    assert ring(1) != "1"


@pytest.mark.parametrize(
    ("attempt", "kind", "words"),
    [
        (lambda x: x * 0.5, TypeError, "0.5 is not exact"),
        (lambda x: x + 1j, TypeError, "complex"),
        (lambda x: x ^ 2, TypeError, r"\*\*"),
        (lambda x: x**-1, InvalidInputError, "negative"),
        (lambda x: x / x, InvalidInputError, "only a constant"),
        (lambda x: x / 7, ZeroDivisionError, "zero"),
        (lambda x: x + Fraction(1, 14), ZeroDivisionError, "modulo 7"),
        (lambda x: Ideal(x ** (2**31)), SizeLimitError, "2147483648"),
        (lambda x: x.ring({(1,): 1}), InvalidInputError, "exponents"),
        (lambda x: x.ring({(1, -1): 1}), InvalidInputError, "exponents"),
        (lambda x: x.ring("x + w"), InvalidInputError, "column 5.*'w'"),
        (lambda x: x.ring("x, y"), InvalidInputError, "2 polynomials"),
        (lambda x: Ring("x", 6), InvalidInputError, "6"),
        (lambda x: Ring(["x,y"]), InvalidInputError, "one name"),
        (lambda x: Ring("x\0y"), InvalidInputError, "NUL"),
        (lambda x: Ring("x", 0, "revlex"), InvalidInputError, "revlex"),
        (lambda x: Ideal([]), InvalidInputError, "ring must be given"),
        (lambda x: Ideal(x).groebner_basis(algorithm="f6"), InvalidInputError, "f6.*buchberger"),
        (lambda x: Ideal(x).groebner_basis(context=x), TypeError, "Context"),
        (lambda x: Ideal(x)[1], IndexError, "index 1"),
    ],
)
def test_bad_input_is_named(attempt: Any, kind: type[Exception], words: str) -> None:
    with pytest.raises(kind, match=words):
        attempt(Ring("x, y", 7).gens[0])


@pytest.mark.parametrize("other", [Ring("y, x"), Ring("x, z"), Ring("x, y", 7), Ring("x")])
def test_rings_are_never_matched_by_position(other: Ring) -> None:
    x, foreign = Ring("x, y").gens[0], other.gens[0]
    attempts: list[Any] = [
        lambda: x + foreign,
        lambda: Ideal([x, foreign]),
        lambda: Ideal(x).saturate(foreign),
        lambda: Ideal(x).normal_forms(Ideal(foreign)),
        lambda: Ideal(x).with_parameters(foreign),
    ]
    for attempt in attempts:
        with pytest.raises(RingMismatchError):
            attempt()
    assert x != foreign


def test_a_ring_carries_polynomials_over_by_name() -> None:
    assert Ring("z, y, x")(Ring("x, w, y")("x^2 + y")) == Ring("z, y, x")("x^2 + y")
    with pytest.raises(RingMismatchError, match="w is not"):
        Ring("x")(Ring("x, w")("w"))


def test_an_ideal_is_a_sequence() -> None:
    ring = Ring("x, y", 5, "lex")
    x, y = ring.gens
    ideal = Ideal([x, "y^2", 0, {(1, 1): 2}])
    assert list(ideal) == [x, y**2, 0, 2 * x * y]
    assert [ideal[-1], *ideal[1:2], *ideal[::-3], *ideal[3:1]] == [2 * x * y, y**2, 2 * x * y, x]
    assert Ideal.parse(ideal.to_text(), "lex").is_identical(ideal)
    assert eval(repr(ideal), vars(idealift)).is_identical(ideal)
    assert not list(Ideal([], ring))


def test_values_survive_pickling_with_their_certainty() -> None:
    ideal = Ideal("x^2 + y^2 - 4, 3*x*y - 1, z - x", Ring("x, y, z", 0, "block:1,2"))
    basis = ideal.groebner_basis()
    assert basis.certainty == idealift.Certainty.PROBABLE
    duplicates: list[Any] = [lambda value: pickle.loads(pickle.dumps(value)), copy.deepcopy]
    for duplicate in duplicates:
        again = duplicate(basis)
        assert again.is_identical(basis)
        assert again.is_basis
        assert again.certainty == again.hilbert_series().certainty == basis.certainty
        assert ideal.normal_forms(again).certainty <= basis.certainty
        for value in (ideal.ring, basis[0], ideal.hilbert_series(), ideal.points()):
            assert duplicate(value) == value
        roots = ideal.real_roots()
        assert (duplicate(roots), duplicate(roots).bounds) == (roots, roots.bounds)
        assert sorted(duplicate(ideal.solve()).real_roots().decimals(9)) == sorted(
            roots.decimals(9)
        )
        fiber = duplicate(ideal[:2].with_parameters("z")).groebner_basis()
        assert duplicate(fiber).element(-1) == fiber.element(-1)


def test_latex() -> None:
    ring = Ring("alpha, x12, a[1][2], speed")
    f = ring("-alpha^2*x12/3 + a[1][2]^10 - speed - 1")
    assert (
        f._repr_latex_() == r"$a_{1,2}^{10} - \frac{1}{3} \alpha^{2} x_{12} - \mathit{speed} - 1$"
    )
    f = Ring("x", extension="r^2-5")("(r - 1)*x - r/2")
    assert f.latex() == r"\left(r - 1\right) x - \frac{1}{2} r"
    ideal = Ideal("-x^2, y - 1", Ring("x, y", 7))
    assert r"-x^{2}, \\ y - 1" in str(ideal._repr_latex_())
    assert ideal.ring._repr_latex_() == r"$\mathbb{F}_{7}[x, y]$"
    assert (
        Ideal(ring("speed"))[0:1].hilbert_series()._repr_latex_() == r"$\frac{1 - t}{(1 - t)^{4}}$"
    )
    assert Ideal("(x + y + 1)^70", Ring("x, y", 32003))._repr_latex_() is None
