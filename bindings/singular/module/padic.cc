// Singular has no local fields. A polynomial over Q_p or F_p((t)) is a pair over Q or F_p(t): its
// value, and its error, which has the term q^k m if the coefficient of m is known modulo q^k.
#include <algorithm>

#include "commands.h"
#include "polynomials.h"

namespace binding {

namespace {

using Padic = Owned<idealift_padic>;

struct LocalTerms : Terms {
    std::vector<int64_t> valuations, precisions;
};

class LocalField {
  public:
    explicit LocalField(number q) : uniformizer(q), is_series(nCoeff_is_transExt(currRing->cf)) {
        const bool is_valid =
            is_series ? rChar(currRing) > 0 && rPar(currRing) == 1 && n_IsParam(q, currRing) == 1
                      : rField_is_Q(currRing) && n_Int(q, field) > 1 && is_small_integer(q);
        if (!is_valid) {
            throw Failure(
                "expected a prime in a ring over Q, or the one parameter of a ring over Z/p");
        }
        prime = is_series ? rChar(currRing) : n_Int(q, field);
    }

    // The k of an error q^k.
    int64_t exponent_of(number error) const {
        int64_t exponent = 0;
        if (is_series) {
            const fraction parts = reinterpret_cast<fraction>(error);
            exponent = t_degree(NUM(parts)) - t_degree(DEN(parts));
        } else {
            n_Normalize(error, field);
            exponent =
                multiplicity(n_GetNumerator(error, field)) - multiplicity(n_GetDenom(error, field));
        }
        number expected = power(exponent);
        const bool is_power = n_Equal(expected, error, field);
        n_Delete(&expected, field);
        if (!is_power) {
            throw Failure("each coefficient of an error must be a power of the uniformizer");
        }
        return exponent;
    }

    // `term` is NULL for the value 0.
    void push(LocalTerms &terms, poly term) const {
        Numbers &numbers = terms.coefficients;
        terms.valuations.push_back(0);
        if (term && !is_series) {
            return numbers.push(pGetCoeff(term), field);
        }
        numbers.numerator_sizes.push_back(0);
        numbers.denominator_sizes.push_back(0);
        if (!term) {
            return;
        }
        n_Normalize(pGetCoeff(term), field);
        const fraction parts = reinterpret_cast<fraction>(pGetCoeff(term));
        const coeffs ground = field->extRing->cf;
        if (DEN(parts) && pNext(DEN(parts))) {
            throw Failure("a coefficient's denominator must be a power of the parameter");
        }
        const number scale = DEN(parts) ? pGetCoeff(DEN(parts)) : n_Init(1, ground);
        const size_t start = numbers.limbs.size();
        terms.valuations.back() = -t_degree(DEN(parts));
        numbers.numerator_sizes.back() = t_degree(NUM(parts)) + 1;
        numbers.limbs.resize(start + numbers.numerator_sizes.back());
        for (poly part = NUM(parts); part; pIter(part)) {
            numbers.limbs[start + t_degree(part)] =
                residue(n_Div(pGetCoeff(part), scale, ground), ground);
        }
    }

    // The next coefficient, c q^valuation.
    number pop(Numbers &numbers, int64_t valuation) const {
        number scale = power(valuation);
        number value = is_series ? series(numbers.pop_limbs()) : numbers.pop(field);
        n_InpMult(value, scale, field);
        n_Delete(&scale, field);
        n_Normalize(value, field);
        return value;
    }

    number power(int64_t exponent) const {
        check_exponent(std::abs(exponent));
        number result;
        n_Power(uniformizer, static_cast<int>(std::abs(exponent)), &result, field);
        if (exponent < 0) {
            number positive = std::exchange(result, n_Invers(result, field));
            n_Delete(&positive, field);
        }
        return result;
    }

    const char *parameter() const { return is_series ? "t" : ""; }
    int64_t prime;

  private:
    bool is_small_integer(number q) const {
        number rounded = n_Init(n_Int(q, field), field);
        const bool is_equal = n_Equal(rounded, q, field);
        n_Delete(&rounded, field);
        return is_equal;
    }

    void check_exponent(uint64_t exponent) const {
        if (exponent > INT32_MAX || (is_series && exponent > field->extRing->bitmask / 2)) {
            throw Failure("a power of the uniformizer is beyond the ring's bound",
                          IDEALIFT_SIZE_LIMIT);
        }
    }

    int64_t t_degree(poly sum) const { return sum ? p_GetExp(sum, 1, field->extRing) : 0; }

    // Of the prime in an integer, which is consumed.
    int64_t multiplicity(number integer) const {
        mpz_t value, factor;
        n_MPZ(value, integer, field);
        mpz_init_set_si(factor, prime);
        const auto count = static_cast<int64_t>(mpz_remove(value, value, factor));
        mpz_clears(value, factor, nullptr);
        n_Delete(&integer, field);
        return count;
    }

    number series(const std::vector<uint64_t> &digits) const {
        check_exponent(digits.size());
        poly sum = nullptr;
        Appender parts(sum, field->extRing);
        const Variables t = {1};
        for (auto degree = static_cast<int32_t>(digits.size()) - 1; degree >= 0; degree--) {
            if (digits[degree] != 0) {
                const poly part = parts.append(&degree, t);
                pSetCoeff0(part, n_Init(static_cast<long>(digits[degree]), field->extRing->cf));
            }
        }
        return ntInit(sum, field);
    }

    const coeffs field = currRing->cf;
    number uniformizer;
    bool is_series;
};

// Reads a common precision or an ideal of errors, and joins it to the values.
Padic read_approximations(ideal values, const LocalField &local, Layout layout,
                          Arguments &arguments) {
    const bool is_common = arguments.next_type() == INT_CMD;
    const int64_t common = is_common ? arguments.integer("a precision") : IDEALIFT_PADIC_EXACT;
    const ideal errors = is_common ? nullptr : arguments.next<ideal>(IDEAL_CMD, "errors");
    if (errors && IDELEMS(errors) != IDELEMS(values)) {
        throw Failure("there must be as many errors as polynomials");
    }
    LocalTerms terms;
    for (int i = 0; i < IDELEMS(values); i++) {
        terms.lengths.push_back(0);
        for (poly value = values->m[i], error = errors ? errors->m[i] : nullptr; value || error;) {
            const int side = !error ? 1 : !value ? -1 : p_LmCmp(value, error, currRing);
            push_exponents(terms.exponents, side >= 0 ? value : error, layout.variables, currRing);
            local.push(terms, side >= 0 ? value : nullptr);
            terms.precisions.push_back(side <= 0 ? local.exponent_of(pGetCoeff(error)) : common);
            terms.lengths.back()++;
            value = side >= 0 ? pNext(value) : value;
            error = side <= 0 ? pNext(error) : error;
        }
    }
    layout.parameter_count = 0;
    const Numbers &numbers = terms.coefficients;
    return make<idealift_padic>(
        idealift_padic_import_terms, layout.make_ring().get(), local.prime, local.parameter(),
        terms.lengths.size(), terms.lengths.data(), terms.precisions.size(), terms.exponents.data(),
        terms.valuations.data(), terms.precisions.data(), numbers.numerator_sizes.data(),
        numbers.denominator_sizes.data(), numbers.limbs.size(), numbers.limbs.data());
}

LocalTerms fetch(const idealift_padic *basis) {
    LocalTerms terms;
    Numbers &numbers = terms.coefficients;
    const int64_t count = idealift_padic_term_count(basis);
    terms.lengths.resize(idealift_padic_polynomial_count(basis));
    terms.exponents.resize(count * rVar(currRing));
    terms.valuations.resize(count);
    terms.precisions.resize(count);
    numbers.resize(count, idealift_padic_limb_count(basis));
    call(idealift_padic_export_terms, basis, terms.lengths.size(), terms.lengths.data(), count,
         terms.exponents.data(), terms.valuations.data(), terms.precisions.data(),
         numbers.numerator_sizes.data(), numbers.denominator_sizes.data(), numbers.limbs.size(),
         numbers.limbs.data());
    return terms;
}

Value decode(const idealift_padic *basis, const LocalField &local, const Layout &layout) {
    LocalTerms terms = fetch(basis);
    Value values = Value::zero_ideal(terms.lengths.size());
    Value errors = Value::zero_ideal(terms.lengths.size());
    for (size_t i = 0, index = 0; i < terms.lengths.size(); i++) {
        Appender value(values.as_ideal()->m[i], currRing), error(errors.as_ideal()->m[i], currRing);
        for (int64_t j = 0; j < terms.lengths[i]; j++, index++) {
            const int32_t *exponents = &terms.exponents[index * layout.variables.size()];
            if (terms.coefficients.numerator_sizes[index] == 0) {
                terms.coefficients.pop_limbs();
            } else {
                const poly term = value.append(exponents, layout.variables);
                pSetCoeff0(term, local.pop(terms.coefficients, terms.valuations[index]));
            }
            if (terms.precisions[index] != IDEALIFT_PADIC_EXACT) {
                const poly term = error.append(exponents, layout.variables);
                pSetCoeff0(term, local.power(terms.precisions[index]));
            }
        }
    }
    const bool is_proved = idealift_padic_staircase_is_proved(basis) == 1;
    last_certainty = is_proved ? IDEALIFT_PROVED : IDEALIFT_UNVERIFIED;
    return Value::tuple(std::move(values), std::move(errors),
                        Value::integer(idealift_padic_loss(basis)),
                        Value::integer(idealift_padic_condition_number(basis)));
}

template <class Function>
Value solve(Function function, const Layout &source, Arguments &arguments) {
    last_needed_precision = -1;
    const Layout target = Layout::of(currRing);
    const ideal values = arguments.next<ideal>(IDEAL_CMD, "polynomials");
    const LocalField local(arguments.next<number>(NUMBER_CMD, "a uniformizer"));
    const Padic input = read_approximations(values, local, source, arguments);
    const Padic basis =
        make<idealift_padic>(function, input.get(), target.order.c_str(), arguments.algorithm());
    return decode(basis.get(), local, target);
}

} // namespace

Value needed_precision(Arguments &) { return Value::integer(last_needed_precision); }

Value padic_basis(Arguments &arguments) {
    Layout source = Layout::of(currRing);
    source.order = "grevlex";
    return solve(idealift_padic_groebner_basis, source, arguments);
}

Value padic_change_order(Arguments &arguments) {
    const Layout source = Layout::of_source(arguments.next<ring>(RING_CMD, "the source ring"));
    return solve(idealift_padic_change_order, source, arguments);
}

} // namespace binding
