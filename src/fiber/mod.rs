//! Bases over the rational functions K(z), for a finite field K.
//!
//! The basis at a random point gives the monomials in the unknowns. The coefficients are found along
//! lines through that point, by Hensel lifting (Berthomieu and Mohr, 2024) or by evaluation, and
//! interpolated between the lines, densely or sparsely.
//!
//! | step | files |
//! |---|---|
//! | a request becomes a part of one basis | `request`, `encoding`, `target`, `grading` |
//! | with no point | `block_order`, `element`, `gcd`; `fraction_free/` |
//! | at points and along lines | `sampling`, `base`, `evaluation`, `hensel`, `line` |
//! | between the lines | `interpolation`, `dense`, `sparse/` |
//! | where points run out | `setback`, `extension` |
//! | the check | `probe`, `special`, `point`, `vanishing` |

mod base;
mod block_order;
mod dense;
mod element;
mod encoding;
mod evaluation;
mod extension;
mod fraction_free;
mod fractions;
mod gcd;
mod grading;
mod hensel;
mod hints;
mod interpolation;
mod line;
mod lower_set;
mod parametric;
mod point;
mod powers;
mod probe;
mod request;
mod sampling;
mod setback;
mod sparse;
mod special;
mod target;
mod vanishing;

use crate::context::Job;
use crate::error::Result;
use crate::f4::{self, System};
use crate::linalg::GroundField;
use crate::poly::{MonomialIdeal, Order, Polys};
use encoding::Encoding;
pub(crate) use extension::{BORROWED_SIZES, Extension};
pub(crate) use fraction_free::FractionFree;
pub(crate) use fractions::lowest_terms;
pub(crate) use hints::Hints;
pub(crate) use request::{Goal, Request};
use sampling::{SMALLEST_SAMPLED_FIELD, Sampling, by_sampling};
use setback::attempt;
pub(crate) use setback::{Attempt, Setback};
use target::Part;
pub(crate) use target::{Routes, preceded};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Fastest,
    Hensel,
    Evaluation,
    BlockOrder,
}

/// A largest set of variables that are algebraically independent modulo the ideal.
pub(crate) fn independent_variables<K: GroundField>(
    job: &Job,
    system: System<K>,
) -> Result<Vec<usize>> {
    let basis =
        f4::basis(job, system, if system.is_basis { system.order } else { &Order::Grevlex })?;
    MonomialIdeal::new(job, system.variables(), basis.leading_monomials())?
        .independent_variables(job)
}

/// A request with its polynomials, in the form that every route takes.
pub(crate) struct Question<K: GroundField> {
    field: K,
    goal: Goal,
    encoding: Encoding<K>,
    generators: Polys<K::Element>,
}

impl<K: GroundField> Question<K> {
    /// The operand is ignored if the goal has none.
    pub(crate) fn new(
        job: &Job,
        ideal: System<K>,
        operand: &Polys<K::Element>,
        request: Request,
        routes: Routes<K>,
    ) -> Result<Self> {
        let encoding =
            Encoding::new((ideal.field, routes), request, ideal.variables(), operand.len())?;
        let generators = encoding.generators(job, ideal.polys, operand)?;
        Ok(Self { field: ideal.field, goal: request.goal, encoding, generators })
    }

    /// Whether the field has enough points that random ones are worth a trial.
    pub(crate) fn has_points(&self) -> bool {
        self.field.capped_cardinality() >= SMALLEST_SAMPLED_FIELD
    }

    /// The answer with no random point.
    pub(crate) fn by_block_order(&self, job: &Job, sorted_by: &Order) -> Result<Polys<K::Element>> {
        let (field, generators, target) = (self.field, &self.generators, &self.encoding.target);
        let found = match self.goal {
            Goal::Leads => {
                let basis = target.basis(job, generators)?;
                let leading = block_order::leading_ideal(job, &basis, target.unknowns)?;
                let leads = leading.generators().sorted(job, &target.order)?;
                sampling::as_polys(job, field, &leads, generators.variables())?
            }
            Goal::Exceptional => {
                let leading =
                    block_order::leading_coefficients(job, field, generators, target, None)?;
                fractions::common_multiple(job, field, &leading)?
            }
            _ => block_order::basis(job, field, generators, target)?,
        };
        self.encoding.answer(job, &found, sorted_by)
    }

    /// The answer from random points.
    pub(crate) fn by_sampling(
        &self,
        job: &Job,
        method: Method,
        hints: &Hints,
        sorted_by: &Order,
    ) -> Attempt<Polys<K::Element>> {
        let (field, generators, mut target) =
            (self.field, &self.generators, self.encoding.target.clone());
        let sampling = match method {
            _ if self.encoding.is_field => return self.by_block_order(job, sorted_by).map(Ok),
            Method::Hensel => Sampling::Hensel,
            Method::Evaluation => Sampling::Evaluation,
            Method::Fastest | Method::BlockOrder => Sampling::Brief,
        };
        if sampling == Sampling::Hensel && target.part == Part::Whole {
            target.part = Part::Finite;
        }
        let found = match self.goal {
            Goal::Leads => {
                let leads = sampling::leads(job, field, generators, &target)?;
                sampling::as_polys(job, field, &leads, generators.variables())?
            }
            Goal::Exceptional => {
                let leads = sampling::leads(job, field, generators, &target)?;
                let leading = block_order::leading_coefficients(
                    job,
                    field,
                    generators,
                    &target,
                    Some(&leads),
                )?;
                fractions::common_multiple(job, field, &leading)?
            }
            _ => attempt!(by_sampling(job, field, generators, &target, sampling, hints)),
        };
        self.encoding.answer(job, &found, sorted_by).map(Ok)
    }
}

#[cfg(test)]
mod tests;
