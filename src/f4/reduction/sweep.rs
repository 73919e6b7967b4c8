//! The reduction of one row: a sweep over its totals from left to right.

use super::tiles::Tiling;
use crate::arith::Arithmetic;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::{Column, MARK_SPAN, RowKernel, TILE_ROWS};

/// The work, in entries, of reducing one total and of starting on one pivot row.
pub(super) const COLUMN_WORK: usize = 6;
const ROW_WORK: usize = 8;

/// Marks are skipped this many at a time.
const MARKS_AT_ONCE: usize = 16;

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// Entries handled.
    pub(super) work: usize,
    /// The totals that were not zero when their turn came.
    pub(super) popped: usize,
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        (self.work, self.popped) = (self.work + other.work, self.popped + other.popped);
    }
}

/// A row being reduced: totals for all the columns, and marks on the spans that may be nonzero.
pub(super) struct Accumulator<A: RowKernel> {
    totals: Buffer<A::Sum>,
    marks: Buffer<u8>,
    /// Whether each column has had a nonzero total.
    pub(super) is_met: Buffer<bool>,
}

impl<A: RowKernel> Accumulator<A> {
    pub(super) fn new(job: &Job, columns: usize) -> Result<Self> {
        Ok(Self {
            totals: job.filled(columns.next_multiple_of(MARK_SPAN), A::Sum::default())?,
            marks: job.filled(columns.div_ceil(MARK_SPAN) + MARKS_AT_ONCE, 0)?,
            is_met: job.filled(columns, false)?,
        })
    }

    pub(super) fn clear(&mut self) {
        self.totals.fill(A::Sum::default());
    }

    /// The work of going over the marks.
    pub(super) fn scan_work(&self) -> usize {
        self.marks.len() / MARKS_AT_ONCE
    }

    pub(super) fn put(&mut self, column: usize, total: A::Sum) {
        (self.totals[column], self.marks[column / MARK_SPAN]) = (total, 1);
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        field: &A,
        factor: A::Element,
        columns: &[Column],
        values: &[A::Element],
    ) {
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

/// A value to cancel, and the tail of the monic row that does.
type Pivot<'p, A> = (<A as Arithmetic>::Element, &'p [Column], &'p [<A as Arithmetic>::Element]);

/// A matrix with its coefficients.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a, A: RowKernel> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: A,
    pub(super) matrix: &'a Matrix,
    pub(super) tails: &'a [Buffer<A::Element>],
    pub(super) goal: Goal,
}

impl<'a, A: RowKernel> Rows<'a, A> {
    /// Adds a target, applies the tiles if there are any, and returns the work.
    pub(super) fn load(
        &self,
        accumulator: &mut Accumulator<A>,
        target: usize,
        tiling: Option<&Tiling>,
    ) -> Result<usize> {
        let (row, one) = (&self.matrix.targets[target], self.field.one());
        let tail = &self.tails[row.member];
        accumulator.add(&self.field, one, self.matrix.tail(row), tail);
        if row.lead != Column::NONE {
            accumulator.add(&self.field, one, &[row.lead], &[one]);
        }
        if self.goal == Goal::Relations {
            let tag = Column::new(self.matrix.columns + target);
            accumulator.add(&self.field, one, &[tag], &[one]);
        }
        match tiling.filter(|_| A::GAINS_BY_TILES) {
            Some(tiling) => Ok(tail.len() + self.apply_tiles(accumulator, tiling)?),
            None => Ok(tail.len()),
        }
    }

    /// Clears the reducers' columns a tile at a time, which goes over every reducer. Returns the work.
    fn apply_tiles(&self, accumulator: &mut Accumulator<A>, tiling: &Tiling) -> Result<usize> {
        let Self { job, field, matrix, tails, .. } = *self;
        let (totals, marks) = (&mut *accumulator.totals, &mut *accumulator.marks);
        let (mut multiples, mut work, mut unchecked) = (job.buffer(), 0, 0);
        multiples.reserve_exact(matrix.reducers.len())?;
        let (mut factors, mut rows) = ([A::ZERO; TILE_ROWS], [&[][..]; TILE_ROWS]);
        for tile in tiling.tiles.iter() {
            for total in &mut totals[multiples.len()..tile.ready as usize] {
                multiples.push(field.neg(field.reduce(std::mem::take(total))))?;
            }
            let mut height = 0;
            for row in &tiling.rows[tile.first_row as usize..][..tile.height as usize] {
                if let Some(&factor) =
                    multiples.get(row.factor.get()).filter(|own| **own != A::ZERO)
                {
                    (factors[height], rows[height]) = (factor, row.values(tails, tile));
                    height += 1;
                }
            }
            if height > 0 {
                let columns = matrix.entries.get(tile.first_entry, tile.width as usize);
                field.scatter_tile((totals, marks), &factors[..height], columns, &rows[..height]);
                work += height * columns.len();
            }
            job.check_work(&mut unchecked, ROW_WORK + height * tile.width as usize)?;
        }
        // The reducers that remain have no tail.
        totals[multiples.len()..matrix.reducers.len()].fill(A::Sum::default());
        marks[matrix.reducers.len() / MARK_SPAN..matrix.columns.div_ceil(MARK_SPAN)].fill(1);
        Ok(work)
    }

    /// Empties the accumulator by the reducers, and hands each total of a later column to `on_free`.
    /// Tells whether it reached the end before the work passed the budget.
    #[inline]
    pub(super) fn sweep<'p>(
        &self,
        accumulator: &mut Accumulator<A>,
        tally: &mut Tally,
        budget: usize,
        mut on_free: impl FnMut(usize, A::Sum) -> Result<Option<Pivot<'p, A>>>,
    ) -> Result<bool>
    where
        'a: 'p,
    {
        let Self { job, field, matrix, tails, .. } = *self;
        let (mut own, mut checked_at, mut next) = (*tally, tally.work, 0);
        job.check()?;
        while let Some((column, total)) = accumulator.take_next(next) {
            next = column + 1;
            let (value, columns, values) = if let Some(row) = matrix.reducers.get(column) {
                let value = field.reduce(total);
                own.work += COLUMN_WORK;
                if value == A::ZERO {
                    continue;
                }
                (accumulator.is_met[column], own.popped) = (true, own.popped + 1);
                (value, matrix.tail(row), &*tails[row.member])
            } else {
                accumulator.is_met[column] = true;
                let Some(pivot) = on_free(column, total)? else { continue };
                pivot
            };
            accumulator.add(&field, field.neg(value), columns, values);
            own.work += ROW_WORK + columns.len();
            if own.work > budget {
                return Ok(false);
            }
            if own.work - checked_at > 1 << 18 {
                checked_at = own.work;
                job.check()?;
            }
        }
        *tally = own;
        Ok(true)
    }
}
