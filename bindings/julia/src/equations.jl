"""
    Equations(ring, "1/x + 1/y = 1.5, x^2 = y")
    parse(Equations, contents_of_a_file; order)

Equations that may divide by any polynomial. `solve`, `points`, `real_roots` and `complex_roots` take
them, and leave out the zeros of the divisors.
"""
struct Equations <: Owner
    handle::Handle
end

produce_equations(f::F, context::Context, arguments...) where {F} =
    Equations(weigh!(produce(C.equations_free, f, context, arguments...), UNKNOWN_SIZE))

function Equations(ring::Ring, text::AbstractString; context::Context = default_context())
    bytes = String(text)
    return produce_equations(C.equations_parse, context, ring, sizeof(bytes), bytes)
end

function Base.parse(
    ::Type{Equations}, text::AbstractString;
    order::Order = nothing, context::Context = default_context(),
)
    bytes = String(text)
    arguments = (sizeof(bytes), bytes, order_text(order))
    return produce_equations(C.equations_parse_with_ring, context, arguments...)
end

ring(system::Equations)::Ring = ring(denominators(system))

"The ideal whose zeros are the solutions at which no divisor vanishes, or their closure."
saturated(system::Equations; context::Context = default_context())::Ideal =
    produce_ideal(C.equations_saturated, context, system)

"""
    cleared(equations, parameters)

The numerators. Every divisor must be a polynomial in `parameters`, which are variables, names or
positions.
"""
function cleared(system::Equations, parameters::AbstractVector)::Ideal
    own = ring(system)
    indices = Int64[variable_index(own, z) - 1 for z in parameters]
    return produce_ideal(C.equations_cleared, plain_context(), system, length(indices), indices)
end

"What `cleared` multiplies each equation by."
denominators(system::Equations)::Ideal =
    produce_ideal(C.equations_denominators, plain_context(), system)

"Polynomials whose zeros are the points where the text divides by zero."
divisors(system::Equations)::Ideal = produce_ideal(C.equations_divisors, plain_context(), system)

for operation in (:solve, :points, :real_roots, :complex_roots)
    @eval $operation(system::Equations; context::Context = default_context(), options...) =
        $operation(saturated(system; context = context); context = context, options...)
end

Base.show(io::IO, system::Equations) = print(io, counted(length(denominators(system)), "equation"))
