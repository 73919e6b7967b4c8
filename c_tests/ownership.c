// Handles may be freed in any order, on any thread, even during a call.
#include "support.h"
#include <pthread.h>

enum { CONTEXT, RING, IDEAL, BASIS, HILBERT, KINDS };

typedef struct {
    idealift_context *context;
    idealift_ring *ring;
    idealift_ideal *ideal, *basis;
    idealift_hilbert *hilbert;
} handles;

static handles make_handles(void) {
    handles all = {.context = new_context(1)};
    all.ring = new_ring(all.context, "x,y", 101);
    all.ideal = parse(all.context, all.ring, "x^2 - y, x*y - 1");
    OK(all.context, try_basis(all.context, all.ideal, &all.basis));
    OK(all.context, idealift_ideal_hilbert_series(all.context, all.basis, &all.hilbert));
    return all;
}

static void free_one(handles *all, int kind) {
    if (kind == CONTEXT) {
        idealift_context_free(all->context);
        all->context = NULL;
    } else if (kind == RING) {
        idealift_ring_free(all->ring);
        all->ring = NULL;
    } else if (kind == HILBERT) {
        idealift_hilbert_free(all->hilbert);
        all->hilbert = NULL;
    } else {
        idealift_ideal **ideal = kind == IDEAL ? &all->ideal : &all->basis;
        idealift_ideal_free(*ideal);
        *ideal = NULL;
    }
}

static void *free_all(void *all) {
    for (int kind = 0; kind < KINDS; kind++) {
        free_one(all, kind);
    }
    return NULL;
}

static void use_survivors(idealift_context *context, const handles *all) {
    CHECK(!all->ring || idealift_ring_characteristic(all->ring) == 101);
    CHECK(!all->ideal || degree_of(context, all->ideal) == 3);
    CHECK(!all->hilbert || idealift_hilbert_dimension(all->hilbert) == 0);
    if (all->basis) {
        PRINTS(context, all->basis, "y^2-x,\nx*y-1,\nx^2-y\n");
    }
}

static void every_order(idealift_context *context) {
    for (int permutation = 0; permutation < 120; permutation++) {
        handles all = make_handles();
        int kinds[KINDS] = {CONTEXT, RING, IDEAL, BASIS, HILBERT};
        for (int left = KINDS, digits = permutation; left > 0; digits /= left--) {
            free_one(&all, kinds[digits % left]);
            kinds[digits % left] = kinds[left - 1];
            use_survivors(context, &all);
        }
        // Every handle is NULL by now.
        free_all(&all);
    }
    idealift_text_free(NULL);
}

static void on_another_thread(void) {
    handles all = make_handles();
    pthread_t collector;
    CHECK(pthread_create(&collector, NULL, free_all, &all) == 0);
    CHECK(pthread_join(collector, NULL) == 0);
}

static int32_t collect(void *all, const char *stage, int64_t done, int64_t total) {
    (void)stage, (void)done, (void)total;
    free_all(all);
    return 0;
}

static void during_a_call(idealift_context *context) {
    handles all = {.context = new_context(1), .ideal = katsura(context, 6)};
    idealift_ideal *basis = NULL;
    OK(all.context, idealift_context_set_progress(all.context, collect, &all));
    CHECK(try_basis(all.context, all.ideal, &basis) == IDEALIFT_OK);
    CHECK(all.context == NULL && degree_of(context, basis) == 64);
    idealift_ideal_free(basis);
}

int main(void) {
    idealift_context *context = new_context(1);
    every_order(context);
    on_another_thread();
    during_a_call(context);
    idealift_context_free(context);
    return 0;
}
