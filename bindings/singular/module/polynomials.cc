#include "polynomials.h"

#include <algorithm>
#include <numeric>

namespace binding {

namespace {

Variables parameters_of(const Layout &layout) {
    Variables parameters(layout.parameter_count);
    std::iota(parameters.begin(), parameters.end(), 1);
    return parameters;
}

fraction fraction_of(poly term) { return reinterpret_cast<fraction>(pGetCoeff(term)); }

void clear_denominators(poly sum) {
    for (poly term = sum; term; pIter(term)) {
        n_Normalize(pGetCoeff(term), currRing->cf);
        if (!DENIS1(fraction_of(term))) {
            number denominator = n_GetDenom(pGetCoeff(term), currRing->cf);
            p_Mult_nn(sum, denominator, currRing);
            n_Delete(&denominator, currRing->cf);
        }
    }
    p_Normalize(sum, currRing);
}

void push_with_parameters(Terms &terms, poly generator, const Layout &layout) {
    const ring ground = currRing->cf->extRing;
    const Variables parameters = parameters_of(layout);
    const poly cleared = p_Copy(generator, currRing);
    const Value owner(POLY_CMD, cleared);
    clear_denominators(cleared);
    for (poly term = cleared; term; pIter(term)) {
        if (!DENIS1(fraction_of(term))) {
            throw Failure("a denominator did not cancel; apply cleardenom to the generators");
        }
        for (poly part = NUM(fraction_of(term)); part; pIter(part)) {
            push_exponents(terms.exponents, term, layout.variables, currRing);
            push_exponents(terms.exponents, part, parameters, ground);
            terms.coefficients.push(pGetCoeff(part), ground->cf);
            terms.lengths.back()++;
        }
    }
}

// The parameters are the last block, so the terms with one monomial in the variables are adjacent.
void build_with_parameters(poly &target, const int32_t *next, const int32_t *end,
                           Numbers &coefficients, const Layout &layout) {
    const ring ground = currRing->cf->extRing;
    const Variables parameters = parameters_of(layout);
    const size_t count = layout.variables.size();
    Appender sum(target, currRing);
    while (next != end) {
        const int32_t *first = next;
        const poly term = sum.append(first, layout.variables);
        poly numerator = nullptr;
        Appender parts(numerator, ground);
        try {
            for (; next != end && std::equal(first, first + count, next); next += layout.width()) {
                const poly part = parts.append(next + count, parameters);
                pSetCoeff0(part, coefficients.pop(ground->cf));
            }
        } catch (const Failure &) {
            p_Delete(&numerator, ground);
            throw;
        }
        pSetCoeff0(term, ntInit(p_SortMerge(numerator, ground), currRing->cf));
    }
}

template <class NextCoefficient>
void build(poly &target, const int32_t *next, const int32_t *end, NextCoefficient coefficient,
           const Layout &layout) {
    Appender sum(target, currRing);
    for (const size_t width = layout.width(); next != end; next += width) {
        const poly term = sum.append(next, layout.variables);
        pSetCoeff0(term, coefficient());
    }
}

// Over Z/p, words serve in place of sizes and limbs.
std::vector<int64_t> fetch_residues(Terms &terms, const Ideal &polynomials) {
    std::vector<int64_t> residues(idealift_ideal_term_count(polynomials.get()));
    terms.lengths.resize(idealift_ideal_polynomial_count(polynomials.get()));
    terms.exponents.resize(residues.size() * idealift_ideal_variable_count(polynomials.get()));
    call(idealift_ideal_export_terms, polynomials.get(), terms.lengths.size(), terms.lengths.data(),
         residues.size(), terms.exponents.data(), residues.data());
    return residues;
}

} // namespace

void push_exponents(std::vector<int32_t> &exponents, poly term, const Variables &variables,
                    ring home) {
    for (const int variable : variables) {
        const unsigned long exponent = p_GetExp(term, variable, home);
        if (exponent > INT32_MAX) {
            throw Failure("an exponent is above 2^31 - 1", IDEALIFT_SIZE_LIMIT);
        }
        exponents.push_back(static_cast<int32_t>(exponent));
    }
}

poly Appender::append(const int32_t *exponents, const Variables &variables) {
    const size_t count = variables.size();
    const poly term = p_Init(home);
    // The layout of p_SetExp, which is slower because it first clears the field.
    const int *offsets = home->VarOffset;
    unsigned long *words = term->exp, bits = 0;
    for (size_t i = 0; i < count; i++) {
        const int offset = offsets[variables[i]];
        words[offset & 0xffffff] |= static_cast<unsigned long>(exponents[i]) << (offset >> 24);
        bits |= exponents[i];
    }
    // The bound is one less than a power of 2.
    if (bits > home->bitmask) {
        p_LmFree(term, home);
        throw Failure("the result has the exponent " +
                          std::to_string(*std::max_element(exponents, exponents + count)) +
                          ", and the ring's bound is " + std::to_string(home->bitmask),
                      IDEALIFT_SIZE_LIMIT);
    }
    p_Setm(term, home);
    *end = term;
    end = &pNext(term);
    return term;
}

void Terms::fetch(const Ideal &polynomials) {
    const int64_t count = idealift_ideal_term_count(polynomials.get());
    lengths.resize(idealift_ideal_polynomial_count(polynomials.get()));
    exponents.resize(count * idealift_ideal_variable_count(polynomials.get()));
    coefficients.resize(count * field_degree(currRing->cf),
                        idealift_ideal_limb_count(polynomials.get()));
    call(idealift_ideal_export_vector_terms, polynomials.get(), lengths.size(), lengths.data(),
         count, exponents.data(), coefficients.numerator_sizes.data(),
         coefficients.denominator_sizes.data(), coefficients.limbs.size(),
         coefficients.limbs.data());
}

Ideal to_library(ideal generators, const Layout &layout) {
    Terms terms;
    std::vector<int64_t> residues;
    const bool is_prime_field = rField_is_Zp(currRing);
    for (int i = 0; i < IDELEMS(generators); i++) {
        InterruptGuard::check();
        terms.lengths.push_back(0);
        if (layout.parameter_count > 0) {
            push_with_parameters(terms, generators->m[i], layout);
            continue;
        }
        for (poly term = generators->m[i]; term; pIter(term)) {
            push_exponents(terms.exponents, term, layout.variables, currRing);
            if (is_prime_field) {
                residues.push_back(reinterpret_cast<int64_t>(pGetCoeff(term)));
            } else {
                terms.coefficients.push(pGetCoeff(term), currRing->cf);
            }
            terms.lengths.back()++;
        }
    }
    const auto home = layout.make_ring();
    if (is_prime_field) {
        return make(idealift_ideal_import_terms, home.get(), terms.lengths.size(),
                    terms.lengths.data(), residues.size(), terms.exponents.data(), residues.data());
    }
    const Numbers &numbers = terms.coefficients;
    return make(idealift_ideal_import_vector_terms, home.get(), terms.lengths.size(),
                terms.lengths.data(), terms.exponents.size() / layout.width(),
                terms.exponents.data(), numbers.numerator_sizes.data(),
                numbers.denominator_sizes.data(), numbers.limbs.size(), numbers.limbs.data());
}

number clearing_factor(poly generator) {
    const poly cleared = p_Copy(generator, currRing);
    const Value owner(POLY_CMD, cleared);
    clear_denominators(cleared);
    return n_Div(pGetCoeff(cleared), pGetCoeff(generator), currRing->cf);
}

Ideal read_ideal(Arguments &arguments, const Layout &layout) {
    // A basis over K(z) need not be one over K.
    const bool is_basis = arguments.next_is_basis() && layout.parameter_count == 0;
    Ideal generators = to_library(arguments.next<ideal>(IDEAL_CMD, "generators"), layout);
    return is_basis ? make(idealift_ideal_assume_basis, generators.get()) : std::move(generators);
}

Value to_singular(const Ideal &polynomials, const Layout &layout) {
    Terms terms;
    std::vector<int64_t> residues;
    if (rField_is_Zp(currRing)) {
        residues = fetch_residues(terms, polynomials);
    } else {
        terms.fetch(polynomials);
    }
    // A number of Z/p is its residue, cast to a pointer.
    const int64_t *residue = residues.data();
    const auto next_residue = [&] { return reinterpret_cast<number>(*residue++); };
    const auto next_number = [&] { return terms.coefficients.pop(currRing->cf); };
    Value result = Value::zero_ideal(terms.lengths.size());
    const int32_t *end = terms.exponents.data();
    for (size_t i = 0; i < terms.lengths.size(); i++) {
        InterruptGuard::check();
        const int32_t *first = std::exchange(end, end + terms.lengths[i] * layout.width());
        poly &target = result.as_ideal()->m[i];
        if (layout.parameter_count > 0) {
            build_with_parameters(target, first, end, terms.coefficients, layout);
        } else if (rField_is_Zp(currRing)) {
            build(target, first, end, next_residue, layout);
        } else {
            build(target, first, end, next_number, layout);
        }
    }
    last_certainty = idealift_ideal_certainty(polynomials.get());
    return result;
}

} // namespace binding
