//! Dense polynomials in several variables, on the exponents under a total degree and partial degrees.
//! Interpolation and translation then act on one variable at a time.

use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::poly::{MonomialSet, total_degree};

pub(super) struct LowerSet {
    pub(super) exponents: MonomialSet,
}

/// For each exponent of a set, a row of values.
pub(super) struct Table {
    pub(super) width: usize,
    pub(super) values: Buffer<u64>,
}

impl Table {
    pub(super) fn new(job: &Job, set: &LowerSet, width: usize) -> Result<Self> {
        Ok(Self { width, values: job.filled(set.len().saturating_mul(width), 0)? })
    }

    pub(super) fn row(&mut self, index: usize) -> &mut [u64] {
        &mut self.values[index * self.width..][..self.width]
    }

    /// `row[target] = (row[target] - factor * row[source]) * scale`.
    fn combine(
        &mut self,
        field: PrimeField,
        [target, source]: [usize; 2],
        factor: u64,
        scale: u64,
    ) {
        let other = field.neg(field.mul(factor, scale));
        for at in 0..self.width {
            let sum = field.add_product(0, self.values[source * self.width + at], other);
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
    pub(super) fn interpolate(
        &self,
        job: &Job,
        field: PrimeField,
        table: &mut Table,
        nodes: &[Vec<u64>],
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
                        1,
                        field.inv(field.sub(nodes[at], nodes[at - step])),
                    );
                }
                Ok(())
            })?;
        }
        self.expand(job, field, table, |axis, power| nodes[axis][power])
    }

    /// From Newton's basis on these nodes to monomials. With equal nodes that is a translation.
    pub(super) fn expand(
        &self,
        job: &Job,
        field: PrimeField,
        table: &mut Table,
        node: impl Fn(usize, usize) -> u64,
    ) -> Result<()> {
        for axis in 0..self.exponents.variables() {
            self.along(axis, |run| {
                for power in (0..run.len() - 1).rev() {
                    job.check()?;
                    (power..run.len() - 1).for_each(|at| {
                        table.combine(field, [run[at], run[at + 1]], node(axis, power), 1)
                    });
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}
