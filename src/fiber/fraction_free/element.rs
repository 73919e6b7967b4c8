//! Polynomials in the unknowns whose coefficients have no common factor, and one step of a reduction.

use std::cmp::Ordering;
use std::sync::Arc;

use super::content::Factors;
use super::ring::{Ring, Shared};
use crate::error::{Error, Result};
use crate::linalg::GroundField;
use crate::poly::{MAX_EXPONENT, Order, total_degree};

/// The work for each monomial of a step, and what each of its exponents adds.
const MONOMIAL_WORK: [usize; 2] = [60, 2];

#[derive(Clone)]
pub(super) struct Element<E> {
    /// In decreasing order.
    pub(super) monomials: Vec<Arc<[u32]>>,
    pub(super) coefficients: Vec<Shared<E>>,
    pub(super) sugar: u64,
}

fn shifted(monomial: &Arc<[u32]>, from: &[u32], to: &[u32]) -> Result<Arc<[u32]>> {
    if from == to {
        return Ok(Arc::clone(monomial));
    }
    let exponents = monomial.iter().zip(from.iter().zip(to));
    let product: Arc<[u32]> = exponents.map(|(own, (from, to))| own + (to - from)).collect();
    match product.iter().all(|&exponent| exponent <= MAX_EXPONENT) {
        true => Ok(product),
        false => Err(Error::exponent_overflow()),
    }
}

impl<E: Copy> Element<E> {
    pub(super) fn lead(&self) -> &[u32] {
        &self.monomials[0]
    }

    /// The number of terms.
    pub(super) fn size(&self) -> usize {
        self.coefficients.iter().map(|coefficient| coefficient.len()).sum()
    }

    /// That of the multiple with this leading monomial.
    pub(super) fn sugar_at(&self, lead: &[u32]) -> u64 {
        self.sugar + total_degree(lead) - total_degree(self.lead())
    }

    /// The multiple with this leading monomial.
    pub(super) fn multiple(&self, lead: &[u32]) -> Result<Self> {
        let monomials = self.monomials.iter().map(|own| shifted(own, self.lead(), lead));
        Ok(Self {
            monomials: monomials.collect::<Result<_>>()?,
            coefficients: self.coefficients.clone(),
            sugar: self.sugar_at(lead),
        })
    }

    /// The primitive part of a f - b m g that lacks one term of f, for this f and coprime a and b.
    ///
    /// The content is coprime to a and to b, so it is taken out before a coefficient that only f or
    /// only g has is multiplied.
    pub(super) fn reduced<K: GroundField<Element = E>>(
        &self,
        (ring, known): (&mut Ring<K>, &mut Factors<E>),
        order: &Order,
        (term, reducer): (usize, &Self),
    ) -> Result<Self> {
        let (field, count) = (ring.field, self.monomials.len() + reducer.monomials.len());
        ring.job.check()?;
        ring.job.spend(count * (MONOMIAL_WORK[0] + MONOMIAL_WORK[1] * self.lead().len()))?;
        let reducer = reducer.multiple(&self.monomials[term])?;
        let mut scales = [&reducer.coefficients[0], &self.coefficients[term]].map(Arc::clone);
        ring.remove_content(&mut scales, known)?;
        let inverse = field.inv(scales[0].terms[0].1);
        let a = ring.rescaled(&scales[0], inverse, scales[0].lowest)?;
        let b = ring.rescaled(&scales[1], field.neg(inverse), scales[1].lowest)?;

        let (mut monomials, mut coefficients, mut pending) = (Vec::new(), Vec::new(), Vec::new());
        let (mut left, mut right) = (0, 1);
        loop {
            left += usize::from(left == term);
            let (own, other) = (self.monomials.get(left), reducer.monomials.get(right));
            let (monomial, side) = match (own, other) {
                (Some(own), Some(other)) => match order.compare(own, other) {
                    Ordering::Less => (other, Ordering::Less),
                    side => (own, side),
                },
                (Some(own), None) => (own, Ordering::Greater),
                (None, Some(other)) => (other, Ordering::Less),
                (None, None) => break,
            };
            let (own, other) = (|| &self.coefficients[left], || &reducer.coefficients[right]);
            let (coefficient, scale) = match side {
                Ordering::Greater => (Some(Arc::clone(own())), Some(&a)),
                Ordering::Less => (Some(Arc::clone(other())), Some(&b)),
                Ordering::Equal => (ring.sum_of_products(&[[&a, own()], [&b, other()]])?, None),
            };
            if let Some(coefficient) = coefficient {
                monomials.push(Arc::clone(monomial));
                coefficients.push(coefficient);
                pending.push(scale);
            }
            (left, right) = (left + usize::from(side.is_ge()), right + usize::from(side.is_le()));
        }
        ring.remove_content(&mut coefficients, known)?;
        for (coefficient, scale) in coefficients.iter_mut().zip(pending) {
            if let Some(scale) = scale
                && let Some(product) = ring.sum_of_products(&[[scale, coefficient]])?
            {
                *coefficient = product;
            }
        }
        Ok(Self { monomials, coefficients, sugar: self.sugar.max(reducer.sugar) })
    }
}
