//! Buchberger's criterion: polynomials are a basis if no pair that the criteria keep adds to them.

use super::Engine;
use crate::context::Job;
use crate::error::Result;
use crate::f4::basis::Pairs;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Goal;
use crate::f4::{Strategy, System, with_engine};
use crate::index::Index;
use crate::linalg::{GroundField, LaneField};

/// A smaller matrix does not show how dense the larger ones are.
const TELLING_COLUMNS: usize = 100;

/// Whether the polynomials are a Gröbner basis under the system's order, whatever it says of them.
pub(crate) fn is_basis<K: GroundField>(job: &Job, system: System<K>) -> Result<bool> {
    // Under other orders a matrix may have thousands of times the monomials that divisions meet.
    let is_homogeneous = system.polys.is_homogeneous();
    let is_bounded = system.order.is_graded() || is_homogeneous;
    let shares_rows = is_bounded && !is_homogeneous;
    let strategy = if is_bounded { Strategy::Adaptive } else { Strategy::Buchberger };
    with_engine!(job, System { is_basis: true, strategy, ..system }, |engine| engine
        .is_complete(shares_rows))
}

impl<F: LaneField> Engine<'_, F> {
    /// For an engine that has just adopted a basis. If the matrices of different degrees would
    /// share rows, and one shows that matrices pay, then all the other pairs go in the next.
    fn is_complete(&mut self, shares_rows: bool) -> Result<bool> {
        let adopted = std::mem::replace(&mut self.pairs, Pairs::new(self.job));
        let mut is_minimal = self.job.filled(self.store.tails.len(), false)?;
        for &member in adopted.basis() {
            self.job.check()?;
            is_minimal[member] = true;
            self.pairs.add(&self.layout, member, self.store.shapes.lead(member), 0)?;
        }
        for member in MemberId::range(0..is_minimal.len()).filter(|&member| !is_minimal[member]) {
            self.waiting.push((self.layout.degree(self.store.shapes.lead(member)), member))?;
        }
        self.sort_waiting();
        self.stop_at_unit();
        while self.next_degree().is_some() {
            if self.round(1)? > 0 {
                return Ok(false);
            }
            if shares_rows
                && self.preprocessor.matrix.columns > TELLING_COLUMNS
                && self.met.is_none()
            {
                self.select(0..=u64::MAX)?;
                let is_empty = self.preprocessor.matrix.targets.is_empty();
                return Ok(
                    is_empty || self.reduce_targets(Goal::Echelon { rank_bound: 1 })?.is_empty()
                );
            }
        }
        Ok(true)
    }
}
