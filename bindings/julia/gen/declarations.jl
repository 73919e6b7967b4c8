# Translates include/idealift.h into src/declarations.jl. `make julia-declarations` runs this.

const SCALARS = Dict(
    "void" => "Cvoid", "char" => "UInt8", "uint8_t" => "UInt8", "int32_t" => "Int32",
    "int64_t" => "Int64", "uint64_t" => "UInt64", "idealift_progress_callback" => "Ptr{Cvoid}",
)

"The Julia type of a C result, or of a C parameter without its name."
function julia_type(c_type::AbstractString)::String
    c_type == "const char *" && return "Cstring"
    name = strip(replace(c_type, r"\bconst\b|\*" => ""))
    type = startswith(name, "idealift_") ? get(SCALARS, name, "Cvoid") : SCALARS[name]
    depth = count(==('*'), c_type)
    return "Ptr{"^depth * type * "}"^depth
end

function parameter_type(parameter::AbstractString)::String
    # A text comes with its length, and may hold any byte.
    parameter == "const char *text" && return "Ptr{UInt8}"
    return julia_type(strip(replace(parameter, r"\w+$" => "")))
end

function declarations(header::AbstractString)::String
    io = IOBuffer()
    println(io, "# Generated from include/idealift.h by `make julia-declarations`. Do not edit.\n")
    for constant in eachmatch(r"^#define IDEALIFT_(\w+) (-?\d+)$"m, header)
        println(io, "const $(constant[1]) = $(constant[2])")
    end
    println(io)
    for prototype in eachmatch(r"^(\w[\w *]*?)idealift_(\w+)\(([^)]*)\);"m, header)
        result, name, list = prototype.captures
        types = list == "void" ? String[] : parameter_type.(strip.(split(list, ',')))
        println(io, "@declare $name($(join(types, ", ")))::$(julia_type(strip(result)))")
    end
    return String(take!(io))
end

const HEADER = joinpath(@__DIR__, "..", "..", "..", "include", "idealift.h")
const DECLARATIONS = joinpath(@__DIR__, "..", "src", "declarations.jl")

if abspath(PROGRAM_FILE) == @__FILE__
    write(DECLARATIONS, declarations(read(HEADER, String)))
end
