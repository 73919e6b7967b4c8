"""
The reduced basis of an ideal of K[z, x] over K(z). `fiber[i]` is a monic element as a list of
`(monomial, numerator, denominator)`, each a polynomial in the ideal's ring.
"""
struct Fiber <: Owner
    handle::Handle
    ring::Ring
end

"The position, from 1, of a variable given by that position, by its name or as a polynomial."
variable_index(::Ring, index::Integer)::Int = index

function variable_index(ring::Ring, variable::Union{Symbol,AbstractString,Polynomial})::Int
    index = findfirst(==(string(variable)), variable_names(ring))
    return index === nothing ? throw(ArgumentError("$variable is no variable of $ring")) : index
end

"""
    generic_fiber(ideal; parameters, order, eliminant = false, algorithm)

The basis over the rational functions in `parameters`, which are variables, names or positions; by
default, a largest independent set. `order` is on the other variables. With `eliminant`, only the
element in the last of those is computed. The algorithms are `:hensel`, `:evaluation` and `:f4`.
"""
function generic_fiber(ideal::Ideal; context::Context = default_context(), options...)::Fiber
    settings = fiber_arguments(ring(ideal); options...)
    handle = produce(C.fiber_free, C.ideal_fiber, context, ideal, settings...)
    return Fiber(weigh!(handle, UNKNOWN_SIZE), ring(ideal))
end

function fiber_arguments(
    ring::Ring; parameters::Union{Nothing,AbstractVector} = nothing, order::Order = nothing,
    eliminant::Bool = false, algorithm::Symbol = :auto,
)
    indices = Int64[variable_index(ring, z) - 1 for z in something(parameters, ())]
    count = parameters === nothing ? -1 : length(indices)
    return (count, indices, order_text(order), eliminant, algorithm_code(algorithm))
end

ring(fiber::Fiber)::Ring = fiber.ring
certainty(fiber::Fiber)::Certainty = Certainty(ask(C.fiber_certainty, fiber))

"The variables that are parameters."
function parameters(fiber::Fiber)::Vector{<:Polynomial}
    indices = Vector{Int64}(undef, ask(C.fiber_parameter_count, fiber))
    call(C.fiber_export_parameters, plain_context(), fiber, length(indices), indices)
    return variables(fiber.ring)[indices.+1]
end

"The elements cleared of denominators and content, in the ideal's ring."
cleared(fiber::Fiber; context::Context = default_context())::Ideal =
    produce_ideal(C.fiber_cleared, context, fiber)

Base.length(fiber::Fiber) = ask(C.fiber_element_count, fiber)
Base.firstindex(::Fiber) = 1
Base.lastindex(fiber::Fiber) = length(fiber)
Base.iterate(fiber::Fiber, i::Int = 1) = i > length(fiber) ? nothing : (fiber[i], i + 1)

function Base.getindex(fiber::Fiber, i::Integer)
    1 <= i <= length(fiber) || throw(BoundsError(fiber, i))
    lists = produce_all(3, C.ideal_free, C.fiber_element, default_context(), fiber, i - 1)
    columns = map(list -> generators(Ideal(list), fiber.ring), lists)
    return map((m, n, d) -> (monomial = m, numerator = n, denominator = d), columns...)
end

function Base.show(io::IO, fiber::Fiber)
    print(io, "Generic fiber of ", counted(length(fiber), "element"))
    print(io, " over (", join(parameters(fiber), ", "), ")")
end
