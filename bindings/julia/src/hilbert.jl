"The Hilbert series N(t) / (1 - t)^n of an ideal's grevlex leading ideal."
struct HilbertSeries <: Owner
    handle::Handle
end

"The [`Idealift.HilbertSeries`](@ref), with the `dimension` and the `degree`."
function hilbert_series(ideal::Ideal; context::Context = default_context())::HilbertSeries
    return HilbertSeries(produce(C.hilbert_free, C.ideal_hilbert_series, context, ideal))
end

certainty(series::HilbertSeries)::Certainty = Certainty(ask(C.hilbert_certainty, series))

"The Krull dimension; -1 for the unit ideal."
dimension(series::HilbertSeries)::Int = ask(C.hilbert_dimension, series)
dimension(ideal::Ideal; options...)::Int = dimension(hilbert_series(ideal; options...))

"The degree: in dimension 0, the number of solutions with multiplicity."
function degree(series::HilbertSeries)::BigInt
    limbs = Vector{UInt64}(undef, ask(C.hilbert_degree_limb_count, series))
    call(C.hilbert_export_big_degree, plain_context(), series, length(limbs), limbs)
    return take_integer!(LimbReader(limbs), length(limbs))
end

degree(ideal::Ideal; options...)::BigInt = degree(hilbert_series(ideal; options...))

"The terms of N(t) as `exponent => coefficient`, by increasing exponent."
function numerator_terms(series::HilbertSeries)::Vector{Pair{Int,BigInt}}
    count = ask(C.hilbert_term_count, series)
    exponents, sizes = Vector{Int64}(undef, count), Vector{Int64}(undef, count)
    limbs = Vector{UInt64}(undef, ask(C.hilbert_limb_count, series))
    arrays = (count, exponents, sizes, length(limbs), limbs)
    call(C.hilbert_export_big_terms, plain_context(), series, arrays...)
    reader = LimbReader(limbs)
    return [exponent => take_integer!(reader, size) for (exponent, size) in zip(exponents, sizes)]
end

Base.show(io::IO, series::HilbertSeries) =
    print(io, "Hilbert series of dimension ", dimension(series), " and degree ", degree(series))
