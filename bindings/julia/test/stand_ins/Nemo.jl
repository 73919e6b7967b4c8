# A stand-in for Nemo's coefficients. The supertypes and signatures are those of its
# flint/FlintTypes.jl, gfp_elem.jl, fq.jl, fq_nmod.jl and fq_default_extras.jl, and of its
# antic/AnticTypes.jl and nf_elem.jl.
module Nemo

import ..AbstractAlgebra: FinField, FinFieldElem, FracElem, FracField, Ring, RingElem
import ..AbstractAlgebra: SimpleNumField, SimpleNumFieldElem
import ..AbstractAlgebra: characteristic, coeff, degree, gen, lift, order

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

# `Native.GF` makes these prime fields.
for Field in (:fpField, :FpField)
    Element = Symbol(Field, :Elem)
    @eval begin
        struct $Field <: FinField
            p::BigInt
        end
        struct $Element <: FinFieldElem
            value::BigInt
            parent::$Field
        end
        (K::$Field)(c::Integer) = $Element(mod(c, K.p), K)
        characteristic(K::$Field) = ZZ(K.p)
        order(K::$Field) = ZZ(K.p)
        lift(c::$Element) = ZZ(c.value)
    end
end

# `GF` makes the first, `Native.finite_field` the next two, and `number_field` the last. Here a field
# is its characteristic and its monic polynomial, from the constant term up. `base_degree` is that of
# the field over which an `FqField` is taken.
for Field in (:FqField, :fqPolyRepField, :FqPolyRepField, :AbsSimpleNumField)
    Element, is_finite = Symbol(Field, :Elem), Field !== :AbsSimpleNumField
    @eval begin
        struct $Field <: $(is_finite ? FinField : SimpleNumField{QQFieldElem})
            p::BigInt
            polynomial::Vector{Rational{BigInt}}
            base_degree::Int
        end
        struct $Element <: $(is_finite ? FinFieldElem : SimpleNumFieldElem{QQFieldElem})
            values::Vector{Rational{BigInt}}
            parent::$Field
        end
        $Field(p::Integer, polynomial::Vector = [0, 1]) = $Field(p, polynomial, 1)
        element(K::$Field, values::Vector) = $Element(reduced(K, values), K)
        (K::$Field)(c::$(is_finite ? Integer : Union{Integer,Rational})) = element(K, [c])
        characteristic(K::$Field) = $is_finite ? ZZ(K.p) : 0
        degree(K::$Field) = length(K.polynomial) - 1
        gen(K::$Field) = element(K, [0, 1])
        Base.:+(a::$Element, b::$Element) = element(a.parent, a.values + b.values)
        Base.:*(a::$Element, b::$Element) =
            sum(element(a.parent, [zeros(Int, i - 1); c * b.values]) for (i, c) in enumerate(a.values))
        Base.:^(a::$Element, n::Int) = prod(fill(a, n))
        Base.show(io::IO, a::$Element) =
            print(io, a.values == gen(a.parent).values ? "o" : join(a.values, " "))
    end
    is_finite && @eval order(K::$Field) = ZZ(K.p^(degree(K) * K.base_degree))
end

function reduced(K, values::Vector)::Vector{Rational{BigInt}}
    rest = Rational{BigInt}[values; zeros(Int, degree(K))]
    while length(rest) > degree(K)
        rest[end-degree(K):end] -= last(rest) * K.polynomial
        pop!(rest)
    end
    return K.p == 0 ? rest : mod.(numerator.(rest), K.p)
end

is_absolute(K::FqField) = K.base_degree == 1
function lift(::ZZRing, c::FqFieldElem)
    all(iszero, c.values[2:end]) || error("Cannot lift element to ZZ")
    return ZZ(BigInt(c.values[1]))
end
coeff(c::FqFieldElem, n::Int) = FqField(c.parent.p)(BigInt(c.values[n+1]))
coeff(c::fqPolyRepFieldElem, n::Int) = UInt(c.values[n+1])
coeff(c::FqPolyRepFieldElem, n::Int) = ZZ(BigInt(c.values[n+1]))
coeff(c::AbsSimpleNumFieldElem, n::Int) = QQ(c.values[n+1])

end
