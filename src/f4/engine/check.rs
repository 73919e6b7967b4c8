//! Buchberger's criterion: polynomials are a basis if no pair that the criteria keep adds to them.

use super::Engine;
use crate::context::Job;
use crate::error::Result;
use crate::f4::basis::Pairs;
use crate::f4::indices::MemberId;
use crate::f4::{Strategy, System, with_engine};
use crate::index::Index;
use crate::linalg::{GroundField, LaneField};

/// Whether the polynomials are a Gröbner basis under the system's order, whatever it says of them.
pub(crate) fn is_basis<K: GroundField>(job: &Job, system: System<K>) -> Result<bool> {
    // Under other orders a matrix may have thousands of times the monomials that divisions meet.
    let is_bounded = system.order.is_graded() || system.polys.is_homogeneous();
    let strategy = if is_bounded { Strategy::Adaptive } else { Strategy::Buchberger };
    with_engine!(job, System { is_basis: true, strategy, ..system }, |engine| engine.is_complete())
}

impl<F: LaneField> Engine<'_, F> {
    /// For an engine that has just adopted a basis.
    fn is_complete(&mut self) -> Result<bool> {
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
        }
        Ok(true)
    }
}
