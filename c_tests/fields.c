// Large primes and extensions: their rings, and their coefficients as limbs and as vectors.
#include "support.h"

static idealift_context *context;
static int64_t lengths[4], sizes[16], denominators[16], words[8];
static int32_t exponents[8];
static uint64_t limbs[16];

#define INVALID(call, cause) FAILS(context, call, IDEALIFT_INVALID_INPUT, cause)
#define SAME(array, type, ...)                                                                     \
    CHECK(memcmp(array, (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__})) == 0)

static idealift_ring *ring_over(const char *field) {
    idealift_ring *ring = NULL;
    OK(context, idealift_ring_new_over(context, "x", field, NULL, &ring));
    return ring;
}

static void check_field(const idealift_ring *ring, const char *expected, int64_t characteristic,
                        int64_t degree) {
    idealift_text *text = NULL;
    OK(context, idealift_ring_print_field(context, ring, &text));
    CHECK(strcmp(idealift_text_data(text), expected) == 0);
    CHECK(idealift_ring_characteristic(ring) == characteristic);
    CHECK(idealift_ring_field_degree(ring) == degree);
    idealift_text_free(text);
}

static int32_t export_words(const idealift_ideal *ideal) {
    return idealift_ideal_export_terms(context, ideal, 4, lengths, 8, exponents, words);
}

static int32_t export_limbs(const idealift_ideal *ideal) {
    return idealift_ideal_export_big_terms(context, ideal, 4, lengths, 8, exponents, sizes,
                                           denominators, 16, limbs);
}

// Exports one polynomial as vectors, and imports it again.
static void round_trip(const idealift_ring *ring, const idealift_ideal *ideal) {
    idealift_ideal *again = NULL;
    int64_t terms = idealift_ideal_term_count(ideal), count = idealift_ideal_limb_count(ideal);
    OK(context, idealift_ideal_export_vector_terms(context, ideal, 1, lengths, terms, exponents,
                                                   sizes, denominators, count, limbs));
    OK(context, idealift_ideal_import_vector_terms(context, ring, 1, lengths, terms, exponents,
                                                   sizes, denominators, count, limbs, &again));
    CHECK(idealift_ideal_is_identical(ideal, again) == 1);
    idealift_ideal_free(again);
}

static void large_prime(int64_t count, const uint64_t *prime, const char *digits) {
    idealift_ring *ring = NULL;
    idealift_points *points = NULL;
    OK(context, idealift_ring_new_big(context, "x", count, prime, NULL, &ring));
    check_field(ring, digits, IDEALIFT_LARGE_CHARACTERISTIC, 1);
    idealift_ideal *ideal = parse(context, ring, "2*x + 2");
    FAILS(context, export_words(ideal), IDEALIFT_SIZE_LIMIT, "export_big_terms");
    OK(context, export_limbs(ideal));
    SAME(limbs, uint64_t, 2, 2);
    round_trip(ring, ideal);
    OK(context, idealift_ideal_points(context, ideal, &points));
    FAILS(context, idealift_points_export_coordinates(context, points, 8, words),
          IDEALIFT_SIZE_LIMIT, "export_big_coordinates");
    OK(context,
       idealift_points_export_big_coordinates(context, points, 1, sizes, denominators, 16, limbs));
    CHECK(sizes[0] == count && limbs[0] == prime[0] - 1);
    idealift_points_free(points);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
}

static void finite_extension(void) {
    idealift_ring *ring = ring_over("7, a^3 - 2");
    idealift_points *points = NULL;
    check_field(ring, "7, a^3-2", 7, 3);
    idealift_ideal *ideal = parse(context, ring, "a^4*x - 1 + a^2");
    FAILS(context, export_words(ideal), IDEALIFT_PRECONDITION, "export_vector_terms");
    FAILS(context, export_limbs(ideal), IDEALIFT_PRECONDITION, "export_vector_terms");
    round_trip(ring, ideal);
    SAME(sizes, int64_t, 0, 1, 0, 1, 0, 1);
    SAME(limbs, uint64_t, 2, 6, 1);

    // (1 - a^2) / (2 a) is 2 a^2 + 3 a.
    OK(context, idealift_ideal_points(context, ideal, &points));
    CHECK(idealift_points_count(points) == 1 && idealift_points_field_degree(points) == 3);
    FAILS(context, idealift_points_export_coordinates(context, points, 8, words),
          IDEALIFT_PRECONDITION, "export_vector_coordinates");
    FAILS(context,
          idealift_points_export_big_coordinates(context, points, 8, sizes, denominators, 8, limbs),
          IDEALIFT_PRECONDITION, "export_vector_coordinates");
    OK(context, idealift_points_export_vector_coordinates(context, points, 1, sizes, denominators,
                                                          2, limbs));
    SAME(sizes, int64_t, 0, 1, 1);
    SAME(limbs, uint64_t, 3, 2);
    idealift_points_free(points);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
}

// By 2 r^2 - 1/3.
static int32_t extend(const idealift_ring *ring, const char *name, idealift_ring **result) {
    return idealift_ring_extend(context, ring, name, 3, (int64_t[]){-1, 0, 1}, (int64_t[]){1, 0, 0},
                                3, (uint64_t[]){1, 3, 2}, result);
}

static void number_field(void) {
    idealift_ring *rationals = ring_over("0"), *ring = NULL, *other = NULL;
    idealift_ideal *basis = NULL;
    OK(context, extend(rationals, "r", &ring));
    check_field(ring, "0, 2*r^2-1/3", 0, 2);
    idealift_ideal *ideal = parse(context, ring, "r*x - 1/5");
    OK(context, try_basis(context, ideal, &basis));
    PRINTS(context, basis, "x-6/5*r\n");
    round_trip(ring, basis);
    SAME(sizes, int64_t, 1, 0, 0, -1);
    SAME(denominators, int64_t, 0, 0, 0, 1);

    INVALID(extend(ring, "s", &other), "an extension already");
    INVALID(extend(rationals, "x", &other), "also a variable");
    INVALID(extend(rationals, "2", &other), "not a valid name");
    idealift_ideal *plain = parse(context, rationals, "x");
    INVALID(idealift_ideal_normal_forms(context, ideal, plain, &basis), "fields differ");
    idealift_ideal_free(plain);
    idealift_ideal_free(basis);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    idealift_ring_free(rationals);
}

int main(void) {
    idealift_ring *ring = NULL;
    context = new_context(1);
    large_prime(1, (uint64_t[]){UINT64_MAX - 58}, "18446744073709551557");
    large_prime(2, (uint64_t[]){13, 1}, "18446744073709551629");
    finite_extension();
    number_field();
    INVALID(idealift_ring_new_big(context, "x", 2, (uint64_t[]){1, 1}, NULL, &ring), "not a prime");
    INVALID(idealift_ring_new_over(context, "x", "5, a^2+1", NULL, &ring), "not irreducible");
    INVALID(idealift_ring_new_over(context, "x", NULL, NULL, &ring), "'field' is NULL");
    CHECK(idealift_ring_field_degree(NULL) == IDEALIFT_NO_HANDLE && ring == NULL);
    idealift_context_free(context);
    return 0;
}
