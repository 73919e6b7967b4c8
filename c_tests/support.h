// Checks and constructors that the test programs share. A passing program prints nothing.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <idealift.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PRIME 1073741827
#define COUNT(array) ((int64_t)(sizeof(array) / sizeof *(array)))

#define CHECK(condition) check(condition, #condition, "", __FILE__, __LINE__)
#define OK(context, call) FAILS(context, call, IDEALIFT_OK, "")
// The call must return `status`, with `words` in its message.
#define FAILS(context, call, status, words)                                                        \
    check_status(context, call, status, words, #call, __FILE__, __LINE__)
#define PRINTS(context, ideal, expected) check_print(context, ideal, expected, __FILE__, __LINE__)

static inline void check(int holds, const char *what, const char *detail, const char *file,
                         int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: failed: %s\n%s\n", file, line, what, detail);
        exit(1);
    }
}

static inline void check_status(const idealift_context *context, int32_t status, int32_t expected,
                                const char *words, const char *call, const char *file, int line) {
    const char *message = idealift_context_message(context);
    check(!*words || strstr(message, words), call, message, file, line);
    check(status == expected, call, *message ? message : idealift_status_name(status), file, line);
}

static inline void check_print(idealift_context *context, const idealift_ideal *ideal,
                               const char *expected, const char *file, int line) {
    idealift_text *text = NULL;
    OK(context, idealift_ideal_print(context, ideal, &text));
    const char *printed = idealift_text_data(text);
    check(strcmp(printed, expected) == 0, expected, printed, file, line);
    idealift_text_free(text);
}

static inline idealift_context *new_context(int64_t threads) {
    idealift_context *context = idealift_context_new();
    CHECK(context != NULL);
    OK(context, idealift_context_set_seed(context, 1));
    OK(context, idealift_context_set_threads(context, threads));
    return context;
}

static inline idealift_ring *new_ring(idealift_context *context, const char *variables,
                                      int64_t characteristic) {
    idealift_ring *ring = NULL;
    OK(context, idealift_ring_new(context, variables, characteristic, NULL, &ring));
    return ring;
}

static inline idealift_ideal *parse(idealift_context *context, const idealift_ring *ring,
                                    const char *text) {
    idealift_ideal *ideal = NULL;
    OK(context, idealift_ideal_parse(context, ring, -1, text, &ideal));
    return ideal;
}

// Polynomials in the ring of another ideal.
static inline idealift_ideal *parse_beside(idealift_context *context, const idealift_ideal *other,
                                           const char *text) {
    idealift_ring *ring = NULL;
    OK(context, idealift_ideal_get_ring(context, other, &ring));
    idealift_ideal *ideal = parse(context, ring, text);
    idealift_ring_free(ring);
    return ideal;
}

static inline int32_t try_basis(idealift_context *context, const idealift_ideal *ideal,
                                idealift_ideal **basis) {
    return idealift_ideal_groebner_basis(context, ideal, NULL, IDEALIFT_ALGORITHM_AUTO, basis);
}

// The problem of finding the grevlex basis of polynomials in x and y.
static inline idealift_problem *basis_problem(idealift_context *context, int64_t characteristic,
                                              const char *text) {
    idealift_ring *ring = new_ring(context, "x,y", characteristic);
    idealift_ideal *ideal = parse(context, ring, text);
    idealift_problem *problem = NULL;
    OK(context,
       idealift_problem_new_basis(context, ideal, NULL, IDEALIFT_ALGORITHM_AUTO, &problem));
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    return problem;
}

static inline int64_t degree_of(idealift_context *context, const idealift_ideal *ideal) {
    idealift_hilbert *hilbert = NULL;
    int64_t degree = -1;
    OK(context, idealift_ideal_hilbert_series(context, ideal, &hilbert));
    OK(context, idealift_hilbert_export_degree(context, hilbert, &degree));
    idealift_hilbert_free(hilbert);
    return degree;
}

// Katsura's system in x0 to xn, which has 2^n simple solutions. n is at most 20.
static inline idealift_ideal *katsura(idealift_context *context, int n) {
    char text[1 << 14], *end = text;
    for (int i = 0; i <= n; i++) {
        end += sprintf(end, i < n ? "x%d," : "x%d\n", i);
    }
    end += sprintf(end, "%d\n-1", PRIME);
    for (int i = -n; i <= n; i++) {
        end += sprintf(end, "+x%d", abs(i));
    }
    for (int m = 0; m < n; m++) {
        end += sprintf(end, ",-x%d", m);
        for (int i = m - n; i <= n; i++) {
            end += sprintf(end, "+x%d*x%d", abs(i), abs(m - i));
        }
    }
    idealift_ideal *ideal = NULL;
    OK(context, idealift_ideal_parse_with_ring(context, end - text, text, NULL, &ideal));
    return ideal;
}

// A system whose basis no test waits for.
static inline idealift_ideal *endless(idealift_context *context) { return katsura(context, 20); }

static inline void check_still_computes(idealift_context *context) {
    idealift_ideal *ideal = katsura(context, 5);
    CHECK(degree_of(context, ideal) == 32);
    idealift_ideal_free(ideal);
}

#endif
