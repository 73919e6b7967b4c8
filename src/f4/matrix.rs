//! The pattern of a Macaulay matrix. The coefficients stay with the polynomials.

use super::entries::{Entries, Place};
use super::indices::MemberId;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::index::Index;
use crate::linalg::Column;

/// A monomial multiple of a stored polynomial.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) member: MemberId,
    /// The column of the leading monomial, or `NONE` for a row that is only a tail.
    pub(super) lead: Column,
    /// Rows of one group have the same multiplier and family.
    pub(super) group: u32,
    /// Where the tail's columns lie in [`Matrix::entries`]. Those of a group end together.
    pub(super) tail_start: Place,
    pub(super) tail_length: u32,
}

/// The columns that have a reducer come first, then the free ones; each kind in decreasing order.
pub(super) struct Matrix {
    pub(super) columns: usize,
    /// The row whose leading monomial is in each of the first columns.
    pub(super) reducers: Buffer<Row>,
    /// The rows to reduce.
    pub(super) targets: Buffer<Row>,
    pub(super) entries: Entries,
    pub(super) groups: usize,
}

impl Matrix {
    pub(super) fn free_columns(&self) -> usize {
        self.columns - self.reducers.len()
    }

    /// The matrix of some targets and the reducers that they can meet, on the same free columns.
    pub(super) fn restricted(&self, job: &Job, targets: &[usize]) -> Result<Self> {
        let mut met = job.filled(self.columns, false)?;
        // For each group, the entries that are needed.
        let mut spans = job.filled(self.groups, None::<(Place, Place)>)?;
        let mut visit = |row: &Row, met: &mut [bool]| {
            let end = row.tail_start + u64::from(row.tail_length);
            let known = spans[row.group as usize].map_or(end, |(start, _)| start);
            self.entries
                .get(row.tail_start, known.saturating_sub(row.tail_start) as usize)
                .iter()
                .for_each(|&column| met[column] = true);
            spans[row.group as usize] = Some((row.tail_start.min(known), end));
            if row.lead != Column::NONE {
                met[row.lead] = true;
            }
            *row
        };
        let mut targets =
            job.collect(targets.iter().map(|&target| visit(&self.targets[target], &mut met)))?;
        let (mut reducers, mut renumbered) =
            (job.buffer(), job.filled(self.columns, Column::NONE)?);
        for (column, row) in self.reducers.iter().enumerate() {
            job.check_step(column)?;
            renumbered[column] = Column::new(reducers.len());
            if met[column] {
                reducers.push(visit(row, &mut met))?;
            }
        }
        renumbered[self.reducers.len()..]
            .iter_mut()
            .zip((reducers.len()..).map(Column::new))
            .for_each(|(slot, column)| *slot = column);

        let (mut entries, mut moved, mut groups) =
            (job.buffer(), job.filled(self.groups, (0, 0))?, 0);
        entries.reserve_exact(
            spans.iter().flatten().map(|(start, end)| (end - start) as usize).sum(),
        )?;
        for (group, span) in spans.iter().enumerate() {
            job.check_step(group)?;
            if let &Some((start, end)) = span {
                entries.extend(
                    self.entries
                        .get(start, (end - start) as usize)
                        .iter()
                        .map(|&column| renumbered[column]),
                )?;
                (moved[group], groups) = ((groups, entries.len()), groups + 1);
            }
        }
        for row in reducers.iter_mut().chain(targets.iter_mut()) {
            let (group, end) = moved[row.group as usize];
            (row.group, row.tail_start) = (group, (end - row.tail_length as usize) as Place);
            row.lead = renumbered.get(row.lead.get()).copied().unwrap_or(Column::NONE);
        }
        Ok(Self {
            columns: reducers.len() + self.free_columns(),
            reducers,
            targets,
            entries: Entries::in_one_block(entries),
            groups: groups as usize,
        })
    }

    /// Whether the reducers form a triangle, and each row's columns are distinct and in range. The
    /// kernels rely on that.
    pub(super) fn is_well_formed(&self) -> bool {
        let first_free = Column::new(self.reducers.len());
        let (mut last_row, rows) = (vec![usize::MAX; self.columns], self.reducers.iter());
        rows.clone().map(|row| row.lead).eq(Column::range(0..first_free.get()))
            && rows.chain(self.targets.iter()).enumerate().all(|(number, row)| {
                self.tail(row).iter().all(|&column| {
                    column.get() < self.columns
                        && (row.lead >= first_free || column > row.lead)
                        && std::mem::replace(&mut last_row[column.get()], number) != number
                })
            })
    }

    #[inline]
    pub(super) fn tail(&self, row: &Row) -> &[Column] {
        self.entries.get(row.tail_start, row.tail_length as usize)
    }
}

/// What is wanted of the targets, once the reducers have cleared their columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The reduced echelon form, on the free columns. Its rank is known to be at most `rank_bound`.
    Echelon { rank_bound: usize },
    /// What is left of each target, on the free columns.
    Remainders,
    /// The reduced echelon form of the linear relations among the remainders, on the targets.
    Relations,
}
