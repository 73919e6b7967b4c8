//! A list over an extension of degree d, as a list d times as long over the prime field: for each
//! polynomial, its coefficients of 1, a, a^2, ...

use std::sync::Arc;

use super::{Order, Polys, PolysBuilder, Support};
use crate::arith::Rational;
use crate::coefficients::{Value, Values};
use crate::context::Job;
use crate::error::Result;

impl<C> Polys<C> {
    /// The list in which a term of the support has `coordinate(term, power)`, or `None` for zero.
    /// Each term has some coordinate.
    pub(crate) fn of_coordinates(
        job: &Job,
        support: &Support,
        degree: usize,
        mut coordinate: impl FnMut(usize, usize) -> Result<Option<C>>,
    ) -> Result<Self> {
        let (mut terms, mut ends, mut coefficients) = (job.buffer(), job.buffer(), job.buffer());
        for (polynomial, power) in (0..support.len() * degree).map(|at| (at / degree, at % degree))
        {
            for term in support.range(polynomial) {
                job.check_step(term)?;
                if let Some(value) = coordinate(term, power)? {
                    terms.push(support.terms[term])?;
                    coefficients.push(value)?;
                }
            }
            ends.push(terms.len())?;
        }
        let exponents = job.collect(support.exponents.iter().copied())?;
        let support = Support { variables: support.variables, exponents, terms, ends };
        Ok(Self { support: Arc::new(support), coefficients })
    }
}

impl Polys<Rational> {
    /// The polynomials over a number field whose coordinates these are.
    pub(crate) fn combined(
        mut self,
        job: &Job,
        field: Values,
        order: &Order,
    ) -> Result<Polys<Value>> {
        let (support, degree) = (&self.support, field.0.degree());
        let mut builder = PolysBuilder::new(job, field, support.variables);
        let mut numbers = job.buffer();
        support.monomials().try_for_each(|monomial| numbers.push(builder.number(monomial)?))?;
        for first in (0..support.len() / degree).map(|polynomial| polynomial * degree) {
            let mut rests: Vec<_> = (first..first + degree).map(|at| support.range(at)).collect();
            let next = |rest: &std::ops::Range<usize>| support.terms[rest.clone()].first().copied();
            while let Some(monomial) = rests.iter().filter_map(next).min() {
                let mut vector = vec![Rational::from(0); degree];
                for (slot, rest) in vector.iter_mut().zip(&mut rests) {
                    if next(rest) == Some(monomial) {
                        std::mem::swap(slot, &mut self.coefficients[rest.start]);
                        rest.start += 1;
                    }
                }
                builder.push_numbered(numbers[monomial as usize], Value::from_vector(vector))?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }
}
