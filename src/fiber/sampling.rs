//! The basis from its values: draws base points until a candidate passes the check.

use super::base::Base;
use super::block_order;
use super::evaluation::Evaluation;
use super::grading::Grading;
use super::hensel::Hensel;
use super::hints::{Hint, Hints};
use super::interpolation::interpolate;
use super::line::Lines;
use super::parametric::ParametricSystem;
use super::probe::{Probes, Shape};
use super::request::not_finite;
use super::setback::{Attempt, Setback, attempt};
use super::target::Target;
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Monomials, Order, Polys, PolysBuilder};

/// In smaller fields no good point is looked for.
pub(super) const SMALLEST_SAMPLED_FIELD: u64 = 50;
/// So many base points may lead to no candidate before a field is given up.
const MOST_SETBACKS: usize = 8;
/// Base points that are tried in all: by the default, and by a named algorithm.
const BRIEF_ATTEMPTS: usize = 8;
const NAMED_ATTEMPTS: usize = 32;
/// After so many base points, the first probe may be the one that is special.
const TRUSTING_ATTEMPTS: usize = 2;
/// Samples beyond those that determine a fraction, before it counts as stable. They double with each
/// candidate that fails the check, up to the second number.
const FIRST_SPARE: usize = 2;
const MOST_SPARE: usize = 1 << 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sampling {
    Hensel,
    Evaluation,
    /// Evaluation that gives up soon.
    Brief,
}

/// The target's part of the basis. The parameters are last, in it and in the generators.
pub(super) fn by_sampling<K: GroundField>(
    job: &Job,
    field: K,
    generators: &Polys<K::Element>,
    target: &Target<K>,
    method: Sampling,
    hints: &Hints,
) -> Attempt<Polys<K::Element>> {
    let grading = Grading::new(job, generators, target.unknowns)?;
    let slice = grading.dehomogenize(job, field, generators)?;
    if slice.variables() == target.unknowns {
        // No parameter is left, and the one point is all there is.
        return block_order::basis(job, field, generators, target).map(Ok);
    }
    let system = ParametricSystem::new(job, field, &slice, (target.unknowns, &Order::Grevlex))?;
    let found = attempt!(search(job, &system, target, method, hints));
    grading.homogenize(job, field, found).map(Ok)
}

fn search<K: GroundField>(
    job: &Job,
    system: &ParametricSystem<K>,
    target: &Target<K>,
    method: Sampling,
    hints: &Hints,
) -> Attempt<Polys<K::Element>> {
    let mut hint = None;
    if let Some((shape, first)) = hints.first.get() {
        hint = Some(first);
        if hints.is_checked_later
            && let Ok((found, _)) =
                candidate(job, (system, target, shape), method, FIRST_SPARE, hint)?
        {
            return Ok(Ok(found));
        }
    }
    let (mut probes, mut spare) = (Probes::new(job, system, target)?, FIRST_SPARE);
    let (mut furthest, mut setbacks) = (Setback::BadPoint, 0);
    for attempt in 0..if method == Sampling::Brief { BRIEF_ATTEMPTS } else { NAMED_ATTEMPTS } {
        if setbacks == MOST_SETBACKS {
            break;
        } else if attempt == TRUSTING_ATTEMPTS {
            probes.draw(job, 2)?;
        }
        if !probes.shape().has_coefficients() && !probes.confirm(job)?.has_coefficients() {
            return monomials(job, system, probes.shape()).map(Ok);
        }
        match candidate(job, (system, target, probes.shape()), method, spare, hint.take())? {
            Err(Setback::BadPoint) => {
                setbacks += 1;
                continue;
            }
            Err(Setback::BadLine) => setbacks += 1,
            Err(setback) => return Ok(Err(setback)),
            Ok((found, hint)) if probes.accept(job, &found)? => {
                hints.first.get_or_init(|| (probes.into_shape(), hint));
                return Ok(Ok(found));
            }
            // Either the series only seemed stable, or a point was bad, perhaps a probe.
            Ok(_) => {
                (probes, spare) = (Probes::new(job, system, target)?, (2 * spare).min(MOST_SPARE))
            }
        }
        furthest = Setback::BadLine;
    }
    Ok(Err(furthest))
}

/// What one base point leads to, if most points have this shape.
fn candidate<K: GroundField>(
    job: &Job,
    (system, target, shape): (&ParametricSystem<K>, &Target<K>, &Shape),
    method: Sampling,
    spare: usize,
    hint: Option<&Hint>,
) -> Attempt<(Polys<K::Element>, Hint)> {
    let Some(base) = Base::new(job, system, target, shape)? else {
        return Ok(Err(Setback::BadPoint));
    };
    let run = |lines: &dyn Lines<K>, points: Option<&Evaluation<K>>| {
        interpolate(job, system, &base.point, (lines, points), spare, hint)
    };
    let outcome = match method {
        Sampling::Hensel => Hensel::new(job, system, &base)?.map(|lines| run(&lines, None)),
        Sampling::Evaluation | Sampling::Brief => {
            Evaluation::new(job, system, target, &base)?.map(|lines| run(&lines, Some(&lines)))
        }
    };
    outcome.unwrap_or(Ok(Err(Setback::BadLine)))
}

/// The leading monomials of the basis, from random points alone.
pub(super) fn leads<K: GroundField>(
    job: &Job,
    field: K,
    generators: &Polys<K::Element>,
    target: &Target<K>,
) -> Result<Monomials> {
    let system = ParametricSystem::new(job, field, generators, (target.unknowns, &Order::Grevlex))?;
    let mut probes = Probes::new(job, &system, target)?;
    let found = monomials(job, &system, probes.confirm(job)?)?;
    Monomials::collect(
        job,
        target.unknowns,
        found.leading_monomials().map(|lead| &lead[..target.unknowns]),
    )
}

/// The leading monomials that a shape tells, as polynomials with the parameters last.
fn monomials<K: GroundField>(
    job: &Job,
    system: &ParametricSystem<K>,
    shape: &Shape,
) -> Result<Polys<K::Element>> {
    match shape {
        Shape::Infinite(dimension) => Err(not_finite(*dimension)),
        Shape::Leads(leads) => as_polys(job, system.field, leads, system.variables()),
        Shape::Empty | Shape::Finite(_) => Polys::one(job, system.field, system.variables()),
    }
}

/// Monomials as polynomials in a ring with more variables.
pub(super) fn as_polys<K: GroundField>(
    job: &Job,
    field: K,
    monomials: &Monomials,
    variables: usize,
) -> Result<Polys<K::Element>> {
    let (mut builder, mut image) = (PolysBuilder::new(job, field, variables), vec![0; variables]);
    for monomial in monomials.iter() {
        image[..monomial.len()].copy_from_slice(monomial);
        builder.push(&image, field.one())?;
        builder.end_polynomial()?;
    }
    builder.finish(&Order::Lex)
}
