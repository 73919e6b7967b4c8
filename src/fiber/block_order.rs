//! The generic fiber with no random point: a basis under a block order with the parameters last is
//! one over K(z), which pseudo-division then reduces.

use super::element::{Element, PseudoDivision, divisor_of};
use super::parametric::ParametricSystem;
use super::request::{Request, not_finite};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::poly::{HilbertSeries, MonomialIdeal, Order, Ordered, Polys};

const GREVLEX: &Order = &Order::Grevlex;

pub(super) fn basis(
    job: &Job,
    parametric: &ParametricSystem,
    request: Request,
) -> Result<Polys<u64>> {
    let (field, unknowns) = (parametric.field, parametric.unknowns());
    let eliminating = Order::Grevlex.followed_by(unknowns - 1, Order::Lex, 1);
    let order = if request.eliminant { &eliminating } else { request.order };
    let blocks = order.followed_by(unknowns, Order::Grevlex, parametric.parameters());
    let generators = parametric.split.reordered(job, field, GREVLEX)?;
    let basis = f4::basis(job, System::generators(field, GREVLEX, &generators), &blocks)?;
    let leading =
        MonomialIdeal::new(job, unknowns, basis.leading_monomials().map(|lead| &lead[..unknowns]))?;
    if let Some((dimension @ 1.., _)) =
        HilbertSeries::new(job, &leading)?.dimension_and_degree(job)?
    {
        return Err(not_finite(dimension));
    }

    let (division, mut reduced) = (PseudoDivision::new(job, parametric), Vec::<Element>::new());
    for poly in basis.iter() {
        let lead = &poly.leading_monomial().unwrap_or_default()[..unknowns];
        if divisor_of(&reduced, lead).is_none() && (reduced.is_empty() || !request.eliminant) {
            let element = division.reduce(division.split(poly, unknowns, order)?, &reduced)?;
            reduced.push(element);
        }
    }
    let mut builder = parametric.builder(job);
    for element in &reduced {
        for (Ordered(x, _), coefficient) in element {
            coefficient
                .get(0)
                .terms()
                .try_for_each(|(z, &value)| builder.push(&[x, &z[unknowns..]].concat(), value))?;
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
