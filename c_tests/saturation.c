// Saturates Katsura's system on two threads, and checks the answer in three ways.
#include "workers.h"

#define N 8

int main(void) {
    idealift_context *context = new_context(2);
    idealift_ideal *ideal = katsura(context, N), *last = parse_beside(context, ideal, "x8");
    idealift_ideal *saturated = NULL, *eliminated = NULL;
    OK(context,
       idealift_ideal_saturate(context, ideal, last, NULL, IDEALIFT_ALGORITHM_F4SAT, &saturated));
    CHECK(workers_requested == 1);

    OK(context, idealift_ideal_saturate(context, ideal, last, NULL, IDEALIFT_ALGORITHM_RABINOWITSCH,
                                        &eliminated));
    CHECK(idealift_ideal_is_identical(saturated, eliminated) == 1);

    int32_t contained[N + 1];
    OK(context, idealift_ideal_contains(context, saturated, ideal, COUNT(contained), contained));
    for (int i = 0; i < COUNT(contained); i++) {
        CHECK(contained[i] == 1);
    }

    // The solutions are simple, so exactly those with x8 = 0 are gone.
    idealift_text *text = NULL;
    char with_last[1 << 14];
    OK(context, idealift_ideal_print(context, ideal, &text));
    snprintf(with_last, sizeof with_last, "%s, x8", idealift_text_data(text));
    idealift_ideal *gone = parse_beside(context, ideal, with_last);
    CHECK(degree_of(context, gone) > 0);
    CHECK(degree_of(context, saturated) + degree_of(context, gone) == 1 << N);

    idealift_ideal_free(gone);
    idealift_text_free(text);
    idealift_ideal_free(eliminated);
    idealift_ideal_free(saturated);
    idealift_ideal_free(last);
    idealift_ideal_free(ideal);
    idealift_context_free(context);
    return 0;
}
