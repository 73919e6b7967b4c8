#include "values.h"

#include <Singular/ipconv.h>
#include <climits>

namespace binding {

Value::Value(int type, void *data) {
    value.Init();
    value.rtyp = type;
    value.data = data;
}

Value Value::zero_ideal(int64_t generators) {
    if (generators > INT_MAX) {
        throw Failure("the result has more generators than a Singular ideal holds");
    }
    return Value(IDEAL_CMD, idInit(generators > 0 ? static_cast<int>(generators) : 1, 1));
}

Value Value::list(std::vector<Value> items) {
    const auto all = static_cast<lists>(omAllocBin(slists_bin));
    all->Init(static_cast<int>(items.size()));
    for (size_t i = 0; i < items.size(); i++) {
        items[i].move_to(&all->m[i]);
    }
    return Value(LIST_CMD, all);
}

Value Value::as_basis() && {
    setFlag(&value, FLAG_STD);
    return std::move(*this);
}

void Value::move_to(leftv target) {
    *target = value;
    value.Init();
}

Arguments::Arguments(leftv first) {
    for (leftv argument = first; argument; argument = argument->next) {
        if (argument->Typ() == LIST_CMD) {
            const auto all = static_cast<lists>(argument->Data());
            for (int i = 0; i <= all->nr; i++) {
                items.push_back(&all->m[i]);
            }
        } else if (argument->Typ() != NONE) {
            items.push_back(argument);
        }
    }
}

void *Arguments::next_data(int type, const char *role) {
    const int given = next_type();
    if (given == type) {
        return items[position++]->Data();
    }
    if (type == IDEAL_CMD && (given == MATRIX_CMD || given == INTMAT_CMD)) {
        // An assignment takes a matrix for its entries, but the table of conversions does not.
        const matrix source = next<matrix>(MATRIX_CMD, role);
        const int count = MATROWS(source) * MATCOLS(source);
        const ideal entries = converted.emplace_back(Value::zero_ideal(count)).as_ideal();
        for (int i = 0; i < count; i++) {
            entries->m[i] = p_Copy(source->m[i], currRing);
        }
        return entries;
    }
    const auto mismatch = [&] {
        const std::string found = given == NONE ? "nothing" : Tok2Cmdname(given);
        return Failure(std::string("expected ") + role + " (" + Tok2Cmdname(type) + "), found " +
                       found);
    };
    const int conversion = given == NONE ? 0 : iiTestConvert(given, type);
    if (conversion == 0) {
        throw mismatch();
    }
    // A conversion consumes its input, and a copy takes the arguments that follow with it.
    leftv item = items[position++];
    sleftv input, output;
    leftv rest = std::exchange(item->next, nullptr);
    input.Copy(item);
    item->next = rest;
    const bool failed = iiConvert(given, type, conversion, &input, &output);
    input.CleanUp();
    if (failed) {
        throw mismatch();
    }
    void *data = output.CopyD(type);
    output.CleanUp();
    converted.emplace_back(type, data);
    return data;
}

int32_t Arguments::algorithm() {
    const int32_t algorithm = next_type() == NONE ? IDEALIFT_ALGORITHM_AUTO
                                                  : algorithm_named(text("the algorithm's name"));
    finish();
    return algorithm;
}

int32_t Arguments::peek_algorithm() const {
    const bool is_named = position < items.size() && items.back()->Typ() == STRING_CMD;
    return is_named ? algorithm_named(static_cast<const char *>(items.back()->Data()))
                    : IDEALIFT_ALGORITHM_AUTO;
}

void Arguments::finish() const {
    if (position < items.size()) {
        throw Failure(std::string("an argument too many, of type ") + Tok2Cmdname(next_type()));
    }
}

} // namespace binding
