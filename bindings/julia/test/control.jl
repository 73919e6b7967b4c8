const ENDLESS = endless()
const SMALL = katsura(3; characteristic = 32003)

still_works(context::Context)::Bool = degree(SMALL; context = context) == 4

@testset "limits" begin
    context = Context(; threads = 2, seed = 5, time_limit = 0.05)
    @test seed(context) == 5
    @test failure(() -> groebner_basis(ENDLESS; context = context)) == :time_limit
    configure!(context; time_limit = Inf, memory_limit = 2^20)
    @test failure(() -> groebner_basis(ENDLESS; context = context)) == :memory_limit
    @test still_works(configure!(context; memory_limit = Inf))
    @test_throws ArgumentError Context(; time_limit = 0)
    @test failure(() -> Context(; threads = 0)) == :invalid_input
end

@testset "cancelling and progress" begin
    context = Context()
    cancel(context)
    @test failure(() -> still_works(context)) == :cancelled
    cancel(context)
    clear_cancel(context)
    @test still_works(context)

    nested = Ref{Any}()
    function progress(stage::String, ::Int64, ::Int64)
        GC.gc(false)
        nested[] = (failure(() -> still_works(context)), still_works(default_context()))
        throw(KeyError(stage))
    end
    configure!(context; progress = progress)
    @test_throws KeyError groebner_basis(ENDLESS; context = context)
    @test nested[] == (:busy, true)
    @test still_works(configure!(context; progress = nothing))
end

@testset "Ctrl-C stops a call on $threads threads, and the session goes on" for threads in (1, 2)
    Base.exit_on_sigint(false)
    sent = Ref(false)
    function press(::String, ::Int64, ::Int64)
        # The delay makes the signal arrive while the library runs, not this function.
        sent[] || run(`sh -c "sleep 0.3; kill -INT $(getpid())"`; wait = false)
        sent[] = true
    end
    context = Context(; threads = threads, progress = press, time_limit = 60)
    @test_throws InterruptException groebner_basis(ENDLESS; context = context)
    @test still_works(context)
    Base.exit_on_sigint(true)
end

@testset "each task has its own context" begin
    @test default_context() === default_context() !== fetch(@async default_context())
end

@testset "another thread collects garbage during a call" begin
    script = joinpath(@__DIR__, "collecting_thread.jl")
    flags = `--startup-file=no --project=$(dirname(@__DIR__))`
    command = `$(Base.julia_cmd()) $flags $script`
    @test withenv(() -> readlines(command), "JULIA_NUM_THREADS" => "2") == fill("cancelled", 3)
end
