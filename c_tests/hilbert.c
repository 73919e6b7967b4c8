// Hilbert series, dimensions and degrees, within and beyond 64 bits.
#include "support.h"

static idealift_context *context;

static idealift_hilbert *series(const char *variables, const char *polynomials) {
    idealift_ring *ring = new_ring(context, variables, 101);
    idealift_ideal *ideal = parse(context, ring, polynomials);
    idealift_hilbert *hilbert = NULL;
    OK(context, idealift_ideal_hilbert_series(context, ideal, &hilbert));
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    return hilbert;
}

// The numerator is 1 - 3t^2 + 2t^3.
static void twisted_cubic(void) {
    idealift_hilbert *hilbert = series("x,y,z,w", "x*z - y^2, x*w - y*z, y*w - z^2");
    int64_t degree = 0, exponents[3], coefficients[3];
    CHECK(idealift_hilbert_dimension(hilbert) == 2 && idealift_hilbert_term_count(hilbert) == 3);
    CHECK(idealift_hilbert_certainty(hilbert) == IDEALIFT_PROVED);
    OK(context, idealift_hilbert_export_degree(context, hilbert, &degree));
    CHECK(degree == 3);
    FAILS(context, idealift_hilbert_export_terms(context, hilbert, 2, exponents, coefficients),
          IDEALIFT_BUFFER_TOO_SMALL, "3 are needed");
    OK(context, idealift_hilbert_export_terms(context, hilbert, 3, exponents, coefficients));
    CHECK(exponents[0] == 0 && exponents[1] == 2 && exponents[2] == 3);
    CHECK(coefficients[0] == 1 && coefficients[1] == -3 && coefficients[2] == 2);
    idealift_hilbert_free(hilbert);
}

static void unit_ideal(void) {
    idealift_hilbert *hilbert = series("x", "x, x + 1");
    CHECK(idealift_hilbert_dimension(hilbert) == -1 && idealift_hilbert_term_count(hilbert) == 0);
    CHECK(idealift_hilbert_degree_limb_count(hilbert) == 0);
    OK(context, idealift_hilbert_export_big_degree(context, hilbert, 0, NULL));
    idealift_hilbert_free(hilbert);
}

// The squares of 70 variables have degree 2^70 and numerator (1 - t^2)^70.
static void squares(void) {
    enum { N = 70 };
    char variables[8 * N] = "", polynomials[8 * N] = "";
    for (int i = 0; i < N; i++) {
        sprintf(strchr(variables, '\0'), i ? ",x%d" : "x%d", i);
        sprintf(strchr(polynomials, '\0'), i ? ",x%d^2" : "x%d^2", i);
    }
    idealift_hilbert *hilbert = series(variables, polynomials);
    int64_t degree = -1, exponents[N + 1], sizes[N + 1];
    uint64_t limbs[2 * (N + 1)];
    FAILS(context, idealift_hilbert_export_degree(context, hilbert, &degree), IDEALIFT_SIZE_LIMIT,
          "big_degree");
    CHECK(degree == -1 && idealift_hilbert_degree_limb_count(hilbert) == 2);
    OK(context, idealift_hilbert_export_big_degree(context, hilbert, 2, limbs));
    CHECK(limbs[0] == 0 && limbs[1] == 1 << (N - 64));

    FAILS(context, idealift_hilbert_export_terms(context, hilbert, N + 1, exponents, sizes),
          IDEALIFT_SIZE_LIMIT, "big_terms");
    OK(context, idealift_hilbert_export_big_terms(context, hilbert, N + 1, exponents, sizes,
                                                  COUNT(limbs), limbs));
    __extension__ unsigned __int128 binomial = 1;
    int64_t next = 0;
    for (int k = 0; k <= N; binomial = binomial * (N - k) / (k + 1), k++) {
        int size = binomial >> 64 ? 2 : 1;
        CHECK(exponents[k] == 2 * k && sizes[k] == (k % 2 ? -size : size));
        for (int limb = 0; limb < size; limb++) {
            CHECK(limbs[next++] == (uint64_t)(binomial >> 64 * limb));
        }
    }
    CHECK(idealift_hilbert_limb_count(hilbert) == next);
    idealift_hilbert_free(hilbert);
}

int main(void) {
    context = new_context(1);
    OK(context, idealift_context_set_certify(context, 1));
    twisted_cubic();
    unit_ideal();
    squares();
    idealift_context_free(context);
    return 0;
}
