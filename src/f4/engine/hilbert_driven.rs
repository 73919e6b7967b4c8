//! F4 on a homogeneous ideal whose Hilbert series is known or bounded (Traverso, 1996).
//!
//! The series tells how many leading monomials each degree lacks. A degree that lacks none is
//! skipped, a matrix stops at the known rank, and reaching the series proves the basis complete.

use num_traits::ToPrimitive;

use super::Engine;
use crate::error::Result;
use crate::linalg::LaneField;
use crate::poly::HilbertSeries;

impl<F: LaneField> Engine<'_, F> {
    /// Runs until the leading ideal has the series `least`, below which the ideal's own cannot lie.
    /// If it stays above, stops there and returns the degree.
    pub(crate) fn run_to_series(&mut self, least: &HilbertSeries) -> Result<Option<u64>> {
        loop {
            let current = HilbertSeries::new(self.job, &self.leading_ideal()?)?;
            let Some((degree, excess)) = current.first_excess(least) else { return Ok(None) };
            while self.next_degree().is_some_and(|next| next < degree) {
                self.round(0)?;
            }
            let missing = excess.to_usize().unwrap_or(usize::MAX);
            if self.next_degree() != Some(degree) || self.round(missing)? < missing {
                return Ok(Some(degree));
            }
        }
    }
}
