//! A division written down as a matrix of one target, which a trace replays like any other.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Shapes;
use crate::f4::entries::{Entries, Place};
use crate::f4::indices::MemberId;
use crate::f4::matrix::{Matrix, Row};
use crate::index::Index;
use crate::linalg::Column;

/// A member times a monomial.
#[derive(Clone, Copy, Default)]
pub(super) struct Multiple {
    pub(super) member: MemberId,
    pub(super) lead: Column,
    /// Where its tail starts among the division's entries.
    pub(super) start: usize,
}

pub(super) struct Transcript {
    target: Multiple,
    /// By decreasing leading monomial.
    pub(super) reducers: Buffer<Multiple>,
    /// For each monomial of the division, its column in the matrix being written; else `NONE`.
    columns: Buffer<Column>,
}

impl Transcript {
    pub(super) fn new(job: &Job) -> Self {
        Self { target: Multiple::default(), reducers: job.buffer(), columns: job.buffer() }
    }

    pub(super) fn start(&mut self, target: Multiple) {
        self.target = target;
        self.reducers.clear();
    }

    /// The free columns are the monomials that were `left`, and then those that cancelled.
    pub(super) fn matrix(
        &mut self,
        job: &Job,
        shapes: &Shapes,
        tails: &[Column],
        left: &[Column],
        monomials: usize,
    ) -> Result<Matrix> {
        let (Self { target, reducers, columns }, mut met) = (self, job.buffer());
        columns.resize(columns.len().max(monomials), Column::NONE)?;
        let mut column_of = |monomial: Column| {
            if columns[monomial] == Column::NONE {
                columns[monomial] = Column::new(met.len());
                met.push(monomial)?;
            }
            Ok(columns[monomial])
        };
        for monomial in reducers.iter().map(|row| row.lead).chain(left.iter().copied()) {
            column_of(monomial)?;
        }
        let (mut rows, mut entries) = (job.buffer(), job.buffer());
        for (group, &Multiple { member, lead, start }) in
            reducers.iter().chain([&*target]).enumerate()
        {
            job.check_step(64 * group)?;
            let (tail, tail_start) =
                (&tails[start..][..shapes.tail(member).len()], entries.len() as Place);
            tail.iter().try_for_each(|&monomial| entries.push(column_of(monomial)?))?;
            let (lead, tail_length) = (column_of(lead)?, tail.len() as u32);
            rows.push(Row { member, lead, group: group as u32, tail_start, tail_length })?;
        }
        met.iter().for_each(|&monomial| columns[monomial] = Column::NONE);
        let (groups, targets) = (rows.len(), job.collect(rows.pop())?);
        let entries = Entries::in_one_block(entries);
        Ok(Matrix { columns: met.len(), reducers: rows, targets, entries, groups })
    }
}
