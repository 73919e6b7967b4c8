// Each operation and each text, on the twisted cubic (t, t^2, t^3), whose answers are classical.
#include "support.h"

static idealift_context *context;
static idealift_ideal *cubic, *result;
static idealift_text *text;

// The call must leave in `result` the polynomials that print as `expected`.
#define GIVES(call, expected)                                                                      \
    (OK(context, call), PRINTS(context, result, expected), idealift_ideal_free(result))
#define SAYS(call, expected)                                                                       \
    (OK(context, call), CHECK(!strcmp(idealift_text_data(text), expected)),                        \
     idealift_text_free(text))

static void bases(void) {
    GIVES(try_basis(context, cubic, &result), "y^2-x*z,\nx*y-z,\nx^2-y\n");
    GIVES(idealift_ideal_groebner_basis(context, cubic, "lex", IDEALIFT_ALGORITHM_F4, &result),
          "y^3-z^2,\nx*z-y^2,\nx*y-z,\nx^2-y\n");
    GIVES(idealift_ideal_truncated_basis(context, cubic, 2, &result), "x^2-y\n");
    GIVES(idealift_ideal_eliminate(context, cubic, 1, NULL, 0, &result), "y^3-z^2\n");
    GIVES(idealift_ideal_eliminate(context, cubic, 1, "weighted:1,2", 0, &result), "z^2-y^3\n");
    GIVES(idealift_ideal_leading_ideal(context, cubic, &result), "y^2,\nx*y,\nx^2\n");
    GIVES(idealift_ideal_staircase(context, cubic, 2, &result),
          "1,\nz,\ny,\nx,\nz^2,\ny*z,\nx*z\n");
    FAILS(context, idealift_ideal_staircase(context, cubic, -1, &result), IDEALIFT_PRECONDITION,
          "");
    GIVES(idealift_ideal_slice(context, cubic, 1, 2, &result), "x^3-z\n");
    GIVES(idealift_ideal_reorder(context, cubic, "weighted:1,3,4", &result), "-y+x^2,\n-z+x^3\n");
}

static void changes_of_order(void) {
    const int32_t algorithms[] = {IDEALIFT_ALGORITHM_FGLM, IDEALIFT_ALGORITHM_SPARSE_FGLM,
                                  IDEALIFT_ALGORITHM_BLOCK_FGLM};
    const char *lex = "z^2-1,\ny-1,\nx-z\n";
    idealift_ideal *points = parse_beside(context, cubic, "x^2 - y, x^3 - z, y - 1");
    for (int i = 0; i < COUNT(algorithms); i++) {
        GIVES(idealift_ideal_groebner_basis(context, points, "lex", algorithms[i], &result), lex);
        FAILS(context, idealift_ideal_groebner_basis(context, cubic, "lex", algorithms[i], &result),
              IDEALIFT_PRECONDITION, "dimension");
    }
    idealift_ideal *with_origin = parse_beside(context, cubic, "x^2 - y, x^3 - z, y^2 - y");
    idealift_ideal *by = parse_beside(context, cubic, "x");
    GIVES(idealift_ideal_saturate(context, with_origin, by, "lex", IDEALIFT_ALGORITHM_FGLM_COLON,
                                  &result),
          lex);
    idealift_ideal_free(by);
    idealift_ideal_free(with_origin);
    idealift_ideal_free(points);
}

static void membership(void) {
    idealift_ideal *polynomials = parse_beside(context, cubic, "2*x^3 + 1, y^3 - z^2, 0");
    int32_t answers[3] = {7, 7, 7};
    GIVES(idealift_ideal_normal_forms(context, cubic, polynomials, &result), "2*z+1,\n0,\n0\n");
    FAILS(context, idealift_ideal_contains(context, cubic, polynomials, 2, answers),
          IDEALIFT_BUFFER_TOO_SMALL, "3 are needed");
    CHECK(answers[0] == 7);
    OK(context, idealift_ideal_contains(context, cubic, polynomials, 3, answers));
    CHECK(answers[0] == 0 && answers[1] == 1 && answers[2] == 1);
    idealift_ideal_free(polynomials);
}

static void standing(void) {
    CHECK(idealift_ideal_is_basis(cubic) == 0);
    OK(context, idealift_ideal_assume_basis(context, cubic, &result));
    CHECK(idealift_ideal_is_basis(result) == 1 && idealift_ideal_is_basis(cubic) == 0);
    idealift_ideal_free(result);

    idealift_ideal *ideal = katsura(context, 8);
    for (int32_t certify = 0; certify <= 1; certify++) {
        OK(context, idealift_context_set_certify(context, certify));
        OK(context, try_basis(context, ideal, &result));
        CHECK(idealift_ideal_is_basis(result) == 1);
        CHECK(idealift_ideal_certainty(result) == (certify ? IDEALIFT_PROVED : IDEALIFT_PROBABLE));
        idealift_ideal_free(result);
    }
    idealift_ideal_free(ideal);

    int64_t seed = 0;
    OK(context, idealift_context_set_seed(context, -5));
    OK(context, idealift_context_get_seed(context, &seed));
    CHECK(seed == -5);
}

static void texts(void) {
    idealift_ring *ring = NULL;
    OK(context, idealift_ideal_get_ring(context, cubic, &ring));
    CHECK(idealift_ring_variable_count(ring) == 3 && idealift_ring_characteristic(ring) == 101);
    SAYS(idealift_ring_print_variables(context, ring, &text), "x,y,z");
    idealift_ring_free(ring);
    OK(context, idealift_ring_new(context, "a, b[1], c", 0, "block:1,2", &ring));
    SAYS(idealift_ring_print_order(context, ring, &text), "block:1,2");
    GIVES(idealift_ideal_parse(context, ring, 12, "b[1]^2/6 - a; the rest is not read", &result),
          "-a+1/6*b[1]^2\n");
    idealift_ring_free(ring);

    const char expected[] = "x,y,z\n101\nx^2-y,\nx^3-z\n";
    char buffer[sizeof expected] = "";
    OK(context, idealift_ideal_print_with_ring(context, cubic, &text));
    CHECK(idealift_text_size(text) == COUNT(buffer));
    FAILS(context, idealift_text_copy(context, text, COUNT(buffer) - 1, buffer),
          IDEALIFT_BUFFER_TOO_SMALL, "'capacity'");
    CHECK(*buffer == '\0');
    OK(context, idealift_text_copy(context, text, COUNT(buffer), buffer));
    CHECK(strcmp(buffer, expected) == 0);
    idealift_text_free(text);
}

int main(void) {
    context = new_context(1);
    const char *file = "x, y, z\n101\nx^2 - y, x^3 - z";
    OK(context, idealift_ideal_parse_with_ring(context, -1, file, "", &cubic));
    bases();
    changes_of_order();
    membership();
    standing();
    texts();
    idealift_ideal_free(cubic);
    idealift_context_free(context);
    return 0;
}
