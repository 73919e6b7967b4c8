// Lex bases in two variables over Q, by each route, and the input that is refused.
#include "support.h"

static void check_route(idealift_context *context, const idealift_ideal *curves,
                        int32_t algorithm) {
    idealift_ideal *whole = NULL, *component = NULL;
    OK(context, idealift_ideal_bivariate_basis(context, curves, 0, 0, algorithm, &whole));
    PRINTS(context, whole, "x^4-4*x^3,\ny-1/2*x^2\n");
    OK(context, idealift_ideal_bivariate_basis(context, curves, 1, 200, algorithm, &component));
    PRINTS(context, component, "x^3,\ny-1/2*x^2\n");
    idealift_ideal_free(component);
    idealift_ideal_free(whole);
}

static void check_refused(idealift_context *context, const char *variables, int64_t characteristic,
                          const char *generators, const char *cause) {
    idealift_ring *ring = new_ring(context, variables, characteristic);
    idealift_ideal *ideal = parse(context, ring, generators), *result = NULL;
    FAILS(context,
          idealift_ideal_bivariate_basis(context, ideal, 0, 0, IDEALIFT_ALGORITHM_AUTO, &result),
          IDEALIFT_PRECONDITION, cause);
    CHECK(result == NULL);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
}

int main(void) {
    idealift_context *context = new_context(1);
    idealift_ring *ring = new_ring(context, "y, x", 0);
    idealift_ideal *curves = parse(context, ring, "y^2 - x^3, 2*y - x^2"), *result = NULL;
    check_route(context, curves, IDEALIFT_ALGORITHM_AUTO);
    check_route(context, curves, IDEALIFT_ALGORITHM_NEWTON);
    check_route(context, curves, IDEALIFT_ALGORITHM_MODULAR);

    check_refused(context, "y, x", 0, "x*y, x^2", "not zero-dimensional");
    check_refused(context, "z, y, x", 0, "x, y, z", "two variables");
    check_refused(context, "y, x", 7, "x, y", "over Q");
    FAILS(context,
          idealift_ideal_bivariate_basis(context, curves, 0, -1, IDEALIFT_ALGORITHM_AUTO, &result),
          IDEALIFT_INVALID_INPUT, "failure bits");
    FAILS(context,
          idealift_ideal_bivariate_basis(context, curves, 0, 0, IDEALIFT_ALGORITHM_F4, &result),
          IDEALIFT_INVALID_INPUT, "newton, modular");

    idealift_ideal_free(curves);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return 0;
}
