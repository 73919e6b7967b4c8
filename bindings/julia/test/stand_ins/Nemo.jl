# A stand-in for Nemo's coefficients. The supertypes and signatures are those of its
# flint/FlintTypes.jl, gfp_elem.jl, fq.jl, fq_nmod.jl and fq_default_extras.jl.
module Nemo

import ..AbstractAlgebra: FinField, FinFieldElem, FracElem, FracField, Ring, RingElem
import ..AbstractAlgebra: characteristic, coeff, lift, order

struct ZZRing <: Ring end
struct ZZRingElem <: RingElem
    value::BigInt
end
const ZZ = ZZRing()
(::ZZRing)(c::Integer) = ZZRingElem(c)
Base.BigInt(c::ZZRingElem) = c.value

struct QQField <: FracField{ZZRingElem} end
struct QQFieldElem <: FracElem{ZZRingElem}
    value::Rational{BigInt}
end
const QQ = QQField()
(::QQField)(c::Union{Integer,Rational}) = QQFieldElem(c)
Base.numerator(c::QQFieldElem) = ZZ(numerator(c.value))
Base.denominator(c::QQFieldElem) = ZZ(denominator(c.value))

# `GF` makes the first, and `Native.GF` the others. Only elements of the prime field are modelled.
for Field in (:FqField, :fpField, :FpField, :fqPolyRepField, :FqPolyRepField)
    Element = Symbol(Field, :Elem)
    @eval begin
        struct $Field <: FinField
            p::Int
            absolute_degree::Int
        end
        struct $Element <: FinFieldElem
            value::Int
            parent::$Field
        end
        (K::$Field)(c::Integer) = $Element(mod(c, K.p), K)
        characteristic(K::$Field) = ZZ(K.p)
        order(K::$Field) = ZZ(big(K.p)^K.absolute_degree)
    end
end

lift(::ZZRing, c::FqFieldElem) = ZZ(c.value)
lift(c::Union{fpFieldElem,FpFieldElem}) = ZZ(c.value)
coeff(c::fqPolyRepFieldElem, n::Int) = UInt(n == 0 ? c.value : 0)
coeff(c::FqPolyRepFieldElem, n::Int) = ZZ(n == 0 ? c.value : 0)

end
