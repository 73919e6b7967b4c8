// Observes the library's worker threads.
#ifndef WORKERS_H
#define WORKERS_H

#include "support.h"
#include <time.h>

static inline int64_t processor_time(clockid_t clock) {
    struct timespec time;
    CHECK(clock_gettime(clock, &time) == 0);
    return time.tv_sec * INT64_C(1000000000) + time.tv_nsec;
}

// A lower bound on the nanoseconds that all other threads, ended or not, have run.
static inline int64_t others_time_at_least(void) {
    int64_t process = processor_time(CLOCK_PROCESS_CPUTIME_ID);
    return process - processor_time(CLOCK_THREAD_CPUTIME_ID);
}

// Whether any thread but this one has run since the process started or was forked.
static inline int workers_have_run(void) { return others_time_at_least() > 0; }

#endif
