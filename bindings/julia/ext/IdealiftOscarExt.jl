"Takes and returns OSCAR's ideals. Their polynomials go through the AbstractAlgebra extension."
module IdealiftOscarExt

import Idealift
import Oscar

Idealift.foreign_scalar(c::Oscar.FqFieldElem) = BigInt(Oscar.lift(Oscar.ZZ, c))

Idealift.Ideal(ideal::Oscar.MPolyIdeal; order::Idealift.Order = nothing) =
    Idealift.Ideal(Oscar.base_ring(ideal), Oscar.gens(ideal); order = order)

own(ideal::Oscar.MPolyIdeal) = Idealift.Ideal(ideal)
own(other) = other

for name in Idealift.FOREIGN_OPERATIONS
    @eval function Idealift.$name(ideal::Oscar.MPolyIdeal, arguments...; options...)
        R = Oscar.base_ring(ideal)
        computed = Idealift.$name(own(ideal), map(own, arguments)...; options...)
        list = Idealift.generators(computed, R)
        # An ideal would drop the zeros among normal forms.
        return $(name in (:normal_forms, :staircase)) ? list : Oscar.ideal(R, list)
    end
end

end
