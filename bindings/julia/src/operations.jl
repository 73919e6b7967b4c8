# The operations that give an ideal.

# All converted rings have the variables x1, x2, ..., so the library cannot tell them apart.
function require_same_host(like::Ideal, value)::Nothing
    ours, theirs = host_names(like), host_names(value)
    (ours === nothing || theirs === nothing || ours == theirs) && return nothing
    throw(ArgumentError("an argument is in $(join(theirs, ", ")), not in $(join(ours, ", "))"))
end

"An ideal, a polynomial or a list of them, as a list in the ring of `like`."
as_ideal(like::Ideal, ideal::Ideal)::Ideal = (require_same_host(like, ideal); ideal)
as_ideal(::Ideal, f::Polynomial)::Ideal = Ideal([f])
as_ideal(like::Ideal, text::AbstractString)::Ideal = Ideal(ring(like), text)
function as_ideal(like::Ideal, list::AbstractVector)::Ideal
    !isempty(list) && eltype(list) <: Polynomial && return Ideal(list)
    foreach(f -> require_same_host(like, f), list)
    return Ideal(ring(like), list)
end
as_ideal(::Ideal, other) =
    throw(ArgumentError("expected an ideal, a polynomial, a list or a text, not $(typeof(other))"))

"What `as_ideal` takes. The extensions add to that, so no union can list it."
const Polynomials = Any

route(; order::Order = nothing, algorithm::Symbol = :auto) =
    (order_text(order), algorithm_code(algorithm))

"""
    groebner_basis(ideal; order, algorithm)

The reduced, monic basis, by increasing leading monomial, in the ring with `order`. The algorithms
are `:f4`, `:buchberger`, `:fglm`, `:sparse_fglm` and `:block_fglm`.
"""
function groebner_basis(ideal::Ideal; context::Context = default_context(), options...)::Ideal
    return produce_ideal(C.ideal_groebner_basis, context, ideal, route(; options...)...)
end

"What F4 finds up to a degree. For a homogeneous ideal, that is the basis up to the degree."
function truncated_basis(ideal::Ideal, degree::Integer; context::Context = default_context())::Ideal
    return produce_ideal(C.ideal_truncated_basis, context, ideal, degree)
end

"""
    eliminate(ideal, count; order, algorithm)

The basis of the polynomials that lack the first `count` variables, in the ring of the others. The
algorithms are `:f4`, `:buchberger` and `:resultant`.
"""
function eliminate(
    ideal::Ideal, count::Integer; context::Context = default_context(), options...,
)::Ideal
    return produce_ideal(C.ideal_eliminate, context, ideal, count, route(; options...)...)
end

for name in (:saturate, :colon, :radical_of_colon)
    @eval function $name(
        ideal::Ideal, by::Polynomials; context::Context = default_context(), options...,
    )::Ideal
        f = C.$(Symbol(:ideal_, name))
        return produce_ideal(f, context, ideal, as_ideal(ideal, by), route(; options...)...)
    end
end

"""
    saturate(ideal, by; order, algorithm)

The basis of `ideal : by^∞`. The algorithms are `:f4sat`, `:rabinowitsch` and `:fglm_colon`.
"""
saturate

"""
    colon(ideal, by; order, algorithm)

The basis of `ideal : by`. The algorithm that can be named is `:fglm_colon`.
"""
colon

"As [`colon`](@ref), for the radical of a colon ideal with finitely many solutions."
radical_of_colon

"The basis of the radical."
function radical(ideal::Ideal; order::Order = nothing, context::Context = default_context())::Ideal
    return produce_ideal(C.ideal_radical, context, ideal, order_text(order))
end

"The normal forms modulo `ideal`, in sequence. Pass a basis if there will be several calls."
function normal_forms(ideal::Ideal, list::Polynomials; context::Context = default_context())::Ideal
    return produce_ideal(C.ideal_normal_forms, context, ideal, as_ideal(ideal, list))
end

"The normal form of `f` modulo `ideal`."
normal_form(ideal::Ideal, f::Polynomial; options...)::Polynomial =
    only(generators(normal_forms(ideal, f; options...)))

"For each polynomial of the list, whether it lies in `ideal`."
function memberships(
    ideal::Ideal, list::Polynomials; context::Context = default_context(),
)::Vector{Bool}
    return ask_of_each(C.ideal_contains, context, ideal, as_ideal(ideal, list))
end

function ask_of_each(f::F, context::Context, ideal::Ideal, polynomials::Ideal) where {F}
    answers = Vector{Int32}(undef, length(polynomials))
    call(f, context, ideal, polynomials, length(answers), answers)
    return answers
end

Base.in(f::Polynomial, ideal::Ideal) = only(memberships(ideal, f))
Base.in(c::Scalar, ideal::Ideal) = only(memberships(ideal, [c]))
Base.issubset(a::Ideal, b::Ideal) = all(memberships(b, a))

# Equal ideals may differ in their generators and orders, and in nothing else.
ambient(ideal::Ideal) = description(ring(ideal))[1:2]
Base.hash(ideal::Ideal, h::UInt) = hash(ambient(ideal), h)
function Base.:(==)(a::Ideal, b::Ideal)
    a = with_host_names(a, nothing)
    return is_identical(a, b) || (ambient(a) == ambient(b) && same_ideal(a, with_host_names(b, nothing)))
end

"The minimal generators of the leading ideal, in increasing order."
function leading_ideal(ideal::Ideal; context::Context = default_context())::Ideal
    return produce_ideal(C.ideal_leading_ideal, context, ideal)
end

"The monomials outside the leading ideal, in increasing order: all, or those `up_to` a degree."
function staircase(
    ideal::Ideal; up_to::Union{Nothing,Integer} = nothing, context::Context = default_context(),
)::Ideal
    something(up_to, 0) >= 0 || throw(ArgumentError("up_to is $up_to, which is not a degree"))
    return produce_ideal(C.ideal_staircase, context, ideal, something(up_to, -1))
end

"""
    bivariate_basis(ideal; at_origin = false, failure_bits = 40, algorithm)

The lex basis of an ideal over Q in two variables with finitely many solutions, or of its primary
component at the origin. It is wrong with probability below `2^-failure_bits`. The algorithms are
`:newton` and `:modular`.
"""
function bivariate_basis(
    ideal::Ideal; at_origin::Bool = false, failure_bits::Integer = 40, algorithm::Symbol = :auto,
    context::Context = default_context(),
)::Ideal
    settings = (at_origin, failure_bits, algorithm_code(algorithm))
    return produce_ideal(C.ideal_bivariate_basis, context, ideal, settings...)
end
