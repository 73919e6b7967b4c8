//! Evaluation and interpolation of sixteen polynomials at once, at the first elements x_0, x_1, ...
//! of the field. In Newton's basis, the same tables serve every length.

use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{LaneField, subtract_combination};

pub(super) struct Nodes<F: LaneField> {
    field: F,
    count: usize,
    /// Row j has each node to the power j, negated.
    powers: Buffer<F::Element>,
    /// Row i has the weight of the value at i in each divided difference.
    differences: Buffer<F::Element>,
    /// Row n has the coefficients of the product of x - x_j for j below n.
    expansions: Buffer<F::Element>,
}

impl<F: LaneField> Nodes<F> {
    /// The field has at least `count` elements.
    pub(super) fn new(job: &Job, field: F, count: usize) -> Result<Self> {
        let node = |index: usize| field.element(index as u64);
        let mut powers = job.filled((count + 1) * count, field.neg(field.one()))?;
        let mut differences = job.filled(count * count, F::ZERO)?;
        let mut expansions = job.filled(count * count, F::ZERO)?;
        expansions[0] = field.one();
        for row in 0..count {
            job.check()?;
            let (this, next) = (row * count, (row + 1) * count);
            for column in 0..count {
                powers[next + column] = field.mul(powers[this + column], node(column));
            }
            // In the difference of order n, it is 1 / Π (x_row - x_j) over the other j up to n.
            let gap = |other: usize| field.sub(node(row), node(other));
            let others = (0..count).filter(|&other| other != row);
            let mut weight = field.inv(others.fold(field.one(), |all, j| field.mul(all, gap(j))));
            for order in (row..count).rev() {
                differences[this + order] = weight;
                weight = field.mul(weight, gap(order));
            }
            for power in (1..=row + 1).filter(|_| row + 1 < count) {
                let scaled = field.mul(node(row), expansions[this + power]);
                expansions[next + power] = field.sub(expansions[this + power - 1], scaled);
            }
        }
        Ok(Self { field, count, powers, differences, expansions })
    }

    /// The nodes from `first` on to a power of at most their number, negated.
    pub(super) fn negated_powers(&self, power: usize, first: usize) -> &[F::Element] {
        &self.powers[power * self.count + first..]
    }

    /// The values at as many nodes as there are coefficients.
    pub(super) fn values(&self, coefficients: &[F::Lanes]) -> Vec<F::Lanes> {
        let mut values = vec![F::ZERO_LANES; coefficients.len()];
        subtract_combination(self.field, &mut values, coefficients, |j| self.negated_powers(j, 0));
        self.field.normalize_all(&mut values);
        values
    }

    /// Writes the last coefficients of the polynomials with these values.
    pub(super) fn top_coefficients(&self, values: &[F::Lanes], top: &mut [F::Lanes]) {
        let (field, first) = (self.field, values.len() - top.len());
        let mut newton = vec![F::ZERO_LANES; top.len()];
        let weights = |node: usize| &self.differences[node * self.count + first..];
        subtract_combination(field, &mut newton, values, weights);
        field.normalize_all(&mut newton);
        top.fill(F::ZERO_LANES);
        let expansion = |n: usize| &self.expansions[(first + n) * self.count + first..];
        subtract_combination(field, top, &newton, expansion);
        field.normalize_all(top);
    }
}
