function katsura(n::Int; characteristic::Int = 0)::Ideal
    u(i) = abs(i) < n ? "x$(abs(i))" : "0"
    quadrics = [join(["$(u(i))*$(u(m - i))" for i in -n:n], '+') * "-$(u(m))" for m in 0:n-2]
    R = Ring(u.(0:n-1); characteristic = characteristic)
    return Ideal(R, join([join(u.(-n:n), '+') * "-1"; quadrics], ','))
end

"A system whose basis takes hours."
endless()::Ideal = katsura(19; characteristic = 32003)

"A problem that takes dozens of primes."
function tall_problem()::Problem
    R, (x, y, z) = polynomial_ring("x, y, z")
    ideal = Ideal([x^2 + big(3)^40 * y - z, y^2 - x * z + 7, z^2 + x / big(5)^30 - 1])
    return Problem(groebner_basis, ideal; order = :lex)
end
