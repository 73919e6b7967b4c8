//! From a task to the module that chooses its route.

use super::algorithm::Algorithm;
use super::basis::{basis, eliminate, from_grevlex, with_grevlex};
use super::division::divide;

use super::menus::{self, BasisRoute};
use super::task::Task;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, Strategy, System};
use crate::linalg::GroundField;
use crate::modular::{Answer, Invariants};
use crate::poly::{Order, Polys};
use crate::saturate::Wanted;
use crate::{fglm, fiber};

/// A task with the choices that go with it.
#[derive(Clone, Copy)]
pub(crate) struct Plan<'a> {
    pub(crate) task: &'a Task,
    pub(crate) algorithm: Algorithm,
    /// That of the result.
    pub(crate) order: &'a Order,
}

impl Plan<'_> {
    /// The operand, if the task has one, is sorted by the ideal's order.
    pub(crate) fn compute<K: GroundField>(
        self,
        job: &Job,
        ideal: System<K>,
        operand: &Polys<K::Element>,
    ) -> Result<Answer<K::Element>> {
        let (field, Self { algorithm, order, .. }) = (ideal.field, self);
        let ideal = System { strategy: Strategy::Adaptive, ..ideal };
        let polys = match self.task {
            Task::Basis => basis(job, ideal, order, menus::BASIS.route(algorithm)?),
            Task::TruncatedBasis { degree } => f4::truncated_basis(
                job,
                System { is_basis: false, strategy: Strategy::Matrices, ..ideal },
                *degree,
            ),
            Task::Eliminate { count } => {
                let route = menus::ELIMINATION.route(algorithm)?;
                from_grevlex(job, field, eliminate(job, ideal, *count, route)?, order, route)
            }
            Task::NormalForms if ideal.is_basis => f4::normal_forms(job, ideal, operand),
            Task::NormalForms => {
                let basis = basis(job, ideal, ideal.order, BasisRoute::Fastest)?;
                f4::normal_forms(job, System::basis(field, ideal.order, &basis), operand)
            }
            Task::Composite(task) => task.compute(job, ideal, operand, order),
            Task::Divide(wanted) => {
                divide(job, ideal, operand, *wanted, order, self.division_route(*wanted)?)
            }
            Task::LowestTerms => fiber::lowest_terms(job, field, ideal.polys, operand),
            Task::Fiber(task) => return task.compute(job, algorithm, (ideal, operand), order),
            Task::Solve { form } => {
                let krylov = menus::PARAMETRIZATION.route(algorithm)?;
                let found = with_grevlex(job, ideal, |ideal| {
                    fglm::parametrize(job, ideal, form.as_deref(), krylov)
                })?;
                let invariants =
                    Invariants::Parametrization { degree: found.degree, form: found.form };
                return Ok(Answer { polys: found.polys, invariants });
            }
        };
        polys.map(Answer::from)
    }

    pub(super) fn division_route(self, wanted: Wanted) -> Result<menus::DivisionRoute> {
        match wanted {
            Wanted::Saturation => menus::SATURATION.route(self.algorithm),
            Wanted::Colon | Wanted::RadicalOfColon => menus::COLON.route(self.algorithm),
        }
    }
}
