"The constants and functions of idealift.h, without their prefix."
module C

import Libdl

"The address of each function, looked up at its first call."
const ADDRESSES = Dict{Symbol,Base.RefValue{Ptr{Cvoid}}}()

function look_up(name::Symbol)::Ptr{Cvoid}
    path = get(ENV, "IDEALIFT_LIBRARY", Sys.islinux() ? "libidealift.so.1" : "libidealift")
    library = try
        Libdl.dlopen(path)
    catch cause
        cause isa ErrorException || rethrow()
        error("$(cause.msg)\nSet IDEALIFT_LIBRARY to the path of libidealift.so.")
    end
    address = Libdl.dlsym_e(library, Symbol(:idealift_, name))
    address == C_NULL && error("$path has no idealift_$name: it is older than Idealift.jl")
    return address
end

"""
Whether other threads may collect garbage while the library runs. The progress callback must then
leave that state before it runs any Julia code, which `@cfunction` does from Julia 1.9 on.
"""
const GC_SAFE = VERSION >= v"1.9"

"The code of a `ccall` during which other threads may collect garbage."
function gc_safe_ccall(address, result, types::Vector, arguments::Vector{Symbol})::Expr
    # Conversions may allocate or throw, so they come before the change of state.
    roots, values = Symbol.(arguments, :_root), Symbol.(arguments, :_value)
    return quote
        $(map((root, T, a) -> :($root = Base.cconvert($T, $a)), roots, types, arguments)...)
        GC.@preserve $(roots...) begin
            $(map((v, T, root) -> :($v = Base.unsafe_convert($T, $root)), values, types, roots)...)
            target = $address::Ptr{Cvoid}
            state = ccall(:jl_gc_safe_enter, Int8, ())
            returned = ccall(target, $result, ($(types...),), $(values...))
            ccall(:jl_gc_safe_leave, Cvoid, (Int8,), state)
        end
        returned
    end
end

macro declare(signature::Expr)
    head, result = signature.args
    name, types = head.args[1], head.args[2:end]
    arguments = [Symbol(:argument, i) for i in eachindex(types)]
    address = Symbol(name, :_address)
    call = GC_SAFE ? gc_safe_ccall(:($address[]), result, types, arguments) :
        :(ccall($address[], $result, ($(types...),), $(arguments...)))
    return esc(quote
        const $address = ADDRESSES[$(QuoteNode(name))] = Ref(C_NULL)
        function $name($(arguments...))
            $address[] == C_NULL && ($address[] = look_up($(QuoteNode(name))))
            return $call
        end
    end)
end

include("declarations.jl")

end

"The release of the loaded library."
library_version()::VersionNumber = VersionNumber(unsafe_string(C.version()))

"The header's constants with this prefix, as in `:block_fglm => 6`."
function constants(prefix::String)::Dict{Symbol,Int32}
    found = filter(name -> startswith(name, prefix), string.(names(C; all = true)))
    short(name) = Symbol(lowercase(name[length(prefix)+1:end]))
    return Dict(short(name) => getfield(C, Symbol(name)) for name in found)
end

const ALGORITHMS = constants("ALGORITHM_")

function algorithm_code(name::Symbol)::Int32
    haskey(ALGORITHMS, name) && return ALGORITHMS[name]
    known = join(repr.(sort!(collect(keys(ALGORITHMS)))), ", ")
    throw(ArgumentError("no algorithm is named $(repr(name)); there are $known"))
end

"How sure a result is: `UNVERIFIED < PROBABLE < PROVED`."
@enum Certainty UNVERIFIED = C.UNVERIFIED PROBABLE = C.PROBABLE PROVED = C.PROVED

"An order as the header spells it: `:lex`, `\"block:2,3\"`, or `nothing` for the default."
const Order = Union{Nothing,Symbol,AbstractString}

order_text(order::Order)::String = order === nothing ? "" : String(order)
