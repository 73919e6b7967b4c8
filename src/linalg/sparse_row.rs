//! A row given by its nonzero entries.

use super::{LANES, LaneField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::index::{Index, index_type};

index_type! {
    /// A column of a matrix.
    pub(crate) struct Column;
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct SparseRow<E> {
    /// Increasing.
    pub(crate) columns: Buffer<Column>,
    pub(crate) values: Buffer<E>,
}

impl<E: Copy + Eq> SparseRow<E> {
    /// The first `count` lanes of `vectors`, which are normalized on the way.
    pub(crate) fn from_lanes<F: LaneField<Element = E>>(
        job: &Job,
        field: F,
        vectors: &mut [F::Lanes],
        count: usize,
    ) -> Result<Buffer<Self>> {
        let (mut occupied, mut values) = (job.buffer(), job.buffer::<[E; LANES]>());
        for (column, lanes) in vectors.iter_mut().enumerate() {
            if field.normalize(lanes) {
                occupied.push(Column::new(column))?;
                values.push(field.unpack(lanes))?;
            }
        }
        let mut rows = job.buffer();
        for lane in 0..count {
            let length = values.iter().filter(|values| values[lane] != F::ZERO).count();
            // One spare place lets the copy run without a branch.
            let mut row = Self {
                columns: job.filled(length + 1, Column::NONE)?,
                values: job.filled(length + 1, F::ZERO)?,
            };
            let (columns, entries, mut next) = (&mut *row.columns, &mut *row.values, 0);
            for (&column, values) in occupied.iter().zip(values.iter()) {
                (columns[next], entries[next]) = (column, values[lane]);
                next += usize::from(values[lane] != F::ZERO);
            }
            row.columns.truncate(length);
            row.values.truncate(length);
            rows.push(row)?;
        }
        Ok(rows)
    }
}
