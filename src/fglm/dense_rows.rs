//! The dense rows of a multiplication matrix, laid out for the kernels.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{LANES, LaneField, PANEL};

pub(super) struct DenseRows<F: LaneField> {
    count: usize,
    columns: usize,
    /// For each [`LANES`] rows: their first panels, then their second ones, and so on. A batch is
    /// allocated when it is first needed, so that it can reuse what its source has freed.
    batches: Vec<Buffer<F::Element>>,
}

impl<F: LaneField> DenseRows<F> {
    /// The rows must be [`Self::completed`] before they are read.
    pub(super) fn new(job: &Job, count: usize, columns: usize) -> Self {
        Self { count, columns, batches: (0..count.div_ceil(LANES)).map(|_| job.buffer()).collect() }
    }

    fn height(&self, batch: usize) -> usize {
        LANES.min(self.count - batch * LANES)
    }

    #[inline]
    fn panel_start(&self, row: usize, column: usize) -> usize {
        (column / PANEL * self.height(row / LANES) + row % LANES) * PANEL
    }

    #[inline]
    fn allocate(&mut self, job: &Job, batch: usize) -> Result<()> {
        if self.batches[batch].is_empty() {
            let length = self.height(batch) * self.columns.next_multiple_of(PANEL);
            self.batches[batch] = job.filled(length, F::ZERO)?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn set(
        &mut self,
        job: &Job,
        row: usize,
        column: usize,
        value: F::Element,
    ) -> Result<()> {
        self.allocate(job, row / LANES)?;
        let at = self.panel_start(row, column) + column % PANEL;
        self.batches[row / LANES][at] = value;
        Ok(())
    }

    pub(super) fn set_row(&mut self, job: &Job, row: usize, values: &[F::Element]) -> Result<()> {
        self.allocate(job, row / LANES)?;
        for (first, piece) in (0..).step_by(PANEL).zip(values.chunks(PANEL)) {
            let start = self.panel_start(row, first);
            self.batches[row / LANES][start..][..piece.len()].copy_from_slice(piece);
        }
        Ok(())
    }

    /// With zero wherever nothing was set.
    pub(super) fn completed(mut self, job: &Job) -> Result<Self> {
        (0..self.batches.len()).try_for_each(|batch| self.allocate(job, batch))?;
        Ok(self)
    }

    /// A row from a column to the end of its panel.
    #[inline]
    pub(super) fn piece(&self, row: usize, column: usize) -> &[F::Element] {
        &self.batches[row / LANES][self.panel_start(row, column)..][column % PANEL..PANEL]
    }

    /// The inner product of each row with a vector.
    pub(super) fn dots(
        &self,
        job: &Job,
        field: F,
        vector: &[F::Element],
    ) -> Result<Buffer<F::Element>> {
        let mut padded = job.filled(vector.len().next_multiple_of(8), F::ZERO)?;
        padded[..vector.len()].copy_from_slice(vector);
        let mut products = job.filled(self.count, F::ZERO)?;
        for (batch, products) in self.batches.iter().zip(products.chunks_mut(LANES)) {
            field.dots(batch, &padded, products);
        }
        Ok(products)
    }

    /// Replaces the entries in the first columns, [`LANES`] rows at a time.
    pub(super) fn map(
        &mut self,
        job: &Job,
        field: F,
        columns: usize,
        map: impl Fn(&[F::Lanes], &mut [F::Lanes]) + Sync,
    ) -> Result<()> {
        let panels = self.columns.div_ceil(PANEL);
        job.for_each(self.batches.iter_mut(), |batch| {
            job.check()?;
            let (zeros, panel) = (|| job.filled(columns, F::ZERO_LANES), batch.len() / panels);
            let (mut source, mut image) = (zeros()?, zeros()?);
            for (rows, lanes) in batch.chunks(panel).zip(source.chunks_mut(PANEL)) {
                field.pack_rows(rows.chunks(PANEL), lanes);
            }
            map(&source, &mut image);
            for (rows, lanes) in batch.chunks_mut(panel).zip(image.chunks(PANEL)) {
                field.unpack_rows(lanes, rows.chunks_mut(PANEL));
            }
            Ok(())
        })
    }
}
