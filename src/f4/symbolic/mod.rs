//! Symbolic preprocessing: adds a reducer for every monomial that has one.

mod compaction;
mod pending;
mod products;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Shapes;
use crate::f4::effort::Effort;
use crate::f4::entries::Entries;
use crate::f4::indices::MemberId;
use crate::f4::matrix::{Matrix, Row};
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::{DivisorIndex, Layout, sort_in_parallel};
use products::Products;

const NONE: u32 = u32::MAX;

/// Rows are multiplied out once they have this many entries between them.
const BATCH_ENTRIES: usize = 1 << 20;
/// Monomials whose divisors one thread looks for at a time.
const SHARE: usize = 1 << 10;

/// Builds one matrix after another in the same memory.
pub(super) struct Preprocessor {
    pub(super) matrix: Matrix,
    products: Products,
    /// For each monomial, its row among the reducers.
    reducer_of: Buffer<u32>,
    /// A multiplier, and a spare word.
    key: Vec<u64>,
}

impl Preprocessor {
    pub(super) fn new(job: &Job, layout: &Layout) -> Self {
        let (reducers, targets, entries) = (job.buffer(), job.buffer(), Entries::default());
        Self {
            matrix: Matrix { columns: 0, reducers, targets, entries, groups: 0 },
            products: Products::new(job, layout),
            reducer_of: job.buffer(),
            key: vec![0; layout.words() + 1],
        }
    }

    /// Starts a new matrix.
    pub(super) fn clear(&mut self) {
        self.matrix.reducers.reset();
        self.matrix.targets.clear();
        self.reducer_of.clear();
        self.products.restart(&mut self.matrix.entries);
    }

    /// The number by which the rows being added refer to a monomial.
    pub(super) fn number(&mut self, monomial: &[u64]) -> Result<Column> {
        self.products.number(monomial)
    }

    /// Adds, as a row to reduce, the multiple of `member` whose leading monomial is `lead`.
    pub(super) fn add_target(
        &mut self,
        shapes: &Shapes,
        member: MemberId,
        lead: Column,
    ) -> Result<()> {
        let row = self.make_row(shapes, member, lead)?;
        self.matrix.targets.push(row)
    }

    /// Adds a member itself as a row to reduce.
    pub(super) fn add_whole(&mut self, shapes: &Shapes, member: MemberId) -> Result<()> {
        let lead = self.number(shapes.lead(member))?;
        self.add_target(shapes, member, lead)
    }

    /// Adds, as the reducer of `lead`, that multiple of `member`.
    pub(super) fn add_reducer(
        &mut self,
        shapes: &Shapes,
        member: MemberId,
        lead: Column,
    ) -> Result<()> {
        let row = self.make_row(shapes, member, lead)?;
        self.reducer_of.resize(self.products.monomials().len(), NONE)?;
        self.reducer_of[lead] = self.matrix.reducers.len() as u32;
        self.matrix.reducers.push(row)
    }

    /// Adds, as a row to reduce, the tail of `member` times a monomial.
    pub(super) fn add_tail(
        &mut self,
        shapes: &Shapes,
        member: MemberId,
        multiplier: &[u64],
    ) -> Result<()> {
        self.key[..multiplier.len()].copy_from_slice(multiplier);
        let row = self.products.row(shapes, &mut self.key, member, Column::NONE)?;
        self.matrix.targets.push(row)
    }

    fn make_row(&mut self, shapes: &Shapes, member: MemberId, lead: Column) -> Result<Row> {
        let quotient = self.products.monomials().get(lead).iter().zip(shapes.lead(member));
        self.key.iter_mut().zip(quotient).for_each(|(word, (a, b))| *word = a - b);
        self.products.row(shapes, &mut self.key, member, lead)
    }

    /// Adds the missing reducers, taking the first of `basis` that serves, and sorts the columns. With a
    /// budget of entries they come a degree at a time, until that is spent. Tells whether all have come.
    pub(super) fn finish(
        &mut self,
        job: &Job,
        layout: &Layout,
        shapes: &Shapes,
        basis: &[MemberId],
        budget: Option<usize>,
    ) -> Result<bool> {
        let divisors = DivisorIndex::new(job, layout, basis.iter().map(|&m| shapes.lead(m)))?;
        let mut floor = None;
        if let Some(budget) = budget {
            self.products.resolve(job, shapes, &mut self.matrix.entries)?;
            let most = self.matrix.entries.count() + budget;
            floor = self.degree_below(layout, u64::MAX);
            while let Some(degree) = floor.filter(|_| self.matrix.entries.count() < most) {
                self.add_reducers(job, (layout, degree), shapes, (basis, &divisors))?;
                floor = self.degree_below(layout, degree);
            }
        } else {
            self.add_reducers(job, (layout, 0), shapes, (basis, &divisors))?;
        }
        self.products.forget_last(job)?;
        self.sort_columns(job, layout).map(|()| floor.is_none())
    }

    /// The highest that a monomial has.
    fn degree_below(&self, layout: &Layout, bound: u64) -> Option<u64> {
        let monomials = self.products.monomials();
        let degrees = Column::range(0..monomials.len()).map(|at| layout.degree(monomials.get(at)));
        degrees.filter(|&degree| degree < bound).max()
    }

    /// Those of the monomials from a degree on.
    fn add_reducers(
        &mut self,
        job: &Job,
        (layout, floor): (&Layout, u64),
        shapes: &Shapes,
        (basis, divisors): (&[MemberId], &DivisorIndex),
    ) -> Result<()> {
        let (mut found, mut first, mut work) = (job.buffer(), 0, 0);
        loop {
            self.products.resolve(job, shapes, &mut self.matrix.entries)?;
            let monomials = self.products.monomials();
            self.reducer_of.resize(monomials.len(), NONE)?;
            if first == monomials.len() {
                return Ok(());
            }
            job.spend(
                Effort { searched: 2 * (monomials.len() - first), ..Effort::default() }.symbolic(),
            )?;
            found.clear();
            found.resize(monomials.len() - first, MemberId::NONE)?;
            job.for_each(found.chunks_mut(SHARE).enumerate(), |(share, found)| {
                for (monomial, member) in (first + share * SHARE..).zip(found) {
                    let packed = monomials.get(Column::new(monomial));
                    if self.reducer_of[monomial] == NONE && layout.degree(packed) >= floor {
                        let index = divisors.find(packed);
                        *member = index.map_or(MemberId::NONE, |index| basis[index]);
                    }
                }
                job.check()
            })?;
            for (monomial, &member) in
                (first..).map(Column::new).zip(found.iter()).filter(|x| *x.1 != MemberId::NONE)
            {
                self.add_reducer(shapes, member, monomial)?;
                job.check_work(&mut work, 64 + shapes.tail(member).len())?;
                if self.products.pending_entries() >= BATCH_ENTRIES {
                    self.products.resolve(job, shapes, &mut self.matrix.entries)?;
                }
            }
            first += found.len();
        }
    }

    fn sort_columns(&mut self, job: &Job, layout: &Layout) -> Result<()> {
        let Self { matrix, products, reducer_of, .. } = self;
        let (monomials, mut keyed) = (products.monomials(), job.buffer());
        keyed.reserve_exact(monomials.len())?;
        for free in [false, true] {
            let start = keyed.len();
            let kind =
                Column::range(0..monomials.len()).filter(|&m| (reducer_of[m] == NONE) == free);
            keyed.extend(kind.map(|number| (layout.sort_key(monomials.get(number)), number)))?;
            let wide = |[high, low]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
            if layout.words() <= 2 {
                sort_in_parallel(job, &mut keyed[start..], |a, b| wide(b.0).cmp(&wide(a.0)))?;
            } else {
                sort_in_parallel(job, &mut keyed[start..], |a, b| {
                    let in_full = || layout.compare(monomials.get(b.1), monomials.get(a.1));
                    wide(b.0).cmp(&wide(a.0)).then_with(in_full)
                })?;
            }
        }
        let sequence = job.collect(keyed.iter().map(|&(_, number)| number))?;
        drop(keyed);

        let reducible = &sequence[..matrix.reducers.len()];
        let reducer = |&number: &Column| matrix.reducers[reducer_of[number] as usize];
        matrix.reducers = job.collect(reducible.iter().map(reducer))?;
        reducer_of.reset();
        let column_of = &mut *job.filled(sequence.len(), Column::NONE)?;
        for (column, &number) in sequence.iter().enumerate() {
            column_of[number] = Column::new(column);
        }
        for row in matrix.reducers.iter_mut().chain(matrix.targets.iter_mut()) {
            row.lead = column_of.get(row.lead.get()).copied().unwrap_or(Column::NONE);
        }
        products.finish(job, matrix, sequence, column_of)?;
        debug_assert!(matrix.is_well_formed());
        Ok(())
    }

    /// The monomial of a free column of the finished matrix, counted from the first free one.
    pub(super) fn free_monomial(&self, column: Column) -> &[u64] {
        self.products.of_column(self.matrix.reducers.len() + column.get())
    }
}
