// The operations that can be traced and lifted, with the way back from their results.
#pragma once

#include "polynomials.h"

namespace binding {

struct Problem {
    enum class Answer { basis, polynomials, parametrization };

    Owned<idealift_problem> handle;
    Answer answer = Answer::basis;
    // Of the ring in which it was posed, and of its result.
    Layout home, target;

    static Problem read(const std::string &operation, Arguments &arguments);
    Value decode(const Ideal &result) const;
};

} // namespace binding
