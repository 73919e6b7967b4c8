//! Products, by the schoolbook method or by transforms.

use std::ops::Range;

use super::{UniPoly, Univariate, low, trimmed};
use crate::arith::Arithmetic;
use crate::error::Result;

/// Up to this length of the shorter factor, the schoolbook method is faster.
pub(super) const SCHOOLBOOK_LENGTH: usize = 32;

impl Univariate<'_> {
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Result<UniPoly> {
        self.mul_part(a, b, 0..usize::MAX)
    }

    /// The coefficients of a product that lie in `wanted`, as a polynomial.
    pub(crate) fn mul_part(&self, a: &[u64], b: &[u64], wanted: Range<usize>) -> Result<UniPoly> {
        let (a, b) = (low(a, wanted.end), low(b, wanted.end));
        let length = (a.len() + b.len()).saturating_sub(1);
        let wanted = wanted.start..wanted.end.min(length);
        if a.len().min(b.len()).min(wanted.len()) <= SCHOOLBOOK_LENGTH {
            self.job.check()?;
            return Ok(self.schoolbook([(a, b)].into_iter(), wanted));
        }
        // What wraps around may fall on the coefficients that are not wanted.
        let plan = self.plan(wanted.end.max(length - wanted.start), 1)?;
        let (a, b) = (self.spectrum(&plan, a)?, self.spectrum(&plan, b)?);
        self.sum_of_products(&plan, [(&a, &b)].into_iter(), wanted)
    }

    /// The coefficients in `wanted` of a sum of products.
    pub(super) fn schoolbook<'p>(
        &self,
        pairs: impl Iterator<Item = (&'p [u64], &'p [u64])> + Clone,
        wanted: Range<usize>,
    ) -> UniPoly {
        let field = self.field;
        let coefficient = |power: usize| {
            let mut sum = 0u128;
            for (a, b) in pairs.clone() {
                let first = (power + 1).saturating_sub(b.len());
                let Some(a) = a.get(first..a.len().min(power + 1)) else { continue };
                let terms = a.iter().zip(b[..power + 1 - first].iter().rev());
                sum = if field.modulus() < 1 << 32 {
                    terms.fold(sum, |sum, (a, b)| sum + u128::from(a * b))
                } else {
                    terms.fold(sum, |sum, (&a, &b)| field.add_product(sum, a, b))
                };
            }
            field.reduce(sum)
        };
        trimmed(wanted.map(coefficient).collect())
    }
}
