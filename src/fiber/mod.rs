//! Generic fibers (Berthomieu and Mohr, 2024): the reduced basis of I K(z)[x], over a prime field.
//!
//! The basis at a random point gives the leading monomials. The coefficients are found along lines
//! through that point, by Hensel lifting or by evaluation, and interpolated between the lines.

mod base;
mod block_order;
mod element;
mod evaluation;
mod family;
mod hensel;
mod line;
mod lower_set;
mod lowest_terms;
mod pencil;
mod probe;
mod setback;

use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{self, System};
use crate::poly::{MonomialIdeal, Order, Polys, PolysBuilder};
use base::Base;
use family::Family;
pub(crate) use lowest_terms::lowest_terms;
use probe::{Fibre, Probes};
use setback::{Attempt, Setback};

/// In smaller fields the default route does not look for a good point.
const SMALLEST_SAMPLED_FIELD: u64 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Fastest,
    Hensel,
    Evaluation,
    BlockOrder,
}

/// Which basis is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// In increasing order.
    pub(crate) parameters: &'a [usize],
    /// On the other variables.
    pub(crate) order: &'a Order,
    /// Only the element in the last of those.
    pub(crate) eliminant: bool,
}

/// A largest set of variables that are algebraically independent modulo the ideal.
pub(crate) fn independent_variables(job: &Job, system: System) -> Result<Vec<usize>> {
    let basis =
        f4::basis(job, system, if system.is_basis { system.order } else { &Order::Grevlex })?;
    MonomialIdeal::new(job, system.variables(), basis.leading_monomials())?
        .independent_variables(job)
}

/// The elements by increasing leading monomial, each cleared of denominators and content and then
/// monic under `sorted_by`, an order on all the variables.
pub(crate) fn generic_fiber(
    job: &Job,
    system: System,
    request: Request,
    method: Method,
    sorted_by: &Order,
) -> Result<Polys<u64>> {
    let (field, variables) = (system.field, system.variables());
    if request.parameters.len() == variables {
        // The ring is a field.
        let one = Polys::one(job, field, variables)?;
        return one.select(
            job,
            field,
            0..usize::from(!system.polys.coefficients().is_empty()),
            sorted_by,
        );
    }
    let family = Family::new(job, system, request.parameters)?;
    request.order.validate(family.unknowns())?;
    let samples = method != Method::BlockOrder
        && (method != Method::Fastest || field.modulus() >= SMALLEST_SAMPLED_FIELD);
    let sampled = if samples { Some(by_sampling(job, &family, request, method)?) } else { None };
    let split = match sampled {
        Some(Ok(split)) => split,
        Some(Err(setback)) if method != Method::Fastest => return Err(setback.explain(field)),
        _ => block_order::basis(job, &family, request)?,
    };
    family.join(job, &split, sorted_by)
}

/// The basis with the parameters last.
fn by_sampling(
    job: &Job,
    family: &Family,
    request: Request,
    method: Method,
) -> Attempt<Polys<u64>> {
    let attempts = if method == Method::Fastest { 8 } else { 200 };
    let (mut probes, mut spare) = (Probes::new(job, family, request)?, 2);
    let mut furthest = Setback::BadPoint;
    for _ in 0..attempts {
        let degree = match probes.fibre {
            Fibre::Empty => return Polys::one(job, family.field, family.variables()).map(Ok),
            Fibre::Infinite(dimension) => return Err(not_finite(dimension)),
            Fibre::Finite(degree) => degree,
        };
        let Some(base) = Base::new(job, family, request, degree)? else { continue };
        let candidate = match method {
            Method::Hensel => hensel::Hensel::new(job, family, &base)?
                .map(|lines| pencil::interpolate(job, family, &base, &lines, spare)),
            _ => evaluation::Evaluation::new(job, family, &base)?
                .map(|lines| pencil::interpolate(job, family, &base, &lines, spare)),
        };
        furthest = Setback::BadLine;
        match candidate.transpose()? {
            None | Some(Err(Setback::BadPoint | Setback::BadLine)) => {}
            Some(Ok(candidate)) if !probes.accept(job, family, request, &candidate)? => {
                // Either the series only seemed stable, or a point was bad, perhaps a probe.
                (probes, spare) = (Probes::new(job, family, request)?, (2 * spare).min(1 << 12));
            }
            Some(outcome) => return Ok(outcome),
        }
    }
    Ok(Err(furthest))
}

fn not_finite(dimension: usize) -> Error {
    Error::precondition(format!("the generic fiber is not finite: it has dimension {dimension}"))
}

/// A builder for polynomials in the unknowns and then the parameters.
fn builder<'a>(job: &'a Job<'a>, family: &Family) -> PolysBuilder<'a, crate::arith::PrimeField> {
    PolysBuilder::new(job, family.field, family.variables())
}

#[cfg(test)]
mod tests;
