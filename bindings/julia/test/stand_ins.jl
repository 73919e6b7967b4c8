# Stand-ins for the few names that the extensions use. They check the extensions' own logic, and say
# nothing of whether the real packages behave so.

module AbstractAlgebra

abstract type FracElem end
abstract type FracField end
abstract type FinFieldElem end
abstract type FinField end

struct Rationals <: FracField end
(::Rationals)(c) = Rational{BigInt}(c)
Base.one(::Rationals) = big(1) // 1
characteristic(::Rationals) = 0

struct Field <: FinField
    p::Int
    degree::Int
end
struct Residue <: FinFieldElem
    value::Int
end
(K::Field)(c) = Residue(mod(c, K.p))
characteristic(K::Field) = K.p
degree(K::Field) = K.degree
lift(c::Residue) = c.value

mutable struct MPolyRing
    field::Any
    count::Int
end
struct MPolyRingElem
    ring::MPolyRing
    terms::Dict{Vector{Int},Any}
end
coefficient_ring(R::MPolyRing) = R.field
nvars(R::MPolyRing) = R.count
elem_type(::MPolyRing) = MPolyRingElem
Base.parent(f::MPolyRingElem) = f.ring
Base.length(f::MPolyRingElem) = length(f.terms)
Base.:(==)(f::MPolyRingElem, g::MPolyRingElem) = f.ring === g.ring && f.terms == g.terms
coefficients(f::MPolyRingElem) = values(f.terms)
exponent_vectors(f::MPolyRingElem) = keys(f.terms)
MPolyBuildCtx(R::MPolyRing) = MPolyRingElem(R, Dict())
push_term!(f::MPolyRingElem, c, exponents::Vector{Int}) = f.terms[exponents] = c
finish(f::MPolyRingElem) = f

end

module Oscar

struct FqFieldElem end
struct MPolyIdeal
    ring::Any
    gens::Vector
end
const ideal = MPolyIdeal
base_ring(I::MPolyIdeal) = I.ring
gens(I::MPolyIdeal) = I.gens

end
