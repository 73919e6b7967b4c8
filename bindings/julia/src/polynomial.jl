# Polynomials are Julia arrays. Their arithmetic is for writing input: it lists terms, and lets the
# library sort and combine them.

"""
    Polynomial(ring, text)
    Polynomial(ring, constant)
    Polynomial(ring, coefficients, exponent_vectors)

A polynomial with its terms in decreasing order. A coefficient is an `Int64` from 1 to p - 1 over
Z/p, a `BigInt` from 2^63 on, and a `Rational{BigInt}` over Q. Over an extension it is the vector of
the coefficients of 1, a, a^2, ... for the generator a, which is `Polynomial(ring, "a")`.
"""
struct Polynomial{T<:Union{Int64,BigInt,Rational{BigInt},Vector}}
    ring::Ring
    # The polynomials of one ideal share two arrays, and each has a range of the terms.
    all_exponents::Matrix{Int32}
    all_coefficients::Vector{T}
    terms::UnitRange{Int}
end

ring(f::Polynomial)::Ring = f.ring

"The coefficients, the leading one first."
coefficients(f::Polynomial)::Vector = f.all_coefficients[f.terms]

"The exponents of each term, the leading one first."
exponent_vectors(f::Polynomial)::Vector{Vector{Int}} = [f.all_exponents[:, t] for t in f.terms]

exponents(f::Polynomial) = view(f.all_exponents, :, f.terms)

"The polynomials of the list, copied to Julia."
function generators(ideal::Ideal, parent::Ring = ring(ideal))::Vector{<:Polynomial}
    lengths, exponents, coefficients = flat_terms(ideal, parent)
    return split_terms(parent, lengths, exponents, coefficients)
end

function split_terms(ring::Ring, lengths, exponents, coefficients::Vector{T}) where {T}
    return Polynomial{T}[Polynomial(ring, exponents, coefficients, r) for r in ranges(lengths)]
end

Base.collect(ideal::Ideal) = generators(ideal)
Base.eltype(::Type{Ideal}) = Polynomial

function require_ring(ring::Ring, f::Polynomial)::Nothing
    f.ring == ring || throw(ArgumentError("a polynomial is in $(f.ring), not in $ring"))
    return nothing
end

function Ideal(ring::Ring, list::AbstractVector)
    polynomials = [Polynomial(ring, f) for f in list]
    lengths = Int64[length(f) for f in polynomials]
    all_exponents = Matrix{Int32}(undef, variable_count(ring), sum(lengths))
    all_coefficients = coefficient_type(ring)[]
    for (f, range) in zip(polynomials, ranges(lengths))
        all_exponents[:, range] = exponents(f)
        append!(all_coefficients, coefficients(f))
    end
    return Ideal(ring, lengths, all_exponents, all_coefficients)
end

function Ideal(polynomials::AbstractVector{<:Polynomial})
    isempty(polynomials) && throw(ArgumentError("an empty list needs a ring: Ideal(ring, [])"))
    return Ideal(ring(first(polynomials)), polynomials)
end

"The one polynomial of a list made for the purpose, which is freed."
function take_polynomial(ring::Ring, list::Ideal)::Polynomial
    length(list) == 1 || throw(ArgumentError("expected one polynomial, found $(length(list))"))
    f = only(generators(list, ring))
    close(list)
    return f
end

function sum_of_terms(ring::Ring, exponents::AbstractMatrix, coefficients::AbstractVector)
    return take_polynomial(ring, Ideal(ring, [length(coefficients)], exponents, coefficients))
end

Polynomial(ring::Ring, f::Polynomial) = (require_ring(ring, f); f)
Polynomial(ring::Ring, text::AbstractString) = take_polynomial(ring, Ideal(ring, text))
Polynomial(ring::Ring, c::Scalar) = sum_of_terms(ring, zeros(Int32, variable_count(ring), 1), [c])

function Polynomial(ring::Ring, coefficients::AbstractVector, vectors::AbstractVector)
    return sum_of_terms(ring, exponent_matrix(ring, vectors), coefficients)
end

function exponent_matrix(ring::Ring, vectors::AbstractVector)::Matrix{Int32}
    matrix = Matrix{Int32}(undef, variable_count(ring), length(vectors))
    for (t, vector) in enumerate(vectors)
        matrix[:, t] = vector
    end
    return matrix
end

"The variables, as polynomials."
variables(ring::Ring)::Vector{<:Polynomial} =
    generators(Ideal(ring, join(variable_names(ring), ','); context = plain_context()), ring)

"""
    R, (x, y) = polynomial_ring("x, y"; characteristic = 0, order = :grevlex)

A [`Ring`](@ref) with its variables.
"""
function polynomial_ring(names; settings...)
    ring = Ring(names; settings...)
    return ring, variables(ring)
end

function Base.:+(f::Polynomial, g::Polynomial)
    require_ring(f.ring, g)
    both = hcat(exponents(f), exponents(g))
    return sum_of_terms(f.ring, both, vcat(coefficients(f), coefficients(g)))
end

function Base.:*(f::Polynomial{T}, g::Polynomial) where {T}
    require_ring(f.ring, g)
    # The library reduces the generator's powers as it reads.
    T <: Vector && return Polynomial(f.ring, "($f)*($g)")
    p = characteristic(f.ring)
    sums = Matrix{Int32}(undef, variable_count(f.ring), length(f) * length(g))
    products = T[]
    for s in f.terms, t in g.terms
        a, b = f.all_coefficients[s], g.all_coefficients[t]
        push!(products, T === Int64 ? widemul(a, b) % p : a * b)
        for v in axes(sums, 1)
            sums[v, length(products)] =
                Base.checked_add(f.all_exponents[v, s], g.all_exponents[v, t])
        end
    end
    return sum_of_terms(f.ring, sums, products)
end

Base.:-(f::Polynomial) = sum_of_terms(f.ring, exponents(f), -coefficients(f))
Base.:-(f::Polynomial, g::Polynomial) = f + -g
Base.:/(f::Polynomial, c::Scalar) = f * (big(1) // c)
Base.://(f::Polynomial, c::Scalar) = f / c

function Base.:^(f::Polynomial, n::Integer)
    n >= 0 || throw(DomainError(n, "a polynomial has no negative power"))
    return n == 0 ? one(f) : n == 1 ? f : isodd(n) ? f * f^(n - 1) : (f * f)^(n ÷ 2)
end

for operator in (:+, :-, :*, :(==))
    @eval Base.$operator(f::Polynomial, c::Scalar) = $operator(f, Polynomial(f.ring, c))
    @eval Base.$operator(c::Scalar, f::Polynomial) = $operator(Polynomial(f.ring, c), f)
end

Base.length(f::Polynomial) = length(f.terms)
Base.zero(f::Polynomial) = Polynomial(f.ring, 0)
Base.one(f::Polynomial) = Polynomial(f.ring, 1)
Base.iszero(f::Polynomial) = isempty(f.terms)
Base.broadcastable(f::Polynomial) = Ref(f)
Base.hash(f::Polynomial, h::UInt) = hash(coefficients(f), hash(exponents(f), h))
Base.isequal(::Polynomial, ::Scalar) = false # They hash differently.
Base.isequal(::Scalar, ::Polynomial) = false

Base.:(==)(f::Polynomial, g::Polynomial) =
    f.ring == g.ring && exponents(f) == exponents(g) && coefficients(f) == coefficients(g)

Base.show(io::IO, f::Polynomial) = print(io, chomp(printed(C.ideal_print, Ideal(f.ring, [f]))))
