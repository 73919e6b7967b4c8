# What the package extensions share. Each says how its lists of polynomials become an `Ideal`.

"A coefficient of another package as an `Integer` or a `Rational`."
foreign_scalar(c::Scalar)::Scalar = c

"The operations that an extension offers on its own types, each giving polynomials in their ring."
const FOREIGN_OPERATIONS = (
    :groebner_basis, :truncated_basis, :eliminate, :saturate, :colon, :radical, :radical_of_colon,
    :normal_forms, :leading_ideal, :staircase, :bivariate_basis,
)
