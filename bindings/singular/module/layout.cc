#include "layout.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <tuple>

#include "field.h"

namespace binding {

namespace {

bool lists_variable(const Variables &variables, int variable) {
    return std::find(variables.begin(), variables.end(), variable) != variables.end();
}

void check_ring(ring source) {
    if (!source) {
        throw Failure("no ring is active");
    }
    if (source->qideal) {
        throw Failure("quotient rings are not supported; add the relations to the ideal");
    }
    if (rIsNCRing(source)) {
        throw Failure("noncommutative rings are not supported");
    }
    if (!rHasGlobalOrdering(source)) {
        throw Failure("local and mixed orderings are not supported");
    }
}

std::string block_order(rRingOrder_t kind, const std::string &weights) {
    switch (kind) {
    case ringorder_dp:
        return "grevlex";
    case ringorder_lp:
        return "lex";
    case ringorder_Dp:
        return "grlex";
    case ringorder_wp:
        return "weighted:" + weights;
    default:
        throw Failure(std::string("the ordering ") + rSimpleOrdStr(kind) +
                      " is not supported; use dp, lp, Dp, wp or blocks of them");
    }
}

// The ring's ordering on the monomials in these variables.
std::string restricted_order(ring source, const Variables &kept) {
    std::string product, last;
    int blocks = 0;
    for (int block = 0; source->order[block] != ringorder_no; block++) {
        const rRingOrder_t kind = source->order[block];
        if (kind == ringorder_c || kind == ringorder_C) {
            continue;
        }
        int size = 0;
        std::string weights;
        for (const int variable : kept) {
            if (variable < source->block0[block] || variable > source->block1[block]) {
                continue;
            }
            if (kind == ringorder_wp) {
                const int weight = source->wvhdl[block][variable - source->block0[block]];
                weights += (size ? "," : "") + std::to_string(weight);
            }
            size++;
        }
        const std::string order = block_order(kind, weights);
        if (size > 0) {
            last = order;
            product += (blocks++ ? "/" : "product:") + std::to_string(size) + ":" + order;
        }
    }
    return blocks == 1 ? last : product;
}

Variables numbered_variables(intvec *numbers) {
    Variables variables(numbers->ivGetVec(), numbers->ivGetVec() + numbers->length());
    for (const int variable : variables) {
        if (variable < 1 || variable > rVar(currRing)) {
            throw Failure("there is no variable " + std::to_string(variable) +
                          "; they are numbered from 1 to " + std::to_string(rVar(currRing)));
        }
    }
    std::sort(variables.begin(), variables.end());
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    return variables;
}

} // namespace

Layout Layout::of(ring source) {
    check_ring(source);
    Variables all(rVar(source));
    std::iota(all.begin(), all.end(), 1);
    const int parameters = nCoeff_is_transExt(source->cf) ? rPar(source) : 0;
    return {all, parameters, field_text(source->cf), restricted_order(source, all)};
}

Layout Layout::without_parameters() {
    Layout layout = of(currRing);
    if (layout.parameter_count > 0) {
        throw Failure("this operation needs a ring without parameters");
    }
    return layout;
}

Layout Layout::of_source(ring source) {
    const Layout current = of(currRing);
    Layout layout = of(source);
    const auto same_name = [&](int variable) {
        return std::strcmp(rRingVar(variable - 1, source), rRingVar(variable - 1, currRing)) == 0;
    };
    if (source->cf != currRing->cf || layout.variables != current.variables ||
        !std::all_of(layout.variables.begin(), layout.variables.end(), same_name)) {
        throw Failure(
            "the two rings must have the same coefficients and the same list of variables");
    }
    return layout;
}

Layout Layout::without(const Variables &dropped) const {
    Layout rest = *this;
    const auto is_dropped = [&](int variable) { return lists_variable(dropped, variable); };
    rest.variables.erase(std::remove_if(rest.variables.begin(), rest.variables.end(), is_dropped),
                         rest.variables.end());
    if (rest.variables.empty()) {
        throw Failure("one variable must remain");
    }
    rest.order = restricted_order(currRing, rest.variables);
    return rest;
}

std::string Layout::full_order() const {
    if (parameter_count == 0) {
        return order;
    }
    const bool is_product = order.rfind("product:", 0) == 0;
    const std::string head = is_product ? "" : "product:" + std::to_string(variables.size()) + ":";
    return head + order + "/" + std::to_string(parameter_count) + ":grevlex";
}

Owned<idealift_ring> Layout::make_ring() const {
    // Singular allows names, such as @x, that the library does not.
    std::string names;
    for (const int variable : variables) {
        names += ",var" + std::to_string(variable);
    }
    for (int parameter = 1; parameter <= parameter_count; parameter++) {
        names += ",par" + std::to_string(parameter);
    }
    return make<idealift_ring>(idealift_ring_new_over, names.c_str() + 1, field.c_str(),
                               full_order().c_str());
}

bool Layout::operator==(const Layout &other) const {
    return std::tie(variables, parameter_count, field, order) ==
           std::tie(other.variables, other.parameter_count, other.field, other.order);
}

Variables read_variables(Arguments &arguments) {
    if (arguments.next_type() == INTVEC_CMD) {
        return numbered_variables(arguments.next<intvec *>(INTVEC_CMD, "numbers of variables"));
    }
    const poly product = arguments.next<poly>(POLY_CMD, "a product of variables");
    if (!product || pNext(product)) {
        throw Failure("expected a product of variables, found a sum or 0");
    }
    Variables factors;
    for (int variable = 1; variable <= rVar(currRing); variable++) {
        if (p_GetExp(product, variable, currRing) > 0) {
            factors.push_back(variable);
        }
    }
    return factors;
}

} // namespace binding
