// The calls of Idealift.mpl, procedure by procedure and in the same sequence, with known answers.
// It is compiled against the module's own declarations, not idealift.h, so a handle is an integer.
#include "maple_declarations.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Polynomials in x and y over Q, each ended by ";". A term is its coefficient and its exponents.
#define TRIPLE_AND_SIMPLE_POINT "1 1 0 -1 0 2 ;1 2 0 -2 1 1 ;"
#define LEX_BASIS "1 0 4 -2 0 3 ;1 1 0 -1 0 2 ;"
#define Y "1 0 1 ;"
#define ROOM 64

typedef struct {
    int64_t context, handles[ROOM];
    void (*frees[ROOM])(int64_t);
    int owned;
    const char *order, *basis;
} session;

typedef struct {
    int64_t count, terms, lengths[ROOM], sizes[ROOM], denominators[ROOM], limbs[ROOM];
    int32_t exponents[3 * ROOM];
} flat;

static int64_t made, kept;
static int32_t status;

#define CHECK(condition) check(condition, #condition, __LINE__)
#define Get(entry, ...) idealift_##entry(__VA_ARGS__)
#define Call(s, entry, ...) check(!(status = Get(entry, s->context, __VA_ARGS__)), #entry, __LINE__)
#define Own(s, kind, handle) own(s, idealift_##kind##_free, handle)
#define Make(s, kind, entry, ...) (Call(s, entry, __VA_ARGS__, &made), Own(s, kind, made))

static void check(int holds, const char *what, int line) {
    if (!holds) {
        fprintf(stderr, "replay.c:%d: failed: %s (last status %d)\n", line, what, status);
        exit(1);
    }
}

static int64_t own(session *s, void (*release)(int64_t), int64_t handle) {
    CHECK(s->owned < ROOM);
    s->frees[s->owned] = release;
    return s->handles[s->owned++] = handle;
}

static flat split(const char *text) {
    flat f = {0};
    for (char *rest = (char *)text; *rest; rest++, f.count++) {
        for (; *rest != ';'; rest++, f.terms++, f.lengths[f.count]++) {
            long value = strtol(rest, &rest, 10);
            f.sizes[f.terms] = value < 0 ? -1 : 1;
            f.limbs[f.terms] = labs(value);
            f.exponents[2 * f.terms] = (int32_t)strtol(rest, &rest, 10);
            f.exponents[2 * f.terms + 1] = (int32_t)strtol(rest, &rest, 10);
        }
    }
    return f;
}

// Each coefficient must be an integer of one limb.
static void check_lists(const flat *f, int64_t variables, const char *expected) {
    char text[1 << 12] = "", *end = text;
    for (int64_t i = 0, term = 0; i < f->count; i++, *end++ = ';') {
        for (int64_t last = term + f->lengths[i]; term < last; term++) {
            CHECK(llabs(f->sizes[term]) == 1 && f->denominators[term] == 0);
            end += sprintf(end, "%d ", (int)(f->sizes[term] * f->limbs[term]));
            for (int64_t k = 0; k < variables; k++) {
                end += sprintf(end, "%d ", f->exponents[term * variables + k]);
            }
        }
    }
    check(strcmp(text, expected) == 0, text, __LINE__);
}

static void Message(session *s) {
    int8_t bytes[256];
    CHECK(idealift_ring_new(s->context, "x1", 6, "", &made) != 0);
    CHECK(Get(context_needed_precision, s->context) == -1);
    int64_t size = Get(context_copy_message, s->context, 0, bytes);
    CHECK(size <= 256 && Get(context_copy_message, s->context, size, bytes) == size);
    CHECK(strstr((char *)bytes, "prime") != NULL);
}

static void Session(void (*body)(session *), const char *order, const char *basis) {
    session settings = {.order = order, .basis = basis}, *s = &settings;
    s->context = Own(s, context, Get(context_new, ));
    Call(s, context_set_threads, 1);
    Call(s, context_set_certify, 0);
    Call(s, context_set_time_limit, 0);
    Call(s, context_set_memory_limit, 0);
    Call(s, context_set_seed, 1);
    body(s);
    while (s->owned-- > 0) {
        s->frees[s->owned](s->handles[s->owned]);
    }
}

static int64_t ToRing(session *s, const char *order) {
    int64_t handle = Make(s, ring, ring_new_big, "x1,x2", 0, (int64_t[]){0}, order);
    // The answers below are over Q, so the ring with a root of a^2 - 5 is only made.
    int64_t sizes[] = {-1, 0, 1}, denominators[3] = {0}, limbs[] = {5, 1};
    int64_t extended = Make(s, ring, ring_extend, handle, "a", 3, sizes, denominators, 2, limbs);
    CHECK(Get(ring_field_degree, extended) == 2);
    return handle;
}

static int64_t ToIdeal(session *s, const char *text, const char *order) {
    flat f = split(text);
    return Make(s, ideal, ideal_import_vector_terms, ToRing(s, order), f.count, f.lengths, f.terms,
                f.exponents, f.sizes, f.denominators, f.terms, f.limbs);
}

static int64_t Input(session *s, const char *order) {
    int64_t handle = ToIdeal(s, TRIPLE_AND_SIMPLE_POINT, *order ? order : s->basis);
    return *s->basis ? Make(s, ideal, ideal_assume_basis, handle) : handle;
}

static void FromIdeal(session *s, int64_t handle, const char *expected) {
    flat f = {.count = Get(ideal_polynomial_count, handle), .terms = Get(ideal_term_count, handle)};
    int64_t size = Get(ideal_limb_count, handle), variables = Get(ideal_variable_count, handle);
    CHECK(size <= ROOM);
    Call(s, ideal_export_vector_terms, handle, f.count, f.lengths, f.terms, f.exponents, f.sizes,
         f.denominators, size, f.limbs);
    CHECK(Get(ideal_certainty, handle) >= 1);
    check_lists(&f, variables, expected);
}

static int64_t BasisProblem(session *s) {
    return Make(s, problem, problem_new_basis, Input(s, ""), s->order, 0);
}

static int64_t EliminationProblem(session *s) {
    return Make(s, problem, problem_new_elimination, Input(s, ""), 1, s->order, 0);
}

static int64_t NormalFormsProblem(session *s) {
    return Make(s, problem, problem_new_normal_forms, Input(s, s->order),
                ToIdeal(s, "1 0 4 ;;", s->order));
}

static int64_t SaturationProblem(session *s) {
    return Make(s, problem, problem_new_saturation, Input(s, ""), ToIdeal(s, Y, ""), s->order, 0);
}

static int64_t ColonProblem(session *s) {
    return Make(s, problem, problem_new_colon, Input(s, ""), ToIdeal(s, Y, ""), s->order, 0);
}

static int64_t RadicalOfColonProblem(session *s) {
    return Make(s, problem, problem_new_radical_of_colon, Input(s, ""), ToIdeal(s, Y, ""), s->order,
                0);
}

static int64_t RadicalProblem(session *s) {
    return Make(s, problem, problem_new_radical, Input(s, ""), s->order);
}

static int64_t IntersectionProblem(session *s) {
    return Make(s, problem, problem_new_intersection, Input(s, ""), ToIdeal(s, Y, ""), s->order);
}

static int64_t ComponentsProblem(session *s) {
    return Make(s, problem, problem_new_components, Input(s, ""), -1, s->order);
}

static int64_t ParametrizationProblem(session *s) {
    return Make(s, problem, problem_new_parametrization, Input(s, ""), 0, &made, 0);
}

static int64_t FiberProblem(session *s) {
    return Make(s, problem, problem_new_fiber, Input(s, ""), -1, &made, s->order, 1, 0);
}

#define EQUATIONS                                                                                  \
    "1 0 1 0 -1 0 0 1 ;1 0 0 2 -2 0 0 1 ;2 1 0 1 -2 1 0 0 -4 0 0 1 ;2 0 1 1 -2 0 1 0 -2 0 0 1 ;"

// The answers are under lex.
static const struct {
    int64_t (*make)(session *);
    const char *answer;
} problems[] =
    {
        {BasisProblem, LEX_BASIS},
        {EliminationProblem, "1 4 -2 3 ;"},
        {NormalFormsProblem, "2 0 3 ;;"},
        {SaturationProblem, "1 0 1 -2 0 0 ;1 1 0 -4 0 0 ;"},
        {ColonProblem, "1 0 3 -2 0 2 ;1 1 0 -1 0 2 ;"},
        {RadicalOfColonProblem, "1 0 2 -2 0 1 ;1 1 0 -2 0 1 ;"},
        {RadicalProblem, "1 0 2 -2 0 1 ;1 1 0 -2 0 1 ;"},
        {IntersectionProblem, "1 0 4 -2 0 3 ;1 1 1 -1 0 3 ;"},
        {ComponentsProblem, "1 0 2 -2 0 1 ;1 1 0 -2 0 1 ;"},
        {ParametrizationProblem, EQUATIONS},
        {FiberProblem, "1 0 4 -2 0 3 ;"},
},
  *P;

static int8_t image[1 << 12];
static int64_t image_size;

static void Run(session *s) { FromIdeal(s, Make(s, ideal, problem_run, P->make(s)), P->answer); }

static void Learn(session *s) {
    kept = Make(s, trace, problem_learn, P->make(s));
    s->owned--;
}

static void Apply(session *s) {
    FromIdeal(s, Make(s, ideal, problem_apply, P->make(s), kept, 1), P->answer);
}

static void Image(session *s) {
    int64_t handle = Make(s, image, problem_image, P->make(s), INT64_MAX - 24, kept);
    image_size = Get(image_size, handle);
    Call(s, image_copy, handle, sizeof image, image);
}

static void Lift(session *s) {
    int64_t lifting = Make(s, lifting, lifting_new, P->make(s));
    Call(s, lifting_add, lifting, image_size, image, &made);
    int64_t result = Make(s, ideal, lifting_result, lifting);
    FromIdeal(s, result, P->answer);
}

static void TruncatedBasis(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_truncated_basis, Input(s, s->order), 2),
              "1 0 2 -1 1 0 ;1 2 0 -2 1 1 ;");
}

static void Contains(session *s) {
    int32_t answers[3];
    Call(s, ideal_contains, Input(s, ""), ToIdeal(s, Y LEX_BASIS, ""), 3, answers);
    CHECK(answers[0] == 0 && answers[1] == 1 && answers[2] == 1);
}

static void RadicalContains(session *s) {
    int32_t answers[2];
    Call(s, ideal_radical_contains, Input(s, ""), ToIdeal(s, Y "1 1 0 -2 0 1 ;", ""), 2, answers);
    CHECK(answers[0] == 0 && answers[1] == 1);
}

static void Cofactors(session *s) {
    FromIdeal(s,
              Make(s, ideal, ideal_cofactors, Input(s, s->order), ToIdeal(s, "1 0 2 ;", s->order)),
              "-1 0 0 ;;1 1 0 ;");
}

static void BasisCofactors(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_basis_cofactors, Input(s, ""), s->order),
              "-1 0 0 ;;1 0 2 -1 1 0 ;;1 0 0 ;1 2 0 -2 1 1 ;");
}

static void CheckBasis(session *s) {
    int32_t answer = 0;
    Call(s, ideal_check_basis, Input(s, s->order), &answer);
    CHECK(answer == 1);
}

static void Equal(session *s) {
    int32_t answer = 0;
    Call(s, ideal_equals, Input(s, ""), ToIdeal(s, LEX_BASIS, ""), &answer);
    CHECK(answer == 1);
}

static void IdealSum(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_sum, Input(s, ""), ToIdeal(s, Y, "")),
              "-1 0 2 1 1 0 ;1 2 0 -2 1 1 ;" Y);
}

static void IdealProduct(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_product, Input(s, ""), ToIdeal(s, Y, "")),
              "-1 0 3 1 1 1 ;1 2 1 -2 1 2 ;");
}

static void LeadingIdeal(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_leading_ideal, Input(s, s->order)), "1 0 2 ;1 2 0 ;");
}

static void Staircase(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_staircase, Input(s, s->order), -1),
              "1 0 0 ;1 0 1 ;1 1 0 ;1 1 1 ;");
}

static void FromHilbert(session *s, int64_t handle) {
    int64_t powers[3], sizes[3], limbs[3];
    CHECK(Get(hilbert_term_count, handle) == 3 && Get(hilbert_limb_count, handle) == 3);
    Call(s, hilbert_export_big_terms, handle, 3, powers, sizes, 3, limbs);
    CHECK(powers[1] == 2 && sizes[1] == -1 && limbs[1] == 2);
    CHECK(Get(hilbert_degree_limb_count, handle) == 1);
    Call(s, hilbert_export_big_degree, handle, 1, limbs);
    CHECK(limbs[0] == 4 && Get(hilbert_certainty, handle) >= 1);
    CHECK(Get(hilbert_dimension, handle) == 0);
}

static void HilbertSeries(session *s) {
    FromHilbert(s, Make(s, hilbert, ideal_hilbert_series, Input(s, "")));
}

static void Solve(session *s) {
    int64_t form[2] = {0, 3},
            handle = Make(s, parametrization, ideal_solve, Input(s, ""), 0, form, 0);
    Call(s, parametrization_export_form, handle, 2, form);
    CHECK(form[0] == 0 && form[1] == 1 && Get(parametrization_solution_count, handle) == 2);
    CHECK(Get(parametrization_degree, handle) == 4);
    FromIdeal(s, Make(s, ideal, parametrization_get_equations, handle), EQUATIONS);
}

static void Points(session *s) {
    int64_t handle = Make(s, points, ideal_points, Input(s, "")), sizes[4], denominators[4],
            limbs[2];
    CHECK(Get(points_count, handle) == 2 && Get(points_limb_count, handle) == 2);
    Call(s, points_export_vector_coordinates, handle, 4, sizes, denominators, 2, limbs);
    CHECK(sizes[1] == 0 && limbs[0] == 4 && limbs[1] == 2 && Get(points_certainty, handle) >= 1);
}

// The solutions are (0, 0) and (4, 2).
static void Boxes(session *s, int64_t handle) {
    int64_t sizes[16], denominators[16], limbs[ROOM];
    CHECK(Get(roots_count, handle) == 2 && Get(roots_limb_count, handle) <= ROOM);
    Call(s, roots_export_bounds, handle, 16, sizes, denominators, ROOM, limbs);
    CHECK(sizes[1] == 0 && sizes[8] > 0 && sizes[10] == 0 && Get(roots_certainty, handle) >= 1);
}

static void RealRoots(session *s) { Boxes(s, Make(s, roots, ideal_real_roots, Input(s, ""), 37)); }

static void ComplexRoots(session *s) {
    Boxes(s, Make(s, roots, ideal_complex_roots, Input(s, ""), 37));
}

static void BivariateBasis(session *s) {
    FromIdeal(s, Make(s, ideal, ideal_bivariate_basis, Input(s, ""), 1, 0, 0),
              "1 0 3 ;1 1 0 -1 0 2 ;");
}

// The ideal is finite, so its fiber has no parameter and is the ideal itself.
static void Fiber(session *s) {
    int64_t outputs[3],
        handle = Make(s, fiber, ideal_fiber, Input(s, ""), -1, &made, s->order, 0, 0);
    CHECK(Get(fiber_parameter_count, handle) == 0);
    Call(s, fiber_export_parameters, handle, 0, outputs);
    FromIdeal(s, Make(s, ideal, fiber_cleared, handle), "1 0 4 -2 0 3 ;1 0 2 -1 1 0 ;");
    CHECK(Get(fiber_element_count, handle) == 2);
    Call(s, fiber_element, handle, 0, outputs, outputs + 1, outputs + 2);
    const char *parts[] = {"1 0 4 ;1 0 3 ;", "1 0 0 ;-2 0 0 ;", "1 0 0 ;1 0 0 ;"};
    for (int j = 0; j < 3; j++) {
        int64_t part = Own(s, ideal, outputs[j]);
        FromIdeal(s, part, parts[j]);
    }
    CHECK(Get(fiber_certainty, handle) >= 1);
}

// With no parameter, each result is the one over Q.
static void WithParameters(session *s) {
    int64_t outputs[2], handle,
        over = Make(s, parametric, ideal_with_parameters, Input(s, ""), 0, &made);
    FromHilbert(s, Make(s, hilbert, parametric_hilbert_series, over));
    FromIdeal(s, Make(s, ideal, parametric_leading_ideal, over, s->order), "1 0 4 ;1 1 0 ;");
    FromIdeal(s, Make(s, ideal, parametric_exceptional_polynomial, over, s->order), "1 0 0 ;");
    Call(s, parametric_normal_forms, over, ToIdeal(s, "1 1 0 ;", ""), s->order, 0, outputs,
         outputs + 1);
    const char *parts[] = {"1 0 2 ;", "1 0 0 ;"};
    for (int j = 0; j < 2; j++) {
        int64_t part = Own(s, ideal, outputs[j]);
        FromIdeal(s, part, parts[j]);
    }
    Make(s, fiber, parametric_groebner_basis, over, s->order, 0);
    Make(s, fiber, parametric_eliminate, over, 1, s->order, 0);
    Make(s, fiber, parametric_saturate, over, ToIdeal(s, Y, ""), s->order, 0);
    handle = Make(s, fiber, parametric_colon, over, ToIdeal(s, "1 0 3 ;", ""), s->order, 0);
    FromIdeal(s, Make(s, ideal, fiber_cleared, handle), "1 0 1 -2 0 0 ;1 1 0 -4 0 0 ;");
}

// y^2 + 2 and x^2 + 3, modulo 5^10.
static int64_t ToPadic(session *s) {
    flat f = split("1 0 2 2 0 0 ;1 2 0 3 0 0 ;");
    int64_t valuations[4] = {0}, precisions[] = {10, 10, 10, 10};
    return Make(s, padic, padic_import_terms, ToRing(s, s->basis), 5, "", f.count, f.lengths,
                f.terms, f.exponents, valuations, precisions, f.sizes, f.denominators, f.terms,
                f.limbs);
}

static void FromPadic(session *s, int64_t handle) {
    flat f = {.count = Get(padic_polynomial_count, handle), .terms = Get(padic_term_count, handle)};
    int64_t size = Get(padic_limb_count, handle), valuations[ROOM], precisions[ROOM];
    CHECK(f.count == 2 && f.terms <= ROOM && size == 4);
    Call(s, padic_export_terms, handle, f.count, f.lengths, f.terms, f.exponents, valuations,
         precisions, f.sizes, f.denominators, size, f.limbs);
    CHECK(f.limbs[1] == 2 && f.limbs[3] == 3 && precisions[0] == INT64_MAX);
    CHECK(valuations[f.terms - 1] == 0 && precisions[f.terms - 1] == 10);
}

static void PadicBasis(session *s) {
    int64_t handle = ToPadic(s);
    handle = !*s->basis ? Make(s, padic, padic_groebner_basis, handle, s->order, 0)
                        : Make(s, padic, padic_change_order, handle, s->order, 0);
    FromPadic(s, handle);
    CHECK(Get(padic_degree, handle) == 4 && Get(padic_condition_number, handle) == 0);
    CHECK(Get(padic_loss, handle) == 0 && Get(padic_staircase_is_proved, handle) == 1);
}

int main(void) {
    void (*steps[])(session *) = {Run, Learn, Apply, Image, Lift};
    for (P = problems; P < problems + sizeof problems / sizeof *problems; P++) {
        for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
            Session(steps[i], "lex", "");
        }
        idealift_trace_free(kept);
    }
    void (*commands[])(session *) = {
        Message,   TruncatedBasis, Contains,   LeadingIdeal, Staircase,      HilbertSeries,
        Solve,     Points,         RealRoots,  ComplexRoots, BivariateBasis, RadicalContains,
        Cofactors, BasisCofactors, CheckBasis, Equal,        IdealSum,       IdealProduct};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        Session(commands[i], "grevlex", "");
        Session(commands[i], "grevlex", "grevlex");
    }
    Session(Fiber, "lex", "");
    Session(WithParameters, "lex", "");
    Session(PadicBasis, "lex", "");
    Session(PadicBasis, "lex", "grevlex");
    return 0;
}
