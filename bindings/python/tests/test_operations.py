"""Each operation of the package itself, on cases whose answers are known."""

import doctest
import importlib
import pickle
import pkgutil
import re
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest

import idealift
from idealift import (
    Approximation,
    Certainty,
    Context,
    Equations,
    Ideal,
    PadicIdeal,
    PrecisionError,
    PreconditionError,
    Problem,
    Ring,
)

RING = Ring("x, y, z")
x, y, z = RING.gens


def test_bases_and_what_is_read_from_them() -> None:
    curve = Ideal([y - x**2, z - x**3])
    basis = curve.groebner_basis()
    assert list(basis) == [y**2 - x * z, x * y - z, x**2 - y]
    assert (basis.is_basis, curve.is_basis, curve.assume_basis().is_basis) == (True, False, True)
    assert curve.groebner_basis("lex", algorithm="buchberger")[0] == y**3 - z**2
    assert [str(f) for f in curve.eliminate(1)] == ["y^3-z^2"]
    assert list(curve.truncated_basis(2)) == [x**2 - y]
    assert list(curve.normal_forms([x**3, 0])) == [z, 0]
    assert curve.normal_form("x^4") == x * z
    assert curve.contains([y**3 - z**2, x]) == [True, False]
    assert y**3 - z**2 in curve
    assert curve == basis <= Ideal([x, y, z]) != curve
    assert list(curve.leading_ideal()) == [y**2, x * y, x**2]
    assert list(curve.staircase(1)) == [1, z, y, x]
    series = curve.hilbert_series()
    assert (series.numerator, curve.dimension(), curve.degree()) == ({0: 1, 2: -3, 3: 2}, 1, 3)
    assert [series.coefficient(degree) for degree in range(4)] == [1, 3, 3, 3]
    with pytest.raises(PreconditionError):
        curve.staircase()


def test_a_degree_beyond_64_bits() -> None:
    assert Ideal([v ** (2**30) for v in RING.gens]).degree() == 2**90


def test_saturations_and_radicals() -> None:
    fat = Ideal([x**3 * (x - 1) ** 2, y, z])
    assert list(fat.saturate(x)) == [z, y, (x - 1) ** 2]
    assert list(fat.colon("x")) == [z, y, x**2 * (x - 1) ** 2]
    assert list(fat.radical()) == list(fat.radical_of_colon([x], "lex")) == [z, y, x * (x - 1)]


def test_arithmetic_and_components() -> None:
    plane, line = Ideal(x**2), Ideal([y, z])
    both = plane & line
    assert (list(plane + line), list(plane * line)) == ([x**2, y, z], [x**2 * y, x**2 * z])
    assert both.equals(plane * line)
    assert [list(both.components(d)) for d in (None, 1, 0)] == [[x], [z, y], [1]]
    assert both.radical_contains([x * y, x]) == [True, False]
    assert [str(f) for f in Ideal([x - y**2, z - y**3]).eliminate(y, "lex")] == ["x^3-z^2"]


def test_cofactors() -> None:
    ideal, f = Ideal([x * y - 1, 0, y**2 - z / 3]), x**2 * y**3 + x

    def combined(cofactors: Any) -> Any:
        return sum(q * g for q, g in zip(cofactors, ideal, strict=True))

    ((cofactors, remainder),) = found = ideal.cofactors(f)
    assert (combined(cofactors) + remainder, remainder) == (f, ideal.normal_form(f))
    assert found.certainty == Certainty.PROVED
    pairs, basis = ideal.basis_cofactors("lex"), ideal.groebner_basis("lex")
    assert [combined(q) for q, _ in pairs] == [pair.element for pair in pairs] == list(basis)
    assert (ideal.assume_basis().check_basis(), Ideal(list(basis)).check_basis()) == (False, True)


def test_solutions() -> None:
    ideal = Ideal([(x**2 - 2) * (x**2 + 1) * (3 * x - 1) ** 2, y - x, z])
    assert ideal.points() == [(Fraction(1, 3), Fraction(1, 3), 0)]
    solved = ideal.solve([1, 0, 0])
    assert (solved.solution_count, solved.degree, solved.form) == (5, 6, (1, 0, 0))
    assert solved.equations[1] == solved.equations.ring("(T^2 - 2)*(T^2 + 1)*(T - 1/3)")
    for roots in (ideal.real_roots(), solved.real_roots()):
        assert sorted(root[0] for root in roots) == pytest.approx([-(2**0.5), 1 / 3, 2**0.5])  # type: ignore[type-var]
    for roots in (ideal.complex_roots(), solved.complex_roots()):
        assert roots.real_count == 3
        assert sorted(complex(root[1]).imag for root in roots[3:]) == pytest.approx([-1, 1])
    fine = ideal.real_roots().refine(300)
    low, high, *imaginary = max(fine.bounds)[0]
    assert low**2 < 2 < high**2
    assert high - low < Fraction(1, 2**299)
    assert imaginary == [0, 0]
    assert ("1.4142135623730950488", "1.4142135623730950488", "0") in fine.decimals(20)
    assert Ideal([1], RING).points() == Ideal([1], RING).complex_roots() == []


def test_parameters() -> None:
    ideal = Ideal([x**2 + y**2 - 1, y - z * x])
    over = ideal.with_parameters(z)
    basis = over.groebner_basis("lex")
    assert list(basis) == list(ideal.fiber([z], "lex")) == [y**2 * (z**2 + 1) - z**2, x * z - y]
    assert basis.element(1) == {x: (1, 1), y: (-1, z)}
    assert ideal.fiber().parameters == ("z",)
    assert list(ideal.fiber("z", eliminant=True)) == list(over.eliminate(1)) == [basis[0]]
    assert over.normal_forms([x**2]) == [(1, z**2 + 1)]
    assert list(over.leading_ideal("lex")) == [y**2, x]
    assert (over.hilbert_series().degree, over.hilbert_series().variable_count) == (2, 2)
    assert over.exceptional_polynomial("lex")(1, 1, 0) == 0
    lines = Ideal(x**2 * (z * x - y)).with_parameters("z")
    assert (list(lines.saturate(x)), list(lines.colon(x))) == ([x * z - y], [x * (x * z - y)])


def test_bivariate_bases() -> None:
    ideal = Ideal("y^2 - x^3, x*(x - 1)", Ring("y, x"))
    assert ideal.bivariate_basis(algorithm="newton").is_identical(ideal.groebner_basis("lex"))
    assert [str(f) for f in ideal.bivariate_basis(at_origin=True)] == ["x", "y^2"]


def test_equations() -> None:
    equations = pickle.loads(pickle.dumps(Equations("x/z = 1, y = 2", RING)))
    assert list(equations.cleared("z")) == [x - z, y - 2]
    assert (list(equations.denominators()), list(equations.divisors())) == ([z, 1], [z])
    assert Equations("x\n0\n(x^2 - 1)/(x - 1) = 0").saturated().points() == [(-1,)]


def test_local_fields() -> None:
    ring = Ring("x, y")
    exact = Ideal("x^2 + y^2 - 3, 2*x*y - 1", ring)
    basis = PadicIdeal(exact.groebner_basis(), prime=5, precision=20).change_order("lex")
    assert basis.report == idealift.PadicReport(4, 0, 0, True)
    assert (basis.precision, len(basis), basis.ring.order) == (20, 2, "lex")
    for terms, f in zip(basis.terms(), exact.groebner_basis("lex"), strict=True):
        for monomial, (unit, valuation, _) in terms.items():
            assert (
                Fraction(unit * 5**valuation - f.to_dict().get(monomial, 0)).numerator % 5**20 == 0
            )
    again = pickle.loads(pickle.dumps(basis))
    assert (str(again), again.report) == (str(basis), basis.report)

    series = PadicIdeal("x + (t^-1 + 2*t + O(t^9))", Ring("x", 3), prime=3, parameter="t")
    assert series.terms() == [{(1,): Approximation((1,)), (0,): Approximation((1, 0, 2), -1, 9)}]
    assert str(PadicIdeal(series.terms(), series.ring, prime=3, parameter="t")) == str(series)

    vague = PadicIdeal("x^2 + y^2, x^2 + 9*y^2 + x", ring, prime=2, precision=2)
    with pytest.raises(PrecisionError) as caught:
        vague.groebner_basis()
    needed = pickle.loads(pickle.dumps(caught.value)).needed_precision
    assert needed is None or needed > 2


def test_each_problem_gives_what_its_operation_does() -> None:
    ideal = Ideal([x**2 * (x - 2), y**2 - x, z - 3 * y])
    curve = ideal[:2]
    pairs = [
        (Problem.groebner_basis(ideal, "lex"), ideal.groebner_basis("lex")),
        (Problem.eliminate(ideal, 1), ideal.eliminate(1)),
        (Problem.normal_forms(ideal, x**5), ideal.normal_forms(x**5)),
        (Problem.saturate(ideal, x), ideal.saturate(x)),
        (Problem.colon(ideal, x), ideal.colon(x)),
        (Problem.radical_of_colon(ideal, x), ideal.radical_of_colon(x)),
        (Problem.radical(ideal), ideal.radical()),
        (Problem.intersect(ideal, y), ideal & y),
        (Problem.components(curve, 1), curve.components(1)),
        (Problem.solve(ideal, [0, 1, 0]), ideal.solve([0, 1, 0]).equations),
        (Problem.fiber(curve, z), curve.fiber(z).cleared),
    ]
    for problem, expected in pairs:
        assert pickle.loads(pickle.dumps(problem)).run().is_identical(expected), problem
        assert idealift.lift(problem).is_identical(expected), problem


def test_traces() -> None:
    ring = Ring("x, y", 101)
    first, second = (Ideal(f"x^2 - {c}*y, x*y - 1", ring) for c in (2, 3))
    trace = Problem.groebner_basis(first).learn()
    replayed = Problem.groebner_basis(second).apply(trace, verify=False)
    assert replayed.is_identical(second.groebner_basis())
    assert replayed.certainty == Certainty.UNVERIFIED
    assert second.groebner_basis(context=Context(certify=True)).certainty == Certainty.PROVED
    with pytest.raises(TypeError, match="pickle the problem"):
        pickle.dumps(trace)


def test_the_examples_in_docstrings() -> None:
    attempted = 0
    for name in ["", *(f".{module.name}" for module in pkgutil.iter_modules(idealift.__path__))]:
        if name != ".sage":
            module = importlib.import_module(f"idealift{name}")
            result = doctest.testmod(module, extraglobs={"Ring": Ring, "Ideal": Ideal})
            assert not result.failed, name
            attempted += result.attempted
    assert attempted > 10


def test_the_examples_of_the_manual() -> None:
    page = Path(__file__).parents[3] / "docs" / "python.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted > 10
    assert not result.failed


# Each does what another function does, or tells what Python already knows.
NOT_NEEDED = """
    context_copy_message context_get_seed status_name text_size text_copy ring_variable_count
    ideal_variable_count hilbert_export_degree hilbert_export_terms points_variable_count
    parametrization_variable_count points_export_coordinates fiber_element_count padic_get_ring
    ring_new ring_new_big ring_extend ring_characteristic ring_field_degree ideal_import_big_terms
    ideal_export_big_terms points_export_big_coordinates padic_prime
    padic_variable_count image_prime version_number points_field_degree
"""


def test_the_package_reaches_every_function_of_the_header() -> None:
    files = [f for f in Path(idealift.__file__).parent.glob("*.py") if f.stem != "_declarations"]
    source = "".join(file.read_text("utf-8") for file in files)
    used = set(re.findall(r"lib\.idealift_(\w+)", source))
    used |= {f"problem_new_{name}" for name in re.findall(r'cls\(\s*"(\w+)"', source)}
    declared = re.findall(r"idealift_(\w+)\(", idealift._declarations.C_DECLARATIONS)
    unused = {name for name in declared if not name.endswith("_free")} - used
    assert unused == set(NOT_NEEDED.split())
