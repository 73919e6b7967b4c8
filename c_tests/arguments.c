// Bad arguments get a status that names them, and outputs stay as they were.
#include "support.h"

#define INVALID(call, words) FAILS(context, call, IDEALIFT_INVALID_INPUT, words)

static idealift_context *context;
static idealift_ring *ring;
static idealift_ideal *ideal;

static void null_contexts(void) {
    idealift_ideal *result = NULL;
    FAILS(NULL, try_basis(NULL, ideal, &result), IDEALIFT_INVALID_INPUT, "'context' is NULL");
    CHECK(idealift_context_set_threads(NULL, 2) == IDEALIFT_INVALID_INPUT);
    CHECK(result == NULL);
    idealift_context_cancel(NULL);
    idealift_context_clear_cancel(NULL);
}

static void null_arguments(void) {
    idealift_ideal *result = ideal;
    idealift_ring *other = ring;
    INVALID(try_basis(context, NULL, &result), "'ideal' is NULL");
    INVALID(try_basis(context, ideal, NULL), "'result' is NULL");
    INVALID(idealift_ideal_saturate(context, ideal, NULL, NULL, 0, &result), "'by' is NULL");
    INVALID(idealift_ideal_normal_forms(context, ideal, NULL, &result), "'polynomials' is NULL");
    INVALID(idealift_ideal_contains(context, ideal, ideal, 2, NULL), "'answers' is NULL");
    INVALID(idealift_ideal_parse(context, NULL, -1, "x", &result), "'ring' is NULL");
    INVALID(idealift_ideal_parse(context, ring, -1, NULL, &result), "'text' is NULL");
    INVALID(idealift_ring_new(context, NULL, 7, NULL, &other), "'variables' is NULL");
    CHECK(result == ideal && other == ring);

    CHECK(idealift_ring_characteristic(NULL) == IDEALIFT_NO_HANDLE);
    CHECK(idealift_ideal_term_count(NULL) == IDEALIFT_NO_HANDLE);
    CHECK(idealift_ideal_is_identical(ideal, NULL) == IDEALIFT_NO_HANDLE);
    CHECK(idealift_hilbert_dimension(NULL) == IDEALIFT_NO_HANDLE);
    CHECK(idealift_text_size(NULL) == IDEALIFT_NO_HANDLE && idealift_text_data(NULL) == NULL);
}

static void handles_of_another_type(void) {
    idealift_ideal *result = NULL;
    INVALID(try_basis(context, (idealift_ideal *)ring, &result), "is not an idealift_ideal");
    CHECK(try_basis((idealift_context *)ideal, ideal, &result) == IDEALIFT_INVALID_INPUT);
    CHECK(idealift_ring_variable_count((idealift_ring *)ideal) == IDEALIFT_NO_HANDLE);
    idealift_ring_free((idealift_ring *)ideal);
    CHECK(idealift_ideal_polynomial_count(ideal) == 2);
}

static void another_ring(const char *variables, int64_t characteristic, const char *words) {
    idealift_ring *other = new_ring(context, variables, characteristic);
    idealift_ideal *foreign = parse(context, other, "x"), *result = NULL;
    int32_t answer = 7;
    INVALID(idealift_ideal_saturate(context, ideal, foreign, NULL, 0, &result), words);
    INVALID(idealift_ideal_normal_forms(context, ideal, foreign, &result), words);
    INVALID(idealift_ideal_contains(context, ideal, foreign, 1, &answer), words);
    CHECK(result == NULL && answer == 7);
    idealift_ideal_free(foreign);
    idealift_ring_free(other);
}

static void bad_values(void) {
    idealift_ring *other = NULL;
    idealift_ideal *result = NULL;
    INVALID(idealift_ring_new(context, "x,y", 91, NULL, &other), "91 is not a prime");
    INVALID(idealift_ring_new(context, "x,y", -7, NULL, &other), "'characteristic' is negative");
    INVALID(idealift_ring_new(context, "x,x", 7, NULL, &other), "twice");
    INVALID(idealift_ring_new(context, "", 7, NULL, &other), "not a valid name");
    INVALID(idealift_ring_new(context, "x\xff", 7, NULL, &other), "not UTF-8");
    INVALID(idealift_ring_new(context, "x,y", 7, "block:1,2", &other), "add up to 2");
    INVALID(idealift_ideal_parse(context, ring, -1, "x,\ny + z", &result), "line 2");
    INVALID(idealift_ideal_parse(context, ring, -2, "x", &result), "'length' is negative");
    INVALID(idealift_ideal_groebner_basis(context, ideal, "local", 0, &result), "local");
    INVALID(idealift_ideal_groebner_basis(context, ideal, NULL, -5, &result), "-5 is not");
    INVALID(idealift_ideal_groebner_basis(context, ideal, NULL, IDEALIFT_ALGORITHM_F4SAT, &result),
            "does not compute a basis");
    INVALID(idealift_ideal_eliminate(context, ideal, 2, NULL, 0, &result), "one must remain");
    INVALID(idealift_ideal_eliminate(context, ideal, 1, "block:1,1", 0, &result), "add up to 1");
    INVALID(idealift_ideal_slice(context, ideal, 1, 3, &result), "not within");
    INVALID(idealift_ideal_staircase(context, ideal, -2, &result), "negative");
    INVALID(idealift_context_set_threads(context, 0), "from 1 to");
    INVALID(idealift_context_set_time_limit(context, -1), "negative");
    INVALID(idealift_context_set_memory_limit(context, -1), "negative");
    CHECK(other == NULL && result == NULL);
}

static void messages(void) {
    idealift_ring *other = NULL;
    char buffer[100];
    INVALID(idealift_ring_new(context, "α+", 7, NULL, &other), "'α+'");
    int64_t needed = idealift_context_copy_message(context, 0, NULL);
    CHECK(needed == (int64_t)strlen(idealift_context_message(context)) + 1);
    CHECK(idealift_context_copy_message(context, COUNT(buffer), buffer) == needed);
    CHECK(strcmp(buffer, idealift_context_message(context)) == 0);
    CHECK(idealift_context_copy_message(context, 3, buffer) == needed && !strcmp(buffer, "'"));
    CHECK(idealift_context_copy_message(context, 4, buffer) == needed && !strcmp(buffer, "'α"));
    OK(context, idealift_context_set_certify(context, 0));
    CHECK(*idealift_context_message(context) == '\0');
    for (int32_t status = IDEALIFT_OK; status <= IDEALIFT_INTERNAL; status++) {
        CHECK(strcmp(idealift_status_name(status), idealift_status_name(-1)) != 0);
    }
}

static void versions(void) {
    char version[40];
    int number = IDEALIFT_VERSION_NUMBER;
    sprintf(version, "%d.%d.%d", number / 1000000, number / 1000 % 1000, number % 1000);
    CHECK(idealift_version_number() == number && strcmp(idealift_version(), version) == 0);
}

int main(void) {
    context = new_context(1);
    ring = new_ring(context, "x, y", 101);
    ideal = parse(context, ring, "x^2 - y, y^2 - 1");
    null_contexts();
    null_arguments();
    handles_of_another_type();
    another_ring("x,z", 101, "variables differ");
    another_ring("y,x", 101, "variables differ");
    another_ring("x,y", 103, "characteristics differ");
    bad_values();
    messages();
    versions();
    CHECK(degree_of(context, ideal) == 4);
    idealift_ideal_free(ideal);
    idealift_ring_free(ring);
    idealift_context_free(context);
    return 0;
}
