"""
A call failed. `status` is one of `:invalid_input`, `:precondition`, `:cancelled`, `:time_limit`,
`:memory_limit`, `:size_limit`, `:too_little_precision`, `:busy` and `:internal`.
With `:too_little_precision`, `needed_precision` is an estimate if one is known, and else `nothing`.
"""
struct IdealiftError <: Exception
    status::Symbol
    message::String
    needed_precision::Union{Nothing,Int64}
end

IdealiftError(status, message) = IdealiftError(status, message, nothing)

Base.showerror(io::IO, e::IdealiftError) = print(io, "IdealiftError (", e.status, "): ", e.message)

has_status(e, status::Symbol)::Bool = e isa IdealiftError && e.status === status

const STATUSES = Dict(getfield(C, name) => Symbol(lowercase(string(name))) for name in C.STATUSES)

"""
    Context(; threads, seed, certify, time_limit, memory_limit, progress)

The settings under which calls run, one call at a time. See [`configure!`](@ref).
"""
mutable struct Context <: Owner
    handle::Handle
    progress::Any
    # What was thrown in the progress callback, to be thrown again once the call has returned.
    thrown::Union{Nothing,Some{Any}}

    function Context(; settings...)
        pointer = C.context_new()
        pointer == C_NULL && throw(OutOfMemoryError())
        context = new(Handle(pointer, C.context_free), nothing, nothing)
        call(C.context_set_progress, context, progress_callback(), pointer_from_objref(context))
        return configure!(context; settings...)
    end
end

Base.show(io::IO, ::Context) = print(io, "Idealift.Context")

"""
    configure!(context; threads, seed, certify, time_limit, memory_limit, progress)

Changes the given settings. `time_limit` is in seconds and `memory_limit` in bytes, for each call;
`Inf` removes either. `progress(stage, done, total)` runs about every 20 ms, and stops the call by
throwing; `nothing` removes it.
"""
function configure!(
    context::Context;
    threads::Union{Missing,Integer} = missing,
    seed::Union{Missing,Integer} = missing,
    certify::Union{Missing,Bool} = missing,
    time_limit::Union{Missing,Real} = missing,
    memory_limit::Union{Missing,Real} = missing,
    progress = missing,
)::Context
    ismissing(threads) || call(C.context_set_threads, context, Int64(threads))
    ismissing(seed) || call(C.context_set_seed, context, seed % Int64)
    ismissing(certify) || call(C.context_set_certify, context, certify)
    ismissing(time_limit) || call(C.context_set_time_limit, context, limit(time_limit, 1000))
    ismissing(memory_limit) || call(C.context_set_memory_limit, context, limit(memory_limit, 1))
    ismissing(progress) || (context.progress = progress)
    return context
end

function limit(value::Real, unit::Int)::Int64
    value > 0 || throw(ArgumentError("a limit must be positive, or Inf for none; it is $value"))
    return float(value) * unit < typemax(Int64) ? ceil(Int64, value * unit) : 0
end

"The seed, with which a run can be repeated."
seed(context::Context)::Int64 = answer(Int64, C.context_get_seed, context)

"Stops the running call, or else the next one. Any thread may call this."
cancel(context::Context)::Nothing = C.context_cancel(context)

"Withdraws a `cancel` that no call has answered."
clear_cancel(context::Context)::Nothing = C.context_clear_cancel(context)

"The context of calls that are given none. Each task has its own."
default_context()::Context = get!(Context, task_local_storage(), :idealift_default_context)

# Conversions and printing are free of the user's limits, and work inside a progress callback.
plain_context()::Context = get!(Context, task_local_storage(), :idealift_plain_context)

# Nothing may be thrown through the library's frames. So Ctrl-C is held back for the whole call,
# and let in only here, where it is caught and turned into a cancellation.
function on_progress(data::Ptr{Cvoid}, stage::Cstring, done::Int64, total::Int64)::Int32
    context = unsafe_pointer_to_objref(data)::Context
    task = current_task()
    sticky, task.sticky = task.sticky, true # If it yields, it must come back on this thread.
    try
        GC.safepoint() # Where calls are not GC-safe, other threads' collections wait for this.
        reenable_sigint() do
            context.progress === nothing || context.progress(unsafe_string(stage), done, total)
        end
        return 0
    catch thrown
        context.thrown = Some{Any}(thrown)
        return 1
    finally
        task.sticky = sticky
    end
end

progress_callback()::Ptr{Cvoid} =
    @cfunction(on_progress, Int32, (Ptr{Cvoid}, Cstring, Int64, Int64))

function check(context::Context, status::Int32)::Nothing
    # When the context is busy, its message and `thrown` belong to the other call.
    status == C.BUSY && throw(IdealiftError(:busy, unsafe_string(C.status_name(status))))
    thrown = context.thrown
    if thrown !== nothing
        context.thrown = nothing
        throw(something(thrown))
    end
    status == C.OK && return nothing
    message = GC.@preserve context unsafe_string(C.context_message(context))
    needed = status == C.TOO_LITTLE_PRECISION ? C.context_needed_precision(context) : -1
    throw(IdealiftError(get(STATUSES, status, :unknown), message, needed < 0 ? nothing : needed))
end

"Runs a function that returns a status, and throws if it fails."
function call(f::F, context::Context, arguments::Vararg{Any,N})::Nothing where {F,N}
    return disable_sigint(() -> check(context, f(context, arguments...)))
end

"Runs a function whose last parameter receives a number."
function answer(::Type{T}, f::F, context::Context, arguments::Vararg{Any,N})::T where {T,F,N}
    output = Ref{T}()
    call(f, context, arguments..., output)
    return output[]
end

"Runs a function whose last `count` parameters receive handles, which `free` frees."
function produce_all(count::Int, free::G, f::F, context::Context, arguments...) where {G,F}
    outputs = ntuple(_ -> Ref(C_NULL), count)
    return disable_sigint() do
        status = f(context, arguments..., outputs...)
        handles = map(output -> Handle(output[], free), outputs)
        check(context, status)
        handles
    end
end

function produce(free::G, f::F, context::Context, arguments...)::Handle where {G,F}
    return only(produce_all(1, free, f, context, arguments...))
end

"Runs one of the `_print` functions."
function printed(f::F, owner::Union{Owner,Handle}, settings...)::String where {F}
    text = produce(C.text_free, f, plain_context(), owner, settings...)
    copied = GC.@preserve text unsafe_string(Ptr{UInt8}(C.text_data(text)), C.text_size(text) - 1)
    close(text)
    return copied
end
