//! Runs a problem: directly over a finite field, and through its images over Q and number fields.

use super::conjugates::Conjugates;
use super::{Algorithm, Generators, Ideal, Problem, Standing, Wrap};
use crate::arith::{PrimeField, Rational, Rationals};
use crate::coefficients::{Value, Values};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::f4::{self, System};
use crate::fiber::{Goal, Hints};
use crate::finite::FieldDescription;
use crate::modular::{self, Answer, Invariants, Operation, Reduced, Replayed};
use crate::poly::{Order, Polys};
use crate::route::{self, Composite, Plan, Task};
use crate::saturate::Wanted;

/// A problem's lists of polynomials: the ideal's, then the operand's if there is one.
pub(super) enum Inputs<'a> {
    Residues(PrimeField, Vec<&'a Polys<u64>>),
    Rationals(Vec<&'a Polys<Rational>>),
    /// Over any other finite field.
    Finite(&'a FieldDescription, Vec<&'a Polys<Value>>),
    Algebraic(Values<'a>, Vec<&'a Polys<Value>>),
}

impl Problem {
    pub(super) fn perform(&self, job: &Job) -> Result<Ideal> {
        Ok(self.perform_with_invariants(job)?.0)
    }

    /// For a task that answers yes by 1 and no by 0.
    pub(super) fn verdicts(&self, job: &Job) -> Result<Vec<bool>> {
        Ok(self.perform(job)?.polynomials().map(|answer| !answer.is_zero()).collect())
    }

    pub(super) fn perform_with_invariants(&self, job: &Job) -> Result<(Ideal, Invariants)> {
        let problem = self.prepared(job)?;
        let (generators, invariants) = match problem.inputs() {
            Inputs::Residues(field, inputs) => {
                let answer = problem.plan().compute(
                    job,
                    problem.ideal.system(field, inputs[0]),
                    inputs[inputs.len() - 1],
                )?;
                (Generators::Residues(field, answer.polys), answer.invariants)
            }
            Inputs::Rationals(inputs) => {
                let answer = if let Task::Solve { .. } = problem.task {
                    problem.solve_over_q(job, inputs[0])?.into_answer(job)?
                } else if job.certify()
                    && let Some(proved) = problem.prove(job, &inputs)?
                {
                    proved.into()
                } else {
                    modular::lift(job, &problem, &inputs, None)?
                };
                (Generators::Rationals(answer.polys), answer.invariants)
            }
            Inputs::Finite(field, inputs) => {
                let answer = problem.compute_in(job, problem.plan(), field, &inputs)?;
                (Values(self.ring.field()).wrap(answer.polys), answer.invariants)
            }
            Inputs::Algebraic(field, _) if job.certify() => problem.prove_algebraic(job, field)?,
            Inputs::Algebraic(..) => problem.lift(job, None)?,
        };
        Ok((self.result(job, generators)?, invariants))
    }

    /// Hands `work` this problem as an operation over Q, with its inputs.
    pub(super) fn over_q<T>(
        &self,
        job: &Job,
        work: impl FnOnce(&dyn Operation, &[&Polys<Rational>]) -> Result<T>,
    ) -> Result<T> {
        match self.inputs() {
            Inputs::Rationals(inputs) => work(self, &inputs),
            Inputs::Algebraic(field, inputs) => {
                let conjugates = Conjugates::new(job, self, field, &inputs)?;
                work(&conjugates, &conjugates.coordinates())
            }
            Inputs::Residues(..) | Inputs::Finite(..) => Err(Error::precondition(
                "images and liftings need a problem over Q or a number field",
            )),
        }
    }

    /// The result, from that of the operation of [`Self::over_q`].
    pub(super) fn lifted(&self, job: &Job, polys: Polys<Rational>) -> Result<Generators> {
        Ok(match self.inputs() {
            Inputs::Algebraic(field, _) => {
                field.wrap(polys.combined(job, field, self.ring.order())?)
            }
            _ => Generators::Rationals(polys),
        })
    }

    /// The result of a problem that is prepared, from its images modulo primes.
    pub(super) fn lift(
        &self,
        job: &Job,
        trace: Option<&f4::Trace>,
    ) -> Result<(Generators, Invariants)> {
        let answer =
            self.over_q(job, |operation, inputs| modular::lift(job, operation, inputs, trace))?;
        Ok((self.lifted(job, answer.polys)?, answer.invariants))
    }

    /// The same problem with its inputs sorted by the order in which the work starts.
    pub(super) fn prepared(&self, job: &Job) -> Result<Self> {
        let own = self.ideal.ring.order();
        let order = match self.task {
            Task::NormalForms
            | Task::TruncatedBasis { .. }
            | Task::Composite(Composite::Cofactors { .. } | Composite::IsBasis) => own,
            _ if self.ideal.is_groebner_basis() => own,
            Task::Basis
                if self.ring.order().is_graded()
                    || self.ideal.is_plain_under(job, self.ring.order())? =>
            {
                self.ring.order()
            }
            _ => &Order::Grevlex,
        };
        let operand =
            self.operand.as_ref().map(|operand| operand.reordered(job, order)).transpose()?;
        let mut problem =
            Self { ideal: self.ideal.reordered(job, order)?, operand, ..self.clone() };
        if let Task::Fiber(task) = &mut problem.task {
            // Each run learns its own.
            task.hints = Hints::default();
        }
        if let Task::Composite(Composite::Intersection { is_operand_basis }) = &mut problem.task {
            *is_operand_basis = problem.operand.as_ref().is_some_and(Ideal::is_groebner_basis);
        }
        if problem.prefers_f4sat() {
            problem.algorithm = Algorithm::F4Sat;
        }
        Ok(problem)
    }

    /// Over Q the choice is made here, once, so that the saturation itself is traced.
    fn prefers_f4sat(&self) -> bool {
        let open =
            self.task == Task::Divide(Wanted::Saturation) && self.algorithm == Algorithm::Auto;
        let is_basis = self.ideal.is_groebner_basis();
        open && *self.ring.order() != Order::Lex
            && match self.inputs() {
                Inputs::Rationals(inputs) => route::is_dense(inputs[0], is_basis, inputs[1]),
                Inputs::Algebraic(_, inputs) => route::is_dense(inputs[0], is_basis, inputs[1]),
                Inputs::Residues(..) | Inputs::Finite(..) => false,
            }
    }

    pub(super) fn inputs(&self) -> Inputs<'_> {
        fn lists<K: Wrap>(problem: &Problem, field: K) -> Vec<&Polys<K::Element>> {
            let ideals = std::iter::once(&problem.ideal).chain(&problem.operand);
            ideals.filter_map(|ideal| field.polys_of(&ideal.generators).ok()).collect()
        }
        match &*self.ideal.generators {
            Generators::Residues(field, _) => Inputs::Residues(*field, lists(self, *field)),
            Generators::Rationals(_) => Inputs::Rationals(lists(self, Rationals)),
            Generators::Values(field, _) => match field.finite() {
                Some(finite) => Inputs::Finite(finite, lists(self, Values(field))),
                None => Inputs::Algebraic(Values(field), lists(self, Values(field))),
            },
        }
    }

    pub(super) fn plan(&self) -> Plan<'_> {
        Plan { task: &self.task, algorithm: self.algorithm, order: self.ring.order() }
    }

    pub(super) fn result(&self, job: &Job, mut generators: Generators) -> Result<Ideal> {
        if let (Task::Fiber(task), Generators::Rationals(polys)) = (&self.task, &generators)
            && task.goal != Goal::NormalForms
        {
            generators = Generators::Rationals(polys.with_integer_coefficients(job)?);
        }
        let certainty =
            self.operand.iter().fold(job.certainty().min(self.ideal.certainty), |least, ideal| {
                least.min(ideal.certainty)
            });
        let standing =
            if self.task.yields_basis() { Standing::ReducedBasis } else { Standing::Generators };
        Ok(Ideal { standing, ..Ideal::new(self.ring.clone(), generators, certainty) })
    }

    /// The result over Q with a proof, for the tasks that have one.
    fn prove(&self, job: &Job, inputs: &[&Polys<Rational>]) -> Result<Option<Polys<Rational>>> {
        let (own, order) = (self.ideal.ring.order(), self.ring.order());
        let basis = |order: &Order, algorithm| {
            let problem = Self::basis(&self.ideal, order, algorithm)?;
            let propose = |job: &Job| Ok(modular::lift(job, &problem, &inputs[..1], None)?.polys);
            modular::proved_basis(
                job,
                inputs[0],
                self.ideal.is_groebner_basis().then_some(own),
                order,
                propose,
            )
        };
        match self.task {
            Task::Basis => basis(order, self.algorithm),
            Task::NormalForms if self.ideal.is_groebner_basis() => {
                modular::proved_normal_forms(job, inputs[0], own, inputs[1])
            }
            Task::NormalForms => {
                modular::proved_normal_forms(job, &basis(own, Algorithm::Auto)?, own, inputs[1])
            }
            Task::Eliminate { count } => {
                let kept = self.ring.variables().len();
                let whole = basis(&Order::Block(vec![count, kept]), self.algorithm)?;
                let free = whole
                    .leading_monomials()
                    .take_while(|lead| lead[..count].iter().all(|&exponent| exponent == 0));
                let part = whole.select(job, Rationals, 0..free.count(), &Order::Lex)?;
                let part =
                    part.map_monomials(job, Rationals, kept, &Order::Grevlex, |source, image| {
                        image.copy_from_slice(&source[count..])
                    })?;
                let ring = self.ring.with_order(Order::Grevlex)?;
                let part = Ideal::new(ring, Generators::Rationals(part), job.certainty())
                    .assume_groebner_basis();
                let rest = Self::basis(&part, order, self.algorithm)?;
                return match rest.inputs() {
                    Inputs::Rationals(inputs) => rest.prove(job, &inputs),
                    _ => Ok(None),
                };
            }
            _ => return Ok(None),
        }
        .map(Some)
    }

    fn image_system<'a>(&'a self, reduced: &'a Reduced) -> (System<'a>, &'a Polys<u64>) {
        (
            self.ideal.system(reduced.field, &reduced.inputs[0]),
            &reduced.inputs[reduced.inputs.len() - 1],
        )
    }
}

impl Ideal {
    /// Whether F4 under an order that is not graded needs no detour through grevlex.
    fn is_plain_under(&self, job: &Job, order: &Order) -> Result<bool> {
        super::with_field!(&*self.reordered(job, order)?.generators, |_, polys| Ok(f4::is_plain(
            polys
        )))
    }
}

/// For a problem that is prepared.
impl Operation for Problem {
    fn result_order(&self) -> &Order {
        self.ring.order()
    }

    fn compute(&self, job: &Job, reduced: &Reduced) -> Result<Answer<u64>> {
        let (ideal, operand) = self.image_system(reduced);
        self.plan().compute(job, ideal, operand)
    }

    fn learn(&self, job: &Job, reduced: &Reduced) -> Result<(Answer<u64>, Option<f4::Trace>)> {
        let (ideal, operand) = self.image_system(reduced);
        self.plan().learn(job, ideal, operand)
    }

    fn traced_input(
        &self,
        job: &Job,
        reduced: &Reduced,
        trace: &f4::Trace,
    ) -> Result<Option<Polys<u64>>> {
        let (ideal, operand) = self.image_system(reduced);
        self.plan().traced_input(job, ideal, operand, trace)
    }

    fn resume(
        &self,
        job: &Job,
        reduced: &Reduced,
        invariants: &Invariants,
        basis: Option<Replayed>,
    ) -> Result<Answer<u64>> {
        let (ideal, operand) = self.image_system(reduced);
        let task = self.task.pinned(invariants);
        let plan = Plan { task: &task, ..self.plan() };
        match basis {
            Some(basis) => plan.resume(job, ideal, operand, basis),
            None => plan.compute(job, ideal, operand),
        }
    }
}
