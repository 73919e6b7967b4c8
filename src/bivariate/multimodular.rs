//! The other route: images modulo many primes, lifted by the multi-modular driver, then put to the
//! same test as the result of Newton's iteration.

use num_bigint::BigInt;

use super::image::image;
use super::witness::{Witnesses, height_bound};
use super::{Component, has_monic, not_zero_dimensional};
use crate::arith::{Field, PrimeField, Rational};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::f4::{self, System, Trace};
use crate::fglm::{self, Route};
use crate::modular::{self, Answer, Invariants, Operation, Reduced, Replayed};
use crate::poly::{MonomialIdeal, Order, Polys};
use crate::upoly::Univariate;

const GREVLEX: &Order = &Order::Grevlex;
/// Input of a higher degree is sparse, or out of reach by any route.
const DENSE_DEGREE: u64 = 64;

/// The generators are sorted by grevlex, and `integers` are multiples of them.
pub(super) fn lift(
    job: &Job,
    generators: &Polys<Rational>,
    integers: &Polys<BigInt>,
    component: Component,
    failure_bits: u32,
) -> Result<Polys<Rational>> {
    let witness = |field: PrimeField| {
        let residues = job.collect(integers.coefficients().iter().map(|c| field.integer(c)))?;
        let inputs = vec![Polys::on_support(job, field, integers.support(), residues, GREVLEX)?];
        let answer = component.compute(&job.subjob().certifying(), &Reduced { field, inputs });
        Ok(if_finite(answer)?.map(|answer| answer.polys))
    };
    let mut witnesses = Witnesses::new(job, &witness, height_bound(integers), failure_bits);
    loop {
        match if_finite(modular::lift(job, &component, &[generators], None))? {
            Some(answer) if witnesses.confirm(&answer.polys)? => return Ok(answer.polys),
            Some(_) => {}
            None => witnesses.require_finite()?,
        }
    }
}

/// Finitely many solutions are the one precondition.
fn if_finite<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::Precondition => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn from_grevlex(job: &Job, field: PrimeField, basis: &Polys<u64>) -> Result<Answer<u64>> {
    if !MonomialIdeal::new(job, 2, basis.leading_monomials())?.has_finite_staircase() {
        return Err(not_zero_dimensional());
    }
    let basis = System::basis(field, GREVLEX, basis);
    fglm::change_order(job, basis, &Order::Lex, Route::Fastest).map(Answer::from)
}

impl Component {
    /// Whether an image comes from the Sylvester matrix, not from F4 and FGLM. The Hermite form is
    /// several times faster than those, unless it needs a change of coordinates.
    fn suits_normal_form(self, generators: &Polys<u64>) -> bool {
        self == Self::Origin
            || (generators.top_degree(GREVLEX) <= DENSE_DEGREE && has_monic(generators))
    }
}

impl Operation for Component {
    fn result_order(&self) -> &Order {
        &Order::Lex
    }

    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>> {
        let (field, generators) = (reduced.field, &reduced.inputs[0]);
        if !self.suits_normal_form(generators) {
            let basis = f4::basis(job, System::generators(field, GREVLEX, generators), GREVLEX)?;
            return from_grevlex(job, field, &basis);
        }
        let basis = image(&Univariate::new(job, field), generators, |&residue| residue, *self)?;
        basis.ok_or_else(not_zero_dimensional)?.to_polys(job, field).map(Answer::from)
    }

    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<Trace>)> {
        if self.suits_normal_form(&reduced.inputs[0]) {
            return Ok((self.compute(job, reduced)?, None));
        }
        let generators = System::generators(reduced.field, GREVLEX, &reduced.inputs[0]);
        let (basis, trace) = f4::learn_basis(job, generators)?;
        Ok((from_grevlex(job, reduced.field, &basis)?, trace))
    }

    fn resume(
        &self,
        job: &Job,
        reduced: &Reduced,
        _: &Invariants,
        basis: Option<Replayed>,
    ) -> Result<Answer<u64>> {
        match basis {
            Some(basis) => from_grevlex(job, reduced.field, &basis.polys),
            None => self.compute(job, reduced),
        }
    }
}
