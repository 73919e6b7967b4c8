//! Lists of polynomials as vectors of coefficients on a given support.

use std::sync::Arc;

use super::{Order, Polys, PolysBuilder, Support};
use crate::arith::{Field, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;

impl<C: Clone> Polys<C> {
    /// The polynomials with these coefficients, some of which may be zero.
    pub(crate) fn on_support<K: Field<Element = C>>(
        job: &Job,
        field: K,
        support: &Arc<Support>,
        mut coefficients: Buffer<C>,
        order: &Order,
    ) -> Result<Self> {
        debug_assert_eq!(coefficients.len(), support.term_count());
        if !coefficients.iter().any(|coefficient| field.is_zero(coefficient)) {
            return Ok(Self { support: Arc::clone(support), coefficients });
        }
        let (mut builder, mut coefficients) =
            (PolysBuilder::new(job, field, support.variables), coefficients.drain());
        for polynomial in 0..support.len() {
            for (&monomial, coefficient) in
                support.terms_of(polynomial).iter().zip(&mut coefficients)
            {
                builder.push(support.monomial(monomial), coefficient)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(order)
    }
}

impl<C: Copy + Default> Polys<C> {
    /// The coefficients on another support; `None` if it lacks a term.
    pub(crate) fn spread_over(
        &self,
        job: &Job,
        support: &Arc<Support>,
        order: &Order,
    ) -> Result<Option<Buffer<C>>> {
        if Arc::ptr_eq(&self.support, support) || self.support == *support {
            return job.collect(self.coefficients.iter().copied()).map(Some);
        }
        if self.len() != support.len() || self.variables() != support.variables {
            return Ok(None);
        }
        let mut theirs = support.monomials().zip(0u32..).peekable();
        let numbers = job.collect(self.support.monomials().map(|monomial| {
            while theirs.next_if(|(other, _)| order.compare(other, monomial).is_gt()).is_some() {}
            theirs.next_if(|(other, _)| *other == monomial).map(|(_, number)| number)
        }))?;
        let mut spread = job.buffer();
        spread.reserve_exact(support.term_count())?;
        for (index, poly) in self.iter().enumerate() {
            job.check()?;
            let mut terms = poly.monomials.iter().zip(poly.coefficients).peekable();
            spread.extend(support.terms_of(index).iter().map(|&wanted| {
                terms
                    .next_if(|(own, _)| numbers[**own as usize] == Some(wanted))
                    .map_or(C::default(), |(_, &value)| value)
            }))?;
            if terms.next().is_some() {
                return Ok(None);
            }
        }
        Ok(Some(spread))
    }
}

impl Support {
    /// The terms of either of two supports with equally many polynomials.
    pub(crate) fn union(&self, job: &Job, other: &Self, order: &Order) -> Result<Arc<Self>> {
        let mut builder = PolysBuilder::new(job, PrimeField::new(3), self.variables);
        for polynomial in 0..self.len() {
            for support in [self, other] {
                support
                    .terms_of(polynomial)
                    .iter()
                    .try_for_each(|&term| builder.push(support.monomial(term), 1))?;
            }
            builder.end_polynomial()?;
        }
        Ok(builder.finish(order)?.support)
    }
}
