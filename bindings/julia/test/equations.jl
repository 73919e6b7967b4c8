@testset "the zeros of a divisor are no solutions" begin
    system = parse(Equations, "x, y\n0\n(x^2 - 1)/(x - 1) = y, x*y = 2.0")
    @test repr(system) == "2 equations"
    @test saturated(system) == Ideal(ring(system), "x = -2, y = -1")
    @test solution_count(solve(system)) == length(points(system)) == 1
    @test only(real_roots(system; bits = 20)) ≈ [-2, -1] atol = 1e-5
    @test length(complex_roots(system)) == 1
end

@testset "parameters may divide" begin
    R, (x, a) = polynomial_ring("x, a"; characteristic = 101)
    system = Equations(R, "x/a = 1/(a + 1)")
    @test collect(cleared(system, [a])) == [x * a + x - a]
    @test collect(denominators(system)) == [a^2 + a]
    @test collect(Idealift.divisors(system)) == [a, a + 1]
    @test failure(() -> cleared(system, [:x])) == :invalid_input
    @test failure(() -> Ideal(R, "x/a")) == :invalid_input
end
