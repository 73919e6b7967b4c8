// Parametrizations and points of systems whose solutions are known.
#include "support.h"

static int32_t solve(idealift_context *context, const idealift_ideal *ideal, int64_t length,
                     const int64_t *form, idealift_parametrization **result) {
    return idealift_ideal_solve(context, ideal, length, form, IDEALIFT_ALGORITHM_AUTO, result);
}

static void check_equations(idealift_context *context, idealift_parametrization *solutions,
                            const char *expected) {
    idealift_ideal *equations = NULL;
    OK(context, idealift_parametrization_get_equations(context, solutions, &equations));
    CHECK(idealift_parametrization_certainty(solutions) == idealift_ideal_certainty(equations));
    CHECK(idealift_parametrization_certainty(solutions) >= IDEALIFT_PROBABLE);
    idealift_parametrization_free(solutions);
    idealift_ideal *parsed = parse_beside(context, equations, expected);
    CHECK(idealift_ideal_is_identical(equations, parsed) == 1);
    idealift_ideal_free(parsed);
    idealift_ideal_free(equations);
}

static void parametrizations(idealift_context *context, const idealift_ring *ring) {
    // (1, 0) twice, and (2, 0).
    idealift_ideal *ideal = parse(context, ring, "(x-1)^2*(x-2), y");
    idealift_parametrization *solutions = NULL;
    int64_t given[] = {3, 1}, blind[] = {0, 1}, form[2];
    FAILS(context, solve(context, ideal, 2, blind, &solutions), IDEALIFT_PRECONDITION, "separate");
    FAILS(context, solve(context, ideal, 1, given, &solutions), IDEALIFT_INVALID_INPUT, "form");
    FAILS(context, solve(context, ideal, 2, NULL, &solutions), IDEALIFT_INVALID_INPUT, "'form'");
    CHECK(solutions == NULL);

    OK(context, solve(context, ideal, 2, given, &solutions));
    CHECK(idealift_parametrization_variable_count(solutions) == 2);
    CHECK(idealift_parametrization_solution_count(solutions) == 2);
    CHECK(idealift_parametrization_degree(solutions) == 3);
    FAILS(context, idealift_parametrization_export_form(context, solutions, 1, form),
          IDEALIFT_BUFFER_TOO_SMALL, "2 are needed");
    OK(context, idealift_parametrization_export_form(context, solutions, 2, form));
    CHECK(memcmp(form, given, sizeof form) == 0);
    check_equations(context, solutions,
                    "3x+y-T, (T-3)*(T-6), (2T-9)*x - (T-6) - 2*(T-3), (2T-9)*y");

    OK(context, solve(context, ideal, 0, NULL, &solutions));
    OK(context, idealift_parametrization_export_form(context, solutions, 2, form));
    CHECK(form[0] != 0);
    idealift_parametrization_free(solutions);
    idealift_ideal_free(ideal);

    ideal = parse(context, ring, "x, x+1");
    OK(context, solve(context, ideal, 0, NULL, &solutions));
    CHECK(idealift_parametrization_solution_count(solutions) == 0);
    check_equations(context, solutions, "1");
    idealift_ideal_free(ideal);

    ideal = parse(context, ring, "x*y");
    idealift_points *points = NULL;
    FAILS(context, solve(context, ideal, 0, NULL, &solutions), IDEALIFT_PRECONDITION, "dimension");
    FAILS(context, idealift_ideal_points(context, ideal, &points), IDEALIFT_PRECONDITION,
          "dimension");
    idealift_ideal_free(ideal);
}

static idealift_points *points_of(idealift_context *context, const idealift_ring *ring,
                                  const char *text, int64_t count) {
    idealift_ideal *ideal = parse(context, ring, text);
    idealift_points *points = NULL;
    OK(context, idealift_ideal_points(context, ideal, &points));
    idealift_ideal_free(ideal);
    CHECK(idealift_points_count(points) == count && idealift_points_variable_count(points) == 2);
    CHECK(idealift_points_certainty(points) >= IDEALIFT_PROBABLE);
    return points;
}

// -1 is a square in neither field.
static void small_points(idealift_context *context, const idealift_ring *ring) {
    idealift_points *points = points_of(context, ring, "x*(x-3)*(x^2+1), y-x^2", 2);
    int64_t coordinates[4], expected[] = {0, 0, 3, 9};
    FAILS(context, idealift_points_export_coordinates(context, points, 3, coordinates),
          IDEALIFT_BUFFER_TOO_SMALL, "4 are needed");
    OK(context, idealift_points_export_coordinates(context, points, 4, coordinates));
    CHECK(memcmp(coordinates, expected, sizeof expected) == 0);
    idealift_points_free(points);

    points = points_of(context, ring, "x^2+1, y", 0);
    OK(context, idealift_points_export_coordinates(context, points, 0, NULL));
    idealift_points_free(points);
}

static void big_points(idealift_context *context, const idealift_ring *rationals) {
    idealift_points *points = points_of(context, rationals, "x*(x+2^64), 7y-3", 2);
    int64_t numerators[4], denominators[4];
    uint64_t limbs[6];
    FAILS(context, idealift_points_export_coordinates(context, points, 4, numerators),
          IDEALIFT_SIZE_LIMIT, "export_big_coordinates");
    CHECK(idealift_points_limb_count(points) == 6);
    FAILS(context,
          idealift_points_export_big_coordinates(context, points, 4, numerators, denominators, 5,
                                                 limbs),
          IDEALIFT_BUFFER_TOO_SMALL, "limb_capacity");
    OK(context, idealift_points_export_big_coordinates(context, points, 4, numerators, denominators,
                                                       6, limbs));
    CHECK(memcmp(numerators, (int64_t[]){-2, 1, 0, 1}, sizeof numerators) == 0);
    CHECK(memcmp(denominators, (int64_t[]){0, 1, 0, 1}, sizeof denominators) == 0);
    CHECK(memcmp(limbs, (uint64_t[]){0, 1, 3, 7, 3, 7}, sizeof limbs) == 0);
    idealift_points_free(points);
}

int main(void) {
    idealift_context *context = new_context(1);
    idealift_ring *rings[] = {new_ring(context, "x,y", 0), new_ring(context, "x,y", PRIME)};
    big_points(context, rings[0]);
    for (int i = 0; i < COUNT(rings); i++) {
        parametrizations(context, rings[i]);
        small_points(context, rings[i]);
        idealift_ring_free(rings[i]);
    }
    CHECK(idealift_points_count(NULL) == IDEALIFT_NO_HANDLE);
    CHECK(idealift_parametrization_degree(NULL) == IDEALIFT_NO_HANDLE);
    idealift_context_free(context);
    return 0;
}
