# A stand-in for what the extensions use of AbstractAlgebra. The supertypes and signatures are those
# of its AbstractTypes.jl, julia/JuliaTypes.jl, julia/GF.jl and ResidueField.jl.
module AbstractAlgebra

abstract type Ring end
abstract type Field <: Ring end
abstract type RingElem end
abstract type FieldElem <: RingElem end
abstract type FracField{T} <: Field end
abstract type FracElem{T} <: FieldElem end
abstract type ResidueField{T} <: Field end
abstract type ResFieldElem{T} <: FieldElem end
abstract type FinField <: Field end
abstract type FinFieldElem <: FieldElem end
abstract type NumField{T} <: Field end
abstract type NumFieldElem{T} <: FieldElem end
abstract type SimpleNumField{T} <: NumField{T} end
abstract type SimpleNumFieldElem{T} <: NumFieldElem{T} end
abstract type PolyRing{T} <: Ring end
abstract type PolyRingElem{T} <: RingElem end
abstract type MPolyRing{T} <: Ring end
abstract type MPolyRingElem{T} <: RingElem end

function coeff end
function degree end
function gen end

Base.one(K::Ring) = K(1)
Base.parent(c::RingElem) = c.parent

struct Integers{T<:Integer} <: Ring end
struct Rationals{T<:Integer} <: Field end
struct Floats{T<:AbstractFloat} <: Field end
(::Integers{T})(c::Integer) where {T} = T(c)
(::Rationals{T})(c::Union{Integer,Rational}) where {T} = Rational{T}(c)
(::Floats{T})(c::Real) where {T} = T(c)
const ZZ, QQ = Integers{BigInt}(), Rationals{BigInt}()

struct GFField{T<:Integer} <: FinField
    p::T
end
struct GFElem{T<:Integer} <: FinFieldElem
    d::T
    parent::GFField{T}
end
(K::GFField{T})(c::Integer) where {T} = GFElem{T}(mod(c, K.p), K)
characteristic(K::GFField) = K.p
order(K::GFField) = K.p
lift(c::GFElem) = BigInt(c.d)

# What `residue_field(R, modulus)` makes. It is no `FinField`, even over the integers.
struct EuclideanRingResidueField{T} <: ResidueField{T}
    modulus::T
end
struct EuclideanRingResidueFieldElem{T} <: ResFieldElem{T}
    data::T
    parent::EuclideanRingResidueField{T}
end
(K::EuclideanRingResidueField{T})(c::Integer) where {T} =
    EuclideanRingResidueFieldElem{T}(T(mod(c, BigInt(K.modulus))), K)
modulus(K::ResidueField) = K.modulus
data(c::ResFieldElem) = c.data

# Fields built on polynomials, which are neither Q nor prime. Only their 1 is ever made.
struct Poly <: RingElem end
struct RationalFunction <: FracElem{Poly} end
struct RationalFunctions <: FracField{Poly} end
struct PolyResidue <: ResFieldElem{Poly} end
struct PolyResidues <: ResidueField{Poly} end
Base.one(::RationalFunctions) = RationalFunction()
Base.one(::PolyResidues) = PolyResidue()

mutable struct GenericMPolyRing{T} <: MPolyRing{T}
    base_ring::Ring
    S::Vector{Symbol}
end
struct MPoly{T} <: MPolyRingElem{T}
    parent::GenericMPolyRing{T}
    terms::Dict{Vector{Int},T}
end
struct MPolyBuildCtx{T}
    poly::MPoly{T}
end

function polynomial_ring(K::Ring, names::Vector{Symbol})
    R = GenericMPolyRing{typeof(one(K))}(K, names)
    return R, gens(R)
end

gens(R::GenericMPolyRing) =
    [MPoly(R, Dict(Int.(1:nvars(R) .== i) => one(R.base_ring))) for i in 1:nvars(R)]
coefficient_ring(R::MPolyRing) = R.base_ring
symbols(R::MPolyRing) = R.S
nvars(R::MPolyRing) = length(R.S)
elem_type(::GenericMPolyRing{T}) where {T} = MPoly{T}
Base.length(f::MPoly) = length(f.terms)
Base.:(==)(f::MPoly, g::MPoly) = f.parent === g.parent && repr(sorted(f)) == repr(sorted(g))
sorted(f::MPoly) = sort!(collect(f.terms); by = first)
coefficients(f::MPolyRingElem) = (c for c in values(f.terms))
exponent_vectors(f::MPolyRingElem) = (e for e in keys(f.terms))
MPolyBuildCtx(R::GenericMPolyRing{T}) where {T} = MPolyBuildCtx(MPoly(R, Dict{Vector{Int},T}()))
push_term!(M::MPolyBuildCtx{T}, c::T, e::Vector{Int}) where {T} = (M.poly.terms[e] = c; M)
finish(M::MPolyBuildCtx) = M.poly

# Rational functions, after generic/Fraction.jl, generic/RationalFunctionField.jl and generic/Poly.jl.
# The arithmetic is for Q, and every denominator must be a term.
Base.one(P::GenericMPolyRing) = MPoly(P, Dict(zeros(Int, nvars(P)) => one(P.base_ring)))
function Base.:*(f::MPoly{T}, g::MPoly{T}) where {T}
    products = [Dict(a + b => c * d) for (a, c) in f.terms for (b, d) in g.terms]
    return MPoly{T}(f.parent, merge(+, Dict{Vector{Int},T}(), products...))
end
Base.lcm(f::MPoly, g::MPoly) =
    MPoly(f.parent, Dict(max.(only(keys(f.terms)), only(keys(g.terms))) => one(f.parent.base_ring)))
divexact(f::MPoly, g::MPoly) = f * MPoly(g.parent, Dict(-e => inv(c) for (e, c) in g.terms))

struct GenericPolyRing{T} <: PolyRing{T}
    inner::GenericMPolyRing{T}
end
struct DensePoly{T} <: PolyRingElem{T}
    inner::MPoly{T}
end
(P::GenericPolyRing{T})(dense::Vector{T}) where {T} =
    DensePoly(MPoly(P.inner, Dict([i - 1] => c for (i, c) in enumerate(dense) if c != 0)))
Base.parent(f::DensePoly) = GenericPolyRing(f.inner.parent)
Base.one(P::GenericPolyRing) = DensePoly(one(P.inner))
Base.length(f::DensePoly) = 1 + maximum(only, keys(f.inner.terms))
coeff(f::DensePoly{T}, i::Int) where {T} = get(f.inner.terms, [i], zero(T))
coefficient_ring(P::GenericPolyRing) = P.inner.base_ring
for name in (:(Base.:*), :(Base.lcm), :divexact)
    @eval $name(f::DensePoly, g::DensePoly) = DensePoly($name(f.inner, g.inner))
end

# As a `RationalFunctionFieldElem`, this is no `FracElem`.
struct FunctionField{U} <: Field
    ring::Ring
end
struct FunctionFieldElem{U} <: FieldElem
    numerator::U
    denominator::U
end
(::FunctionField{U})(n::U, d::U) where {U} = FunctionFieldElem(n, d)
Base.one(K::FunctionField) = K(one(K.ring), one(K.ring))
Base.numerator(c::FunctionFieldElem) = c.numerator
Base.denominator(c::FunctionFieldElem) = c.denominator

end
