// Contexts on several threads share an ideal; one context refuses a second call.
#include "support.h"
#include <pthread.h>

typedef struct {
    pthread_t thread;
    int64_t workers;
    const idealift_ideal *ideal;
    idealift_ideal *basis;
} task;

static void *compute(void *data) {
    task *own = data;
    idealift_context *context = new_context(own->workers);
    OK(context, try_basis(context, own->ideal, &own->basis));
    idealift_context_free(context);
    return NULL;
}

static void separate_contexts(idealift_context *context) {
    idealift_ideal *ideal = katsura(context, 7), *expected = NULL;
    OK(context, try_basis(context, ideal, &expected));
    CHECK(degree_of(context, expected) == 128);
    task tasks[4];
    for (int i = 0; i < COUNT(tasks); i++) {
        tasks[i] = (task){.workers = i + 1, .ideal = ideal};
        CHECK(pthread_create(&tasks[i].thread, NULL, compute, &tasks[i]) == 0);
    }
    for (int i = 0; i < COUNT(tasks); i++) {
        CHECK(pthread_join(tasks[i].thread, NULL) == 0);
        CHECK(idealift_ideal_is_identical(tasks[i].basis, expected) == 1);
        idealift_ideal_free(tasks[i].basis);
    }
    idealift_ideal_free(expected);
    idealift_ideal_free(ideal);
}

static int intrusions;

static void *intrude(void *context) {
    idealift_ring *ring = NULL;
    FAILS(context, idealift_ring_new(context, "x", 7, NULL, &ring), IDEALIFT_BUSY, "another call");
    CHECK(idealift_context_set_progress(context, NULL, NULL) == IDEALIFT_BUSY);
    CHECK(ring == NULL);
    intrusions++;
    return NULL;
}

static int32_t intrude_twice(void *context, const char *stage, int64_t done, int64_t total) {
    (void)stage, (void)done, (void)total;
    pthread_t other;
    intrude(context);
    CHECK(pthread_create(&other, NULL, intrude, context) == 0);
    CHECK(pthread_join(other, NULL) == 0);

    idealift_context *inner = new_context(1);
    idealift_ring_free(new_ring(inner, "x", 7));
    idealift_context_free(inner);
    return 0;
}

int main(void) {
    idealift_context *context = new_context(1);
    separate_contexts(context);
    OK(context, idealift_context_set_progress(context, intrude_twice, context));
    check_still_computes(context);
    CHECK(intrusions >= 2);
    idealift_context_free(context);
    return 0;
}
