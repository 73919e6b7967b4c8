#include "parameters.h"

#include <algorithm>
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

Value eliminate_over_parameters(Arguments &arguments, const Layout &home) {
    const ideal generators = arguments.next<ideal>(IDEAL_CMD, "generators");
    const Variables dropped = read_variables(arguments);
    const Layout target = home.without(dropped);
    // The result stays in this ring, whose order is the target's on the variables that remain.
    Layout source = target;
    source.variables.insert(source.variables.begin(), dropped.begin(), dropped.end());
    if (!dropped.empty()) {
        const std::string product = "product:";
        const std::string rest = target.order.rfind(product, 0) == 0
                                     ? target.order.substr(product.size())
                                     : std::to_string(target.variables.size()) + ":" + target.order;
        source.order = product + std::to_string(dropped.size()) + ":grevlex/" + rest;
    }
    const auto over = over_parameters(to_library(generators, source), source);
    const Fiber basis =
        make<idealift_fiber>(idealift_parametric_eliminate, over.get(), dropped.size(),
                             target.order.c_str(), arguments.algorithm());
    return cleared_elements(basis, source).as_basis();
}

Value reduce_over_parameters(Arguments &arguments, const Layout &layout) {
    const ideal given = arguments.next<ideal>(IDEAL_CMD, "polynomials");
    const Ideal polynomials = to_library(given, layout);
    const auto over = over_parameters(read_ideal(arguments, layout), layout);
    idealift_ideal *parts[2] = {};
    call(idealift_parametric_normal_forms, over.get(), polynomials.get(), layout.order.c_str(),
         arguments.algorithm(), parts, parts + 1);
    const Ideal above(parts[0]), below(parts[1]);
    Value forms = to_singular(above, layout);
    const Value denominators = to_singular(below, layout);
    for (int i = 0; i < IDELEMS(given); i++) {
        InterruptGuard::check();
        if (poly &form = forms.as_ideal()->m[i]) {
            number divisor = clearing_factor(given->m[i]);
            n_InpMult(divisor, pGetCoeff(denominators.as_ideal()->m[i]), currRing->cf);
            form = p_Div_nn(form, divisor, currRing);
            p_Normalize(form, currRing);
            n_Delete(&divisor, currRing->cf);
        }
    }
    return forms;
}

// A radical commutes with localization. The basis over K(z) drops most of what lies over special
// values of the parameters.
Value radical_over_parameters(Arguments &arguments, const Layout &layout, bool of_quotient) {
    const auto over = over_parameters(read_ideal(arguments, layout), layout);
    const Ideal by = of_quotient ? read_ideal(arguments, layout) : Ideal();
    const int32_t algorithm = arguments.algorithm();
    const Fiber basis = of_quotient ? make<idealift_fiber>(idealift_parametric_colon, over.get(),
                                                           by.get(), nullptr, algorithm)
                                    : make<idealift_fiber>(idealift_parametric_groebner_basis,
                                                           over.get(), nullptr, algorithm);
    const Ideal cleared = make(idealift_fiber_cleared, basis.get());
    return basis_over_parameters(make(idealift_ideal_radical, cleared.get(), "grevlex"), layout);
}

// Monomials of one layout in another with the same variables, and more or fewer parameters.
Ideal moved_monomials(const Ideal &monomials, const Layout &source, const Layout &target) {
    Terms terms;
    terms.fetch(monomials);
    const size_t count = terms.lengths.size();
    std::vector<int32_t> exponents(count * target.width());
    for (size_t i = 0; i < count; i++) {
        std::copy_n(&terms.exponents[i * source.width()], source.variables.size(),
                    &exponents[i * target.width()]);
    }
    const std::vector<int64_t> ones(count, 1);
    return make(idealift_ideal_import_terms, target.make_ring().get(), count, ones.data(), count,
                exponents.data(), ones.data());
}

} // namespace

Owned<idealift_parametric> over_parameters(const Ideal &generators, const Layout &layout) {
    const std::vector<int64_t> columns = parameter_columns(layout);
    return make<idealift_parametric>(idealift_ideal_with_parameters, generators.get(),
                                     columns.size(), columns.data());
}

Value basis_over_parameters(const Ideal &generators, const Layout &layout, int32_t algorithm) {
    // The terms of the result come sorted by the order of the generators' ring.
    const Ideal sorted =
        make(idealift_ideal_reorder, generators.get(), layout.full_order().c_str());
    const Fiber basis = make<idealift_fiber>(idealift_parametric_groebner_basis,
                                             over_parameters(sorted, layout).get(),
                                             layout.order.c_str(), algorithm);
    return cleared_elements(basis, layout).as_basis();
}

std::optional<Value> compute_over_parameters(const std::string &operation, Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    if (operation == "std") {
        const Ideal generators = read_ideal(arguments, layout);
        return basis_over_parameters(generators, layout, arguments.algorithm());
    }
    const int32_t named = arguments.peek_algorithm();
    if (named != IDEALIFT_ALGORITHM_AUTO && named != IDEALIFT_ALGORITHM_EVALUATION &&
        named != IDEALIFT_ALGORITHM_F4) {
        return std::nullopt;
    }
    if (operation == "eliminate") {
        return eliminate_over_parameters(arguments, layout);
    }
    if (operation == "reduce") {
        return reduce_over_parameters(arguments, layout);
    }
    if (operation == "radical" || operation == "radicalOfQuotient") {
        return radical_over_parameters(arguments, layout, operation == "radicalOfQuotient");
    }
    if (operation != "sat" && operation != "quotient") {
        return std::nullopt;
    }
    const auto over = over_parameters(read_ideal(arguments, layout), layout);
    const Ideal by = read_ideal(arguments, layout);
    const auto divide =
        operation == "sat" ? idealift_parametric_saturate : idealift_parametric_colon;
    const Fiber basis = make<idealift_fiber>(divide, over.get(), by.get(), layout.order.c_str(),
                                             arguments.algorithm());
    return cleared_elements(basis, layout).as_basis();
}

Value staircase_over_parameters(const Ideal &generators, const Layout &layout, long bound) {
    const Ideal leads = make(idealift_parametric_leading_ideal,
                             over_parameters(generators, layout).get(), layout.order.c_str());
    Layout plain = layout;
    plain.parameter_count = 0;
    const Ideal staircase =
        make(idealift_ideal_staircase, moved_monomials(leads, layout, plain).get(), bound);
    Value monomials = to_singular(moved_monomials(staircase, plain, layout), layout);
    last_certainty = idealift_ideal_certainty(leads.get());
    return monomials;
}

Value exceptional(Arguments &arguments) {
    const Layout layout = Layout::of(currRing);
    const auto over = over_parameters(read_ideal(arguments, layout), layout);
    arguments.finish();
    return to_singular(
        make(idealift_parametric_exceptional_polynomial, over.get(), layout.order.c_str()), layout);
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
