"""
    Ring(variables; characteristic = 0, order = :grevlex)

Polynomials over Q, or over Z/p for a prime below 2^63. `variables` is a list of names, or one
string with commas between them. The first is the largest.
"""
struct Ring <: Owner
    handle::Handle
end

function Ring(names::AbstractString; characteristic::Integer = 0, order::Order = nothing)
    0 <= characteristic <= typemax(Int64) ||
        throw(ArgumentError("the characteristic must be 0 or a prime below 2^63"))
    settings = (String(names), Int64(characteristic), order_text(order))
    return Ring(produce(C.ring_free, C.ring_new, plain_context(), settings...))
end

Ring(names::Union{AbstractVector,Tuple}; settings...) = Ring(join(names, ','); settings...)

characteristic(ring::Ring)::Int = ask(C.ring_characteristic, ring)
variable_count(ring::Ring)::Int = ask(C.ring_variable_count, ring)
monomial_order(ring::Ring)::String = printed(C.ring_print_order, ring)
variable_names(ring::Ring)::Vector{String} =
    strip.(split(printed(C.ring_print_variables, ring), ','))

description(ring::Ring) = (variable_names(ring), characteristic(ring), monomial_order(ring))

Base.:(==)(a::Ring, b::Ring) = a === b || description(a) == description(b)
Base.hash(ring::Ring, h::UInt) = hash(description(ring), h)

function Base.show(io::IO, ring::Ring)
    names, p, order = description(ring)
    print(io, p == 0 ? "Q" : "Z/$p", "[", join(names, ", "), "] under ", order)
end
