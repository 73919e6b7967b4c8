//! Reduces one row at a time, exactly, touching only the entries that it meets.

use super::matrix::{Goal, Matrix};
use super::store::HEADLESS;
use crate::arith::Field;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::SparseRow;

const NONE: u32 = u32::MAX;

/// A row being reduced: sums for all the columns, and a bit for those that may be nonzero.
struct Accumulator<F: Field> {
    sums: Buffer<F::Sum>,
    touched: Buffer<u64>,
}

impl<F: Field> Accumulator<F> {
    #[inline]
    fn add(&mut self, field: F, factor: F::Element, columns: &[u32], values: &[F::Element]) {
        let (sums, touched) = (&mut *self.sums, &mut *self.touched);
        for (&column, &value) in columns.iter().zip(values) {
            let column = column as usize;
            sums[column] = field.add_product(sums[column], factor, value);
            touched[column / 64] |= 1 << (column % 64);
        }
    }
}

pub(super) struct RowReducer<'a, F: Field> {
    job: &'a Job<'a>,
    field: F,
    matrix: &'a Matrix,
    tails: &'a [Buffer<F::Element>],
    goal: Goal,
    accumulator: Accumulator<F>,
    /// The monic rows found so far, on the matrix's own columns.
    found: Buffer<SparseRow<F::Element>>,
    /// For each column after the reducers', its row in `found`.
    found_at: Buffer<u32>,
    /// Entries handled so far.
    work: usize,
}

impl<'a, F: Field> RowReducer<'a, F> {
    pub(super) fn new(
        job: &'a Job<'a>,
        field: F,
        matrix: &'a Matrix,
        tails: &'a [Buffer<F::Element>],
        goal: Goal,
    ) -> Result<Self> {
        // Relations are read off further columns, one for each target.
        let columns =
            matrix.columns + if goal == Goal::Relations { matrix.targets.len() } else { 0 };
        let accumulator = Accumulator {
            sums: job.filled(columns, F::Sum::default())?,
            touched: job.filled(columns.div_ceil(64), 0)?,
        };
        let found_at = job.filled(columns - matrix.reducers.len(), NONE)?;
        Ok(Self {
            job,
            field,
            matrix,
            tails,
            goal,
            accumulator,
            found: job.buffer(),
            found_at,
            work: 0,
        })
    }

    /// The rows that the goal asks for, or `None` as soon as the work exceeds `budget`, which is
    /// given the number of targets begun and the number of those that were not zero.
    pub(super) fn run(
        &mut self,
        budget: impl Fn(usize, usize) -> usize,
    ) -> Result<Option<Buffer<SparseRow<F::Element>>>> {
        let Matrix { columns, reducers, targets, .. } = self.matrix;
        let mut sequence = self.job.collect(0..targets.len())?;
        let eliminates = matches!(self.goal, Goal::Echelon { .. } | Goal::Relations);
        if eliminates {
            sequence.sort_unstable_by_key(|&target| (targets[target].tail_length, target));
        }
        for (done, &target) in sequence.iter().enumerate() {
            if self.goal == (Goal::Echelon { rank_bound: self.found.len() }) {
                break;
            }
            self.load(target);
            let Some(row) = self.sweep(budget(done + 1, self.found.len()))? else {
                return Ok(None);
            };
            if eliminates { self.add_pivot(row)? } else { self.found.push(row)? }
        }
        let first = if self.goal == Goal::Relations { *columns } else { reducers.len() } as u32;
        if eliminates {
            self.substitute_back(first)?;
        }
        for row in self.found.iter_mut() {
            row.columns.iter_mut().for_each(|column| *column -= first);
        }
        Ok(Some(std::mem::replace(&mut self.found, self.job.buffer())))
    }

    /// How many entries were handled.
    pub(super) fn into_work(self) -> usize {
        self.work
    }

    fn load(&mut self, target: usize) {
        let row = &self.matrix.targets[target];
        let tail = &self.tails[row.member as usize];
        self.accumulator.add(self.field, F::ONE, self.matrix.tail(row), tail);
        self.work += tail.len();
        if row.lead != HEADLESS {
            self.accumulator.add(self.field, F::ONE, &[row.lead], &[F::ONE]);
        }
        if self.goal == Goal::Relations {
            let tag = (self.matrix.columns + target) as u32;
            self.accumulator.add(self.field, F::ONE, &[tag], &[F::ONE]);
        }
    }

    /// Empties the accumulator from left to right, subtracting every pivot row that it can.
    fn sweep(&mut self, budget: usize) -> Result<Option<SparseRow<F::Element>>> {
        let Self { job, field, matrix, accumulator, work, .. } = self;
        let mut rest = SparseRow { columns: job.buffer(), values: job.buffer() };
        let mut checked_at = *work;
        job.check()?;
        *work += accumulator.touched.len() / 4;
        for word in 0..accumulator.touched.len() {
            while let bits @ 1.. = accumulator.touched[word] {
                accumulator.touched[word] = bits & (bits - 1);
                let column = word * 64 + bits.trailing_zeros() as usize;
                let value = field.reduce(std::mem::take(&mut accumulator.sums[column]));
                *work += 4;
                if value == F::ZERO {
                    continue;
                }
                let (columns, values) = if let Some(row) = matrix.reducers.get(column) {
                    (matrix.tail(row), &*self.tails[row.member as usize])
                } else if let Some(row) =
                    self.found.get(self.found_at[column - matrix.reducers.len()] as usize)
                {
                    (&row.columns[1..], &row.values[1..])
                } else {
                    rest.columns.push(column as u32)?;
                    rest.values.push(value)?;
                    continue;
                };
                accumulator.add(*field, field.neg(value), columns, values);
                *work += 8 + columns.len();
                if *work > budget {
                    return Ok(None);
                }
                if *work - checked_at > 1 << 18 {
                    checked_at = *work;
                    job.check()?;
                }
            }
        }
        Ok(Some(rest))
    }

    fn add_pivot(&mut self, mut row: SparseRow<F::Element>) -> Result<()> {
        let Some(&lead) = row.columns.first() else { return Ok(()) };
        if row.values[0] != F::ONE {
            let inverse = self.field.inv(row.values[0]);
            row.values.iter_mut().for_each(|value| *value = self.field.mul(*value, inverse));
        }
        self.found_at[lead as usize - self.matrix.reducers.len()] = self.found.len() as u32;
        self.found.push(row)
    }

    /// Keeps the rows that start at `first` or beyond, reduced against each other and sorted.
    fn substitute_back(&mut self, first: u32) -> Result<()> {
        let mut rows = std::mem::replace(&mut self.found, self.job.buffer());
        rows.retain(|row| row.columns[0] >= first);
        rows.sort_unstable_by_key(|row| row.columns[0]);
        self.found_at.fill(NONE);
        while let Some(row) = rows.pop() {
            self.accumulator.add(self.field, F::ONE, &row.columns, &row.values);
            if let Some(row) = self.sweep(usize::MAX)? {
                self.add_pivot(row)?;
            }
        }
        self.found.reverse();
        Ok(())
    }
}
