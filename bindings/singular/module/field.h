// The coefficient fields of Singular that the library has.
#pragma once

#include "values.h"

namespace binding {

// As idealift_ring_new_over takes it, without transcendental parameters. Fails for any other.
std::string field_text(coeffs field);

// The number of coordinates of an element over the prime field.
int field_degree(coeffs field);

// Singular stores an element of a Galois field as its logarithm. Its code here has the coefficients
// of 1, a, a^2, ... as digits in base p.
struct GaloisTable {
    static const GaloisTable &of(coeffs field);

    long code(number element) const { return codes[reinterpret_cast<long>(element)]; }

    std::vector<number> elements;

  private:
    std::vector<long> codes;
};

} // namespace binding
