//! Reduces one row at a time, exactly, touching only the entries that it meets.

use std::cmp::Reverse;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::sweep::{Accumulator, COLUMN_WORK, Rows, Tally};
use super::tiles::Tiling;
use crate::arith::Arithmetic;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::effort::Effort;
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::{Column, RowKernel, SparseRow};

const NONE: u32 = u32::MAX;

/// Threads clear the reducers' columns of the next targets while those take about this much work each.
const WAVE_WORK: usize = if cfg!(test) { 1 << 8 } else { 1 << 18 };
/// The most targets that a thread takes in one wave.
const LONGEST_SHARE: usize = 64;

/// Tiles serve once a target has met one reducer in so many, if so many targets are left.
const TILED_SHARE: usize = 4;
const TILED_TARGETS: usize = 3;

/// A target whose reducers' columns are clear, with its totals on the others and what that took.
type Cleared<A> = (Buffer<(usize, <A as Arithmetic>::Sum)>, Tally);

pub(in crate::f4) struct RowReducer<'a, A: RowKernel> {
    job: &'a Job<'a>,
    field: A,
    matrix: &'a Matrix,
    tails: &'a [Buffer<A::Element>],
    goal: Goal,
    accumulator: Accumulator<A>,
    /// One for each thread, once they have been needed.
    helpers: Vec<Accumulator<A>>,
    /// The coming targets that threads have cleared, the next last. `None` if that took too long.
    ahead: Vec<Option<Cleared<A>>>,
    /// The targets in the sequence in which they are taken, and how many have been.
    sequence: Buffer<usize>,
    done: usize,
    /// The monic rows found so far, on the matrix's own columns.
    found: Buffer<SparseRow<A::Element>>,
    /// For each column after the reducers', its row in `found`.
    found_at: Buffer<u32>,
    /// The targets that did not reduce to zero.
    pub(in crate::f4) useful: Buffer<usize>,
    tally: Tally,
    /// Made when it starts to pay.
    tiling: Option<Tiling>,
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
        let accumulator = Accumulator::new(job, columns)?;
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
            helpers: Vec::new(),
            ahead: Vec::new(),
            tally: Tally::default(),
            tiling: None,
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
            let (before, limit) = (self.tally, budget(self.tally.work, self.found.len()));
            let Some(row) = self.reduce_next(target, limit)? else {
                // Where it stopped depends on the threads.
                self.tally.work = limit.max(before.work);
                return Ok(false);
            };
            if !row.columns.is_empty() {
                self.useful.push(target)?;
            }
            if self.goal == Goal::Remainders {
                self.found.push(row)?
            } else {
                self.add_pivot(row)?
            }
            self.done += 1;
            if A::GAINS_BY_TILES && self.tiles_pay(self.tally.popped - before.popped) {
                self.tiling = Some(Tiling::new(self.job, self.matrix)?);
            }
        }
        Ok(true)
    }

    /// Whether it is time for tiles, after a target that met so many rows. The reducers must
    /// share their columns.
    fn tiles_pay(&self, met: usize) -> bool {
        let Matrix { reducers, entries, .. } = self.matrix;
        let nonzero = || reducers.iter().map(|row| row.tail_length as usize).sum::<usize>();
        self.tiling.is_none()
            && self.waiting().len() >= TILED_TARGETS
            && TILED_SHARE * met >= reducers.len()
            && nonzero() >= 2 * entries.count()
    }

    /// The rows that the goal asks for, unless a pivot vanishes in some of the fields only.
    pub(in crate::f4) fn run_in_step(mut self) -> Result<Option<Buffer<SparseRow<A::Element>>>> {
        self.run(|_, _| usize::MAX)?;
        let is_monic = |row: &SparseRow<A::Element>| row.values[0] == self.field.one();
        let in_step = self.goal == Goal::Remainders || self.found.iter().all(is_monic);
        in_step.then(|| self.into_rows()).transpose()
    }

    /// Entries handled so far.
    pub(super) fn work(&self) -> usize {
        self.tally.work
    }

    /// What divisions would have done in place of the rows so far.
    pub(super) fn met(&mut self) -> Effort {
        let is_met = &mut *self.accumulator.is_met;
        for helper in self.helpers.drain(..) {
            is_met.iter_mut().zip(helper.is_met.iter()).for_each(|(own, other)| *own |= other);
        }
        let reducers = self.matrix.reducers.iter().zip(is_met.iter());
        let rows = reducers
            .filter(|(_, is_met)| **is_met)
            .map(|(row, _)| row)
            .chain(self.matrix.targets.iter());
        Effort {
            hashed: rows.map(|row| row.tail_length as usize + 2).sum(),
            searched: is_met.iter().filter(|&&is_met| is_met).count(),
            applied: self.tally.work - COLUMN_WORK * self.tally.popped,
            popped: self.tally.popped,
            ..Effort::default()
        }
    }

    /// Prepares for another method to treat the [`Self::waiting`] targets. Only an echelon form of
    /// at least `least_kept` rows is kept, for that method to reduce by.
    pub(in crate::f4) fn hand_over(&mut self, least_kept: usize) {
        self.accumulator.clear();
        self.helpers.clear();
        self.ahead.clear();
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

    /// What is left of the next target, unless the work would pass the limit.
    fn reduce_next(
        &mut self,
        target: usize,
        limit: usize,
    ) -> Result<Option<SparseRow<A::Element>>> {
        if self.ahead.is_empty() {
            self.clear_ahead(limit.saturating_sub(self.tally.work))?;
            if let Some(None) = self.ahead.last() {
                return Ok(None);
            }
        }
        match self.ahead.pop().flatten() {
            Some((totals, tally)) => {
                totals.iter().for_each(|&(column, total)| self.accumulator.put(column, total));
                self.tally += tally;
            }
            None => {
                let rows = self.rows();
                self.tally.work +=
                    rows.load(&mut self.accumulator, target, self.tiling.as_ref())?;
            }
        }
        self.sweep(limit)
    }

    fn rows(&self) -> Rows<'a, A> {
        let Self { job, field, matrix, tails, goal, .. } = *self;
        Rows { job, field, matrix, tails, goal }
    }

    /// Clears the reducers' columns of the next targets on all threads, each within an allowance. The
    /// rows found so far have no part in that.
    fn clear_ahead(&mut self, allowance: usize) -> Result<()> {
        let (job, rows, threads) = (self.job, self.rows(), self.job.threads());
        if threads == 1 {
            return Ok(());
        }
        let expected = match self.done {
            0 => allowance.min(self.matrix.entries.count()) / 8,
            done => self.tally.work / done,
        };
        let missing = match self.goal {
            Goal::Echelon { rank_bound } => rank_bound - self.found.len(),
            Goal::Remainders | Goal::Relations => usize::MAX,
        };
        let share = WAVE_WORK.div_ceil(expected.max(1)).clamp(1, LONGEST_SHARE).min(self.done + 1);
        let count = (2 * share * threads).min(missing).min(self.sequence.len() - self.done);
        if count < 2 || count * expected < WAVE_WORK / 2 {
            return Ok(());
        }
        if self.helpers.is_empty() {
            let columns = self.accumulator.is_met.len();
            self.helpers = job.map(0..threads, |_| Accumulator::new(job, columns))?;
        }
        self.ahead.resize_with(count, || None);
        let wave = Mutex::new(self.sequence[self.done..].iter().zip(self.ahead.iter_mut().rev()));
        let (is_in_vain, tiling) = (AtomicBool::new(false), self.tiling.as_ref());
        let next =
            || if is_in_vain.load(Ordering::Relaxed) { None } else { wave.lock().ok()?.next() };
        job.for_each(self.helpers.iter_mut(), |accumulator| {
            while let Some((&target, slot)) = next() {
                let (mut totals, work) = (job.buffer(), rows.load(accumulator, target, tiling)?);
                let mut tally = Tally { work, popped: 0 };
                let keep = |column, total| totals.push((column, total)).map(|()| None);
                if rows.sweep(accumulator, &mut tally, allowance, keep)? {
                    *slot = Some((totals, tally));
                } else {
                    accumulator.clear();
                    is_in_vain.store(true, Ordering::Relaxed);
                }
            }
            Ok(())
        })
    }

    /// Empties the accumulator from left to right, subtracting every pivot row that it can.
    fn sweep(&mut self, budget: usize) -> Result<Option<SparseRow<A::Element>>> {
        let (rows, Self { job, field, matrix, accumulator, tally, found, found_at, .. }) =
            (self.rows(), self);
        let mut rest = SparseRow { columns: job.buffer(), values: job.buffer() };
        let (mut free, found) = (Tally { work: accumulator.scan_work(), popped: 0 }, &**found);
        let is_done = rows.sweep(accumulator, tally, budget, |column, total| {
            let value = field.reduce(total);
            free.work += COLUMN_WORK;
            if value == A::ZERO {
                return Ok(None);
            }
            free.popped += 1;
            let Some(row) = found.get(found_at[column - matrix.reducers.len()] as usize) else {
                rest.columns.push(Column::new(column))?;
                return rest.values.push(value).map(|()| None);
            };
            Ok(Some((value, &row.columns[1..], &row.values[1..])))
        })?;
        *tally += free;
        Ok((is_done && tally.work <= budget).then_some(rest))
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
