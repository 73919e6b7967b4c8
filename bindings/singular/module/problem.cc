#include "problem.h"

#include <algorithm>

#include "commands.h"
#include "parameters.h"

namespace binding {

namespace {

template <class... Inputs> Owned<idealift_problem> pose(Inputs... inputs) {
    return make<idealift_problem>(inputs...);
}

void pose_elimination(Problem &problem, Arguments &arguments) {
    const ideal generators = arguments.next<ideal>(IDEAL_CMD, "generators");
    const Variables dropped = read_variables(arguments);
    problem.target = problem.home.without(dropped);
    Layout source = problem.target;
    source.variables.insert(source.variables.begin(), dropped.begin(), dropped.end());
    source.order = "grevlex";
    problem.handle =
        pose(idealift_problem_new_elimination, to_library(generators, source).get(), dropped.size(),
             problem.target.full_order().c_str(), arguments.algorithm());
}

std::vector<int64_t> read_form(Arguments &arguments) {
    if (!arguments.has_option()) {
        return {};
    }
    intvec *form = arguments.next<intvec *>(INTVEC_CMD, "a linear form");
    return {form->ivGetVec(), form->ivGetVec() + form->length()};
}

// From form - T, R(T) and each R'(T) x - V(T), gives the form, R and the V, with T as last
// variable.
Value decode_parametrization(const Ideal &equations) {
    const int count = rVar(currRing);
    Value form = Value::zero_ideal(1), eliminant = Value::zero_ideal(1);
    Value coordinates = Value::zero_ideal(count);
    Terms terms;
    terms.fetch(equations);
    last_certainty = idealift_ideal_certainty(equations.get());
    const Variables all = Layout::of(currRing).variables, last = {count};
    const int32_t *exponents = terms.exponents.data();
    for (size_t i = 0; i < terms.lengths.size(); i++) {
        const bool is_form = i == 0 && terms.lengths.size() > 1;
        poly &target = i >= 2 ? coordinates.as_ideal()->m[i - 2]
                              : (is_form ? form : eliminant).as_ideal()->m[0];
        Appender sum(target, currRing);
        for (int64_t j = 0; j < terms.lengths[i]; j++, exponents += count + 1) {
            const bool has_variable =
                std::any_of(exponents, exponents + count, [](int32_t e) { return e > 0; });
            if (has_variable == is_form) {
                const poly term =
                    is_form ? sum.append(exponents, all) : sum.append(exponents + count, last);
                pSetCoeff0(term, terms.coefficients.pop(currRing->cf));
            } else {
                number unused = terms.coefficients.pop(currRing->cf);
                n_Delete(&unused, currRing->cf);
            }
        }
        target = p_SortMerge(i >= 2 && target ? p_Neg(target, currRing) : target, currRing);
    }
    return Value::tuple(Value(POLY_CMD, form.take_generator(0)),
                        Value(POLY_CMD, eliminant.take_generator(0)), std::move(coordinates));
}

} // namespace

Problem Problem::read(const std::string &operation, Arguments &arguments) {
    const bool commutes_with_localization =
        operation == "sat" || operation == "quotient" || operation == "eliminate";
    Problem problem;
    problem.home = commutes_with_localization ? Layout::of(currRing) : Layout::without_parameters();
    problem.target = problem.home;
    const auto next_ideal = [&] { return read_ideal(arguments, problem.home); };
    const auto by_ideal = [&](auto function) {
        const Ideal first = next_ideal(), by = next_ideal();
        return pose(function, first.get(), by.get(), nullptr, arguments.algorithm());
    };
    if (operation == "std") {
        const Ideal generators = next_ideal();
        problem.handle =
            pose(idealift_problem_new_basis, generators.get(), nullptr, arguments.algorithm());
    } else if (operation == "eliminate") {
        pose_elimination(problem, arguments);
    } else if (operation == "sat") {
        problem.handle = by_ideal(idealift_problem_new_saturation);
    } else if (operation == "quotient") {
        problem.handle = by_ideal(idealift_problem_new_colon);
    } else if (operation == "radicalOfQuotient") {
        problem.handle = by_ideal(idealift_problem_new_radical_of_colon);
    } else if (operation == "radical") {
        problem.handle = pose(idealift_problem_new_radical, next_ideal().get(), nullptr);
    } else if (operation == "intersect") {
        const Ideal first = next_ideal(), second = next_ideal();
        problem.handle =
            pose(idealift_problem_new_intersection, first.get(), second.get(), nullptr);
    } else if (operation == "components") {
        const Ideal generators = next_ideal();
        const long dimension = arguments.has_option() ? arguments.integer("a dimension") : -1;
        problem.handle =
            pose(idealift_problem_new_components, generators.get(), dimension, nullptr);
    } else if (operation == "reduce") {
        const Ideal polynomials = next_ideal(), modulus = next_ideal();
        problem.handle = pose(idealift_problem_new_normal_forms, modulus.get(), polynomials.get());
        problem.answer = Answer::polynomials;
    } else if (operation == "fiber" || operation == "eliminant") {
        problem.handle =
            FiberRequest(arguments, problem.home)
                .submit<idealift_problem>(idealift_problem_new_fiber, operation == "eliminant");
        problem.answer = Answer::polynomials;
    } else if (operation == "solve") {
        const Ideal generators = next_ideal();
        const std::vector<int64_t> form = read_form(arguments);
        problem.handle = pose(idealift_problem_new_parametrization, generators.get(), form.size(),
                              form.data(), arguments.algorithm());
        problem.answer = Answer::parametrization;
    } else {
        throw Failure("unknown operation '" + operation +
                      "'; choose from std, eliminate, reduce, "
                      "sat, quotient, radical, radicalOfQuotient, intersect, components, solve, "
                      "fiber, eliminant");
    }
    arguments.finish();
    return problem;
}

Value Problem::decode(const Ideal &result) const {
    switch (answer) {
    case Answer::parametrization:
        return decode_parametrization(result);
    case Answer::polynomials:
        return to_singular(result, target);
    default:
        return target.parameter_count > 0 ? basis_over_parameters(result, target)
                                          : to_singular(result, target).as_basis();
    }
}

Value compute(Arguments &arguments) {
    const std::string operation = arguments.text("an operation");
    if (Layout::of(currRing).parameter_count > 0) {
        if (std::optional<Value> result = compute_over_parameters(operation, arguments)) {
            return std::move(*result);
        }
    }
    const Problem problem = Problem::read(operation, arguments);
    return problem.decode(make(idealift_problem_run, problem.handle.get()));
}

Value change_order(Arguments &arguments) {
    const Layout target = Layout::of(currRing);
    const Layout source = Layout::of_source(arguments.next<ring>(RING_CMD, "the source ring"));
    if (target.parameter_count > 0) {
        return *compute_over_parameters("std", arguments);
    }
    const Ideal given = to_library(arguments.next<ideal>(IDEAL_CMD, "a basis"), source);
    const Ideal basis = make(idealift_ideal_assume_basis, given.get());
    const Ideal result = make(idealift_ideal_groebner_basis, basis.get(), target.order.c_str(),
                              arguments.algorithm());
    return to_singular(result, target).as_basis();
}

} // namespace binding
