//! Products, by the schoolbook method or by transforms.

use std::ops::Range;

use super::{UniPoly, Univariate, low, trimmed};
use crate::error::Result;
use crate::linalg::GroundField;

// `cargo bench --bench race -- solve` measures the effect of this.

/// Up to this length of the shorter factor, the schoolbook method is faster.
pub(super) const SCHOOLBOOK_LENGTH: usize = 32;

impl<K: GroundField> Univariate<'_, K> {
    pub(crate) fn mul(&self, a: &[K::Element], b: &[K::Element]) -> Result<UniPoly<K::Element>> {
        self.mul_part(a, b, 0..usize::MAX)
    }

    /// The coefficients of a product that lie in `wanted`, as a polynomial.
    pub(crate) fn mul_part(
        &self,
        a: &[K::Element],
        b: &[K::Element],
        wanted: Range<usize>,
    ) -> Result<UniPoly<K::Element>> {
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
        pairs: impl Iterator<Item = (&'p [K::Element], &'p [K::Element])> + Clone,
        wanted: Range<usize>,
    ) -> UniPoly<K::Element> {
        trimmed(wanted.map(|power| self.product_coefficient(pairs.clone(), power)).collect())
    }

    /// One coefficient of a sum of products.
    #[inline]
    pub(super) fn product_coefficient<'p>(
        &self,
        pairs: impl Iterator<Item = (&'p [K::Element], &'p [K::Element])>,
        power: usize,
    ) -> K::Element {
        let mut sum = K::Sum::default();
        for (a, b) in pairs {
            let first = (power + 1).saturating_sub(b.len());
            let Some(a) = a.get(first..a.len().min(power + 1)) else { continue };
            sum = self.field.add_products(sum, a.iter().zip(b[..power + 1 - first].iter().rev()));
        }
        self.field.reduce(sum)
    }
}
