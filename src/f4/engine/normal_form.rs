//! Normal forms of many polynomials at once, as one matrix.

use super::Engine;
use super::exchange::Numbering;
use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::f4::basis::Form;
use crate::f4::indices::MemberId;
use crate::f4::matrix::Goal;
use crate::linalg::{LaneField, Scalar, SparseRow};
use crate::poly::{Monomials, Polys};

impl<F: LaneField> Engine<'_, F> {
    /// The remainders of polynomials modulo the basis found so far, in order and unscaled.
    pub(crate) fn normal_forms(&mut self, polys: &Polys<Scalar<F>>) -> Result<Polys<Scalar<F>>> {
        let members = self.import(polys, Form::Headless)?;
        let mut remainders = self.reduce_tails(members)?;
        let (mut builder, mut numbering) = (self.builder(), Numbering::new(self));
        builder.reserve(remainders.iter().map(|row| row.values.len()).sum())?;
        for row in remainders.drain() {
            numbering.write(self, &mut builder, &row.columns, &row.values)?;
            builder.end_polynomial()?;
        }
        builder.finish(self.layout.order())
    }

    /// Each of some monomials of the leading ideal, less its normal form.
    pub(crate) fn rewriting_rules(&mut self, monomials: &Monomials) -> Result<Polys<Scalar<F>>> {
        let (mut leads, mut packed) = (self.job.buffer(), vec![0; self.layout.words()]);
        self.preprocessor.clear();
        for monomial in monomials.iter() {
            self.job.check()?;
            self.layout.pack(monomial, &mut packed)?;
            leads.push(self.store.shapes.monomials.insert(&packed)?)?;
            let shapes = &self.store.shapes;
            let divides =
                |&&member: &&MemberId| self.layout.fields().divides(shapes.lead(member), &packed);
            let &member =
                self.pairs.basis().iter().rfind(divides).ok_or_else(Error::not_a_basis)?;
            packed.iter_mut().zip(shapes.lead(member)).for_each(|(word, lead)| *word -= lead);
            self.preprocessor.add_tail(shapes, member, &packed)?;
        }
        let remainders = self.reduce_targets(Goal::Remainders)?;
        let tails = self.job.collect(self.keep(remainders, Form::Headless)?)?;
        self.export(&leads, tails, &self.order().clone(), false)
    }

    /// The remainders of some members' tails.
    pub(super) fn reduce_tails(
        &mut self,
        members: impl Iterator<Item = MemberId>,
    ) -> Result<Buffer<SparseRow<F::Element>>> {
        let one = vec![0; self.layout.words()];
        self.preprocessor.clear();
        for member in members {
            self.job.check()?;
            self.preprocessor.add_tail(&self.store.shapes, member, &one)?;
        }
        if self.preprocessor.matrix.targets.is_empty() {
            return Ok(self.job.buffer());
        }
        self.reduce_targets(Goal::Remainders)
    }
}
