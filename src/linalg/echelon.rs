//! A dense row echelon form that grows by [`LANES`] rows at a time.

use std::sync::Arc;

use super::{LANES, LaneField, SparseRow};
use crate::context::{Buffer, Job};
use crate::error::Result;

// `cargo bench --bench race -- gb` measures the effect of these.

/// Columns scanned for a pivot at once, at most.
const SCAN: usize = 64;
/// Fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 16;
/// So many nonzero columns nearly always show that a rank is full.
const SAMPLED_COLUMNS: usize = 3 * LANES;

/// Rows that are reduced against each other and against all earlier batches.
struct Batch<E> {
    /// Increasing.
    pivots: Vec<usize>,
    /// The rows one after the other, each from the first pivot's column on.
    entries: Buffer<E>,
}

impl<E> Batch<E> {
    fn rows(&self) -> std::slice::ChunksExact<'_, E> {
        self.entries.chunks_exact(self.entries.len() / self.pivots.len())
    }
}

pub(crate) struct Echelon<F: LaneField> {
    field: F,
    columns: usize,
    batches: Vec<Arc<Batch<F::Element>>>,
    rank: usize,
}

impl<F: LaneField> Echelon<F> {
    pub(crate) fn new(field: F, columns: usize) -> Self {
        Self { field, columns, batches: Vec::new(), rank: 0 }
    }

    /// The reduced echelon form of a matrix that is given entry by entry.
    pub(crate) fn reduce(
        job: &Job,
        field: F,
        [rows, columns]: [usize; 2],
        entry: impl Fn(usize, usize) -> F::Element,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let mut echelon = Self::new(field, columns);
        for first in (0..rows).step_by(LANES) {
            echelon
                .insert(job, LANES.min(rows - first), |lane, column| entry(first + lane, column))?;
        }
        echelon.into_reduced_rows(job, 0)
    }

    /// Adds up to [`LANES`] rows, and returns those that are independent of all before them.
    pub(crate) fn insert(
        &mut self,
        job: &Job,
        rows: usize,
        entry: impl Fn(usize, usize) -> F::Element,
    ) -> Result<Vec<usize>> {
        let column = |column| self.field.pack_with(rows, |row| entry(row, column));
        let mut vectors = job.collect((0..self.columns).map(column))?;
        self.eliminate(job, &mut vectors, 0)?;
        self.absorb(job, &mut vectors)
    }

    pub(crate) fn rank(&self) -> usize {
        self.rank
    }

    /// The rows there are now, to eliminate by while others are added.
    pub(crate) fn snapshot(&self) -> Self {
        Self { batches: self.batches.clone(), ..*self }
    }

    /// A mark of the rows there are now, for [`Self::eliminate`].
    pub(crate) fn generation(&self) -> usize {
        self.batches.len()
    }

    /// Clears the pivot columns of `vectors`, using the rows added since `generation`.
    pub(crate) fn eliminate(
        &self,
        job: &Job,
        vectors: &mut [F::Lanes],
        generation: usize,
    ) -> Result<()> {
        let count = self.batches[generation..].iter().map(|batch| batch.pivots.len()).max();
        let mut factors = vec![F::ZERO_LANES; count.unwrap_or(0)];
        for batch in &self.batches[generation..] {
            job.check()?;
            let (mut rows, mut count) = ([&[][..]; LANES], 0);
            for (&pivot, row) in batch.pivots.iter().zip(batch.rows()) {
                (factors[count], rows[count]) = (vectors[pivot], row);
                count += usize::from(self.field.normalize(&mut factors[count]));
            }
            if count > 0 {
                let sums = &mut vectors[batch.pivots[0]..];
                self.field.subtract_products(sums, &factors[..count], &rows[..count]);
            }
        }
        Ok(())
    }

    /// Adds the span of `vectors`, whose pivot columns are cleared. They are overwritten.
    /// Returns the lanes that are independent of the earlier rows and lanes.
    pub(crate) fn absorb(&mut self, job: &Job, vectors: &mut [F::Lanes]) -> Result<Vec<usize>> {
        let field = self.field;
        let Some(first) = vectors.iter_mut().position(|lanes| field.normalize(lanes)) else {
            return Ok(Vec::new());
        };
        let vectors = &mut vectors[first..];
        let width = vectors.len();
        let mut entries = job.filled(LANES * width, F::ZERO)?;
        field.normalize_all(vectors);
        field.unpack_rows(vectors, entries.chunks_mut(width));
        let rows: [_; LANES] = std::array::from_fn(|lane| &entries[lane * width..][..width]);
        let Transformation { mut negated, lanes, pivots } = find_transformation(field, &rows);
        for column in &mut negated {
            let values = field.unpack(column);
            *column = field.pack_with(lanes.len(), |row| values[lanes[row]]);
        }
        job.check()?;
        vectors.fill(F::ZERO_LANES);
        field.subtract_products(vectors, &negated, &rows);
        entries.truncate(lanes.len() * width);
        field.normalize_all(vectors);
        field.unpack_rows(vectors, entries.chunks_mut(width));
        self.rank += pivots.len();
        let pivots = pivots.iter().map(|pivot| pivot + first).collect();
        self.batches.push(Arc::new(Batch { pivots, entries }));
        Ok(lanes)
    }

    /// The rows of the reduced echelon form whose pivots are at `first_column` or beyond, by
    /// increasing pivot, with their columns counted from there.
    pub(crate) fn into_reduced_rows(
        mut self,
        job: &Job,
        first_column: usize,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let mut reduced = job.buffer();
        // A batch needs only the later ones, so each is freed as soon as its rows are made.
        while !self.batches.is_empty() {
            let count = job.threads().min(self.batches.len());
            let count = if self.rank * self.columns < PARALLEL_ENTRIES { 1 } else { count };
            for mut rows in
                job.map(0..count, |index| self.reduce_batch(job, index, first_column))?
            {
                reduced.extend(rows.drain())?;
            }
            self.batches.drain(..count);
        }
        reduced.sort_by_cached_key(|row| row.columns[0]);
        debug_assert!(is_reduced(self.field, &reduced));
        Ok(reduced)
    }

    fn reduce_batch(
        &self,
        job: &Job,
        index: usize,
        first_column: usize,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let batch = &self.batches[index];
        let skipped = batch.pivots.partition_point(|&pivot| pivot < first_column);
        let rows: Vec<_> = batch.rows().skip(skipped).collect();
        if rows.is_empty() {
            return Ok(job.buffer());
        }
        let mut vectors = job.filled(self.columns, F::ZERO_LANES)?;
        self.field.pack_rows(rows.iter().copied(), &mut vectors[batch.pivots[0]..]);
        self.eliminate(job, &mut vectors, index + 1)?;
        SparseRow::from_lanes(job, self.field, &mut vectors[first_column..], rows.len())
    }
}

/// Whether the pivots are 1, increase, and are clear in the row before.
fn is_reduced<F: LaneField>(field: F, rows: &[SparseRow<F::Element>]) -> bool {
    rows.iter().all(|row| row.values[0] == field.one())
        && rows.is_sorted_by(|a, b| {
            a.columns[0] < b.columns[0] && a.columns.binary_search(&b.columns[0]).is_err()
        })
}

/// The rank of the vectors in the lanes.
pub(crate) fn lane_rank<F: LaneField>(
    job: &Job,
    field: F,
    vectors: &mut [F::Lanes],
) -> Result<usize> {
    let nonzero = vectors.iter_mut().filter_map(|lanes| field.normalize(lanes).then_some(*lanes));
    let mut sample = job.collect(nonzero.take(SAMPLED_COLUMNS))?;
    let rank =
        |lanes: &mut [F::Lanes]| Ok(Echelon::new(field, lanes.len()).absorb(job, lanes)?.len());
    if rank(&mut sample)? == LANES {
        Ok(LANES)
    } else {
        rank(&mut job.collect(vectors.iter().copied())?)
    }
}

/// A square matrix that brings [`LANES`] rows to reduced echelon form.
struct Transformation<F: LaneField> {
    /// The columns of its negative.
    negated: Vec<F::Lanes>,
    /// The row in which each pivot ends up.
    lanes: Vec<usize>,
    pivots: Vec<usize>,
}

/// Gauss-Jordan elimination that updates only the transformation, and applies it to a column when
/// that column is looked at.
fn find_transformation<F: LaneField>(field: F, rows: &[&[F::Element]; LANES]) -> Transformation<F> {
    let minus_one = field.neg(field.one());
    let mut negated: Vec<_> = (0..LANES).map(|lane| field.single_lane(lane, minus_one)).collect();
    let (mut lanes, mut pivots) = (Vec::new(), Vec::new());
    let (mut column, mut reach) = (0, 1);
    let mut images = Vec::new();
    let mut taken = [false; LANES];
    while column < rows[0].len() && pivots.len() < LANES {
        images.clear();
        images.resize(reach.min(rows[0].len() - column), F::ZERO_LANES);
        field.subtract_products(&mut images, &negated, &rows.map(|row| &row[column..]));
        let found = images.iter_mut().enumerate().find_map(|(offset, image)| {
            let values = field.normalize(image).then(|| field.unpack(image))?;
            let lane = (0..LANES).find(|&lane| !taken[lane] && values[lane] != F::ZERO)?;
            Some((offset, lane, values))
        });
        let Some((offset, lane, mut values)) = found else {
            (column, reach) = (column + images.len(), SCAN.min(2 * reach));
            continue;
        };
        let inverse = field.inv(values[lane]);
        values[lane] = field.sub(values[lane], field.one());
        let multiples = field.pack(&values.map(|value| field.mul(value, inverse)));
        let pivot_row: [_; LANES] = std::array::from_fn(|at| field.unpack(&negated[at])[lane]);
        field.subtract_products(&mut negated, &[multiples], &[&pivot_row]);
        field.normalize_all(&mut negated);
        taken[lane] = true;
        lanes.push(lane);
        pivots.push(column + offset);
        (column, reach) = (column + offset + 1, 1);
    }
    Transformation { negated, lanes, pivots }
}
