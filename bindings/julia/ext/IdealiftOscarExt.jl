"Takes and returns OSCAR's ideals. Their polynomials go through the other two extensions."
module IdealiftOscarExt

import Idealift
import Oscar

Idealift.Ideal(ideal::Oscar.MPolyIdeal; order::Idealift.Order = nothing) =
    Idealift.Ideal(Oscar.base_ring(ideal), Oscar.gens(ideal); order = order)

Idealift.as_ideal(like::Idealift.Ideal, ideal::Oscar.MPolyIdeal) =
    Idealift.as_ideal(like, Idealift.Ideal(ideal))
Idealift.foreign_ring(ideal::Oscar.MPolyIdeal) = Oscar.base_ring(ideal)
Idealift.foreign_generators(ideal::Oscar.MPolyIdeal) = Oscar.gens(ideal)

const PLAIN_ORDERS = Dict("grevlex" => Oscar.degrevlex, "lex" => Oscar.lex, "grlex" => Oscar.deglex)

"OSCAR's ordering on these variables, for an order as the library prints it."
function ordering(order::AbstractString, variables::Vector)
    haskey(PLAIN_ORDERS, order) && return PLAIN_ORDERS[order](variables)
    kind, details = split(order, ':'; limit = 2)
    kind == "weighted" && return Oscar.wdegrevlex(variables, parse.(Int, split(details, ',')))
    blocks = kind == "block" ? [(size, "grevlex") for size in split(details, ',')] :
        split.(split(details, '/'), ':'; limit = 2)
    ranges = Idealift.ranges([parse(Int, first(block)) for block in blocks])
    return prod(map((block, range) -> ordering(last(block), variables[range]), blocks, ranges))
end

"An ordering on all the variables that is `ring`'s on the last ones, which an elimination leaves."
function extended_ordering(ring::Idealift.Ring, variables::Vector)
    order = Idealift.monomial_order(ring)
    spare = length(variables) - Idealift.variable_count(ring)
    (spare == 0 || haskey(PLAIN_ORDERS, order)) && return ordering(order, variables)
    return Oscar.degrevlex(variables[1:spare]) * ordering(order, variables[spare+1:end])
end

"The result of an operation as an ideal of `R`, which keeps it as a basis if it is one."
function oscar_ideal(computed::Idealift.Ideal, R::Oscar.MPolyRing)::Oscar.MPolyIdeal
    list = Idealift.generators(computed, R)
    ideal = Oscar.ideal(R, list)
    if Idealift.is_basis(computed)
        key = extended_ordering(Idealift.ring(computed), Oscar.gens(R))
        flags = (keep_ordering = false, isGB = true, isReduced = true)
        ideal.gb[key] = Oscar.IdealGens(R, list, key; flags...)
    end
    return ideal
end

for name in Idealift.FOREIGN_OPERATIONS
    # An ideal would drop the zeros among normal forms and cofactors.
    is_list = name in (:normal_forms, :staircase, :cofactors, :basis_cofactors)
    give = is_list ? Idealift.generators : oscar_ideal
    @eval function Idealift.$name(ideal::Oscar.MPolyIdeal, arguments...; options...)
        R, list = Oscar.base_ring(ideal), Oscar.gens(ideal)
        found = Idealift.run_over_functions(Idealift.$name, R, list, arguments...; options...)
        found === nothing || return $(name === :normal_forms) ? found : Oscar.ideal(R, found)
        return $give(Idealift.run_foreign(Idealift.$name, R, list, arguments...; options...), R)
    end
end

end
