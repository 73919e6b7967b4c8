// The C interface as the module uses it: one context, owning handles, and failures as exceptions.
#pragma once

#include <csignal>
#include <idealift.h>
#include <memory>
#include <stdexcept>
#include <string>

namespace binding {

// Becomes a Singular error. It never crosses a frame of Singular or of the library.
struct Failure : std::runtime_error {
    explicit Failure(const std::string &message, int32_t reason = IDEALIFT_INVALID_INPUT)
        : std::runtime_error(message), status(reason) {}
    int32_t status;
};

struct Free {
    // Generated from idealift.h by `make header`. Do not edit.
    void operator()(idealift_context *handle) const { idealift_context_free(handle); }
    void operator()(idealift_text *handle) const { idealift_text_free(handle); }
    void operator()(idealift_ring *handle) const { idealift_ring_free(handle); }
    void operator()(idealift_ideal *handle) const { idealift_ideal_free(handle); }
    void operator()(idealift_equations *handle) const { idealift_equations_free(handle); }
    void operator()(idealift_hilbert *handle) const { idealift_hilbert_free(handle); }
    void operator()(idealift_parametrization *handle) const {
        idealift_parametrization_free(handle);
    }
    void operator()(idealift_points *handle) const { idealift_points_free(handle); }
    void operator()(idealift_roots *handle) const { idealift_roots_free(handle); }
    void operator()(idealift_fiber *handle) const { idealift_fiber_free(handle); }
    void operator()(idealift_parametric *handle) const { idealift_parametric_free(handle); }
    void operator()(idealift_padic *handle) const { idealift_padic_free(handle); }
    void operator()(idealift_problem *handle) const { idealift_problem_free(handle); }
    void operator()(idealift_trace *handle) const { idealift_trace_free(handle); }
    void operator()(idealift_image *handle) const { idealift_image_free(handle); }
    void operator()(idealift_lifting *handle) const { idealift_lifting_free(handle); }
    // End of the generated part.
};
template <class Handle> using Owned = std::unique_ptr<Handle, Free>;
using Ideal = Owned<idealift_ideal>;

idealift_context *context();

// How sure the latest result is.
extern idealift_certainty last_certainty;

// The estimate that came with the latest failure, or -1. A p-adic computation resets it.
extern int64_t last_needed_precision;

// With the context's message.
Failure failure_of(int32_t status);

// Calls a function that takes the context and returns a status.
template <class Function, class... Inputs> void call(Function function, Inputs... inputs) {
    if (const int32_t status = function(context(), inputs...)) {
        throw failure_of(status);
    }
}

// The same for one whose last argument receives a handle.
template <class Handle = idealift_ideal, class Function, class... Inputs>
Owned<Handle> make(Function function, Inputs... inputs) {
    Handle *result = nullptr;
    call(function, inputs..., &result);
    return Owned<Handle>(result);
}

int32_t algorithm_named(const std::string &name);

// While one lives, Ctrl-C cancels. Singular's own handler could longjmp over the library's frames.
class InterruptGuard {
  public:
    InterruptGuard();
    InterruptGuard(const InterruptGuard &) = delete;
    InterruptGuard &operator=(const InterruptGuard &) = delete;
    ~InterruptGuard();

    // Answers a Ctrl-C that came outside the library's calls.
    static void check();

  private:
    struct sigaction previous {};
};

} // namespace binding
