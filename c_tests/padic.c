// Polynomials over Q_p and F_p((t)): text, arrays, bases and statuses.
#include "support.h"

#define EXACT IDEALIFT_PADIC_EXACT
#define AUTO IDEALIFT_ALGORITHM_AUTO
#define SAME(array, expected) CHECK(memcmp(array, expected, sizeof expected) == 0)

static void check_text(idealift_context *context, const idealift_padic *padic, const char *wanted) {
    idealift_text *text = NULL;
    OK(context, idealift_padic_print(context, padic, &text));
    const char *printed = idealift_text_data(text);
    check(strcmp(printed, wanted) == 0, wanted, printed, __FILE__, __LINE__);
    idealift_text_free(text);
}

// The points (0, 0), (0, 1) and (1, 64), of which two have the same y modulo 2^6.
static void close_points(idealift_context *context, const idealift_ring *ring) {
    idealift_ideal *exact = parse(context, ring, "y^2-4032*x-y, x*y-64*x, x^2-x");
    idealift_padic *fine = NULL, *coarse = NULL, *basis = NULL;
    int64_t precision = 0;
    OK(context, idealift_padic_from_ideal(context, exact, 2, 30, &fine));
    OK(context, idealift_padic_from_ideal(context, exact, 2, 5, &coarse));
    CHECK(idealift_padic_prime(fine) == 2 && idealift_padic_variable_count(fine) == 2);
    CHECK(idealift_padic_degree(fine) == -1 && idealift_padic_staircase_is_proved(fine) == -1);

    OK(context,
       idealift_padic_change_order(context, fine, "lex", IDEALIFT_ALGORITHM_SHAPE, &basis));
    OK(context, idealift_padic_export_precision(context, basis, &precision));
    CHECK(idealift_padic_polynomial_count(basis) == 2 && idealift_padic_degree(basis) == 3);
    CHECK(idealift_padic_condition_number(basis) == 6);
    CHECK(precision >= 30 - 2 * 6 && idealift_padic_loss(basis) == 30 - precision);
    CHECK(idealift_padic_staircase_is_proved(basis) == 1);
    idealift_padic_free(basis);

    FAILS(context,
          idealift_padic_change_order(context, coarse, "lex", IDEALIFT_ALGORITHM_SHAPE, &basis),
          IDEALIFT_TOO_LITTLE_PRECISION, "shape position");
    OK(context,
       idealift_padic_change_order(context, coarse, "lex", IDEALIFT_ALGORITHM_SMITH, &basis));
    CHECK(idealift_padic_staircase_is_proved(basis) == 0);
    FAILS(context, idealift_padic_groebner_basis(context, fine, "lex", AUTO, &basis),
          IDEALIFT_PRECONDITION, "as many");
    FAILS(context, idealift_padic_from_ideal(context, exact, 4, 30, &basis), IDEALIFT_INVALID_INPUT,
          "not a prime");
    CHECK(idealift_padic_loss((idealift_padic *)exact) == IDEALIFT_NO_HANDLE);
    idealift_padic_free(basis);
    idealift_padic_free(coarse);
    idealift_padic_free(fine);
    idealift_ideal_free(exact);
}

static void needed_precision(idealift_context *context, const idealift_ring *ring) {
    const char *text = "x^3 + x*y/27 + y + 2, y^3 + x^2/9 + y^2/81 + x + 1";
    const idealift_algorithm shape = IDEALIFT_ALGORITHM_SHAPE;
    idealift_padic *coarse = NULL, *fine = NULL, *basis = NULL;
    OK(context, idealift_padic_parse(context, ring, 3, NULL, 1, -1, text, &coarse));
    FAILS(context, idealift_padic_change_order(context, coarse, "lex", shape, &basis),
          IDEALIFT_TOO_LITTLE_PRECISION, "is needed");
    const int64_t needed = idealift_context_needed_precision(context);
    CHECK(needed > 1);
    OK(context, idealift_padic_parse(context, ring, 3, NULL, needed, -1, text, &fine));
    CHECK(idealift_context_needed_precision(context) == -1);
    OK(context, idealift_padic_change_order(context, fine, "lex", shape, &basis));
    CHECK(idealift_context_needed_precision(NULL) == IDEALIFT_NO_HANDLE);
    idealift_padic_free(basis);
    idealift_padic_free(fine);
    idealift_padic_free(coarse);
}

// 50/5^3 + O(5^2), then the exact -2/3*x, then O(5^4)*y.
static void arrays(idealift_context *context, const idealift_ring *ring) {
    int64_t lengths[] = {3}, valuations[] = {-3, 0, 0}, precisions[] = {2, EXACT, 4};
    int64_t above[] = {1, -1, 0}, below[] = {0, 1, 0};
    int32_t exponents[] = {0, 0, 1, 0, 0, 1};
    uint64_t limbs[] = {50, 2, 3};
    idealift_padic *padic = NULL;
    OK(context,
       idealift_padic_import_terms(context, ring, 5, NULL, 1, lengths, 3, exponents, valuations,
                                   precisions, above, below, 3, limbs, &padic));
    check_text(context, padic, "-2/3*x+(0+O(5^4))*y+(2/5+O(5^2))\n");
    CHECK(idealift_padic_term_count(padic) == 3 && idealift_padic_limb_count(padic) == 3);

    FAILS(context,
          idealift_padic_export_terms(context, padic, 1, lengths, 3, exponents, valuations,
                                      precisions, above, below, 2, limbs),
          IDEALIFT_BUFFER_TOO_SMALL, "limb_capacity");
    FAILS(context,
          idealift_padic_export_terms(context, padic, 1, lengths, 3, exponents, valuations,
                                      precisions, above, NULL, 3, limbs),
          IDEALIFT_INVALID_INPUT, "denominator_sizes");
    OK(context, idealift_padic_export_terms(context, padic, 1, lengths, 3, exponents, valuations,
                                            precisions, above, below, 3, limbs));
    const int64_t true_valuations[] = {0, 4, -1}, sorted_precisions[] = {EXACT, 4, 2};
    const int64_t sorted_above[] = {-1, 0, 1}, sorted_below[] = {1, 0, 0};
    const int32_t sorted_exponents[] = {1, 0, 0, 1, 0, 0};
    const uint64_t units[] = {2, 3, 2};
    SAME(valuations, true_valuations);
    SAME(precisions, sorted_precisions);
    SAME(above, sorted_above);
    SAME(below, sorted_below);
    SAME(exponents, sorted_exponents);
    SAME(limbs, units);
    idealift_padic_free(padic);
}

// (1 - t)*x + 1 has the root -(1 + t + t^2 + ..).
static void series(idealift_context *context) {
    idealift_ring *ring = new_ring(context, "x", 7), *same = NULL;
    int64_t lengths[] = {2}, precisions[] = {4, 4}, sizes[] = {2, 1}, valuations[2];
    int32_t exponents[] = {1, 0};
    uint64_t limbs[5] = {1, 6, 1};
    idealift_padic *padic = NULL, *basis = NULL, *read = NULL;
    OK(context, idealift_padic_import_terms(context, ring, 7, "t", 1, lengths, 2, exponents, NULL,
                                            precisions, sizes, NULL, 3, limbs, &padic));
    FAILS(context, idealift_padic_change_order(context, padic, NULL, AUTO, &basis),
          IDEALIFT_PRECONDITION, "not monic");
    OK(context, idealift_padic_groebner_basis(context, padic, NULL, AUTO, &basis));
    const char *printed = "x+(1+t+t^2+t^3+O(t^4))\n";
    check_text(context, basis, printed);
    OK(context, idealift_padic_export_terms(context, basis, 1, lengths, 2, exponents, valuations,
                                            precisions, sizes, NULL, 5, limbs));
    const uint64_t ones[] = {1, 1, 1, 1, 1};
    SAME(limbs, ones);
    CHECK(sizes[1] == 4 && precisions[0] == EXACT && precisions[1] == 4);

    OK(context, idealift_padic_get_ring(context, basis, &same));
    OK(context, idealift_padic_parse(context, same, 7, "t", EXACT, -1, printed, &read));
    check_text(context, read, printed);
    FAILS(context, idealift_padic_parse(context, ring, 7, NULL, 9, -1, "x", &read),
          IDEALIFT_INVALID_INPUT, "characteristic");
    idealift_padic_free(read);
    idealift_padic_free(basis);
    idealift_padic_free(padic);
    idealift_ring_free(same);
    idealift_ring_free(ring);
}

int main(void) {
    idealift_context *context = new_context(1);
    idealift_ring *ring = new_ring(context, "x, y", 0);
    close_points(context, ring);
    needed_precision(context, ring);
    arrays(context, ring);
    series(context);
    idealift_padic_free(NULL);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return 0;
}
