//! A Krylov sequence by giant steps: k steps for the price of one product with the dense rows.
//!
//! Read along a chain, a vector is a polynomial, and the t dense rows form a t by t polynomial matrix
//! P (Berthomieu, Neiger and Safey El Din, 2022). Then k steps take a state s to x^k s - q P, where
//! the quotient q holds what left the chains' ends, and depends on the top k coefficients alone.
//! With each polynomial kept as its values at fixed points, the product q P is one product a point.
//! For a degree D and the best k, a step costs about t² √(2D/t) in place of tD.

use std::cmp::Reverse;
use std::ops::Range;

use super::multiplication::Multiplication;
use super::nodes::Nodes;
use super::quotient::Vector;
use crate::context::Buffer;
use crate::error::Result;
use crate::linalg::{LANES, LaneField, TILE_ROWS, subtract_combination};

// `cargo bench --bench race -- solve` measures the effect of these.

/// Points at which the quotient is evaluated together.
const POINTS: usize = 4;
/// Fewer products are not worth a second thread.
const PARALLEL_WORK: usize = 1 << 15;
/// The overhead of a giant step, in products: for each place of the state,
const PRODUCTS_PER_PLACE: usize = 30;
/// and for each chain at each point.
const PRODUCTS_PER_POINT: usize = 5;
/// Taking the dense rows to values and back costs as much as this many evaluations.
const CONVERSIONS: usize = 3;
/// Giant steps are taken if they cost less than this percentage of single ones.
const WORTHWHILE_PERCENT: usize = 75;

#[derive(Clone, Copy)]
struct Chain {
    row: usize,
    start: usize,
    length: usize,
}

enum Task<'t, L> {
    Other(&'t mut (dyn FnMut() -> Result<()> + Send)),
    Points(Range<usize>, &'t mut [L]),
}

/// How a matrix would be used. Layer i has a place for each closed chain that is longer than i.
pub(super) struct Plan {
    /// By decreasing length.
    chains: Buffer<Chain>,
    /// Where each layer starts, and the last one ends.
    layers: Buffer<usize>,
    steps: usize,
    /// The products that one step takes on average.
    pub(super) cost: usize,
}

impl Plan {
    /// `None` if single steps are no slower, or the field has too few points.
    pub(super) fn new<F: LaneField>(matrix: &Multiplication<F>) -> Result<Option<Self>> {
        let (job, ends, size) = (matrix.job, matrix.closed_ends(), matrix.closed);
        let mut chains = job.collect(ends.iter().enumerate().map(|(row, &end)| {
            let start = if row == 0 { 0 } else { ends[row - 1] as usize + 1 };
            Chain { row, start, length: end as usize + 1 - start }
        }))?;
        chains.sort_by_cached_key(|chain| (Reverse(chain.length), chain.row));
        let (count, longest) = (chains.len(), chains.first().map_or(0, |chain| chain.length));
        if count < LANES
            || longest * LANES > size
            || longest * longest > count * size
            || longest as u64 > matrix.field.capped_cardinality()
        {
            return Ok(None);
        }
        let mut layers = job.filled(longest + 1, 0)?;
        for layer in 0..longest {
            layers[layer + 1] = layers[layer] + chains.partition_point(|c| c.length > layer);
        }
        let squares: usize = chains.iter().map(|chain| chain.length.pow(2)).sum();
        let cost = |steps: usize| {
            let near: usize = layers[..steps].iter().sum();
            let giant_step = (count + PRODUCTS_PER_PLACE) * size
                + count * (near + (steps + PRODUCTS_PER_POINT) * longest);
            giant_step / steps + size + CONVERSIONS * count * squares / size
        };
        let best = (2..=longest.min(TILE_ROWS)).map(|steps| (cost(steps), steps)).min();
        let best = best.filter(|&(cost, _)| 100 * cost < WORTHWHILE_PERCENT * count * size);
        Ok(best.map(|(cost, steps)| Self { chains, layers, steps, cost }))
    }

    fn width(&self, layer: usize) -> usize {
        self.layers[layer + 1] - self.layers[layer]
    }

    fn longest(&self) -> usize {
        self.layers.len() - 1
    }
}

/// A matrix whose dense rows hold values by layers, until [`Self::restore`].
pub(super) struct GiantSteps<'m, 'a, F: LaneField> {
    matrix: &'m mut Multiplication<'a, F>,
    plan: Plan,
    nodes: Nodes<F>,
    /// For each dense row, the top coefficients of its polynomials, by layers from the top.
    near: Buffer<F::Element>,
}

impl<'m, 'a, F: LaneField> GiantSteps<'m, 'a, F> {
    pub(super) fn new(matrix: &'m mut Multiplication<'a, F>, plan: Plan) -> Result<Self> {
        let (job, field) = (matrix.job, matrix.field);
        let mut near = job.buffer();
        near.reserve_exact(plan.chains.len() * plan.layers[plan.steps - 1])?;
        for depth in 0..plan.steps - 1 {
            for source in plan.chains.iter() {
                job.check()?;
                let place = |chain: &Chain| chain.start + chain.length - 1 - depth;
                let chains = plan.chains[..plan.width(depth)].iter();
                near.extend(chains.map(|chain| matrix.entries.piece(source.row, place(chain))[0]))?;
            }
        }
        let nodes = Nodes::new(job, field, plan.longest())?;
        matrix.entries.map(matrix.job, matrix.field, matrix.closed, |coefficients, values| {
            evaluate(&plan, &nodes, coefficients, values)
        })?;
        Ok(Self { matrix, plan, nodes, near })
    }

    /// Gives the matrix its own entries back.
    pub(super) fn restore(self) -> Result<()> {
        let Self { matrix, plan, nodes, .. } = self;
        matrix.entries.map(matrix.job, matrix.field, matrix.closed, |values, coefficients| {
            for (index, chain) in plan.chains.iter().enumerate() {
                let own = gather(&plan, values, index);
                nodes.top_coefficients(&own, &mut coefficients[chain.start..][..chain.length]);
            }
        })
    }

    /// The state of [`LANES`] vectors.
    pub(super) fn enter(&self, vectors: &[Vector<F>]) -> Result<Buffer<F::Lanes>> {
        let zeros = || self.matrix.job.filled(self.matrix.closed, F::ZERO_LANES);
        let (mut coefficients, mut values) = (zeros()?, zeros()?);
        self.matrix.field.pack_rows(vectors.iter().map(|vector| &**vector), &mut coefficients);
        evaluate(&self.plan, &self.nodes, &coefficients, &mut values);
        Ok(values)
    }

    /// Advances a state by some steps. Returns, for each of them, what was at the chains' ends.
    /// `meanwhile` is other work for one of the threads.
    pub(super) fn giant_step(
        &self,
        state: &mut [F::Lanes],
        meanwhile: &mut (dyn FnMut() -> Result<()> + Send),
    ) -> Result<Buffer<F::Lanes>> {
        let (job, plan) = (self.matrix.job, &self.plan);
        let (ends, count) = (self.quotient(state)?, plan.chains.len());
        let by_chain = (0..ends.len()).map(|at| ends[at % plan.steps * count + at / plan.steps]);
        let (quotient, mut rest) = (job.collect(by_chain)?, state);
        let mut tasks = vec![Task::Other(meanwhile)];
        for first in (0..plan.longest()).step_by(POINTS) {
            let points = first..plan.longest().min(first + POINTS);
            let share;
            (share, rest) = rest.split_at_mut(plan.layers[points.end] - plan.layers[first]);
            tasks.push(Task::Points(points, share));
        }
        job.for_each(tasks.into_iter(), |task| {
            let (points, share) = match task {
                Task::Other(work) => return work(),
                Task::Points(points, share) => (points, share),
            };
            let mut values = job.filled(POINTS * count, F::ZERO_LANES)?;
            let mut own = job.filled(POINTS, F::ZERO_LANES)?;
            for (chain, terms) in quotient.chunks(plan.steps).enumerate() {
                own.fill(F::ZERO_LANES);
                let powers = |step| self.nodes.negated_powers(plan.steps - 1 - step, points.start);
                subtract_combination(self.matrix.field, &mut own[..points.len()], terms, powers);
                self.matrix.field.normalize_all(&mut own);
                (0..POINTS).for_each(|point| values[point * count + chain] = own[point]);
            }
            for (point, values) in points.clone().zip(values.chunks(count)) {
                let offset = plan.layers[point] - plan.layers[points.start];
                self.advance(point, values, &mut share[offset..][..plan.width(point)])?;
            }
            Ok(())
        })?;
        Ok(ends)
    }

    /// The coefficients of q, from the highest.
    fn quotient(&self, state: &[F::Lanes]) -> Result<Buffer<F::Lanes>> {
        let (job, field, plan) = (self.matrix.job, self.matrix.field, &self.plan);
        let count = plan.chains.len();
        let mut tops = job.filled(plan.steps * count, F::ZERO_LANES)?;
        let mut top = job.filled(TILE_ROWS, F::ZERO_LANES)?;
        for (index, chain) in plan.chains.iter().enumerate() {
            let top = &mut top[..plan.steps.min(chain.length)];
            self.nodes.top_coefficients(&gather(plan, state, index), top);
            top.iter().rev().enumerate().for_each(|(depth, &c)| tops[depth * count + index] = c);
        }
        for step in 1..plan.steps {
            let (earlier, later) = tops.split_at_mut(step * count);
            let tasks = if step * count * count < PARALLEL_WORK { 1 } else { 2 * job.threads() };
            let share = count.div_ceil(tasks);
            job.for_each(later[..count].chunks_mut(share).enumerate(), |(task, sums)| {
                for (depth, factors) in earlier.chunks(count).rev().enumerate() {
                    job.check()?;
                    let (first, width) = (task * share, plan.width(depth));
                    let rows = &self.near[count * plan.layers[depth]..];
                    let reach = width.saturating_sub(first).min(sums.len());
                    let row = |row: usize| &rows[row * width + first..];
                    subtract_combination(field, &mut sums[..reach], factors, row);
                }
                field.normalize_all(sums);
                Ok(())
            })?;
        }
        Ok(tops)
    }

    /// x^k s - q P at one point.
    fn advance(&self, point: usize, quotient: &[F::Lanes], state: &mut [F::Lanes]) -> Result<()> {
        let (field, plan) = (self.matrix.field, &self.plan);
        let shift = self.nodes.negated_powers(plan.steps, point);
        for ((value, chain), &own) in state.iter_mut().zip(plan.chains.iter()).zip(quotient) {
            let factors = [std::mem::replace(value, F::ZERO_LANES), own];
            let diagonal = [field.neg(self.nodes.negated_powers(chain.length, point)[0])];
            field.subtract_products(std::slice::from_mut(value), &factors, &[shift, &diagonal]);
        }
        let (mut place, mut rest) = (plan.layers[point], &mut *state);
        while !rest.is_empty() {
            self.matrix.job.check()?;
            let sums;
            (sums, rest) =
                rest.split_at_mut(self.matrix.entries.piece(0, place).len().min(rest.len()));
            let row = |chain: usize| self.matrix.entries.piece(plan.chains[chain].row, place);
            subtract_combination(field, sums, quotient, row);
            place += sums.len();
        }
        field.normalize_all(state);
        Ok(())
    }
}

/// One chain's values.
fn gather<L: Copy>(plan: &Plan, values: &[L], chain: usize) -> Vec<L> {
    plan.layers[..plan.chains[chain].length].iter().map(|layer| values[layer + chain]).collect()
}

fn evaluate<F: LaneField>(
    plan: &Plan,
    nodes: &Nodes<F>,
    coefficients: &[F::Lanes],
    values: &mut [F::Lanes],
) {
    for (index, chain) in plan.chains.iter().enumerate() {
        let own = nodes.values(&coefficients[chain.start..][..chain.length]);
        own.into_iter().zip(plan.layers.iter()).for_each(|(v, layer)| values[layer + index] = v);
    }
}
