function round_trip(value)
    io = IOBuffer()
    serialize(io, value)
    return deserialize(seekstart(io))
end

@testset "a problem gives what its operation does" begin
    R, (x, y) = polynomial_ring("x, y")
    I = Ideal([x^2 * (3x - 1)^2, y - x / 7])
    for (operation, arguments) in (
        groebner_basis => (), radical => (), eliminate => (1,), normal_forms => (x^5,),
        saturate => (x,), colon => (x,), radical_of_colon => (x,),
        intersection => (x,), components => (),
    )
        problem = round_trip(Problem(operation, I, arguments...))
        @test is_identical(run(problem), operation(I, arguments...))
    end
    @test is_identical(lift(Problem(solve, I; form = [1, 2])), equations(solve(I; form = [1, 2])))
    @test failure(() -> lift(Problem(solve, Ideal([x])))) == :precondition
    @test is_basis(round_trip(groebner_basis(I)))
    @test_throws ArgumentError round_trip(Context())
end

@testset "traces" begin
    trace = learn(Problem(groebner_basis, katsura(4; characteristic = 32003)))
    next = Problem(groebner_basis, katsura(4; characteristic = 65521))
    @test is_identical(replay(next, trace), run(next))
    @test certainty(replay(next, trace; verify = false)) == Idealift.UNVERIFIED
end

@testset "images" begin
    problem, prime = tall_problem(), previous_prime(2^30)
    lifting, bytes = Lifting(problem), image(problem, prime)
    @test failure(() -> push!(lifting, bytes[1:end-1])) == :invalid_input
    push!(lifting, bytes)
    @test length(lifting) == 1 && has_prime(lifting, prime) && result(lifting) === nothing

    R, (x,) = polynomial_ring("x")
    @test only(lift(Problem(groebner_basis, Ideal([prime * x - 1])))) == x - 1 // prime
end

@testset "workers resume a killed lifting" begin
    problem, folder = tall_problem(), mktempdir()
    script = joinpath(@__DIR__, "killed_lifting.jl")
    flags = `--startup-file=no --compile=min --project=$(dirname(@__DIR__))`
    command = `$(Base.julia_cmd()) $flags $script $folder`
    killed = run(pipeline(command; stderr = stderr); wait = false)
    pool = addprocs(2; exeflags = flags)
    wait(killed)
    saved = readdir(folder)
    @test killed.termsignal == 9 && length(saved) == 3

    damaged = joinpath(folder, saved[1])
    write(damaged, "half")
    computed = Int64[]
    function on_image(prime::Int64)
        push!(computed, prime)
        length(computed) == 4 && remote_do(exit, pool[1])
        while length(computed) == 4 && pool[1] in procs()
            sleep(0.05)
        end
    end
    resumed = @test_logs (:warn, r"left aside") (:warn, r"has exited") match_mode = :any lift(
        problem; folder = folder, on_image = on_image,
    )
    @test is_identical(resumed, run(problem))
    @test isempty(intersect(saved, string.(computed, ".image"))) && read(damaged, String) == "half"
    @test length(readdir(folder)) == 3 + length(computed)

    @test failure(() -> lift(Problem(solve, Ideal(Ring("x, y"), "x")))) == :precondition
    rmprocs(pool[2])
    @test_throws ProcessExitedException lift(problem; workers = pool[2:2])
    rm(damaged)
    @test is_identical(lift(problem; workers = pool, folder = folder), resumed)
end
