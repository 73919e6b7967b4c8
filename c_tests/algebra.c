// Cofactors, the arithmetic of ideals and components, on examples small enough to do by hand.
#include "support.h"

static void check_list(idealift_context *context, idealift_ideal *list, const char *expected) {
    PRINTS(context, list, expected);
    idealift_ideal_free(list);
}

static void over(idealift_context *context, int64_t characteristic) {
    idealift_ring *ring = new_ring(context, "x,y", characteristic);
    idealift_ideal *ideal = parse(context, ring, "x^2*y, x*y^2+x*y"), *result = NULL;
    idealift_ideal *pair = parse(context, ring, "x^2+y, x"), *y = parse(context, ring, "y");
    idealift_ideal *list = parse(context, ring, "x*y, y+1");
    int32_t answers[2] = {-1, -1};

    OK(context, idealift_ideal_cofactors(context, y, list, &result));
    CHECK(idealift_ideal_certainty(result) == IDEALIFT_PROVED);
    check_list(context, result, "x,\n0,\n1,\n1\n");
    OK(context, idealift_ideal_basis_cofactors(context, pair, "lex", &result));
    check_list(context, result, "1,\n-x,\ny,\n0,\n1,\nx\n");
    OK(context, idealift_ideal_check_basis(context, ideal, answers));
    OK(context, idealift_ideal_check_basis(context, pair, answers + 1));
    CHECK(answers[0] == 1 && answers[1] == 0);

    OK(context, idealift_ideal_sum(context, pair, y, &result));
    OK(context, idealift_ideal_equals(context, pair, y, answers));
    OK(context, idealift_ideal_equals(context, pair, result, answers + 1));
    CHECK(answers[0] == 0 && answers[1] == 1);
    check_list(context, result, "x^2+y,\nx,\ny\n");
    OK(context, idealift_ideal_product(context, pair, y, &result));
    check_list(context, result, "x^2*y+y^2,\nx*y\n");
    OK(context, idealift_ideal_intersect(context, list, y, NULL, &result));
    check_list(context, result, "y^2+y,\nx*y\n");
    const int64_t places[] = {1, -1};
    OK(context, idealift_ideal_eliminate_variables(context, list, 1, places, NULL, 0, &result));
    check_list(context, result, "x\n");

    OK(context, idealift_ideal_radical_contains(context, ideal, list, 2, answers));
    CHECK(answers[0] == 1 && answers[1] == 0);
    OK(context, idealift_ideal_radical(context, ideal, NULL, &result));
    check_list(context, result, "x*y\n");
    idealift_ideal_free(ideal);
    ideal = parse(context, ring, "x*y^2, y^3+y^2");
    OK(context, idealift_ideal_components(context, ideal, -1, NULL, &result));
    check_list(context, result, "y\n");
    OK(context, idealift_ideal_components(context, ideal, 0, "lex", &result));
    check_list(context, result, "y+1,\nx\n");

    result = NULL;
    FAILS(context, idealift_ideal_components(context, ideal, -2, NULL, &result),
          IDEALIFT_INVALID_INPUT, "'dimension' is negative");
    FAILS(context, idealift_ideal_eliminate_variables(context, list, 2, places, NULL, 0, &result),
          IDEALIFT_INVALID_INPUT, "'variables' is negative");
    FAILS(context, idealift_ideal_sum(context, ideal, NULL, &result), IDEALIFT_INVALID_INPUT,
          "'other' is NULL");
    FAILS(context, idealift_ideal_check_basis(context, ideal, NULL), IDEALIFT_INVALID_INPUT,
          "'answer' is NULL");
    FAILS(context, idealift_ideal_radical_contains(context, ideal, list, 1, answers),
          IDEALIFT_BUFFER_TOO_SMALL, "2 are needed");
    CHECK(result == NULL);

    idealift_ideal_free(list);
    idealift_ideal_free(y);
    idealift_ideal_free(pair);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
}

int main(void) {
    idealift_context *context = new_context(1);
    over(context, PRIME);
    over(context, 0);
    idealift_context_free(context);
    return 0;
}
