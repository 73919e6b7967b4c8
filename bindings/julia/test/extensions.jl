include("stand_ins.jl")

for name in ("IdealiftAbstractAlgebraExt", "IdealiftOscarExt")
    path = joinpath(@__DIR__, "..", "ext", "$name.jl")
    source = replace(read(path, String), r"^import (?=AbstractAlgebra|Oscar)"m => "import Main.")
    include_string(Main, source, path)
end

const AA = AbstractAlgebra

@testset "over $K" for K in (AA.Rationals(), AA.Field(7, 1))
    R = AA.MPolyRing(K, 2)
    polynomial(terms...) = AA.MPolyRingElem(R, Dict(e => K(c) for (c, e) in terms))
    x = polynomial(1 => [1, 0])
    list = [polynomial(1 => [2, 0], -3 => [1, 0]), polynomial(1 => [0, 1], -1 => [1, 0])]
    saturated = [polynomial(1 => [0, 1], -3 => [0, 0]), polynomial(1 => [1, 0], -3 => [0, 0])]
    @test saturate(list, [x]) == saturated
    @test eliminate(list, 1) == [polynomial(1 => [0, 2], -3 => [0, 1])]
    @test saturate(Oscar.ideal(R, list), Oscar.ideal(R, [x])).gens == saturated
    @test normal_forms(Oscar.ideal(R, list), list[1:1]) == [polynomial()]
    @test isempty(groebner_basis(Oscar.ideal(R, [])).gens)
    @test_throws ArgumentError generators(Ideal(list), AA.MPolyRing(AA.Field(5, 1), 2))
    @test_throws ArgumentError Ideal(AA.MPolyRing(AA.Field(7, 2), 2), [])
end
