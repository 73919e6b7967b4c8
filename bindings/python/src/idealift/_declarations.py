# Generated from idealift.h by `make header`. Do not edit.

OK = 0
INVALID_INPUT = 1
PRECONDITION = 2
CANCELLED = 3
TIME_LIMIT = 4
MEMORY_LIMIT = 5
SIZE_LIMIT = 6
TOO_LITTLE_PRECISION = 7
BUFFER_TOO_SMALL = 8
BUSY = 9
INTERNAL = 10
NO_HANDLE = -2
LARGE_CHARACTERISTIC = -1
UNVERIFIED = 0
PROBABLE = 1
PROVED = 2
PADIC_EXACT = 9223372036854775807
VERSION_NUMBER = 1000

ALGORITHMS = {
    "auto": 0,
    "f4": 1,
    "f4sat": 2,
    "rabinowitsch": 3,
    "fglm": 4,
    "sparse-fglm": 5,
    "block-fglm": 6,
    "fglm-colon": 7,
    "newton": 8,
    "modular": 9,
    "hensel": 20,
    "evaluation": 21,
    "smith": 10,
    "shape": 11,
    "buchberger": 12,
    "resultant": 13,
}

HANDLES = (
    "context",
    "text",
    "ring",
    "ideal",
    "equations",
    "hilbert",
    "parametrization",
    "points",
    "roots",
    "fiber",
    "parametric",
    "padic",
    "problem",
    "trace",
    "image",
    "lifting",
)

C_DECLARATIONS = """
typedef struct idealift_context idealift_context;
typedef int32_t (*idealift_progress_callback)(void *data, const char *stage, int64_t done, int64_t total);
typedef int32_t idealift_status;
typedef int32_t idealift_certainty;
idealift_context *idealift_context_new(void);
void idealift_context_free(idealift_context *context);
const char *idealift_context_message(const idealift_context *context);
int64_t idealift_context_copy_message(const idealift_context *context, int64_t capacity, char *buffer);
int64_t idealift_context_needed_precision(const idealift_context *context);
idealift_status idealift_context_set_threads(idealift_context *context, int64_t threads);
idealift_status idealift_context_set_seed(idealift_context *context, int64_t seed);
idealift_status idealift_context_get_seed(idealift_context *context, int64_t *result);
idealift_status idealift_context_set_certify(idealift_context *context, int32_t certify);
idealift_status idealift_context_set_time_limit(idealift_context *context, int64_t milliseconds);
idealift_status idealift_context_set_memory_limit(idealift_context *context, int64_t bytes);
idealift_status idealift_context_set_progress(idealift_context *context, idealift_progress_callback callback, void *data);
void idealift_context_cancel(idealift_context *context);
void idealift_context_clear_cancel(idealift_context *context);
const char *idealift_status_name(idealift_status status);
typedef struct idealift_text idealift_text;
void idealift_text_free(idealift_text *text);
int64_t idealift_text_size(const idealift_text *text);
const char *idealift_text_data(const idealift_text *text);
idealift_status idealift_text_copy(idealift_context *context, const idealift_text *text, int64_t capacity, char *buffer);
typedef struct idealift_ring idealift_ring;
idealift_status idealift_ring_new(idealift_context *context, const char *variables, int64_t characteristic, const char *order, idealift_ring **result);
idealift_status idealift_ring_new_over(idealift_context *context, const char *variables, const char *field, const char *order, idealift_ring **result);
idealift_status idealift_ring_new_big(idealift_context *context, const char *variables, int64_t limb_count, const uint64_t *limbs, const char *order, idealift_ring **result);
idealift_status idealift_ring_extend(idealift_context *context, const idealift_ring *ring, const char *generator, int64_t coefficient_count, const int64_t *numerator_sizes, const int64_t *denominator_sizes, int64_t limb_count, const uint64_t *limbs, idealift_ring **result);
void idealift_ring_free(idealift_ring *ring);
int64_t idealift_ring_variable_count(const idealift_ring *ring);
int64_t idealift_ring_characteristic(const idealift_ring *ring);
int64_t idealift_ring_field_degree(const idealift_ring *ring);
idealift_status idealift_ring_print_field(idealift_context *context, const idealift_ring *ring, idealift_text **result);
idealift_status idealift_ring_print_variables(idealift_context *context, const idealift_ring *ring, idealift_text **result);
idealift_status idealift_ring_print_order(idealift_context *context, const idealift_ring *ring, idealift_text **result);
typedef struct idealift_ideal idealift_ideal;
idealift_status idealift_ideal_import_terms(idealift_context *context, const idealift_ring *ring, int64_t polynomial_count, const int64_t *lengths, int64_t term_count, const int32_t *exponents, const int64_t *coefficients, idealift_ideal **result);
idealift_status idealift_ideal_import_big_terms(idealift_context *context, const idealift_ring *ring, int64_t polynomial_count, const int64_t *lengths, int64_t term_count, const int32_t *exponents, const int64_t *numerator_sizes, const int64_t *denominator_sizes, int64_t limb_count, const uint64_t *limbs, idealift_ideal **result);
idealift_status idealift_ideal_import_vector_terms(idealift_context *context, const idealift_ring *ring, int64_t polynomial_count, const int64_t *lengths, int64_t term_count, const int32_t *exponents, const int64_t *numerator_sizes, const int64_t *denominator_sizes, int64_t limb_count, const uint64_t *limbs, idealift_ideal **result);
idealift_status idealift_ideal_parse(idealift_context *context, const idealift_ring *ring, int64_t length, const char *text, idealift_ideal **result);
idealift_status idealift_ideal_parse_with_ring(idealift_context *context, int64_t length, const char *text, const char *order, idealift_ideal **result);
void idealift_ideal_free(idealift_ideal *ideal);
int64_t idealift_ideal_polynomial_count(const idealift_ideal *ideal);
int64_t idealift_ideal_term_count(const idealift_ideal *ideal);
int64_t idealift_ideal_variable_count(const idealift_ideal *ideal);
int32_t idealift_ideal_is_basis(const idealift_ideal *ideal);
idealift_certainty idealift_ideal_certainty(const idealift_ideal *ideal);
int32_t idealift_ideal_is_identical(const idealift_ideal *ideal, const idealift_ideal *other);
idealift_status idealift_ideal_get_ring(idealift_context *context, const idealift_ideal *ideal, idealift_ring **result);
idealift_status idealift_ideal_slice(idealift_context *context, const idealift_ideal *ideal, int64_t start, int64_t end, idealift_ideal **result);
idealift_status idealift_ideal_reorder(idealift_context *context, const idealift_ideal *ideal, const char *order, idealift_ideal **result);
idealift_status idealift_ideal_assume_basis(idealift_context *context, const idealift_ideal *ideal, idealift_ideal **result);
idealift_status idealift_ideal_export_terms(idealift_context *context, const idealift_ideal *ideal, int64_t polynomial_capacity, int64_t *lengths, int64_t term_capacity, int32_t *exponents, int64_t *coefficients);
int64_t idealift_ideal_limb_count(const idealift_ideal *ideal);
idealift_status idealift_ideal_export_big_terms(idealift_context *context, const idealift_ideal *ideal, int64_t polynomial_capacity, int64_t *lengths, int64_t term_capacity, int32_t *exponents, int64_t *numerator_sizes, int64_t *denominator_sizes, int64_t limb_capacity, uint64_t *limbs);
idealift_status idealift_ideal_export_vector_terms(idealift_context *context, const idealift_ideal *ideal, int64_t polynomial_capacity, int64_t *lengths, int64_t term_capacity, int32_t *exponents, int64_t *numerator_sizes, int64_t *denominator_sizes, int64_t limb_capacity, uint64_t *limbs);
idealift_status idealift_ideal_print(idealift_context *context, const idealift_ideal *ideal, idealift_text **result);
idealift_status idealift_ideal_print_with_ring(idealift_context *context, const idealift_ideal *ideal, idealift_text **result);
typedef struct idealift_equations idealift_equations;
idealift_status idealift_equations_parse(idealift_context *context, const idealift_ring *ring, int64_t length, const char *text, idealift_equations **result);
idealift_status idealift_equations_parse_with_ring(idealift_context *context, int64_t length, const char *text, const char *order, idealift_equations **result);
void idealift_equations_free(idealift_equations *equations);
idealift_status idealift_equations_saturated(idealift_context *context, const idealift_equations *equations, idealift_ideal **result);
idealift_status idealift_equations_cleared(idealift_context *context, const idealift_equations *equations, int64_t parameter_count, const int64_t *parameters, idealift_ideal **result);
idealift_status idealift_equations_denominators(idealift_context *context, const idealift_equations *equations, idealift_ideal **result);
idealift_status idealift_equations_divisors(idealift_context *context, const idealift_equations *equations, idealift_ideal **result);
typedef int32_t idealift_algorithm;
idealift_status idealift_ideal_groebner_basis(idealift_context *context, const idealift_ideal *ideal, const char *order, idealift_algorithm algorithm, idealift_ideal **result);
idealift_status idealift_ideal_truncated_basis(idealift_context *context, const idealift_ideal *ideal, int64_t degree, idealift_ideal **result);
idealift_status idealift_ideal_eliminate(idealift_context *context, const idealift_ideal *ideal, int64_t count, const char *order, idealift_algorithm algorithm, idealift_ideal **result);
idealift_status idealift_ideal_saturate(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_ideal **result);
idealift_status idealift_ideal_colon(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_ideal **result);
idealift_status idealift_ideal_radical_of_colon(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_ideal **result);
idealift_status idealift_ideal_radical(idealift_context *context, const idealift_ideal *ideal, const char *order, idealift_ideal **result);
idealift_status idealift_ideal_normal_forms(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *polynomials, idealift_ideal **result);
idealift_status idealift_ideal_contains(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *polynomials, int64_t capacity, int32_t *answers);
idealift_status idealift_ideal_leading_ideal(idealift_context *context, const idealift_ideal *ideal, idealift_ideal **result);
idealift_status idealift_ideal_staircase(idealift_context *context, const idealift_ideal *ideal, int64_t degree_bound, idealift_ideal **result);
idealift_status idealift_ideal_cofactors(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *polynomials, idealift_ideal **result);
idealift_status idealift_ideal_basis_cofactors(idealift_context *context, const idealift_ideal *ideal, const char *order, idealift_ideal **result);
idealift_status idealift_ideal_check_basis(idealift_context *context, const idealift_ideal *ideal, int32_t *answer);
idealift_status idealift_ideal_sum(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *other, idealift_ideal **result);
idealift_status idealift_ideal_product(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *other, idealift_ideal **result);
idealift_status idealift_ideal_intersect(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *other, const char *order, idealift_ideal **result);
idealift_status idealift_ideal_equals(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *other, int32_t *answer);
idealift_status idealift_ideal_eliminate_variables(idealift_context *context, const idealift_ideal *ideal, int64_t count, const int64_t *variables, const char *order, idealift_algorithm algorithm, idealift_ideal **result);
idealift_status idealift_ideal_radical_contains(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *polynomials, int64_t capacity, int32_t *answers);
idealift_status idealift_ideal_components(idealift_context *context, const idealift_ideal *ideal, int64_t dimension, const char *order, idealift_ideal **result);
idealift_status idealift_ideal_bivariate_basis(idealift_context *context, const idealift_ideal *ideal, int32_t at_origin, int64_t failure_bits, idealift_algorithm algorithm, idealift_ideal **result);
typedef struct idealift_hilbert idealift_hilbert;
idealift_status idealift_ideal_hilbert_series(idealift_context *context, const idealift_ideal *ideal, idealift_hilbert **result);
void idealift_hilbert_free(idealift_hilbert *hilbert);
int64_t idealift_hilbert_dimension(const idealift_hilbert *hilbert);
idealift_certainty idealift_hilbert_certainty(const idealift_hilbert *hilbert);
idealift_status idealift_hilbert_export_degree(idealift_context *context, const idealift_hilbert *hilbert, int64_t *result);
int64_t idealift_hilbert_degree_limb_count(const idealift_hilbert *hilbert);
idealift_status idealift_hilbert_export_big_degree(idealift_context *context, const idealift_hilbert *hilbert, int64_t limb_capacity, uint64_t *limbs);
int64_t idealift_hilbert_term_count(const idealift_hilbert *hilbert);
idealift_status idealift_hilbert_export_terms(idealift_context *context, const idealift_hilbert *hilbert, int64_t term_capacity, int64_t *exponents, int64_t *coefficients);
int64_t idealift_hilbert_limb_count(const idealift_hilbert *hilbert);
idealift_status idealift_hilbert_export_big_terms(idealift_context *context, const idealift_hilbert *hilbert, int64_t term_capacity, int64_t *exponents, int64_t *sizes, int64_t limb_capacity, uint64_t *limbs);
typedef struct idealift_parametrization idealift_parametrization;
typedef struct idealift_points idealift_points;
typedef struct idealift_roots idealift_roots;
idealift_status idealift_ideal_solve(idealift_context *context, const idealift_ideal *ideal, int64_t form_length, const int64_t *form, idealift_algorithm algorithm, idealift_parametrization **result);
void idealift_parametrization_free(idealift_parametrization *parametrization);
int64_t idealift_parametrization_variable_count(const idealift_parametrization *parametrization);
int64_t idealift_parametrization_solution_count(const idealift_parametrization *parametrization);
int64_t idealift_parametrization_degree(const idealift_parametrization *parametrization);
idealift_certainty idealift_parametrization_certainty(const idealift_parametrization *parametrization);
idealift_status idealift_parametrization_export_form(idealift_context *context, const idealift_parametrization *parametrization, int64_t capacity, int64_t *form);
idealift_status idealift_parametrization_get_equations(idealift_context *context, const idealift_parametrization *parametrization, idealift_ideal **result);
idealift_status idealift_ideal_points(idealift_context *context, const idealift_ideal *ideal, idealift_points **result);
void idealift_points_free(idealift_points *points);
int64_t idealift_points_count(const idealift_points *points);
int64_t idealift_points_variable_count(const idealift_points *points);
int64_t idealift_points_field_degree(const idealift_points *points);
idealift_certainty idealift_points_certainty(const idealift_points *points);
idealift_status idealift_points_export_coordinates(idealift_context *context, const idealift_points *points, int64_t capacity, int64_t *coordinates);
int64_t idealift_points_limb_count(const idealift_points *points);
idealift_status idealift_points_export_big_coordinates(idealift_context *context, const idealift_points *points, int64_t capacity, int64_t *numerator_sizes, int64_t *denominator_sizes, int64_t limb_capacity, uint64_t *limbs);
idealift_status idealift_points_export_vector_coordinates(idealift_context *context, const idealift_points *points, int64_t capacity, int64_t *numerator_sizes, int64_t *denominator_sizes, int64_t limb_capacity, uint64_t *limbs);
idealift_status idealift_ideal_real_roots(idealift_context *context, const idealift_ideal *ideal, int64_t bits, idealift_roots **result);
idealift_status idealift_ideal_complex_roots(idealift_context *context, const idealift_ideal *ideal, int64_t bits, idealift_roots **result);
idealift_status idealift_parametrization_real_roots(idealift_context *context, const idealift_parametrization *parametrization, int64_t bits, idealift_roots **result);
idealift_status idealift_parametrization_complex_roots(idealift_context *context, const idealift_parametrization *parametrization, int64_t bits, idealift_roots **result);
idealift_status idealift_roots_refine(idealift_context *context, const idealift_roots *roots, int64_t bits, idealift_roots **result);
void idealift_roots_free(idealift_roots *roots);
int64_t idealift_roots_count(const idealift_roots *roots);
int64_t idealift_roots_real_count(const idealift_roots *roots);
int64_t idealift_roots_variable_count(const idealift_roots *roots);
idealift_certainty idealift_roots_certainty(const idealift_roots *roots);
idealift_status idealift_roots_export_doubles(idealift_context *context, const idealift_roots *roots, int64_t capacity, double *real_parts, double *imaginary_parts);
int64_t idealift_roots_limb_count(const idealift_roots *roots);
idealift_status idealift_roots_export_bounds(idealift_context *context, const idealift_roots *roots, int64_t capacity, int64_t *numerator_sizes, int64_t *denominator_sizes, int64_t limb_capacity, uint64_t *limbs);
idealift_status idealift_roots_print(idealift_context *context, const idealift_roots *roots, int64_t digits, idealift_text **result);
typedef struct idealift_fiber idealift_fiber;
typedef struct idealift_parametric idealift_parametric;
idealift_status idealift_ideal_fiber(idealift_context *context, const idealift_ideal *ideal, int64_t parameter_count, const int64_t *parameters, const char *order, int32_t eliminant, idealift_algorithm algorithm, idealift_fiber **result);
void idealift_fiber_free(idealift_fiber *fiber);
int64_t idealift_fiber_element_count(const idealift_fiber *fiber);
int64_t idealift_fiber_parameter_count(const idealift_fiber *fiber);
idealift_certainty idealift_fiber_certainty(const idealift_fiber *fiber);
idealift_status idealift_fiber_export_parameters(idealift_context *context, const idealift_fiber *fiber, int64_t capacity, int64_t *parameters);
idealift_status idealift_fiber_cleared(idealift_context *context, const idealift_fiber *fiber, idealift_ideal **result);
idealift_status idealift_fiber_element(idealift_context *context, const idealift_fiber *fiber, int64_t index, idealift_ideal **monomials, idealift_ideal **numerators, idealift_ideal **denominators);
idealift_status idealift_ideal_with_parameters(idealift_context *context, const idealift_ideal *ideal, int64_t parameter_count, const int64_t *parameters, idealift_parametric **result);
void idealift_parametric_free(idealift_parametric *parametric);
idealift_status idealift_parametric_groebner_basis(idealift_context *context, const idealift_parametric *parametric, const char *order, idealift_algorithm algorithm, idealift_fiber **result);
idealift_status idealift_parametric_eliminate(idealift_context *context, const idealift_parametric *parametric, int64_t count, const char *order, idealift_algorithm algorithm, idealift_fiber **result);
idealift_status idealift_parametric_saturate(idealift_context *context, const idealift_parametric *parametric, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_fiber **result);
idealift_status idealift_parametric_colon(idealift_context *context, const idealift_parametric *parametric, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_fiber **result);
idealift_status idealift_parametric_normal_forms(idealift_context *context, const idealift_parametric *parametric, const idealift_ideal *polynomials, const char *order, idealift_algorithm algorithm, idealift_ideal **numerators, idealift_ideal **denominators);
idealift_status idealift_parametric_leading_ideal(idealift_context *context, const idealift_parametric *parametric, const char *order, idealift_ideal **result);
idealift_status idealift_parametric_hilbert_series(idealift_context *context, const idealift_parametric *parametric, idealift_hilbert **result);
idealift_status idealift_parametric_exceptional_polynomial(idealift_context *context, const idealift_parametric *parametric, const char *order, idealift_ideal **result);
typedef struct idealift_padic idealift_padic;
idealift_status idealift_padic_from_ideal(idealift_context *context, const idealift_ideal *ideal, int64_t prime, int64_t precision, idealift_padic **result);
idealift_status idealift_padic_parse(idealift_context *context, const idealift_ring *ring, int64_t prime, const char *parameter, int64_t precision, int64_t length, const char *text, idealift_padic **result);
idealift_status idealift_padic_print(idealift_context *context, const idealift_padic *padic, idealift_text **result);
void idealift_padic_free(idealift_padic *padic);
idealift_status idealift_padic_change_order(idealift_context *context, const idealift_padic *padic, const char *order, idealift_algorithm algorithm, idealift_padic **result);
idealift_status idealift_padic_groebner_basis(idealift_context *context, const idealift_padic *padic, const char *order, idealift_algorithm algorithm, idealift_padic **result);
idealift_status idealift_padic_get_ring(idealift_context *context, const idealift_padic *padic, idealift_ring **result);
int64_t idealift_padic_prime(const idealift_padic *padic);
int64_t idealift_padic_polynomial_count(const idealift_padic *padic);
int64_t idealift_padic_term_count(const idealift_padic *padic);
int64_t idealift_padic_variable_count(const idealift_padic *padic);
idealift_status idealift_padic_export_precision(idealift_context *context, const idealift_padic *padic, int64_t *result);
int64_t idealift_padic_degree(const idealift_padic *padic);
int64_t idealift_padic_condition_number(const idealift_padic *padic);
int64_t idealift_padic_loss(const idealift_padic *padic);
int32_t idealift_padic_staircase_is_proved(const idealift_padic *padic);
idealift_status idealift_padic_import_terms(idealift_context *context, const idealift_ring *ring, int64_t prime, const char *parameter, int64_t polynomial_count, const int64_t *lengths, int64_t term_count, const int32_t *exponents, const int64_t *valuations, const int64_t *precisions, const int64_t *numerator_sizes, const int64_t *denominator_sizes, int64_t limb_count, const uint64_t *limbs, idealift_padic **result);
int64_t idealift_padic_limb_count(const idealift_padic *padic);
idealift_status idealift_padic_export_terms(idealift_context *context, const idealift_padic *padic, int64_t polynomial_capacity, int64_t *lengths, int64_t term_capacity, int32_t *exponents, int64_t *valuations, int64_t *precisions, int64_t *numerator_sizes, int64_t *denominator_sizes, int64_t limb_capacity, uint64_t *limbs);
typedef struct idealift_problem idealift_problem;
typedef struct idealift_trace idealift_trace;
idealift_status idealift_problem_new_basis(idealift_context *context, const idealift_ideal *ideal, const char *order, idealift_algorithm algorithm, idealift_problem **result);
idealift_status idealift_problem_new_elimination(idealift_context *context, const idealift_ideal *ideal, int64_t count, const char *order, idealift_algorithm algorithm, idealift_problem **result);
idealift_status idealift_problem_new_normal_forms(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *polynomials, idealift_problem **result);
idealift_status idealift_problem_new_saturation(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_problem **result);
idealift_status idealift_problem_new_colon(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_problem **result);
idealift_status idealift_problem_new_radical_of_colon(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *by, const char *order, idealift_algorithm algorithm, idealift_problem **result);
idealift_status idealift_problem_new_radical(idealift_context *context, const idealift_ideal *ideal, const char *order, idealift_problem **result);
idealift_status idealift_problem_new_intersection(idealift_context *context, const idealift_ideal *ideal, const idealift_ideal *other, const char *order, idealift_problem **result);
idealift_status idealift_problem_new_components(idealift_context *context, const idealift_ideal *ideal, int64_t dimension, const char *order, idealift_problem **result);
idealift_status idealift_problem_new_parametrization(idealift_context *context, const idealift_ideal *ideal, int64_t form_length, const int64_t *form, idealift_algorithm algorithm, idealift_problem **result);
idealift_status idealift_problem_new_fiber(idealift_context *context, const idealift_ideal *ideal, int64_t parameter_count, const int64_t *parameters, const char *order, int32_t eliminant, idealift_algorithm algorithm, idealift_problem **result);
void idealift_problem_free(idealift_problem *problem);
idealift_status idealift_problem_run(idealift_context *context, const idealift_problem *problem, idealift_ideal **result);
idealift_status idealift_problem_learn(idealift_context *context, const idealift_problem *problem, idealift_trace **result);
idealift_status idealift_problem_apply(idealift_context *context, const idealift_problem *problem, const idealift_trace *trace, int32_t verify, idealift_ideal **result);
void idealift_trace_free(idealift_trace *trace);
typedef struct idealift_image idealift_image;
typedef struct idealift_lifting idealift_lifting;
int64_t idealift_previous_prime(int64_t bound);
idealift_status idealift_problem_image(idealift_context *context, const idealift_problem *problem, int64_t prime, const idealift_trace *trace, idealift_image **result);
void idealift_image_free(idealift_image *image);
int64_t idealift_image_prime(const idealift_image *image);
int64_t idealift_image_size(const idealift_image *image);
idealift_status idealift_image_copy(idealift_context *context, const idealift_image *image, int64_t capacity, uint8_t *buffer);
idealift_status idealift_lifting_new(idealift_context *context, const idealift_problem *problem, idealift_lifting **result);
void idealift_lifting_free(idealift_lifting *lifting);
idealift_status idealift_lifting_add(idealift_context *context, idealift_lifting *lifting, int64_t size, const uint8_t *bytes, int64_t *result);
idealift_status idealift_lifting_has_prime(idealift_context *context, const idealift_lifting *lifting, int64_t prime, int32_t *result);
int64_t idealift_lifting_image_count(const idealift_lifting *lifting);
idealift_status idealift_lifting_result(idealift_context *context, idealift_lifting *lifting, idealift_ideal **result);
const char *idealift_version(void);
int32_t idealift_version_number(void);
"""
