# What the package extensions share. Each says how its lists of polynomials become an `Ideal`.

"A coefficient of another package as an `Integer` or a `Rational`."
foreign_scalar(c::Scalar)::Scalar = c

"The characteristic of the field of the coefficient `c` if that is Q or Z/p, and else `nothing`."
foreign_characteristic(c) = c isa Rational ? big(0) : nothing

"""
The characteristic, the generator and the degree of another package's field `K`, if it is given by one
polynomial over Q or Z/p; else `nothing`.
"""
foreign_extension(K) = nothing

"The coefficient of the generator's `power` in an element of such a field, as a `Scalar`."
function foreign_coordinate end

"The ring of another package's polynomial or ideal; `nothing` for any other value."
foreign_ring(value) = nothing

refuse_ring(value, R) = throw(ArgumentError("$value is not in the ring $R"))

require_foreign_ring(R, list::AbstractVector) = foreach(f -> require_foreign_ring(R, f), list)
require_foreign_ring(R, value) = something(foreign_ring(value), R) === R || refuse_ring(value, R)

"The name itself if the library reads it. Else `x[1, 2]` becomes `x[1][2]`, and `x#1` `_x_23_1`."
function foreign_name(symbol::Symbol)::String
    name = replace(String(symbol), r"(?<=[0-9]), ?(?=[0-9])" => "][")
    occursin(r"^[\p{L}_][\p{L}\p{N}_]*(\[[0-9]+\])*\z", name) && return name
    escape(character) = "_$(string(codepoint(only(character)); base = 16))_"
    return "_" * replace(String(symbol), r"[^\p{L}\p{N}]" => escape)
end

"""
Names for another package's variables, by which a text is read and rings are told apart. A name that
is repeated gets its position as an index.
"""
function foreign_names(symbols::AbstractVector{Symbol})::Vector{String}
    names = foreign_name.(symbols)
    while !allunique(names)
        names = [count(==(name), names) > 1 ? "$name[$i]" : name for (i, name) in enumerate(names)]
    end
    return names
end

"The operations that an extension offers on its own types, each giving polynomials in their ring."
const FOREIGN_OPERATIONS = (
    :groebner_basis, :truncated_basis, :eliminate, :saturate, :colon, :radical, :radical_of_colon,
    :normal_forms, :leading_ideal, :staircase, :bivariate_basis, :intersection, :components,
    :cofactors, :basis_cofactors,
)

"Those that have no keyword `order`, as they work under the order of their ideal."
const UNDER_OWN_ORDER = (truncated_basis, normal_forms, leading_ideal, staircase, cofactors)

"A text in the ring of a converted ideal. It is read in the host's names, or else in x1, x2, ..."
function read_foreign(like::Ideal, text::AbstractString)::Ideal
    target = ring(like)
    named = Ring(host_names(like); field = field_text(target))
    try
        return Ideal(target, flat_terms(Ideal(named, text))...)
    catch in_host_names
        has_status(in_host_names, :invalid_input) || rethrow()
        try
            return Ideal(target, text)
        catch by_position
            throw(has_status(by_position, :invalid_input) ? in_host_names : by_position)
        end
    end
end

read_foreign(::Ideal, other) = other

function read_foreign(like::Ideal, list::AbstractVector)::AbstractVector
    any(f -> f isa AbstractString, list) || return list
    read_one(f) = f isa AbstractString ? take_polynomial(ring(like), read_foreign(like, f)) : f
    return Any[read_one(f) for f in list]
end

"""
run_over_functions(operation, R, list, arguments...; options...)

The polynomials that an operation gives in another package's ring `R`, if its coefficients are
rational functions; `nothing` if they are not.
"""
function run_over_functions end

"The polynomials of another package's ideal, or the value itself."
foreign_generators(value) = value

"Runs an operation on polynomials of another package's ring `R`."
function run_foreign(
    operation::Function, R, list::AbstractVector, arguments...; order::Order = nothing, options...,
)::Ideal
    foreach(argument -> require_foreign_ring(R, argument), arguments)
    ideal = Ideal(R, list; order = operation in UNDER_OWN_ORDER ? order : nothing)
    operands = map(argument -> read_foreign(ideal, argument), arguments)
    if operation in UNDER_OWN_ORDER
        return operation(ideal, operands...; options...)
    elseif operation === bivariate_basis
        order_text(order) in ("", "lex") ||
            throw(ArgumentError("bivariate_basis gives a lex basis, not one under $order"))
        return operation(ideal, operands...; options...)
    end
    return operation(ideal, operands...; order = order, options...)
end
