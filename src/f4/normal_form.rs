//! Normal forms of many polynomials at once, as one matrix.

use super::engine::Engine;
use super::exchange::Origin;
use super::matrix::Goal;
use super::store::Form;
use crate::error::Result;
use crate::linalg::LaneField;
use crate::poly::Polys;

impl<F: LaneField> Engine<'_, F> {
    /// The remainders of polynomials modulo the basis found so far, in order and unscaled.
    pub(crate) fn normal_forms(&mut self, polys: &Polys<u64>) -> Result<Polys<u64>> {
        let (members, one) = (self.import(polys, Form::Headless)?, vec![0; self.layout.words()]);
        self.preprocessor.clear();
        for member in members {
            self.job.check()?;
            self.preprocessor.add_tail(&self.store.shapes, member, &one)?;
        }
        let mut remainders = self.reduce_targets(Goal::Remainders)?;
        let mut writer = self.writer();
        writer.builder.reserve(remainders.iter().map(|row| row.values.len()).sum())?;
        for row in remainders.drain() {
            writer.push(self, Origin::Matrix, &row.columns, &row.values)?;
            writer.builder.end_polynomial()?;
        }
        writer.builder.finish(self.layout.order())
    }
}
