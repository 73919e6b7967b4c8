//! Buchberger's algorithm on the engine's basis: one S-polynomial at a time, the least first.
//!
//! With the sugar of Giovini, Mora, Niesi, Robbiano and Traverso (1991), the least is by the degree
//! that it would have if the input were homogenized. That serves in any order.

use super::Engine;
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::Strategy;
use crate::f4::basis::Form;
use crate::f4::division::Division;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Goal;
use crate::linalg::LaneField;

/// The work of taking a pair, and that of pairing a new member with one old one.
const PAIR_WORK: usize = 300;
pub(super) const PARTNER_WORK: usize = 20;
/// A long division reports its work, and checks for a cancel, after this much.
const INSTALMENT: usize = 1 << 20;

impl<'a, F: LaneField> Engine<'a, F> {
    /// Treats pairs until the basis is complete, which it tells, or the work has reached `limit`.
    pub(in crate::f4) fn divide_until(&mut self, limit: usize) -> Result<bool> {
        while self.is_dividing || self.next_degree().is_some() {
            if self.work >= limit {
                return Ok(false);
            }
            self.divide_next(limit)?;
        }
        Ok(true)
    }

    /// Goes on with the division under way, or starts the next. Tells whether the basis grew.
    pub(super) fn divide_next(&mut self, limit: usize) -> Result<bool> {
        let mut division = match self.division.take() {
            Some(division) => division,
            None => self.division_by(self.pairs.basis())?,
        };
        let before = division.work();
        self.is_dividing = self.is_dividing || self.start_next(&mut division)?;
        self.count_work(PAIR_WORK + division.work() - before)?;
        let mut has_grown = false;
        if self.is_dividing && self.run_division(&mut division, limit)? {
            self.is_dividing = false;
            has_grown = !division.is_zero() && self.take_remainder(&mut division)?;
        }
        self.division = Some(division);
        Ok(has_grown)
    }

    fn division_by(&self, members: &[MemberId]) -> Result<Division<'a, F>> {
        let mut division =
            Division::new(self.job, self.field, &self.layout, self.recorder.is_some());
        for &member in members {
            division.add_reducer(&self.store.shapes, member, self.pairs.ecart(member))?;
        }
        Ok(division)
    }

    /// Tells whether there was something to divide.
    fn start_next(&mut self, division: &mut Division<F>) -> Result<bool> {
        let Some(degree) = self.next_degree() else { return Ok(false) };
        if self.pairs_done.is_multiple_of(64) {
            self.job.report("Buchberger", self.pairs_done, self.pairs_done + self.pairs.len())?;
        }
        if std::mem::replace(&mut self.divided_degree, degree) < degree {
            division.forget();
        }
        let (members, lead) = match self.waiting.last() {
            Some(&(own, member)) if own == degree => {
                self.waiting.pop();
                ((member, None), self.store.shapes.lead(member).to_vec())
            }
            _ => {
                self.pairs_done += 1;
                let Some(([old, new], lcm)) = self.pairs.take_first(self.job, &self.layout)? else {
                    return Ok(false);
                };
                ((new, Some(old)), lcm.to_vec())
            }
        };
        // A division whose sugar would overtake other work waits behind that.
        let sugar_limit = self.next_degree().filter(|_| self.strategy == Strategy::Buchberger);

        division.start(&self.store, &lead, members, [degree, sugar_limit.unwrap_or(u64::MAX)])?;
        Ok(true)
    }

    fn run_division(&mut self, division: &mut Division<F>, limit: usize) -> Result<bool> {
        loop {
            let before = division.work();
            let is_done = division
                .run(&self.store, before + INSTALMENT.min(limit.saturating_sub(self.work)))?;
            self.count_work(division.work() - before)?;
            self.job.check()?;
            if is_done || self.work >= limit {
                return Ok(is_done);
            }
        }
    }

    /// Tells whether the remainder joined the basis.
    fn take_remainder(&mut self, division: &mut Division<F>) -> Result<bool> {
        let member = self.store_remainder(division)?;
        if division.is_postponed {
            self.waiting.push((division.sugar, member))?;
            self.sort_waiting();
            return Ok(false);
        }
        let lead = self.store.shapes.lead(member);
        let ecart = match self.strategy {
            Strategy::Buchberger => division.sugar.saturating_sub(self.layout.degree(lead)),
            Strategy::Matrices | Strategy::Adaptive => 0,
        };
        self.pairs.add(&self.layout, member, lead, ecart)?;
        division.add_reducer(&self.store.shapes, member, ecart)?;
        self.stop_at_unit();
        self.count_work(PARTNER_WORK * self.pairs.basis().len())?;
        Ok(true)
    }

    fn store_remainder(&mut self, division: &mut Division<F>) -> Result<MemberId> {
        let (row, matrix) = division.finish(&self.store.shapes)?;
        if let (Some(recorder), Some(matrix)) = (&mut self.recorder, matrix) {
            recorder.note_whole_matrix(self.job, matrix, Goal::Echelon { rank_bound: 1 }, 1)?;
        }
        self.count_work(PARTNER_WORK * row.values.len())?;
        let mut members =
            self.add_members(self.job.collect([row])?, Form::Monic, |_, monomials, column| {
                monomials.insert(division.monomial(column))
            })?;
        debug_assert!(self.store.are_well_formed(&self.layout, members.clone()));
        Ok(members.next().unwrap_or_default())
    }

    /// For members by increasing leading monomial, ones with reduced tails. Each is divided by those
    /// before it as they are once reduced, so they must include every member that could divide it.
    pub(super) fn divide_tails(
        &mut self,
        members: &[MemberId],
        reducible: &[bool],
    ) -> Result<Buffer<MemberId>> {
        let (mut division, mut reduced) = (self.division_by(&[])?, self.job.buffer());
        for (&member, &reducible) in members.iter().zip(reducible) {
            let mut member = member;
            if reducible {
                division.start_on_tail(&self.store, member)?;
                self.run_division(&mut division, usize::MAX)?;
                member = self.store_remainder(&mut division)?;
            }
            division.add_reducer(&self.store.shapes, member, 0)?;
            reduced.push(member)?;
        }
        Ok(reduced)
    }
}
