// The module's procedures. idealift.lib documents their arguments.
#pragma once

#include "values.h"

namespace binding {

// problem.cc
Value compute(Arguments &arguments);
Value change_order(Arguments &arguments);

// queries.cc
Value truncated_basis(Arguments &arguments);
Value bivariate_basis(Arguments &arguments);
Value contains(Arguments &arguments);
Value leading_ideal(Arguments &arguments);
Value staircase(Arguments &arguments);
Value hilbert_series(Arguments &arguments);
Value points(Arguments &arguments);
Value roots(Arguments &arguments);

// algebra.cc
Value cofactors(Arguments &arguments);
Value basis_cofactors(Arguments &arguments);
Value sum(Arguments &arguments);
Value product(Arguments &arguments);
Value check_basis(Arguments &arguments);
Value equals(Arguments &arguments);
Value radical_contains(Arguments &arguments);

// parameters.cc
Value fiber(Arguments &arguments);
Value exceptional(Arguments &arguments);

// padic.cc
Value padic_basis(Arguments &arguments);
Value padic_change_order(Arguments &arguments);
Value needed_precision(Arguments &arguments);

// steps.cc
void declare_types();
Value new_problem(Arguments &arguments);
Value run(Arguments &arguments);
Value learn(Arguments &arguments);
Value image(Arguments &arguments);
Value new_lifting(Arguments &arguments);
Value add_image(Arguments &arguments);
Value has_prime(Arguments &arguments);
Value lifted(Arguments &arguments);

// settings.cc
Value setting(Arguments &arguments);
Value certainty(Arguments &arguments);
Value library_version(Arguments &arguments);
bool certifies();
// Makes the next calls print their stages if option(prot) is set.
void follow_protocol_option();

} // namespace binding
