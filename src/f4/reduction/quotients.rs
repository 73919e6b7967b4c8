//! The multiples of its rows that a matrix's reduction subtracts.

use super::pass::{LaneReducer, Workspace};
use super::tiles::Tiling;
use super::{LANE_ENTRIES_PER_UNIT, PASS_OVERHEAD, PASS_PER_COLUMN, Rows};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::matrix::{Goal, Matrix, Row};
use crate::index::Index;
use crate::linalg::{Column, LANES, LaneField, SparseRow};

const WORD: usize = u64::BITS as usize;

/// Completes combinations of a matrix's targets by the reducers that clear their columns.
pub(in crate::f4) struct Quotients<'a, F: LaneField> {
    job: &'a Job<'a>,
    field: F,
    matrix: &'a Matrix,
    tails: &'a [Buffer<F::Element>],
    /// For one combination at a time: a sum for each reducer's column, and a bit if it was touched.
    sums: Buffer<F::Sum>,
    touched: Buffer<u64>,
    /// The entries that the last such combination met, and the work of a pass in the lanes.
    work: usize,
    pass_work: usize,
    lanes: Option<(LaneReducer<'a, F>, Workspace<F>)>,
}

impl<'a, F: LaneField> Quotients<'a, F> {
    pub(in crate::f4) fn new(
        job: &'a Job<'a>,
        field: F,
        matrix: &'a Matrix,
        tails: &'a [Buffer<F::Element>],
    ) -> Result<Self> {
        let reducers = matrix.reducers.len();
        let entries: usize = matrix.reducers.iter().map(|row| row.tail_length as usize).sum();
        Ok(Self {
            job,
            field,
            matrix,
            tails,
            sums: job.filled(reducers, F::Sum::default())?,
            touched: job.filled(reducers.div_ceil(WORD), 0)?,
            work: 0,
            pass_work: PASS_OVERHEAD
                + entries / LANE_ENTRIES_PER_UNIT
                + PASS_PER_COLUMN * matrix.columns,
            lanes: None,
        })
    }

    /// For each combination of the targets, one of all the rows that sums to its remainder. The
    /// reducers are numbered first.
    pub(in crate::f4) fn complete(
        &mut self,
        combinations: &[SparseRow<F::Element>],
    ) -> Result<Rows<F::Element>> {
        let mut rows = self.job.buffer();
        while let waiting @ [next, ..] = &combinations[rows.len()..] {
            let batch = &waiting[..waiting.len().min(LANES)];
            if self.work * batch.len() > self.pass_work {
                rows.extend(self.in_lanes(batch)?.drain())?;
            } else {
                rows.push(self.alone(next)?)?;
            }
        }
        let first = self.matrix.reducers.len();
        for (row, SparseRow { columns, values }) in rows.iter_mut().zip(combinations) {
            row.columns.extend(columns.iter().map(|target| Column::new(first + target.get())))?;
            row.values.extend_from_slice(values)?;
        }
        Ok(rows)
    }

    fn alone(&mut self, combination: &SparseRow<F::Element>) -> Result<SparseRow<F::Element>> {
        let (job, field, matrix) = (self.job, self.field, self.matrix);
        let (mut found, mut unchecked) =
            (SparseRow { columns: job.buffer(), values: job.buffer() }, 0);
        self.work = 0;
        for (&target, &share) in combination.columns.iter().zip(combination.values.iter()) {
            let row = &matrix.targets[target];
            self.add(share, &[row.lead], &[field.one()]);
            job.check_work(&mut unchecked, self.add_tail(share, row))?;
        }
        for word in 0..self.touched.len() {
            while let bits @ 1.. = self.touched[word] {
                let column = word * WORD + bits.trailing_zeros() as usize;
                self.touched[word] &= bits - 1;
                let factor = field.neg(field.reduce(std::mem::take(&mut self.sums[column])));
                if factor != F::ZERO {
                    found.columns.push(Column::new(column))?;
                    found.values.push(factor)?;
                    job.check_work(
                        &mut unchecked,
                        self.add_tail(factor, &matrix.reducers[column]),
                    )?;
                }
            }
        }
        Ok(found)
    }

    /// Returns the work.
    fn add_tail(&mut self, factor: F::Element, row: &Row) -> usize {
        self.add(factor, self.matrix.tail(row), &self.tails[row.member]);
        self.work += 1 + row.tail_length as usize;
        1 + row.tail_length as usize
    }

    fn add(&mut self, factor: F::Element, columns: &[Column], values: &[F::Element]) {
        for (column, &value) in columns.iter().zip(values) {
            if let Some(sum) = self.sums.get_mut(column.get()) {
                *sum = self.field.add_product(*sum, factor, value);
                self.touched[column.get() / WORD] |= 1 << (column.get() % WORD);
            }
        }
    }

    fn in_lanes(&mut self, batch: &[SparseRow<F::Element>]) -> Result<Rows<F::Element>> {
        let Self { job, field, matrix, tails, .. } = *self;
        let (reducer, workspace) = match &mut self.lanes {
            Some(lanes) => lanes,
            none => {
                let (tiling, goal) = (Tiling::new(job, matrix)?, Goal::Remainders);
                let reducer = LaneReducer { job, field, matrix, tails, tiling, goal, known: &[] };
                none.insert((reducer, Workspace::new(job, matrix)?))
            }
        };
        let mut shares = job.filled(matrix.targets.len(), [F::ZERO; LANES])?;
        for (lane, SparseRow { columns, values }) in batch.iter().enumerate() {
            columns
                .iter()
                .zip(values.iter())
                .for_each(|(&target, &share)| shares[target][lane] = share);
        }
        // The pass negates the shares, and so finds the negated multiples.
        reducer.pass_on_shares(workspace, &shares)?;
        SparseRow::from_lanes(job, field, &mut workspace.sums[..matrix.reducers.len()], batch.len())
    }
}
