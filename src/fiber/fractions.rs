//! Fractions of polynomials in lowest terms. That of a / b is the basis of b x - a over K(z).

use super::gcd::{cancel, cancel_quickly, rescaled};
use super::hints::Hints;
use super::sampling::{SMALLEST_SAMPLED_FIELD, Sampling, by_sampling};
use super::target::{Part, Routes, Target};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder, multiply};
use crate::upoly::Univariate;

const GREVLEX: &Order = &Order::Grevlex;

/// Each polynomial of `numerators` over the one nonzero polynomial of `denominator`, as a numerator
/// and then a monic denominator. All are sorted by grevlex.
pub(crate) fn lowest_terms<K: GroundField>(
    job: &Job,
    field: K,
    numerators: &Polys<K::Element>,
    denominator: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    let (ring, variables) = (Univariate::new(job, field), denominator.variables());
    let mut builder = PolysBuilder::new(job, field, variables);
    for index in 0..numerators.len() {
        let numerator = numerators.select(job, field, index..index + 1, GREVLEX)?;
        let parts = match numerator.coefficients() {
            [] => [numerator, Polys::one(job, field, variables)?],
            _ => cofactors(&ring, [&numerator, denominator])?,
        };
        parts.iter().try_for_each(|part| builder.append(part.iter()))?;
    }
    builder.finish(GREVLEX)
}

/// The least common multiple of some nonzero polynomials, which are sorted by grevlex.
pub(super) fn common_multiple<K: GroundField>(
    job: &Job,
    field: K,
    polys: &Polys<K::Element>,
) -> Result<Polys<K::Element>> {
    let (ring, variables) = (Univariate::new(job, field), polys.variables());
    (0..polys.len()).try_fold(Polys::one(job, field, variables)?, |multiple, index| {
        let next = polys.select(job, field, index..index + 1, GREVLEX)?;
        let [new, _] = cofactors(&ring, [&next, &multiple])?;
        multiply(job, field, multiple.get(0), new.get(0), variables, GREVLEX)
    })
}

fn cofactors<K: GroundField>(
    ring: &Univariate<K>,
    pair: [&Polys<K::Element>; 2],
) -> Result<[Polys<K::Element>; 2]> {
    let found = match cancel_quickly(ring, pair)? {
        None if ring.field.capped_cardinality() >= SMALLEST_SAMPLED_FIELD => {
            interpolated(ring, pair)?
        }
        found => found,
    };
    found.map_or_else(|| cancel(ring, pair), |parts| rescaled(ring, pair, parts))
}

/// The cofactors, which the check proves coprime, if two products prove that their quotient is right.
fn interpolated<K: GroundField>(
    ring: &Univariate<K>,
    pair: [&Polys<K::Element>; 2],
) -> Result<Option<[Polys<K::Element>; 2]>> {
    let (job, field, variables) = (ring.job, ring.field, pair[0].variables());
    let mut builder = PolysBuilder::new(job, field, variables + 1);
    for (power, polys) in (0..).zip(pair) {
        polys
            .get(0)
            .terms()
            .try_for_each(|(z, &value)| builder.push(&[&[power], z].concat(), value))?;
    }
    builder.end_polynomial()?;
    let (linear, target) = (
        builder.finish(&Order::Lex)?,
        Target::new((field, Routes::F4), Part::Whole, 0, Order::Grevlex, 1),
    );
    let found =
        by_sampling(&job.subjob(), field, &linear, &target, Sampling::Brief, &Hints::default())?;
    let Ok(found) = found else { return Ok(None) };
    let part = |power: u32| {
        let mut builder = PolysBuilder::new(job, field, variables);
        let mut terms =
            found.iter().flat_map(|poly| poly.terms()).filter(|term| term.0[0] == power);
        terms.try_for_each(|(monomial, &value)| builder.push(&monomial[1..], value))?;
        builder.end_polynomial()?;
        builder.finish(GREVLEX)
    };
    let parts = [part(0)?, part(1)?];
    let cross = |side: usize| {
        multiply(job, field, parts[side].get(0), pair[1 - side].get(0), variables, GREVLEX)
    };
    Ok((!parts[1].get(0).is_zero() && cross(0)? == cross(1)?).then_some(parts))
}
