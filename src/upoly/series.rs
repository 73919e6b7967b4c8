//! Power series to a fixed precision, for long sums of products in which factors recur.

use super::spectrum::{Plan, Spectrum};
use super::{UniPoly, Univariate, low};
use crate::arith::PrimeField;
use crate::error::Result;
use crate::linalg::GroundField;

/// More products than any sum has.
const MOST_TERMS: usize = 1 << 24;

/// K[s] modulo a power of s.
pub(crate) struct SeriesRing<'a, K = PrimeField> {
    pub(crate) ring: &'a Univariate<'a, K>,
    pub(crate) precision: usize,
    plan: Plan,
}

impl<'a, K: GroundField> SeriesRing<'a, K> {
    /// No sum may have more than `terms` products.
    pub(crate) fn new(ring: &'a Univariate<'a, K>, precision: usize, terms: usize) -> Result<Self> {
        Ok(Self {
            ring,
            precision,
            plan: ring.plan(2 * precision - 1, terms.clamp(1, MOST_TERMS))?,
        })
    }

    /// A series in the form in which it is a factor.
    pub(crate) fn factor(&self, series: &[K::Element]) -> Result<Spectrum<K::Element>> {
        self.ring.spectrum(&self.plan, low(series, self.precision))
    }

    pub(crate) fn dot<'s>(
        &self,
        pairs: impl Iterator<Item = (&'s Spectrum<K::Element>, &'s Spectrum<K::Element>)>,
    ) -> Result<UniPoly<K::Element>> {
        self.ring.sum_of_products(&self.plan, pairs, 0..self.precision)
    }
}
