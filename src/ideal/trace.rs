//! Learn once, then apply to many systems of one shape.

use std::sync::Arc;

use super::conjugates::Conjugates;
use super::finite::Replay;
use super::perform::Inputs;
use super::{Generators, Ideal, Problem, Wrap};
use crate::coefficients::Values;
use crate::context::{Certainty, Context};
use crate::error::{Error, Result};
use crate::poly::{Order, Polys};
use crate::{f4, modular};

/// What [`Problem::learn`] records: the linear algebra of F4 or F4SAT, without the rows that reduce
/// to zero. It serves problems of the same kind, over any field, whose polynomials have no other
/// terms. Clones are cheap, and threads may share it.
#[derive(Clone)]
pub struct Trace {
    /// `None` if the problem has no stage that can be traced, as when its ideal is a basis already.
    record: Option<Arc<f4::Trace>>,
    kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Kind {
    description: String,
    algorithm: super::Algorithm,
    orders: [Order; 2],
    is_basis: bool,
    operands: Option<usize>,
}

impl std::fmt::Debug for Trace {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Trace").field("kind", &self.kind).finish_non_exhaustive()
    }
}

impl Trace {
    /// Fails unless the trace is of the kind of a prepared problem.
    pub(super) fn record_for(&self, problem: &Problem) -> Result<Option<&f4::Trace>> {
        if problem.kind() != self.kind {
            return Err(Error::invalid(
                "the trace was learned for another operation, algorithm or order",
            ));
        }
        Ok(self.record.as_deref())
    }
}

impl Problem {
    fn kind(&self) -> Kind {
        let orders = [self.ideal.ring.order().clone(), self.ring.order().clone()];
        Kind {
            description: self.task.description(),
            algorithm: self.algorithm,
            orders,
            is_basis: self.ideal.is_groebner_basis(),
            operands: self.operand.as_ref().map(Ideal::len).filter(|_| self.task.yields_basis()),
        }
    }

    /// Computes the result, over Q modulo one random prime, and records how.
    ///
    /// # Errors
    ///
    /// Those of [`Self::run`]. [`Self::apply`] has an example.
    pub fn learn(&self, context: &Context) -> Result<Trace> {
        context.run(|job| {
            let problem = self.prepared(job)?;
            let learn = |field, inputs: &[&Polys<u64>]| {
                let (ideal, operand) =
                    (problem.ideal.system(field, inputs[0]), inputs[inputs.len() - 1]);
                Ok(problem.plan().learn_first_stage(job, ideal, operand)?.1)
            };
            let record = match problem.inputs() {
                Inputs::Residues(field, inputs) => learn(field, &inputs)?,
                Inputs::Rationals(inputs) => {
                    modular::at_random_prime(job, &problem, &inputs, |reduced| {
                        learn(reduced.field, &reduced.inputs.iter().collect::<Vec<_>>())
                    })?
                }
                Inputs::Finite(field, inputs) => problem.learn_in(job, field, inputs[0])?,
                Inputs::Algebraic(field, inputs) => {
                    let conjugates = Conjugates::new(job, &problem, field, &inputs)?;
                    modular::at_random_prime(
                        job,
                        &conjugates,
                        &conjugates.coordinates(),
                        |reduced| {
                            let reduced = conjugates.at_a_root(job, reduced)?;
                            learn(reduced.field, &reduced.inputs.iter().collect::<Vec<_>>())
                        },
                    )?
                }
            };
            Ok(Trace { record: record.map(Arc::new), kind: problem.kind() })
        })
    }

    /// The result, by replaying a trace.
    ///
    /// A replay cannot see that a row which it skips would no longer reduce to zero, as happens when
    /// the system learned was more special than this one. With `verify`, or if the context certifies,
    /// that is checked too; without, the result is [`Certainty::Unverified`]. Over Q the result is
    /// always confirmed, and a trace that does not serve is learned anew.
    ///
    /// # Errors
    ///
    /// Those of [`Self::run`]. [`InvalidInput`] if the trace is of another kind of problem. Over a
    /// finite field, [`Precondition`] if this one departs from it.
    ///
    /// # Examples
    ///
    /// ```
    /// # use idealift::{Algorithm, Context, Ideal, Order, Problem};
    /// # let context = Context::new();
    /// let problem = |file: &str| {
    ///     let ideal = Ideal::read(&context, file, Order::Grevlex)?;
    ///     Problem::basis(&ideal, &Order::Grevlex, Algorithm::Auto)
    /// };
    /// let trace = problem("x, y\n101\nx^2 + y^2 - 1, x - y")?.learn(&context)?;
    /// let basis = problem("x, y\n101\nx^2 + y^2 - 5, x - 2*y")?.apply(&context, &trace, true)?;
    /// assert_eq!(basis.to_string(), "x-2*y, y^2-1");
    /// # Ok::<(), idealift::Error>(())
    /// ```
    ///
    /// [`InvalidInput`]: crate::ErrorKind::InvalidInput
    /// [`Precondition`]: crate::ErrorKind::Precondition
    pub fn apply(&self, context: &Context, trace: &Trace, verify: bool) -> Result<Ideal> {
        context.run(|job| {
            let problem = self.prepared(job)?;
            let verify = verify || job.certify();
            let departs =
                || Error::precondition("the system departs from the trace; run it without one");
            let generators = match (problem.inputs(), trace.record_for(&problem)?) {
                (Inputs::Residues(field, inputs), Some(record)) => {
                    let (plan, ideal, operand) = (
                        problem.plan(),
                        problem.ideal.system(field, inputs[0]),
                        inputs[inputs.len() - 1],
                    );
                    let basis =
                        record.replay(job, field, &inputs, ideal.order)?.ok_or_else(departs)?;
                    if verify && !plan.verify(job, ideal, operand, &basis)? {
                        return Err(departs());
                    }
                    let stage = modular::Replayed::new(basis, record);
                    Generators::Residues(field, plan.resume(job, ideal, operand, stage)?.polys)
                }
                (Inputs::Finite(field, inputs), Some(record)) if problem.replays(record) => {
                    let trust = if verify { Replay::Verified } else { Replay::Unverified };
                    let answer =
                        problem.replay_in(job, problem.plan(), field, &inputs, (record, trust))?;
                    Values(self.ring.field()).wrap(answer.ok_or_else(departs)?.polys)
                }
                (Inputs::Rationals(_) | Inputs::Algebraic(..), Some(record)) if !job.certify() => {
                    return self.result(job, problem.lift(job, Some(record))?.0);
                }
                _ => return self.perform(job),
            };
            let result = self.result(job, generators)?;
            Ok(if verify { result } else { Ideal { certainty: Certainty::Unverified, ..result } })
        })
    }
}
