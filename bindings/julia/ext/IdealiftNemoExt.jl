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

end
