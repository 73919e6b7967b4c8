//! Symbolic preprocessing: adds a reducer for every monomial that has one.

use super::matrix::{Matrix, Row};
use super::store::{HEADLESS, Shapes};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::poly::{DivisorIndex, Layout, PackedSet, sort_cancellably};

const NONE: u32 = u32::MAX;

/// The columns of one family's support times one monomial.
struct Group {
    first_entry: usize,
    /// The columns are known from this position of the support on.
    known_from: u32,
}

/// Builds one matrix after another in the same memory.
pub(super) struct Preprocessor {
    pub(super) matrix: Matrix,
    /// Until the matrix is finished, a column is a number in this set.
    monomials: PackedSet,
    /// The number in `monomials` of each column of the finished matrix.
    sequence: Buffer<u32>,
    /// For each monomial, its row among the reducers.
    reducer_of: Buffer<u32>,
    groups: Buffer<Group>,
    /// A multiplier and a family, for the families of more than one member.
    group_keys: PackedSet,
    keyed_groups: Buffer<u32>,
    key: Vec<u64>,
}

impl Preprocessor {
    pub(super) fn new(job: &Job, layout: &Layout) -> Self {
        let (reducers, targets, entries) = (job.buffer(), job.buffer(), job.buffer());
        Self {
            matrix: Matrix { columns: 0, reducers, targets, entries, groups: 0 },
            monomials: PackedSet::new(job, layout.overflow_bits()),
            sequence: job.buffer(),
            reducer_of: job.buffer(),
            groups: job.buffer(),
            group_keys: PackedSet::new(job, &vec![0; layout.words() + 1]),
            keyed_groups: job.buffer(),
            key: vec![0; layout.words() + 1],
        }
    }

    /// Starts a new matrix.
    pub(super) fn clear(&mut self) {
        self.matrix.reducers.clear();
        self.matrix.targets.clear();
        self.matrix.entries.clear();
        self.monomials.clear();
        self.reducer_of.clear();
        self.groups.clear();
        self.group_keys.clear();
        self.keyed_groups.clear();
    }

    /// The number by which the rows being added refer to a monomial.
    pub(super) fn number(&mut self, monomial: &[u64]) -> Result<u32> {
        self.monomials.insert(monomial)
    }

    /// Adds, as a row to reduce, the multiple of `member` whose leading monomial is `lead`.
    pub(super) fn add_target(&mut self, shapes: &Shapes, member: u32, lead: u32) -> Result<()> {
        let row = self.make_row(shapes, member, lead)?;
        self.matrix.targets.push(row)
    }

    /// Adds, as the reducer of `lead`, that multiple of `member`.
    pub(super) fn add_reducer(&mut self, shapes: &Shapes, member: u32, lead: u32) -> Result<()> {
        let row = self.make_row(shapes, member, lead)?;
        self.reducer_of.resize(self.monomials.len(), NONE)?;
        self.reducer_of[lead as usize] = self.matrix.reducers.len() as u32;
        self.matrix.reducers.push(row)
    }

    /// Adds, as a row to reduce, the tail of `member` times a monomial.
    pub(super) fn add_tail(
        &mut self,
        shapes: &Shapes,
        member: u32,
        multiplier: &[u64],
    ) -> Result<()> {
        self.key[..multiplier.len()].copy_from_slice(multiplier);
        let row = self.multiply_tail(shapes, member, HEADLESS)?;
        self.matrix.targets.push(row)
    }

    fn make_row(&mut self, shapes: &Shapes, member: u32, lead: u32) -> Result<Row> {
        let quotient = self.monomials.get(lead).iter().zip(shapes.lead(member));
        self.key.iter_mut().zip(quotient).for_each(|(word, (a, b))| *word = a - b);
        self.multiply_tail(shapes, member, lead)
    }

    /// The row of `member` times the multiplier in the key.
    fn multiply_tail(&mut self, shapes: &Shapes, member: u32, lead: u32) -> Result<Row> {
        let (family, start) = {
            let member = shapes.members[member as usize];
            (member.family, member.start)
        };
        let words = self.key.len() - 1;
        self.key[words] = family.into();

        let family = &shapes.families[family as usize];
        let mut group = self.groups.len() as u32;
        if family.size > 1 {
            let key = self.group_keys.insert(&self.key)? as usize;
            if key == self.keyed_groups.len() {
                self.keyed_groups.push(group)?;
            }
            group = self.keyed_groups[key];
        }
        let (entries, length) = (&mut self.matrix.entries, family.support.len());
        if group as usize == self.groups.len() {
            self.groups.push(Group { first_entry: entries.len(), known_from: length as u32 })?;
            entries.resize(entries.len() + length, 0)?;
        }
        let Group { first_entry, known_from } = &mut self.groups[group as usize];
        if start < *known_from {
            let missing = start as usize..*known_from as usize;
            self.monomials.insert_products(
                &self.key[..words],
                &shapes.monomials,
                &family.support[missing.clone()],
                &mut entries[*first_entry..][missing],
            )?;
            *known_from = start;
        }
        let tail_start = *first_entry + start as usize;
        Ok(Row { member, lead, group, tail_start, tail_length: length as u32 - start })
    }

    /// Adds the missing reducers, taking the first of `basis` that serves, and sorts the columns.
    pub(super) fn finish(
        &mut self,
        job: &Job,
        layout: &Layout,
        shapes: &Shapes,
        basis: &[u32],
    ) -> Result<()> {
        let mut divisors = DivisorIndex::new(job, layout, basis.iter().map(|&m| shapes.lead(m)))?;
        let (mut monomial, mut checked_at) = (0, 0);
        while (monomial as usize) < self.monomials.len() {
            let work = self.matrix.entries.len() + 16 * monomial as usize;
            if work - checked_at > 1 << 14 {
                checked_at = work;
                job.check()?;
            }
            if self.reducer_of.get(monomial as usize).is_none_or(|&row| row == NONE)
                && let Some(index) = divisors.find(self.monomials.get(monomial))
            {
                self.add_reducer(shapes, basis[index], monomial)?;
            }
            monomial += 1;
        }
        self.reducer_of.resize(self.monomials.len(), NONE)?;
        self.sort_columns(job, layout)
    }

    fn sort_columns(&mut self, job: &Job, layout: &Layout) -> Result<()> {
        let Self { matrix, monomials, sequence, reducer_of, .. } = self;
        let mut keyed = job.buffer();
        keyed.reserve_exact(monomials.len())?;
        for free in [false, true] {
            let start = keyed.len();
            let kind =
                (0..monomials.len() as u32).filter(|&m| (reducer_of[m as usize] == NONE) == free);
            keyed.extend(kind.map(|number| (layout.sort_key(monomials.get(number)), number)))?;
            let wide = |[high, low]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
            if layout.words() <= 2 {
                sort_cancellably(job, &mut keyed[start..], |a, b| wide(b.0).cmp(&wide(a.0)))?;
            } else {
                sort_cancellably(job, &mut keyed[start..], |a, b| {
                    let in_full = || layout.compare(monomials.get(b.1), monomials.get(a.1));
                    wide(b.0).cmp(&wide(a.0)).then_with(in_full)
                })?;
            }
        }
        sequence.clear();
        sequence.extend(keyed.drain().map(|(_, number)| number))?;
        drop(keyed);

        let reducible = &sequence[..matrix.reducers.len()];
        let reducer = |&number: &u32| matrix.reducers[reducer_of[number as usize] as usize];
        matrix.reducers = job.collect(reducible.iter().map(reducer))?;
        let column_of = &mut **reducer_of;
        for (column, &number) in sequence.iter().enumerate() {
            column_of[number as usize] = column as u32;
        }
        for row in matrix.reducers.iter_mut().chain(matrix.targets.iter_mut()) {
            row.lead = column_of.get(row.lead as usize).copied().unwrap_or(HEADLESS);
        }
        for entries in matrix.entries.chunks_mut(1 << 20) {
            job.check()?;
            entries.iter_mut().for_each(|entry| *entry = column_of[*entry as usize]);
        }
        (matrix.columns, matrix.groups) = (sequence.len(), self.groups.len());
        Ok(())
    }

    /// The monomial of a free column of the finished matrix, counted from the first free one.
    pub(super) fn free_monomial(&self, column: u32) -> &[u64] {
        self.monomials.get(self.sequence[self.matrix.reducers.len() + column as usize])
    }
}
