//! Reduces one row at a time, exactly, touching only the entries that it meets.

use std::cmp::Reverse;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::effort::Effort;
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::{Column, MARK_SPAN, RowKernel, SparseRow};

const NONE: u32 = u32::MAX;

/// The work, in entries, of reducing one total and of starting on one pivot row.
const COLUMN_WORK: usize = 6;
const ROW_WORK: usize = 8;

/// Marks are skipped this many at a time.
const MARKS_AT_ONCE: usize = 16;

/// A row being reduced: totals for all the columns, and marks on the spans that may be nonzero.
struct Accumulator<A: RowKernel> {
    totals: Buffer<A::Sum>,
    marks: Buffer<u8>,
}

impl<A: RowKernel> Accumulator<A> {
    #[inline]
    fn add(&mut self, field: &A, factor: A::Element, columns: &[Column], values: &[A::Element]) {
        field.scatter(&mut self.totals, &mut self.marks, factor, columns, values);
    }

    /// Takes out the first total from a column on that is not plainly zero. All before it are zero.
    #[inline]
    fn take_next(&mut self, mut column: usize) -> Option<(usize, A::Sum)> {
        loop {
            while !column.is_multiple_of(MARK_SPAN) {
                if self.totals[column] != A::Sum::default() {
                    return Some((column, std::mem::take(&mut self.totals[column])));
                }
                column += 1;
            }
            let mut span = column / MARK_SPAN;
            loop {
                let marks = u128::from_le_bytes(*self.marks.get(span..)?.first_chunk()?);
                span += marks.trailing_zeros() as usize / 8;
                if marks != 0 {
                    break;
                }
            }
            self.marks[span] = 0;
            column = span * MARK_SPAN;
            if self.totals[column] != A::Sum::default() {
                return Some((column, std::mem::take(&mut self.totals[column])));
            }
            column += 1;
        }
    }
}

pub(in crate::f4) struct RowReducer<'a, A: RowKernel> {
    job: &'a Job<'a>,
    field: A,
    matrix: &'a Matrix,
    tails: &'a [Buffer<A::Element>],
    goal: Goal,
    accumulator: Accumulator<A>,
    /// The targets in the sequence in which they are taken, and how many have been.
    sequence: Buffer<usize>,
    done: usize,
    /// The monic rows found so far, on the matrix's own columns.
    found: Buffer<SparseRow<A::Element>>,
    /// For each column after the reducers', its row in `found`.
    found_at: Buffer<u32>,
    /// The targets that did not reduce to zero.
    pub(in crate::f4) useful: Buffer<usize>,
    /// Entries handled so far.
    pub(in crate::f4) work: usize,
    /// The sums that were not zero when their turn came.
    popped: usize,
    /// Whether each column has had a nonzero sum.
    is_met: Buffer<bool>,
}

impl<'a, A: RowKernel> RowReducer<'a, A> {
    pub(in crate::f4) fn new(
        job: &'a Job<'a>,
        field: A,
        matrix: &'a Matrix,
        tails: &'a [Buffer<A::Element>],
        goal: Goal,
    ) -> Result<Self> {
        // Relations are read off further columns, one for each target.
        let columns =
            matrix.columns + if goal == Goal::Relations { matrix.targets.len() } else { 0 };
        let accumulator = Accumulator {
            totals: job.filled(columns.next_multiple_of(MARK_SPAN), A::Sum::default())?,
            marks: job.filled(columns.div_ceil(MARK_SPAN) + MARKS_AT_ONCE, 0)?,
        };
        let found_at = job.filled(columns - matrix.reducers.len(), NONE)?;
        let (targets, mut sequence) = (&matrix.targets, job.collect(0..matrix.targets.len())?);
        match goal {
            // The smallest multiples of the newest members give the most for the least work.
            Goal::Echelon { .. } => {
                sequence
                    .sort_unstable_by_key(|&at| Reverse((targets[at].member, targets[at].lead)));
            }
            Goal::Relations => sequence.reverse(),
            Goal::Remainders => {}
        }
        Ok(Self {
            job,
            field,
            matrix,
            tails,
            goal,
            accumulator,
            sequence,
            done: 0,
            found: job.buffer(),
            found_at,
            useful: job.buffer(),
            work: 0,
            popped: 0,
            is_met: job.filled(columns, false)?,
        })
    }

    /// Reduces targets until the work exceeds `budget`, which is asked before each of them, with the
    /// work and the rank so far. Tells whether the goal was reached.
    pub(in crate::f4) fn run(
        &mut self,
        mut budget: impl FnMut(usize, usize) -> usize,
    ) -> Result<bool> {
        while let Some(&target) = self.sequence.get(self.done) {
            if self.goal == (Goal::Echelon { rank_bound: self.found.len() }) {
                break;
            }
            let limit = budget(self.work, self.found.len());
            self.load(target);
            let Some(row) = self.sweep(limit)? else { return Ok(false) };
            if !row.columns.is_empty() {
                self.useful.push(target)?;
            }
            if self.goal == Goal::Remainders {
                self.found.push(row)?
            } else {
                self.add_pivot(row)?
            }
            self.done += 1;
        }
        Ok(true)
    }

    /// The rows that the goal asks for, unless a pivot vanishes in some of the fields only.
    pub(in crate::f4) fn run_in_step(mut self) -> Result<Option<Buffer<SparseRow<A::Element>>>> {
        self.run(|_, _| usize::MAX)?;
        let is_monic = |row: &SparseRow<A::Element>| row.values[0] == self.field.one();
        let in_step = self.goal == Goal::Remainders || self.found.iter().all(is_monic);
        in_step.then(|| self.into_rows()).transpose()
    }

    /// What divisions would have done in place of the rows so far.
    pub(super) fn met(&self) -> Effort {
        let reducers = self.matrix.reducers.iter().zip(self.is_met.iter());
        let rows = reducers
            .filter(|(_, is_met)| **is_met)
            .map(|(row, _)| row)
            .chain(self.matrix.targets.iter());
        Effort {
            hashed: rows.map(|row| row.tail_length as usize + 2).sum(),
            searched: self.is_met.iter().filter(|&&is_met| is_met).count(),
            applied: self.work - COLUMN_WORK * self.popped,
            popped: self.popped,
        }
    }

    /// Prepares for another method to treat the [`Self::waiting`] targets. Only an echelon form of
    /// at least `least_kept` rows is kept, for that method to reduce by.
    pub(in crate::f4) fn hand_over(&mut self, least_kept: usize) {
        self.accumulator.totals.fill(A::Sum::default());
        if !matches!(self.goal, Goal::Echelon { .. }) || self.found.len() < least_kept {
            self.done = 0;
            self.found.clear();
            self.useful.clear();
        }
        self.found.sort_unstable_by_key(|row| row.columns[0]);
    }

    /// After [`Self::hand_over`], they are sorted by their first column.
    pub(in crate::f4) fn found(&self) -> &[SparseRow<A::Element>] {
        &self.found
    }

    pub(in crate::f4) fn waiting(&self) -> &[usize] {
        &self.sequence[self.done..]
    }

    /// Takes the other method's rows, which are on the free columns.
    pub(in crate::f4) fn adopt(&mut self, mut rows: Buffer<SparseRow<A::Element>>) -> Result<()> {
        let first = self.matrix.reducers.len();
        rows.iter_mut()
            .flat_map(|row| row.columns.iter_mut())
            .for_each(|column| *column = Column::new(column.get() + first));
        self.found.extend(rows.drain())
    }

    /// The rows that the goal asks for.
    pub(in crate::f4) fn into_rows(mut self) -> Result<Buffer<SparseRow<A::Element>>> {
        let Matrix { columns, reducers, .. } = self.matrix;
        let first = if self.goal == Goal::Relations { *columns } else { reducers.len() };
        if self.goal != Goal::Remainders {
            self.substitute_back(first)?;
        }
        for row in self.found.iter_mut() {
            row.columns.iter_mut().for_each(|column| *column = Column::new(column.get() - first));
        }
        Ok(self.found)
    }

    fn load(&mut self, target: usize) {
        let (row, one) = (&self.matrix.targets[target], self.field.one());
        let tail = &self.tails[row.member];
        self.accumulator.add(&self.field, one, self.matrix.tail(row), tail);
        self.work += tail.len();
        if row.lead != Column::NONE {
            self.accumulator.add(&self.field, one, &[row.lead], &[one]);
        }
        if self.goal == Goal::Relations {
            let tag = Column::new(self.matrix.columns + target);
            self.accumulator.add(&self.field, one, &[tag], &[one]);
        }
    }

    /// Empties the accumulator from left to right, subtracting every pivot row that it can.
    fn sweep(&mut self, budget: usize) -> Result<Option<SparseRow<A::Element>>> {
        let Self { job, field, matrix, accumulator, work, .. } = self;
        let mut rest = SparseRow { columns: job.buffer(), values: job.buffer() };
        let (mut checked_at, mut next) = (*work, 0);
        job.check()?;
        *work += accumulator.marks.len() / MARKS_AT_ONCE;
        while let Some((column, total)) = accumulator.take_next(next) {
            let value = field.reduce(total);
            (*work, next) = (*work + COLUMN_WORK, column + 1);
            if value == A::ZERO {
                continue;
            }
            (self.is_met[column], self.popped) = (true, self.popped + 1);
            let (columns, values) = if let Some(row) = matrix.reducers.get(column) {
                (matrix.tail(row), &*self.tails[row.member])
            } else if let Some(row) =
                self.found.get(self.found_at[column - matrix.reducers.len()] as usize)
            {
                (&row.columns[1..], &row.values[1..])
            } else {
                rest.columns.push(Column::new(column))?;
                rest.values.push(value)?;
                continue;
            };
            accumulator.add(field, field.neg(value), columns, values);
            *work += ROW_WORK + columns.len();
            if *work > budget {
                return Ok(None);
            }
            if *work - checked_at > 1 << 18 {
                checked_at = *work;
                job.check()?;
            }
        }
        Ok(Some(rest))
    }

    fn add_pivot(&mut self, mut row: SparseRow<A::Element>) -> Result<()> {
        let Some(&lead) = row.columns.first() else { return Ok(()) };
        self.field.make_monic(&mut row.values);
        self.found_at[lead.get() - self.matrix.reducers.len()] = self.found.len() as u32;
        self.found.push(row)
    }

    /// Keeps the rows that start at `first` or beyond, reduced against each other and sorted.
    fn substitute_back(&mut self, first: usize) -> Result<()> {
        let mut rows = std::mem::replace(&mut self.found, self.job.buffer());
        rows.retain(|row| row.columns[0].get() >= first);
        rows.sort_unstable_by_key(|row| row.columns[0]);
        self.found_at.fill(NONE);
        let one = self.field.one();
        while let Some(row) = rows.pop() {
            self.accumulator.add(&self.field, one, &row.columns, &row.values);
            if let Some(row) = self.sweep(usize::MAX)? {
                self.add_pivot(row)?;
            }
        }
        self.found.reverse();
        Ok(())
    }
}
