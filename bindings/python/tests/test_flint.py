"""python-flint, against its own Buchberger algorithm and its own arithmetic."""

from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from typing import Any

import flint
import pytest

import idealift
import idealift.flint as il
from systems import finite_system, polynomial, streams, system

NAMES = ("x", "y", "z")
ORDERS = ["lex", "deglex", "degrevlex"]
PRIMES = [
    (flint.nmod_mpoly_ctx, 2),
    (flint.nmod_mpoly_ctx, 32003),
    (flint.nmod_mpoly_ctx, 2**64 - 59),
    (flint.fmpz_mod_mpoly_ctx, 2**255 - 19),
]
x, y, z = flint.fmpq_mpoly_ctx.get(NAMES, "lex").gens()


@pytest.mark.parametrize("order", ORDERS)
def test_bases_are_flint_s_own(order: str) -> None:
    integers, rationals = (
        c.get(NAMES, order) for c in (flint.fmpz_mpoly_ctx, flint.fmpq_mpoly_ctx)
    )
    for random in streams(10, order):
        generators = flint.fmpz_mpoly_vec(system(random, integers.gens(), (1, 2**70)), integers)
        own = generators.buchberger_naive().autoreduction()
        basis = il.groebner_basis(generators)
        assert sorted(map(str, basis)) == sorted(map(str, own))
        scaled = [rationals.from_dict(f.to_dict()) / 7 for f in generators]
        monic = [rationals.from_dict(f.to_dict()) / f.leading_coefficient() for f in basis]
        assert il.groebner_basis(scaled) == monic


def remainder(f: Any, divisors: list[Any]) -> Any:
    while True:
        before = f
        for divisor in divisors:
            f %= divisor
        if f == before:
            return f


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize(("kind", "prime"), PRIMES)
def test_modular_bases_pass_buchberger_s_criterion(order: str, kind: Any, prime: int) -> None:
    context = kind.get(NAMES, ordering=order, modulus=prime)
    for random in streams(5, order, prime):
        generators = system(random, context.gens())
        basis = il.groebner_basis(generators)
        assert all(f.context() is context and f.leading_coefficient() == 1 for f in basis)
        assert not any(remainder(f, basis) for f in generators)
        for f, g in combinations(basis, 2):
            lead_f, lead_g = (context.term(exp_vec=h.monomial(0)) for h in (f, g))
            assert not remainder((lead_g * f - lead_f * g) / lead_f.gcd(lead_g), basis)
        f = polynomial(random, context.gens()) ** 2
        assert il.normal_form(generators, f) == remainder(f, basis)
        finite = finite_system(random, context.gens())
        assert il.degree(finite) == 8
        assert all(g(*map(int, point)) == 0 for point in il.points(finite) for g in finite)


def test_the_other_operations() -> None:
    curve, fat = [y - x**2, z - x**3], [x**3 * (x - 1), y, z]
    assert il.eliminate(curve, x) == [y**3 - z**2]
    assert il.eliminate(curve, ["y"]) == [x**3 - z]
    assert il.saturate(fat, x) == [z, y, x - 1]
    assert (
        il.colon(fat, [x**2]) == il.radical(fat) == il.radical_of_colon(fat, x) == [z, y, x**2 - x]
    )
    assert il.contains(curve, [y**3 - z**2, 1]) == [True, False]
    assert (il.leading_ideal(fat), il.staircase(fat, degree=1)) == ([z, y, x**4], [1, x])
    assert il.truncated_basis(curve, 2) == [x**2 - y]
    assert il.hilbert_series(curve) == (
        flint.fmpz_poly([1, 0, -3, 2]),
        flint.fmpz_poly([1, -1]) ** 3,
    )
    assert il.intersect([x], [y]) == il.components([x**2 * y]) == [x * y]
    assert il.equals(curve, il.groebner_basis(curve))
    assert (il.check_basis(curve), il.radical_contains(fat, [x**2 - x])) == (False, [True])
    pairs = [*il.cofactors(curve, y**3 - z**2), *il.basis_cofactors(curve)]
    sums = [q[0] * curve[0] + q[1] * curve[1] for q, _ in pairs]
    assert sums == [y**3 - z**2, *il.groebner_basis(curve)]
    assert il.dimension(curve) == 1
    assert il.points([2 * x - 1, y, z - 3]) == [(flint.fmpq(1, 2), 0, 3)]
    assert str(il.solve(fat, form=[1, 0, 0])[1]) == "T^2 - T"
    assert il.fiber(curve) == ([y**3 - z**2, x * z - y**2], (z,))
    assert il.groebner_basis(curve, order="degrevlex")[0].context().ordering().value == "degrevlex"
    assert il.from_ideal(il.to_ideal(curve).eliminate(1), curve) == [y**3 - z**2]
    with ThreadPoolExecutor(2) as executor:
        assert il.groebner_basis(curve, executor=executor) == il.groebner_basis(curve)
    v, u = flint.fmpz_mpoly_ctx.get(("v", "u"), "lex").gens()
    assert il.bivariate_basis([v**2 - u**3, u**2 - u], at_origin=True) == [u, v**2]
    assert il.normal_form([2 * u - 1], u) == flint.fmpq(1, 2)


def test_balls_hold_flint_s_own_roots() -> None:
    roots = il.complex_roots([x**5 - x - 1, y - x, z], bits=200)
    with flint.ctx.workprec(300):
        own = [root for root, _ in flint.fmpz_poly([-1, -1, 0, 0, 0, 1]).complex_roots()]
        assert [sum(s[0].overlaps(root) for s in roots) for root in own] == [1] * 5
    assert all(s[0].rel_accuracy_bits() >= 198 and s[2] == 0 for s in roots)
    assert il.real_roots([x**5 - x - 1, y - x, z])[0][1].overlaps(own[0].real)


def test_what_cannot_be_served_is_named() -> None:
    swapped = flint.fmpq_mpoly_ctx.get(("y", "x", "z"), "lex").gen(0)
    modular = flint.nmod_mpoly_ctx.get(NAMES, modulus=7).gen(0)
    for foreign in (swapped, modular):
        with pytest.raises(idealift.RingMismatchError):
            il.saturate([x], foreign)
        with pytest.raises(idealift.RingMismatchError):
            il.eliminate([x], foreign)
    with pytest.raises(idealift.InvalidInputError, match="91"):
        il.groebner_basis([flint.nmod_mpoly_ctx.get(NAMES, modulus=91).gen(0)])
    with pytest.raises(idealift.UnsupportedError, match="fmpz_poly"):
        il.groebner_basis([flint.fmpz_poly([1, 1])])
    with pytest.raises(idealift.UnsupportedError, match="block"):
        il.groebner_basis([x], order="block")
    with pytest.raises(idealift.InvalidInputError, match="no ring"):
        il.groebner_basis([])
