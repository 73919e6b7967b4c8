"""
    Problem(operation, ideal, arguments...; options...)

A call of `groebner_basis`, `eliminate`, `normal_forms`, `saturate`, `colon`, `radical`,
`radical_of_colon`, `intersection`, `components`, `solve` or `generic_fiber` that is checked but not
yet made. It serves `run`, [`learn`](@ref), [`replay`](@ref) and [`lift`](@ref). For the last two
operations, the result is that of `equations` and of `cleared`.
"""
struct Problem <: Owner
    handle::Handle
    # The C function and its arguments, from which another process can make the same problem.
    recipe::Tuple

    Problem(recipe::Tuple) = new(
        produce(C.problem_free, first(recipe), plain_context(), Base.tail(recipe)...), recipe,
    )
end

Problem(::typeof(groebner_basis), ideal::Ideal; options...) =
    Problem((C.problem_new_basis, ideal, route(; options...)...))
Problem(::typeof(eliminate), ideal::Ideal, count::Integer; options...) =
    Problem((C.problem_new_elimination, ideal, count, route(; options...)...))
Problem(::typeof(normal_forms), ideal::Ideal, list::Polynomials) =
    Problem((C.problem_new_normal_forms, ideal, as_ideal(ideal, list)))
Problem(::typeof(radical), ideal::Ideal; order::Order = nothing) =
    Problem((C.problem_new_radical, ideal, order_text(order)))
Problem(::typeof(intersection), ideal::Ideal, other::Polynomials; order::Order = nothing) =
    Problem((C.problem_new_intersection, ideal, as_ideal(ideal, other), order_text(order)))
Problem(::typeof(components), ideal::Ideal; options...) =
    Problem((C.problem_new_components, ideal, component_arguments(; options...)...))
Problem(::typeof(solve), ideal::Ideal; options...) =
    Problem((C.problem_new_parametrization, ideal, solve_arguments(; options...)...))
Problem(::typeof(generic_fiber), ideal::Ideal; options...) =
    Problem((C.problem_new_fiber, ideal, fiber_arguments(ring(ideal); options...)...))

for (operation, new) in (
    saturate => C.problem_new_saturation,
    colon => C.problem_new_colon,
    radical_of_colon => C.problem_new_radical_of_colon,
)
    @eval Problem(::$(typeof(operation)), ideal::Ideal, by::Polynomials; options...) =
        Problem(($new, ideal, as_ideal(ideal, by), route(; options...)...))
end

Base.run(problem::Problem; context::Context = default_context()) =
    produce_ideal(C.problem_run, context, problem)

"The linear algebra of a run, without the rows that reduce to zero."
struct Trace <: Owner
    handle::Handle
end

"Runs a problem, over Q modulo one random prime, and records how."
function learn(problem::Problem; context::Context = default_context())::Trace
    return Trace(weigh!(produce(C.trace_free, C.problem_learn, context, problem), UNKNOWN_SIZE))
end

"""
    replay(problem, trace; verify = true)

The result, by the trace of a problem with the same terms. One that departs from the trace fails
with `:precondition`. Without `verify` it is faster, but wrong if the one learned was more special.
"""
function replay(
    problem::Problem, trace::Trace; verify::Bool = true, context::Context = default_context(),
)::Ideal
    return produce_ideal(C.problem_apply, context, problem, trace, verify)
end

"The largest prime below `bound`, or 0. Primes below 2^30 are the fastest."
previous_prime(bound::Integer)::Int64 = C.previous_prime(bound)

"The result of a problem over Q modulo `prime`, as bytes that every later release reads."
function image(
    problem::Problem, prime::Integer; trace::Union{Nothing,Trace} = nothing,
    context::Context = default_context(),
)::Vector{UInt8}
    guide = something(trace, C_NULL)
    handle = produce(C.image_free, C.problem_image, context, problem, prime, guide)
    bytes = Vector{UInt8}(undef, ask(C.image_size, handle))
    call(C.image_copy, plain_context(), handle, length(bytes), bytes)
    close(handle)
    return bytes
end

"""
    Lifting(problem)

Collects the [`image`](@ref)s of a problem over Q, by `push!` and in any order, until there is a
[`result`](@ref).
"""
struct Lifting <: Owner
    handle::Handle

    function Lifting(problem::Problem)
        handle = produce(C.lifting_free, C.lifting_new, plain_context(), problem)
        return new(weigh!(handle, UNKNOWN_SIZE))
    end
end

Base.length(lifting::Lifting) = ask(C.lifting_image_count, lifting)

function Base.push!(lifting::Lifting, bytes::Vector{UInt8})
    answer(Int64, C.lifting_add, plain_context(), lifting, length(bytes), bytes)
    return lifting
end

"Whether the lifting has the image at this prime."
has_prime(lifting::Lifting, prime::Integer)::Bool =
    answer(Int32, C.lifting_has_prime, plain_context(), lifting, prime)

"The result, confirmed at two random primes; or `nothing` while more images are needed."
function result(lifting::Lifting; context::Context = default_context())::Union{Nothing,Ideal}
    handle = produce(C.ideal_free, C.lifting_result, context, lifting)
    return isopen(handle) ? Ideal(handle) : nothing
end

Base.show(io::IO, ::Problem) = print(io, "Idealift.Problem")
Base.show(io::IO, ::Trace) = print(io, "Idealift.Trace")
Base.show(io::IO, lifting::Lifting) = print(io, "Lifting of ", counted(length(lifting), "image"))
