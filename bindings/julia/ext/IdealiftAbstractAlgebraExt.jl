"Takes and returns lists of AbstractAlgebra's polynomials, of which Nemo's and OSCAR's are cases."
module IdealiftAbstractAlgebraExt

import AbstractAlgebra
import Idealift

const AA = AbstractAlgebra
const List = AbstractVector{<:AA.MPolyRingElem}

Idealift.foreign_scalar(c::AA.FracElem) = BigInt(numerator(c)) // BigInt(denominator(c))
Idealift.foreign_scalar(c::AA.FinFieldElem) = BigInt(AA.lift(c))
Idealift.foreign_scalar(c::AA.ResFieldElem) = BigInt(AA.data(c))

Idealift.foreign_characteristic(::AA.FracElem{<:Integer}) = big(0)
Idealift.foreign_characteristic(c::AA.ResFieldElem{<:Integer}) = abs(BigInt(AA.modulus(parent(c))))

# The degree would not tell: it is taken over a base field, which need not be prime.
function Idealift.foreign_characteristic(c::AA.FinFieldElem)
    p = BigInt(AA.characteristic(parent(c)))
    return BigInt(AA.order(parent(c))) == p ? p : nothing
end

Idealift.foreign_ring(f::AA.MPolyRingElem) = parent(f)
Idealift.host_names(R::AA.MPolyRing) = Idealift.foreign_names(AA.symbols(R))
Idealift.host_names(f::AA.MPolyRingElem) = Idealift.host_names(parent(f))

function field_characteristic(R::AA.MPolyRing)::BigInt
    K = AA.coefficient_ring(R)
    p = Idealift.foreign_characteristic(one(K))
    p === nothing && throw(ArgumentError("the coefficients must be in Q or a prime field, not $K"))
    return p
end

function Idealift.Ideal(R::AA.MPolyRing, list::AbstractVector; order::Idealift.Order = nothing)
    foreach(f -> Idealift.foreign_ring(f) === R || Idealift.refuse_ring(f, R), list)
    p = field_characteristic(R)
    ring = Idealift.Ring(["x$i" for i in 1:AA.nvars(R)]; characteristic = p, order = order)
    Scalar = p == 0 ? Rational{BigInt} : Int64
    # These two are qualified because OSCAR's functions of the same names sort differently.
    vectors = [e for f in list for e in AA.exponent_vectors(f)]
    scalars = Scalar[Idealift.foreign_scalar(c) for f in list for c in AA.coefficients(f)]
    ideal = Idealift.Ideal(ring, length.(list), Idealift.exponent_matrix(ring, vectors), scalars)
    return Idealift.with_host_names(ideal, Idealift.host_names(R))
end

function common_ring(list::List)::AA.MPolyRing
    isempty(list) && throw(ArgumentError("an empty list needs a ring: Ideal(R, [])"))
    return parent(first(list))
end

Idealift.Ideal(list::List; order::Idealift.Order = nothing) =
    Idealift.Ideal(common_ring(list), list; order = order)

function Idealift.Polynomial(ring::Idealift.Ring, f::AA.MPolyRingElem)
    converted = Idealift.Ideal([f]; order = Idealift.monomial_order(ring))
    return Idealift.Polynomial(ring, only(converted))
end

Idealift.as_ideal(like::Idealift.Ideal, f::AA.MPolyRingElem) = Idealift.as_ideal(like, [f])

function Idealift.as_ideal(like::Idealift.Ideal, list::List)
    isempty(list) && return Idealift.Ideal(Idealift.ring(like), [])
    return Idealift.as_ideal(like, Idealift.Ideal(list))
end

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
        R = common_ring(list)
        computed = Idealift.run_foreign(Idealift.$name, R, list, arguments...; options...)
        return Idealift.generators(computed, R)
    end
end

end
