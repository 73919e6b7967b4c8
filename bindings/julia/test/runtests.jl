using Distributed, Random, Serialization, Test
using Idealift

include("systems.jl")

"The status with which `f` fails."
function failure(f::Function)
    try
        f()
    catch thrown
        return thrown isa IdealiftError ? thrown.status : thrown
    end
    return :none
end

# Arguments choose among these. The last one checks what the others have called, so it needs them.
const FILES = [
    "polynomials", "fields", "operations", "equations", "padic", "control", "lifting", "extensions",
    "header",
]

@testset "Idealift" begin
    for file in (isempty(ARGS) ? FILES : ARGS)
        @testset "$file" begin
            include("$file.jl")
        end
    end
end
