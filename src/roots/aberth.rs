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

use super::dyadic::{Complex, Dyadic, NOTHING};
use super::evaluate::Evaluator;
use super::secular::{Narrow, Sums, TRUSTED_BITS};
use super::wide::Wide;
use crate::context::Job;
use crate::error::Result;

/// Two doubles give the difference of nodes that agree in fewer bits than this.
const PAIR_BITS: i64 = 50;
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
        if rough.log() > self.parts[0].log() - PAIR_BITS {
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
    /// Starts at the roots that are known, zero among them if it is one, and for the others on the
    /// circles that the Newton polygon gives (Bini, 1996).
    pub(super) fn new(poly: &'a Evaluator, lead: &BigInt, known: Vec<Complex>) -> Self {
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
        // The logarithm of each circle's radius, and its number of roots.
        let circle = |edge: &[(i64, i64)]| {
            let count = edge[1].0 - edge[0].0;
            ((edge[0].1 - edge[1].1) as f64 / count as f64, count)
        };
        let mut circles: Vec<(f64, i64)> = hull.windows(2).map(circle).collect();
        for root in known.iter().filter(|root| !root.is_zero()) {
            let open = circles.iter_mut().filter(|(_, count)| *count > 0);
            let nearest = open.min_by_key(|(log, _)| (log - root.least() as f64).abs() as i64);
            nearest.into_iter().for_each(|(_, count)| *count -= 1);
        }
        let mut nodes = Vec::from_iter(known.into_iter().map(|root| Node::new(root, None)));
        for (log, count) in circles {
            // The turn avoids every symmetry of a real polynomial.
            let turn = 0.7 + 2.4 * nodes.len() as f64;
            let point = |index| Wide::polar(log, turn + TAU * index as f64 / count as f64);
            nodes.extend((0..count).map(|index| Node::new(point(index).to_exact(), None)));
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
            let offsets = self.solve_secular(job, &weights, &gaps, open.clone())?;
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
        gaps: &[i64],
        mut open: Vec<usize>,
    ) -> Result<Vec<Wide>> {
        let mut offsets = vec![Wide::default(); weights.len()];
        let mut narrow = Narrow::new(self.nodes.iter().map(|node| node.parts), weights);
        for _ in 0..SWEEPS {
            narrow.iter_mut().for_each(|narrow| narrow.set_offsets(&offsets));
            let step = |row: usize| {
                let is_apart = gaps[row] > self.nodes[row].parts[0].log() - PAIR_BITS;
                let sums = match &narrow {
                    Some(narrow) if is_apart => narrow.sums(row),
                    _ => self.sums(row, weights, &offsets),
                };
                sums.correction(offsets[row], weights[row], weights.len())
            };
            let mut steps = by_rows(job, &open, step)?.into_iter();
            open.retain(|&row| {
                let step = steps.next().unwrap_or_default();
                offsets[row] = offsets[row] - step;
                step.log() > offsets[row].log() - TRUSTED_BITS && !step.is_zero()
            });
        }
        Ok(offsets)
    }

    fn sums(&self, row: usize, weights: &[Wide], offsets: &[Wide]) -> Sums {
        let (node, offset) = (&self.nodes[row], offsets[row]);
        let mut sums = Sums { value: Wide::ONE, ..Sums::default() };
        for (column, other) in self.nodes.iter().enumerate().filter(|(column, _)| *column != row) {
            let difference = node.minus(other) + offset;
            let inverse = difference.inverse();
            let term = weights[column] * inverse;
            (sums.value, sums.slope) = (sums.value + term, sums.slope - term * inverse);
            sums.largest = sums.largest.max(term.log());
            if !offsets[column].is_zero() {
                sums.repulsion =
                    sums.repulsion + (inverse - (difference - offsets[column]).inverse());
            }
        }
        sums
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
