// Threads start only when asked for, and the answer depends neither on them nor on getting them.
#include "workers.h"

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ideal *ideal = katsura(context, 9), *alone = NULL;
    OK(context, try_basis(context, ideal, &alone));
    CHECK(workers_requested == 0);

    OK(context, idealift_context_set_threads(context, 3));
    for (refuse_workers = 0; refuse_workers <= 1; refuse_workers++) {
        idealift_ideal *basis = NULL;
        workers_requested = 0;
        OK(context, try_basis(context, ideal, &basis));
        CHECK(workers_requested == (refuse_workers ? 1 : 2));
        CHECK(idealift_ideal_is_identical(basis, alone) == 1);
        idealift_ideal_free(basis);
    }
    idealift_ideal_free(alone);
    idealift_ideal_free(ideal);
    idealift_context_free(context);
    return 0;
}
