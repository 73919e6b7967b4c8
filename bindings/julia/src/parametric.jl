"An ideal over the rational functions in some of its variables; see [`with_parameters`](@ref)."
struct ParametricIdeal <: Owner
    handle::Handle
    ideal::Ideal
end

"""
    with_parameters(ideal, parameters)

The ideal over the rational functions in `parameters`, which are variables, names or positions. Its
`groebner_basis`, `eliminate`, `saturate` and `colon` give an [`Idealift.Fiber`](@ref) in any
dimension. It also has `normal_forms`, `leading_ideal`, `hilbert_series`, `dimension`, `degree` and
`exceptional_polynomial`. Each `order` is on the other variables. The algorithms are `:evaluation`
and `:f4`, and for a basis in dimension 0 `:hensel`.
"""
function with_parameters(ideal::Ideal, parameters::AbstractVector)::ParametricIdeal
    indices = Int64[variable_index(ring(ideal), z) - 1 for z in parameters]
    given = (plain_context(), ideal, length(indices), indices)
    return ParametricIdeal(produce(C.parametric_free, C.ideal_with_parameters, given...), ideal)
end

ring(over::ParametricIdeal)::Ring = ring(over.ideal)

function produce_fiber(
    f::F, over::ParametricIdeal, arguments...; context::Context = default_context(), options...,
)::Fiber where {F}
    handle = produce(C.fiber_free, f, context, over, arguments..., route(; options...)...)
    return Fiber(weigh!(handle, UNKNOWN_SIZE), ring(over))
end

groebner_basis(over::ParametricIdeal; options...)::Fiber =
    produce_fiber(C.parametric_groebner_basis, over; options...)
eliminate(over::ParametricIdeal, count::Integer; options...)::Fiber =
    produce_fiber(C.parametric_eliminate, over, count; options...)
saturate(over::ParametricIdeal, by::Polynomials; options...)::Fiber =
    produce_fiber(C.parametric_saturate, over, as_ideal(over.ideal, by); options...)
colon(over::ParametricIdeal, by::Polynomials; options...)::Fiber =
    produce_fiber(C.parametric_colon, over, as_ideal(over.ideal, by); options...)

"The normal forms over the rational functions, as two lists `numerators` and `denominators`."
function normal_forms(
    over::ParametricIdeal, list::Polynomials; context::Context = default_context(), options...,
)
    given = (over, as_ideal(over.ideal, list), route(; options...)...)
    above, below = produce_all(2, C.ideal_free, C.parametric_normal_forms, context, given...)
    return (numerators = Ideal(above), denominators = Ideal(below))
end

function leading_ideal(
    over::ParametricIdeal; order::Order = nothing, context::Context = default_context(),
)::Ideal
    return produce_ideal(C.parametric_leading_ideal, context, over, order_text(order))
end

function hilbert_series(over::ParametricIdeal; context::Context = default_context())::HilbertSeries
    return HilbertSeries(produce(C.hilbert_free, C.parametric_hilbert_series, context, over))
end

dimension(over::ParametricIdeal; options...)::Int = dimension(hilbert_series(over; options...))
degree(over::ParametricIdeal; options...)::BigInt = degree(hilbert_series(over; options...))

"""
    exceptional_polynomial(with_parameters(ideal, parameters); order)

A nonzero polynomial in the parameters. Wherever it does not vanish, the basis specializes to the
basis of the specialized generators.
"""
function exceptional_polynomial(
    over::ParametricIdeal; order::Order = nothing, context::Context = default_context(),
)::Polynomial
    f = C.parametric_exceptional_polynomial
    return only(generators(produce_ideal(f, context, over, order_text(order))))
end

Base.show(io::IO, over::ParametricIdeal) = print(io, over.ideal, " with parameters")
