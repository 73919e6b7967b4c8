const Precision = Union{Nothing,Integer}

precision_code(precision::Precision)::Int64 = something(precision, C.PADIC_EXACT)
decode_precision(code::Int64)::Precision = code == C.PADIC_EXACT ? nothing : code

"""
    Approximate(unit, valuation, precision)

`unit * q^valuation + O(q^precision)`, exact if `precision` is `nothing`. Over Q_p, q is p and
`unit` is a fraction. Over F_p((t)), q is t and `unit` lists the coefficients of a polynomial in t,
from the constant upwards. In input, `unit` may be any such value, even zero.
"""
struct Approximate{U<:Union{Rational{BigInt},Vector{Int64}}}
    unit::U
    valuation::Int64
    precision::Union{Nothing,Int64}
end

Approximate(unit::Scalar, valuation::Integer, precision::Precision) =
    Approximate{Rational{BigInt}}(unit, valuation, precision)
Approximate(unit::AbstractVector{<:Integer}, valuation::Integer, precision::Precision) =
    Approximate{Vector{Int64}}(unit, valuation, precision)

fields(c::Approximate) = (c.unit, c.valuation, c.precision)
Base.:(==)(a::Approximate, b::Approximate) = fields(a) == fields(b)
Base.hash(c::Approximate, h::UInt) = hash(fields(c), h)

"""
    PadicIdeal(ideal; prime, precision)
    PadicIdeal(ring, "x^2 + (3/4 + O(2^140))*y"; prime, precision, parameter)
    PadicIdeal(ring, terms; prime, parameter)

Polynomials over Q_p, from a ring over Q; or over F_p((t)), from a ring over Z/p, where `parameter`
names t. `precision` is that of the terms which state none. `terms` is as [`terms`](@ref) gives it.
"""
struct PadicIdeal <: Owner
    handle::Handle
end

function produce_padic(f::F, context::Context, arguments...)::PadicIdeal where {F}
    handle = produce(C.padic_free, f, context, arguments...)
    return PadicIdeal(weigh!(handle, 512 + 128 * ask(C.padic_term_count, handle)))
end

function PadicIdeal(
    ideal::Ideal; prime::Integer, precision::Integer, context::Context = default_context(),
)
    return produce_padic(C.padic_from_ideal, context, ideal, prime, precision)
end

function PadicIdeal(
    ring::Ring, text::AbstractString; prime::Integer = characteristic(ring),
    precision::Precision = nothing, parameter::Union{Symbol,AbstractString} = "",
    context::Context = default_context(),
)
    bytes = String(text)
    settings = (prime, String(parameter), precision_code(precision), sizeof(bytes), bytes)
    return produce_padic(C.padic_parse, context, ring, settings...)
end

function PadicIdeal(
    ring::Ring, polynomials::AbstractVector; prime::Integer = characteristic(ring),
    parameter::Union{Symbol,AbstractString} = "",
)
    all_terms = [term for f in polynomials for term in f]
    numbers = Approximate[c for (c, _) in all_terms]
    units = Fractions(0, 0)
    for c in numbers
        (c.unit isa Vector) == (parameter != "") ||
            throw(ArgumentError("a unit is a vector with a parameter, and a fraction without"))
        c.unit isa Vector ? push_digits!(units, mod.(c.unit, prime)) : push!(units, c.unit)
    end
    exponents = exponent_matrix(ring, last.(all_terms))
    return produce_padic(
        C.padic_import_terms, plain_context(), ring, prime, String(parameter),
        shape(ring, length.(polynomials), exponents, length(numbers))...,
        Int64[c.valuation for c in numbers], Int64[precision_code(c.precision) for c in numbers],
        arguments(units)...,
    )
end

function push_digits!(units::Fractions, digits::Vector{<:Integer})::Nothing
    push!(units.numerator_sizes, length(digits))
    push!(units.denominator_sizes, 0)
    append!(units.limbs, digits)
    return nothing
end

"For each polynomial, its terms as `Approximate => exponent_vector`, in decreasing order."
function terms(padic::PadicIdeal)::Vector{<:Vector{<:Pair}}
    count = ask(C.padic_term_count, padic)
    lengths = Vector{Int64}(undef, length(padic))
    exponents = Matrix{Int32}(undef, ask(C.padic_variable_count, padic), count)
    valuations, precisions = Vector{Int64}(undef, count), Vector{Int64}(undef, count)
    fractions = Fractions(count, ask(C.padic_limb_count, padic))
    arrays = (length(lengths), lengths, count, exponents, valuations, precisions)
    call(C.padic_export_terms, plain_context(), padic, arrays..., arguments(fractions)...)
    reader = LimbReader(fractions.limbs)
    units = characteristic(ring(padic)) == 0 ? rationals(fractions) :
        [Vector{Int64}(take_limbs!(reader, size)) for size in fractions.numerator_sizes]
    number(t) = Approximate(units[t], valuations[t], decode_precision(precisions[t]))
    term(t) = number(t) => Vector{Int}(exponents[:, t])
    Terms = Vector{Pair{Approximate{eltype(units)},Vector{Int}}}
    return Terms[map(term, range) for range in ranges(lengths)]
end

"""
    change_order(padic; order, algorithm)

The basis under `order`, from the reduced basis of a zero-dimensional ideal under the ring's own.
The algorithms are `:smith` and `:shape`.
"""
function change_order(padic::PadicIdeal; context::Context = default_context(), options...)
    return produce_padic(C.padic_change_order, context, padic, route(; options...)...)
end

"Over a local field, from as many generators as variables whose top forms are a regular sequence."
function groebner_basis(padic::PadicIdeal; context::Context = default_context(), options...)
    return produce_padic(C.padic_groebner_basis, context, padic, route(; options...)...)
end

"The `degree`, `condition_number`, `loss` and `staircase_is_proved` of a computed basis."
function report(padic::PadicIdeal)::NamedTuple
    degree = ask(C.padic_degree, padic)
    degree >= 0 || throw(ArgumentError("only a computed basis has a report"))
    return (
        degree = degree,
        condition_number = C.padic_condition_number(padic),
        loss = C.padic_loss(padic),
        staircase_is_proved = C.padic_staircase_is_proved(padic) == 1,
    )
end

ring(padic::PadicIdeal)::Ring = Ring(produce(C.ring_free, C.padic_get_ring, plain_context(), padic))
prime(padic::PadicIdeal)::Int = ask(C.padic_prime, padic)
Base.length(padic::PadicIdeal) = ask(C.padic_polynomial_count, padic)
Base.precision(padic::PadicIdeal) =
    decode_precision(answer(Int64, C.padic_export_precision, plain_context(), padic))

Base.show(io::IO, padic::PadicIdeal) =
    print(io, "PadicIdeal(", join(lines(printed(C.padic_print, padic)), ", "), ")")

function Base.show(io::IO, ::MIME"text/plain", padic::PadicIdeal)
    print(io, counted(length(padic), "polynomial"), " over a local field, p = ", prime(padic))
    text = lines(printed(C.padic_print, padic))
    show_lines(io, length(padic), i -> text[i])
end
