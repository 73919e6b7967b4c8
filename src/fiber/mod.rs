//! Generic fibers (Berthomieu and Mohr, 2024): the reduced basis of I K(z)[x], over a prime field.
//!
//! The basis at a random point gives the leading monomials. The coefficients are found along lines
//! through that point, by Hensel lifting or by evaluation, and interpolated between the lines.

mod base;
mod block_order;
mod dense;
mod element;
mod evaluation;
mod hensel;
mod line;
mod lower_set;
mod lowest_terms;
mod parametric;
mod probe;
mod request;
mod setback;

use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::poly::{MonomialIdeal, Order, Polys};
use base::Base;
pub(crate) use lowest_terms::lowest_terms;
use parametric::ParametricSystem;
use probe::{Extent, Probes};
pub(crate) use request::Request;
use request::not_finite;
use setback::{Attempt, Setback};

/// In smaller fields the default route does not look for a good point.
const SMALLEST_SAMPLED_FIELD: u64 = 50;
/// Base points that are tried before the default turns to a block order.
const DEFAULT_ATTEMPTS: usize = 8;
/// Base points that are tried before a named algorithm fails.
const NAMED_ATTEMPTS: usize = 200;
/// Samples beyond those that determine a fraction, before it counts as stable. They double with each
/// candidate that fails the check, up to the second number.
const FIRST_SPARE: usize = 2;
const MOST_SPARE: usize = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Fastest,
    Hensel,
    Evaluation,
    BlockOrder,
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
    let parametric = ParametricSystem::new(job, system, request.parameters)?;
    request.order.validate(parametric.unknowns())?;
    let samples = method != Method::BlockOrder
        && (method != Method::Fastest || field.modulus() >= SMALLEST_SAMPLED_FIELD);
    let sampled =
        if samples { Some(by_sampling(job, &parametric, request, method)?) } else { None };
    let split = match sampled {
        Some(Ok(split)) => split,
        Some(Err(setback)) if method != Method::Fastest => return Err(setback.explain(field)),
        _ => block_order::basis(job, &parametric, request)?,
    };
    parametric.join(job, &split, sorted_by)
}

/// The basis with the parameters last.
fn by_sampling(
    job: &Job,
    parametric: &ParametricSystem,
    request: Request,
    method: Method,
) -> Attempt<Polys<u64>> {
    let attempts = if method == Method::Fastest { DEFAULT_ATTEMPTS } else { NAMED_ATTEMPTS };
    let (mut probes, mut spare) = (Probes::new(job, parametric, request)?, FIRST_SPARE);
    let mut furthest = Setback::BadPoint;
    for _ in 0..attempts {
        let degree = match probes.extent {
            Extent::Empty => {
                return Polys::one(job, parametric.field, parametric.variables()).map(Ok);
            }
            Extent::Infinite(dimension) => return Err(not_finite(dimension)),
            Extent::Finite(degree) => degree,
        };
        let Some(base) = Base::new(job, parametric, request, degree)? else { continue };
        let candidate = match method {
            Method::Hensel => hensel::Hensel::new(job, parametric, &base)?
                .map(|lines| dense::interpolate(job, parametric, &base, &lines, spare)),
            _ => evaluation::Evaluation::new(job, parametric, &base)?
                .map(|lines| dense::interpolate(job, parametric, &base, &lines, spare)),
        };
        furthest = Setback::BadLine;
        match candidate.transpose()? {
            None | Some(Err(Setback::BadPoint | Setback::BadLine)) => {}
            Some(Ok(candidate)) if !probes.accept(job, parametric, request, &candidate)? => {
                // Either the series only seemed stable, or a point was bad, perhaps a probe.
                (probes, spare) =
                    (Probes::new(job, parametric, request)?, (2 * spare).min(MOST_SPARE));
            }
            Some(outcome) => return Ok(outcome),
        }
    }
    Ok(Err(furthest))
}

#[cfg(test)]
mod tests;
