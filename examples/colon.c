// A colon ideal by Sparse-FGLM-colon: dividing by y turns a triple point into a double one.
#include <idealift.h>
#include <stdio.h>

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_ideal *ideal = NULL, *by = NULL, *basis = NULL;
    idealift_text *text = NULL;

    int failed =
        idealift_ring_new(context, "x, y", 0, "grevlex", &ring) ||
        idealift_ideal_parse(context, ring, -1, "x - y^2, x^2 - 2*x*y", &ideal) ||
        idealift_ideal_parse(context, ring, -1, "y", &by) ||
        idealift_ideal_colon(context, ideal, by, "lex", IDEALIFT_ALGORITHM_FGLM_COLON, &basis) ||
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
