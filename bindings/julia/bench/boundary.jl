# What it costs to cross between Julia and the library. `make bench-julia` runs this, on Linux.
using Idealift, Printf

include("../test/systems.jl")

"The least processor time of several runs, in seconds."
function fastest(f::Function, runs::Int)::Float64
    now() = ccall(:clock, Clong, ()) / 1e6
    return minimum(1:runs) do _
        GC.gc()
        start = now()
        f()
        now() - start
    end
end

resident_megabytes()::Float64 = parse(Int, split(read("/proc/self/statm", String))[2]) / 256

function boundary(n::Int, p::Int, runs::Int)::Nothing
    input = collect(katsura(n; characteristic = p))
    ideal = Ideal(input)
    basis = groebner_basis(ideal)
    computing = fastest(() -> groebner_basis(ideal), runs)
    crossing = fastest(() -> (Ideal(input), collect(basis)), 5)
    @printf(
        "katsura %d, characteristic %d: %d terms, computing %.0f ms, crossing %.1f ms, %.1f%%\n",
        n, p, sum(length, basis), 1e3computing, 1e3crossing, 100crossing / computing,
    )
end

function small_calls()::Nothing
    _, (x, y) = polynomial_ring("x, y"; characteristic = 32003)
    input = [x^2 + y^2 - 1, x * y - 2]
    batch() = foreach(_ -> collect(groebner_basis(Ideal(input))), 1:10_000)
    resident = [(batch(); round(Int, resident_megabytes())) for _ in 1:10]
    println("MB resident after each 10,000 small calls: ", join(resident, " "))
    @printf("a small call, in and out: %.0f µs\n", 100 * fastest(batch, 3))
end

function sums_beside_big_integers()::Nothing
    _, (x, y) = polynomial_ring("x, y")
    microseconds() = 100 * fastest(() -> foreach(_ -> x + y, 1:10_000), 3)
    alone = microseconds()
    held = [big(n) for n in 1:100_000]
    beside = GC.@preserve held microseconds()
    @printf("x + y over Q: %.0f µs, and %.0f µs beside %d BigInts\n", alone, beside, length(held))
end

small_calls()
sums_beside_big_integers()
boundary(11, 1073741827, 5)
boundary(11, 0, 1)
