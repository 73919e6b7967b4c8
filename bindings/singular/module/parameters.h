// The operations over K(z).
#pragma once

#include <optional>

#include "polynomials.h"

namespace binding {

// Generators of the layout's ring, over the rational functions in its parameters.
Owned<idealift_parametric> over_parameters(const Ideal &generators, const Layout &layout);

// The reduced basis over K(z) of some generators, without content.
Value basis_over_parameters(const Ideal &generators, const Layout &layout,
                            int32_t algorithm = IDEALIFT_ALGORITHM_AUTO);

// The result of an operation in a ring with parameters, if the library has it over K(z) by the
// algorithm that is named. If not, no argument is read.
std::optional<Value> compute_over_parameters(const std::string &operation, Arguments &arguments);

// The monomials outside the leading ideal over K(z), up to a degree or with -1 all.
Value staircase_over_parameters(const Ideal &generators, const Layout &layout, long bound);

// The arguments of ilFiber, as the library's functions take them.
struct FiberRequest {
    FiberRequest(Arguments &arguments, const Layout &layout);

    template <class Handle, class Function>
    Owned<Handle> submit(Function function, bool eliminant) const {
        return make<Handle>(function, generators.get(), count, columns.data(), order.c_str(),
                            eliminant, algorithm);
    }

  private:
    Ideal generators;
    std::vector<int64_t> columns;
    int64_t count;
    std::string order;
    int32_t algorithm;
};

} // namespace binding
