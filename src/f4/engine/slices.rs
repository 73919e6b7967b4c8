//! Reduces a few targets by a huge matrix a slice at a time, from the top degrees down.
//!
//! The last matrices of a computation are often the largest, and have the fewest targets. What a slice
//! leaves of those is stored, and makes the targets of the next, so only one slice is ever in memory.

use super::Engine;
use crate::context::Buffer;
use crate::error::Result;
use crate::f4::basis::Form;
use crate::f4::matrix::Goal;
use crate::f4::symbolic::Preprocessor;
use crate::linalg::{LANES, LaneField, SparseRow};

/// Matrices are sliced once one has had this many entries. Slices share no columns with the matrix
/// before them, which costs time.
const SLICED_ENTRIES: usize = if cfg!(test) { 1 << 11 } else { 3 << 24 };
/// A slice takes no further degree once its reducers have this many.
const SLICE_ENTRIES: usize = SLICED_ENTRIES * 2 / 3;

impl<F: LaneField> Engine<'_, F> {
    pub(super) fn needs_slices(&self, degree: u64) -> bool {
        let generators = || self.waiting.iter().filter(|(own, _)| *own == degree).count();
        self.last_entries >= SLICED_ENTRIES
            && self.order().is_graded()
            && self.pairs.count_of(degree) + generators() <= LANES
    }

    /// [`Self::reduce_targets`] for an echelon form, on a matrix that inherits nothing.
    pub(super) fn reduce_in_slices(
        &mut self,
        rank_bound: usize,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        self.last_entries = 0;
        loop {
            let Self { job, layout, store, pairs, preprocessor, .. } = self;
            let is_whole = preprocessor.finish(
                job,
                layout,
                &store.shapes,
                pairs.basis(),
                Some(SLICE_ENTRIES),
            )?;
            self.last_entries += preprocessor.matrix.entries.count();
            let rank_bound = if is_whole { rank_bound } else { preprocessor.matrix.targets.len() };
            let rows = self.reduce_matrix(Goal::Echelon { rank_bound })?;
            if is_whole || rows.is_empty() {
                return Ok(rows);
            }
            self.job.log(format_args!("a slice leaves {} rows", rows.len()));
            let members = self.keep(rows, Form::Monic)?;
            self.preprocessor = Preprocessor::new(self.job, &self.layout);
            for member in members {
                self.preprocessor.add_whole(&self.store.shapes, member)?;
            }
        }
    }
}
