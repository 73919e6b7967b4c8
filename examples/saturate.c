// Removes a line from the intersection of two quadrics, which leaves the twisted cubic.
#include <idealift.h>
#include <stdio.h>

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_ideal *ideal = NULL, *by = NULL, *basis = NULL;
    idealift_text *text = NULL;

    int failed =
        idealift_context_set_threads(context, 2) ||
        idealift_ring_new(context, "x, y, z, w", 32003, "grevlex", &ring) ||
        idealift_ideal_parse(context, ring, -1, "x*z - y^2, x*w - y*z", &ideal) ||
        idealift_ideal_parse(context, ring, -1, "x", &by) ||
        idealift_ideal_saturate(context, ideal, by, NULL, IDEALIFT_ALGORITHM_F4SAT, &basis) ||
        idealift_ideal_print(context, basis, &text);
    if (failed) {
        fprintf(stderr, "%s\n", idealift_context_message(context));
    } else {
        fputs(idealift_text_data(text), stdout);
    }

    idealift_text_free(text);
    idealift_ideal_free(basis);
    idealift_ideal_free(by);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
