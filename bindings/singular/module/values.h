// Values of Singular's interpreter: the arguments of a command, and its result.
#pragma once

#include <Singular/libsingular.h>
#include <string>
#include <utility>
#include <vector>

#include "library.h"

namespace binding {

// Owns an interpreter value of the current ring.
class Value {
  public:
    explicit Value(int type = NONE, void *data = nullptr);
    Value(Value &&other) noexcept { other.move_to(&value); }
    Value &operator=(Value &&) = delete;
    ~Value() { value.CleanUp(); }

    static Value integer(long integer) { return Value(INT_CMD, reinterpret_cast<void *>(integer)); }
    static Value text(const std::string &text) { return Value(STRING_CMD, omStrDup(text.c_str())); }
    static Value zero_ideal(int64_t generators);
    static Value list(std::vector<Value> items);
    template <class... Items> static Value tuple(Items... items) {
        std::vector<Value> all;
        (all.push_back(std::move(items)), ...);
        return list(std::move(all));
    }

    ideal as_ideal() const { return static_cast<ideal>(value.data); }
    poly take_generator(int index) { return std::exchange(as_ideal()->m[index], nullptr); }
    // Sets the attribute isSB.
    Value as_basis() &&;
    void move_to(leftv target);

  private:
    sleftv value;
};

// Reads arguments from left to right. A list stands for its items, as `#` does in a procedure.
class Arguments {
  public:
    explicit Arguments(leftv first);

    int next_type() const { return position < items.size() ? items[position]->Typ() : NONE; }
    bool next_is_basis() const {
        return next_type() == IDEAL_CMD && hasFlag(items[position], FLAG_STD);
    }
    // Whether an optional argument stands before the name of the algorithm.
    bool has_option() const { return next_type() != NONE && next_type() != STRING_CMD; }

    // The data lasts as long as the arguments do. `role` names the argument in an error.
    template <class Data> Data next(int type, const char *role) {
        return static_cast<Data>(next_data(type, role));
    }
    long integer(const char *role) { return reinterpret_cast<long>(next_data(INT_CMD, role)); }
    std::string text(const char *role) { return next<const char *>(STRING_CMD, role); }
    // Reads the last argument, the optional name of an algorithm.
    int32_t algorithm();
    // What that will give.
    int32_t peek_algorithm() const;
    void finish() const;

  private:
    void *next_data(int type, const char *role);

    std::vector<leftv> items;
    size_t position = 0;
    std::vector<Value> converted;
};

} // namespace binding
