// Cofactors, sums and products, and the answers of yes or no.
#include <algorithm>

#include "commands.h"
#include "polynomials.h"

namespace binding {

namespace {

template <class Function> Value of_two_lists(Function function, Arguments &arguments) {
    const Layout layout = Layout::without_parameters();
    const Ideal first = read_ideal(arguments, layout), second = read_ideal(arguments, layout);
    return to_singular(make(function, first.get(), second.get()), layout);
}

void note_answer() { last_certainty = certifies() ? IDEALIFT_PROVED : IDEALIFT_PROBABLE; }

} // namespace

Value cofactors(Arguments &arguments) { return of_two_lists(idealift_ideal_cofactors, arguments); }

Value basis_cofactors(Arguments &arguments) {
    const Layout layout = Layout::without_parameters();
    const Ideal generators = read_ideal(arguments, layout);
    return to_singular(make(idealift_ideal_basis_cofactors, generators.get(), nullptr), layout);
}

Value sum(Arguments &arguments) { return of_two_lists(idealift_ideal_sum, arguments); }

Value product(Arguments &arguments) { return of_two_lists(idealift_ideal_product, arguments); }

Value check_basis(Arguments &arguments) {
    int32_t answer = 0;
    call(idealift_ideal_check_basis, read_ideal(arguments, Layout::without_parameters()).get(),
         &answer);
    note_answer();
    return Value::integer(answer);
}

Value equals(Arguments &arguments) {
    const Layout layout = Layout::without_parameters();
    const Ideal first = read_ideal(arguments, layout), second = read_ideal(arguments, layout);
    int32_t answer = 0;
    call(idealift_ideal_equals, first.get(), second.get(), &answer);
    note_answer();
    return Value::integer(answer);
}

Value radical_contains(Arguments &arguments) {
    const Layout layout = Layout::without_parameters();
    const Ideal generators = read_ideal(arguments, layout);
    const Ideal polynomials = read_ideal(arguments, layout);
    std::vector<int32_t> answers(idealift_ideal_polynomial_count(polynomials.get()));
    call(idealift_ideal_radical_contains, generators.get(), polynomials.get(), answers.size(),
         answers.data());
    note_answer();
    auto *result = new intvec(static_cast<int>(answers.size()));
    std::copy(answers.begin(), answers.end(), result->ivGetVec());
    return Value(INTVEC_CMD, result);
}

} // namespace binding
