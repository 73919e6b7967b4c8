//! Runs a problem over a large prime field or GF(p^k), whose values are converted on the way in and out.

use super::{Ideal, Problem};
use crate::coefficients::{Packing, Value};
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, Strategy, System};
use crate::fglm;
use crate::finite::{FieldDescription, with_finite_field};
use crate::linalg::GroundField;
use crate::modular::Answer;
use crate::poly::Polys;
use crate::route::{Plan, with_grevlex};

fn enter<K: GroundField>(
    job: &Job,
    (description, field): (&FieldDescription, K),
    inputs: &[&Polys<Value>],
) -> Result<Vec<Polys<K::Element>>> {
    job.expect_long_operations(field.product_cost());
    let mut packing = Packing::new(description);
    let convert =
        |polys: &&Polys<Value>| polys.converted(job, 0, |value| packing.element(field, value));
    inputs.iter().map(convert).collect()
}

fn leave<K: GroundField>(
    job: &Job,
    (description, field): (&FieldDescription, K),
    Answer { polys, invariants }: Answer<K::Element>,
) -> Result<Answer<Value>> {
    let mut packing = Packing::new(description);
    let polys = polys.converted(job, packing.heap_bytes(), |c| packing.value(field, c))?;
    Ok(Answer { polys, invariants })
}

/// How far a replay is trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Replay {
    Verified,
    Unverified,
}

impl Problem {
    /// For a problem that is prepared, on these inputs in place of its own.
    pub(super) fn compute_in(
        &self,
        job: &Job,
        plan: Plan,
        description: &FieldDescription,
        inputs: &[&Polys<Value>],
    ) -> Result<Answer<Value>> {
        with_finite_field!(description, |field| {
            let inputs = enter(job, (description, field), inputs)?;
            let ideal = self.ideal.system(field, &inputs[0]);
            leave(job, (description, field), plan.compute(job, ideal, &inputs[inputs.len() - 1])?)
        })
    }

    /// A trace of the basis under the ideal's order, if the problem starts with that.
    pub(super) fn learn_in(
        &self,
        job: &Job,
        description: &FieldDescription,
        generators: &Polys<Value>,
    ) -> Result<Option<f4::Trace>> {
        if !self.starts_with_own_basis() {
            return Ok(None);
        }
        with_finite_field!(description, |field| {
            let inputs = enter(job, (description, field), &[generators])?;
            let ideal = self.ideal.system(field, &inputs[0]);
            Ok(f4::learn_basis(job, System { strategy: Strategy::Matrices, ..ideal })?.1)
        })
    }

    fn starts_with_own_basis(&self) -> bool {
        !self.ideal.is_groebner_basis()
            && self.ideal.ring.order().is_graded()
            && self.plan().starts_with_basis()
    }

    /// Whether [`Self::replay_in`] can use a trace.
    pub(super) fn replays(&self, trace: &f4::Trace) -> bool {
        let (order, variables) = (self.ideal.ring.order(), self.ideal.ring.variables().len());
        self.starts_with_own_basis()
            && !trace.uses_operand()
            && [trace.input_order(), trace.result_order()] == [order; 2]
            && [trace.input_variables(), trace.variables()] == [variables; 2]
    }

    /// [`Self::compute_in`] from the basis that a trace gives; `None` on a departure.
    pub(super) fn replay_in(
        &self,
        job: &Job,
        plan: Plan,
        description: &FieldDescription,
        inputs: &[&Polys<Value>],
        (trace, trust): (&f4::Trace, Replay),
    ) -> Result<Option<Answer<Value>>> {
        let order = self.ideal.ring.order();
        with_finite_field!(description, |field| {
            let inputs = enter(job, (description, field), inputs)?;
            let Some(basis) = trace.replay(job, field, &[&inputs[0]], order)? else {
                return Ok(None);
            };
            if trust == Replay::Verified {
                // A replay finds only polynomials of the ideal, so what they lack shows up here.
                let both = basis.followed_by(job, field, &inputs[0], order)?;
                if f4::basis(job, System::generators(field, order, &both), order)? != basis {
                    return Ok(None);
                }
            }
            let answer = match plan.is_basis_under(order)? {
                true => basis.into(),
                false => {
                    let operand = &inputs[inputs.len() - 1];
                    plan.compute(job, System::basis(field, order, &basis), operand)?
                }
            };
            leave(job, (description, field), answer).map(Some)
        })
    }
}

impl Ideal {
    /// The coordinates of the points in the field, one point after the other.
    pub(super) fn points_in(
        &self,
        job: &Job,
        description: &FieldDescription,
        generators: &Polys<Value>,
    ) -> Result<Vec<Value>> {
        let mut packing = Packing::new(description);
        with_finite_field!(description, |field| {
            let inputs = enter(job, (description, field), &[generators])?;
            let points = with_grevlex(job, self.system(field, &inputs[0]), |ideal| {
                fglm::rational_points(job, ideal)
            })?;
            Ok(points.iter().flatten().map(|element| packing.value(field, element)).collect())
        })
    }
}
