// Ideals of the current ring, to and from the library's flat arrays.
#pragma once

#include "layout.h"
#include "numbers.h"

#define TRANSEXT_PRIVATES
#include <polys/ext_fields/transext.h>

namespace binding {

// Over K(z), each generator is first multiplied by its denominators.
Ideal to_library(ideal generators, const Layout &layout);

// What that multiplies a nonzero generator by. The caller owns it.
number clearing_factor(poly generator);

// Reads an ideal argument, and believes its attribute isSB as Singular does.
Ideal read_ideal(Arguments &arguments, const Layout &layout);

// The library's order must agree with the current ring's. Records the certainty.
Value to_singular(const Ideal &polynomials, const Layout &layout);

// Builds polynomials from their terms in decreasing order. The sum always belongs to `target`.
class Appender {
  public:
    Appender(poly &target, ring owner) : end(&target), home(owner) {}
    // The exponents are those of the listed variables. The caller sets the coefficient.
    poly append(const int32_t *exponents, const Variables &variables);

  private:
    poly *end;
    ring home;
};

void push_exponents(std::vector<int32_t> &exponents, poly term, const Variables &variables,
                    ring home);

// The terms of a list of the library's polynomials.
struct Terms {
    std::vector<int64_t> lengths;
    std::vector<int32_t> exponents;
    Numbers coefficients;

    void fetch(const Ideal &polynomials);
};

} // namespace binding
