//! Sparse interpolation of a basis, whose evaluations follow the number of its terms.
//!
//! A point gives only the quotients of an element's coefficients. So one coefficient, its *anchor*, has
//! to be known first; the others are then plain polynomials, at one evaluation a value. An anchor costs
//! nothing if it is a product of parameters and of factors that other elements have shown. Otherwise the
//! coefficient with the least unknown degree is interpolated, at one line a value.

mod anchors;
mod ben_or_tiwari;
mod factors;
mod logarithms;
mod polynomial;
mod sampler;

use std::collections::HashMap;
use std::sync::Arc;

use super::hints::Place;
use super::line::{Line, Stop};
use super::parametric::ParametricSystem;
use super::setback::{Attempt, Setback, attempt};
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, Support};
use crate::upoly::Univariate;
use anchors::Anchors;
pub(super) use ben_or_tiwari::interpolate as interpolate_polynomials;
use factors::{Factored, Position};
pub(super) use polynomial::Progression;
pub(super) use sampler::Sampler;
use sampler::{Means, Wave};

/// Denominators share the lines of an anchor if their unknown degree is at most this times its own.
const SHARING_RATIO: usize = 2;

type Supports = HashMap<Place, Arc<Support>>;

/// The candidate, with the parameters last, and the supports that it was built from. `bounds` are its
/// degrees in each parameter. It is too large if it takes more than `most` evaluations.
pub(super) fn interpolate<K: GroundField>(
    ring: &Univariate<K>,
    system: &ParametricSystem<K>,
    sampler: &Sampler<K>,
    (bounds, guesses): (&[u32], Option<&Supports>),
    (spare, mut most): (usize, usize),
) -> Attempt<(Polys<K::Element>, Supports)> {
    let (mut factored, mut supports) = (attempt!(on_two_lines(ring, sampler)), Supports::new());
    let place =
        |(element, index): Position| (element, sampler.lines.monomial(element, index).to_vec());
    while let Some((classes, means, are_anchors)) = next_wave(ring, sampler, &factored)? {
        let wave = Wave {
            factored: &factored,
            positions: classes.iter().map(|class| class[0]).collect(),
            means,
        };
        let guesses =
            wave.positions.iter().map(|&position| guesses?.get(&place(position))).collect();
        let mut black_box =
            |progression: &Progression<K>, range: std::ops::Range<usize>, wanted: &[usize]| {
                let Some(left) = most.checked_sub(range.len() * sampler.cost(&wave.means)) else {
                    return Ok(Err(Setback::TooLarge));
                };
                most = left;
                sampler.values(ring, &wave, (progression, range), wanted)
            };
        let rests =
            attempt!(ben_or_tiwari::interpolate(ring, bounds, guesses, spare, &mut black_box));
        let is_denominator =
            |&(element, index): &Position| index + 1 == sampler.first[element].coefficients.len();
        // Dividing by a factor changes the rests, so it waits for every class.
        let mut shared = Vec::new();
        for (class, rest) in classes.iter().zip(rests) {
            supports.insert(place(class[0]), Arc::clone(rest.poly.support()));
            let factor = factored.learn(ring, class, rest);
            shared.extend((are_anchors || class.iter().any(is_denominator)).then_some(factor));
        }
        shared
            .iter()
            .try_for_each(|(number, on_lines)| factored.divide(ring, *number, on_lines))?;
    }
    let mut builder = system.builder(ring.job);
    for (element, coefficients) in factored.elements.iter().enumerate() {
        for (index, coefficient) in
            coefficients.iter().enumerate().filter(|(_, own)| own.scalar() != K::ZERO)
        {
            let mut monomial = sampler.lines.monomial(element, index).to_vec();
            factored.expand((ring.job, ring.field), coefficient, |powers, value| {
                monomial.truncate(system.unknowns());
                monomial.extend_from_slice(powers);
                builder.push(&monomial, value)
            })?;
        }
        builder.end_polynomial()?;
    }
    Ok(Ok((builder.finish(&Order::Lex)?, supports)))
}

fn on_two_lines<K: GroundField>(
    ring: &Univariate<K>,
    sampler: &Sampler<K>,
) -> Attempt<Factored<K>> {
    let mut random = ring.job.random();
    let direction: Vec<_> =
        sampler.line.origin.iter().map(|_| ring.field.random_unit(&mut random)).collect();
    let line = Line { direction: &direction, ..sampler.line };
    let second = attempt!(sampler.lines.along(ring, line, Stop::Known(&sampler.lengths)));
    if second
        .iter()
        .zip(&sampler.lengths)
        .any(|(own, first)| own.lengths().denominator != first.denominator)
    {
        return Ok(Err(Setback::BadLine));
    }
    Factored::new(ring, [sampler.line, line], [sampler.first, &second]).map(Ok)
}

/// The classes of coefficients to interpolate next, the means, and whether they are anchors.
type Plan<K> = (Vec<Vec<Position>>, Means<K>, bool);

/// `None` when every coefficient is known.
fn next_wave<K: GroundField>(
    ring: &Univariate<K>,
    sampler: &Sampler<K>,
    factored: &Factored<K>,
) -> Result<Option<Plan<K>>> {
    let indices =
        |element: usize| (0..factored.elements[element].len()).map(move |index| (element, index));
    let unknown = |element| indices(element).filter(|&position| !factored.get(position).is_known());
    let degree = |position: &Position| factored.get(*position).rest_degree();
    // The base point fixes an anchor's scale. The denominator, which is 1 there, wins a tie.
    let fits = |&(element, index): &Position| {
        sampler.first[element].coefficients[index].first().is_some_and(|&value| value != K::ZERO)
    };
    let anchor = |element| indices(element).rev().filter(fits).min_by_key(degree);
    let anchors: Vec<Position> = (0..factored.elements.len()).filter_map(anchor).collect();
    let mut open: Vec<Position> =
        anchors.iter().copied().filter(|anchor| unknown(anchor.0).next().is_some()).collect();
    open.sort_by_key(degree);
    let Some(least) = open.first().map(degree) else { return Ok(None) };
    if least == 0 {
        let ready = open
            .iter()
            .take_while(|anchor| degree(anchor) == 0)
            .flat_map(|anchor| unknown(anchor.0));
        let points = sampler
            .evaluation
            .map(|_| Means::Points(anchors.iter().map(|anchor| anchor.1).collect()));
        return Ok(Some((factored.classes(ring, ready), points.unwrap_or(Means::Lines), false)));
    }
    let (mut chosen, mut product) = (Vec::new(), vec![ring.field.one()]);
    for anchor in open.into_iter().take_while(|anchor| degree(anchor) <= SHARING_RATIO * least) {
        let rest = &factored.get(anchor).rest[0];
        let is_denominator = anchor.1 + 1 == factored.elements[anchor.0].len();
        if chosen.is_empty() || (is_denominator && ring.gcd(&product, rest)?.len() == 1) {
            product = ring.mul(&product, rest)?;
            chosen.push(anchor);
        }
    }
    let quick = sampler.evaluation.map(|evaluation| {
        Anchors::new(ring, evaluation, (factored, sampler.first), chosen.iter().copied())
    });
    let means = quick.transpose()?.flatten().map_or(Means::Lines, Means::Anchors);
    Ok(Some((chosen.into_iter().map(|anchor| vec![anchor]).collect(), means, true)))
}

#[cfg(test)]
mod tests;
