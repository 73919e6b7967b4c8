// Polynomials cross as flat arrays, with small and with big coefficients.
#include "support.h"

#define INVALID(call, words) FAILS(context, call, IDEALIFT_INVALID_INPUT, words)
#define STARTS_WITH(array, expected) CHECK(memcmp(array, expected, sizeof(expected)) == 0)

static idealift_context *context;
static idealift_ring *residues, *rationals;

// Room for an export. Failures must leave it all zero.
static struct {
    int64_t lengths[8], coefficients[8], numerators[8], denominators[8];
    int32_t exponents[16];
    uint64_t limbs[16];
} out, untouched;

static int32_t export_small(const idealift_ideal *ideal, int64_t polynomials, int64_t terms) {
    out = untouched;
    return idealift_ideal_export_terms(context, ideal, polynomials, out.lengths, terms,
                                       out.exponents, out.coefficients);
}

static int32_t export_big(const idealift_ideal *ideal, int64_t *denominators, int64_t limbs) {
    out = untouched;
    return idealift_ideal_export_big_terms(context, ideal, 8, out.lengths, 8, out.exponents,
                                           out.numerators, denominators, limbs, out.limbs);
}

static void small_terms(void) {
    // -1 + 3y + 5x^2 + 200y + 101xy; nothing; x - x; INT64_MIN * y^INT32_MAX.
    const int64_t lengths[] = {5, 0, 2, 1}, coefficients[] = {-1, 3, 5, 200, 101, 1, -1, INT64_MIN};
    const int32_t exponents[] = {0, 0, 0, 1, 2, 0, 0, 1, 1, 1, 1, 0, 1, 0, 0, INT32_MAX};
    idealift_ideal *ideal = NULL;
    OK(context, idealift_ideal_import_terms(context, residues, 4, lengths, 8, exponents,
                                            coefficients, &ideal));
    CHECK(idealift_ideal_polynomial_count(ideal) == 4 && idealift_ideal_term_count(ideal) == 4);
    OK(context, export_small(ideal, 4, 4));
    const int64_t sorted_lengths[] = {3, 0, 0, 1}, reduced[] = {5, 1, 100, INT64_MIN % 101 + 101};
    const int32_t sorted_exponents[] = {2, 0, 0, 1, 0, 0, 0, INT32_MAX};
    STARTS_WITH(out.lengths, sorted_lengths);
    STARTS_WITH(out.exponents, sorted_exponents);
    STARTS_WITH(out.coefficients, reduced);
    CHECK(out.coefficients[4] == 0);

    FAILS(context, export_small(ideal, 3, 4), IDEALIFT_BUFFER_TOO_SMALL, "'polynomial_capacity'");
    FAILS(context, export_small(ideal, 4, 3), IDEALIFT_BUFFER_TOO_SMALL, "4 are needed");
    CHECK(memcmp(&out, &untouched, sizeof out) == 0);
    idealift_ideal_free(ideal);
}

static void no_terms(void) {
    idealift_ideal *ideal = NULL;
    OK(context, idealift_ideal_import_terms(context, residues, 0, NULL, 0, NULL, NULL, &ideal));
    OK(context, idealift_ideal_export_terms(context, ideal, 0, NULL, 0, NULL, NULL));
    PRINTS(context, ideal, "0\n");
    idealift_ideal_free(ideal);
}

// 2^63 - (6 * 2^64 / 4) x + (3 / 2^64) y + 0 xy, with a leading zero limb in the first term.
static int32_t import_fractions(const idealift_ring *ring, idealift_ideal **ideal) {
    const int64_t length = 4, numerators[] = {2, -2, 1, 0}, denominators[] = {0, 1, 2, 0};
    const int32_t exponents[] = {0, 0, 1, 0, 0, 1, 1, 1};
    const uint64_t limbs[] = {UINT64_C(1) << 63, 0, 0, 6, 4, 3, 0, 1};
    return idealift_ideal_import_big_terms(context, ring, 1, &length, 4, exponents, numerators,
                                           denominators, COUNT(limbs), limbs, ideal);
}

static void big_terms_round_trip(const idealift_ring *ring) {
    idealift_ideal *expected = parse(context, ring, "2^63 - 6*2^64/4*x + 3/2^64*y");
    idealift_ideal *ideal = NULL, *again = NULL;
    OK(context, import_fractions(ring, &ideal));
    CHECK(idealift_ideal_is_identical(ideal, expected) == 1);
    int64_t limbs = idealift_ideal_limb_count(ideal);
    int64_t *denominators = ring == rationals ? out.denominators : NULL;
    OK(context, export_big(ideal, denominators, limbs));
    OK(context,
       idealift_ideal_import_big_terms(context, ring, 1, out.lengths, 3, out.exponents,
                                       out.numerators, denominators, limbs, out.limbs, &again));
    CHECK(idealift_ideal_is_identical(again, expected) == 1);
    idealift_ideal_free(again);
    idealift_ideal_free(ideal);
    idealift_ideal_free(expected);
}

static void big_terms_layout(void) {
    idealift_ideal *ideal = NULL;
    OK(context, import_fractions(rationals, &ideal));
    OK(context, export_big(ideal, out.denominators, 6));
    const int64_t numerators[] = {-2, 1, 1}, denominators[] = {0, 2, 0};
    const uint64_t limbs[] = {UINT64_C(1) << 63, 1, 3, 0, 1, UINT64_C(1) << 63};
    STARTS_WITH(out.numerators, numerators);
    STARTS_WITH(out.denominators, denominators);
    STARTS_WITH(out.limbs, limbs);

    FAILS(context, export_big(ideal, out.denominators, 5), IDEALIFT_BUFFER_TOO_SMALL, "limb");
    INVALID(export_big(ideal, NULL, 6), "not an integer");
    CHECK(memcmp(&out, &untouched, sizeof out) == 0);
    FAILS(context, export_small(ideal, 8, 8), IDEALIFT_SIZE_LIMIT, "export_big_terms");
    CHECK(memcmp(&out, &untouched, sizeof out) == 0);
    idealift_ideal_free(ideal);
}

// Two polynomials of these lengths, whose second term has this exponent of y.
static int32_t import_shape(int64_t first, int64_t second, int64_t terms, int32_t exponent) {
    const int64_t lengths[] = {first, second}, coefficients[] = {1, 1};
    const int32_t exponents[] = {1, 0, 0, exponent};
    idealift_ideal *ideal = NULL;
    return idealift_ideal_import_terms(context, residues, 2, lengths, terms, exponents,
                                       coefficients, &ideal);
}

// One term with these sizes, from the limbs 1 and `last`.
static int32_t import_sizes(int64_t numerator, int64_t denominator, uint64_t last) {
    const int64_t length = 1;
    const int32_t exponents[] = {1, 0};
    const uint64_t limbs[] = {1, last};
    idealift_ideal *ideal = NULL;
    return idealift_ideal_import_big_terms(context, residues, 1, &length, 1, exponents, &numerator,
                                           &denominator, 2, limbs, &ideal);
}

static void bad_arrays(void) {
    INVALID(import_shape(1, 2, 2, 1), "add up to 3");
    INVALID(import_shape(3, -1, 2, 1), "lengths[1] is negative");
    INVALID(import_shape(INT64_MAX, INT64_MAX, 2, 1), "add up to 18446744073709551614");
    INVALID(import_shape(INT64_MAX, 0, INT64_MAX, 1), "larger than memory");
    INVALID(import_shape(1, 1, -2, 1), "'term_count' is negative");
    INVALID(import_shape(1, 1, 2, -3), "term 1: the exponent -3 is negative");
    INVALID(import_sizes(2, 1, 1), "add up to 3");
    INVALID(import_sizes(INT64_MIN, INT64_MAX, 1), "add up to 18446744073709551615");
    INVALID(import_sizes(1, -1, 1), "denominator_sizes[0] is negative");
    INVALID(import_sizes(1, 1, 0), "term 0: division by zero");
    INVALID(import_sizes(1, 1, 202), "the characteristic divides a denominator");
}

static void a_computed_basis_round_trip(void) {
    idealift_ideal *ideal = katsura(context, 6), *basis = NULL, *again = NULL;
    idealift_ring *ring = NULL;
    OK(context, try_basis(context, ideal, &basis));
    OK(context, idealift_ideal_get_ring(context, basis, &ring));
    int64_t count = idealift_ideal_polynomial_count(basis);
    int64_t terms = idealift_ideal_term_count(basis);
    int64_t *lengths = malloc(count * sizeof *lengths), *values = malloc(terms * sizeof *values);
    int32_t *exponents = malloc(terms * idealift_ideal_variable_count(basis) * sizeof *exponents);
    OK(context,
       idealift_ideal_export_terms(context, basis, count, lengths, terms, exponents, values));
    OK(context, idealift_ideal_import_terms(context, ring, count, lengths, terms, exponents, values,
                                            &again));
    CHECK(idealift_ideal_is_identical(again, basis) == 1);
    CHECK(idealift_ideal_is_identical(again, ideal) == 0);
    free(exponents);
    free(values);
    free(lengths);
    idealift_ring_free(ring);
    idealift_ideal_free(again);
    idealift_ideal_free(basis);
    idealift_ideal_free(ideal);
}

int main(void) {
    context = new_context(1);
    residues = new_ring(context, "x,y", 101);
    rationals = new_ring(context, "x,y", 0);
    small_terms();
    no_terms();
    big_terms_round_trip(residues);
    big_terms_round_trip(rationals);
    big_terms_layout();
    bad_arrays();
    a_computed_basis_round_trip();
    idealift_ring_free(rationals);
    idealift_ring_free(residues);
    idealift_context_free(context);
    return 0;
}
