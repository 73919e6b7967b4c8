// A basis over Q from images: made and added on two threads, refused when bad.
#include "support.h"
#include <pthread.h>
#include <sched.h>

#define SYSTEM "3^40*x-2^70*y, 7y^2-5"
#define IMAGES_PER_THREAD 4

typedef struct {
    int64_t size;
    uint8_t bytes[1024];
} saved_image;

static saved_image image_at(idealift_context *context, const idealift_problem *problem,
                            int64_t prime, const idealift_trace *trace) {
    idealift_image *image = NULL;
    OK(context, idealift_problem_image(context, problem, prime, trace, &image));
    CHECK(idealift_image_prime(image) == prime);
    saved_image saved = {.size = idealift_image_size(image)};
    FAILS(context, idealift_image_copy(context, image, saved.size - 1, saved.bytes),
          IDEALIFT_BUFFER_TOO_SMALL, "capacity");
    OK(context, idealift_image_copy(context, image, sizeof saved.bytes, saved.bytes));
    idealift_image_free(image);
    return saved;
}

static int32_t add(idealift_context *context, idealift_lifting *lifting, const saved_image *image,
                   int64_t *prime) {
    return idealift_lifting_add(context, lifting, image->size, image->bytes, prime);
}

typedef struct {
    const idealift_problem *problem;
    const idealift_trace *trace;
    idealift_lifting *lifting;
    int64_t bound;
} task;

static void *contribute(void *data) {
    const task *own = data;
    idealift_context *context = new_context(1);
    for (int64_t i = 0, prime = own->bound, added = 0; i < IMAGES_PER_THREAD; i++) {
        prime = idealift_previous_prime(prime);
        saved_image image = image_at(context, own->problem, prime, own->trace);
        while (add(context, own->lifting, &image, &added) == IDEALIFT_BUSY) {
            sched_yield();
        }
        CHECK(added == prime);
    }
    idealift_context_free(context);
    return NULL;
}

static int intrusions;

static int32_t intrude(void *lifting, const char *stage, int64_t done, int64_t total) {
    (void)stage, (void)done, (void)total;
    idealift_context *context = new_context(1);
    idealift_ideal *result = NULL;
    FAILS(context, idealift_lifting_result(context, lifting, &result), IDEALIFT_BUSY, "lifting");
    CHECK(idealift_lifting_image_count(lifting) == 1 + 2 * IMAGES_PER_THREAD);
    idealift_context_free(context);
    intrusions++;
    return 0;
}

static void first_image(idealift_context *context, const idealift_problem *problem,
                        idealift_lifting *lifting) {
    idealift_problem *other = basis_problem(context, 0, "x-y, 7y^2-5");
    saved_image image = image_at(context, problem, 101, NULL), damaged = image;
    saved_image foreign = image_at(context, other, 101, NULL);
    damaged.bytes[damaged.size / 2] ^= 1;
    int64_t prime = 0;
    int32_t present = -1;
    FAILS(context, add(context, lifting, &damaged, &prime), IDEALIFT_INVALID_INPUT, "image");
    FAILS(context, add(context, lifting, &foreign, &prime), IDEALIFT_INVALID_INPUT, "another");
    FAILS(context, add(context, lifting, &image, NULL), IDEALIFT_INVALID_INPUT, "'result'");
    OK(context, idealift_lifting_has_prime(context, lifting, 101, &present));
    CHECK(present == 0 && idealift_lifting_image_count(lifting) == 0);

    OK(context, add(context, lifting, &image, &prime));
    FAILS(context, add(context, lifting, &image, &prime), IDEALIFT_INVALID_INPUT, "repeated");
    OK(context, idealift_lifting_has_prime(context, lifting, 101, &present));
    CHECK(prime == 101 && present == 1 && idealift_lifting_image_count(lifting) == 1);
    idealift_ideal *result = (idealift_ideal *)other;
    OK(context, idealift_lifting_result(context, lifting, &result));
    CHECK(result == NULL);
    idealift_problem_free(other);
}

static void refusals(idealift_context *context, const idealift_problem *problem) {
    idealift_problem *modular = basis_problem(context, PRIME, SYSTEM);
    idealift_image *image = NULL;
    idealift_lifting *lifting = NULL;
    FAILS(context, idealift_problem_image(context, problem, 7, NULL, &image), IDEALIFT_PRECONDITION,
          "divides");
    FAILS(context, idealift_problem_image(context, problem, 100, NULL, &image),
          IDEALIFT_INVALID_INPUT, "not a prime");
    FAILS(context, idealift_problem_image(context, modular, 101, NULL, &image),
          IDEALIFT_PRECONDITION, "over Q");
    FAILS(context, idealift_lifting_new(context, modular, &lifting), IDEALIFT_PRECONDITION,
          "over Q");
    idealift_problem_free(modular);
}

int main(void) {
    CHECK(idealift_previous_prime(101) == 97 && idealift_previous_prime(3) == 2);
    CHECK(idealift_previous_prime(2) == 0 && idealift_previous_prime(-1) == 0);
    CHECK(idealift_previous_prime(INT64_MAX) == INT64_MAX - 24);

    idealift_context *context = new_context(1);
    idealift_problem *problem = basis_problem(context, 0, SYSTEM);
    idealift_lifting *lifting = NULL;
    idealift_trace *trace = NULL;
    refusals(context, problem);
    OK(context, idealift_lifting_new(context, problem, &lifting));
    first_image(context, problem, lifting);

    OK(context, idealift_problem_learn(context, problem, &trace));
    task plain = {problem, NULL, lifting, INT64_MAX}, traced = {problem, trace, lifting, 1 << 30};
    pthread_t thread;
    CHECK(pthread_create(&thread, NULL, contribute, &plain) == 0);
    contribute(&traced);
    CHECK(pthread_join(thread, NULL) == 0);
    idealift_trace_free(trace);
    idealift_problem_free(problem);

    idealift_ideal *result = NULL;
    OK(context, idealift_context_set_progress(context, intrude, lifting));
    OK(context, idealift_lifting_result(context, lifting, &result));
    OK(context, idealift_context_set_progress(context, NULL, NULL));
    CHECK(intrusions > 0);
    idealift_lifting_free(lifting);
    PRINTS(context, result, "x-1180591620717411303424/12157665459056928801*y,\ny^2-5/7\n");
    idealift_ideal_free(result);
    idealift_context_free(context);
    return 0;
}
