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
abstract type MPolyRing{T} <: Ring end
abstract type MPolyRingElem{T} <: RingElem end

function coeff end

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

end
