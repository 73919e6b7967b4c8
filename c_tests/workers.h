// Stands between the library and pthread_create, to count its threads or refuse them.
// Include this first.
#ifndef WORKERS_H
#define WORKERS_H

#define _GNU_SOURCE
#include "support.h"
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>

static int workers_requested, refuse_workers;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *data) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    void *address = dlsym(RTLD_NEXT, "pthread_create");
    memcpy(&create, &address, sizeof create);
    workers_requested++;
    return refuse_workers ? EAGAIN : create(thread, attributes, run, data);
}

#endif
