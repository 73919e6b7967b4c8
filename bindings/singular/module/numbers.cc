#include "numbers.h"

#include <coeffs/longrat.h>
#include <cstdlib>

namespace binding {

static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "GMP's limbs are passed as they are");

void Numbers::resize(int64_t count, int64_t limb_count) {
    numerator_sizes.resize(count);
    denominator_sizes.resize(count);
    limbs.resize(limb_count);
    next_number = next_limb = 0;
}

int64_t Numbers::push_limbs(mpz_srcptr integer) {
    const auto size = static_cast<int64_t>(mpz_size(integer));
    limbs.insert(limbs.end(), mpz_limbs_read(integer), mpz_limbs_read(integer) + size);
    return mpz_sgn(integer) * size;
}

void Numbers::push_word(long value) {
    limbs.push_back(std::labs(value));
    numerator_sizes.push_back(value < 0 ? -1 : 1);
    denominator_sizes.push_back(0);
}

void Numbers::push_algebraic(number value, coeffs field) {
    const ring extension = field->extRing;
    // Singular puts off the reduction by the minpoly.
    number reduced = n_Copy(value, field);
    n_Normalize(reduced, field);
    std::vector<number> coordinates(field_degree(field));
    for (poly term = reinterpret_cast<poly>(reduced); term; pIter(term)) {
        coordinates.at(p_GetExp(term, 1, extension)) = pGetCoeff(term);
    }
    for (const number coordinate : coordinates) {
        coordinate ? push(coordinate, extension->cf) : push_word(0);
    }
    n_Delete(&reduced, field);
}

void Numbers::push(number value, coeffs field) {
    if (nCoeff_is_algExt(field)) {
        return push_algebraic(value, field);
    }
    if (nCoeff_is_GF(field)) {
        long code = GaloisTable::of(field).code(value);
        for (int left = field_degree(field); left > 0; left--, code /= field->m_nfCharP) {
            push_word(code % field->m_nfCharP);
        }
        return;
    }
    if (nCoeff_is_Zn(field)) {
        numerator_sizes.push_back(push_limbs(reinterpret_cast<mpz_srcptr>(value)));
        denominator_sizes.push_back(0);
        return;
    }
    if (nCoeff_is_Zp(field) || (SR_HDL(value) & SR_INT)) {
        return push_word(nCoeff_is_Zp(field) ? residue(value, field) : SR_TO_INT(value));
    }
    const int64_t numerator = push_limbs(value->z);
    const int64_t denominator = nlIsInteger(value, field) ? 0 : push_limbs(value->n);
    numerator_sizes.push_back(denominator < 0 ? -numerator : numerator);
    denominator_sizes.push_back(std::labs(denominator));
}

number Numbers::pop_integer(int64_t size, coeffs field) {
    if (size == 0) {
        return n_Init(0, field);
    }
    mpz_t view;
    mpz_roinit_n(view, limbs.data() + next_limb, size);
    next_limb += std::labs(size);
    return mpz_fits_sint_p(view) ? n_Init(mpz_get_si(view), field) : n_InitMPZ(view, field);
}

number Numbers::pop_algebraic(coeffs field) {
    const ring extension = field->extRing;
    poly sum = nullptr;
    for (int power = 0, degree = field_degree(field); power < degree; power++) {
        if (const poly term = p_NSet(pop(extension->cf), extension)) {
            p_SetExp(term, 1, power, extension);
            p_Setm(term, extension);
            pNext(term) = sum;
            sum = term;
        }
    }
    return reinterpret_cast<number>(sum);
}

number Numbers::pop_galois(coeffs field) {
    const std::vector<number> &elements = GaloisTable::of(field).elements;
    size_t code = 0;
    for (size_t place = 1; place < elements.size(); place *= field->m_nfCharP) {
        code += numerator_sizes[next_number++] ? place * limbs[next_limb++] : 0;
    }
    return elements[code];
}

number Numbers::pop(coeffs field) {
    if (nCoeff_is_algExt(field)) {
        return pop_algebraic(field);
    }
    if (nCoeff_is_GF(field)) {
        return pop_galois(field);
    }
    const int64_t numerator = numerator_sizes[next_number];
    const int64_t denominator = denominator_sizes[next_number++];
    if (denominator == 0) {
        return pop_integer(numerator, field);
    }
    // The fraction is in lowest terms, so it is built in place: n_Div would compute a gcd.
    const number fraction = ALLOC_RNUMBER();
    mpz_t view;
    mpz_init_set(fraction->z, mpz_roinit_n(view, limbs.data() + next_limb, numerator));
    next_limb += std::labs(numerator);
    mpz_init_set(fraction->n, mpz_roinit_n(view, limbs.data() + next_limb, denominator));
    next_limb += denominator;
    fraction->s = 1;
    return fraction;
}

std::vector<uint64_t> Numbers::pop_limbs() {
    const auto first = limbs.begin() + next_limb;
    next_limb += numerator_sizes[next_number++];
    return {first, limbs.begin() + next_limb};
}

} // namespace binding
