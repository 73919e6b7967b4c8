//! A straight-line program for many monomials, which share their products.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::MonomialSet;

/// Its values are 1, then the variables, then the products.
pub(super) struct Powers {
    variables: usize,
    /// Pairs of earlier values.
    products: MonomialSet,
    /// The value of each monomial.
    pub(super) outputs: Buffer<u32>,
}

impl Powers {
    pub(super) fn new<'m>(
        job: &Job,
        variables: usize,
        monomials: impl Iterator<Item = &'m [u32]>,
    ) -> Result<Self> {
        let mut powers =
            Self { variables, products: MonomialSet::new(job, 2), outputs: job.buffer() };
        for (step, monomial) in monomials.enumerate() {
            job.check_step(step)?;
            let mut value = 0;
            for (variable, &exponent) in (1..).zip(monomial).filter(|(_, exponent)| **exponent > 0)
            {
                let mut power = variable;
                for bit in (0..exponent.ilog2()).rev() {
                    power = powers.product(job, power, power)?;
                    if exponent >> bit & 1 == 1 {
                        power = powers.product(job, power, variable)?;
                    }
                }
                value = if value == 0 { power } else { powers.product(job, value, power)? };
            }
            powers.outputs.push(value)?;
        }
        Ok(powers)
    }

    fn product(&mut self, job: &Job, left: u32, right: u32) -> Result<u32> {
        Ok(1 + self.variables as u32 + self.products.insert_cancellably(job, &[left, right])?)
    }

    /// All the values, in any ring.
    pub(super) fn run<T: Clone>(
        &self,
        job: &Job,
        one: T,
        point: &[T],
        multiply: impl Fn(&T, &T) -> Result<T>,
    ) -> Result<Buffer<T>> {
        let mut values = job.buffer();
        values.reserve_exact(1 + self.variables + self.products.len())?;
        values.push(one)?;
        values.extend(point.iter().cloned())?;
        for number in 0..self.products.len() as u32 {
            let pair = self.products.get(number);
            values.push(multiply(&values[pair[0] as usize], &values[pair[1] as usize])?)?;
        }
        Ok(values)
    }

    /// The monomials at a point.
    pub(super) fn at<K: GroundField>(
        &self,
        job: &Job,
        field: K,
        point: &[K::Element],
    ) -> Result<Buffer<K::Element>> {
        let values = self.run(job, field.one(), point, |a, b| Ok(field.mul(a, b)))?;
        job.collect(self.outputs.iter().map(|&output| values[output as usize]))
    }

    /// The products that a run takes.
    pub(super) fn length(&self) -> usize {
        self.products.len()
    }
}
