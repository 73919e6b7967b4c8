// Equations that divide by polynomials.
#include "support.h"

static void unknowns_divide(idealift_context *context) {
    const char *file = "x, y\n0\n(x^2 - 1)/(x - 1) = y, x*y = 2.0";
    idealift_equations *equations = NULL;
    idealift_ideal *ideal = NULL;
    FAILS(context, idealift_ideal_parse_with_ring(context, -1, file, NULL, &ideal),
          IDEALIFT_INVALID_INPUT, "line 3, column 11: only a constant");
    OK(context, idealift_equations_parse_with_ring(context, -1, file, NULL, &equations));
    OK(context, idealift_equations_saturated(context, equations, &ideal));
    idealift_equations_free(equations);
    PRINTS(context, ideal, "y+1,\nx+2\n");
    idealift_ideal_free(ideal);
}

static void parameters_divide(idealift_context *context) {
    idealift_ring *ring = new_ring(context, "x(1), a", 101);
    idealift_equations *equations = NULL;
    idealift_ideal *numerators = NULL, *denominators = NULL, *divisors = NULL;
    const int64_t parameters[] = {0, 1, -1};
    FAILS(context, idealift_equations_parse(context, ring, -1, "1/(a - a)", &equations),
          IDEALIFT_INVALID_INPUT, "division by zero");
    OK(context, idealift_equations_parse(context, ring, -1, "[x(1)/a == 1, a]", &equations));
    idealift_ring_free(ring);
    FAILS(context, idealift_equations_cleared(context, equations, 1, parameters, &numerators),
          IDEALIFT_INVALID_INPUT, "'a' is not one");
    FAILS(context, idealift_equations_cleared(context, equations, 3, parameters, &numerators),
          IDEALIFT_INVALID_INPUT, "parameters");
    FAILS(context, idealift_equations_cleared(context, NULL, 0, NULL, &numerators),
          IDEALIFT_INVALID_INPUT, "equations");
    OK(context, idealift_equations_cleared(context, equations, 1, parameters + 1, &numerators));
    OK(context, idealift_equations_denominators(context, equations, &denominators));
    PRINTS(context, numerators, "x(1)-a,\na\n");
    PRINTS(context, denominators, "a,\n1\n");
    OK(context, idealift_equations_divisors(context, equations, &divisors));
    PRINTS(context, divisors, "a\n");
    idealift_ideal_free(divisors);
    idealift_ideal_free(denominators);
    idealift_ideal_free(numerators);
    idealift_equations_free(equations);
}

int main(void) {
    idealift_context *context = new_context(1);
    unknowns_divide(context);
    parameters_divide(context);
    idealift_equations_free(NULL);
    idealift_context_free(context);
    return 0;
}
