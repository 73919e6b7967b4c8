@testset "the prime $p" for p in (big(2)^64 - 59, big(2)^255 - 19)
    R, (x, y) = polynomial_ring("x, y"; characteristic = p)
    @test characteristic(R) == p && field_degree(R) == 1 && R == Ring("x, y"; field = "$p")
    @test coefficients((x - 1) * (x + 1)) == [1, p - 1]
    @test points(Ideal([2x - 1, y^2 - 4])) == [[(p + 1) ÷ 2, 2], [(p + 1) ÷ 2, p - 2]]
    @test failure(() -> Ring("x"; characteristic = p + 2)) == :invalid_input
end

@testset "the extension of characteristic $p" for p in (0, 7)
    R, (x, y) = polynomial_ring("x, y"; field = "$p, r^2 - 5")
    r = Polynomial(R, "r")
    @test R == Idealift.extend(Ring("x, y"; characteristic = p), :r, [-5, 0, 1])
    @test (characteristic(R), field_degree(R), field_text(R)) == (p, 2, "$p, r^2-5")
    @test r^2 == 5 && coefficients(r * x + 2r + 3) == [[0, 1], [3, 2]]
    @test Polynomial(R, [[0, 1], 3], [[1, 0], [0, 0]]) == r * x + 3
    @test_throws ArgumentError Polynomial(R, [[0, 1, 2]], [[1, 0]])
    I = Ideal([r * x - 5, y - r * x - r])
    @test collect(groebner_basis(I)) == [y - r - 5, x - r]
    @test points(I) == [[[0, 1], [5, 1]]]
    buffer = IOBuffer()
    serialize(buffer, I)
    @test is_identical(deserialize(seekstart(buffer)), I)
end

@testset "a bad field" begin
    @test failure(() -> Ring("x"; field = "0, r^2 - 4")) == :invalid_input
    @test_throws ArgumentError Ring("x"; field = "7", characteristic = 7)
end
