//! Finds the monomials of each family's multiples, which is most of the work of preprocessing.
//!
//! A matrix shares most of its reducers with the one before it. Their columns are still in place,
//! and renumbering those costs much less than multiplying and looking up again.

use std::ops::Range;

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::{Member, Shapes};
use crate::f4::effort::Effort;
use crate::f4::indices::{MemberId, MonomialId};
use crate::f4::matrix::{Matrix, Row};
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::{Layout, PackedSet};

/// Shorter supports are multiplied out sooner than they are found in the last matrix.
const SHORTEST_REUSED: usize = 64;
/// Fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 15;

crate::index::index_type! {
    /// A multiplier with a family.
    struct KeyId;
}

/// The columns of one family's support times one monomial.
#[derive(Clone, Copy)]
struct Group {
    first_entry: usize,
    length: u32,
    /// The columns are known, or pending, from this position of the support on.
    known_from: u32,
    /// Between here and there, the entries are columns of the last matrix.
    old_from: u32,
}

impl Group {
    fn entries(&self, positions: Range<u32>) -> Range<usize> {
        self.first_entry + positions.start as usize..self.first_entry + positions.end as usize
    }
}

/// The monomials and groups of one matrix.
struct Tables {
    monomials: PackedSet<Column>,
    groups: Buffer<Group>,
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
            keys: PackedSet::new(job, &vec![0; layout.words() + 1]),
            keyed_groups: job.buffer(),
            sequence: job.buffer(),
        }
    }

    fn reset_groups(&mut self) {
        self.groups.reset();
        self.keys.reset();
        self.keyed_groups.reset();
    }

    fn reset(&mut self) {
        self.reset_groups();
        self.monomials.reset();
        self.sequence.reset();
    }
}

/// Entries that are yet to be multiplied out.
struct Span {
    /// Where its words start among the pending multipliers.
    multiplier: usize,
    family: u32,
    from: u32,
    entries: Range<usize>,
}

impl Span {
    fn factors<'s>(&self, shapes: &'s Shapes) -> &'s [MonomialId] {
        &shapes.families[self.family as usize].support[self.from as usize..][..self.entries.len()]
    }
}

pub(super) struct Products {
    now: Tables,
    last: Tables,
    /// For each column of the last matrix, its monomial's number now.
    renumbered: Buffer<Column>,
    pending: Buffer<Span>,
    multipliers: Buffer<u64>,
    pending_entries: usize,
}

impl Products {
    pub(super) fn new(job: &Job, layout: &Layout) -> Self {
        Self {
            now: Tables::new(job, layout),
            last: Tables::new(job, layout),
            renumbered: job.buffer(),
            pending: job.buffer(),
            multipliers: job.buffer(),
            pending_entries: 0,
        }
    }

    /// Starts a new matrix in the entries of the last.
    pub(super) fn restart(&mut self, entries: &mut Buffer<Column>) {
        std::mem::swap(&mut self.now, &mut self.last);
        self.now.reset();
        self.now.monomials.expected = self.last.monomials.len();
        self.renumbered.reset();
        if self.last.sequence.is_empty() || self.last.groups.is_empty() {
            self.last.reset();
            entries.reset();
        }
        self.pending.clear();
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
        self.pending_entries
    }

    /// The row of a member times the multiplier in `key`, which has one spare word at its end.
    pub(super) fn row(
        &mut self,
        shapes: &Shapes,
        entries: &mut Buffer<Column>,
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
            let old = if length < SHORTEST_REUSED { None } else { self.last.keys.find(key) };
            let old = old.map(|old| self.last.groups[self.last.keyed_groups[old] as usize]);
            self.now.groups.push(Group {
                first_entry: old.map_or(entries.len(), |old| old.first_entry),
                length: length as u32,
                known_from: length as u32,
                old_from: old.map_or(length as u32, |old| old.known_from),
            })?;
            if old.is_none() {
                entries.resize(entries.len() + length, Column::NONE)?;
            }
        }
        let group = self.now.groups[number as usize];
        if start < group.known_from {
            let split = group.old_from.clamp(start, group.known_from);
            if split < group.known_from {
                self.renumber(&mut entries[group.entries(split..group.known_from)])?;
            }
            if start < split {
                let entries = group.entries(start..split);
                self.pending_entries += entries.len();
                self.pending.push(Span {
                    multiplier: self.multipliers.len(),
                    family,
                    from: start,
                    entries,
                })?;
                self.multipliers.extend_from_slice(&key[..words])?;
            }
            self.now.groups[number as usize].known_from = start;
        }
        let tail_start = group.first_entry + start as usize;
        Ok(Row { member, lead, group: number, tail_start, tail_length: group.length - start })
    }

    fn renumber(&mut self, entries: &mut [Column]) -> Result<()> {
        self.renumbered.resize(self.last.sequence.len(), Column::NONE)?;
        let renumbered = &mut *self.renumbered;
        for entry in entries {
            let number = &mut renumbered[*entry];
            if *number == Column::NONE {
                let monomial = self.last.monomials.get(self.last.sequence[*entry]);
                *number = self.now.monomials.insert(monomial)?;
            }
            *entry = *number;
        }
        Ok(())
    }

    /// Fills in the entries of the rows made so far.
    pub(super) fn resolve(
        &mut self,
        job: &Job,
        shapes: &Shapes,
        entries: &mut [Column],
    ) -> Result<()> {
        job.spend(Effort { hashed: self.pending_entries, ..Effort::default() }.symbolic())?;
        let shared = job.threads() > 1 && self.pending_entries >= PARALLEL_ENTRIES;
        if shared {
            self.look_up(job, shapes, entries)?;
        }
        let mut work = 0;
        for span in self.pending.drain() {
            let (multiplier, factors) =
                (&self.multipliers[span.multiplier..], span.factors(shapes));
            let (set, numbers) = (&mut self.now.monomials, &mut entries[span.entries]);
            if !shared {
                set.insert_products(multiplier, &shapes.monomials, factors, numbers)?;
            } else if numbers.contains(&Column::NONE) {
                for (number, factor) in numbers.chunks_mut(1).zip(factors.chunks(1)) {
                    if number[0] == Column::NONE {
                        set.insert_products(multiplier, &shapes.monomials, factor, number)?;
                    }
                }
            }
            job.check_work(&mut work, 16 * (1 + factors.len()))?;
        }
        self.multipliers.clear();
        self.pending_entries = 0;
        Ok(())
    }

    /// Finds, on all threads, the pending products that are in the set already: nearly all are.
    fn look_up(&mut self, job: &Job, shapes: &Shapes, mut entries: &mut [Column]) -> Result<()> {
        self.pending.sort_unstable_by_key(|span| span.entries.start);
        let (mut pieces, mut passed) = (job.buffer(), 0);
        for span in self.pending.iter() {
            let (piece, rest) = entries.split_at_mut(span.entries.end - passed);
            pieces.push((span, &mut piece[span.entries.start - passed..]))?;
            (entries, passed) = (rest, span.entries.end);
        }
        let (share, tables) = (pieces.len().div_ceil(8 * job.threads()), &self.now);
        job.for_each(pieces.chunks_mut(share), |pieces| {
            let mut work = 0;
            pieces.iter_mut().try_for_each(|(span, numbers)| {
                let (multiplier, factors) =
                    (&self.multipliers[span.multiplier..], span.factors(shapes));
                tables.monomials.find_products(multiplier, &shapes.monomials, factors, numbers);
                job.check_work(&mut work, 16 * (1 + factors.len()))
            })
        })
    }

    /// Frees what only the making of rows needs, once all the rows are made.
    pub(super) fn forget_last(&mut self) {
        self.last.reset();
        self.renumbered.reset();
        self.pending.reset();
        self.multipliers.reset();
        self.now.monomials.drop_index();
    }

    /// Gives the monomials of `sequence` their columns, and drops the unused entries.
    pub(super) fn finish(
        &mut self,
        job: &Job,
        matrix: &mut Matrix,
        sequence: Buffer<Column>,
        column_of: &[Column],
    ) -> Result<()> {
        let groups = &mut *self.now.groups;
        let mut by_place = job.collect(0..groups.len() as u32)?;
        by_place.sort_unstable_by_key(|&group| groups[group as usize].first_entry);
        let (mut kept, mut work) = (0, 0);
        for &group in by_place.iter() {
            let group = &mut groups[group as usize];
            let (known, gap) = (group.entries(group.known_from..group.length), group.known_from);
            matrix.entries.copy_within(known, kept + gap as usize);
            matrix.entries[kept..][..gap as usize].fill(Column::NONE);
            (group.first_entry, kept) = (kept, kept + group.length as usize);
            job.check_work(&mut work, 16 + group.length as usize)?;
        }
        let is_wasteful = matrix.entries.len() - kept > kept / 4 + (1 << 20);
        matrix.entries.truncate(kept);
        if is_wasteful {
            matrix.entries.shrink();
        }
        for row in matrix.reducers.iter_mut().chain(matrix.targets.iter_mut()) {
            let group = &groups[row.group as usize];
            row.tail_start = group.first_entry + (group.length - row.tail_length) as usize;
        }
        job.for_each(matrix.entries.chunks_mut(1 << 17), |entries| {
            let column =
                |entry: Column| column_of.get(entry.get()).copied().unwrap_or(Column::NONE);
            entries.iter_mut().for_each(|entry| *entry = column(*entry));
            job.check()
        })?;
        (matrix.columns, matrix.groups) = (sequence.len(), groups.len());
        let lengths = groups.iter().map(|group| group.length as usize);
        if 2 * lengths.filter(|&length| length >= SHORTEST_REUSED).sum::<usize>() < kept {
            self.now.reset_groups();
        }
        self.now.sequence = sequence;
        Ok(())
    }
}
