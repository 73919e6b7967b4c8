// Colon ideals and radicals, on examples small enough to do by hand.
#include "support.h"

#define AUTO IDEALIFT_ALGORITHM_AUTO

static void check_basis(idealift_context *context, idealift_ideal *basis, const char *expected) {
    PRINTS(context, basis, expected);
    CHECK(idealift_ideal_is_basis(basis) == 1);
    idealift_ideal_free(basis);
}

static void over(idealift_context *context, int64_t characteristic) {
    idealift_ring *ring = new_ring(context, "x,y", characteristic);
    idealift_ideal *ideal = parse(context, ring, "y^3*(y+1), x+y^2"), *result = NULL;
    idealift_ideal *y = parse(context, ring, "y"), *curve = parse(context, ring, "x^2*y^2");

    const int32_t algorithms[] = {AUTO, IDEALIFT_ALGORITHM_FGLM_COLON};
    for (int i = 0; i < COUNT(algorithms); i++) {
        OK(context, idealift_ideal_colon(context, ideal, y, "lex", algorithms[i], &result));
        check_basis(context, result, "y^3+y^2,\nx+y^2\n");
    }
    OK(context, idealift_ideal_colon(context, curve, y, NULL, AUTO, &result));
    check_basis(context, result, "x^2*y\n");

    idealift_ideal *fat = parse(context, ring, "x^2, y^3*(y+1)^2");
    idealift_ideal *cube = parse(context, ring, "y^3");
    OK(context, idealift_ideal_radical(context, fat, NULL, &result));
    check_basis(context, result, "x,\ny^2+y\n");
    OK(context, idealift_ideal_radical(context, fat, "lex", &result));
    check_basis(context, result, "y^2+y,\nx\n");
    OK(context, idealift_ideal_radical_of_colon(context, fat, cube, NULL, AUTO, &result));
    check_basis(context, result, "y+1,\nx\n");

    result = NULL;
    FAILS(context, idealift_ideal_radical_of_colon(context, curve, y, NULL, AUTO, &result),
          IDEALIFT_PRECONDITION, "dimension");
    FAILS(context, idealift_ideal_colon(context, ideal, NULL, NULL, AUTO, &result),
          IDEALIFT_INVALID_INPUT, "'by' is NULL");
    CHECK(result == NULL);

    idealift_ideal_free(cube);
    idealift_ideal_free(fat);
    idealift_ideal_free(curve);
    idealift_ideal_free(y);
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
