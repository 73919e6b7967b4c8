import Pkg

const PROJECT = Pkg.TOML.parsefile(joinpath(@__DIR__, "..", "Project.toml"))

"Loads a host's stand-in and its extension, which may import only the packages that trigger it."
function load_host(host::String)::Nothing
    include(joinpath(@__DIR__, "stand_ins", "$host.jl"))
    name = "Idealift$(host)Ext"
    path = joinpath(@__DIR__, "..", "ext", "$name.jl")
    triggers = join(vcat(PROJECT["extensions"][name]), '|')
    source = replace(read(path, String), Regex("^import (?=$triggers)", "m") => "import Main.")
    include_string(Main, source, path)
    return nothing
end

@testset "each weak dependency has bounds that this Pkg reads" begin
    @test keys(PROJECT["weakdeps"]) ⊆ keys(PROJECT["compat"])
    @test Pkg.Types.read_project(joinpath(@__DIR__, "..", "Project.toml")).name == "Idealift"
    @test readdir(joinpath(@__DIR__, "..", "ext")) == sort(keys(PROJECT["extensions"]) .* ".jl")
end

# Each host is tested before the next is loaded, as it must work without it.
load_host("AbstractAlgebra")

const AA = AbstractAlgebra

"The host's polynomial with these terms, each `coefficient => exponents`."
function host_polynomial(R::AA.MPolyRing, terms::Pair...)::AA.MPolyRingElem
    builder = AA.MPolyBuildCtx(R)
    foreach(((c, e),) -> AA.push_term!(builder, AA.coefficient_ring(R)(c), e), terms)
    return AA.finish(builder)
end

"The host's polynomials for a text."
function host_list(R::AA.MPolyRing, text::String)
    named = Ring(Idealift.host_names(R); field = field_text(ring(Ideal(R, []))))
    return generators(Ideal(named, text), R)
end

function test_field(K::AA.Field, p::Integer)::Nothing
    R, (x, _) = AA.polynomial_ring(K, [:x, :y])
    polynomial(terms...) = host_polynomial(R, terms...)
    list = [polynomial(2 => [2, 0], -3 => [1, 0]), polynomial(1 => [0, 1], -1 => [1, 0])]
    root = p == 0 ? 3 // 2 : 3 * (p + 1) ÷ 2
    @test characteristic(ring(Ideal(list))) == p
    saturated = [polynomial(1 => e, -root => [0, 0]) for e in ([0, 1], [1, 0])]
    @test saturate(list, [x]) == saturated == groebner_basis(saturated)
    @test eliminate(list, 1) == [polynomial(1 => [0, 2], -root => [0, 1])]
    other, _ = AA.polynomial_ring(AA.GFField(5), [:x, :y])
    @test_throws ArgumentError generators(Ideal(list), other)
    return nothing
end

is_refused(K::AA.Ring)::Bool =
    failure(() -> Ideal(last(AA.polynomial_ring(K, [:x])))) isa ArgumentError

@testset "AbstractAlgebra's fields" begin
    foreach(K -> test_field(K, 0), (AA.QQ, AA.Rationals{Int}()))
    foreach(K -> test_field(K, 7), (AA.GFField(7), AA.EuclideanRingResidueField(big(7))))
    @test all(is_refused, (AA.ZZ, AA.Floats{Float64}(), AA.RationalFunctions(), AA.PolyResidues()))
    composite, _ = AA.polynomial_ring(AA.EuclideanRingResidueField(6), [:x])
    @test failure(() -> Ideal(composite, [])) == :invalid_input
end

@testset "rational functions in $count variables as coefficients" for count in 1:2
    P, _ = AA.polynomial_ring(AA.QQ, [:a, :b][1:count])
    wrap(f) = count == 1 ? AA.DensePoly(f) : f
    part(text) = wrap(only(host_list(P, text)))
    K = AA.FunctionField{typeof(part("1"))}(parent(part("1")))
    R, (x, y) = AA.polynomial_ring(K, [:x, :y])
    polynomial(terms...) = AA.MPoly(R, Dict(e => K(part(n), part(d)) for (n, d, e) in terms))
    cross(c, d) = (f = numerator(c) * denominator(d); count == 1 ? f.inner : f)
    same(f, g) = keys(f.terms) == keys(g.terms) &&
        all(cross(c, g.terms[e]) == cross(g.terms[e], c) for (e, c) in f.terms)
    z = count == 1 ? "a" : "b"

    list = [polynomial(("a + 1", "2*$z", [2, 0]), ("-1", "a", [1, 1]))]
    root = ("2*$z", "a^2 + a")
    line = polynomial(("1", "1", [1, 0]), ("-" * root[1], root[2], [0, 1]))
    @test same(only(saturate(list, x)), line) && same(only(colon(list, [x]; order = :lex)), line)
    @test collect(keys(only(leading_ideal(list)).terms)) == [[2, 0]]
    @test length(only(groebner_basis(list))) == 2 && isempty(eliminate(list, 1))
    form = only(normal_forms(list, polynomial(("3", "a", [2, 0]))))
    @test same(form, polynomial(("3*" * root[1], "a*($(root[2]))", [1, 1])))
    @test_throws ArgumentError radical(list)
    @test_throws ArgumentError saturate(list, "x")
end

const BINARY = (saturate, colon, radical_of_colon, normal_forms)

@testset "the second argument of $operation" for operation in BINARY
    R, (x, _) = AA.polynomial_ring(AA.QQ, [:x, :y])
    text = "x^2*(x - 1), y^2 - x"
    list = host_list(R, text)
    expected = generators(operation(Ideal(Ring("x, y"), text), "x"), R)
    @test operation(list, "x") == operation(list, ["x"]) == expected
    for by in (x, [x], Any[x], "x1", ["x1"], Ideal([x]), Ideal(Ring("x1, x2"), "x1"))
        @test operation(list, by) == expected
        @test generators(operation(Ideal(list), by), R) == expected
    end
    @test_throws ArgumentError operation(list, 1.5)

    for (K, names) in ((AA.QQ, [:y, :x]), (AA.QQ, [:x, :y, :z]), (AA.GFField(7), [:x, :y]))
        _, (_, alien) = AA.polynomial_ring(K, names)
        for by in (alien, [alien], Any[x, alien])
            @test_throws ArgumentError operation(list, by)
            @test_throws Union{ArgumentError,IdealiftError} operation(Ideal(list), by)
            @test_throws Union{ArgumentError,IdealiftError} operation(radical(Ideal(list)), by)
        end
        for first in (list, Ideal(list))
            @test_throws Union{ArgumentError,IdealiftError} operation(first, Ideal([alien]))
        end
        @test_throws ArgumentError operation([x, alien], x)
    end
    _, (twin, _) = AA.polynomial_ring(AA.QQ, [:x, :y])
    @test_throws ArgumentError operation(list, twin)
end

@testset "a converted ring has the variables x1, x2, ..." begin
    R, (a, b) = AA.polynomial_ring(AA.QQ, [:a, :b])
    I = Ideal(host_list(R, "a^2 - a, b - a"))
    @test ring(I) == Ring("x1, x2") && repr(I) == "Ideal(x1^2-x1, -x1+x2)"
    @test repr(saturate(I, "x1")) == "Ideal(x2-1, x1-1)"
    @test first(variables(ring(I))) in Ideal([a]) && I == Ideal(Ring("x1, x2"), "x2^2 - x2, x1 - x2")
    @test occursin("'c'", (@test_throws IdealiftError saturate([a, b], "a*c")).value.message)

    # Beside the host's own polynomials, its names come first.
    _, swapped = AA.polynomial_ring(AA.QQ, [:x2, :x1])
    @test normal_forms(swapped[1:1], "x1") == swapped[2:2]
    @test repr(normal_forms(Ideal(swapped[1:1]), "x1")) == "Ideal(0)"
    @test Ideal(swapped) == Ideal([b, a])
end

@testset "names" begin
    converted(names...) = Ideal(last(AA.polynomial_ring(AA.QQ, [Symbol.(names)...])))
    named(names...) = Idealift.host_names(converted(names...))
    @test named("x2", "x1", "α₂", "a[1, 20]") == ["x2", "x1", "α₂", "a[1][20]"]
    @test named("x#1", "1", "a,b", "") == ["_x_23_1", "_1", "_a_2c_b", "_"]
    @test named("x", "x", "x[1]") == ["x[1][1]", "x[2]", "x[1][3]"]
    @test points(converted("T", "x'")) == [[0, 0]] && solution_count(solve(converted("T"))) == 1
end

@testset "every operation takes an order" begin
    R, (x, y) = AA.polynomial_ring(AA.QQ, [:x, :y])
    list = host_list(R, "x - y^2, y^3 - 1")
    lex = host_list(R, "y^3 - 1, x - y^2")
    for (operation, arguments, expected) in (
        (groebner_basis, (), lex), (truncated_basis, (9,), lex), (radical, (), lex),
        (saturate, (y,), lex), (colon, (y,), lex), (radical_of_colon, (y,), lex),
        (components, (), lex), (intersection, ("1",), lex),
        (cofactors, (x,), host_list(R, "1, 0, y^2")),
        (basis_cofactors, (), host_list(R, "0, 1, y^3 - 1, 1, 0, x - y^2")),
        (eliminate, (0,), lex), (normal_forms, (x,), host_list(R, "y^2")),
        (leading_ideal, (), host_list(R, "y^3, x")), (staircase, (), host_list(R, "1, y, y^2")),
    )
        @test operation(list, arguments...; order = :lex, context = Context()) == expected
        @test operation(list, arguments...) != expected
    end
    @test bivariate_basis(list) == bivariate_basis(list; order = :lex) == lex
    @test_throws ArgumentError bivariate_basis(list; order = :grevlex)
    @test isempty(normal_forms(list, list[1:0]))
    @test_throws ArgumentError groebner_basis(list[1:0])
end

load_host("Nemo")

@testset "Nemo's fields" begin
    test_field(Nemo.QQ, 0)
    test_field(AA.EuclideanRingResidueField(Nemo.ZZ(7)), 7)
    extensible = (Nemo.FqField, Nemo.fqPolyRepField, Nemo.FqPolyRepField)
    foreach(Field -> test_field(Field(7), 7), (extensible..., Nemo.fpField, Nemo.FpField))
    foreach(Field -> test_field(Field(big(2)^127 - 1), big(2)^127 - 1), (Nemo.FqField, Nemo.FpField))
    @test is_refused(Nemo.ZZ) && is_refused(Nemo.FqField(7, [2, 0, 1], 3))
end

@testset "Nemo's $(typeof(K))" for K in (
    Nemo.FqField(7, [2, 0, 1]), Nemo.fqPolyRepField(7, [2, 0, 1]), Nemo.FqPolyRepField(7, [2, 0, 1]),
    Nemo.AbsSimpleNumField(0, [2, 0, 1]),
)
    R, (x, _) = AA.polynomial_ring(K, [:x, :y])
    o = AA.gen(K)
    polynomial(terms...) = AA.MPoly(R, Dict(e => c for (c, e) in terms))
    # As o^2 = -2, the root of o*x + 4 + 2*o is 2*o - 2.
    list = [polynomial(o => [2, 0], K(4) + K(2) * o => [1, 0])]
    expected = [polynomial(K(1) => [1, 0], K(2) + K(-2) * o => [0, 0])]
    @test saturate(list, x) == saturate(list, "o*x") == expected
    @test field_degree(ring(Ideal(list))) == 2
    clashing, _ = AA.polynomial_ring(K, [:o])
    @test occursin("_o", field_text(ring(Ideal(clashing, []))))
    other, _ = AA.polynomial_ring(typeof(K)(K.p, [1, 0, 1]), [:x, :y])
    @test_throws ArgumentError generators(Ideal(list), other)
end

load_host("Oscar")

@testset "OSCAR's ideals" begin
    R, (x, y) = AA.polynomial_ring(Nemo.FqField(7), [:x, :y])
    list = host_list(R, "x^2 - 3x, y - x")
    I, saturated = Oscar.ideal(R, list), host_list(R, "y - 3, x - 3")
    for by in (Oscar.ideal(R, [x]), [x], x, "x")
        @test Oscar.gens(saturate(I, by)) == saturate(list, by) == saturated
    end
    S, (_, alien) = AA.polynomial_ring(Nemo.FqField(7), [:y, :x])
    for operation in BINARY, first in (I, list), by in (Oscar.ideal(S, [alien]), [alien], alien)
        @test_throws ArgumentError operation(first, by)
    end
    @test normal_forms(I, list[1]) == [host_polynomial(R)]
    @test normal_forms(I, x; order = "weighted:1,2") == [x] && staircase(I)[2] == y
    @test isempty(Oscar.gens(groebner_basis(Oscar.ideal(R, []))))
    @test isempty(truncated_basis(I, 1).gb) && isempty(I.gb)
    for result in (saturate(I, x), colon(I, x), radical(I), eliminate(I, 1), groebner_basis(I))
        @test Oscar.gens(result.gb[Oscar.degrevlex([x, y])]) == Oscar.gens(result)
    end
end

@testset "OSCAR keeps a basis under $order" for order in (
    "grevlex", "lex", "grlex", "block:1,3", "weighted:3,1,2,5", "product:2:weighted:1,3/2:lex",
)
    # The terms of this polynomial, which is its own basis, show the library's order.
    text = "(1 + a + b + c + d)^3"
    sorted = exponent_vectors(Polynomial(Ring("a, b, c, d"; order = order), text))
    for spare in 0:1
        R, _ = AA.polynomial_ring(Nemo.QQ, [fill(:t, spare); :a; :b; :c; :d])
        result = eliminate(Oscar.ideal(R, host_list(R, text)), spare; order = order)
        ordering, basis = only(result.gb)
        @test basis.isGB && basis.isReduced && basis.ord == ordering
        @test Oscar.gens(basis) == Oscar.gens(result)
        key(e) = vec(sum(ordering.matrix .* permutedims([zeros(Int, spare); e]); dims = 2))
        @test issorted(key.(sorted); rev = true) && allunique(key.(sorted))
        @test all(any(!iszero, column) for column in eachcol(ordering.matrix))
    end
end
