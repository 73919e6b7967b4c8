//! Power series to a fixed precision, for long sums of products in which factors recur.

use super::spectrum::{Plan, Spectrum};
use super::{UniPoly, Univariate, low};
use crate::error::Result;

/// More products than any sum has.
const MOST_TERMS: usize = 1 << 24;

/// K[s] modulo a power of s.
pub(crate) struct SeriesRing<'a> {
    pub(crate) ring: &'a Univariate<'a>,
    pub(crate) precision: usize,
    plan: Plan,
}

impl<'a> SeriesRing<'a> {
    /// No sum may have more than `terms` products.
    pub(crate) fn new(ring: &'a Univariate<'a>, precision: usize, terms: usize) -> Result<Self> {
        Ok(Self {
            ring,
            precision,
            plan: ring.plan(2 * precision - 1, terms.clamp(1, MOST_TERMS))?,
        })
    }

    /// A series in the form in which it is a factor.
    pub(crate) fn factor(&self, series: &[u64]) -> Result<Spectrum> {
        self.ring.spectrum(&self.plan, low(series, self.precision))
    }

    pub(crate) fn dot<'s>(
        &self,
        pairs: impl Iterator<Item = (&'s Spectrum, &'s Spectrum)>,
    ) -> Result<UniPoly> {
        self.ring.sum_of_products(&self.plan, pairs, 0..self.precision)
    }
}
