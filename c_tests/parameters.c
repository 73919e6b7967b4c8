// Every operation over the rational functions, in positive dimension, and bad arguments.
#include "support.h"

#define AUTO IDEALIFT_ALGORITHM_AUTO

static void basis_prints(idealift_context *context, idealift_fiber *basis, const char *expected) {
    idealift_ideal *cleared = NULL;
    OK(context, idealift_fiber_cleared(context, basis, &cleared));
    PRINTS(context, cleared, expected);
    idealift_ideal_free(cleared);
    idealift_fiber_free(basis);
}

int main(void) {
    idealift_context *context = new_context(1);
    idealift_ring *ring = new_ring(context, "x, y, w, a", 0);
    idealift_ideal *generators = parse(context, ring, "a*x^2*(a*x - y), (a+1)*(w - x)");
    idealift_ideal *by = parse(context, ring, "a*x"), *cube = parse(context, ring, "3*x^3");
    idealift_ideal *above = NULL, *below = NULL, *leads = NULL, *exceptional = NULL;
    idealift_parametric *over = NULL;
    idealift_fiber *basis = NULL;
    idealift_hilbert *series = NULL;
    const int64_t parameters[] = {3, 3};

    FAILS(context, idealift_ideal_with_parameters(context, generators, 2, parameters, &over),
          IDEALIFT_INVALID_INPUT, "given twice");
    OK(context, idealift_ideal_with_parameters(context, generators, 1, parameters, &over));
    idealift_ideal_free(generators);

    OK(context, idealift_parametric_groebner_basis(context, over, NULL, AUTO, &basis));
    basis_prints(context, basis, "x-w,\nw^3*a-y*w^2\n");
    OK(context, idealift_parametric_eliminate(context, over, 1, "lex", AUTO, &basis));
    basis_prints(context, basis, "w^3*a-y*w^2\n");
    OK(context, idealift_parametric_saturate(context, over, by, "lex", AUTO, &basis));
    basis_prints(context, basis, "w*a-y,\nx-w\n");
    OK(context, idealift_parametric_colon(context, over, by, "", AUTO, &basis));
    basis_prints(context, basis, "x-w,\nw^2*a-y*w\n");
    FAILS(context,
          idealift_parametric_groebner_basis(context, over, "", IDEALIFT_ALGORITHM_HENSEL, &basis),
          IDEALIFT_PRECONDITION, "dimension 1");
    FAILS(context, idealift_parametric_eliminate(context, over, 3, "", AUTO, &basis),
          IDEALIFT_INVALID_INPUT, "one must remain");

    FAILS(context, idealift_parametric_normal_forms(context, over, cube, "", AUTO, &above, NULL),
          IDEALIFT_INVALID_INPUT, "denominators");
    CHECK(above == NULL);
    OK(context, idealift_parametric_normal_forms(context, over, cube, "", AUTO, &above, &below));
    PRINTS(context, above, "3*w^3\n");
    PRINTS(context, below, "1\n");
    OK(context, idealift_parametric_leading_ideal(context, over, "lex", &leads));
    PRINTS(context, leads, "y*w^2,\nx\n");
    OK(context, idealift_parametric_hilbert_series(context, over, &series));
    CHECK(idealift_hilbert_dimension(series) == 1);
    OK(context, idealift_parametric_exceptional_polynomial(context, over, "lex", &exceptional));
    PRINTS(context, exceptional, "a^2+a\n");

    idealift_hilbert_free(series);
    idealift_ideal *lists[] = {by, cube, above, below, leads, exceptional};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        idealift_ideal_free(lists[i]);
    }
    idealift_parametric_free(over);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return 0;
}
