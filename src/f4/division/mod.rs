//! Divides one polynomial at a time, and builds only the rows that it meets.
//!
//! Symbolic preprocessing must add a reducer for every monomial that could appear, but in a sparse
//! ideal most of those cancel. Here a hash table holds the sum for each monomial, and a heap yields
//! the monomials in decreasing order (Roune and Stillman's hashed heap, 2012). The table outlives a
//! division for as long as later ones meet the same rows.

mod queue;
mod reducers;
mod transcript;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::{Shapes, Store};
use crate::f4::effort::Effort;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Matrix;
use crate::index::Index;
use crate::linalg::{Column, LaneField, RowKernel, SparseRow};
use crate::poly::Layout;
use queue::Queue;
use reducers::Reducers;
use transcript::{Multiple, Transcript};

/// Rows with fewer entries than this in all stay in the cache, and are kept. Set on the `sparse` suite.
const CACHED_ENTRIES: usize = 1 << 14;
/// Rows with more than this are forgotten, however often they serve.
const MOST_ENTRIES: usize = 1 << 23;
/// Between those sizes they are kept if, after so many divisions, one entry in so many has served again.
const TRIAL_DIVISIONS: usize = 4;
const LEAST_REUSE: usize = 3;

/// What is known of a monomial's reducer.
#[derive(Clone, Copy)]
enum Rule {
    /// None among so many first reducers.
    Unknown(u32),
    /// The row with this number.
    Known(u32),
}

pub(super) struct Division<'a, F: LaneField> {
    job: &'a Job<'a>,
    field: F,
    layout: Layout,
    reducers: Reducers,
    queue: Queue,
    /// For each monomial of the queue's table.
    sums: Buffer<F::Sum>,
    rules: Buffer<Rule>,
    /// Each with the ecart of its member.
    rows: Buffer<(Multiple, u64)>,
    /// The monomials of the rows' tails.
    entries: Buffer<Column>,
    multiplier: Vec<u64>,
    /// The terms that are left so far.
    remainder: Buffer<(Column, F::Element)>,
    transcript: Option<Transcript>,
    /// A bound on the sugar of the polynomial being divided.
    pub(super) sugar: u64,
    /// The division is given up before the sugar passes this.
    sugar_limit: u64,
    pub(super) is_postponed: bool,
    pub(super) effort: Effort,
    /// The effort when the table was last emptied, and the divisions since.
    epoch: (Effort, usize),
    index_work: usize,
}

impl<'a, F: LaneField> Division<'a, F> {
    pub(super) fn new(job: &'a Job<'a>, field: F, layout: &Layout, is_traced: bool) -> Self {
        Self {
            job,
            field,
            layout: layout.clone(),
            reducers: Reducers::new(job),
            queue: Queue::new(job, layout),
            sums: job.buffer(),
            rules: job.buffer(),
            rows: job.buffer(),
            entries: job.buffer(),
            multiplier: vec![0; layout.words()],
            remainder: job.buffer(),
            transcript: is_traced.then(|| Transcript::new(job)),
            sugar: 0,
            sugar_limit: 0,
            is_postponed: false,
            effort: Effort::default(),
            epoch: (Effort::default(), 0),
            index_work: 0,
        }
    }

    pub(super) fn add_reducer(
        &mut self,
        shapes: &Shapes,
        member: MemberId,
        ecart: u64,
    ) -> Result<()> {
        self.reducers.add(&self.layout, shapes, member, ecart)
    }

    pub(super) fn work(&self) -> usize {
        self.effort.symbolic() + self.effort.numeric() + self.index_work
    }

    /// Drops the rows, which newer reducers could improve on. Between divisions every sum is zero.
    pub(super) fn forget(&mut self) {
        self.queue.monomials.clear();
        self.rules.clear();
        self.rows.clear();
        self.entries.clear();
        self.epoch = (self.effort, 0);
    }

    /// Whether the last few divisions have shared too little to pay for a large table.
    fn is_stale(&self) -> bool {
        let (effort, divisions) = (self.effort.since(self.epoch.0), self.epoch.1);
        let is_shared = divisions < TRIAL_DIVISIONS
            || effort.applied > effort.hashed + effort.hashed / LEAST_REUSE;
        self.entries.len() > if is_shared { MOST_ENTRIES } else { CACHED_ENTRIES }
    }

    /// Starts on the multiple of a member that has this leading monomial. `partner` cancels that term,
    /// and makes it an S-polynomial.
    pub(super) fn start(
        &mut self,
        store: &Store<F>,
        lead: &[u64],
        (member, partner): (MemberId, Option<MemberId>),
        [sugar, sugar_limit]: [u64; 2],
    ) -> Result<()> {
        let (column, one) = (self.open(store, lead, member)?, self.field.one());
        (self.sugar, self.sugar_limit) = (sugar, sugar_limit);
        let Some(partner) = partner else {
            self.sums[column] = self.field.add_product(F::Sum::default(), one, one);
            return self.queue.push(&[column]);
        };
        let row = self.multiply(&store.shapes, partner, column)?;
        self.cancel(store, one, row)
    }

    /// Starts on a member, whose leading term stays.
    pub(super) fn start_on_tail(&mut self, store: &Store<F>, member: MemberId) -> Result<()> {
        let column = self.open(store, store.shapes.lead(member), member)?;
        self.remainder.push((column, self.field.one()))
    }

    fn open(&mut self, store: &Store<F>, lead: &[u64], member: MemberId) -> Result<Column> {
        if self.is_stale() {
            self.forget();
        }
        self.epoch.1 += 1;
        self.index_work += self.reducers.refresh(self.job, &self.layout, &store.shapes)?;
        self.remainder.clear();
        self.is_postponed = false;
        let column = self.queue.monomials.insert(lead)?;
        let row = self.multiply(&store.shapes, member, column)?;
        if let Some(transcript) = &mut self.transcript {
            transcript.start(row);
        }
        self.add_row(store, self.field.one(), row)?;
        Ok(column)
    }

    /// Divides until the work reaches `limit`. Tells whether the remainder is complete.
    pub(super) fn run(&mut self, store: &Store<F>, limit: usize) -> Result<bool> {
        while self.work() < limit {
            let (field, sums) = (self.field, &mut *self.sums);
            let has_cancelled = |column: Column| {
                let is_zero = field.reduce(sums[column]) == F::ZERO;
                if is_zero {
                    sums[column] = F::Sum::default();
                }
                is_zero
            };
            let Some(column) = self.queue.pop(has_cancelled)? else { return Ok(true) };
            self.effort.popped += 1;
            let value = field.reduce(std::mem::take(&mut sums[column]));
            if value == F::ZERO {
                continue;
            }
            match self.reducer_of(&store.shapes, column)? {
                Some(row) => self.cancel(store, value, row)?,
                None => self.remainder.push((column, value))?,
            }
        }
        Ok(false)
    }

    /// The row that cancels a monomial, unless there is none or the sugar forbids it.
    #[inline]
    fn reducer_of(&mut self, shapes: &Shapes, column: Column) -> Result<Option<Multiple>> {
        let (row, ecart) = match self.rules[column] {
            _ if self.is_postponed => return Ok(None),
            Rule::Known(number) => self.rows[number as usize],
            Rule::Unknown(excluded) if excluded as usize == self.reducers.len() => return Ok(None),
            Rule::Unknown(excluded) => {
                self.effort.searched += usize::from(excluded == 0);
                let monomial = self.queue.monomials.get(column);
                let Some(reducer) =
                    self.reducers.find(&self.layout, shapes, monomial, excluded as usize)
                else {
                    self.rules[column] = Rule::Unknown(self.reducers.len() as u32);
                    return Ok(None);
                };
                let row = (self.multiply(shapes, reducer.member, column)?, reducer.ecart);
                self.rules[column] = Rule::Known(self.rows.len() as u32);
                self.rows.push(row)?;
                row
            }
        };
        if self.remainder.is_empty() {
            let sugar = self.layout.degree(self.queue.monomials.get(column)) + ecart;
            self.is_postponed = sugar > self.sugar.max(self.sugar_limit);
            self.sugar = self.sugar.max(sugar);
        }
        Ok((!self.is_postponed).then_some(row))
    }

    /// The multiple of a member whose leading monomial is that of a column.
    fn multiply(&mut self, shapes: &Shapes, member: MemberId, lead: Column) -> Result<Multiple> {
        let monomials = &mut self.queue.monomials;
        let quotient = monomials.get(lead).iter().zip(shapes.lead(member));
        self.multiplier.iter_mut().zip(quotient).for_each(|(word, (a, b))| *word = a - b);
        let (start, tail) = (self.entries.len(), shapes.tail(member));
        self.entries.resize(start + tail.len(), Column::NONE)?;
        let (numbers, known) = (&mut self.entries[start..], monomials.len());
        monomials.insert_fresh_products(&self.multiplier, &shapes.monomials, tail, numbers)?;
        self.sums.resize(self.sums.len().max(monomials.len()), F::Sum::default())?;
        self.rules.resize(monomials.len(), Rule::Unknown(0))?;
        self.effort.hashed += tail.len() + 2;
        self.effort.fresh += monomials.len() - known;
        Ok(Multiple { member, lead, start })
    }

    #[inline]
    fn cancel(&mut self, store: &Store<F>, value: F::Element, row: Multiple) -> Result<()> {
        if let Some(transcript) = &mut self.transcript {
            transcript.reducers.push(row)?;
        }
        self.add_row(store, self.field.neg(value), row)
    }

    /// Adds a multiple of a row's tail.
    fn add_row(&mut self, store: &Store<F>, factor: F::Element, row: Multiple) -> Result<()> {
        let (field, values, sums) = (self.field, &*store.tails[row.member], &mut *self.sums);
        let columns = &self.entries[row.start..][..values.len()];
        for (&column, &value) in columns.iter().zip(values) {
            sums[column] = field.add_product(sums[column], factor, value);
        }
        self.effort.applied += values.len();
        self.queue.push(columns)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.remainder.is_empty()
    }

    /// The remainder made monic, with a column for each term. If the division is traced, also the matrix
    /// that repeats it, whose first free columns those are.
    pub(super) fn finish(
        &mut self,
        shapes: &Shapes,
    ) -> Result<(SparseRow<F::Element>, Option<Matrix>)> {
        let mut values = self.job.collect(self.remainder.iter().map(|term| term.1))?;
        self.field.make_monic(&mut values);
        let row = SparseRow { columns: self.job.collect(Column::range(0..values.len()))?, values };
        let Some(transcript) = &mut self.transcript else { return Ok((row, None)) };
        let left = self.job.collect(self.remainder.iter().map(|term| term.0))?;
        Ok((
            row,
            Some(transcript.matrix(self.job, shapes, &self.entries, &left, self.rules.len())?),
        ))
    }

    /// That of a column of the finished remainder.
    pub(super) fn monomial(&self, column: Column) -> &[u64] {
        self.queue.monomials.get(self.remainder[column].0)
    }
}
