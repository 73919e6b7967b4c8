#include "parameters.h"

#include <numeric>

#include "commands.h"

namespace binding {

namespace {

using Fiber = Owned<idealift_fiber>;

std::vector<int64_t> parameter_columns(const Layout &layout) {
    std::vector<int64_t> columns(layout.parameter_count);
    std::iota(columns.begin(), columns.end(), layout.variables.size());
    return columns;
}

Value cleared_elements(const Fiber &fiber, const Layout &layout) {
    Value elements = to_singular(make(idealift_fiber_cleared, fiber.get()), layout);
    last_certainty = idealift_fiber_certainty(fiber.get());
    return elements;
}

// The product of the ring's variables that are parameters of the fiber.
Value parameter_product(const Fiber &fiber) {
    std::vector<int64_t> columns(idealift_fiber_parameter_count(fiber.get()));
    call(idealift_fiber_export_parameters, fiber.get(), columns.size(), columns.data());
    const poly product = p_One(currRing);
    for (const int64_t column : columns) {
        if (column < rVar(currRing)) {
            p_SetExp(product, static_cast<int>(column) + 1, 1, currRing);
        }
    }
    p_Setm(product, currRing);
    return Value(POLY_CMD, product);
}

} // namespace

Value localized_basis(const Ideal &basis, const Layout &layout) {
    Value result = to_singular(basis, layout);
    const ideal elements = result.as_ideal();
    // The leading monomials do not decrease, so a divisor comes before its multiples.
    for (int i = 0; i < IDELEMS(elements); i++) {
        InterruptGuard::check();
        poly &element = elements->m[i];
        for (int j = 0; element && j < i; j++) {
            if (elements->m[j] && p_LmDivisibleBy(elements->m[j], element, currRing)) {
                p_Delete(&element, currRing);
            }
        }
        if (element) {
            element = p_Cleardenom(element, currRing);
        }
    }
    idSkipZeroes(elements);
    return std::move(result).as_basis();
}

Value basis_over_parameters(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const Ideal generators = read_ideal(arguments, layout);
    const int32_t algorithm = arguments.algorithm();
    const std::vector<int64_t> columns = parameter_columns(layout);
    try {
        const Fiber fiber =
            make<idealift_fiber>(idealift_ideal_fiber, generators.get(), columns.size(),
                                 columns.data(), layout.order.c_str(), 0, algorithm);
        return cleared_elements(fiber, layout).as_basis();
    } catch (const Failure &failure) {
        const bool is_general =
            algorithm == IDEALIFT_ALGORITHM_AUTO || algorithm == IDEALIFT_ALGORITHM_F4;
        if (failure.status != IDEALIFT_PRECONDITION || !is_general) {
            throw;
        }
    }
    return localized_basis(
        make(idealift_ideal_groebner_basis, generators.get(), nullptr, algorithm), layout);
}

FiberRequest::FiberRequest(Arguments &arguments, const Layout &layout)
    : generators(read_ideal(arguments, layout)), columns(parameter_columns(layout)) {
    const bool is_named = arguments.has_option() || layout.parameter_count > 0;
    const Variables named = arguments.has_option() ? read_variables(arguments) : Variables();
    if (!is_named && layout.order.find(':') != std::string::npos) {
        throw Failure("under weights or blocks, the parameters must be named");
    }
    for (const int variable : named) {
        columns.push_back(variable - 1);
    }
    count = is_named ? static_cast<int64_t>(columns.size()) : -1;
    order = layout.without(named).order;
    algorithm = arguments.algorithm();
}

Value fiber(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const bool eliminant = arguments.integer("whether the eliminant is wanted") != 0;
    const Fiber result =
        FiberRequest(arguments, layout).submit<idealift_fiber>(idealift_ideal_fiber, eliminant);
    return Value::tuple(cleared_elements(result, layout), parameter_product(result));
}

} // namespace binding
