@testset "rings" begin
    R = Ring(["x", "z[1]"]; characteristic = 7, order = "weighted:3,1")
    @test (variable_names(R), characteristic(R)) == (["x", "z[1]"], 7)
    @test repr(R) == "Z/7[x, z[1]] under weighted:3,1"
    @test length(Set([Ring("x"), Ring([:x]), Ring("x"; order = :lex)])) == 2
    @test failure(() -> Ring("x"; characteristic = 6)) == :invalid_input
    @test_throws ArgumentError Ring("x"; characteristic = -7)
end

@testset "arithmetic agrees with the parser in characteristic $p" for p in (0, 2^61 - 1)
    R, (x, y) = polynomial_ring("x, y"; characteristic = p)
    @test (x - 2y / 3)^5 * (1 - x) + 2^62 == Polynomial(R, "(x - 2*y/3)^5 * (1 - x) + 2^62")
    @test iszero(x - x) && x^0 == 1 && 0 * x == zero(x)
    @test_throws ArgumentError x + variables(Ring("u, v"))[1]
    @test_throws DomainError x^big(-1)
    @test failure(() -> x^(2^40)) != :none
end

@testset "big coefficients cross both ways" begin
    random = MersenneTwister(1)
    R = Ring("x")
    edges = [big(2)^k + d for k in (63, 64, 128) for d in -1:1]
    sizes = [edges; [rand(random, 1:big(2)^rand(random, 1:500)) for _ in 1:40]]
    numbers = [rand(random, (-1, 1)) * n // rand(random, [1; sizes]) for n in sizes]
    vectors = [[i] for i in length(numbers):-1:1]
    f = Polynomial(R, numbers, vectors)
    @test (coefficients(f), exponent_vectors(f)) == (numbers, vectors)
    text = join(("($(c.num))/$(c.den)*x^$(e[1])" for (c, e) in zip(numbers, vectors)), "+")
    @test f == Polynomial(R, text)
    @test coefficients(Polynomial(Ring("x"; characteristic = 7), [-1 // 2], [[0]])) == [3]
    @test_throws DivideError Polynomial(R, 1 // 0)
    @test_throws ArgumentError Polynomial(R, [0.5], [[1]])
    @test_throws DimensionMismatch Ideal(R, [2], zeros(Int, 1, 1), [1, 2])
    @test failure(() -> Polynomial(R, [1], [[-1]])) == :invalid_input
end

@testset "lists" begin
    R, (x, y) = polynomial_ring("x, y")
    I = Ideal(R, [x^2 - y, 0, "y/2"])
    @test collect(I) == [f for f in I] == [x^2 - y, 0, y / 2]
    @test I[end] == y / 2 && length(I[2:3]) == 2 && isempty(Ideal(R, []))
    @test_throws BoundsError I[4]
    @test repr(I[1:2]) == "Ideal(x^2-y, 0)"
    @test repr("text/plain", I[1:1]) == "Ideal of 1 polynomial in Q[x, y] under grevlex\n  x^2-y"
    small = (:limit => true, :displaysize => (6, 6))
    @test endswith(sprint(io -> show(IOContext(io, small...), "text/plain", I)), "\n  x^2…\n  ⋮")
    @test is_identical(parse(Ideal, sprint(write, I)), I)
    @test monomial_order(ring(reorder(I, :lex))) == "lex"
    @test I == Ideal([x^2, y]) != Ideal([x, y])
    @test_throws IdealiftError Ideal(R, "x +* y")
end

@testset "ownership" begin
    R = Ring("x")
    I = Ideal(R, "x - 1")
    close(R)
    copied = deepcopy([I])
    I = nothing
    GC.gc()
    @test repr(only(copied)) == "Ideal(x-1)"
    foreach(close, [copied; copied])
    @test_throws ArgumentError length(only(copied))
    @test failure(() -> groebner_basis(only(copied))) == :invalid_input
end

@testset "a handle is freed once, by close or by the collector" begin
    freed = UInt[]
    handle(address) = Idealift.Handle(Ptr{Cvoid}(address), pointer -> push!(freed, pointer))
    closed, dropped = handle(8), handle(16)
    foreach(close, [closed, closed])
    @test freed == [8] && !isopen(closed) && isopen(dropped)
    foreach(finalize, [closed, dropped])
    @test freed == [8, 16]
end
