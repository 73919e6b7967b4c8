//! Finds targets that span what all of them do, when only random combinations were reduced.
//!
//! The tiles are applied in reverse and transposed, which gives every target's reduced entry in
//! sixteen pivot columns at a time. Rows are then chosen on those columns alone.

use super::pass::LaneReducer;
use crate::context::Buffer;
use crate::error::Result;
use crate::index::Index;
use crate::linalg::{Column, Echelon, LANES, LaneField, SparseRow, TILE_ROWS};

impl<F: LaneField> LaneReducer<'_, F> {
    /// The first of the targets in `sequence` that span `echelon`, together with the known rows.
    pub(super) fn useful_targets(
        &self,
        sequence: &[usize],
        echelon: &[SparseRow<F::Element>],
    ) -> Result<Buffer<usize>> {
        let job = self.job;
        if echelon.len() == sequence.len() {
            return job.collect(sequence.iter().copied());
        }
        let entries = job.map(echelon.chunks(LANES), |rows| self.entries_at_pivots(rows))?;
        let (mut span, mut useful) = (Echelon::new(self.field, echelon.len()), job.buffer());
        for batch in sequence.chunks(LANES) {
            if span.rank() == echelon.len() {
                break;
            }
            let entry =
                |lane: usize, pivot: usize| entries[pivot / LANES][batch[lane]][pivot % LANES];
            useful.extend(
                span.insert(job, batch.len(), entry)?.into_iter().map(|lane| batch[lane]),
            )?;
        }
        Ok(useful)
    }

    /// Each reduced target's entries, negated, in the leading columns of some rows.
    fn entries_at_pivots(
        &self,
        rows: &[SparseRow<F::Element>],
    ) -> Result<Buffer<[F::Element; LANES]>> {
        let (field, matrix) = (self.field, self.matrix);
        // For each column, what its monomial reduces to; then the same for each target's tail, negated.
        let mut sums = self.job.filled(matrix.columns + matrix.targets.len(), F::ZERO_LANES)?;
        let mut live = self.job.filled(matrix.columns, false)?;
        for (lane, row) in rows.iter().enumerate() {
            let column = matrix.reducers.len() + row.columns[0].get();
            (sums[column], live[column]) = (field.single_lane(lane, field.one()), true);
        }
        for SparseRow { columns, values } in self.known.iter().rev() {
            self.job.check()?;
            let mut sum = [F::ZERO_LANES];
            for (&column, value) in columns.iter().zip(values.chunks(1)) {
                if live[column] {
                    field.subtract_products(&mut sum, &[sums[column]], &[value]);
                }
            }
            live[columns[0]] = field.normalize(&mut sum[0]);
            sums[columns[0]] = sum[0];
        }
        let (mut factors, mut transposed) =
            (vec![F::ZERO_LANES; TILE_ROWS], vec![[F::ZERO; TILE_ROWS]; TILE_ROWS]);
        let (mut first_normalized, mut places, mut offsets) =
            (matrix.reducers.len(), Vec::new(), Vec::new());
        for (step, tile) in self.tiling.tiles.iter().rev().enumerate() {
            self.job.check_step(16 * step)?;
            while first_normalized > tile.ready as usize {
                first_normalized -= 1;
                live[first_normalized] = field.normalize(&mut sums[first_normalized]);
            }
            let tile_rows = &self.tiling.rows[tile.first_row as usize..][..tile.height as usize];
            let columns = matrix.entries.get(tile.first_entry, tile.width as usize);
            places.clear();
            places.extend(tile_rows.iter().map(|row| row.factor));
            offsets.clear();
            offsets.extend((0..columns.len()).filter(|&offset| live[columns[offset]]));
            for offsets in offsets.chunks(TILE_ROWS) {
                factors
                    .iter_mut()
                    .zip(offsets)
                    .for_each(|(factor, &offset)| *factor = sums[columns[offset]]);
                for (index, row) in tile_rows.iter().enumerate() {
                    let tail = row.values(self.tails, tile);
                    transposed
                        .iter_mut()
                        .zip(offsets)
                        .for_each(|(column, &offset)| column[index] = tail[offset]);
                }
                let pieces: [_; TILE_ROWS] = std::array::from_fn(|at| &transposed[at][..]);
                field.subtract_products_at(
                    &mut sums,
                    &places,
                    &factors[..offsets.len()],
                    &pieces[..offsets.len()],
                );
            }
        }
        self.job.collect(matrix.targets.iter().enumerate().map(|(target, row)| {
            let mut sum = [sums[matrix.columns + target]];
            if row.lead != Column::NONE {
                let mut lead = [sums[row.lead]];
                field.normalize(&mut lead[0]);
                field.subtract_products(&mut sum, &lead, &[&[field.one()]]);
            }
            field.normalize(&mut sum[0]);
            field.unpack(&sum[0])
        }))
    }
}
