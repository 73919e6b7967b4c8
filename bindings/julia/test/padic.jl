@testset "Q_p agrees with the exact basis" begin
    R = Ring("x, y")
    I = Ideal(R, "x^2 - 3y + 1, y^2 - 5x - 2")
    G = groebner_basis(I)
    lex = change_order(PadicIdeal(G; prime = 5, precision = 30); order = :lex, algorithm = :smith)
    @test monomial_order(ring(lex)) == "lex" && Idealift.prime(lex) == 5
    @test report(lex).degree == 4 && precision(lex) == 30 - report(lex).loss > 20
    from_generators = groebner_basis(PadicIdeal(I; prime = 5, precision = 30); order = :lex)
    over_q = groebner_basis(I; order = :lex)
    for basis in (lex, from_generators), (f, g) in zip(terms(basis), over_q)
        exact = Dict(zip(exponent_vectors(g), coefficients(g)))
        @test keys(exact) ⊆ last.(f)
        for (c, monomial) in f
            gap = c.unit * (big(5) // 1)^c.valuation - get(exact, monomial, 0)
            @test c.precision === nothing ? gap == 0 : gap.num % big(5)^c.precision == 0
        end
    end
    @test_throws ArgumentError report(PadicIdeal(G; prime = 5, precision = 30))
end

@testset "terms cross both ways" begin
    R = Ring("x")
    list = [[Approximate(-1 // 3, 0, nothing) => [1], Approximate(3, -2, 140) => [0]]]
    parsed = PadicIdeal(R, "-x/3 + (3/4 + O(2^140))"; prime = 2)
    @test terms(parsed) == list
    @test repr(PadicIdeal(R, list; prime = 2)) == repr(parsed)
    @test precision(PadicIdeal(R, "x"; prime = 2)) === nothing

    S = Ring("x"; characteristic = 7)
    series = PadicIdeal(S, "(t^-1 + 2*t + O(t^9))*x"; parameter = :t)
    @test terms(series) == [[Approximate([1, 0, 2], -1, 9) => [1]]]
    @test repr(PadicIdeal(S, terms(series); parameter = :t)) == repr(series)
    @test_throws ArgumentError PadicIdeal(S, list; parameter = :t)
end

@testset "the precision that a failure asks for is enough" begin
    text = "x^3 + x*y/27 + y + 2, y^3 + x^2/9 + y^2/81 + x + 1"
    function to_lex(precision::Integer)
        P = PadicIdeal(Ring("x, y"), text; prime = 3, precision = precision)
        return change_order(P; order = :lex, algorithm = :shape)
    end
    thrown = (@test_throws IdealiftError to_lex(1)).value
    @test thrown.status == :too_little_precision
    @test report(to_lex(thrown.needed_precision)).degree == 9
    @test (@test_throws IdealiftError to_lex(2^40)).value.needed_precision === nothing
end
