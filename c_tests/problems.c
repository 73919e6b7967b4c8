// Each kind of problem, run and replayed from a trace.
#include "support.h"

#define AUTO IDEALIFT_ALGORITHM_AUTO

// Frees the problem.
static void check_result(idealift_context *context, idealift_problem *problem, const char *text) {
    idealift_trace *trace = NULL;
    idealift_ideal *result = NULL, *replayed = NULL;
    OK(context, idealift_problem_run(context, problem, &result));
    OK(context, idealift_problem_learn(context, problem, &trace));
    OK(context, idealift_problem_apply(context, problem, trace, 1, &replayed));
    idealift_problem_free(problem);
    idealift_ideal *expected = parse_beside(context, result, text);
    CHECK(idealift_ideal_is_identical(result, expected) == 1);
    CHECK(idealift_ideal_is_identical(replayed, expected) == 1);
    CHECK(idealift_ideal_certainty(replayed) >= IDEALIFT_PROBABLE);
    idealift_ideal_free(expected);
    idealift_ideal_free(replayed);
    idealift_ideal_free(result);
    idealift_trace_free(trace);
}

static void every_kind(idealift_context *context, int64_t characteristic) {
    idealift_ring *ring = new_ring(context, "x,y", characteristic);
    idealift_ideal *ideal = parse(context, ring, "x-y^2, x^2-2x*y"), *y = parse(context, ring, "y");
    idealift_ideal *power = parse(context, ring, "y^2");
    idealift_problem *problem = NULL;
    OK(context, idealift_problem_new_basis(context, ideal, "lex", AUTO, &problem));
    check_result(context, problem, "y^4-2y^3, x-y^2");
    OK(context, idealift_problem_new_elimination(context, ideal, 1, NULL, AUTO, &problem));
    check_result(context, problem, "y^4-2y^3");
    OK(context, idealift_problem_new_normal_forms(context, ideal, power, &problem));
    check_result(context, problem, "x");
    OK(context, idealift_problem_new_saturation(context, ideal, y, NULL, AUTO, &problem));
    check_result(context, problem, "y-2, x-4");
    OK(context, idealift_problem_new_colon(context, ideal, y, "lex", AUTO, &problem));
    check_result(context, problem, "y^3-2y^2, x-y^2");
    OK(context, idealift_problem_new_radical_of_colon(context, ideal, y, "lex", AUTO, &problem));
    check_result(context, problem, "y^2-2y, x-2y");
    OK(context, idealift_problem_new_radical(context, ideal, NULL, &problem));
    check_result(context, problem, "x-2y, y^2-2y");
    OK(context, idealift_problem_new_components(context, ideal, 0, NULL, &problem));
    check_result(context, problem, "x-2y, y^2-2y");
    OK(context, idealift_problem_new_intersection(context, ideal, y, "lex", &problem));
    check_result(context, problem, "y^4-2y^3, x*y-y^3");
    const int64_t form[] = {1, 0};
    OK(context, idealift_problem_new_parametrization(context, ideal, 2, form, AUTO, &problem));
    check_result(context, problem, "x-T, T^2-4T, (2T-4)*x-4T, (2T-4)*y-2T");

    FAILS(context, idealift_problem_new_elimination(context, ideal, 2, NULL, AUTO, &problem),
          IDEALIFT_INVALID_INPUT, "one must remain");
    idealift_ideal_free(power);
    idealift_ideal_free(y);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
}

static void check_replay(idealift_context *context, const idealift_trace *trace,
                         int64_t characteristic, int32_t certainty) {
    idealift_problem *problem = basis_problem(context, characteristic, "x^2+y+5, x^2+2y+3");
    idealift_ideal *result = NULL;
    idealift_hilbert *hilbert = NULL;
    OK(context, idealift_problem_apply(context, problem, trace, 0, &result));
    idealift_ideal *expected = parse_beside(context, result, "y-2, x^2+7");
    CHECK(idealift_ideal_is_identical(result, expected) == 1);
    CHECK(idealift_ideal_certainty(result) == certainty);
    OK(context, idealift_ideal_hilbert_series(context, result, &hilbert));
    CHECK(idealift_hilbert_certainty(hilbert) == certainty);
    idealift_hilbert_free(hilbert);
    idealift_ideal_free(expected);
    idealift_ideal_free(result);
    idealift_problem_free(problem);
}

static void other_systems(idealift_context *context) {
    idealift_problem *generic = basis_problem(context, 101, "x^2+y+1, x^2+2y+3");
    idealift_problem *special = basis_problem(context, 101, "x^2+y+1, 2x^2+2y+2");
    idealift_trace *trace = NULL;
    idealift_ideal *result = NULL;
    OK(context, idealift_problem_learn(context, generic, &trace));
    check_replay(context, trace, PRIME, IDEALIFT_UNVERIFIED);
    check_replay(context, trace, 0, IDEALIFT_PROBABLE);
    FAILS(context, idealift_problem_apply(context, special, trace, 0, &result),
          IDEALIFT_PRECONDITION, "departs");
    idealift_trace_free(trace);

    OK(context, idealift_problem_learn(context, special, &trace));
    FAILS(context, idealift_problem_apply(context, generic, trace, 1, &result),
          IDEALIFT_PRECONDITION, "departs");
    FAILS(context, idealift_problem_apply(context, generic, NULL, 1, &result),
          IDEALIFT_INVALID_INPUT, "'trace' is NULL");
    CHECK(result == NULL);
    idealift_trace_free(trace);
    idealift_problem_free(special);
    idealift_problem_free(generic);
}

int main(void) {
    idealift_context *context = new_context(1);
    every_kind(context, PRIME);
    every_kind(context, 0);
    other_systems(context);
    idealift_context_free(context);
    return 0;
}
