"""SageMath's p-adic fields, and its Laurent series over prime fields."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings import abc
from sage.rings.infinity import Infinity
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence
from sage.rings.rational_field import QQ

from ..errors import UnsupportedError
from ..padic import Approximation, PadicIdeal
from ..ring import Ring
from . import orders
from .sage_rings import order_of


def is_local(base: Any) -> bool:
    """Whether the base ring is a field of p-adic numbers or of Laurent series."""
    return isinstance(base, abc.pAdicField | LaurentSeriesRing)


def _approximation(value: Any, is_series: bool) -> Approximation:
    precision = value.precision_absolute()
    known = None if precision is Infinity else int(precision)
    if not value:
        return Approximation(() if is_series else 0, 0, known)
    unit = tuple(map(int, value.list())) if is_series else int(value.unit_part().lift())
    return Approximation(unit, int(value.valuation()), known)


def _element(value: Approximation, base: Any) -> Any:
    if isinstance(value.unit, tuple):
        exact = base(list(value.unit)).shift(value.valuation)
    else:
        exact = base(QQ(value.unit) * QQ(base.prime()) ** value.valuation)
    return exact if value.precision is None else exact.add_bigoh(value.precision)


def order_text(ring: Any) -> str:
    """The ring's order, which must not reorder the variables."""
    order = order_of(ring)
    if orders.sequence(order) != tuple(range(ring.ngens())):
        raise UnsupportedError(f"the order '{ring.term_order()}' is not served over a local field")
    return orders.text(order)


def read(ring: Any, polynomials: Sequence[Any]) -> PadicIdeal:
    """The polynomials, each coefficient with its precision."""
    base = ring.base_ring()
    is_series = isinstance(base, LaurentSeriesRing)
    if is_series:
        prime = base.characteristic()
        is_served = prime and base.base_ring().cardinality() == prime
    else:
        is_served = is_local(base) and base.absolute_degree() == 1
    if not is_served:
        raise UnsupportedError(f"the base ring {base} is neither Q_p nor F_p((t))")
    prime = base.characteristic() if is_series else base.prime()
    names = [f"x{place}" for place in range(ring.ngens())]
    own = Ring(names, base.characteristic(), order_text(ring))
    terms = [
        {tuple(m): _approximation(c, is_series) for m, c in f.dict().items()} for f in polynomials
    ]
    return PadicIdeal(terms, own, prime=prime, parameter="t" if is_series else None)


def write(basis: PadicIdeal, ring: Any) -> Any:
    """The basis from its largest element down, as Sage has them."""
    base = ring.base_ring()
    polynomials = [ring({m: _element(c, base) for m, c in f.items()}) for f in basis.terms()]
    return PolynomialSequence(ring, polynomials[::-1], immutable=True)
