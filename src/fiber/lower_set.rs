//! Dense polynomials in several variables, on the exponents under a total degree and partial degrees.
//! Interpolation and translation then act on one variable at a time.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{MonomialSet, total_degree};

pub(super) struct LowerSet {
    pub(super) exponents: MonomialSet,
}

/// For each exponent of a set, a row of values.
pub(super) struct Table<K: GroundField> {
    pub(super) width: usize,
    pub(super) values: Buffer<K::Element>,
}

impl<K: GroundField> Table<K> {
    pub(super) fn new(job: &Job, set: &LowerSet, width: usize) -> Result<Self> {
        Ok(Self { width, values: job.filled(set.len().saturating_mul(width), K::ZERO)? })
    }

    pub(super) fn row(&mut self, index: usize) -> &mut [K::Element] {
        &mut self.values[index * self.width..][..self.width]
    }

    /// `row[target] = (row[target] - factor * row[source]) * scale`.
    fn combine(
        &mut self,
        field: K,
        [target, source]: [usize; 2],
        factor: K::Element,
        scale: K::Element,
    ) {
        let other = field.neg(field.mul(factor, scale));
        for at in 0..self.width {
            let sum =
                field.add_product(K::Sum::default(), self.values[source * self.width + at], other);
            let value = &mut self.values[target * self.width + at];
            *value = field.reduce(field.add_product(sum, *value, scale));
        }
    }
}

impl LowerSet {
    /// `None` if it has more than `most` exponents.
    pub(super) fn new(job: &Job, bounds: &[u32], degree: u32, most: usize) -> Result<Option<Self>> {
        let mut exponents = MonomialSet::new(job, bounds.len());
        exponents.insert(&vec![0; bounds.len()])?;
        let mut next = 0;
        while next < exponents.len() && exponents.len() <= most {
            job.check_step(next)?;
            let mut exponent = exponents.get(next as u32).to_vec();
            let first = exponent.iter().rposition(|&power| power > 0).unwrap_or(0);
            for axis in (first..bounds.len())
                .filter(|_| total_degree(exponents.get(next as u32)) < degree.into())
                .collect::<Vec<_>>()
            {
                exponent[axis] += 1;
                if exponent[axis] <= bounds[axis] {
                    exponents.insert(&exponent)?;
                }
                exponent[axis] -= 1;
            }
            next += 1;
        }
        Ok((exponents.len() <= most).then_some(Self { exponents }))
    }

    /// How many exponents there are under these bounds, if at most 2^32.
    pub(super) fn size(bounds: &[u32], degree: u32) -> f64 {
        // How many there are up to each degree.
        let mut counts = vec![1.0; degree as usize + 1];
        for &bound in bounds {
            (1..counts.len()).for_each(|at| counts[at] += counts[at - 1]);
            let step = bound as usize + 1;
            (step..counts.len()).rev().for_each(|at| counts[at] -= counts[at - step]);
            if counts[degree as usize] > f64::from(u32::MAX) {
                break;
            }
        }
        counts[degree as usize]
    }

    pub(super) fn len(&self) -> usize {
        self.exponents.len()
    }

    /// Runs `act` on the rows of each run of exponents that differ in one axis only.
    fn along(&self, axis: usize, mut act: impl FnMut(&[usize]) -> Result<()>) -> Result<()> {
        for root in (0..self.len() as u32).filter(|&index| self.exponents.get(index)[axis] == 0) {
            let (mut exponent, mut run) = (self.exponents.get(root).to_vec(), Vec::new());
            while let Some(index) = self.exponents.find(&exponent) {
                run.push(index as usize);
                exponent[axis] += 1;
            }
            act(&run)?;
        }
        Ok(())
    }

    /// Turns values at the points whose coordinates are `nodes[axis][exponent]` into coefficients.
    pub(super) fn interpolate<K: GroundField>(
        &self,
        job: &Job,
        field: K,
        table: &mut Table<K>,
        nodes: &[Vec<K::Element>],
    ) -> Result<()> {
        for (axis, nodes) in nodes.iter().enumerate() {
            self.along(axis, |run| {
                for (step, at) in (1..run.len())
                    .flat_map(|step| (step..run.len()).rev().map(move |at| (step, at)))
                {
                    job.check()?;
                    table.combine(
                        field,
                        [run[at], run[at - 1]],
                        field.one(),
                        field.inv(field.sub(nodes[at], nodes[at - step])),
                    );
                }
                Ok(())
            })?;
        }
        self.expand(job, field, table, |axis, power| nodes[axis][power])
    }

    /// From Newton's basis on these nodes to monomials. With equal nodes that is a translation.
    pub(super) fn expand<K: GroundField>(
        &self,
        job: &Job,
        field: K,
        table: &mut Table<K>,
        node: impl Fn(usize, usize) -> K::Element,
    ) -> Result<()> {
        for axis in 0..self.exponents.variables() {
            self.along(axis, |run| {
                for power in (0..run.len() - 1).rev() {
                    job.check()?;
                    (power..run.len() - 1).for_each(|at| {
                        table.combine(field, [run[at], run[at + 1]], node(axis, power), field.one())
                    });
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}
