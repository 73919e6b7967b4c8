//! Which stage of a route is traced, and how the route goes on from a replay.

use super::algorithm::Algorithm;
use super::basis::{eliminate, from_grevlex, part_of_basis};
use super::division;
use super::ideals::Composite;
use super::menus::{self, BasisRoute};
use super::plan::Plan;
use super::shape::is_dense;
use super::task::Task;
use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, Strategy, System, Trace, Traced};
use crate::modular::{Answer, Replayed};
use crate::poly::{MonomialIdeal, Order, Polys, lacks_first};
use crate::saturate::{self, Wanted};

type Learned = (Answer<u64>, Option<Trace>);

impl Plan<'_> {
    /// Whether the traced stage is the whole saturation, not a basis of the ideal.
    fn traces_f4sat(self, ideal: System, operand: &Polys<u64>) -> bool {
        *self.task == Task::Divide(Wanted::Saturation)
            && *ideal.order == Order::Grevlex
            && operand.len() == 1
            && self.algorithm == Algorithm::F4Sat
    }

    pub(crate) fn starts_with_basis(self) -> bool {
        match self.task {
            Task::TruncatedBasis { .. } | Task::Fiber { .. } | Task::LowestTerms => false,
            Task::Composite(task) => task.yields_basis(),
            Task::Divide(Wanted::Saturation) => {
                self.algorithm == Algorithm::FglmColon
                    || (self.algorithm == Algorithm::Auto && *self.order == Order::Lex)
            }
            _ => true,
        }
    }

    /// The answer, with a trace of the first stage by F4: a basis under the ideal's order, if that is
    /// graded. Matrices have room for terms that cancel by chance, so it serves other systems too.
    pub(crate) fn learn_first_stage(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
    ) -> Result<Learned> {
        self.first_stage(job, System { strategy: Strategy::Matrices, ..ideal }, operand)
    }

    fn first_stage(self, job: &Job, ideal: System, operand: &Polys<u64>) -> Result<Learned> {
        let traced = if self.traces_f4sat(ideal, operand) {
            saturate::saturate_by_one(job, System { is_traced: true, ..ideal }, operand)?
        } else if ideal.is_basis || !ideal.order.is_graded() || !self.starts_with_basis() {
            return Ok((self.compute(job, ideal, operand)?, None));
        } else {
            f4::learn_basis(job, ideal)?
        };
        self.go_on(job, ideal, operand, traced, ideal.order)
    }

    /// The answer, with a trace of as much of its route as can be replayed modulo other primes.
    pub(crate) fn learn(self, job: &Job, ideal: System, operand: &Polys<u64>) -> Result<Learned> {
        let ideal = System { strategy: Strategy::Adaptive, ..ideal };
        let traced = System { is_traced: true, ..ideal };
        let (order, eliminated, route) = match *self.task {
            Task::Basis => (self.order.clone(), 0, menus::BASIS.route(self.algorithm)?),
            Task::NormalForms => (ideal.order.clone(), 0, BasisRoute::Fastest),
            Task::Eliminate { count } => {
                (Order::Eliminating(count), count, menus::ELIMINATION.route(self.algorithm)?)
            }
            Task::Divide(wanted) if self.traces_division(ideal, operand, wanted) => {
                return self.learn_division(job, ideal, operand, wanted);
            }
            _ => return self.first_stage(job, ideal, operand),
        };
        match route {
            _ if ideal.is_basis && *ideal.order == order => {
                Ok((self.compute(job, ideal, operand)?, None))
            }
            BasisRoute::Fglm | BasisRoute::Shape(_) => self.first_stage(job, ideal, operand),
            BasisRoute::Fastest
            | BasisRoute::F4
            | BasisRoute::Buchberger
            | BasisRoute::Resultant => {
                let found = part_of_basis(job, traced, &order, eliminated, route)?;
                self.go_on(job, ideal, operand, found, &order)
            }
        }
    }

    fn traces_division(self, ideal: System, operand: &Polys<u64>, wanted: Wanted) -> bool {
        let is_open = match wanted {
            _ if self.algorithm != Algorithm::Auto => false,
            Wanted::RadicalOfColon => false,
            Wanted::Colon if *self.order != Order::Lex => true,
            Wanted::Colon | Wanted::Saturation => !is_dense(ideal.polys, ideal.is_basis, operand),
        };
        *ideal.order == Order::Grevlex && (is_open || self.algorithm == Algorithm::Rabinowitsch)
    }

    fn learn_division(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
        wanted: Wanted,
    ) -> Result<Learned> {
        let (traced, route) = (System { is_traced: true, ..ideal }, self.division_route(wanted)?);
        let found = division::first_stage(job, traced, operand, wanted, route)?;
        if found.basis.0.variables() > ideal.variables() {
            return self.go_on(
                job,
                ideal,
                operand,
                found.basis,
                &Order::Eliminating(operand.len()),
            );
        }
        let ((polys, trace), order) = match found.may_be_larger || self.order == ideal.order {
            true => (found.basis, ideal.order),
            false => (part_of_basis(job, traced, self.order, 0, BasisRoute::Fastest)?, self.order),
        };
        let order = trace.as_ref().map_or(order, Trace::result_order);
        let answer =
            self.resume(job, ideal, operand, Replayed { polys, order, uses_operand: true })?;
        Ok((answer, trace.map(Trace::resting_on_operand)))
    }

    /// The polynomials are a basis under `order`, unless their trace says otherwise.
    fn go_on(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
        (polys, trace): Traced<u64>,
        order: &Order,
    ) -> Result<Learned> {
        let stage = match &trace {
            Some(trace) => Replayed::new(polys, trace),
            None => Replayed { polys, order, uses_operand: false },
        };
        Ok((self.resume(job, ideal, operand, stage)?, trace))
    }

    /// What a trace takes in place of the ideal and the operand, if not those.
    pub(crate) fn traced_input(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
        trace: &Trace,
    ) -> Result<Option<Polys<u64>>> {
        let (field, order) = (ideal.field, trace.input_order());
        if let Task::Divide(wanted) = *self.task
            && trace.variables() > ideal.variables()
        {
            return division::extend(job, ideal, operand, wanted)?
                .reordered(job, field, order)
                .map(Some);
        }
        if trace.input_variables() > ideal.variables() {
            return ideal.polys.homogenized(job, field, order).map(Some);
        }
        (order != ideal.order).then(|| ideal.polys.reordered(job, field, order)).transpose()
    }

    /// The answer, from the reduced basis that the traced stage gave.
    pub(crate) fn resume(
        self,
        job: &Job,
        ideal: System,
        operand: &Polys<u64>,
        stage: Replayed,
    ) -> Result<Answer<u64>> {
        let (field, Replayed { polys, order, uses_operand }) = (ideal.field, stage);
        let basis = System::basis(field, order, &polys);
        let (eliminated, route) = match *self.task {
            Task::Eliminate { count } => (count, menus::ELIMINATION.route(self.algorithm)?),
            _ if polys.variables() > ideal.variables() => (operand.len(), BasisRoute::Fastest),
            _ if uses_operand && order == self.order => return Ok(polys.into()),
            _ if uses_operand => {
                return super::basis::basis(job, basis, self.order, BasisRoute::Fastest)
                    .map(Answer::from);
            }
            _ if self.is_basis_under(order)? => return Ok(polys.into()),
            Task::NormalForms if order != ideal.order => {
                let own = super::basis::basis(job, basis, ideal.order, BasisRoute::Fastest)?;
                return self.compute(job, System::basis(field, ideal.order, &own), operand);
            }
            // The generators may show repeated factors that the basis hides, and give a fiber sooner.
            Task::Composite(Composite::Components(_))
                if !MonomialIdeal::new(job, polys.variables(), polys.leading_monomials())?
                    .has_finite_staircase() =>
            {
                return self.compute(job, ideal, operand);
            }
            _ => return self.compute(job, basis, operand),
        };
        let is_part = *order == Order::Eliminating(eliminated)
            && polys.leading_monomials().all(|lead| lacks_first(eliminated, lead));
        let mut grevlex = match is_part {
            true => f4::without_first(job, field, &polys, eliminated)?,
            false => eliminate(job, basis, eliminated, route)?,
        };
        if let Task::Divide(wanted) = *self.task {
            grevlex = division::contract(job, field, grevlex, wanted)?;
        }
        from_grevlex(job, field, grevlex, self.order, route).map(Answer::from)
    }

    /// Whether the reduced basis under this order is the answer, by whatever F4 it was found.
    pub(crate) fn is_basis_under(self, order: &Order) -> Result<bool> {
        Ok(*self.task == Task::Basis
            && order == self.order
            && !matches!(
                menus::BASIS.route(self.algorithm)?,
                BasisRoute::Fglm | BasisRoute::Shape(_)
            ))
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
        let both = basis.followed_by(job, ideal.field, ideal.polys, ideal.order)?;
        let both = System::generators(ideal.field, ideal.order, &both);
        let again = match self.traces_f4sat(ideal, operand) {
            true => saturate::saturate_by_one(job, both, operand)?.0,
            false => f4::basis(job, both, ideal.order)?,
        };
        Ok(again == *basis)
    }
}
