"""
Gröbner bases, saturations and solving over finite fields, number fields and local fields, by the idealift library.

    R, (x, y) = polynomial_ring("x, y")
    groebner_basis(Ideal([x^2 + y^2 - 1, x - y]); order = :lex)

Every function that computes takes a keyword `context`; see [`Context`](@ref).
"""
module Idealift

import Distributed
import Serialization

export Context, IdealiftError, cancel, clear_cancel, configure!, default_context, seed
export Ring, characteristic, field_degree, field_text, monomial_order, polynomial_ring, ring, variable_names
export Polynomial, coefficients, exponent_vectors, variables
export Ideal, assume_basis, certainty, generators, is_basis, is_identical, reorder
export colon, eliminate, groebner_basis, leading_ideal, memberships, normal_form, normal_forms
export bivariate_basis, radical, radical_of_colon, saturate, staircase, truncated_basis
export basis_cofactors, check_basis, cofactors, components, eliminate_variables, radical_memberships
export ideal_product, ideal_sum, intersection, same_ideal
export degree, dimension, hilbert_series, numerator_terms
export equations, linear_form, points, solution_count, solve
export bounds, complex_roots, real_count, real_roots, refine
export cleared, exceptional_polynomial, generic_fiber, parameters, with_parameters
export Equations, denominators, saturated
export Approximate, PadicIdeal, change_order, report, terms
export Lifting, Problem, has_prime, image, learn, lift, previous_prime, replay, result

include("library.jl")
include("handle.jl")
include("context.jl")
include("numbers.jl")
include("ring.jl")
include("ideal.jl")
include("polynomial.jl")
include("operations.jl")
include("algebra.jl")
include("hilbert.jl")
include("solve.jl")
include("roots.jl")
include("fiber.jl")
include("equations.jl")
include("parametric.jl")
include("padic.jl")
include("problem.jl")
include("serialization.jl")
include("distributed.jl")
include("foreign.jl")

end
