@testset "the declarations are the header's; if not, run make header" begin
    header = read(joinpath(@__DIR__, "..", "..", "..", "include", "idealift.h"), String)
    code = replace(header, r"//.*" => "")
    functions = Set(Symbol(found[1]) for found in eachmatch(r"\bidealift_(\w+)\(", code))
    @test symdiff(functions, keys(Idealift.C.ADDRESSES)) == Set()
end

@testset "the package's own functions have reached every C function" begin
    @test Idealift.library_version() >= v"0.1.0"
    # Each of these gives what the package gets from another.
    redundant = [
        :context_copy_message, :hilbert_export_degree, :hilbert_export_terms, :image_prime,
        :text_copy, :version_number,
    ]
    unused = [name for (name, address) in Idealift.C.ADDRESSES if address[] == C_NULL]
    @test sort(unused) == redundant
end

@testset "lint" begin
    ours(method) = startswith(string(method.module), r"(Main\.)?Idealift")
    @test isempty(filter(pair -> any(ours, pair), detect_ambiguities(Idealift, Base)))
    # `finalize` takes time in proportion to the number of BigInts alive.
    folders = joinpath.(dirname(@__DIR__), ["src", "ext"])
    sources = [path for folder in folders for path in readdir(folder; join = true)]
    @test isempty(filter(path -> occursin("finalize(", read(path, String)), sources))
    @test isempty(detect_unbound_args(Idealift))
    @test all(name -> isdefined(Idealift, name), names(Idealift))
    @test isempty(intersect(names(Idealift), [names(Base); names(Distributed)]))
end
