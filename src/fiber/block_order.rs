//! The routes with no fraction: a basis under a block order with the parameters last is one over K(z),
//! which pseudo-division then reduces.

use super::element::{Element, PseudoDivision, divisor_of};
use super::grading::Grading;
use super::request::not_finite;
use super::target::{Part, Target};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{System, with_engine};
use crate::linalg::GroundField;
use crate::poly::{
    HilbertSeries, MonomialIdeal, Monomials, Order, Ordered, Polys, PolysBuilder, divides,
};

/// The target's part of the basis. The parameters are last, in it and in the generators.
pub(super) fn basis<K: GroundField>(
    job: &Job,
    field: K,
    generators: &Polys<K::Element>,
    target: &Target<K>,
) -> Result<Polys<K::Element>> {
    let (unknowns, grading) = (target.unknowns, Grading::new(job, generators, target.unknowns)?);
    let basis = target.basis(job, &grading.dehomogenize(job, field, generators)?)?;
    if matches!(target.part, Part::Finite | Part::Eliminant) {
        let series = HilbertSeries::new(job, &leading_ideal(job, &basis, unknowns)?)?;
        if let Some((dimension @ 1.., _)) = series.dimension_and_degree(job)? {
            return Err(not_finite(dimension));
        }
    }
    let (division, mut reduced) =
        (PseudoDivision::new(job, field, basis.variables()), Vec::<Element<K>>::new());
    let mut builder = PolysBuilder::new(job, field, basis.variables());
    for poly in basis.iter() {
        let lead = &poly.leading_monomial().unwrap_or_default()[..unknowns];
        let is_wanted = target.keeps(lead);
        if divisor_of(&reduced, lead).is_some() || !(is_wanted || target.part == Part::Remainders) {
            continue;
        }
        let element = division.reduce(division.split(poly, unknowns, &target.order)?, &reduced)?;
        if is_wanted {
            for (Ordered(x, _), coefficient) in &element {
                let mut terms = coefficient.get(0).terms();
                terms.try_for_each(|(z, &value)| {
                    builder.push(&[x, &z[unknowns..]].concat(), value)
                })?;
            }
            builder.end_polynomial()?;
        }
        reduced.push(element);
    }
    grading.homogenize(job, field, builder.finish(&Order::Lex)?)
}

/// That over K(z), of a basis under a block order.
pub(super) fn leading_ideal<C>(
    job: &Job,
    basis: &Polys<C>,
    unknowns: usize,
) -> Result<MonomialIdeal> {
    MonomialIdeal::new(job, unknowns, basis.leading_monomials().map(|lead| &lead[..unknowns]))
}

/// The leading coefficients of some members of the ideal in K[z, x] that are a basis over K(z).
///
/// Where none vanishes, these members stay a basis, and the generators still reduce to zero by them
/// (Kalkbrener, 1997). If the leading monomials over K(z) are known, F4 stops when it has them all.
pub(super) fn leading_coefficients<K: GroundField>(
    job: &Job,
    field: K,
    generators: &Polys<K::Element>,
    target: &Target<K>,
    leads: Option<&Monomials>,
) -> Result<Polys<K::Element>> {
    let (unknowns, variables) = (target.unknowns, generators.variables());
    let members = match leads {
        Some(leads) => {
            members_covering(job, field, generators, &target.order_on(variables), leads)?
        }
        None => target.basis(job, generators)?,
    };
    let mut builder = PolysBuilder::new(job, field, variables);
    for lead in
        leading_ideal(job, &members, unknowns)?.generators().sorted(job, &target.order)?.iter()
    {
        let has_lead = |monomial: &[u32]| monomial[..unknowns] == *lead;
        let first = members.iter().find(|poly| poly.leading_monomial().is_some_and(has_lead));
        for (monomial, &value) in
            first.iter().flat_map(|poly| poly.terms()).filter(|term| has_lead(term.0))
        {
            builder.push(&[&vec![0; unknowns], &monomial[unknowns..variables]].concat(), value)?;
        }
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Grevlex)
}

/// Members of the homogenized generators' ideal, among whose leading monomials are multiples of
/// `leads` by parameters alone.
fn members_covering<K: GroundField>(
    job: &Job,
    field: K,
    generators: &Polys<K::Element>,
    order: &Order,
    leads: &Monomials,
) -> Result<Polys<K::Element>> {
    let order = order.followed_by(generators.variables(), Order::Lex, 1);
    let homogeneous = generators.homogenized(job, field, &order)?;
    with_engine!(job, System::generators(field, &order, &homogeneous), |engine| {
        while let Some(degree) = engine.next_degree() {
            engine.run_to_degree(degree)?;
            let found = engine.leading_ideal()?;
            if leads.iter().all(|lead| found.generators().iter().any(|own| divides(own, lead))) {
                break;
            }
        }
        engine.into_reduced_basis()
    })
}
