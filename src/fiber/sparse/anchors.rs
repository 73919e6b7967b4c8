//! One coefficient of a cleared element at a point, from the quotients on the line that leads there from
//! the base point (Kaltofen and Trager, 1990).
//!
//! With barycentric weights w at places s, the sums of w s^i P(s) / A(s) are a sequence whose
//! recurrence is A, for any P that is coprime to A and has a low enough degree.

use super::factors::{Factored, Position};
use crate::context::Buffer;
use crate::error::Result;
use crate::fiber::evaluation::Evaluation;
use crate::fiber::line::{Cleared, Line};
use crate::linalg::GroundField;
use crate::upoly::{Interpolation, Univariate};

/// The sums are quadratic in the number of places. Beyond this, Cauchy interpolation is quicker.
const MOST_PLACES: usize = 512;

/// Numerators with their denominators.
type Fractions<E> = Vec<[E; 2]>;

struct Anchor<K: GroundField> {
    /// Among the values at a point.
    slot: usize,
    degree: usize,
    at_origin: K::Element,
    /// Slots with weights, whose sum is P.
    partners: Vec<(usize, K::Element)>,
}

pub(super) struct Anchors<K: GroundField> {
    anchors: Vec<Anchor<K>>,
    pub(super) places: Vec<K::Element>,
    /// w s^i at each place, for each i.
    moments: Vec<Vec<K::Element>>,
}

impl<K: GroundField> Anchors<K> {
    /// `None` if the places would be too many.
    pub(super) fn new(
        ring: &Univariate<K>,
        evaluation: &Evaluation<K>,
        (factored, first): (&Factored<K>, &[Cleared<K::Element>]),
        positions: impl Iterator<Item = Position>,
    ) -> Result<Option<Self>> {
        let (field, mut random, mut anchors, mut count) =
            (ring.field, ring.job.random(), Vec::new(), 0);
        for (element, index) in positions {
            let (on_line, degree) =
                (&first[element].coefficients, |at| factored.get((element, at)).degree);
            let mut others: Vec<usize> = (0..on_line.len()).collect();
            others.sort_by_cached_key(|&other| degree(other));
            let (mut common, mut partners) = (on_line[index].clone(), Vec::new());
            for other in others {
                if common.len() == 1 {
                    break;
                }
                let smaller = ring.gcd(&common, &on_line[other])?;
                if smaller.len() < common.len() {
                    partners
                        .push((evaluation.slot(element, other), field.random_unit(&mut random)));
                    (common, count) = (smaller, count.max(degree(index) + degree(other) + 1));
                }
            }
            let (slot, at_origin) = (evaluation.slot(element, index), on_line[index][0]);
            anchors.push(Anchor { slot, degree: degree(index), at_origin, partners });
        }
        if !(1..=MOST_PLACES).contains(&count) || count as u64 >= field.capped_cardinality() {
            return Ok(None);
        }
        let step = field.random_unit(&mut random);
        let places: Vec<_> =
            (1..=count as u64).map(|index| field.mul(step, field.element(index))).collect();
        let next = |row: &Vec<K::Element>| {
            Some(row.iter().zip(&places).map(|(a, s)| field.mul(a, s)).collect())
        };
        let rows = 2 * anchors.iter().map(|anchor| anchor.degree).max().unwrap_or(0);
        let weights = Interpolation::new(ring, &places)?.weights;
        let moments = std::iter::successors(Some(weights), next).take(rows).collect();
        Ok(Some(Self { anchors, places, moments }))
    }

    /// The wanted anchors at each point, as numerators and denominators; `None` where the line is special.
    pub(super) fn at(
        &self,
        ring: &Univariate<K>,
        evaluation: &Evaluation<K>,
        (origin, points): (&[K::Element], &[Vec<K::Element>]),
        wanted: &[usize],
    ) -> Result<Vec<Option<Fractions<K::Element>>>> {
        let (field, mut on_lines) = (ring.field, Vec::new());
        for point in points {
            let direction: Vec<_> =
                point.iter().zip(origin).map(|(a, b)| field.sub(a, b)).collect();
            on_lines.extend(
                self.places
                    .iter()
                    .map(|&place| Line { origin, direction: &direction }.at(field, place)),
            );
        }
        let line = |values: &[Option<Buffer<K::Element>>]| {
            let values: Option<Vec<&[K::Element]>> =
                values.iter().map(|values| values.as_deref()).collect();
            let Some(values) = values else { return Ok(None) };
            wanted.iter().map(|&number| self.solve(ring, &self.anchors[number], &values)).collect()
        };
        evaluation.values(ring.job, &on_lines)?.chunks(self.places.len()).map(line).collect()
    }

    fn solve(
        &self,
        ring: &Univariate<K>,
        anchor: &Anchor<K>,
        values: &[&[K::Element]],
    ) -> Result<Option<[K::Element; 2]>> {
        let (field, zero) = (ring.field, K::Sum::default());
        let fraction = |values: &&[K::Element]| {
            let terms = anchor.partners.iter().map(|(slot, weight)| (&values[*slot], weight));
            [field.reduce(field.add_products(zero, terms)), values[anchor.slot]]
        };
        let Some(quotients) = quotients(field, &values.iter().map(fraction).collect::<Vec<_>>())
        else {
            return Ok(None);
        };
        let sum = |row: &Vec<K::Element>| {
            field.reduce(field.add_products(zero, row.iter().zip(&quotients)))
        };
        let found = ring.minimal_polynomial(
            &self.moments[..2 * anchor.degree].iter().map(sum).collect::<Vec<_>>(),
        )?;
        let at_end = field.mul(anchor.at_origin, ring.evaluate(&found, field.one()));
        Ok((found.len() > anchor.degree).then_some([at_end, found[0]]))
    }
}

/// The values of fractions, by one inversion. `None` if a denominator is zero.
pub(super) fn quotients<K: GroundField>(
    field: K,
    fractions: &[[K::Element; 2]],
) -> Option<Vec<K::Element>> {
    let (mut values, mut product) = (Vec::with_capacity(fractions.len()), field.one());
    for [above, below] in fractions {
        values.push(field.mul(above, product));
        product = field.mul(product, below);
    }
    let mut inverse = if product == field.one() { product } else { field.checked_inv(&product)? };
    for (value, [_, below]) in values.iter_mut().zip(fractions).rev() {
        (*value, inverse) = (field.mul(*value, inverse), field.mul(inverse, below));
    }
    Some(values)
}
