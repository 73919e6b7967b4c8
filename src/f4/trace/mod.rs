//! A record of one F4 computation, to be replayed on other coefficients (Traverso, 1988).
//!
//! It is learned twice over, as in section 3.4 of Berthomieu, Eder and Safey El Din. Going forward,
//! each matrix is cut down to the rows that gave something new. Going back from the result, whatever
//! it does not depend on is dropped, such as F4SAT's fruitless searches and its final test.

mod combinations;
mod link;
mod multipliers;
mod occurrences;
mod points;
mod replay;
mod series;
mod unwind;

use std::sync::Arc;

pub(super) use combinations::{BATCH_ROWS, Combinations};
pub(crate) use link::chain;
pub(super) use multipliers::Multipliers;
pub(crate) use replay::LaneResults;

use crate::arith::FiniteField;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::f4::basis::Placement;
use crate::f4::indices::{MemberId, MonomialId};
use crate::f4::matrix::{Goal, Matrix};
use crate::index::Index;
use crate::linalg::Column;
use crate::poly::{Monomials, Order, Polys, PolysBuilder, Support};

pub(super) enum Source {
    /// The polynomials of the input with this number.
    Input(usize),
    Matrix(Matrix, Goal),
}

pub(super) struct Step {
    pub(super) source: Source,
    /// The first column of every row of an echelon form, those that are not stored included.
    pub(super) pivots: Buffer<Column>,
    pub(super) placements: Buffer<Placement>,
}

impl Step {
    /// Whether the rows that a replay of a matrix gave start where the learned ones did.
    pub(super) fn has_pivots(&self, firsts: impl Iterator<Item = Option<Column>>) -> bool {
        matches!(self.source, Source::Input(_) | Source::Matrix(_, Goal::Remainders))
            || firsts.eq(self.pivots.iter().copied().map(Some))
    }
}

/// A result, with its trace if one was asked for.
pub(crate) type Traced<E> = (Polys<E>, Option<Trace>);

pub(crate) struct Trace {
    /// The computation whose result is the one input of this, if there is one.
    previous: Option<Box<Link>>,
    input_order: Order,
    pub(super) inputs: Vec<Arc<Support>>,
    pub(super) steps: Vec<Step>,
    pub(super) members: usize,
    pub(super) result: Outline,
    rests_on_operand: bool,
}

/// Joins a trace to the one before it.
struct Link {
    trace: Trace,
    /// For each coefficient of that trace's result, its place in the next one's input. `NONE` if it was
    /// zero when learned.
    places: Buffer<Column>,
}

impl Trace {
    /// The trace at the start of the chain, whose inputs a replay takes.
    fn first(&self) -> &Self {
        self.previous.as_ref().map_or(self, |link| link.trace.first())
    }

    pub(crate) fn input_order(&self) -> &Order {
        &self.first().input_order
    }

    pub(crate) fn input_variables(&self) -> usize {
        self.first().inputs[0].variables()
    }

    /// The same trace, marked as one whose result has taken the operand into account.
    pub(crate) fn resting_on_operand(self) -> Self {
        Self { rests_on_operand: true, ..self }
    }

    pub(crate) fn uses_operand(&self) -> bool {
        self.rests_on_operand || self.first().inputs.len() > 1
    }

    pub(crate) fn variables(&self) -> usize {
        self.result.usual.variables()
    }

    pub(crate) fn result_order(&self) -> &Order {
        &self.result.order
    }
}

/// The terms that a result can have. Some were zero when it was learned, by structure or by chance.
pub(super) struct Outline {
    /// For each polynomial, the member that is its tail.
    pub(super) tails: Buffer<MemberId>,
    pub(super) monomials: Monomials,
    /// For each polynomial, its leading monomial and those of its tail, and whether each was there.
    pub(super) terms: Vec<Buffer<(MonomialId, bool)>>,
    /// The terms that were there.
    pub(super) usual: Arc<Support>,
    pub(super) order: Order,
}

impl Outline {
    pub(super) fn polys<K: FiniteField>(
        &self,
        job: &Job,
        field: K,
        values: impl Iterator<Item = K::Element> + Clone,
    ) -> Result<Polys<K::Element>> {
        let terms = self.terms.iter().flat_map(|terms| terms.iter()).zip(values.clone());
        if terms.clone().all(|(&(_, usual), value)| usual || value == K::ZERO) {
            let mut kept = job.buffer();
            kept.reserve_exact(self.usual.term_count())?;
            kept.extend(terms.filter(|((_, usual), _)| *usual).map(|(_, value)| value))?;
            return Polys::on_support(job, field, &self.usual, kept, &self.order);
        }
        let (mut builder, mut values) =
            (PolysBuilder::new(job, field, self.monomials.variables()), values);
        for terms in &self.terms {
            for (&(monomial, _), value) in terms.iter().zip(&mut values) {
                builder.push(self.monomials.get(monomial.get()), value)?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(&self.order)
    }
}

#[derive(Default)]
pub(super) struct Recorder {
    input_order: Order,
    inputs: Vec<Arc<Support>>,
    steps: Vec<Step>,
    /// The source of the rows that will be stored next, and which of its rows they are.
    pending: Option<(Source, Buffer<usize>)>,
    result: Option<Outline>,
}

impl Recorder {
    pub(super) fn note_input(
        &mut self,
        support: &Arc<Support>,
        order: &Order,
        sequence: Buffer<usize>,
    ) {
        self.input_order.clone_from(order);
        self.pending = Some((Source::Input(self.inputs.len()), sequence));
        self.inputs.push(Arc::clone(support));
    }

    /// The matrix yielded `rank` rows, for which these targets are enough.
    pub(super) fn note_matrix(
        &mut self,
        job: &Job,
        matrix: &Matrix,
        goal: Goal,
        targets: &[usize],
        rank: usize,
    ) -> Result<()> {
        let goal =
            if let Goal::Echelon { .. } = goal { Goal::Echelon { rank_bound: rank } } else { goal };
        let matrix = matrix.restricted(job, if rank == 0 { &[] } else { targets })?;
        self.note_whole_matrix(job, matrix, goal, rank)
    }

    pub(super) fn note_whole_matrix(
        &mut self,
        job: &Job,
        matrix: Matrix,
        goal: Goal,
        rank: usize,
    ) -> Result<()> {
        self.pending = Some((Source::Matrix(matrix, goal), job.collect(0..rank)?));
        Ok(())
    }

    /// The rows were stored thus, each placement's row counted among them.
    pub(super) fn note_members(
        &mut self,
        job: &Job,
        mut placements: Buffer<Placement>,
    ) -> Result<()> {
        if let Some((source, rows)) = self.pending.take() {
            placements.iter_mut().for_each(|placement| placement.row = rows[placement.row]);
            let pivots = job.collect(placements.iter().filter_map(|placement| placement.lead))?;
            self.steps.push(Step { source, pivots, placements });
        }
        Ok(())
    }

    pub(super) fn note_result(&mut self, result: Outline) {
        self.result = Some(result);
    }

    /// The trace of the last result, out of `members` members in all.
    pub(super) fn finish(self, job: &Job, members: usize) -> Result<Option<Trace>> {
        let Some(result) = self.result else { return Ok(None) };
        let (mut needed, mut steps) = (job.filled(members, false)?, Vec::new());
        result.tails.iter().for_each(|&member| needed[member] = true);
        for mut step in self.steps.into_iter().rev() {
            step.placements.retain(|placement| needed[placement.member]);
            if step.placements.is_empty() {
                continue;
            }
            if let Source::Matrix(matrix, goal) = &mut step.source {
                if *goal == Goal::Remainders {
                    let rows = step.placements.iter_mut().enumerate();
                    let targets = job.collect(
                        rows.map(|(row, placement)| std::mem::replace(&mut placement.row, row)),
                    )?;
                    *matrix = matrix.restricted(job, &targets)?;
                }
                matrix
                    .reducers
                    .iter()
                    .chain(matrix.targets.iter())
                    .for_each(|row| needed[row.member] = true);
            }
            steps.push(step);
        }
        steps.reverse();
        Ok(Some(Trace {
            previous: None,
            input_order: self.input_order,
            inputs: self.inputs,
            steps,
            members,
            result,
            rests_on_operand: false,
        }))
    }
}
