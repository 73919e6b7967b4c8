//! The quotient by an ideal, as a vector space on the staircase.

use crate::context::Buffer;
use crate::error::{Error, Result};
use crate::f4::{Engine, Loan};
use crate::linalg::{LaneField, Scalar};
use crate::poly::{MonomialSet, Polys, PolysBuilder};

/// Coordinates on the staircase.
pub(crate) type Vector<F> = Buffer<<F as crate::arith::Arithmetic>::Element>;

pub(crate) struct Quotient<'e, 'a, F: LaneField> {
    pub(crate) engine: &'e mut Engine<'a, F>,
    /// In increasing order, unless it is only a part.
    pub(super) staircase: MonomialSet,
    /// The degree at which an infinite staircase was cut off.
    pub(super) degree_bound: Option<u64>,
}

impl<'e, 'a, F: LaneField> Quotient<'e, 'a, F> {
    /// Completes the engine's basis. Fails unless the staircase is finite, as `purpose` needs.
    pub(crate) fn new(engine: &'e mut Engine<'a, F>, purpose: &str) -> Result<Self> {
        engine.complete()?;
        engine.leading_ideal()?.require_finite_staircase(engine.job, purpose)?;
        let monomials = engine.leading_ideal()?.staircase(engine.job, engine.order(), None)?;
        let staircase = MonomialSet::of(engine.job, &monomials)?;
        Ok(Self::on(engine, staircase, None))
    }

    /// A part of the staircase of a complete basis under a graded order. Up to the degree bound, it
    /// must hold the normal forms that are asked for.
    pub(crate) fn on(
        engine: &'e mut Engine<'a, F>,
        staircase: MonomialSet,
        degree_bound: Option<u64>,
    ) -> Self {
        Self { engine, staircase, degree_bound }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.staircase.len()
    }

    pub(super) fn builder(&self) -> PolysBuilder<'a, F::Ground> {
        PolysBuilder::new(self.engine.job, self.engine.ground(), self.engine.variables())
    }

    /// [`Engine::visit_normal_forms`], with the index on the staircase as the position.
    pub(super) fn visit(
        &mut self,
        polys: &Polys<Scalar<F>>,
        lend: bool,
        take: impl FnMut(usize, usize, F::Element) -> Result<()>,
    ) -> Result<Loan> {
        let position =
            |monomial: &[u32]| self.staircase.find(monomial).ok_or_else(Error::not_a_basis);
        self.engine.visit_normal_forms(polys, lend, position, take)
    }

    /// The normal forms of polynomials.
    pub(crate) fn vectors(&mut self, polys: &Polys<Scalar<F>>) -> Result<Vec<Vector<F>>> {
        let zero = |_| self.engine.job.filled(self.dimension(), F::ZERO);
        let mut vectors = (0..polys.len()).map(zero).collect::<Result<Vec<_>>>()?;
        self.visit(polys, false, |index, position, value| {
            vectors[index][position] = value;
            Ok(())
        })?;
        Ok(vectors)
    }

    /// The list of the one polynomial with these coordinates.
    pub(super) fn polynomial(&self, vector: &[F::Element]) -> Result<Polys<Scalar<F>>> {
        let mut builder = self.builder();
        for (index, &value) in vector.iter().enumerate() {
            builder.push(self.staircase.get(index as u32), self.engine.field.export(value))?;
        }
        builder.end_polynomial()?;
        builder.finish(self.engine.order())
    }
}
