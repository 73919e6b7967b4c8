# Integers and fractions of any size, as the header's signed sizes and 64-bit limbs.

const Scalar = Union{Integer,Rational}

Base.GMP.Limb === UInt64 || error("Idealift.jl needs a 64-bit Julia")

"A list of fractions in the layout of `idealift_ideal_import_big_terms`."
struct Fractions
    numerator_sizes::Vector{Int64}
    denominator_sizes::Vector{Int64}
    limbs::Vector{UInt64}
end

"Room for `count` fractions."
function Fractions(count::Int, limb_count::Int)
    sizes() = Vector{Int64}(undef, count)
    return Fractions(sizes(), sizes(), Vector{UInt64}(undef, limb_count))
end

"The four arguments that the header's functions take for a list of fractions."
arguments(f::Fractions) = (f.numerator_sizes, f.denominator_sizes, length(f.limbs), f.limbs)

"Appends the magnitude, and returns the signed size."
function push_limbs!(limbs::Vector{UInt64}, n::BigInt)::Int64
    size, start = abs(Int(n.size)), length(limbs) + 1
    resize!(limbs, length(limbs) + size)
    GC.@preserve n limbs unsafe_copyto!(pointer(limbs, start), n.d, size)
    return n.size
end

function Base.push!(fractions::Fractions, c::Scalar)
    above, below = convert(BigInt, numerator(c)), convert(BigInt, denominator(c))
    iszero(below) && throw(DivideError())
    push!(fractions.numerator_sizes, push_limbs!(fractions.limbs, above))
    push!(fractions.denominator_sizes, isone(below) ? 0 : push_limbs!(fractions.limbs, below))
    return fractions
end

"Reads one number after another from limbs with no leading zero."
mutable struct LimbReader
    limbs::Vector{UInt64}
    position::Int
end

LimbReader(limbs::Vector{UInt64}) = LimbReader(limbs, 0)

function take_limbs!(reader::LimbReader, count::Int)
    reader.position += count
    return view(reader.limbs, reader.position-count+1:reader.position)
end

function take_integer!(reader::LimbReader, size::Int)::BigInt
    limbs = take_limbs!(reader, abs(size))
    n = BigInt(; nbits = 64 * length(limbs))
    GC.@preserve n limbs unsafe_copyto!(n.d, pointer(limbs), length(limbs))
    n.size = size
    return n
end

function rationals(fractions::Fractions)::Vector{Rational{BigInt}}
    reader = LimbReader(fractions.limbs)
    return map(fractions.numerator_sizes, fractions.denominator_sizes) do above, below
        # They are in lowest terms: `//` would spend most of the time on a gcd.
        top = take_integer!(reader, above)
        Base.unsafe_rational(top, below == 0 ? big(1) : take_integer!(reader, below))
    end
end

"The elements of a field of this degree, in the type that `coefficient_type` gives."
elements(::Type{Rational{BigInt}}, fractions::Fractions, degree::Int) = rationals(fractions)
elements(::Type{BigInt}, fractions::Fractions, degree::Int) = numerator.(rationals(fractions))

function elements(::Type{Vector{T}}, fractions::Fractions, degree::Int) where {T}
    numbers = elements(T, fractions, degree)
    return Vector{T}[numbers[first:first+degree-1] for first in 1:degree:length(numbers)]
end
