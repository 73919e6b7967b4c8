// Each way to stop a call works, and the context then computes correctly.
#include "support.h"
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <time.h>

static idealift_context *context;
static idealift_ideal *ideal;
static pthread_t caller;

static void check_stops(int32_t status, const char *words) {
    idealift_ideal *basis = NULL;
    FAILS(context, try_basis(context, ideal, &basis), status, words);
    CHECK(basis == NULL);
    OK(context, idealift_context_set_time_limit(context, 0));
    OK(context, idealift_context_set_progress(context, NULL, NULL));
    check_still_computes(context);
}

static void before_the_call(void) {
    idealift_context_cancel(context);
    OK(context, idealift_context_set_certify(context, 0));
    check_stops(IDEALIFT_CANCELLED, "cancelled");
    idealift_context_cancel(context);
    idealift_context_clear_cancel(context);
    check_still_computes(context);
}

static void *cancel_soon(void *unused) {
    nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
    idealift_context_cancel(context);
    return unused;
}

static void from_another_thread(void) {
    pthread_t other;
    CHECK(pthread_create(&other, NULL, cancel_soon, NULL) == 0);
    check_stops(IDEALIFT_CANCELLED, "cancelled");
    CHECK(pthread_join(other, NULL) == 0);
}

static void on_alarm(int signal) {
    (void)signal;
    idealift_context_cancel(context);
}

static void from_a_signal_handler(void) {
    CHECK(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL) == 0);
    CHECK(setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 100000}, NULL) == 0);
    check_stops(IDEALIFT_CANCELLED, "cancelled");
}

static void by_the_time_limit(void) {
    OK(context, idealift_context_set_time_limit(context, 100));
    check_stops(IDEALIFT_TIME_LIMIT, "time limit");
}

static int32_t count_down(void *reports_left, const char *stage, int64_t done, int64_t total) {
    CHECK(pthread_equal(pthread_self(), caller));
    CHECK(*stage != '\0' && done >= 0 && total >= 0);
    return --*(int *)reports_left <= 0;
}

static void by_the_callback(void) {
    int reports_left = 8;
    OK(context, idealift_context_set_progress(context, count_down, &reports_left));
    check_stops(IDEALIFT_CANCELLED, "cancelled");
    CHECK(reports_left <= 0);
}

// The zero exponents of many variables make a long export of a short ideal.
static void during_a_long_export(void) {
    enum { VARIABLES = 3000 };
    static char names[VARIABLES * sizeof "x0000,"];
    char *end = names;
    for (int i = 0; i < VARIABLES; i++) {
        end += sprintf(end, i ? ",x%d" : "x%d", i);
    }
    idealift_ring *ring = new_ring(context, names, PRIME);
    while ((end = strrchr(names, ',')) != NULL) {
        *end = '+';
    }
    idealift_ideal *sum = parse(context, ring, names), *one = parse(context, ring, "x0");
    static int32_t exponents[VARIABLES * VARIABLES];
    int64_t length = 0, values[VARIABLES];

    idealift_context_cancel(context);
    OK(context, idealift_ideal_export_terms(context, one, 1, &length, 1, exponents, values));
    FAILS(context,
          idealift_ideal_export_terms(context, sum, 1, &length, VARIABLES, exponents, values),
          IDEALIFT_CANCELLED, "cancelled");
    OK(context,
       idealift_ideal_export_terms(context, sum, 1, &length, VARIABLES, exponents, values));
    CHECK(length == VARIABLES && exponents[COUNT(exponents) - 1] == 1);
    idealift_ideal_free(one);
    idealift_ideal_free(sum);
    idealift_ring_free(ring);
}

int main(void) {
    caller = pthread_self();
    for (int threads = 1; threads <= 2; threads++) {
        context = new_context(threads);
        ideal = endless(context);
        before_the_call();
        from_another_thread();
        from_a_signal_handler();
        by_the_time_limit();
        by_the_callback();
        idealift_ideal_free(ideal);
        idealift_context_free(context);
    }
    context = new_context(1);
    during_a_long_export();
    idealift_context_free(context);
    return 0;
}
