// A generic fiber whose parameter is found, its coefficients in lowest terms, and bad arguments.
#include "support.h"

int main(void) {
    idealift_context *context = new_context(1);
    idealift_ring *ring = new_ring(context, "x, z", 0);
    idealift_ideal *family = parse(context, ring, "2*z*(z+1)*x^2 + z*x + 3"), *cleared = NULL;
    idealift_ideal *monomials = NULL, *numerators = NULL, *denominators = NULL;
    idealift_fiber *fiber = NULL, *refused = NULL;
    int64_t parameter = -1;

    OK(context,
       idealift_ideal_fiber(context, family, -1, NULL, NULL, 0, IDEALIFT_ALGORITHM_AUTO, &fiber));
    CHECK(idealift_fiber_element_count(fiber) == 1 && idealift_fiber_parameter_count(fiber) == 1);
    CHECK(idealift_fiber_certainty(fiber) == IDEALIFT_PROBABLE);
    OK(context, idealift_fiber_export_parameters(context, fiber, 1, &parameter));
    CHECK(parameter == 1);
    OK(context, idealift_fiber_cleared(context, fiber, &cleared));
    PRINTS(context, cleared, "2*x^2*z^2+2*x^2*z+x*z+3\n");

    FAILS(context,
          idealift_fiber_element(context, fiber, 1, &monomials, &numerators, &denominators),
          IDEALIFT_INVALID_INPUT, "no element 1");
    FAILS(context, idealift_fiber_element(context, fiber, 0, &monomials, &numerators, NULL),
          IDEALIFT_INVALID_INPUT, "denominators");
    CHECK(monomials == NULL);
    OK(context, idealift_fiber_element(context, fiber, 0, &monomials, &numerators, &denominators));
    PRINTS(context, monomials, "x^2,\nx,\n1\n");
    PRINTS(context, numerators, "1,\n1/2,\n3/2\n");
    PRINTS(context, denominators, "1,\nz+1,\nz^2+z\n");

    FAILS(context,
          idealift_ideal_fiber(context, family, 0, NULL, "", 0, IDEALIFT_ALGORITHM_AUTO, &refused),
          IDEALIFT_PRECONDITION, "dimension 1");

    idealift_ideal_free(denominators);
    idealift_ideal_free(numerators);
    idealift_ideal_free(monomials);
    idealift_ideal_free(cleared);
    idealift_fiber_free(fiber);
    idealift_ideal_free(family);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return 0;
}
