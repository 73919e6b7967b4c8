"""
    Ring(variables; characteristic = 0, order = :grevlex)
    Ring(variables; field = "2, a^8+a^4+a^3+a+1", order = :grevlex)

Polynomials over Q, over Z/p for a prime of up to 1024 bits, or over the `field` that the second line
of a file would give. `variables` is a list of names, or one string with commas between them. The
first is the largest.
"""
struct Ring <: Owner
    handle::Handle
end

produce_ring(f, arguments...)::Ring = Ring(produce(C.ring_free, f, plain_context(), arguments...))

function Ring(
    names::AbstractString;
    characteristic::Integer = 0, field::Union{Nothing,AbstractString} = nothing, order::Order = nothing,
)
    characteristic >= 0 || throw(ArgumentError("the characteristic must be 0 or a prime"))
    if field !== nothing
        characteristic == 0 || throw(ArgumentError("give a field or a characteristic, not both"))
        return produce_ring(C.ring_new_over, String(names), String(field), order_text(order))
    elseif characteristic <= typemax(Int64)
        return produce_ring(C.ring_new, String(names), Int64(characteristic), order_text(order))
    end
    limbs = UInt64[]
    size = push_limbs!(limbs, BigInt(characteristic))
    return produce_ring(C.ring_new_big, String(names), size, limbs, order_text(order))
end

Ring(names::Union{AbstractVector,Tuple}; settings...) = Ring(join(names, ','); settings...)

"""
    Idealift.extend(ring, :a, [-5, 0, 1])

The ring with a root of an irreducible polynomial adjoined, which goes from its constant term up.
"""
function extend(ring::Ring, generator::Union{Symbol,AbstractString}, minimal::AbstractVector)::Ring
    fractions = foldl(push!, minimal; init = Fractions(0, 0))
    return produce_ring(C.ring_extend, ring, String(generator), length(minimal), arguments(fractions)...)
end

"The prime or 0: an `Int` if it fits, and else a `BigInt`."
function characteristic(ring::Ring)::Union{Int,BigInt}
    word = ask(C.ring_characteristic, ring)
    return word == C.LARGE_CHARACTERISTIC ? parse(BigInt, first(split(field_text(ring), ','))) : word
end

"The field, as the keyword `field` of [`Ring`](@ref) takes it."
field_text(ring::Ring)::String = printed(C.ring_print_field, ring)

"The degree of the field over Q or Z/p."
field_degree(ring::Ring)::Int = ask(C.ring_field_degree, ring)

"The type in which coefficients come back. An element of an extension is its coordinates."
function coefficient_type(ring::Ring)::Type
    p = characteristic(ring)
    Number = p == 0 ? Rational{BigInt} : BigInt
    return ',' in field_text(ring) ? Vector{Number} : p isa Int && p > 0 ? Int64 : Number
end

variable_count(ring::Ring)::Int = ask(C.ring_variable_count, ring)
monomial_order(ring::Ring)::String = printed(C.ring_print_order, ring)
variable_names(ring::Ring)::Vector{String} =
    strip.(split(printed(C.ring_print_variables, ring), ','))

description(ring::Ring) = (variable_names(ring), field_text(ring), monomial_order(ring))

Base.:(==)(a::Ring, b::Ring) = a === b || description(a) == description(b)
Base.hash(ring::Ring, h::UInt) = hash(description(ring), h)

function Base.show(io::IO, ring::Ring)
    names, field, order = description(ring)
    parts = split(field, ", ")
    prime = parts[1] == "0" ? "Q" : "Z/$(parts[1])"
    print(io, length(parts) == 1 ? prime : "($prime with $(parts[2]) = 0)")
    print(io, "[", join(names, ", "), "] under ", order)
end
