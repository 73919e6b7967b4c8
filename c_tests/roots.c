// Real and complex solutions: doubles, exact bounds, digits and refinement.
#include "support.h"

static void prints(idealift_context *context, const idealift_roots *roots, int64_t digits,
                   const char *expected) {
    idealift_text *text = NULL;
    OK(context, idealift_roots_print(context, roots, digits, &text));
    CHECK(strcmp(idealift_text_data(text), expected) == 0);
    idealift_text_free(text);
}

static void real(idealift_context *context, const idealift_ideal *ideal) {
    idealift_roots *roots = NULL, *finer = NULL;
    FAILS(context, idealift_ideal_real_roots(context, ideal, 0, &roots), IDEALIFT_INVALID_INPUT,
          "accuracy");
    OK(context, idealift_ideal_real_roots(context, ideal, 53, &roots));
    CHECK(idealift_roots_count(roots) == 2 && idealift_roots_real_count(roots) == 2);
    CHECK(idealift_roots_variable_count(roots) == 2);
    CHECK(idealift_roots_certainty(roots) >= IDEALIFT_PROBABLE);
    double parts[4];
    FAILS(context, idealift_roots_export_doubles(context, roots, 3, parts, NULL),
          IDEALIFT_BUFFER_TOO_SMALL, "capacity");
    OK(context, idealift_roots_export_doubles(context, roots, 4, parts, NULL));
    CHECK(parts[0] == -1.4142135623730951 && parts[1] == 0 && parts[2] == -parts[0]);

    int64_t numerators[16], denominators[16];
    uint64_t limbs[16];
    FAILS(context,
          idealift_roots_export_bounds(context, roots, 16, numerators, denominators, 1, limbs),
          IDEALIFT_BUFFER_TOO_SMALL, "limb_capacity");
    CHECK(idealift_roots_limb_count(roots) <= 16);
    OK(context,
       idealift_roots_export_bounds(context, roots, 16, numerators, denominators, 16, limbs));
    for (int i = 0; i < 16; i++) {
        CHECK(i < 2 ? numerators[i] < 0 : i / 2 == 4 ? numerators[i] > 0 : numerators[i] == 0);
    }

    OK(context, idealift_roots_refine(context, roots, 110, &finer));
    idealift_roots_free(roots);
    prints(context, finer, 30,
           "-1.41421356237309504880168872421,0\n1.41421356237309504880168872421,0\n");
    idealift_roots_free(finer);
}

static void not_real(idealift_context *context, const idealift_ideal *ideal) {
    idealift_parametrization *solved = NULL;
    idealift_roots *roots[3] = {NULL};
    OK(context, idealift_ideal_solve(context, ideal, 0, NULL, IDEALIFT_ALGORITHM_AUTO, &solved));
    OK(context, idealift_ideal_complex_roots(context, ideal, 53, &roots[0]));
    OK(context, idealift_parametrization_complex_roots(context, solved, 53, &roots[1]));
    OK(context, idealift_parametrization_real_roots(context, solved, 53, &roots[2]));
    idealift_parametrization_free(solved);
    double re[8], im[8];
    OK(context, idealift_roots_export_doubles(context, roots[0], 8, re, im));
    CHECK(im[0] == 0 && re[4] == 0 && im[4] == -0.5 && re[7] == -2.25 && im[7] == 0);
    prints(context, roots[1], 3, "-1.41,0\n1.41,0\n0-0.5i,-2.25+0i\n0+0.5i,-2.25+0i\n");
    for (int i = 0; i < COUNT(roots); i++) {
        CHECK(idealift_roots_real_count(roots[i]) == 2);
        idealift_roots_free(roots[i]);
    }
}

int main(void) {
    idealift_context *context = new_context(2);
    idealift_ring *rationals = new_ring(context, "x,y", 0), *finite = new_ring(context, "x,y", 7);
    idealift_ideal *ideal = parse(context, rationals, "(x^2-2)*(4x^2+1), y-x^2+2");
    idealift_ideal *modular = parse(context, finite, "x, y");
    idealift_roots *roots = NULL;
    real(context, ideal);
    not_real(context, ideal);
    FAILS(context, idealift_ideal_real_roots(context, modular, 53, &roots), IDEALIFT_INVALID_INPUT,
          "points");
    CHECK(idealift_roots_count(roots) == IDEALIFT_NO_HANDLE);
    idealift_ideal_free(modular);
    idealift_ideal_free(ideal);
    idealift_ring_free(finite);
    idealift_ring_free(rationals);
    idealift_context_free(context);
    return 0;
}
