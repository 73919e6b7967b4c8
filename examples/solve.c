// Meets a circle with a line over Q: each root T of the second equation gives one solution.
#include <idealift.h>
#include <inttypes.h>
#include <stdio.h>

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    idealift_ideal *ideal = NULL, *equations = NULL;
    idealift_parametrization *solutions = NULL;
    idealift_text *text = NULL;

    int failed =
        idealift_ring_new(context, "x, y", 0, "grevlex", &ring) ||
        idealift_ideal_parse(context, ring, -1, "x^2 + y^2 - 1, x - 2*y", &ideal) ||
        idealift_ideal_solve(context, ideal, 0, NULL, IDEALIFT_ALGORITHM_AUTO, &solutions) ||
        idealift_parametrization_get_equations(context, solutions, &equations) ||
        idealift_ideal_print(context, equations, &text);
    if (failed) {
        fprintf(stderr, "%s\n", idealift_context_message(context));
    } else {
        printf("%" PRId64 " solutions\n", idealift_parametrization_solution_count(solutions));
        fputs(idealift_text_data(text), stdout);
    }

    idealift_text_free(text);
    idealift_ideal_free(equations);
    idealift_parametrization_free(solutions);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
