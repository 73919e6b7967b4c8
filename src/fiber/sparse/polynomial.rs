//! Sparse polynomials in the parameters, on geometric progressions and on lines.

use std::ops::Range;
use std::sync::OnceLock;

use crate::context::Job;
use crate::error::Result;
use crate::fiber::line::Line;
use crate::fiber::powers::Powers;
use crate::linalg::GroundField;
use crate::poly::Polys;
use crate::upoly::{UniPoly, Univariate};

/// The points whose coordinates are those of `start` times the i-th powers of those of `ratio`.
#[derive(Clone)]
pub(in crate::fiber) struct Progression<K: GroundField> {
    pub(in crate::fiber) start: Vec<K::Element>,
    pub(in crate::fiber) ratio: Vec<K::Element>,
}

impl<K: GroundField> Progression<K> {
    pub(in crate::fiber) fn random(job: &Job, field: K, variables: usize) -> Self {
        let mut random = job.random();
        let [start, ratio] =
            [(); 2].map(|()| (0..variables).map(|_| field.random_unit(&mut random)).collect());
        Self { start, ratio }
    }

    pub(in crate::fiber) fn points(&self, field: K, range: Range<usize>) -> Vec<Vec<K::Element>> {
        let first = self
            .start
            .iter()
            .zip(&self.ratio)
            .map(|(a, &r)| field.mul(a, field.pow(r, range.start as u64)));
        let next = |point: &Vec<K::Element>| {
            Some(point.iter().zip(&self.ratio).map(|(a, r)| field.mul(a, r)).collect())
        };
        std::iter::successors(Some(first.collect()), next).take(range.len()).collect()
    }
}

pub(in crate::fiber) struct Sparse<K: GroundField> {
    /// A list of one.
    pub(in crate::fiber) poly: Polys<K::Element>,
    /// Most polynomials are never evaluated.
    powers: OnceLock<Powers>,
}

impl<K: GroundField> Sparse<K> {
    pub(super) fn new(poly: Polys<K::Element>) -> Self {
        Self { poly, powers: OnceLock::new() }
    }

    fn powers(&self, job: &Job) -> Result<&Powers> {
        if let Some(powers) = self.powers.get() {
            return Ok(powers);
        }
        let powers = Powers::new(job, self.poly.variables(), self.poly.support().monomials())?;
        Ok(self.powers.get_or_init(|| powers))
    }

    pub(super) fn along(
        &self,
        ring: &Univariate<K>,
        progression: &Progression<K>,
        range: Range<usize>,
    ) -> Result<Vec<K::Element>> {
        let (job, field) = (ring.job, ring.field);
        let mut amplitudes = self.powers(ring.job)?.at(
            job,
            field,
            &progression.points(field, range.start..range.start + 1)[0],
        )?;
        amplitudes
            .iter_mut()
            .zip(self.poly.coefficients())
            .for_each(|(a, c)| *a = field.mul(*a, c));
        ring.power_sums(
            &amplitudes,
            &self.powers(ring.job)?.at(job, field, &progression.ratio)?,
            range.len(),
        )
    }

    pub(super) fn on_line(
        &self,
        ring: &Univariate<K>,
        line: Line<K::Element>,
    ) -> Result<UniPoly<K::Element>> {
        let values = self.powers(ring.job)?.run(
            ring.job,
            vec![ring.field.one()],
            &line.coordinates(),
            |a, b| ring.mul(a, b),
        )?;
        let terms = self.powers(ring.job)?.outputs.iter().zip(self.poly.coefficients());
        Ok(terms.fold(Vec::new(), |sum, (&output, &value)| {
            ring.add_scaled(&sum, value, &values[output as usize])
        }))
    }
}
