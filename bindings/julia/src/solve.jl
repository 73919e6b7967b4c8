"The solutions over the algebraic closure, one for each root T of a squarefree polynomial R."
struct Parametrization <: Owner
    handle::Handle
end

function solve_arguments(; form::AbstractVector{<:Integer} = Int64[], algorithm::Symbol = :auto)
    return (length(form), Vector{Int64}(form), algorithm_code(algorithm))
end

"""
    solve(ideal; form, algorithm)

A parametrization of finitely many solutions by the values T of a linear `form`, which the library
chooses if none is given. The algorithms are `:sparse_fglm` and `:block_fglm`.
"""
function solve(ideal::Ideal; context::Context = default_context(), options...)::Parametrization
    settings = solve_arguments(; options...)
    handle = produce(C.parametrization_free, C.ideal_solve, context, ideal, settings...)
    solutions = Parametrization(handle)
    weigh!(handle, 512 + 32 * solution_count(solutions) * (variable_count(solutions) + 1))
    return solutions
end

variable_count(solutions::Parametrization)::Int = ask(C.parametrization_variable_count, solutions)
degree(solutions::Parametrization)::Int = ask(C.parametrization_degree, solutions)
certainty(solutions::Parametrization)::Certainty =
    Certainty(ask(C.parametrization_certainty, solutions))

"The number of distinct solutions."
solution_count(solutions::Parametrization)::Int = ask(C.parametrization_solution_count, solutions)

"The coefficients of the form whose values are the roots of R."
function linear_form(solutions::Parametrization)::Vector{Int64}
    form = Vector{Int64}(undef, variable_count(solutions))
    call(C.parametrization_export_form, plain_context(), solutions, length(form), form)
    return form
end

"`form - T`, `R(T)`, then each `R'(T)*x - V(T)`, in a ring with a last variable T; or 1 alone."
equations(solutions::Parametrization)::Ideal =
    produce_ideal(C.parametrization_get_equations, plain_context(), solutions)

Base.show(io::IO, solutions::Parametrization) =
    print(io, "Parametrization of ", counted(solution_count(solutions), "solution"))

"A list of solutions, each a vector of coordinates, that also has a `certainty`."
struct Points{T} <: AbstractVector{Vector{T}}
    coordinates::Matrix{T}
    certainty::Certainty
end

Base.size(points::Points) = (size(points.coordinates, 2),)
Base.getindex(points::Points, i::Int) = points.coordinates[:, i]
certainty(points::Points)::Certainty = points.certainty

"Those of finitely many solutions that lie in the ring's own field, in lexicographic order."
function points(ideal::Ideal; context::Context = default_context())::Points
    handle = produce(C.points_free, C.ideal_points, context, ideal)
    size = (ask(C.points_variable_count, handle), ask(C.points_count, handle))
    head = (plain_context(), handle, prod(size))
    T, degree = coefficient_type(ring(ideal)), ask(C.points_field_degree, handle)
    if T !== Int64
        fractions = Fractions(prod(size) * degree, ask(C.points_limb_count, handle))
        write = T <: Vector ? C.points_export_vector_coordinates : C.points_export_big_coordinates
        call(write, head..., arguments(fractions)...)
        coordinates = elements(T, fractions, degree)
    else
        coordinates = Vector{Int64}(undef, prod(size))
        call(C.points_export_coordinates, head..., coordinates)
    end
    found = Points(reshape(coordinates, size), Certainty(ask(C.points_certainty, handle)))
    close(handle)
    return found
end
