# A stand-in for OSCAR's ideals and orderings. The fields and signatures are those of its
# Rings/mpoly.jl and Rings/orderings.jl.
module Oscar

import ..AbstractAlgebra: MPolyRing, MPolyRingElem, exponent_vectors, gens

"Monomials compare as their products with this matrix do, row by row."
struct MonomialOrdering
    matrix::Matrix{Int}
end
Base.:(==)(a::MonomialOrdering, b::MonomialOrdering) = a.matrix == b.matrix
Base.hash(a::MonomialOrdering, h::UInt) = hash(a.matrix, h)
Base.:*(a::MonomialOrdering, b::MonomialOrdering) = MonomialOrdering([a.matrix; b.matrix])

const Variables = AbstractVector{<:MPolyRingElem}

rows(v::Variables) = reduce(vcat, [permutedims(only(exponent_vectors(x))) for x in v])
lex(v::Variables) = MonomialOrdering(rows(v))
deglex(v::Variables) = MonomialOrdering([sum(rows(v); dims = 1); rows(v)])
degrevlex(v::Variables) = wdegrevlex(v, ones(Int, length(v)))
wdegrevlex(v::Variables, w::Vector{Int}) =
    MonomialOrdering([sum(w .* rows(v); dims = 1); -rows(reverse(v))])

mutable struct IdealGens{S}
    Ox::MPolyRing
    O::Vector{S}
    isGB::Bool
    isReduced::Bool
    ord::Union{Nothing,MonomialOrdering}
    keep_ordering::Bool
end

function IdealGens(
    Ox::MPolyRing, O::Vector{T}, ordering::MonomialOrdering;
    keep_ordering::Bool = true, isGB::Bool = false, isReduced::Bool = false,
) where {T<:MPolyRingElem}
    return IdealGens{T}(Ox, O, isGB, isReduced, ordering, keep_ordering)
end

mutable struct MPolyIdeal{S}
    gens::IdealGens{S}
    gb::Dict{MonomialOrdering,IdealGens{S}}
end

function ideal(R::MPolyRing, list::Vector)
    T = eltype(gens(R))
    return MPolyIdeal{T}(IdealGens{T}(R, list, false, false, nothing, false), Dict())
end

base_ring(I::MPolyIdeal) = I.gens.Ox
gens(B::IdealGens) = copy(B.O)
gens(I::MPolyIdeal) = gens(I.gens)

end
