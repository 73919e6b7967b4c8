//! Which stage of a route is traced, and how the route goes on from a replay.

use super::algorithm::Algorithm;
use super::plan::Plan;
use super::task::Task;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System, Trace};
use crate::modular::Answer;
use crate::poly::{Order, Polys};
use crate::saturate::{self, Wanted};

impl Plan<'_> {
    /// Whether the traced stage is the whole saturation, not a basis of the ideal.
    fn traces_f4sat(self, ideal: System, operand: &Polys<u64>) -> bool {
        *self.task == Task::Divide(Wanted::Saturation)
            && *ideal.order == Order::Grevlex
            && operand.len() == 1
            && self.algorithm == Algorithm::F4Sat
    }

    fn starts_with_basis(self) -> bool {
        match self.task {
            Task::TruncatedBasis { .. } | Task::Fiber { .. } | Task::LowestTerms => false,
            Task::Divide(Wanted::Saturation) => {
                self.algorithm == Algorithm::FglmColon
                    || (self.algorithm == Algorithm::Auto && *self.order == Order::Lex)
            }
            _ => true,
        }
    }

    /// The answer, with a trace of the first stage: a basis under the ideal's order, if that is graded.
    pub(crate) fn learn(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
    ) -> Result<(Answer<u64>, Option<Trace>)> {
        let (basis, trace) = if self.traces_f4sat(ideal, operand) {
            saturate::saturate_by_one(job, System { is_traced: true, ..ideal }, operand)?
        } else if ideal.is_basis || !ideal.order.is_graded() || !self.starts_with_basis() {
            return Ok((self.compute(job, ideal, operand)?, None));
        } else {
            f4::learn_basis(job, ideal)?
        };
        Ok((self.resume(job, ideal, operand, basis)?, trace))
    }

    /// The answer, from the reduced basis that the first stage gave.
    pub(crate) fn resume(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
        basis: Polys<u64>,
    ) -> Result<Answer<u64>> {
        let mut rest = self;
        if self.traces_f4sat(ideal, operand) {
            (rest.task, rest.algorithm) = (&Task::Basis, Algorithm::Auto);
        }
        if *rest.task == Task::Basis
            && rest.order == ideal.order
            && matches!(rest.algorithm, Algorithm::Auto | Algorithm::F4)
        {
            return Ok(basis.into());
        }
        rest.compute(job, System::basis(ideal.field, ideal.order, &basis), operand)
    }

    /// Whether the basis that a replay gave is the one that the first stage would compute.
    pub(crate) fn verify(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
        basis: &Polys<u64>,
    ) -> Result<bool> {
        // A replay finds only polynomials of the ideal sought, so what they lack shows up here.
        let mut builder = crate::poly::PolysBuilder::new(job, ideal.field, ideal.variables());
        builder.append(basis.iter())?;
        builder.append(ideal.polys.iter())?;
        let both = builder.finish(ideal.order)?;
        let both = System::generators(ideal.field, ideal.order, &both);
        let again = match self.traces_f4sat(ideal, operand) {
            true => saturate::saturate_by_one(job, both, operand)?.0,
            false => f4::basis(job, both, ideal.order)?,
        };
        Ok(again == *basis)
    }
}
