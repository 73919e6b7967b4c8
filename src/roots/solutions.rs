//! From the roots of the eliminant to boxes around the solutions.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Enclosure;
use super::dyadic::{Ball, Dyadic, NOTHING};
use super::evaluate::{Evaluator, Reach};
use super::integer_poly::cofactor;
use super::isolated::{Isolated, Squarefree};
use super::kronecker::Kronecker;
use crate::context::{Charge, Job};
use crate::error::Result;

/// The least accuracy that is computed, so that doubles are right to their last place.
const LEAST_BITS: i64 = 64;
/// Solutions are sorted by this many bits of each coordinate.
const SORTED_BITS: i64 = 48;

/// How a variable follows from a root T of the eliminant R.
#[derive(Debug)]
struct Coordinate {
    /// `None` if it is T itself.
    numerator: Option<Evaluator>,
    /// R over its gcd with the numerator. As R is squarefree, the variable is zero exactly where
    /// this is not. `None` if there is no such root.
    support: Option<Evaluator>,
    is_in_form: bool,
}

#[derive(Debug)]
struct Functions {
    eliminant: Squarefree,
    denominator: Evaluator,
    coordinates: Vec<Coordinate>,
    /// The magnitudes of the form's coefficients add up to less than 2 to this power.
    form_size: i64,
}

/// Solutions in pairwise disjoint boxes.
#[derive(Clone, Debug)]
pub(crate) struct Solutions {
    functions: Option<Arc<Functions>>,
    roots: Vec<Isolated>,
    /// The root of each solution, and whether it is the conjugate that is meant.
    order: Vec<(usize, bool)>,
    boxes: Vec<Vec<Enclosure>>,
}

impl Solutions {
    /// The real solutions come first, and each kind is sorted by its coordinates.
    pub(crate) fn new(job: &Job, points: &Kronecker, complex: bool, bits: u32) -> Result<Self> {
        let mut solutions =
            Self { functions: None, roots: Vec::new(), order: Vec::new(), boxes: Vec::new() };
        let (poly, mut charge) = (&points.eliminant, job.charge());
        if points.point_count() == 0 {
            return Ok(solutions);
        }
        let eliminant = Squarefree::new(job, poly, &mut charge)?;
        solutions.roots = match complex {
            true => eliminant.complex_roots(job, poly)?,
            false => eliminant.real_roots(job, poly)?,
        };
        if solutions.roots.is_empty() {
            return Ok(solutions);
        }
        solutions.roots.sort_by_cached_key(|root| root.ball().centre);
        solutions.functions = Some(Arc::new(Functions::new(job, points, eliminant, &mut charge)?));
        for (index, root) in solutions.roots.iter().enumerate() {
            solutions.order.push((index, false));
            solutions.order.extend((!root.is_real()).then_some((index, true)));
        }
        solutions.refine(job, bits)?;
        let mut sorted: Vec<_> = solutions.order.drain(..).zip(solutions.boxes.drain(..)).collect();
        sorted.sort_by_cached_key(|((root, _), coordinates)| {
            let centres = coordinates.iter().map(Enclosure::centre);
            let rough = centres.map(|centre| centre.rounded(centre.least() - SORTED_BITS));
            (!solutions.roots[*root].is_real(), rough.collect::<Vec<_>>())
        });
        (solutions.order, solutions.boxes) = sorted.into_iter().unzip();
        Ok(solutions)
    }

    /// Makes each side of a box at most 2^-bits times the modulus of its coordinate.
    pub(crate) fn refine(&mut self, job: &Job, bits: u32) -> Result<()> {
        let Some(functions) = &self.functions else { return Ok(()) };
        let (bits, mut charge) = (i64::from(bits).max(LEAST_BITS), job.charge());
        let numbers = self.order.len() * (2 * functions.coordinates.len() + 8);
        charge.add(numbers.saturating_mul(bits as usize / 4 + 96))?;
        let (done, total) = (AtomicUsize::new(0), self.roots.len());
        let boxes = job.map(self.roots.iter_mut(), |root| {
            job.report("refinement", done.fetch_add(1, Ordering::Relaxed), total)?;
            functions.enclose(job, root, bits)
        })?;
        let pick = |&(root, conjugate): &(usize, bool)| match conjugate {
            true => boxes[root].iter().map(Enclosure::conjugate).collect(),
            false => boxes[root].clone(),
        };
        self.boxes = self.order.iter().map(pick).collect();
        Ok(())
    }

    pub(crate) fn boxes(&self) -> &[Vec<Enclosure>] {
        &self.boxes
    }

    pub(crate) fn real_count(&self) -> usize {
        self.roots.iter().filter(|root| root.is_real()).count()
    }
}

impl Functions {
    fn new(
        job: &Job,
        points: &Kronecker,
        eliminant: Squarefree,
        charge: &mut Charge,
    ) -> Result<Self> {
        let is_parameter = |variable| points.parameter() == Some(variable);
        let supports = job.map(points.numerators.iter().enumerate(), |(variable, numerator)| {
            if is_parameter(variable) {
                Ok(None)
            } else {
                cofactor(job, &points.eliminant, numerator)
            }
        })?;
        let mut coordinates = Vec::new();
        for (variable, support) in supports.into_iter().enumerate() {
            let numerator = (!is_parameter(variable)).then(|| &points.numerators[variable]);
            coordinates.push(Coordinate {
                numerator: numerator.map(|poly| Evaluator::new(job, poly, charge)).transpose()?,
                support: support.map(|poly| Evaluator::new(job, &poly, charge)).transpose()?,
                is_in_form: points.form[variable] != 0,
            });
        }
        let form_size = points.form.iter().map(|&c| u128::from(c.unsigned_abs())).sum::<u128>();
        Ok(Self {
            eliminant,
            denominator: Evaluator::new(job, &points.denominator, charge)?,
            coordinates,
            form_size: i64::from(form_size.max(1).ilog2()) + 1,
        })
    }

    /// The box of one root. The form maps it to within half the gap of that root, so no two meet.
    fn enclose(&self, job: &Job, root: &mut Isolated, bits: i64) -> Result<Vec<Enclosure>> {
        let widest = root.gap - self.form_size - 3;
        let mut found: Vec<Option<Enclosure>> = vec![None; self.coordinates.len()];
        let mut precision = self.cancellation(job, root)? + bits + 64;
        while found.contains(&None) {
            let parameter = self.eliminant.refine(job, root, precision)?;
            let denominator = match self.has_fractions() {
                true => self.denominator.image(job, &parameter, precision)?,
                false => Ball::exact(Dyadic::power(0).into()),
            };
            let mut missing = 0;
            for (slot, coordinate) in found.iter_mut().zip(&self.coordinates) {
                if slot.is_some() {
                    continue;
                }
                let Some(value) = coordinate.value(job, &parameter, &denominator, precision)?
                else {
                    missing = missing.max(precision / 2);
                    continue;
                };
                let mut radius = value.centre.least() - bits - 2;
                if coordinate.is_in_form {
                    radius = radius.min(widest);
                }
                match value.radius + 4 - radius {
                    _ if value.centre.is_zero() => *slot = Some(Enclosure::zero()),
                    ..=0 => *slot = Some(Enclosure::new(&value, radius, root.is_real())),
                    lacking => missing = missing.max(lacking + 16),
                }
            }
            precision += missing;
        }
        Ok(found.into_iter().flatten().collect())
    }

    fn has_fractions(&self) -> bool {
        self.coordinates.iter().any(|own| own.numerator.is_some())
    }

    /// About how many bits cancel in the denominator at a root. The numerators tend to lose as many.
    fn cancellation(&self, job: &Job, root: &mut Isolated) -> Result<i64> {
        let rough = self.eliminant.refine(job, root, 32)?.centre;
        if rough.is_zero() || !self.has_fractions() {
            return Ok(0);
        }
        let near = self.eliminant.refine(job, root, rough.most() - root.gap + 16)?.centre;
        let value = self.denominator.accurate_value(job, &near, 1, None)?.centre;
        let top = self.denominator.largest_term(Reach::new(&near));
        Ok(if value.is_zero() { 0 } else { (top - value.least()).max(0) })
    }
}

impl Coordinate {
    /// A ball that is free of zero, or exactly zero; `None` if the precision shows neither.
    fn value(
        &self,
        job: &Job,
        parameter: &Ball,
        denominator: &Ball,
        precision: i64,
    ) -> Result<Option<Ball>> {
        let Some(numerator) = &self.numerator else { return Ok(Some(parameter.clone())) };
        let value = numerator.image(job, parameter, precision)?;
        if value.accuracy().min(denominator.accuracy()) >= 12 {
            return Ok(Some(value.divided(denominator)));
        }
        let support = self.support.as_ref().map(|poly| poly.image(job, parameter, precision));
        let is_zero = support.transpose()?.map_or(NOTHING, |value| value.accuracy()) >= 1;
        Ok(is_zero.then(|| Ball::exact(Default::default())))
    }
}
