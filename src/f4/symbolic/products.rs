//! Lays out the columns of each family's multiples.
//!
//! A matrix shares most of its reducers with the one before it. Their columns are still in place,
//! and renumbering those costs much less than multiplying and looking up again.

use super::compaction::{Group, Renumbering, compact};
use super::pending::{Pending, Span};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::{Member, Shapes};
use crate::f4::entries::{Entries, Place, place};
use crate::f4::indices::MemberId;
use crate::f4::matrix::{Matrix, Row};
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::{Layout, PackedSet};

/// Shorter supports are multiplied out sooner than they are found in the last matrix.
const SHORTEST_REUSED: usize = 64;
/// A block takes no more groups once it has this many entries.
const BLOCK_ENTRIES: usize = if cfg!(test) { 1 << 6 } else { 1 << 14 };
const NO_HEIR: u32 = u32::MAX;

crate::index::index_type! {
    /// A multiplier with a family.
    struct KeyId;
}

/// The monomials and groups of one matrix.
struct Tables {
    monomials: PackedSet<Column>,
    groups: Buffer<Group>,
    /// The groups by increasing place. Until the matrix is finished, only those that are new in it.
    by_place: Buffer<u32>,
    /// The multiplier and family of each group that may be asked for again, and that group.
    keys: PackedSet<KeyId>,
    keyed_groups: Buffer<u32>,
    /// The number in `monomials` of each column, once the matrix is finished.
    sequence: Buffer<Column>,
}

impl Tables {
    fn new(job: &Job, layout: &Layout) -> Self {
        Self {
            monomials: PackedSet::new(job, layout.overflow_bits()),
            groups: job.buffer(),
            by_place: job.buffer(),
            keys: PackedSet::new(job, &vec![0; layout.words() + 1]),
            keyed_groups: job.buffer(),
            sequence: job.buffer(),
        }
    }

    fn reset_groups(&mut self) {
        self.groups.reset();
        self.by_place.reset();
        self.keys.reset();
        self.keyed_groups.reset();
    }

    fn reset(&mut self) {
        self.reset_groups();
        self.monomials.reset();
        self.sequence.reset();
    }
}

pub(super) struct Products {
    now: Tables,
    last: Tables,
    /// For each column of the last matrix, its monomial's number now.
    renumbered: Buffer<Column>,
    /// For each group of the last matrix, the one that has taken over its entries.
    heirs: Buffer<u32>,
    pending: Pending,
    /// The block and the offset of the next new group.
    open: (usize, usize),
}

impl Products {
    pub(super) fn new(job: &Job, layout: &Layout) -> Self {
        Self {
            now: Tables::new(job, layout),
            last: Tables::new(job, layout),
            renumbered: job.buffer(),
            heirs: job.buffer(),
            pending: Pending::new(job),
            open: (0, 0),
        }
    }

    /// Starts a new matrix in the entries of the last.
    pub(super) fn restart(&mut self, entries: &mut Entries) {
        std::mem::swap(&mut self.now, &mut self.last);
        self.now.reset();
        self.now.monomials.expected = self.last.monomials.len();
        self.now.keys.expected = self.last.keys.len();
        self.renumbered.reset();
        self.heirs.reset();
        if self.last.sequence.is_empty() || self.last.groups.is_empty() {
            self.last.reset();
            entries.blocks.clear();
        }
        self.pending.reset();
        self.open = (entries.blocks.len(), 0);
    }

    /// Until the matrix is finished, a column is a number in this set.
    pub(super) fn monomials(&self) -> &PackedSet<Column> {
        &self.now.monomials
    }

    pub(super) fn number(&mut self, monomial: &[u64]) -> Result<Column> {
        self.now.monomials.insert(monomial)
    }

    /// The monomial of a column of the finished matrix.
    pub(super) fn of_column(&self, column: usize) -> &[u64] {
        self.now.monomials.get(self.now.sequence[column])
    }

    pub(super) fn pending_entries(&self) -> usize {
        self.pending.entries()
    }

    /// The row of a member times the multiplier in `key`, which has one spare word at its end.
    pub(super) fn row(
        &mut self,
        shapes: &Shapes,
        key: &mut [u64],
        member: MemberId,
        lead: Column,
    ) -> Result<Row> {
        let Member { family, start, .. } = shapes.members[member];
        let length = shapes.families[family as usize].support.len();
        let (words, mut number) = (key.len() - 1, self.now.groups.len() as u32);
        key[words] = family.into();
        if length >= SHORTEST_REUSED || shapes.families[family as usize].size > 1 {
            let index = self.now.keys.insert(key)?.get();
            if index == self.now.keyed_groups.len() {
                self.now.keyed_groups.push(number)?;
            }
            number = self.now.keyed_groups[index];
        }
        if number as usize == self.now.groups.len() {
            self.add_group(key, length)?;
        }
        let group = &mut self.now.groups[number as usize];
        let at = |position: u32| group.first_entry + u64::from(position);
        if start < group.known_from {
            let split = group.old_from.clamp(start, group.known_from);
            if split < group.known_from {
                self.pending.add_old(at(split), group.known_from - split)?;
            }
            if start < split {
                let span = Span { first: at(start), length: split - start, family, from: start };
                self.pending.add_products(span, &key[..words])?;
            }
        }
        let (tail_start, tail_length) = (at(start), group.length - start);
        group.known_from = group.known_from.min(start);
        Ok(Row { member, lead, group: number, tail_start, tail_length })
    }

    fn add_group(&mut self, key: &[u64], length: usize) -> Result<()> {
        let (number, whole) = (self.now.groups.len() as u32, length as u32);
        let old = if length < SHORTEST_REUSED { None } else { self.last.keys.find(key) };
        let (first_entry, old_from) = match old.map(|old| self.last.keyed_groups[old] as usize) {
            Some(old) => {
                self.heirs.resize(self.last.groups.len(), NO_HEIR)?;
                self.heirs[old] = number;
                (self.last.groups[old].first_entry, self.last.groups[old].known_from)
            }
            None => {
                self.now.by_place.push(number)?;
                (self.allot(length), whole)
            }
        };
        self.now.groups.push(Group { first_entry, length: whole, known_from: whole, old_from })
    }

    /// A place for so many entries. The block grows when they are written.
    fn allot(&mut self, length: usize) -> Place {
        let (block, offset) = self.open;
        self.open = match offset + length {
            BLOCK_ENTRIES.. => (block + 1, 0),
            end => (block, end),
        };
        place(block, offset)
    }

    /// Numbers the monomials of the rows made so far.
    pub(super) fn resolve(
        &mut self,
        job: &Job,
        shapes: &Shapes,
        entries: &mut Entries,
    ) -> Result<()> {
        let Self { now, last, renumbered, pending, open, .. } = self;
        entries.blocks.resize_with(open.0 + 1, || job.buffer());
        renumbered.resize(last.sequence.len(), Column::NONE)?;
        pending.visit_old(job, entries, renumbered, |column| {
            now.monomials.insert(last.monomials.get(last.sequence[column]))
        })?;
        pending.multiply(job, shapes, &mut now.monomials, entries)
    }

    /// Frees what only the making of rows needs, once all the rows are made.
    pub(super) fn forget_last(&mut self, job: &Job) -> Result<()> {
        let heirs = self.last.by_place.iter().filter_map(|&old| self.heirs.get(old as usize));
        let inherited = heirs.copied().filter(|&heir| heir != NO_HEIR);
        self.now.by_place = job.collect(inherited.chain(self.now.by_place.iter().copied()))?;
        self.last.reset();
        self.heirs.reset();
        self.pending.reset();
        self.now.monomials.drop_index();
        Ok(())
    }

    /// Gives the monomials of `sequence` their columns, and drops the unused entries.
    pub(super) fn finish(
        &mut self,
        job: &Job,
        matrix: &mut Matrix,
        sequence: Buffer<Column>,
        column_of: &[Column],
    ) -> Result<()> {
        for number in self.renumbered.iter_mut() {
            *number = column_of.get(number.get()).copied().unwrap_or(Column::NONE);
        }
        let (groups, columns) =
            (&mut *self.now.groups, Renumbering { new: column_of, old: &self.renumbered });
        compact(job, &mut matrix.entries, groups, &self.now.by_place, columns)?;
        self.renumbered.reset();
        for row in matrix.reducers.iter_mut().chain(matrix.targets.iter_mut()) {
            let group = &groups[row.group as usize];
            row.tail_start = group.first_entry + u64::from(group.length - row.tail_length);
        }
        (matrix.columns, matrix.groups) = (sequence.len(), groups.len());
        let lengths = groups.iter().map(|group| group.length as usize);
        let reusable: usize = lengths.filter(|&length| length >= SHORTEST_REUSED).sum();
        if 2 * reusable < matrix.entries.count() {
            self.now.reset_groups();
        }
        self.now.sequence = sequence;
        Ok(())
    }
}
