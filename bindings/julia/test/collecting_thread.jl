# One thread collects garbage during the other's endless call, and then cancels it. Had the
# collection waited for the call, that would end by its time limit. Prints the status of each call.
using Idealift
using Idealift: C

include("systems.jl")

function status_beside_collection(basis::Function, context::Context)::Symbol
    basis(katsura(3; characteristic = 32003), context) # Compiling must not count as the call.
    ideal, status, calling = endless(), Ref(:none), Threads.Atomic{Bool}(false)
    Threads.@threads for role in 1:2
        if role == 1
            try
                calling[] = true
                basis(ideal, context)
            catch thrown
                status[] = thrown.status
            end
        else
            while !calling[]
                GC.safepoint()
            end
            Libc.systemsleep(0.3)
            foreach(_ -> GC.gc(false), 1:3)
            cancel(context)
        end
    end
    return status[]
end

basis(ideal::Ideal, context::Context) = groebner_basis(ideal; context = context)

println(status_beside_collection(basis, Context(; time_limit = 30)))
println(status_beside_collection(basis, Context(; time_limit = 30, progress = string)))

# The call as Julia 1.9 and later make it. Without the callback it is sound on every version.
const TYPES = [Ptr{Cvoid}, Ptr{Cvoid}, Cstring, Int32, Ptr{Ptr{Cvoid}}]
const ARGUMENTS = [:context, :ideal, :order, :algorithm, :output]
@eval gc_safe_basis($(ARGUMENTS...)) =
    $(C.gc_safe_ccall(:(C.ADDRESSES[:ideal_groebner_basis][]), Int32, TYPES, ARGUMENTS))

const SILENT = Context(; time_limit = 30)
Idealift.call(C.context_set_progress, SILENT, C_NULL, C_NULL)
safely(ideal::Ideal, context::Context) =
    Idealift.produce_ideal(gc_safe_basis, context, ideal, "grevlex", 0)
println(status_beside_collection(safely, SILENT))
