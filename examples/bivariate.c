// Two curves through the origin, each singular there: the ideal of their intersection at that
// point.
#include <idealift.h>
#include <stdio.h>

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_ideal *curves = NULL, *component = NULL;
    idealift_text *text = NULL;
    const int32_t at_origin = 1;
    const int64_t failure_bits = 64;

    int failed =
        idealift_ring_new(context, "y, x", 0, "lex", &ring) ||
        idealift_ideal_parse(context, ring, -1, "2*y^2 - 3*x^2 + x^3, x*y + 5*y^3", &curves) ||
        idealift_ideal_bivariate_basis(context, curves, at_origin, failure_bits,
                                       IDEALIFT_ALGORITHM_NEWTON, &component) ||
        idealift_ideal_print(context, component, &text);
    if (failed) {
        fprintf(stderr, "%s\n", idealift_context_message(context));
    } else {
        fputs(idealift_text_data(text), stdout);
    }

    idealift_text_free(text);
    idealift_ideal_free(component);
    idealift_ideal_free(curves);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
