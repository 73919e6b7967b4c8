"A pointer that the library gave, freed by `close` or else by the garbage collector."
mutable struct Handle
    # Atomic, so that two threads that close the handle free it once.
    address::Threads.Atomic{UInt}
    free::Function
    # The collector cannot see the library's memory, and would let it pile up. This array is about
    # as large, and is never written to.
    ballast::Union{Nothing,Vector{UInt8}}

    Handle(pointer::Ptr{Cvoid}, free::Function) =
        finalizer(close, new(Threads.Atomic{UInt}(UInt(pointer)), free, nothing))
end

# Not by `finalize`, which scans every finalizer of the process, and each BigInt has one.
function Base.close(handle::Handle)::Nothing
    address = Threads.atomic_xchg!(handle.address, UInt(0))
    handle.ballast = nothing
    address == 0 || handle.free(Ptr{Cvoid}(address))
    return nothing
end

Base.isopen(handle::Handle)::Bool = handle.address[] != 0

"A value whose field `handle` owns memory in the library. `close` frees that at once."
abstract type Owner end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = Ptr{Cvoid}(handle.address[])
Base.unsafe_convert(::Type{Ptr{Cvoid}}, owner::Owner) = Ptr{Cvoid}(owner.handle.address[])
Base.close(owner::Owner) = close(owner.handle)
Base.broadcastable(owner::Owner) = Ref(owner)

# A copied pointer would outlive its memory.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle
Base.deepcopy_internal(owner::Owner, ::IdDict) = owner

"Tells the garbage collector that the handle holds about this many bytes."
function weigh!(handle::Handle, bytes::Int)::Handle
    handle.ballast = Vector{UInt8}(undef, bytes)
    return handle
end

"The weight of a handle that may be large, and has no getter for its size."
const UNKNOWN_SIZE = 1 << 20

"The value of one of the header's getters."
function ask(getter::F, owner::Union{Owner,Handle})::Int where {F}
    value = getter(owner)
    value == C.NO_HANDLE && throw(ArgumentError("this $(nameof(typeof(owner))) is closed"))
    return value
end

counted(count::Integer, noun::String)::String = "$count $noun$(count == 1 ? "" : "s")"
