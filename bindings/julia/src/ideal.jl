"""
    Ideal(polynomials)
    Ideal(ring, polynomials)
    Ideal(ring, "x^2 - y, (x + y)^3/2")
    Ideal(ring, lengths, exponents, coefficients)
    parse(Ideal, contents_of_a_file; order)

An immutable list of polynomials, and the ideal that they generate. Indexing and iteration give the
polynomials; `in`, `issubset` and `==` speak of the ideal.

In the flat form, polynomial `i` has the next `lengths[i]` terms, and each term has a column of
`exponents`. Terms may come in any order, repeat and be zero.
"""
struct Ideal <: Owner
    handle::Handle
    # If it was converted from another package, or computed from such an ideal, the names there.
    host_names::Union{Nothing,Vector{String}}

    function Ideal(handle::Handle, host_names::Union{Nothing,Vector{String}} = nothing)
        term_size = 16 + 4 * ask(C.ideal_variable_count, handle)
        return new(weigh!(handle, 512 + term_size * ask(C.ideal_term_count, handle)), host_names)
    end

    global with_host_names(ideal::Ideal, names::Union{Nothing,Vector{String}}) =
        new(ideal.handle, names)
end

"The names that another package gives to the variables of a value; `nothing` if it is not from one."
host_names(value) = nothing
host_names(ideal::Ideal) = ideal.host_names

function produce_ideal(f::F, context::Context, arguments...)::Ideal where {F}
    return Ideal(produce(C.ideal_free, f, context, arguments...), host_names(first(arguments)))
end

function Ideal(ring::Ring, text::AbstractString; context::Context = default_context())
    bytes = String(text)
    return produce_ideal(C.ideal_parse, context, ring, sizeof(bytes), bytes)
end

function Base.parse(
    ::Type{Ideal}, text::AbstractString;
    order::Order = nothing, context::Context = default_context(),
)
    bytes = String(text)
    return produce_ideal(C.ideal_parse_with_ring, context, sizeof(bytes), bytes, order_text(order))
end

"The arguments that say which terms there are. The library trusts the size of `exponents`."
function shape(ring::Ring, lengths::AbstractVector, exponents::AbstractMatrix, count::Int)
    expected = (variable_count(ring), count)
    size(exponents) == expected ||
        throw(DimensionMismatch("the exponents have size $(size(exponents)), not $expected"))
    flat = convert(Matrix{Int32}, exponents)
    return (length(lengths), convert(Vector{Int64}, lengths), count, flat)
end

function Ideal(
    ring::Ring, lengths::AbstractVector, exponents::AbstractMatrix, coefficients::AbstractVector,
)
    head = (plain_context(), ring, shape(ring, lengths, exponents, length(coefficients))...)
    coefficients isa Vector{Int64} &&
        return produce_ideal(C.ideal_import_terms, head..., coefficients)
    fractions, degree = Fractions(0, 0), field_degree(ring)
    has_vectors = any(c -> c isa AbstractVector, coefficients)
    for c in coefficients
        if c isa AbstractVector && length(c) != degree
            throw(ArgumentError("the coefficient $c must have $degree coordinates"))
        end
        for number in (c isa AbstractVector ? c : has_vectors ? [c; zeros(Int, degree - 1)] : (c,))
            number isa Scalar ||
                throw(ArgumentError("the coefficient $number is not an Integer or a Rational"))
            push!(fractions, number)
        end
    end
    import_terms = has_vectors ? C.ideal_import_vector_terms : C.ideal_import_big_terms
    return produce_ideal(import_terms, head..., arguments(fractions)...)
end

"""
    lengths, exponents, coefficients = Idealift.flat_terms(ideal)

The flat form of [`Ideal`](@ref), with terms in decreasing order.
"""
function flat_terms(ideal::Ideal, parent::Ring = ring(ideal))
    count, T = ask(C.ideal_term_count, ideal), coefficient_type(parent)
    lengths = Vector{Int64}(undef, length(ideal))
    exponents = Matrix{Int32}(undef, ask(C.ideal_variable_count, ideal), count)
    head = (plain_context(), ideal, length(lengths), lengths, count, exponents)
    if T !== Int64
        degree = T <: Vector ? field_degree(ring(ideal)) : 1
        fractions = Fractions(count * degree, ask(C.ideal_limb_count, ideal))
        export_terms = T <: Vector ? C.ideal_export_vector_terms : C.ideal_export_big_terms
        call(export_terms, head..., arguments(fractions)...)
        return lengths, exponents, elements(T, fractions, degree)
    end
    residues = Vector{Int64}(undef, count)
    call(C.ideal_export_terms, head..., residues)
    return lengths, exponents, residues
end

"The consecutive ranges of these lengths."
ranges(lengths::Vector{Int64}) = map((n, stop) -> stop-n+1:stop, lengths, cumsum(lengths))

"The ring of an ideal or a polynomial."
ring(ideal::Ideal)::Ring = Ring(produce(C.ring_free, C.ideal_get_ring, plain_context(), ideal))

"Whether the polynomials were computed or declared as a Gröbner basis under the ring's order."
is_basis(ideal::Ideal)::Bool = ask(C.ideal_is_basis, ideal)

"How sure a result is: `Idealift.PROVED`, `Idealift.PROBABLE` or `Idealift.UNVERIFIED`."
certainty(ideal::Ideal)::Certainty = Certainty(ask(C.ideal_certainty, ideal))

"Whether both list the same polynomials in the same ring."
is_identical(a::Ideal, b::Ideal)::Bool = ask(a -> C.ideal_is_identical(a, b), a)

"The same polynomials under another order. No basis is computed."
function reorder(ideal::Ideal, order::Order)::Ideal
    return produce_ideal(C.ideal_reorder, plain_context(), ideal, order_text(order))
end

"The same polynomials, declared to be a Gröbner basis. If that is false, so are later results."
assume_basis(ideal::Ideal)::Ideal = produce_ideal(C.ideal_assume_basis, plain_context(), ideal)

Base.length(ideal::Ideal) = ask(C.ideal_polynomial_count, ideal)
Base.firstindex(::Ideal) = 1
Base.lastindex(ideal::Ideal) = length(ideal)
Base.getindex(ideal::Ideal, i::Integer) = only(generators(ideal[i:i]))

function Base.getindex(ideal::Ideal, range::AbstractUnitRange{<:Integer})
    checkindex(Bool, 1:length(ideal), range) || throw(BoundsError(ideal, range))
    start, stop = isempty(range) ? (0, 0) : (first(range) - 1, last(range))
    return produce_ideal(C.ideal_slice, plain_context(), ideal, start, stop)
end

function Base.iterate(ideal::Ideal, (polynomials, i) = (generators(ideal), 1))
    return i > length(polynomials) ? nothing : (polynomials[i], (polynomials, i + 1))
end

Base.write(io::IO, ideal::Ideal) = write(io, printed(C.ideal_print_with_ring, ideal))

lines(text::String) = rstrip.(split(chomp(text), '\n'), ',')

Base.show(io::IO, ideal::Ideal) =
    print(io, "Ideal(", join(lines(printed(C.ideal_print, ideal)), ", "), ")")

function Base.show(io::IO, ::MIME"text/plain", ideal::Ideal)
    kind = is_basis(ideal) ? "Gröbner basis" : "Ideal"
    print(io, kind, " of ", counted(length(ideal), "polynomial"), " in ", ring(ideal))
    show_lines(io, length(ideal), i -> chomp(printed(C.ideal_print, ideal[i:i])))
end

"Prints `line(1)` to `line(count)`; in the REPL, only what fits on the screen."
function show_lines(io::IO, count::Int, line::Function)::Nothing
    rows, columns = get(io, :limit, false) ? max.(displaysize(io) .- (5, 3), 1) : (count, nothing)
    for i in 1:min(count, rows)
        text = line(i)
        fits = columns === nothing || length(text) <= columns
        print(io, "\n  ", fits ? text : first(text, columns) * "…")
    end
    count > rows && print(io, "\n  ⋮")
    return nothing
end
