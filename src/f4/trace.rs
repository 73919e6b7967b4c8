//! A record of one F4 computation, to be replayed on other coefficients (Traverso, 1988).
//!
//! It is learned twice over, as in section 3.4 of Berthomieu, Eder and Safey El Din. Going forward,
//! each matrix is cut down to the rows that gave something new. Going back from the result, whatever
//! it does not depend on is dropped, such as F4SAT's fruitless searches and its final test.

use std::sync::Arc;

use super::matrix::{Goal, Matrix};
use super::store::Form;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::SparseRow;
use crate::poly::Support;

/// In place of a column: this entry of a tail is zero.
pub(super) const ZERO_ENTRY: u32 = u32::MAX;

pub(super) enum Source {
    /// The polynomials of the input with this number.
    Input(usize),
    Matrix(Matrix, Goal),
}

/// How a row that a step yields is stored.
pub(super) struct Placement {
    pub(super) row: usize,
    pub(super) member: u32,
    /// The column of the leading 1, if the member is monic.
    pub(super) lead: Option<u32>,
    /// The column of each entry of the member's tail.
    pub(super) columns: Buffer<u32>,
}

pub(super) struct Step {
    pub(super) source: Source,
    pub(super) placements: Buffer<Placement>,
}

pub(crate) struct Trace {
    pub(super) inputs: Vec<Arc<Support>>,
    pub(super) steps: Vec<Step>,
    pub(super) members: usize,
    /// For each polynomial of the result, the member that is its tail.
    pub(super) tails: Buffer<u32>,
    pub(super) result: Arc<Support>,
}

#[derive(Default)]
pub(super) struct Recorder {
    inputs: Vec<Arc<Support>>,
    steps: Vec<Step>,
    /// The source of the rows that will be stored next, and which of its rows they are.
    pending: Option<(Source, Buffer<usize>)>,
    result: Option<(Buffer<u32>, Arc<Support>)>,
}

impl Recorder {
    pub(super) fn note_input(&mut self, support: &Arc<Support>, sequence: Buffer<usize>) {
        self.pending = Some((Source::Input(self.inputs.len()), sequence));
        self.inputs.push(Arc::clone(support));
    }

    /// The matrix yielded `rank` rows, for which these targets are enough.
    pub(super) fn note_matrix(
        &mut self,
        job: &Job,
        matrix: &Matrix,
        goal: Goal,
        targets: &[usize],
        rank: usize,
    ) -> Result<()> {
        let goal =
            if let Goal::Echelon { .. } = goal { Goal::Echelon { rank_bound: rank } } else { goal };
        let source =
            Source::Matrix(matrix.restricted(job, if rank == 0 { &[] } else { targets })?, goal);
        self.pending = Some((source, job.collect(0..rank)?));
        Ok(())
    }

    /// The columns of rows that are about to be stored.
    pub(super) fn patterns<E>(job: &Job, rows: &[SparseRow<E>]) -> Result<Vec<Buffer<u32>>> {
        rows.iter().map(|row| job.collect(row.columns.iter().copied())).collect()
    }

    /// Rows with these patterns were stored as the members from `first` on, with these tails.
    pub(super) fn note_members<E: Copy + Eq>(
        &mut self,
        job: &Job,
        form: Form,
        patterns: &[Buffer<u32>],
        first: u32,
        tails: &[Buffer<E>],
        zero: E,
    ) -> Result<()> {
        let Some((source, rows)) = self.pending.take() else { return Ok(()) };
        let mut placements = job.buffer();
        for (((pattern, &row), tail), member) in
            patterns.iter().zip(rows.iter()).zip(tails).zip(first..)
        {
            let mut pattern = pattern.iter().copied();
            let lead = if form == Form::Monic { pattern.next() } else { None };
            let column = |&entry: &E| {
                if entry == zero { ZERO_ENTRY } else { pattern.next().unwrap_or(ZERO_ENTRY) }
            };
            placements.push(Placement {
                row,
                member,
                lead,
                columns: job.collect(tail.iter().map(column))?,
            })?;
        }
        self.steps.push(Step { source, placements });
        Ok(())
    }

    pub(super) fn note_result(&mut self, tails: Buffer<u32>, support: &Arc<Support>) {
        self.result = Some((tails, Arc::clone(support)));
    }

    /// The trace of the last result, out of `members` members in all.
    pub(super) fn finish(self, job: &Job, members: usize) -> Result<Option<Trace>> {
        let Some((tails, result)) = self.result else { return Ok(None) };
        let (mut needed, mut steps) = (job.filled(members, false)?, Vec::new());
        tails.iter().for_each(|&member| needed[member as usize] = true);
        for mut step in self.steps.into_iter().rev() {
            step.placements.retain(|placement| needed[placement.member as usize]);
            if step.placements.is_empty() {
                continue;
            }
            if let Source::Matrix(matrix, goal) = &mut step.source {
                if *goal == Goal::Remainders {
                    let rows = step.placements.iter_mut().enumerate();
                    let targets = job.collect(
                        rows.map(|(row, placement)| std::mem::replace(&mut placement.row, row)),
                    )?;
                    *matrix = matrix.restricted(job, &targets)?;
                }
                matrix
                    .reducers
                    .iter()
                    .chain(matrix.targets.iter())
                    .for_each(|row| needed[row.member as usize] = true);
            }
            steps.push(step);
        }
        steps.reverse();
        Ok(Some(Trace { inputs: self.inputs, steps, members, tails, result }))
    }
}
