//! The radical of a zero-dimensional ideal, by Seidenberg's lemma: add the squarefree part of each
//! variable's minimal polynomial.

use super::krylov::Krylov;
use super::multiplication::Multiplication;
use super::quotient::Quotient;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{Engine, System, with_engine};
use crate::linalg::{GroundField, LaneField, Scalar};
use crate::poly::Polys;
use crate::upoly::{UniPoly, Univariate};

/// The reduced basis of the radical, under the system's order, which is graded.
pub(crate) fn radical<K: GroundField>(job: &Job, system: System<K>) -> Result<Polys<K::Element>> {
    with_engine!(job, system, |engine| {
        make_radical(&mut engine)?;
        engine.into_reduced_basis()
    })
}

/// The minimal polynomial of the last variable.
pub(crate) fn eliminant<K: GroundField>(
    job: &Job,
    system: System<K>,
) -> Result<UniPoly<K::Element>> {
    with_engine!(job, system, |engine| {
        let mut quotient = Quotient::new(&mut engine, "an eliminant")?;
        let mut matrix = Multiplication::by_variable(&mut quotient, system.variables() - 1)?;
        let ring = Univariate::new(job, system.field);
        Ok(quotient.project(&ring, &mut matrix, 0, Krylov::Fastest)?.minimal)
    })
}

/// For each variable, the squarefree part of its minimal polynomial.
pub(crate) fn squarefree_eliminants<K: GroundField>(
    job: &Job,
    system: System<K>,
) -> Result<Polys<K::Element>> {
    let (ring, variables) = (Univariate::new(job, system.field), system.variables());
    with_engine!(job, system, |engine| {
        let mut quotient = Quotient::new(&mut engine, "listing the solutions")?;
        let mut builder = quotient.builder();
        for variable in 0..variables {
            let mut matrix = Multiplication::by_variable(&mut quotient, variable)?;
            let minimal = quotient.project(&ring, &mut matrix, 0, Krylov::Fastest)?.minimal;
            let mut monomial = vec![0; variables];
            for (power, coefficient) in (0..).zip(ring.squarefree_part(&minimal)?) {
                monomial[variable] = power;
                builder.push(&monomial, coefficient)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(system.order)
    })
}

pub(super) fn make_radical<F: LaneField>(engine: &mut Engine<F>) -> Result<()> {
    let (ring, variables) = (Univariate::new(engine.job, engine.ground()), engine.variables());
    for variable in (0..variables).rev() {
        let mut quotient = Quotient::new(engine, "the radical")?;
        let mut matrix = Multiplication::by_variable(&mut quotient, variable)?;
        let minimal = quotient.project(&ring, &mut matrix, 0, Krylov::Fastest)?.minimal;
        let (squarefree, generates) =
            (ring.squarefree_part(&minimal)?, minimal.len() > quotient.dimension());
        if squarefree != minimal {
            let element = quotient.value_at(&matrix, &squarefree)?;
            engine.add_generators(&element)?;
        }
        if generates {
            break;
        }
    }
    engine.complete()
}

impl<F: LaneField> Quotient<'_, '_, F> {
    /// That of a linear form.
    pub(crate) fn minimal_polynomial(
        &mut self,
        ring: &Univariate<F::Ground>,
        form: &[Scalar<F>],
    ) -> Result<UniPoly<Scalar<F>>> {
        let mut matrix = Multiplication::by_form(self, form)?;
        Ok(self.project(ring, &mut matrix, 0, Krylov::Fastest)?.minimal)
    }

    /// The normal form of a polynomial in the element by which `matrix` multiplies.
    pub(super) fn value_at(
        &mut self,
        matrix: &Multiplication<F>,
        poly: &[Scalar<F>],
    ) -> Result<Polys<Scalar<F>>> {
        let one = self.generators(matrix, 0)?;
        self.value_on(matrix, poly, &one[0])
    }

    /// The same times a vector, whose multiples stay within the degree bound.
    pub(crate) fn value_on(
        &self,
        matrix: &Multiplication<F>,
        poly: &[Scalar<F>],
        vector: &[F::Element],
    ) -> Result<Polys<Scalar<F>>> {
        let value = matrix.evaluate(poly, vector)?.ok_or_else(Error::not_a_basis)?;
        self.polynomial(&matrix.on_staircase(&value)?)
    }
}
