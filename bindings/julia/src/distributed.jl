# A lifting over Q whose primes are spread over the processes of Distributed.

"""
    lift(problem; workers = Distributed.workers(), folder, worker_threads = 1, on_image)

The result of a [`Problem`](@ref) over Q, from images that the workers compute. Each is saved in
`folder` as it arrives, and a later call starts from those it finds there. `on_image(prime)` runs
after each new one. If a worker dies, the others go on.
"""
function lift(
    problem::Problem; workers::AbstractVector{<:Integer} = Distributed.workers(),
    folder::Union{Nothing,AbstractString} = nothing, worker_threads::Integer = 1,
    on_image = prime -> nothing, context::Context = default_context(),
)::Ideal
    isempty(workers) && throw(ArgumentError("the list of workers is empty"))
    lifting = Lifting(problem)
    folder === nothing || load_images!(lifting, folder)
    found = result(lifting; context = context)
    found === nothing || return found

    primes = unused_primes(lifting, folder)
    arrivals = Channel{Any}(length(workers))
    for worker in workers
        @async feed(arrivals, worker, problem, worker_threads, primes)
    end
    try
        alive = length(workers)
        while found === nothing
            arrival = take!(arrivals)
            if arrival isa Distributed.ProcessExitedException && (alive -= 1) > 0
                @warn "A worker has exited; $alive will go on."
                continue
            end
            arrival isa Pair || throw(arrival)
            prime, bytes = arrival
            folder === nothing || save_image(folder, prime, bytes)
            push!(lifting, bytes)
            on_image(prime)
            found = result(lifting; context = context)
        end
        return found
    finally
        close(arrivals)
    end
end

image_path(folder::AbstractString, prime::Integer)::String = joinpath(folder, "$prime.image")

"A function that gives a new prime at each call. A file is never overwritten, even a refused one."
function unused_primes(lifting::Lifting, folder::Union{Nothing,AbstractString})::Function
    prime = Ref(1 << 30)
    is_used(p) = has_prime(lifting, p) || (folder !== nothing && ispath(image_path(folder, p)))
    return function ()
        prime[] = previous_prime(prime[])
        while is_used(prime[])
            prime[] = previous_prime(prime[])
        end
        return prime[]
    end
end

function load_images!(lifting::Lifting, folder::AbstractString)::Nothing
    mkpath(folder)
    for path in filter(endswith(".image"), readdir(folder; join = true))
        try
            push!(lifting, read(path))
        catch cause
            has_status(cause, :invalid_input) || rethrow()
            @warn "$path is left aside: $(cause.message)"
        end
    end
    return nothing
end

# The file gets its name only once it is whole, so a kill leaves no half image.
function save_image(folder::AbstractString, prime::Integer, bytes::Vector{UInt8})::Nothing
    path = image_path(folder, prime)
    partial = "$path.$(getpid()).partial"
    write(partial, bytes)
    mv(partial, path; force = true)
    return nothing
end

"Keeps one worker busy until `arrivals` is closed, and puts there what it gives or throws."
function feed(arrivals::Channel, worker::Integer, problem::Problem, threads::Integer, primes)
    try
        Distributed.remotecall_wait(Base.require, worker, Base.PkgId(@__MODULE__))
        state = Distributed.remotecall_wait(prepare_worker, worker, problem, threads)
        while isopen(arrivals)
            prime = primes()
            bytes = Distributed.remotecall_fetch(worker_image, worker, state, prime)
            bytes === nothing ? yield() : put!(arrivals, prime => bytes)
        end
    catch cause
        worker in Distributed.procs() || (cause = Distributed.ProcessExitedException(worker))
        isopen(arrivals) && put!(arrivals, innermost(cause))
    end
end

innermost(cause) = cause isa Distributed.RemoteException ? innermost(cause.captured.ex) : cause

function prepare_worker(problem::Problem, threads::Integer)::Tuple{Problem,Trace,Context}
    context = Context(; threads = threads)
    return problem, learn(problem; context = context), context
end

# Learning succeeded at a random prime, so a precondition fails at finitely many: they are skipped.
function worker_image(state::Distributed.Future, prime::Int64)::Union{Nothing,Vector{UInt8}}
    problem, trace, context = fetch(state)
    try
        return image(problem, prime; trace = trace, context = context)
    catch cause
        has_status(cause, :precondition) || rethrow()
        return nothing
    end
end
