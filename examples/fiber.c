// A circle cut by a moving line: the two points, as functions of the slope m.
#include <idealift.h>
#include <stdio.h>

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_ideal *family = NULL, *basis = NULL;
    idealift_fiber *fiber = NULL;
    idealift_text *text = NULL;
    const int64_t parameters[] = {2};
    const int32_t eliminant = 0;

    int failed = idealift_ring_new(context, "x, y, m", 0, "lex", &ring) ||
                 idealift_ideal_parse(context, ring, -1, "x^2 + y^2 - 1, y - m*x", &family) ||
                 idealift_ideal_fiber(context, family, 1, parameters, "lex", eliminant,
                                      IDEALIFT_ALGORITHM_HENSEL, &fiber) ||
                 idealift_fiber_cleared(context, fiber, &basis) ||
                 idealift_ideal_print(context, basis, &text);
    if (failed) {
        fprintf(stderr, "%s\n", idealift_context_message(context));
    } else {
        fputs(idealift_text_data(text), stdout);
    }

    idealift_text_free(text);
    idealift_ideal_free(basis);
    idealift_fiber_free(fiber);
    idealift_ideal_free(family);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
