// Every operation, on examples small enough to do by hand.
#include "checks.hpp"

using namespace idealift;

#define LISTS(ideal, text) CHECK(lists(context, ideal, text))

static bool lists(Context &context, const Ideal &ideal, const char *text) {
    return ideal == Ideal(context, ideal.ring(context), text);
}

// The ideal has a triple point at (0, 0) and a simple one at (4, 2).
static void bases(Context &context, const Ideal &ideal, const Ideal &y) {
    auto agree = [&](const Ideal &result, const Problem &problem, const char *text) {
        return lists(context, result, text) && problem.run(context) == result &&
               problem.apply(context, problem.learn(context)) == result;
    };
    CHECK(agree(ideal.groebner_basis(context, "lex", Algorithm::fglm),
                Problem::basis(context, ideal, "lex"), "y^4-2y^3, x-y^2"));
    CHECK(agree(ideal.eliminate(context, 1), Problem::elimination(context, ideal, 1), "y^4-2y^3"));
    CHECK(agree(ideal.saturate(context, y, "", Algorithm::f4sat),
                Problem::saturation(context, ideal, y), "y-2, x-4"));
    CHECK(agree(ideal.colon(context, y, "lex"), Problem::colon(context, ideal, y, "lex"),
                "y^3-2y^2, x-y^2"));
    CHECK(agree(ideal.radical_of_colon(context, y, "lex"),
                Problem::radical_of_colon(context, ideal, y, "lex"), "y^2-2y, x-2y"));
    CHECK(agree(ideal.radical(context), Problem::radical(context, ideal), "x-2y, y^2-2y"));
    CHECK(agree(ideal.solve(context, {1, 0}).equations(context),
                Problem::parametrization(context, ideal, {1, 0}),
                "x-T, T^2-4T, (2T-4)*x-4T, (2T-4)*y-2T"));
    Ideal others(context, ideal.ring(context), "y^2, x*y^2-x^2");
    CHECK(agree(ideal.normal_forms(context, others), Problem::normal_forms(context, ideal, others),
                "x, 0"));
    CHECK(ideal.contains(context, others) == std::vector{false, true});
    CHECK(agree(ideal.components(context), Problem::components(context, ideal, 0), "x-2y, y^2-2y"));
    CHECK(agree(ideal.intersect(context, y, "lex"), Problem::intersection(context, ideal, y, "lex"),
                "y^4-2y^3, x*y-y^3"));
    CHECK(ideal.radical_contains(context, others) == std::vector{false, true});
    CHECK(ideal.equals(context, ideal.sum(context, ideal.product(context, y))) &&
          !ideal.equals(context, y));
    CHECK(ideal.check_basis(context) && !others.check_basis(context));
    LISTS(y.cofactors(context, others), "y, 0, x*y, -x^2");
    LISTS(y.basis_cofactors(context), "1, y");
    LISTS(ideal.eliminate_variables(context, {1}), "x^3-4x^2");
    LISTS(ideal.truncated_basis(context, 2), "y^2-x, x^2-2x*y");
    LISTS(ideal.leading_ideal(context), "y^2, x^2");
    LISTS(ideal.staircase(context), "1, y, x, x*y");
    LISTS(ideal.staircase(context, 1), "1, y, x");
}

static void invariants(Context &context, const Ideal &ideal, const Ideal &y) {
    HilbertSeries series = ideal.hilbert_series(context);
    CHECK(series.dimension() == 0 && series.certainty() >= Certainty::probable);
    CHECK(series.degree(context) == 4 && series.big_degree(context) == Limbs{4});
    CHECK(series.numerator(context).exponents == Integers{0, 2, 4});
    CHECK(series.numerator(context).coefficients == Integers{1, -2, 1});
    CHECK(series.big_numerator(context).coefficients.numerator_sizes == Integers{1, -1, 1});

    Parametrization solutions = ideal.solve(context);
    CHECK(solutions.solution_count() == 2 && solutions.degree() == 4);
    CHECK(solutions.form(context) == Integers{0, 1} &&
          solutions.certainty() >= Certainty::probable);
    Points points = ideal.points(context);
    CHECK(points.size() == 2 && points.certainty() >= Certainty::probable);
    CHECK(points.coordinates(context) == Integers{0, 0, 4, 2});
    CHECK(points.big_coordinates(context).limbs == Limbs{4, 2});
    THROWS(Status::precondition, "dimension", y.solve(context));
}

static void roots(Context &context, const Ring &ring) {
    Ideal ideal(context, ring, "(2x-3)*(x^2+1), y");
    Roots real = ideal.real_roots(context), all = ideal.complex_roots(context);
    CHECK(real.doubles(context) == std::vector<double>{1.5, 0});
    CHECK(real.bounds(context).numerator_sizes.size() == 8);
    CHECK(all.size() == 3 && all.real_count() == 1 && all.certainty() >= Certainty::probable);
    CHECK(all.complex_doubles(context)[4] == std::complex<double>(0, 1));
    CHECK(all.refine(context, 200).print(context, 50) == "1.5,0\n0-1i,0\n0+1i,0\n");
    Parametrization solved = ideal.solve(context);
    CHECK(solved.real_roots(context).size() == 1 && solved.complex_roots(context).size() == 3);
}

static void fiber(Context &context, int64_t characteristic) {
    Ideal family(context, Ring(context, "x,z", characteristic), "z*x^2-z^2+1");
    Fiber fiber = family.fiber(context, {Integers{1}});
    CHECK(fiber.size() == 1 && fiber.parameters(context) == Integers{1});
    CHECK(fiber.certainty() >= Certainty::probable && fiber.cleared(context) == family);
    CHECK(Problem::fiber(context, family, {Integers{1}}).run(context) == family);
    auto [monomials, numerators, denominators] = fiber.element(context, 0);
    LISTS(monomials, "x^2, 1");
    LISTS(numerators, "1, 1-z^2");
    LISTS(denominators, "1, z");
    THROWS(Status::invalid_input, "", fiber.element(context, 1));
    CHECK(family.fiber(context).parameters(context).size() == 1);
}

static void parameters(Context &context, int64_t characteristic) {
    Ring ring(context, "x,y,a", characteristic);
    Ideal x(context, ring, "x");
    ParametricIdeal over = Ideal(context, ring, "a*x^2*(a*x-y)").with_parameters(context, {2});
    LISTS(over.groebner_basis(context).cleared(context), "a*x^3-x^2*y");
    LISTS(over.saturate(context, x, "lex").cleared(context), "a*x-y");
    LISTS(over.colon(context, x).cleared(context), "a*x^2-x*y");
    CHECK(over.eliminate(context, 1).size() == 0 && over.hilbert_series(context).dimension() == 1);
    auto [numerators, denominators] = over.normal_forms(context, Ideal(context, ring, "x^3"));
    LISTS(numerators, "x^2*y");
    LISTS(denominators, "a");
    LISTS(over.leading_ideal(context), "x^3");
    LISTS(over.exceptional_polynomial(context), "a^2");
    THROWS(Status::invalid_input, "", x.with_parameters(context, {3}));
}

static void padic(Context &context, const Ring &ring) {
    Padic system = Padic::from_ideal(context, Ideal(context, ring, "x^2-3, y-x"), 5, 10);
    CHECK(system.prime() == 5 && system.precision(context) == 10 && system.degree() == -1);
    Padic basis = system.groebner_basis(context).change_order(context, "lex");
    CHECK(basis.degree() == 2 && basis.condition_number() == 0 && basis.loss() == 0);
    CHECK(basis.staircase_is_proved() && basis.ring(context).order(context) == "lex");
    PadicTerms terms = basis.terms(context);
    CHECK(terms.coefficients.precisions.front() == Padic::exact);
    CHECK(Padic::from_terms(context, basis.ring(context), {5}, terms).print(context) ==
          basis.print(context));

    terms = Padic(context, Ring(context, "x", 7), {7, "t"}, "(t^-1+2t+O(t^9))*x").terms(context);
    CHECK(terms.coefficients.valuations == Integers{-1} &&
          terms.coefficients.precisions == Integers{9});
    CHECK(terms.coefficients.units.limbs == Limbs{1, 0, 2});

    const char *text = "x^3 + x*y/27 + y + 2, y^3 + x^2/9 + y^2/81 + x + 1";
    auto needed = [&](int64_t precision) -> std::optional<int64_t> {
        try {
            Padic(context, ring, {3}, text, precision)
                .change_order(context, "lex", Algorithm::shape);
            return 0;
        } catch (const Error &error) {
            return error.needed_precision();
        }
    };
    CHECK(needed(1) > 1 && needed(*needed(1)) == 0);
    CHECK(needed(int64_t(1) << 40) == std::nullopt);
}

static void lifting(Context &context, const Ring &ring) {
    Problem problem = Problem::basis(context, Ideal(context, ring, "3^40*x-y, 7y^2-5"));
    Trace trace = problem.learn(context);
    Lifting lifting(context, problem);
    CHECK(lifting.add(context, problem.image(context, 101).bytes(context)) == 101);
    CHECK(lifting.has_prime(context, 101) && !lifting.has_prime(context, 103));
    THROWS(Status::invalid_input, "image", lifting.add(context, {1, 2, 3}));
    for (int64_t prime = 1 << 30; !lifting.result(context);) {
        Image image = problem.image(context, prime = previous_prime(prime), trace);
        CHECK(lifting.add(context, image.bytes(context)) == image.prime());
        CHECK(lifting.image_count() < 20);
    }
    LISTS(*lifting.result(context), "x-y/3^40, y^2-5/7");
}

void check_operations(Context &context) {
    for (int64_t characteristic : {32003, 0}) {
        Ring ring(context, "x,y", characteristic);
        Ideal ideal(context, ring, "x-y^2, x^2-2x*y"), y(context, ring, "y");
        bases(context, ideal, y);
        invariants(context, ideal, y);
        fiber(context, characteristic);
        parameters(context, characteristic);
        if (characteristic == 0) {
            LISTS(ideal.bivariate_basis(context), "y^4-2y^3, x-y^2");
            LISTS(ideal.bivariate_basis(context, {true, 60, Algorithm::newton}), "y^3, x-y^2");
            roots(context, ring);
            padic(context, ring);
            lifting(context, ring);
        }
    }
}
