// Makes the ideal of 3x^2 - y and xy + 5 over Q from flat arrays, as a host does.
#include <idealift.h>
#include <stdio.h>

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_ideal *ideal = NULL;
    idealift_text *text = NULL;

    const int64_t lengths[] = {2, 2};
    const int32_t exponents[] = {2, 0, 0, 1, 1, 1, 0, 0};
    const int64_t coefficients[] = {3, -1, 1, 5};
    int failed = idealift_ring_new(context, "x, y", 0, "grevlex", &ring) ||
                 idealift_ideal_import_terms(context, ring, 2, lengths, 4, exponents, coefficients,
                                             &ideal) ||
                 idealift_ideal_print(context, ideal, &text);
    if (failed) {
        fprintf(stderr, "%s\n", idealift_context_message(context));
    } else {
        fputs(idealift_text_data(text), stdout);
    }

    idealift_text_free(text);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
