// Wherever the memory limit strikes, it is a status, and the handles stay usable.
#include "support.h"

static void rising_limits(idealift_context *context) {
    idealift_ideal *ideal = katsura(context, 6), *by = parse_beside(context, ideal, "x6");
    idealift_ideal *expected = NULL, *result = NULL;
    OK(context, idealift_ideal_saturate(context, ideal, by, NULL, 0, &expected));
    int refusals = 0;
    for (int64_t limit = 1; result == NULL; limit += limit / 2 + 1) {
        OK(context, idealift_context_set_memory_limit(context, limit));
        int32_t status = idealift_ideal_saturate(context, ideal, by, NULL, 0, &result);
        CHECK(status == (result ? IDEALIFT_OK : IDEALIFT_MEMORY_LIMIT));
        refusals += result == NULL;
    }
    CHECK(refusals > 10 && idealift_ideal_is_identical(result, expected) == 1);
    OK(context, idealift_context_set_memory_limit(context, 0));
    idealift_ideal_free(result);
    idealift_ideal_free(expected);
    idealift_ideal_free(by);
    idealift_ideal_free(ideal);
}

static void a_computation_too_large(idealift_context *context) {
    idealift_ideal *ideal = endless(context), *basis = NULL;
    OK(context, idealift_context_set_memory_limit(context, 2 << 20));
    FAILS(context, try_basis(context, ideal, &basis), IDEALIFT_MEMORY_LIMIT, "memory");
    CHECK(basis == NULL);
    OK(context, idealift_context_set_memory_limit(context, 0));
    check_still_computes(context);
    idealift_ideal_free(ideal);
}

static void a_text_too_large(idealift_context *context) {
    idealift_ring *ring = new_ring(context, "x", 0);
    idealift_ideal *ideal = parse(context, ring, "(2^100)^100 * x");
    idealift_text *text = NULL;
    OK(context, idealift_context_set_memory_limit(context, 2000));
    FAILS(context, idealift_ideal_print(context, ideal, &text), IDEALIFT_MEMORY_LIMIT, "memory");
    OK(context, idealift_context_set_memory_limit(context, 0));
    OK(context, idealift_ideal_print(context, ideal, &text));
    CHECK(idealift_text_size(text) == 3011 + (int64_t)sizeof "*x\n");
    idealift_text_free(text);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
}

int main(void) {
    idealift_context *context = new_context(2);
    rising_limits(context);
    a_computation_too_large(context);
    a_text_too_large(context);
    idealift_context_free(context);
    return 0;
}
