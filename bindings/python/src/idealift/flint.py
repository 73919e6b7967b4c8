"""The operations on python-flint's multivariate polynomials.

A system is a list or a vector of `fmpq_mpoly`, `fmpz_mpoly`, `nmod_mpoly` or `fmpz_mod_mpoly`.
Results are lists in its context, or with `order=` in the one with that ordering. Integer
polynomials stand for the ideal over Q: its bases are primitive, and other results `fmpq_mpoly`.

>>> from flint import fmpq_mpoly_ctx
>>> x, y = fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
>>> groebner_basis([x**2 + y**2 - 1, x - y])
[y^2 - 1/2, x - y]
"""

from ._hosts import flint_rings
from ._hosts.functions import Functions

_functions = Functions(flint_rings.read)

basis_cofactors = _functions.basis_cofactors
bivariate_basis = _functions.bivariate_basis
check_basis = _functions.check_basis
cofactors = _functions.cofactors
colon = _functions.colon
complex_roots = _functions.complex_roots
components = _functions.components
contains = _functions.contains
degree = _functions.degree
dimension = _functions.dimension
eliminate = _functions.eliminate
equals = _functions.equals
fiber = _functions.fiber
from_ideal = _functions.from_ideal
groebner_basis = _functions.groebner_basis
hilbert_series = _functions.hilbert_series
intersect = _functions.intersect
leading_ideal = _functions.leading_ideal
normal_form = _functions.normal_form
normal_forms = _functions.normal_forms
points = _functions.points
radical = _functions.radical
radical_contains = _functions.radical_contains
radical_of_colon = _functions.radical_of_colon
real_roots = _functions.real_roots
saturate = _functions.saturate
solve = _functions.solve
staircase = _functions.staircase
to_ideal = _functions.to_ideal
truncated_basis = _functions.truncated_basis
