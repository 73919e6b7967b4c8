//! Chooses between the two ways to reduce a matrix.
//!
//! One row at a time wins while rows meet few reducers and often give something new, which only
//! trying tells. So that way starts, and hands over as soon as it falls behind what the lanes would
//! cost. Costs are counted in entries of the one-row path, never timed, so that a run can be repeated.

mod controls;
mod lanes;
mod pass;
mod quotients;
mod rows;
mod sweep;
mod team;
mod tiles;
mod useful_rows;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::effort::Effort;
use crate::f4::matrix::{Goal, Matrix};
use crate::linalg::{LANES, LaneField, SparseRow};
use lanes::surplus_needed;
use pass::LaneReducer;
pub(super) use quotients::Quotients;
pub(super) use rows::RowReducer;
use tiles::Tiling;

// The unit of work is one entry of the one-row path. All of these were set on the `gb` suite of
// `cargo bench --bench race`.

/// The fixed work of a pass in the lanes.
const PASS_OVERHEAD: usize = 3000;
/// The work of clearing and normalizing one column's lanes.
const PASS_PER_COLUMN: usize = 12;
/// Entries that a tile applies to all the lanes for one unit.
const LANE_ENTRIES_PER_UNIT: usize = 3;
/// The one-row path starts with a credit of a pass divided by this.
const TRIAL_SHARE: usize = 48;
/// The work of finding an entry's column.
const PREPROCESSING_PER_ENTRY: usize = 2;
/// The work of finding a column's reducer and its place in the order.
const PREPROCESSING_PER_COLUMN: usize = 80;

type Rows<E> = Buffer<SparseRow<E>>;

/// The rows that the goal asks for. Adds the cost to `work`. For an echelon form, `useful` is
/// given targets that span it. If the rows were taken one at a time, also tells what they met.
pub(super) fn reduce<F: LaneField>(
    job: &Job,
    field: F,
    matrix: &Matrix,
    tails: &[Buffer<F::Element>],
    goal: Goal,
    work: &mut usize,
    mut useful: Option<&mut Buffer<usize>>,
) -> Result<(Rows<F::Element>, Option<Effort>)> {
    let (targets, free) = (matrix.targets.len(), matrix.free_columns());
    let rows = matrix.reducers.iter().chain(matrix.targets.iter());
    let nonzero: usize = rows.map(|row| row.tail_length as usize).sum();
    let pass = PASS_OVERHEAD
        + nonzero / LANE_ENTRIES_PER_UNIT
        + matrix.entries.count()
        + PASS_PER_COLUMN * matrix.columns;
    let exact = match goal {
        Goal::Echelon { rank_bound } => job.certify() || rank_bound == targets,
        _ => true,
    };
    let per_vector = |rank: usize| {
        let pivots = if goal == Goal::Remainders { 0 } else { rank };
        // Most passes leave out some of the reducers.
        (pass + pivots * free / LANE_ENTRIES_PER_UNIT) * 2 / 3 / LANES
    };
    // Each row earns what it saves the lanes. Little is carried over, so that a run of rows that
    // reduce to zero ends the attempt.
    let (mut limit, mut known) = (PASS_OVERHEAD + pass / TRIAL_SHARE, 0);
    let budget = |work: usize, rank: usize| {
        let saved = if exact || rank > known { per_vector(rank) } else { 0 };
        (limit, known) = (limit.min(work + pass / 2) + saved + pass / targets, rank);
        limit
    };
    let mut by_rows = RowReducer::new(job, field, matrix, tails, goal)?;
    let is_done = by_rows.run(budget)?;
    *work += PREPROCESSING_PER_ENTRY * matrix.entries.count()
        + PREPROCESSING_PER_COLUMN * matrix.columns
        + by_rows.work();
    job.spend(by_rows.work())?;
    let met = is_done.then(|| by_rows.met());
    if !is_done {
        by_rows.hand_over(LANES);
    }
    if let Some(useful) = &mut useful {
        useful.extend_from_slice(&by_rows.useful)?;
    }
    if !is_done {
        let (tiling, known) = (Tiling::new(job, matrix)?, by_rows.found());
        let by_lanes = LaneReducer { job, field, matrix, tails, tiling, goal, known };
        let rows = by_lanes.run(by_rows.waiting())?;
        let vectors =
            if exact { targets } else { rows.len() + surplus_needed(field.capped_cardinality()) };
        let in_lanes = vectors.min(targets).next_multiple_of(LANES) * per_vector(rows.len());
        *work += in_lanes;
        job.spend(in_lanes)?;
        if let Some(useful) = useful {
            useful.extend_from_slice(&by_lanes.useful_targets(by_rows.waiting(), &rows)?)?;
        }
        if known.is_empty() {
            return Ok((rows, None));
        }
        drop(by_lanes);
        by_rows.adopt(rows)?;
    }
    Ok((by_rows.into_rows()?, met))
}

#[cfg(test)]
mod tests;
