// How a Singular ring appears to the library.
#pragma once

#include "values.h"

namespace binding {

// Variables by Singular's numbers, which start at 1.
using Variables = std::vector<int>;

// The library's variables are those listed here, and then the ring's parameters.
struct Layout {
    Variables variables;
    int parameter_count = 0;
    // As idealift_ring_new_over takes it.
    std::string field;
    // On the listed variables alone.
    std::string order;

    // All variables of a ring, under its ordering. Fails for a ring that cannot be served.
    static Layout of(ring source);
    // The same for the current ring, which may not have parameters.
    static Layout without_parameters();
    // For polynomials that were mapped into the current ring from one that differs in its ordering.
    static Layout of_source(ring source);

    // The part of the current ring's layout that lacks these variables.
    Layout without(const Variables &dropped) const;
    size_t width() const { return variables.size() + parameter_count; }
    // With the parameters as a last block.
    std::string full_order() const;
    Owned<idealift_ring> make_ring() const;
    bool operator==(const Layout &other) const;
};

// A product of variables or an intvec of their numbers, such as `eliminate` takes.
Variables read_variables(Arguments &arguments);

} // namespace binding
