"Takes and returns lists of AbstractAlgebra's polynomials, of which OSCAR's are a case."
module IdealiftAbstractAlgebraExt

import AbstractAlgebra
import Idealift

const AA = AbstractAlgebra
const List = AbstractVector{<:AA.MPolyRingElem}

Idealift.foreign_scalar(c::AA.FracElem) = BigInt(numerator(c)) // BigInt(denominator(c))
Idealift.foreign_scalar(c::AA.FinFieldElem) = BigInt(AA.lift(c))

function field_characteristic(R::AA.MPolyRing)::BigInt
    K = AA.coefficient_ring(R)
    p = BigInt(AA.characteristic(K))
    served = K isa AA.FinField ? AA.degree(K) == 1 :
        K isa AA.FracField && p == 0 && applicable(BigInt, numerator(one(K)))
    served || throw(ArgumentError("the coefficients must be in Q or a prime field, not in $K"))
    return p
end

# Variables go by position, as the host's names need be neither distinct nor identifiers.
function Idealift.Ideal(R::AA.MPolyRing, list::AbstractVector; order::Idealift.Order = nothing)
    all(f -> parent(f) === R, list) || throw(ArgumentError("a polynomial is not in $R"))
    p = field_characteristic(R)
    ring = Idealift.Ring(["x$i" for i in 1:AA.nvars(R)]; characteristic = p, order = order)
    # These two are qualified because OSCAR's functions of the same names sort differently.
    vectors = [e for f in list for e in AA.exponent_vectors(f)]
    scalars = [Idealift.foreign_scalar(c) for f in list for c in AA.coefficients(f)]
    return Idealift.Ideal(ring, length.(list), Idealift.exponent_matrix(ring, vectors), scalars)
end

function Idealift.Ideal(list::List; order::Idealift.Order = nothing)
    isempty(list) && throw(ArgumentError("an empty list needs a ring: Ideal(R, [])"))
    return Idealift.Ideal(parent(first(list)), list; order = order)
end

Idealift.as_ideal(::Idealift.Ideal, list::List) = Idealift.Ideal(list)

"The polynomials in `R`. If that has more variables, as after an elimination, they are its last."
function Idealift.generators(ideal::Idealift.Ideal, R::AA.MPolyRing)
    ring, K = Idealift.ring(ideal), AA.coefficient_ring(R)
    spare = AA.nvars(R) - Idealift.variable_count(ring)
    spare >= 0 && field_characteristic(R) == Idealift.characteristic(ring) ||
        throw(ArgumentError("$R cannot hold polynomials of $ring"))
    lengths, exponents, scalars = Idealift.flat_terms(ideal)
    function build(range::UnitRange{Int})
        builder = AA.MPolyBuildCtx(R)
        for t in range
            AA.push_term!(builder, K(scalars[t]), vcat(zeros(Int, spare), exponents[:, t]))
        end
        return AA.finish(builder)
    end
    return AA.elem_type(R)[build(range) for range in Idealift.ranges(lengths)]
end

for name in Idealift.FOREIGN_OPERATIONS
    @eval function Idealift.$name(list::List, arguments...; options...)
        computed = Idealift.$name(Idealift.Ideal(list), arguments...; options...)
        return Idealift.generators(computed, parent(first(list)))
    end
end

end
