"""
Distinct solutions over the reals or the complex numbers, the real ones first. Each item is a vector
of `BigFloat` or of `Complex{BigFloat}`; [`bounds`](@ref) gives the exact boxes.
"""
struct Roots{T} <: Owner
    handle::Handle
    bits::Int
    # By bound, variable and solution.
    bounds::Array{Rational{BigInt},3}
end

function Roots{T}(f::F, source::Owner, bits::Integer, context::Context) where {T,F}
    handle = produce(C.roots_free, f, context, source, bits)
    size = (4, ask(C.roots_variable_count, handle), ask(C.roots_count, handle))
    fractions = Fractions(prod(size), ask(C.roots_limb_count, handle))
    call(C.roots_export_bounds, plain_context(), handle, prod(size), arguments(fractions)...)
    return Roots{T}(weigh!(handle, UNKNOWN_SIZE), bits, reshape(rationals(fractions), size))
end

"""
    real_roots(ideal; bits = precision(BigFloat))

The real solutions of an ideal or a parametrization over Q, to a relative accuracy of `bits` in each
coordinate. There must be finitely many complex ones.
"""
function real_roots(
    source::Union{Ideal,Parametrization};
    bits::Integer = precision(BigFloat), context::Context = default_context(),
)::Roots{BigFloat}
    f = source isa Ideal ? C.ideal_real_roots : C.parametrization_real_roots
    return Roots{BigFloat}(f, source, bits, context)
end

"All complex solutions, as by [`real_roots`](@ref)."
function complex_roots(
    source::Union{Ideal,Parametrization};
    bits::Integer = precision(BigFloat), context::Context = default_context(),
)::Roots{Complex{BigFloat}}
    f = source isa Ideal ? C.ideal_complex_roots : C.parametrization_complex_roots
    return Roots{Complex{BigFloat}}(f, source, bits, context)
end

"The same solutions in the same sequence, to another accuracy. Nothing is solved again."
refine(roots::Roots{T}, bits::Integer; context::Context = default_context()) where {T} =
    Roots{T}(C.roots_refine, roots, bits, context)

"""
    bounds(roots, i)

For each coordinate of solution `i`, its lower and upper corner: `Rational`s, which are `Complex` for
`complex_roots`. The boxes of different solutions are disjoint.
"""
bounds(roots::Roots{BigFloat}, i::Integer) = [(b[1], b[2]) for b in eachcol(roots.bounds[:, :, i])]
bounds(roots::Roots, i::Integer) =
    [(complex(b[1], b[3]), complex(b[2], b[4])) for b in eachcol(roots.bounds[:, :, i])]

rounded(x::Rational{BigInt}, bits::Int)::BigFloat = BigFloat(x; precision = max(bits, 2))
rounded(z::Complex, bits::Int) = complex(rounded(real(z), bits), rounded(imag(z), bits))

Base.getindex(roots::Roots{T}, i::Integer) where {T} =
    T[rounded((lower + upper) // 2, roots.bits) for (lower, upper) in bounds(roots, i)]
Base.length(roots::Roots)::Int = size(roots.bounds, 3)
Base.lastindex(roots::Roots)::Int = length(roots)
Base.eltype(::Type{Roots{T}}) where {T} = Vector{T}
Base.iterate(roots::Roots, i::Int = 1) = i > length(roots) ? nothing : (roots[i], i + 1)

"How many of the solutions are real. The others are known not to be."
real_count(roots::Roots)::Int = ask(C.roots_real_count, roots)
certainty(roots::Roots)::Certainty = Certainty(ask(C.roots_certainty, roots))

"The real and the imaginary parts as `ComplexF64`, with a column for each solution."
function Base.Matrix{ComplexF64}(roots::Roots)
    re, im = (Matrix{Float64}(undef, size(roots.bounds)[2:3]) for _ in 1:2)
    call(C.roots_export_doubles, plain_context(), roots, length(re), re, im)
    return complex.(re, im)
end

Base.show(io::IO, roots::Roots) = print(io, "Roots: ", counted(length(roots), "solution"))

function Base.show(io::IO, ::MIME"text/plain", roots::Roots)
    show(io, roots)
    solutions = split(printed(C.roots_print, roots, 15), '\n')
    show_lines(io, length(roots), i -> solutions[i])
end
