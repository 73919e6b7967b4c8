//! The routes over the rational functions in some parameters.
//!
//! | situation | the default |
//! |---|---|
//! | `certify` | a race of a basis under a block order and the fraction-free one |
//! | otherwise | a race of evaluation and those two |
//!
//! A route that runs out of points starts again in a larger field.

use std::sync::OnceLock;

use super::algorithm::Algorithm;
use super::basis::{basis, eliminate_fastest};
use super::menus::{self, BasisRoute};
use super::shape::is_full;
use crate::arith::Packed;
use crate::context::{Advance, Job, Rival};
use crate::error::{Error, Result};
use crate::f4::System;
use crate::fiber::{self, Attempt, BORROWED_SIZES, Extension, FractionFree, Goal, Hints, Method};
use crate::fiber::{Question, Request, Routes, Setback};
use crate::finite::SmallField;
use crate::linalg::GroundField;
use crate::modular::{Answer, Invariants};
use crate::poly::{Order, Polys};

/// The rivals' work, in parts of the second number of the main route's: that of the fraction-free one,
/// for up to 2, for 3, for 4 and for more parameters, and that of the block order. With few parameters
/// or dense generators a grid is small or full, and evaluation wins (the suite `fiber` of the race).
const FRACTION_FREE_SHARES: [u64; 4] = [2, 16, 32, 96];
const PARTS: u64 = 32;
const BLOCK_ORDER_SHARE: u64 = 2;
/// The fraction-free route starts with its share of so much work.
const HEAD_START: u64 = 1 << 23;
/// What the main route takes to set up. It is spent first, so that the rivals have the first turn.
const SETUP_WORK: usize = 1 << 20;

/// An operation over K(z).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FiberTask {
    /// In increasing order. `None` asks for a largest independent set.
    pub(crate) parameters: Option<Vec<usize>>,
    /// On the other variables, less those that are eliminated.
    pub(crate) order: Order,
    pub(crate) goal: Goal,
    pub(crate) hints: Hints,
}

impl FiberTask {
    /// As in [`super::Task::description`].
    pub(super) fn description(&self) -> String {
        let kind = match self.goal {
            Goal::Fiber => "fiber".into(),
            Goal::Eliminant => "eliminant".into(),
            Goal::Basis => "parametric basis".into(),
            Goal::Leads => "parametric leads".into(),
            Goal::Elimination(count) => format!("parametric eliminate {count}"),
            Goal::Saturation => "parametric saturation".into(),
            Goal::Colon => "parametric colon".into(),
            Goal::NormalForms => "parametric normal forms".into(),
            Goal::Exceptional => "exceptional polynomial".into(),
        };
        let start = format!(
            "{kind} {}{}",
            self.order,
            if self.parameters.is_some() { " over" } else { "" }
        );
        self.parameters.iter().flatten().fold(start, |text, index| format!("{text} {index}"))
    }

    pub(crate) fn method(&self, algorithm: Algorithm) -> Result<Method> {
        match self.goal {
            Goal::Fiber | Goal::Eliminant | Goal::Basis => menus::FIBER.route(algorithm),
            Goal::Leads
            | Goal::Exceptional
            | Goal::Elimination(_)
            | Goal::Saturation
            | Goal::Colon
            | Goal::NormalForms => menus::PARAMETRIC.route(algorithm),
        }
    }

    /// The polynomials of the answer are sorted by an order on all the variables.
    pub(super) fn compute<K: GroundField>(
        &self,
        job: &Job,
        algorithm: Algorithm,
        (ideal, operand): (System<K>, &Polys<K::Element>),
        sorted_by: &Order,
    ) -> Result<Answer<K::Element>> {
        let parameters = match &self.parameters {
            Some(parameters) => parameters.clone(),
            None => fiber::independent_variables(job, ideal)?,
        };
        let request = Request { parameters: &parameters, order: &self.order, goal: self.goal };
        let method = self.method(algorithm)?;
        let question = Question::new(job, ideal, operand, request, routes(method))?;
        let (hints, extensions) = (&self.hints, Default::default());
        let run = Run { ideal, operand, request, method, hints, sorted_by, question, extensions };
        let polys = match method {
            Method::BlockOrder => run.by_block_order(job),
            Method::Hensel | Method::Evaluation => run.by_sampling(job),
            // Two routes may give two polynomials, and every prime must give the same.
            Method::Fastest if self.goal == Goal::Exceptional => run.by_main_route(job),
            Method::Fastest => run.race(job),
        }?;
        Ok(Answer { polys, invariants: Invariants::Parameters(parameters) })
    }
}

fn routes<K: GroundField>(method: Method) -> Routes<K> {
    match method {
        Method::BlockOrder => Routes::F4,
        _ => Routes {
            basis: |job, ideal, order| basis(job, ideal, order, BasisRoute::Fastest),
            eliminate: eliminate_fastest,
        },
    }
}

type Borrower<'w> = dyn FnMut(&Job, &Question<SmallField>) -> Attempt<Polys<Packed<1>>> + 'w;

/// What the routes of one task share.
struct Run<'a, K: GroundField> {
    ideal: System<'a, K>,
    operand: &'a Polys<K::Element>,
    request: Request<'a>,
    method: Method,
    hints: &'a Hints,
    sorted_by: &'a Order,
    question: Question<K>,
    /// One for each of [`BORROWED_SIZES`], made on demand.
    extensions: [OnceLock<Option<Extension<K>>>; BORROWED_SIZES.len()],
}

impl<K: GroundField> Run<'_, K> {
    fn race(&self, job: &Job) -> Result<Polys<K::Element>> {
        let count = if is_full(self.ideal.polys) { 0 } else { self.request.parameters.len() };
        let share = FRACTION_FREE_SHARES[count.clamp(2, 5) - 2];
        let share = if job.certify() { share.max(PARTS) } else { share };
        let mut resume = self.fraction_free(job);
        let advance = Box::new(move |work: u64| {
            resume((work.saturating_add(HEAD_START) / PARTS).saturating_mul(share))
        });
        let mut rivals = vec![Rival { name: "fraction-free", divisor: 1, advance }];
        if !job.certify() {
            let advance = job.restarting(|job| self.by_block_order(job));
            rivals.push(Rival { name: "block order", divisor: PARTS / BLOCK_ORDER_SHARE, advance });
        }
        let main = |job: &Job| job.spend(SETUP_WORK).and_then(|()| self.by_main_route(job));
        let name = if job.certify() { "block order" } else { "evaluation" };
        job.race((self.ideal.polys.support(), self.request), rivals, (name, main))
    }

    fn by_main_route(&self, job: &Job) -> Result<Polys<K::Element>> {
        if job.certify() { self.by_block_order(job) } else { self.by_sampling(job) }
    }

    fn by_block_order(&self, job: &Job) -> Result<Polys<K::Element>> {
        self.question.by_block_order(job, self.sorted_by)
    }

    /// If every field fails, the default turns to the block order.
    fn by_sampling(&self, job: &Job) -> Result<Polys<K::Element>> {
        let Self { method, hints, sorted_by, .. } = *self;
        let mut outcome = match self.question.has_points() {
            true => self.question.by_sampling(job, method, hints, sorted_by)?,
            false => Err(Setback::BadPoint),
        };
        for level in 0..BORROWED_SIZES.len() {
            if outcome.as_ref().is_err_and(|setback| *setback != Setback::TooLarge) {
                let work = &mut |job: &Job, question: &Question<SmallField>| {
                    question.by_sampling(job, method, hints, sorted_by)
                };
                outcome = self.borrowing(job, level, work)?.unwrap_or(outcome);
            }
        }
        outcome.or_else(|setback| match method {
            Method::Fastest => self.by_block_order(job),
            _ => Err(setback.explain()),
        })
    }

    /// It goes on in the field that it has reached.
    fn fraction_free<'r>(&'r self, job: &'r Job) -> Advance<'r, Polys<K::Element>> {
        let (mut own, mut borrowed, mut level) =
            (Some(FractionFree::new()), FractionFree::new(), 0);
        job.resuming(move |job| {
            if let Some(state) = &mut own
                && let Ok(found) = state.run(job, &self.question, self.sorted_by)?
            {
                return Ok(found);
            }
            own = None;
            while level < BORROWED_SIZES.len() {
                let work = &mut |job: &Job, question: &Question<SmallField>| {
                    borrowed.run(job, question, self.sorted_by)
                };
                if let Some(Ok(found)) = self.borrowing(job, level, work)? {
                    return Ok(found);
                }
                (borrowed, level) = (FractionFree::new(), level + 1);
            }
            Err(Error::precondition("no field had the points for a gcd"))
        })
    }

    /// What some work makes of the question over a larger field, if there is one at this level.
    fn borrowing(
        &self,
        job: &Job,
        level: usize,
        work: &mut Borrower,
    ) -> Result<Option<Result<Polys<K::Element>, Setback>>> {
        let slot = &self.extensions[level];
        if slot.get().is_none() {
            let extension = Extension::new(job, self.ideal.field, BORROWED_SIZES[level])?;
            slot.get_or_init(|| extension);
        }
        let Some(Some(extension)) = slot.get() else { return Ok(None) };
        let (field, polys) = (extension.field()?, extension.embed(job, self.ideal.polys)?);
        let question = Question::new(
            job,
            System::generators(field, self.ideal.order, &polys),
            &extension.embed(job, self.operand)?,
            self.request,
            routes(self.method),
        )?;
        Ok(Some(match job.weighing(extension.weight(), |job| work(job, &question))? {
            Ok(found) => extension.restrict(job, &found)?.ok_or(Setback::BadLine),
            Err(setback) => Err(setback),
        }))
    }
}
