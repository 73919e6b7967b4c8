//! Chooses between the two ways to reduce a matrix.
//!
//! One row at a time wins when each row meets few reducers, which only trying tells. So that way
//! starts, and gives up as soon as it falls behind what the lanes would cost. Costs are counted in
//! entries of the one-row path, never timed, so that a run can be repeated.

use super::matrix::{Goal, Matrix};
use super::reduce_lanes::{LaneReducer, surplus_needed};
use super::reduce_rows::RowReducer;
use super::tiles::Tiling;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{LANES, LaneField, SparseRow};

/// The fixed cost of a pass in the lanes.
const PASS_OVERHEAD: usize = 3000;

/// The rows that the goal asks for. Adds the cost to `work`. For an echelon form, `useful` is
/// given targets that span it.
pub(super) fn reduce<F: LaneField>(
    job: &Job,
    field: F,
    matrix: &Matrix,
    tails: &[Buffer<F::Element>],
    goal: Goal,
    work: &mut usize,
    useful: Option<&mut Buffer<usize>>,
) -> Result<Buffer<SparseRow<F::Element>>> {
    let (targets, free) = (matrix.targets.len(), matrix.free_columns());
    let rows = matrix.reducers.iter().chain(matrix.targets.iter());
    let nonzero: usize = rows.map(|row| row.tail_length as usize).sum();
    let pass = PASS_OVERHEAD + nonzero / 3 + matrix.entries.len() + 12 * matrix.columns;
    let lanes_cost = |rank: usize| {
        let (vectors, pivots) = match goal {
            Goal::Echelon { rank_bound } if job.certify() || rank_bound == targets => {
                (targets, rank)
            }
            Goal::Echelon { .. } => (targets.min(rank + surplus_needed(field.modulus())), rank),
            Goal::Relations => (targets, targets),
            Goal::Remainders => (targets, 0),
        };
        vectors.div_ceil(LANES).saturating_mul(pass + pivots * free / 3)
    };
    // The first rows seldom reduce to zero, so the rank so far is no guide to the final one.
    let budget = |begun: usize, rank: usize| {
        let share = lanes_cost(rank.max(targets / 8)) / targets;
        share.saturating_mul(begun).saturating_add(PASS_OVERHEAD + pass / 16)
    };
    *work += 2 * matrix.entries.len() + 80 * matrix.columns;
    let mut by_rows = RowReducer::new(job, field, matrix, tails, goal)?;
    let outcome = by_rows.run(budget)?;
    *work += by_rows.work;
    if let Some(rows) = outcome {
        if let Some(useful) = useful {
            *useful = by_rows.useful;
        }
        return Ok(rows);
    }
    drop(by_rows);
    let by_lanes =
        LaneReducer { job, field, matrix, tails, tiling: Tiling::new(job, matrix)?, goal };
    let rows = by_lanes.run()?;
    *work += lanes_cost(rows.len());
    if let Some(useful) = useful {
        *useful = by_lanes.useful_targets(&rows)?;
    }
    Ok(rows)
}
