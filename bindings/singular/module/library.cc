#include "library.h"

#include <atomic>
#include <utility>

namespace binding {

namespace {

idealift_context *shared_context = nullptr;
std::atomic<bool> interrupted{false};

void on_interrupt(int) {
    interrupted = true;
    idealift_context_cancel(shared_context);
}

const std::pair<const char *, int32_t> ALGORITHMS[] = {
    // Generated from idealift.h by `make header`. Do not edit.
    {"auto", IDEALIFT_ALGORITHM_AUTO},
    {"f4", IDEALIFT_ALGORITHM_F4},
    {"f4sat", IDEALIFT_ALGORITHM_F4SAT},
    {"rabinowitsch", IDEALIFT_ALGORITHM_RABINOWITSCH},
    {"fglm", IDEALIFT_ALGORITHM_FGLM},
    {"sparse-fglm", IDEALIFT_ALGORITHM_SPARSE_FGLM},
    {"block-fglm", IDEALIFT_ALGORITHM_BLOCK_FGLM},
    {"fglm-colon", IDEALIFT_ALGORITHM_FGLM_COLON},
    {"newton", IDEALIFT_ALGORITHM_NEWTON},
    {"modular", IDEALIFT_ALGORITHM_MODULAR},
    {"hensel", IDEALIFT_ALGORITHM_HENSEL},
    {"evaluation", IDEALIFT_ALGORITHM_EVALUATION},
    {"smith", IDEALIFT_ALGORITHM_SMITH},
    {"shape", IDEALIFT_ALGORITHM_SHAPE},
    {"buchberger", IDEALIFT_ALGORITHM_BUCHBERGER},
    {"resultant", IDEALIFT_ALGORITHM_RESULTANT},
    // End of the generated part.
};

} // namespace

idealift_certainty last_certainty = IDEALIFT_PROVED;
int64_t last_needed_precision = -1;

idealift_context *context() {
    if (!shared_context && !(shared_context = idealift_context_new())) {
        throw std::bad_alloc();
    }
    return shared_context;
}

Failure failure_of(int32_t status) {
    last_needed_precision = idealift_context_needed_precision(context());
    const std::string prefix = status == IDEALIFT_INTERNAL ? "internal fault: " : "";
    return Failure(prefix + idealift_context_message(context()), status);
}

int32_t algorithm_named(const std::string &name) {
    for (const auto &[known, algorithm] : ALGORITHMS) {
        if (name == known) {
            return algorithm;
        }
    }
    std::string names;
    for (const auto &entry : ALGORITHMS) {
        names += (names.empty() ? "" : ", ") + std::string(entry.first);
    }
    throw Failure("unknown algorithm '" + name + "'; choose from " + names);
}

InterruptGuard::InterruptGuard() {
    context();
    interrupted = false;
    struct sigaction ours {};
    ours.sa_handler = on_interrupt;
    ours.sa_flags = SA_RESTART;
    sigaction(SIGINT, &ours, &previous);
    if (previous.sa_handler == SIG_IGN) {
        sigaction(SIGINT, &previous, nullptr);
    }
}

InterruptGuard::~InterruptGuard() {
    sigaction(SIGINT, &previous, nullptr);
    idealift_context_clear_cancel(shared_context);
}

void InterruptGuard::check() {
    if (interrupted) {
        throw Failure(idealift_status_name(IDEALIFT_CANCELLED), IDEALIFT_CANCELLED);
    }
}

} // namespace binding
