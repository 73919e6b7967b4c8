// Numbers, to and from the library's arrays of sizes and limbs.
#pragma once

#include "field.h"

namespace binding {

struct Numbers {
    std::vector<int64_t> numerator_sizes, denominator_sizes;
    std::vector<uint64_t> limbs;

    // Makes room for an export, and starts reading anew.
    void resize(int64_t count, int64_t limb_count);
    // An element of an extension takes one place for each coordinate.
    void push(number value, coeffs field);
    // Reads the next number. The field may also be that of bigint.
    number pop(coeffs field);
    // Reads the limbs of the next integer.
    std::vector<uint64_t> pop_limbs();

  private:
    int64_t push_limbs(mpz_srcptr integer);
    void push_word(long value);
    void push_algebraic(number value, coeffs field);
    number pop_algebraic(coeffs field);
    number pop_galois(coeffs field);
    number pop_integer(int64_t size, coeffs field);

    size_t next_number = 0, next_limb = 0;
};

// From 0 to p - 1.
inline int64_t residue(number value, coeffs field) {
    const long centred = n_Int(value, field);
    return centred < 0 ? centred + n_GetChar(field) : centred;
}

} // namespace binding
