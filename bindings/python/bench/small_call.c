// The small call of measure.py, from C. Prints its microseconds of processor time.
#include <idealift.h>
#include <stdio.h>
#include <time.h>

enum { ROUNDS = 20, CALLS = 500, CAPACITY = 16 };

// The basis of x^2 + y^2 - 1 and x*y - 2, from arrays to arrays.
static int small_call(idealift_context *context, const idealift_ring *ring) {
    const int64_t lengths[] = {3, 2}, coefficients[] = {1, 1, -1, 1, -2};
    const int32_t exponents[] = {2, 0, 0, 2, 0, 0, 1, 1, 0, 0};
    int64_t basis_lengths[CAPACITY], basis_coefficients[CAPACITY];
    int32_t basis_exponents[2 * CAPACITY];
    idealift_ideal *ideal = NULL, *basis = NULL;
    int failed =
        idealift_ideal_import_terms(context, ring, 2, lengths, 5, exponents, coefficients,
                                    &ideal) ||
        idealift_ideal_groebner_basis(context, ideal, NULL, IDEALIFT_ALGORITHM_AUTO, &basis) ||
        idealift_ideal_export_terms(context, basis, CAPACITY, basis_lengths, CAPACITY,
                                    basis_exponents, basis_coefficients);
    idealift_ideal_free(basis);
    idealift_ideal_free(ideal);
    return failed;
}

int main(void) {
    idealift_context *context = idealift_context_new();
    idealift_ring *ring = NULL;
    int failed = idealift_ring_new(context, "x, y", 32003, "grevlex", &ring);
    clock_t least = 0;
    for (int round = 0; round < ROUNDS && !failed; round++) {
        clock_t start = clock();
        for (int call = 0; call < CALLS && !failed; call++) {
            failed = small_call(context, ring);
        }
        clock_t spent = clock() - start;
        least = round == 0 || spent < least ? spent : least;
    }
    printf("%f\n", 1e6 * (double)least / CLOCKS_PER_SEC / CALLS);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return failed;
}
