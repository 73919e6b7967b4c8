"Reads Nemo's coefficients. Its polynomials go through the AbstractAlgebra extension."
module IdealiftNemoExt

import AbstractAlgebra
import Idealift
import Nemo

const AA = AbstractAlgebra

Idealift.foreign_scalar(c::Nemo.FqFieldElem) = BigInt(Nemo.lift(Nemo.ZZ, c))
Idealift.foreign_scalar(c::Union{Nemo.fqPolyRepFieldElem,Nemo.FqPolyRepFieldElem}) =
    BigInt(Nemo.coeff(c, 0))

# Nemo's integers are no `Integer`s.
Idealift.foreign_characteristic(::AA.FracElem{Nemo.ZZRingElem}) = big(0)
Idealift.foreign_characteristic(c::AA.ResFieldElem{Nemo.ZZRingElem}) =
    abs(BigInt(AA.modulus(parent(c))))

Idealift.foreign_scalar(c::Nemo.ZZRingElem) = BigInt(c)

# Earlier versions have the second name.
const NumberField = isdefined(Nemo, :AbsSimpleNumField) ? Nemo.AbsSimpleNumField : Nemo.AnticNumberField

simple_extension(K) = (BigInt(AA.characteristic(K)), AA.gen(K), Int(AA.degree(K)))

Idealift.foreign_extension(K::Union{NumberField,Nemo.fqPolyRepField,Nemo.FqPolyRepField}) =
    simple_extension(K)
Idealift.foreign_extension(K::Nemo.FqField) = Nemo.is_absolute(K) ? simple_extension(K) : nothing
Idealift.foreign_coordinate(c::AA.FieldElem, power::Int) = Idealift.foreign_scalar(AA.coeff(c, power))

end
