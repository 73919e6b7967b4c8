# Generated from idealift.h by `make header`. Do not edit.

const OK = 0
const INVALID_INPUT = 1
const PRECONDITION = 2
const CANCELLED = 3
const TIME_LIMIT = 4
const MEMORY_LIMIT = 5
const SIZE_LIMIT = 6
const TOO_LITTLE_PRECISION = 7
const BUFFER_TOO_SMALL = 8
const BUSY = 9
const INTERNAL = 10
const NO_HANDLE = -2
const LARGE_CHARACTERISTIC = -1
const UNVERIFIED = 0
const PROBABLE = 1
const PROVED = 2
const ALGORITHM_AUTO = 0
const ALGORITHM_F4 = 1
const ALGORITHM_F4SAT = 2
const ALGORITHM_RABINOWITSCH = 3
const ALGORITHM_FGLM = 4
const ALGORITHM_SPARSE_FGLM = 5
const ALGORITHM_BLOCK_FGLM = 6
const ALGORITHM_FGLM_COLON = 7
const ALGORITHM_NEWTON = 8
const ALGORITHM_MODULAR = 9
const ALGORITHM_HENSEL = 20
const ALGORITHM_EVALUATION = 21
const ALGORITHM_SMITH = 10
const ALGORITHM_SHAPE = 11
const ALGORITHM_BUCHBERGER = 12
const ALGORITHM_RESULTANT = 13
const PADIC_EXACT = 9223372036854775807
const VERSION_NUMBER = 1000

const STATUSES = (
    :OK,
    :INVALID_INPUT,
    :PRECONDITION,
    :CANCELLED,
    :TIME_LIMIT,
    :MEMORY_LIMIT,
    :SIZE_LIMIT,
    :TOO_LITTLE_PRECISION,
    :BUFFER_TOO_SMALL,
    :BUSY,
    :INTERNAL,
)

@declare context_new()::Ptr{Cvoid}
@declare context_free(Ptr{Cvoid})::Cvoid
@declare context_message(Ptr{Cvoid})::Cstring
@declare context_copy_message(Ptr{Cvoid}, Int64, Ptr{UInt8})::Int64
@declare context_needed_precision(Ptr{Cvoid})::Int64
@declare context_set_threads(Ptr{Cvoid}, Int64)::Int32
@declare context_set_seed(Ptr{Cvoid}, Int64)::Int32
@declare context_get_seed(Ptr{Cvoid}, Ptr{Int64})::Int32
@declare context_set_certify(Ptr{Cvoid}, Int32)::Int32
@declare context_set_time_limit(Ptr{Cvoid}, Int64)::Int32
@declare context_set_memory_limit(Ptr{Cvoid}, Int64)::Int32
@declare context_set_progress(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid})::Int32
@declare context_cancel(Ptr{Cvoid})::Cvoid
@declare context_clear_cancel(Ptr{Cvoid})::Cvoid
@declare status_name(Int32)::Cstring
@declare text_free(Ptr{Cvoid})::Cvoid
@declare text_size(Ptr{Cvoid})::Int64
@declare text_data(Ptr{Cvoid})::Cstring
@declare text_copy(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{UInt8})::Int32
@declare ring_new(Ptr{Cvoid}, Cstring, Int64, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ring_new_over(Ptr{Cvoid}, Cstring, Cstring, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ring_new_big(Ptr{Cvoid}, Cstring, Int64, Ptr{UInt64}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ring_extend(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int64, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64}, Ptr{Ptr{Cvoid}})::Int32
@declare ring_free(Ptr{Cvoid})::Cvoid
@declare ring_variable_count(Ptr{Cvoid})::Int64
@declare ring_characteristic(Ptr{Cvoid})::Int64
@declare ring_field_degree(Ptr{Cvoid})::Int64
@declare ring_print_field(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ring_print_variables(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ring_print_order(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_import_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_import_big_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_import_vector_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_parse(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{UInt8}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_parse_with_ring(Ptr{Cvoid}, Int64, Ptr{UInt8}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_free(Ptr{Cvoid})::Cvoid
@declare ideal_polynomial_count(Ptr{Cvoid})::Int64
@declare ideal_term_count(Ptr{Cvoid})::Int64
@declare ideal_variable_count(Ptr{Cvoid})::Int64
@declare ideal_is_basis(Ptr{Cvoid})::Int32
@declare ideal_certainty(Ptr{Cvoid})::Int32
@declare ideal_is_identical(Ptr{Cvoid}, Ptr{Cvoid})::Int32
@declare ideal_get_ring(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_slice(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_reorder(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_assume_basis(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_export_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64})::Int32
@declare ideal_limb_count(Ptr{Cvoid})::Int64
@declare ideal_export_big_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare ideal_export_vector_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare ideal_print(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_print_with_ring(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare equations_parse(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{UInt8}, Ptr{Ptr{Cvoid}})::Int32
@declare equations_parse_with_ring(Ptr{Cvoid}, Int64, Ptr{UInt8}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare equations_free(Ptr{Cvoid})::Cvoid
@declare equations_saturated(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare equations_cleared(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Ptr{Cvoid}})::Int32
@declare equations_denominators(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare equations_divisors(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_groebner_basis(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_truncated_basis(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_eliminate(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_saturate(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_colon(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_radical_of_colon(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_radical(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_normal_forms(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_contains(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int32})::Int32
@declare ideal_leading_ideal(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_staircase(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_cofactors(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_basis_cofactors(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_check_basis(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Int32})::Int32
@declare ideal_sum(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_product(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_intersect(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_equals(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Int32})::Int32
@declare ideal_eliminate_variables(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_radical_contains(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int32})::Int32
@declare ideal_components(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_bivariate_basis(Ptr{Cvoid}, Ptr{Cvoid}, Int32, Int64, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_hilbert_series(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare hilbert_free(Ptr{Cvoid})::Cvoid
@declare hilbert_dimension(Ptr{Cvoid})::Int64
@declare hilbert_certainty(Ptr{Cvoid})::Int32
@declare hilbert_export_degree(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Int64})::Int32
@declare hilbert_degree_limb_count(Ptr{Cvoid})::Int64
@declare hilbert_export_big_degree(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{UInt64})::Int32
@declare hilbert_term_count(Ptr{Cvoid})::Int64
@declare hilbert_export_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64})::Int32
@declare hilbert_limb_count(Ptr{Cvoid})::Int64
@declare hilbert_export_big_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare ideal_solve(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare parametrization_free(Ptr{Cvoid})::Cvoid
@declare parametrization_variable_count(Ptr{Cvoid})::Int64
@declare parametrization_solution_count(Ptr{Cvoid})::Int64
@declare parametrization_degree(Ptr{Cvoid})::Int64
@declare parametrization_certainty(Ptr{Cvoid})::Int32
@declare parametrization_export_form(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64})::Int32
@declare parametrization_get_equations(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_points(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare points_free(Ptr{Cvoid})::Cvoid
@declare points_count(Ptr{Cvoid})::Int64
@declare points_variable_count(Ptr{Cvoid})::Int64
@declare points_field_degree(Ptr{Cvoid})::Int64
@declare points_certainty(Ptr{Cvoid})::Int32
@declare points_export_coordinates(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64})::Int32
@declare points_limb_count(Ptr{Cvoid})::Int64
@declare points_export_big_coordinates(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare points_export_vector_coordinates(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare ideal_real_roots(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_complex_roots(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare parametrization_real_roots(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare parametrization_complex_roots(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare roots_refine(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare roots_free(Ptr{Cvoid})::Cvoid
@declare roots_count(Ptr{Cvoid})::Int64
@declare roots_real_count(Ptr{Cvoid})::Int64
@declare roots_variable_count(Ptr{Cvoid})::Int64
@declare roots_certainty(Ptr{Cvoid})::Int32
@declare roots_export_doubles(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64})::Int32
@declare roots_limb_count(Ptr{Cvoid})::Int64
@declare roots_export_bounds(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare roots_print(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_fiber(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Cstring, Int32, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare fiber_free(Ptr{Cvoid})::Cvoid
@declare fiber_element_count(Ptr{Cvoid})::Int64
@declare fiber_parameter_count(Ptr{Cvoid})::Int64
@declare fiber_certainty(Ptr{Cvoid})::Int32
@declare fiber_export_parameters(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64})::Int32
@declare fiber_cleared(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare fiber_element(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}, Ptr{Ptr{Cvoid}}, Ptr{Ptr{Cvoid}})::Int32
@declare ideal_with_parameters(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_free(Ptr{Cvoid})::Cvoid
@declare parametric_groebner_basis(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_eliminate(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_saturate(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_colon(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_normal_forms(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}}, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_leading_ideal(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_hilbert_series(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare parametric_exceptional_polynomial(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare padic_from_ideal(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Int64, Ptr{Ptr{Cvoid}})::Int32
@declare padic_parse(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Int64, Int64, Ptr{UInt8}, Ptr{Ptr{Cvoid}})::Int32
@declare padic_print(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare padic_free(Ptr{Cvoid})::Cvoid
@declare padic_change_order(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare padic_groebner_basis(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare padic_get_ring(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare padic_prime(Ptr{Cvoid})::Int64
@declare padic_polynomial_count(Ptr{Cvoid})::Int64
@declare padic_term_count(Ptr{Cvoid})::Int64
@declare padic_variable_count(Ptr{Cvoid})::Int64
@declare padic_export_precision(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Int64})::Int32
@declare padic_degree(Ptr{Cvoid})::Int64
@declare padic_condition_number(Ptr{Cvoid})::Int64
@declare padic_loss(Ptr{Cvoid})::Int64
@declare padic_staircase_is_proved(Ptr{Cvoid})::Int32
@declare padic_import_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64}, Ptr{Ptr{Cvoid}})::Int32
@declare padic_limb_count(Ptr{Cvoid})::Int64
@declare padic_export_terms(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int64, Ptr{Int32}, Ptr{Int64}, Ptr{Int64}, Ptr{Int64}, Ptr{Int64}, Int64, Ptr{UInt64})::Int32
@declare problem_new_basis(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_elimination(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_normal_forms(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_saturation(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_colon(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_radical_of_colon(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_radical(Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_intersection(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_components(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Cstring, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_parametrization(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_new_fiber(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int64}, Cstring, Int32, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare problem_free(Ptr{Cvoid})::Cvoid
@declare problem_run(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare problem_learn(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare problem_apply(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Int32, Ptr{Ptr{Cvoid}})::Int32
@declare trace_free(Ptr{Cvoid})::Cvoid
@declare previous_prime(Int64)::Int64
@declare problem_image(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare image_free(Ptr{Cvoid})::Cvoid
@declare image_prime(Ptr{Cvoid})::Int64
@declare image_size(Ptr{Cvoid})::Int64
@declare image_copy(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{UInt8})::Int32
@declare lifting_new(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare lifting_free(Ptr{Cvoid})::Cvoid
@declare lifting_add(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{UInt8}, Ptr{Int64})::Int32
@declare lifting_has_prime(Ptr{Cvoid}, Ptr{Cvoid}, Int64, Ptr{Int32})::Int32
@declare lifting_image_count(Ptr{Cvoid})::Int64
@declare lifting_result(Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Ptr{Cvoid}})::Int32
@declare version()::Cstring
@declare version_number()::Int32
