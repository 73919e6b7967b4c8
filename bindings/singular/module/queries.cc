// The operations that are not problems.
#include <algorithm>
#include <coeffs/bigintmat.h>

#include "commands.h"
#include "parameters.h"

namespace binding {

namespace {

// The numerator of a Hilbert series is returned densely, as `hilb` does.
constexpr int64_t LARGEST_NUMERATOR_DEGREE = 1 << 26;
constexpr long MOST_DIGITS = 150000;

Value hilbert_degree(const idealift_hilbert *series) {
    Numbers degree;
    degree.resize(1, idealift_hilbert_degree_limb_count(series));
    degree.numerator_sizes[0] = static_cast<int64_t>(degree.limbs.size());
    call(idealift_hilbert_export_big_degree, series, degree.limbs.size(), degree.limbs.data());
    return Value(BIGINT_CMD, degree.pop(coeffs_BIGINT));
}

Value hilbert_numerator(const idealift_hilbert *series) {
    std::vector<int64_t> exponents(idealift_hilbert_term_count(series));
    Numbers terms;
    terms.resize(exponents.size(), idealift_hilbert_limb_count(series));
    call(idealift_hilbert_export_big_terms, series, exponents.size(), exponents.data(),
         terms.numerator_sizes.data(), terms.limbs.size(), terms.limbs.data());
    const int64_t degree = exponents.empty() ? 0 : exponents.back();
    if (degree > LARGEST_NUMERATOR_DEGREE) {
        throw Failure("the numerator of the Hilbert series has a degree above 2^26");
    }
    auto *row = new bigintmat(1, static_cast<int>(degree) + 1, coeffs_BIGINT);
    for (const int64_t exponent : exponents) {
        row->rawset(static_cast<int>(exponent), terms.pop(coeffs_BIGINT));
    }
    return Value(BIGINTMAT_CMD, row);
}

// The next interval, as its two ends or as its midpoint.
Value pop_interval(Numbers &numbers, bool as_bounds) {
    const coeffs field = currRing->cf;
    number lower = numbers.pop(field), upper = numbers.pop(field);
    Value ends = Value::tuple(Value(NUMBER_CMD, lower), Value(NUMBER_CMD, upper));
    if (as_bounds) {
        return ends;
    }
    number sum = n_Add(lower, upper, field), two = n_Init(2, field);
    number middle = n_Div(sum, two, field);
    n_Normalize(middle, field);
    n_Delete(&sum, field);
    n_Delete(&two, field);
    return Value(NUMBER_CMD, middle);
}

} // namespace

Value truncated_basis(Arguments &arguments) {
    const Layout layout = Layout::without_parameters();
    const Ideal generators = read_ideal(arguments, layout);
    const long degree = arguments.integer("a degree");
    return to_singular(make(idealift_ideal_truncated_basis, generators.get(), degree), layout);
}

Value bivariate_basis(Arguments &arguments) {
    const Layout layout = Layout::without_parameters();
    if (layout.order != "lex") {
        throw Failure("a bivariate basis needs the ordering lp");
    }
    const Ideal generators = read_ideal(arguments, layout);
    const bool at_origin = arguments.has_option() && arguments.integer("0 or 1") != 0;
    const long failure_bits = arguments.has_option() ? arguments.integer("a number of bits") : 0;
    const Ideal basis = make(idealift_ideal_bivariate_basis, generators.get(), at_origin,
                             failure_bits, arguments.algorithm());
    return to_singular(basis, layout).as_basis();
}

Value contains(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const Ideal generators = read_ideal(arguments, layout);
    const Ideal polynomials = read_ideal(arguments, layout);
    std::vector<int32_t> answers(idealift_ideal_polynomial_count(polynomials.get()));
    if (layout.parameter_count > 0) {
        idealift_ideal *parts[2] = {};
        call(idealift_parametric_normal_forms, over_parameters(generators, layout).get(),
             polynomials.get(), nullptr, IDEALIFT_ALGORITHM_AUTO, parts, parts + 1);
        const Ideal numerators(parts[0]), denominators(parts[1]);
        Terms terms;
        terms.fetch(numerators);
        std::transform(terms.lengths.begin(), terms.lengths.end(), answers.begin(),
                       [](int64_t length) { return length == 0; });
        last_certainty = idealift_ideal_certainty(numerators.get());
    } else {
        const Ideal basis =
            make(idealift_ideal_groebner_basis, generators.get(), nullptr, IDEALIFT_ALGORITHM_AUTO);
        call(idealift_ideal_contains, basis.get(), polynomials.get(), answers.size(),
             answers.data());
        last_certainty = idealift_ideal_certainty(basis.get());
    }
    auto *result = new intvec(static_cast<int>(answers.size()));
    std::copy(answers.begin(), answers.end(), result->ivGetVec());
    return Value(INTVEC_CMD, result);
}

Value leading_ideal(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const Ideal generators = read_ideal(arguments, layout);
    const Ideal leads = layout.parameter_count > 0
                            ? make(idealift_parametric_leading_ideal,
                                   over_parameters(generators, layout).get(), layout.order.c_str())
                            : make(idealift_ideal_leading_ideal, generators.get());
    return to_singular(leads, layout).as_basis();
}

Value staircase(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const Ideal generators = read_ideal(arguments, layout);
    const long bound = arguments.next_type() == NONE ? -1 : arguments.integer("a degree");
    arguments.finish();
    if (layout.parameter_count > 0) {
        return staircase_over_parameters(generators, layout, bound);
    }
    return to_singular(make(idealift_ideal_staircase, generators.get(), bound), layout);
}

Value hilbert_series(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const Ideal generators = read_ideal(arguments, layout);
    const bool with_numerator = arguments.integer("whether the numerator is wanted") != 0;
    const auto series =
        layout.parameter_count > 0
            ? make<idealift_hilbert>(idealift_parametric_hilbert_series,
                                     over_parameters(generators, layout).get())
            : make<idealift_hilbert>(idealift_ideal_hilbert_series, generators.get());
    last_certainty = idealift_hilbert_certainty(series.get());
    return Value::tuple(Value::integer(idealift_hilbert_dimension(series.get())),
                        hilbert_degree(series.get()),
                        with_numerator ? hilbert_numerator(series.get()) : Value::integer(0));
}

Value points(Arguments &arguments) {
    const Ideal generators = read_ideal(arguments, Layout::without_parameters());
    const auto found = make<idealift_points>(idealift_ideal_points, generators.get());
    const int64_t count = idealift_points_count(found.get());
    Numbers numbers;
    numbers.resize(count * rVar(currRing) * field_degree(currRing->cf),
                   idealift_points_limb_count(found.get()));
    call(idealift_points_export_vector_coordinates, found.get(), count * rVar(currRing),
         numbers.numerator_sizes.data(), numbers.denominator_sizes.data(), numbers.limbs.size(),
         numbers.limbs.data());
    last_certainty = idealift_points_certainty(found.get());
    std::vector<Value> all;
    for (int64_t i = 0; i < count; i++) {
        std::vector<Value> coordinates;
        for (int variable = 0; variable < rVar(currRing); variable++) {
            coordinates.emplace_back(NUMBER_CMD, numbers.pop(currRing->cf));
        }
        all.push_back(Value::list(std::move(coordinates)));
    }
    return Value::list(std::move(all));
}

Value roots(Arguments &arguments) {
    const Ideal generators = read_ideal(arguments, Layout::without_parameters());
    const bool is_complex = arguments.integer("0 or 1") != 0;
    const long digits = arguments.has_option() ? arguments.integer("a number of digits") : 15;
    const bool as_bounds = arguments.has_option() && arguments.integer("0 or 1") != 0;
    arguments.finish();
    if (digits < 1 || digits > MOST_DIGITS) {
        throw Failure("the number of digits must be from 1 to " + std::to_string(MOST_DIGITS));
    }
    const auto find = is_complex ? idealift_ideal_complex_roots : idealift_ideal_real_roots;
    const auto found = make<idealift_roots>(find, generators.get(), digits * 10 / 3 + 4);
    const int64_t count = idealift_roots_count(found.get());
    Numbers numbers;
    numbers.resize(4 * count * rVar(currRing), idealift_roots_limb_count(found.get()));
    call(idealift_roots_export_bounds, found.get(), numbers.numerator_sizes.size(),
         numbers.numerator_sizes.data(), numbers.denominator_sizes.data(), numbers.limbs.size(),
         numbers.limbs.data());
    last_certainty = idealift_roots_certainty(found.get());
    std::vector<Value> all;
    for (int64_t i = 0; i < count; i++) {
        std::vector<Value> coordinates;
        for (int variable = 0; variable < rVar(currRing); variable++) {
            Value re = pop_interval(numbers, as_bounds), im = pop_interval(numbers, as_bounds);
            if (is_complex) {
                coordinates.push_back(Value::tuple(std::move(re), std::move(im)));
            } else {
                coordinates.push_back(std::move(re));
            }
        }
        all.push_back(Value::list(std::move(coordinates)));
    }
    return Value::list(std::move(all));
}

} // namespace binding
