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

coordinates(c, degree::Int) = [Idealift.foreign_coordinate(c, power) for power in 0:degree-1]

"The library's ring in x1, x2, ... over the field of `R`."
function library_ring(R::AA.MPolyRing, order::Idealift.Order)::Idealift.Ring
    K, names = AA.coefficient_ring(R), ["x$i" for i in 1:AA.nvars(R)]
    p = Idealift.foreign_characteristic(one(K))
    p === nothing || return Idealift.Ring(names; characteristic = p, order = order)
    extension = Idealift.foreign_extension(K)
    extension === nothing && throw(ArgumentError(
        "the coefficients must be in Q, a prime field or a simple extension of one, not $K",
    ))
    p, generator, degree = extension
    name = Idealift.foreign_name(Symbol(string(generator)))
    while name in names || name in Idealift.host_names(R)
        name = "_" * name
    end
    minimal = [[-BigInt(numerator(c)) // denominator(c) for c in coordinates(generator^degree, degree)]; 1]
    return Idealift.extend(Idealift.Ring(names; characteristic = p, order = order), name, minimal)
end

function Idealift.Ideal(R::AA.MPolyRing, list::AbstractVector; order::Idealift.Order = nothing)
    foreach(f -> Idealift.foreign_ring(f) === R || Idealift.refuse_ring(f, R), list)
    ring = library_ring(R, order)
    T, degree = Idealift.coefficient_type(ring), Idealift.field_degree(ring)
    converted(c) = T <: Vector ? coordinates(c, degree) : Idealift.foreign_scalar(c)
    # These two are qualified because OSCAR's functions of the same names sort differently.
    vectors = [e for f in list for e in AA.exponent_vectors(f)]
    scalars = T[converted(c) for f in list for c in AA.coefficients(f)]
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
    spare >= 0 && Idealift.field_text(library_ring(R, nothing)) == Idealift.field_text(ring) ||
        throw(ArgumentError("$R cannot hold polynomials of $ring"))
    lengths, exponents, scalars = Idealift.flat_terms(ideal)
    generator = eltype(scalars) <: Vector ? Idealift.foreign_extension(K)[2] : nothing
    element(c::Idealift.Scalar) = K(c)
    element(c::Vector) = foldr((low, high) -> K(low) + generator * high, c; init = K(0))
    function build(range::UnitRange{Int})
        builder = AA.MPolyBuildCtx(R)
        for t in range
            AA.push_term!(builder, element(scalars[t]), vcat(zeros(Int, spare), exponents[:, t]))
        end
        return AA.finish(builder)
    end
    return AA.elem_type(R)[build(range) for range in Idealift.ranges(lengths)]
end

# Coefficients that are rational functions, from `rational_function_field` or from `fraction_field`.
# The library gets the variables of the ring, and then those of the numerators as parameters.

const Part = Union{AA.PolyRingElem,AA.MPolyRingElem}
const Term = Pair{Vector{Int},Idealift.Scalar}

"The ring of the numerators, if the coefficients are rational functions; else `nothing`."
function parameter_ring(R::AA.MPolyRing)
    c = one(AA.coefficient_ring(R))
    return applicable(numerator, c) && numerator(c) isa Part ? parent(numerator(c)) : nothing
end

part_terms(f::AA.MPolyRingElem) = zip(AA.exponent_vectors(f), AA.coefficients(f))
part_terms(f::AA.PolyRingElem) = (([i], AA.coeff(f, i)) for i in 0:length(f)-1)

function build_part(P::AA.MPolyRing, terms)
    builder, K = AA.MPolyBuildCtx(P), AA.coefficient_ring(P)
    foreach(((exponents, c),) -> AA.push_term!(builder, K(c), exponents), terms)
    return AA.finish(builder)
end

function build_part(P::AA.PolyRing, terms)
    K = AA.coefficient_ring(P)
    dense = [K(0) for _ in 0:maximum(term -> only(first(term)), terms)]
    foreach(((exponents, c),) -> dense[only(exponents)+1] = K(c), terms)
    return P(dense)
end

"The polynomials times the common denominator of each, and those denominators."
function cleared_ideal(ring::Idealift.Ring, P::AA.Ring, list::AbstractVector)
    multiples = [reduce(lcm, denominator.(collect(AA.coefficients(f))); init = one(P)) for f in list]
    terms = map(list, multiples) do f, multiple
        return Term[
            vcat(x, z) => Idealift.foreign_scalar(scalar)
            for (x, c) in zip(AA.exponent_vectors(f), AA.coefficients(f))
            for (z, scalar) in part_terms(numerator(c) * AA.divexact(multiple, denominator(c)))
        ]
    end
    flat = reduce(vcat, terms; init = Term[])
    Scalar = Idealift.coefficient_type(ring)
    exponents = Idealift.exponent_matrix(ring, first.(flat))
    lengths = Int64[length(each) for each in terms]
    return Idealift.Ideal(ring, lengths, exponents, Scalar[last(term) for term in flat]), multiples
end

"Each polynomial as pairs of exponents in the first `count` variables and a coefficient in `P`."
function by_unknowns(ideal::Idealift.Ideal, P::AA.Ring, count::Int)
    lengths, exponents, scalars = Idealift.flat_terms(ideal)
    return map(Idealift.ranges(lengths)) do range
        groups = Dict{Vector{Int},Vector{Term}}()
        for t in range
            push!(get!(groups, exponents[1:count, t], Term[]), exponents[count+1:end, t] => scalars[t])
        end
        return [x => build_part(P, terms) for (x, terms) in groups]
    end
end

function quotient(R::AA.MPolyRing, terms::Vector, divisor::Part)
    builder, K = AA.MPolyBuildCtx(R), AA.coefficient_ring(R)
    foreach(((x, c),) -> AA.push_term!(builder, K(c, divisor), x), terms)
    return AA.finish(builder)
end

function Idealift.run_over_functions(operation, R::AA.MPolyRing, list, arguments...; options...)
    P, count = parameter_ring(R), AA.nvars(R)
    P === nothing && return nothing
    p = Idealift.foreign_characteristic(one(AA.coefficient_ring(P)))
    p === nothing && throw(ArgumentError("the rational functions must be over Q or a prime field"))
    total = count + (P isa AA.MPolyRing ? AA.nvars(P) : 1)
    ring = Idealift.Ring(["x$i" for i in 1:total]; characteristic = p)
    function converted(value)
        polynomials = vcat(Idealift.foreign_generators(value))
        foreach(f -> Idealift.foreign_ring(f) === R || Idealift.refuse_ring(f, R), polynomials)
        return cleared_ideal(ring, P, polynomials)
    end
    over = Idealift.with_parameters(first(converted(list)), count+1:total)
    parts(ideal) = by_unknowns(ideal, P, count)
    if operation === Idealift.normal_forms
        operand, multiples = converted(only(arguments))
        above, below = map(parts, operation(over, operand; options...))
        return AA.elem_type(R)[quotient(R, n, last(only(d)) * m) for (n, d, m) in zip(above, below, multiples)]
    elseif operation === Idealift.leading_ideal
        return AA.elem_type(R)[quotient(R, m, one(P)) for m in parts(operation(over; options...))]
    elseif !(operation in (Idealift.groebner_basis, Idealift.eliminate, Idealift.saturate, Idealift.colon))
        throw(ArgumentError("$operation takes no rational functions as coefficients"))
    end
    operands = map(value -> value isa Integer ? value : first(converted(value)), arguments)
    basis = operation(over, operands...; options...)
    function monic(element, terms)
        lead = Int.(only(Idealift.exponent_vectors(first(element).monomial)))[1:count]
        return quotient(R, terms, last(only(filter(term -> first(term) == lead, terms))))
    end
    return AA.elem_type(R)[monic(pair...) for pair in zip(basis, parts(Idealift.cleared(basis)))]
end

for name in Idealift.FOREIGN_OPERATIONS
    @eval function Idealift.$name(list::List, arguments...; options...)
        R = common_ring(list)
        found = Idealift.run_over_functions(Idealift.$name, R, list, arguments...; options...)
        found === nothing || return found
        computed = Idealift.run_foreign(Idealift.$name, R, list, arguments...; options...)
        return Idealift.generators(computed, R)
    end
end

end
