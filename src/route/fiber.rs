//! The routes over the rational functions in some parameters.
//!
//! | situation | the default |
//! |---|---|
//! | `certify`, or a field with few points | a basis under a block order, and pseudo-division |
//! | otherwise | a race of evaluation and that |

use super::algorithm::Algorithm;
use super::basis::{basis, eliminate_fastest};
use super::menus::{self, BasisRoute};
use crate::context::{Job, Rival};
use crate::error::Result;
use crate::f4::System;
use crate::fiber::{self, Goal, Hints, Method, Question, Request, Routes};
use crate::linalg::GroundField;
use crate::modular::{Answer, Invariants};
use crate::poly::{Order, Polys};

/// The block order gets the work of evaluation divided by one of these. With few parameters the grid is
/// small, and it seldom wins (the suite `fiber` of the race).
const FEW_PARAMETERS: usize = 2;
const FEW_DIVISOR: u64 = 16;
const MANY_DIVISOR: u64 = 4;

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
        let fastest = Routes {
            basis: |job, ideal, order| basis(job, ideal, order, BasisRoute::Fastest),
            eliminate: eliminate_fastest,
        };
        let routes = if method == Method::BlockOrder { Routes::F4 } else { fastest };
        let question = Question::new(job, ideal, operand, request, routes)?;
        let exact = |job: &Job| question.by_block_order(job, sorted_by);
        let sampled = |job: &Job| {
            question
                .by_sampling(job, method, &self.hints, sorted_by)?
                .map_or_else(|| exact(job), Ok)
        };
        let polys = match method {
            Method::BlockOrder => exact(job)?,
            Method::Hensel | Method::Evaluation => sampled(job)?,
            Method::Fastest if job.certify() || !question.has_points() => exact(job)?,
            // Two routes may give two polynomials, and every prime must give the same.
            Method::Fastest if self.goal == Goal::Exceptional => sampled(job)?,
            Method::Fastest => {
                let divisor =
                    if parameters.len() > FEW_PARAMETERS { MANY_DIVISOR } else { FEW_DIVISOR };
                let rival = Rival { name: "block order", divisor, advance: job.restarting(exact) };
                job.race((ideal.polys.support(), request), vec![rival], ("evaluation", sampled))?
            }
        };
        Ok(Answer { polys, invariants: Invariants::Parameters(parameters) })
    }
}
