//! The monomials by which a matrix multiplies its members. It does not store them, but one known
//! column of a row gives the row's multiplier, and that gives its other columns.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::{Placement, Shapes};
use crate::f4::matrix::{Matrix, Row};
use crate::index::Index;
use crate::linalg::Column;

/// Packed monomials, of which some are known.
struct Table {
    words: usize,
    monomials: Buffer<u64>,
    is_known: Buffer<bool>,
}

impl Table {
    fn new(job: &Job, words: usize, length: usize) -> Result<Self> {
        let (monomials, is_known) = (job.filled(words * length, 0)?, job.filled(length, false)?);
        Ok(Self { words, monomials, is_known })
    }

    fn get(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.words..][..self.words]
    }

    fn set(&mut self, index: usize, words: impl Iterator<Item = u64>) {
        if !std::mem::replace(&mut self.is_known[index], true) {
            let slots = &mut self.monomials[index * self.words..][..self.words];
            slots.iter_mut().zip(words).for_each(|(slot, word)| *slot = word);
        }
    }
}

pub(in crate::f4) struct Multipliers<'a> {
    matrix: &'a Matrix,
    shapes: &'a Shapes,
    columns: Table,
    groups: Table,
}

impl<'a> Multipliers<'a> {
    fn unknown(job: &Job, matrix: &'a Matrix, shapes: &'a Shapes, words: usize) -> Result<Self> {
        let columns = Table::new(job, words, matrix.columns)?;
        Ok(Self { matrix, shapes, columns, groups: Table::new(job, words, matrix.groups)? })
    }

    /// From those of the targets, one after the other.
    pub(in crate::f4) fn from_targets(
        job: &Job,
        (matrix, shapes): (&'a Matrix, &'a Shapes),
        words: usize,
        multipliers: &[u64],
    ) -> Result<Self> {
        let mut found = Self::unknown(job, matrix, shapes, words)?;
        for (row, multiplier) in matrix.targets.iter().zip(multipliers.chunks(words)) {
            found.groups.set(row.group as usize, multiplier.iter().copied());
        }
        found.go_forward(job)
    }

    /// From the members that the targets gave. Some chain of reducers leads from each target to those.
    pub(super) fn from_members(
        job: &Job,
        (matrix, shapes): (&'a Matrix, &'a Shapes),
        words: usize,
        placements: &[Placement],
    ) -> Result<Self> {
        let (mut found, mut work) = (Self::unknown(job, matrix, shapes, words)?, 0);
        for Placement { member, lead, columns, .. } in placements {
            job.check_work(&mut work, columns.len())?;
            let lead = lead.iter().zip([&shapes.members[*member].lead]);
            for (column, &monomial) in lead.chain(columns.iter().zip(shapes.tail(*member))) {
                let monomial = shapes.monomials.get(monomial).iter().copied();
                found.columns.set(matrix.reducers.len() + column.get(), monomial);
            }
        }
        for row in matrix.reducers.iter().rev().chain(matrix.targets.iter()) {
            job.check_work(&mut work, row.tail_length as usize)?;
            if found.deduce(row) {
                found.name(row, std::iter::once((row.lead, shapes.lead(row.member))));
            }
        }
        found.go_forward(job)
    }

    /// Finds those of the reducers whose tails lead nowhere.
    fn go_forward(mut self, job: &Job) -> Result<Self> {
        let (matrix, mut work) = (self.matrix, 0);
        let mut unknown = self.groups.is_known.iter().filter(|&&is_known| !is_known).count();
        for row in matrix.targets.iter().chain(matrix.reducers.iter()) {
            if unknown == 0 {
                break;
            }
            job.check_work(&mut work, row.tail_length as usize)?;
            let was_known = self.groups.is_known[row.group as usize];
            if self.deduce(row) {
                unknown -= usize::from(!was_known);
                self.name(row, self.terms(row));
            }
        }
        Ok(self)
    }

    /// Each column of a row, with the member's own monomial there.
    fn terms(&self, row: &Row) -> impl DoubleEndedIterator<Item = (Column, &'a [u64])> + use<'a> {
        let shapes = self.shapes;
        let lead = (row.lead != Column::NONE).then(|| (row.lead, shapes.lead(row.member)));
        let tail = self.matrix.tail(row).iter().zip(shapes.tail(row.member));
        lead.into_iter().chain(tail.map(|(&column, &own)| (column, shapes.monomials.get(own))))
    }

    /// Tells whether the row's multiplier is known now.
    fn deduce(&mut self, row: &Row) -> bool {
        let group = row.group as usize;
        if !self.groups.is_known[group]
            && let Some((column, own)) = self.terms(row).rfind(|term| self.columns.is_known[term.0])
        {
            let product = self.columns.get(column.get());
            self.groups.set(group, product.iter().zip(own).map(|(a, b)| a - b));
        }
        self.groups.is_known[group]
    }

    fn name(&mut self, row: &Row, terms: impl Iterator<Item = (Column, &'a [u64])>) {
        let multiplier = self.groups.get(row.group as usize);
        for (column, own) in terms {
            self.columns.set(column.get(), multiplier.iter().zip(own).map(|(a, b)| a + b));
        }
    }

    /// The row with this number, the reducers first, and its multiplier.
    pub(super) fn row(&self, number: Column) -> (&'a Row, &[u64]) {
        let Matrix { reducers, targets, .. } = self.matrix;
        let row =
            reducers.get(number.get()).unwrap_or_else(|| &targets[number.get() - reducers.len()]);
        debug_assert!(self.groups.is_known[row.group as usize]);
        (row, self.groups.get(row.group as usize))
    }

    pub(super) fn rows(&self) -> usize {
        self.matrix.reducers.len() + self.matrix.targets.len()
    }
}
