//! Proposes all complex roots, by Aberth's iteration on a secular equation (Bini and Robol, 2014).
//!
//! With a node z_j for each root, and the weights w_j = P(z_j) / (lead * ∏ (z_j - z_k)),
//!
//! ```text
//! P(z) = lead * ∏ (z - z_j) * (1 + Σ w_j / (z - z_j)).
//! ```
//!
//! The nearer the nodes are to the roots, the better this is conditioned, however badly the
//! coefficients are. So the iteration runs in doubles, on offsets from the nodes, until it meets
//! their noise. Then the nodes move, and only their values need long arithmetic.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use rand::Rng;

use super::dyadic::{Complex, Dyadic, NOTHING, ceil_log};
use super::evaluate::Evaluator;
use super::wide::Wide;
use crate::context::Job;
use crate::error::Result;

/// A sum that is this many bits below its largest term is taken for noise.
const TRUSTED_BITS: i64 = 42;
/// The most steps on one secular equation.
const SWEEPS: usize = 64;
/// Rows that one thread takes at a time.
const ROWS: usize = 64;

struct Node {
    exact: Complex,
    /// Their sum is the node to twice the precision.
    parts: [Wide; 2],
    /// P there, over its leading coefficient; `None` once the node has moved.
    value: Option<Wide>,
    /// An error that should do for the next value.
    error: Option<i64>,
}

impl Node {
    fn new(exact: Complex, error: Option<i64>) -> Self {
        let high = Wide::from_exact(&exact);
        let low = Wide::from_exact(&(&exact - &high.to_exact()));
        Self { exact, parts: [high, low], value: None, error }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Wide {
        let rough = self.parts[0] - other.parts[0];
        if rough.log() > self.parts[0].log() - 50 {
            return rough + (self.parts[1] - other.parts[1]);
        }
        Wide::from_exact(&(&self.exact - &other.exact))
    }
}

pub(super) struct Approximations<'a> {
    poly: &'a Evaluator,
    inverse_lead: Wide,
    nodes: Vec<Node>,
}

impl<'a> Approximations<'a> {
    /// Starts on the circles that the Newton polygon gives (Bini, 1996).
    pub(super) fn new(poly: &'a Evaluator, lead: &BigInt) -> Self {
        let mut hull: Vec<(i64, i64)> = Vec::new();
        for (power, &size) in (0..).zip(poly.bits()).filter(|(_, size)| **size > NOTHING) {
            // Sizes are rounded, so a corner must stand out to be believed.
            while let [.., (a, low), (b, middle)] = hull[..]
                && (middle - 1 - low) * (power - a) <= (size - low) * (b - a)
            {
                hull.pop();
            }
            hull.push((power, size));
        }
        let mut nodes = Vec::from_iter((0..hull[0].0).map(|_| Node::new(Complex::default(), None)));
        for edge in hull.windows(2) {
            let count = edge[1].0 - edge[0].0;
            let log = (edge[0].1 - edge[1].1) as f64 / count as f64;
            for index in 0..count {
                // The turn avoids every symmetry of a real polynomial.
                let angle = TAU * index as f64 / count as f64 + 0.7 + 2.4 * edge[0].0 as f64;
                nodes.push(Node::new(Wide::polar(log, angle).to_exact(), None));
            }
        }
        let inverse_lead = Wide::from_exact(&Dyadic::new(lead.clone(), 0).into()).inverse();
        Self { poly, inverse_lead, nodes }
    }

    /// Each node, with an error to which its value was computed.
    pub(super) fn nodes(&self) -> impl ExactSizeIterator<Item = (&Complex, Option<i64>)> + Send {
        self.nodes.iter().map(|node| (&node.exact, node.error))
    }

    /// Goes on until each node seems 2^margin times nearer to its root than to any other node.
    pub(super) fn converge(&mut self, job: &Job, margin: i64) -> Result<()> {
        let (count, mut random) = (self.nodes.len(), job.random());
        loop {
            let (poly, inverse_lead) = (self.poly, self.inverse_lead);
            job.for_each(self.nodes.iter_mut(), |node| {
                if node.value.is_none() {
                    let value = poly.accurate_value(job, &node.exact, 56, node.error)?;
                    node.value = Some(Wide::from_exact(&value.centre) * inverse_lead);
                    node.error = (!value.centre.is_zero()).then(|| value.centre.least() - 192);
                }
                Ok(())
            })?;
            let (weights, gaps): (Vec<Wide>, Vec<i64>) =
                by_rows(job, &Vec::from_iter(0..count), |row| self.weight(row))?
                    .into_iter()
                    .unzip();
            let is_open =
                |&row: &usize| gaps[row] == NOTHING || weights[row].log() > gaps[row] - margin;
            let open: Vec<usize> = (0..count).filter(is_open).collect();
            job.report("isolation", count - open.len(), count)?;
            if open.is_empty() {
                return Ok(());
            }
            let offsets = self.solve_secular(job, &weights, open.clone())?;
            for row in open {
                let (node, mut offset) = (&mut self.nodes[row], offsets[row]);
                // A slight turn leaves any line of symmetry, and parts nodes that coincide.
                let size =
                    if offset.is_zero() { node.parts[0].log().max(-1 << 30) } else { offset.log() };
                offset = offset + Wide::polar(size as f64 - 46.0, random.random_range(0.0..TAU));
                let moved = (&node.exact - &(-offset).to_exact()).rounded(offset.log() - 52);
                *node = Node::new(moved, node.error);
            }
        }
    }

    /// A node's weight, and the logarithm of the distance to the nearest other.
    fn weight(&self, row: usize) -> (Wide, i64) {
        let (node, mut product, mut gap) = (&self.nodes[row], Wide::ONE, -NOTHING);
        for (_, other) in self.nodes.iter().enumerate().filter(|(column, _)| *column != row) {
            let difference = node.minus(other);
            (product, gap) = (product * difference, gap.min(difference.log()));
        }
        (node.value.unwrap_or_default() * product.inverse(), gap)
    }

    /// The roots of the secular equation as offsets from the nodes, of which only the open ones move.
    fn solve_secular(
        &self,
        job: &Job,
        weights: &[Wide],
        mut open: Vec<usize>,
    ) -> Result<Vec<Wide>> {
        let mut offsets = vec![Wide::default(); weights.len()];
        for _ in 0..SWEEPS {
            let mut steps =
                by_rows(job, &open, |row| self.step(row, weights, &offsets))?.into_iter();
            open.retain(|&row| {
                let step = steps.next().unwrap_or_default();
                offsets[row] = offsets[row] - step;
                step.log() > offsets[row].log() - TRUSTED_BITS && !step.is_zero()
            });
        }
        Ok(offsets)
    }

    /// Aberth's correction, or zero where only noise is left. The node's own pole is cleared: with
    /// A = 1 + Σ w_j / (z - z_j) over the others, P is (offset * A + w) * ∏ (z - z_j).
    fn step(&self, row: usize, weights: &[Wide], offsets: &[Wide]) -> Wide {
        let (node, offset) = (&self.nodes[row], offsets[row]);
        let (mut sum, mut slope, mut repulsion) = (Wide::ONE, Wide::default(), Wide::default());
        let mut largest = 0;
        for (column, other) in self.nodes.iter().enumerate().filter(|(column, _)| *column != row) {
            let difference = node.minus(other) + offset;
            let inverse = difference.inverse();
            let term = weights[column] * inverse;
            (sum, slope, largest) = (sum + term, slope - term * inverse, largest.max(term.log()));
            if !offsets[column].is_zero() {
                repulsion = repulsion + (inverse - (difference - offsets[column]).inverse());
            }
        }
        let value = offset * sum + weights[row];
        let noise = (offset.log() + largest).max(weights[row].log()) + ceil_log(weights.len()) / 2;
        if value.log() < noise - TRUSTED_BITS - 4 {
            return Wide::default();
        }
        ((sum + offset * slope) * value.inverse() + repulsion).inverse()
    }
}

/// The results of a task that passes once over all the nodes, for each of some rows.
pub(super) fn by_rows<T: Send>(
    job: &Job,
    rows: &[usize],
    task: impl Fn(usize) -> T + Sync,
) -> Result<Vec<T>> {
    let run = |rows: &[usize]| rows.iter().map(|&row| job.check().map(|()| task(row))).collect();
    let blocks: Vec<Vec<T>> = job.map(rows.chunks(ROWS), run)?;
    Ok(blocks.into_iter().flatten().collect())
}
