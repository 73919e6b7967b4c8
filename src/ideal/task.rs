//! The operations as data, and the route that each takes over a prime field.

use super::Algorithm;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System, Trace};
use crate::fglm::{self, Krylov, Route};
use crate::fiber;
use crate::modular::Answer;
use crate::poly::{Order, Polys};
use crate::saturate::{self, Method, Wanted};

/// An operation on an ideal and, for some, a second list of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Basis,
    TruncatedBasis {
        degree: u64,
    },
    Eliminate {
        count: usize,
    },
    NormalForms,
    Radical,
    Divide(Wanted),
    /// The notes of its answer are the degree, then the form.
    Solve {
        form: Option<Vec<i64>>,
    },
    /// The notes of its answer are the parameters.
    Fiber {
        parameters: Option<Vec<usize>>,
        order: Order,
        eliminant: bool,
    },
    /// The ideal's generators over the operand.
    LowestTerms,
}

/// A task with the choices that go with it.
#[derive(Clone, Copy)]
pub(super) struct Plan<'a> {
    pub(super) task: &'a Task,
    pub(super) algorithm: Algorithm,
    /// That of the result.
    pub(super) order: &'a Order,
}

impl Task {
    /// Names the task in the fingerprints of stored images, so the words can never change.
    pub(super) fn description(&self) -> String {
        match self {
            Self::Basis => "basis".into(),
            Self::TruncatedBasis { degree } => format!("truncated basis {degree}"),
            Self::Eliminate { count } => format!("eliminate {count}"),
            Self::NormalForms => "normal forms".into(),
            Self::Radical => "radical".into(),
            Self::Fiber { parameters, order, eliminant } => {
                let kind = if *eliminant { "eliminant" } else { "fiber" };
                let start =
                    format!("{kind} {order}{}", if parameters.is_some() { " over" } else { "" });
                parameters.iter().flatten().fold(start, |text, index| format!("{text} {index}"))
            }
            Self::LowestTerms => "lowest terms".into(),
            Self::Divide(Wanted::Colon) => "colon".into(),
            Self::Divide(Wanted::RadicalOfColon) => "radical of colon".into(),
            Self::Divide(Wanted::Saturation) => "saturation".into(),
            Self::Solve { form } => {
                form.iter().flatten().fold("solve".into(), |text, c| format!("{text} {c}"))
            }
        }
    }

    /// The same task without the search whose outcome is in another prime's notes.
    pub(super) fn pinned(&self, notes: &[i64]) -> Self {
        match (self.clone(), notes) {
            (Self::Solve { .. }, [_, form @ ..]) => Self::Solve { form: Some(form.to_vec()) },
            (Self::Fiber { order, eliminant, .. }, [_, ..]) => Self::Fiber {
                parameters: Some(notes.iter().map(|&index| index as usize).collect()),
                order,
                eliminant,
            },
            (task, _) => task,
        }
    }

    pub(super) fn yields_basis(&self) -> bool {
        matches!(self, Self::Basis | Self::Eliminate { .. } | Self::Radical | Self::Divide(_))
    }
}

impl Plan<'_> {
    /// The operand, if the task has one, is sorted by the ideal's order.
    pub(super) fn compute(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
    ) -> Result<Answer<u64>> {
        let (field, Self { algorithm, order, .. }) = (ideal.field, self);
        let convert = |grevlex: Polys<u64>, algorithm| match order {
            Order::Grevlex => Ok(grevlex),
            _ => basis(job, System::basis(field, &Order::Grevlex, &grevlex), order, algorithm),
        };
        let polys = match self.task {
            Task::Basis => basis(job, ideal, order, algorithm),
            Task::TruncatedBasis { degree } => {
                f4::truncated_basis(job, System { is_basis: false, ..ideal }, *degree)
            }
            Task::Eliminate { count } => convert(f4::eliminate(job, ideal, *count)?, algorithm),
            Task::NormalForms if ideal.is_basis => f4::normal_forms(job, ideal, operand),
            Task::NormalForms => {
                let basis = basis(job, ideal, ideal.order, Algorithm::Auto)?;
                f4::normal_forms(job, System::basis(field, ideal.order, &basis), operand)
            }
            Task::Radical => {
                convert(with_grevlex(job, ideal, |ideal| fglm::radical(job, ideal))?, algorithm)
            }
            Task::Divide(wanted) => {
                let method = match algorithm {
                    Algorithm::F4Sat => Method::F4Sat,
                    Algorithm::Rabinowitsch => Method::Elimination,
                    Algorithm::FglmColon => Method::FglmColon,
                    _ => Method::Fastest,
                };
                saturate::divide(job, ideal, operand, *wanted, order, method)
            }
            Task::LowestTerms => fiber::lowest_terms(job, field, ideal.polys, operand),
            Task::Fiber { parameters, order: fiber_order, eliminant } => {
                let parameters = parameters
                    .clone()
                    .map_or_else(|| fiber::independent_variables(job, ideal), Ok)?;
                let request = fiber::Request {
                    parameters: &parameters,
                    order: fiber_order,
                    eliminant: *eliminant,
                };
                let method = match algorithm {
                    Algorithm::Hensel => fiber::Method::Hensel,
                    Algorithm::Evaluation => fiber::Method::Evaluation,
                    Algorithm::Auto if !job.certify() => fiber::Method::Fastest,
                    _ => fiber::Method::BlockOrder,
                };
                let polys = fiber::generic_fiber(job, ideal, request, method, order)?;
                return Ok(Answer {
                    polys,
                    notes: parameters.iter().map(|&index| index as i64).collect(),
                });
            }
            Task::Solve { form } => {
                let found = with_grevlex(job, ideal, |ideal| {
                    fglm::parametrize(job, ideal, form.as_deref(), krylov(algorithm))
                })?;
                return Ok(Answer {
                    polys: found.polys,
                    notes: [vec![found.degree as i64], found.form].concat(),
                });
            }
        };
        polys.map(Answer::from)
    }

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
    pub(super) fn learn(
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
    pub(super) fn resume(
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
    pub(super) fn verify(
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

fn krylov(algorithm: Algorithm) -> Krylov {
    match algorithm {
        Algorithm::SparseFglm => Krylov::Scalar,
        Algorithm::BlockFglm => Krylov::Block,
        _ => Krylov::Fastest,
    }
}

fn basis(job: &Job, ideal: System, order: &Order, algorithm: Algorithm) -> Result<Polys<u64>> {
    let route = match algorithm {
        Algorithm::F4 => return f4::basis(job, ideal, order),
        Algorithm::Fglm => Route::Fglm,
        Algorithm::SparseFglm | Algorithm::BlockFglm => Route::Shape(krylov(algorithm)),
        _ => Route::Fastest,
    };
    fglm::change_order(job, ideal, order, route)
}

/// Runs `work` on the same ideal under grevlex, where a basis stays a basis.
pub(super) fn with_grevlex<T>(
    job: &Job,
    ideal: System,
    work: impl FnOnce(System) -> Result<T>,
) -> Result<T> {
    let order = &Order::Grevlex;
    if ideal.order == order {
        return work(ideal);
    }
    let polys = match ideal.is_basis {
        true => basis(job, ideal, order, Algorithm::Auto)?,
        false => ideal.polys.reordered(job, ideal.field, order)?,
    };
    work(System { order, polys: &polys, ..ideal })
}
