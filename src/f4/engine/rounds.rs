//! Chooses, degree by degree, between one matrix and one division after another.
//!
//! A matrix that is reduced a row at a time shows which of its reducers were met, and so what
//! divisions would have cost. Divisions show how often they repeat the same rows, which a matrix
//! would do far faster. So a matrix hands over when divisions would have been cheaper, and they hand
//! back when their arithmetic outgrows their preprocessing, or their rows turn out dense.

use std::ops::RangeInclusive;

use super::Engine;
use crate::error::Result;
use crate::f4::Strategy;
use crate::f4::basis::Form;
use crate::f4::effort::Effort;
use crate::f4::matrix::Goal;
use crate::f4::symbolic::Preprocessor;
use crate::linalg::LaneField;

/// The work of starting a matrix, and of indexing one variable of one member for it.
const MATRIX_OVERHEAD: usize = 20_000;
const INDEX_WORK: usize = 8;
/// Rows that meet each monomial this often are dense, and a matrix numbers those faster.
const DENSE_REPEATS: usize = 16;

impl<F: LaneField> Engine<'_, F> {
    /// Treats the pairs and generators of least degree, which are known to yield at most
    /// `rank_bound` new members. Returns how many they did yield.
    pub(crate) fn round(&mut self, rank_bound: usize) -> Result<usize> {
        let Some(degree) = self.next_degree() else { return Ok(0) };
        let (mut found, start) = (0, self.division_effort());
        while found < rank_bound && self.next_degree() == Some(degree) {
            if !self.prefers_division(self.division_effort().since(start)) {
                return Ok(found + self.matrix_round(degree, rank_bound - found)?);
            }
            found += usize::from(self.divide_next(usize::MAX)?);
        }
        let effort = self.division_effort().since(start);
        if effort.hashed > DENSE_REPEATS * effort.fresh + self.matrix_overhead() {
            self.is_matrix_wasteful = false;
        }
        if found == rank_bound {
            self.waiting.retain(|&(other, _)| other != degree);
            self.pairs.select(&self.layout, degree, |_, _| Ok(()))?;
        }
        Ok(found)
    }

    fn division_effort(&self) -> Effort {
        self.division.as_ref().map(|division| division.effort).unwrap_or_default()
    }

    fn matrix_overhead(&self) -> usize {
        MATRIX_OVERHEAD + INDEX_WORK * self.pairs.basis().len() * self.layout.variables()
    }

    /// `effort` is that of the divisions in this degree so far.
    fn prefers_division(&self, effort: Effort) -> bool {
        match self.strategy {
            Strategy::Buchberger => true,
            Strategy::Matrices => false,
            Strategy::Adaptive => {
                self.is_matrix_wasteful
                    && effort.numeric() <= effort.symbolic() + self.matrix_overhead()
            }
        }
    }

    fn matrix_round(&mut self, degree: u64, rank_bound: usize) -> Result<usize> {
        self.job.report("F4", self.pairs_done, self.pairs_done + self.pairs.len())?;
        self.division = None;
        self.pairs.prune(self.job, &self.layout)?;
        let is_sliced = self.needs_slices(degree);
        if is_sliced {
            self.preprocessor = Preprocessor::new(self.job, &self.layout);
        }
        self.select(degree..=degree)?;
        if self.preprocessor.matrix.targets.is_empty() {
            return Ok(0);
        }
        let rows = match is_sliced {
            true => self.reduce_in_slices(rank_bound)?,
            false => self.reduce_targets(Goal::Echelon { rank_bound })?,
        };
        let matrix = &self.preprocessor.matrix;
        self.job.log(format_args!(
            "F4 in degree {degree}: {} + {} rows, {} columns, {} entries, {} new",
            matrix.reducers.len(),
            matrix.targets.len(),
            matrix.columns,
            matrix.entries.count(),
            rows.len()
        ));
        let whole = Effort {
            hashed: matrix.entries.count(),
            searched: 2 * matrix.columns,
            ..Effort::default()
        };
        let cost = whole.symbolic() + self.matrix_overhead();
        self.is_matrix_wasteful = self.met.is_some_and(|met| met.symbolic() + met.numeric() < cost);
        let members = self.keep(rows, Form::Monic)?;
        self.update(members.clone())?;
        Ok(members.len())
    }

    /// Starts a matrix with both halves of every pair of some degrees, and the generators of those.
    pub(super) fn select(&mut self, degrees: RangeInclusive<u64>) -> Result<()> {
        let Self { job, layout, pairs, preprocessor, store, .. } = self;
        preprocessor.clear();
        let mut halves = job.buffer();
        while let Some(degree) = pairs.least_degree().filter(|least| degrees.contains(least)) {
            pairs.select(layout, degree, |lcm, members| {
                let lead = preprocessor.number(lcm)?;
                halves.extend(members.map(|member| (lead, member)))
            })?;
        }
        self.pairs_done += halves.len() / 2;
        halves.sort_unstable();
        for same_lead in halves.chunk_by(|a, b| a.0 == b.0) {
            job.check()?;
            let mut distinct = same_lead.chunk_by(|a, b| a == b).map(|equal| equal[0]);
            if let Some((lead, member)) = distinct.next() {
                preprocessor.add_reducer(&store.shapes, member, lead)?;
            }
            for (lead, member) in distinct {
                preprocessor.add_target(&store.shapes, member, lead)?;
            }
        }
        for &(_, member) in self.waiting.iter().filter(|(other, _)| degrees.contains(other)) {
            job.check()?;
            preprocessor.add_whole(&store.shapes, member)?;
        }
        self.waiting.retain(|(other, _)| !degrees.contains(other));
        Ok(())
    }
}
