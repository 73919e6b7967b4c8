#include "field.h"

#include <cstring>
#include <map>

namespace binding {

namespace {

std::string term_text(const std::string &coefficient, long power) {
    return "+(" + coefficient + ")*root^" + std::to_string(power);
}

std::string number_text(number value, coeffs field) {
    StringSetS("");
    n_WriteLong(value, field);
    char *written = StringEndS();
    const std::string text = written;
    omFree(written);
    return text;
}

std::string minpoly_text(ring extension) {
    std::string text;
    for (poly term = extension->qideal->m[0]; term; pIter(term)) {
        text +=
            term_text(number_text(pGetCoeff(term), extension->cf), p_GetExp(term, 1, extension));
    }
    return text;
}

// From the coordinates of the generator's first power that has no digit of its own.
std::string galois_text(coeffs field) {
    const int degree = field_degree(field), prime = field->m_nfCharP;
    number power = nullptr;
    n_Power(n_Param(1, field), degree, &power, field);
    std::string text = term_text("-1", degree);
    long code = GaloisTable::of(field).code(power);
    for (int place = 0; place < degree; place++, code /= prime) {
        text += term_text(std::to_string(code % prime), place);
    }
    return std::to_string(prime) + "," + text;
}

bool is_word_or_q(coeffs field) { return nCoeff_is_Zp(field) || nCoeff_is_Q(field); }

} // namespace

std::string field_text(coeffs field) {
    if (nCoeff_is_GF(field)) {
        return galois_text(field);
    }
    if (nCoeff_is_Zn(field)) {
        std::string digits(mpz_sizeinbase(field->modNumber, 10) + 2, '\0');
        digits.resize(std::strlen(mpz_get_str(digits.data(), 10, field->modNumber)));
        return digits;
    }
    const bool is_algebraic = nCoeff_is_algExt(field);
    const coeffs ground = is_algebraic || nCoeff_is_transExt(field) ? field->extRing->cf : field;
    if (!is_word_or_q(ground)) {
        throw Failure(std::string("the coefficients ") + nCoeffName(field) +
                      " are not supported; use Q or a finite field, a minpoly, or transcendental "
                      "parameters");
    }
    const std::string prime = std::to_string(n_GetChar(ground));
    return is_algebraic ? prime + "," + minpoly_text(field->extRing) : prime;
}

int field_degree(coeffs field) {
    if (nCoeff_is_algExt(field)) {
        return static_cast<int>(p_GetExp(field->extRing->qideal->m[0], 1, field->extRing));
    }
    int degree = 1;
    if (nCoeff_is_GF(field)) {
        for (int size = field->m_nfCharP; size < field->m_nfCharQ; size *= field->m_nfCharP) {
            degree++;
        }
    }
    return degree;
}

const GaloisTable &GaloisTable::of(coeffs field) {
    // Singular has one field of each size, and its numbers own no memory.
    static std::map<int, GaloisTable> tables;
    const size_t size = field->m_nfCharQ;
    GaloisTable &table = tables[field->m_nfCharQ];
    if (table.elements.empty()) {
        table.elements.push_back(n_Init(0, field));
        for (number power = n_Init(1, field); table.elements.size() < size;
             power = n_Mult(power, n_Param(1, field), field)) {
            const size_t added = table.elements.size() * (field->m_nfCharP - 1);
            for (size_t code = 0; code < added; code++) {
                table.elements.push_back(n_Add(table.elements[code], power, field));
            }
        }
        table.codes.resize(size + 1);
        for (size_t code = 0; code < size; code++) {
            table.codes.at(reinterpret_cast<long>(table.elements[code])) = static_cast<long>(code);
        }
    }
    return table;
}

} // namespace binding
