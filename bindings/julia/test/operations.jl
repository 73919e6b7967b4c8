@testset "characteristic $p" for p in (0, 32003)
    R, (x, y) = polynomial_ring("x, y"; characteristic = p)
    I = Ideal([x^2 + y^2 - 1, x - y])
    G = groebner_basis(I; context = Context(; certify = true))
    @test collect(G) == [x - y, y^2 - 1 // 2]
    @test is_basis(G) && !is_basis(I) && is_basis(assume_basis(I))
    @test certainty(G) == Idealift.PROVED
    lex = groebner_basis(Ideal([y^2 - x, x^2 - 2]); order = :lex, algorithm = :fglm)
    @test repr(lex) == "Ideal(y^4-2, x-y^2)"
    @test_throws ArgumentError groebner_basis(I; algorithm = :guess)
    @test collect(truncated_basis(Ideal([x^2, x * y + y^2]), 2)) == [x * y + y^2, x^2]
    @test only(eliminate(I, 1)) == Polynomial(Ring("y"; characteristic = p), "y^2 - 1/2")
    @test collect(normal_forms(G, [x^3, 1])) == [y / 2, 1] && normal_form(G, x) == y
    @test memberships(G, "x, x - y") == [false, true] && x^2 - y^2 in G && !(1 in G)
    @test collect(leading_ideal(I)) == [x, y^2] && collect(staircase(I)) == [1, y]
    @test length(staircase(Ideal([x]); up_to = 3)) == 4

    J = Ideal([x^2 * (x - 1)^2, y])
    @test collect(saturate(J, x; algorithm = :f4sat)) == [y, (x - 1)^2]
    @test collect(colon(J, "x")) == [y, x * (x - 1)^2]
    @test collect(radical(J)) == [y, x^2 - x]
    @test collect(radical_of_colon(J, [x^2])) == [y, x - 1]

    mixed = Ideal([x * y^2, y^3 + y^2])
    @test collect(components(mixed)) == [y] && collect(components(mixed; dimension = 0)) == [y + 1, x]
    @test_throws ArgumentError components(mixed; dimension = -1)
    @test radical_memberships(mixed, [x * y, y]) == [true, false]
    @test Ideal([x]) ∩ Ideal([x * y]) ∩ Ideal([y^2]) == Ideal([x]) * Ideal([y^2])
    @test collect(J + I) == [collect(J); collect(I)] && same_ideal(I, G) && !same_ideal(I, x)
    @test check_basis(G) && !check_basis(assume_basis(I))
    @test collect(cofactors(I, [2y^2, 0])) == [1, -x - y, 1, 0, 0, 0]
    @test collect(basis_cofactors(Ideal([x^2 + y, x]))) == [1, -x, y, 0, 1, x]
    @test string(only(eliminate_variables(J, [y]))) == string(J[1])

    series = hilbert_series(Ideal([x^2 * y]))
    @test (dimension(series), degree(series), numerator_terms(series)) == (1, 3, [0 => 1, 3 => -1])
    @test certainty(series) >= Idealift.PROBABLE && dimension(Ideal(R, [1])) == -1

    solutions = solve(J; form = [2, 1])
    @test (solution_count(solutions), degree(solutions), linear_form(solutions)) == (2, 4, [2, 1])
    @test equations(solutions)[2] == Polynomial(ring(equations(solutions)), "T^2 - 2T")
    @test certainty(solutions) >= Idealift.PROBABLE
    @test failure(() -> solve(Ideal([x]))) == :precondition
    found = points(Ideal([x * (2x - 1), y - 3]))
    @test found == [[0, 3], [p == 0 ? 1 // 2 : 16002, 3]] && certainty(found) >= Idealift.PROBABLE

    fiber = generic_fiber(Ideal([(y + 1) * x^2 - y]); parameters = [y])
    @test parameters(fiber) == [y] && certainty(fiber) >= Idealift.PROBABLE
    @test collect(cleared(fiber)) == [(y + 1) * x^2 - y]
    @test Tuple.(only(fiber)) == [(x^2, 1, 1), (1, -y, y + 1)]
    @test only(run(Problem(generic_fiber, Ideal([y * x^2 - y]); parameters = [2]))) == x^2 - 1
    @test length(parameters(generic_fiber(Ideal([x * y - 1])))) == 1
    @test_throws ArgumentError generic_fiber(I; parameters = [:w])

    over = with_parameters(Ideal([y * x^2 * (y * x - 1)]), [y])
    @test collect(cleared(groebner_basis(over))) == [y * x^3 - x^2]
    @test collect(cleared(saturate(over, x))) == [y * x - 1] == collect(cleared(colon(over, "x^2")))
    @test length(eliminate(with_parameters(Ideal([x - y]), []), 1)) == 0
    @test collect.(Tuple(normal_forms(over, x^3))) == ([x^2], [y])
    @test collect(leading_ideal(over)) == [x^3] && (dimension(over), degree(over)) == (0, 3)
    @test exceptional_polynomial(over) == y^2
end

@testset "over Q alone" begin
    R, (x, y) = polynomial_ring("x, y"; order = :lex)
    I = Ideal([x - y^2, y^2 * (y - 1)])
    @test collect(bivariate_basis(I)) == [y^3 - y^2, x - y^2]
    @test collect(bivariate_basis(I; at_origin = true, algorithm = :newton)) == [y^2, x]
    _, many = polynomial_ring(["x$i" for i in 1:8]; characteristic = 7)
    @test degree(Ideal(many .^ 1000)) == big(1000)^8
end

@testset "real and complex solutions" begin
    R, (x, y) = polynomial_ring("x, y")
    I = Ideal([(x^2 - 2) * (4x^2 + 1), y - x^2 + 2])
    found = real_roots(I; bits = 80)
    @test length(found) == 2 && certainty(found) >= Idealift.PROBABLE && found[end][2] == 0
    finer = refine(found, 1000)
    lower, upper = bounds(finer, 2)[1]
    @test lower^2 < 2 < upper^2 && upper - lower < 1 // big(2)^999
    @test precision(finer[2][1]) == 1000 && setprecision(() -> abs(finer[2][1]^2 - 2) < big(2.0)^-996, 1100)
    every = complex_roots(solve(I))
    @test real_count(every) == 2 && collect(every)[3:4] == [[-0.5im, -2.25], [0.5im, -2.25]]
    @test Matrix{ComplexF64}(every)[1, :] == [-sqrt(2), sqrt(2), -0.5im, 0.5im]
    @test occursin("0+0.5i,-2.25+0i", repr("text/plain", complex_roots(I)))
    @test length(real_roots(solve(I))) == 2 && isempty(real_roots(Ideal([x^2 + 1, y])))
    @test_throws IdealiftError real_roots(Ideal([x * y]))
end
