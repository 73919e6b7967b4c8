// Bases over K(z). A finite one is a generic fiber. Any other comes from a basis of K[x, z] under
// a product order with z last, which stays a basis over K(z).
#pragma once

#include "polynomials.h"

namespace binding {

// From a basis under the layout's full order, a minimal one over K(z), without content.
Value localized_basis(const Ideal &basis, const Layout &layout);

Value basis_over_parameters(Arguments &arguments);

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
