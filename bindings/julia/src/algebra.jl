# Cofactors, the arithmetic of ideals, and components.

"""
    cofactors(ideal, list)

For each `f` of the list in turn, a cofactor for each generator of `ideal` as given, and then the
normal form. So with `g = generators(ideal)`, the columns of
`reshape(generators(result), length(g) + 1, :)` combine `[g; 1]` to the list. Over Q this is proved.
"""
function cofactors(ideal::Ideal, list::Polynomials; context::Context = default_context())::Ideal
    return produce_ideal(C.ideal_cofactors, context, ideal, as_ideal(ideal, list))
end

"As [`cofactors`](@ref) for the elements of the basis, each of which follows its cofactors."
function basis_cofactors(
    ideal::Ideal; order::Order = nothing, context::Context = default_context(),
)::Ideal
    return produce_ideal(C.ideal_basis_cofactors, context, ideal, order_text(order))
end

function ask(f::F, context::Context, arguments...)::Bool where {F}
    answer = Vector{Int32}(undef, 1)
    call(f, context, arguments..., answer)
    return only(answer)
end

"Whether the generators are a Gröbner basis under their order, whatever was assumed of them."
check_basis(ideal::Ideal; context::Context = default_context())::Bool =
    ask(C.ideal_check_basis, context, ideal)

"Whether two lists generate the same ideal. `==` calls this."
same_ideal(ideal::Ideal, other::Polynomials; context::Context = default_context())::Bool =
    ask(C.ideal_equals, context, ideal, as_ideal(ideal, other))

"The generators of one ideal and then those of the other, as `+` gives them."
ideal_sum(ideal::Ideal, other::Polynomials; context::Context = default_context())::Ideal =
    produce_ideal(C.ideal_sum, context, ideal, as_ideal(ideal, other))

"Each generator of one ideal times each of the other, as `*` gives them."
ideal_product(ideal::Ideal, other::Polynomials; context::Context = default_context())::Ideal =
    produce_ideal(C.ideal_product, context, ideal, as_ideal(ideal, other))

"The basis of the intersection, as `∩` gives it."
function intersection(
    ideal::Ideal, other::Polynomials; order::Order = nothing, context::Context = default_context(),
)::Ideal
    operand = as_ideal(ideal, other)
    return produce_ideal(C.ideal_intersect, context, ideal, operand, order_text(order))
end

Base.:+(a::Ideal, b::Ideal) = ideal_sum(a, b)
Base.:*(a::Ideal, b::Ideal) = ideal_product(a, b)
Base.intersect(a::Ideal, others::Ideal...) = foldl(intersection, others; init = a)

"As [`eliminate`](@ref), for any variables, names or positions. The others keep their sequence."
function eliminate_variables(
    ideal::Ideal, variables::AbstractVector; context::Context = default_context(), options...,
)::Ideal
    places = Int64[variable_index(ring(ideal), variable) - 1 for variable in variables]
    given = (ideal, length(places), places, route(; options...)...)
    return Ideal(produce(C.ideal_free, C.ideal_eliminate_variables, context, given...), nothing)
end

"For each polynomial of the list, whether some power of it lies in `ideal`."
function radical_memberships(
    ideal::Ideal, list::Polynomials; context::Context = default_context(),
)::Vector{Bool}
    return ask_of_each(C.ideal_radical_contains, context, ideal, as_ideal(ideal, list))
end

function component_arguments(; dimension::Union{Nothing,Integer} = nothing, order::Order = nothing)
    something(dimension, 0) >= 0 || throw(ArgumentError("the dimension is $dimension"))
    return (something(dimension, -1), order_text(order))
end

"""
    components(ideal; dimension, order)

The basis of the radical ideal of the irreducible components of a dimension, by default the largest.
It is 1 if there is none, and it is not split into primes.
"""
function components(ideal::Ideal; context::Context = default_context(), options...)::Ideal
    return produce_ideal(C.ideal_components, context, ideal, component_arguments(; options...)...)
end
