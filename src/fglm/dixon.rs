//! The sequences of one linear form, by Dixon's lifting (1982) on the polynomial matrix of the chains.
//!
//! The dense rows are a t by t matrix P over K[T], and a linear form is a vector z of proper
//! fractions for which P z is a polynomial. A step writes z as a digit plus A z', where A vanishes at
//! k points a. The digit's value at a point takes the inverse of P there, which is made once.
//! Between steps, z is known by the residues w of a fraction with the same first terms, whose poles
//! are b = 0, 1, 2, ..., as many as the chain is long. With c(a) = P(a)⁻¹ Σ P(b) w(b) / (a - b),
//!
//! ```text
//! digit(a) = Σ w(b) / (a - b) - c(a)          z' ≈ Σ w(b) / (A(b) (T - b)) + Σ c(a) / (A'(a) (T - a))
//! ```
//!
//! For a degree D, the 2D terms that give the minimal polynomial take about 5 t² D + 9 D² products.

use rand::Rng;

use super::digits::projection_from_digits;
use super::module::{Module, chains, streaming_cost};
use super::projection::Projection;
use crate::arith::{Arithmetic, CentredField, Field, FiniteField, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{LANES, Strip, add_strips, combine_strips, invert_panels};

// `cargo bench --bench race -- solve` measures the effect of these.

const MOST_POINTS: usize = 256;
/// What follows the steps costs as much as this many products for each unit of the degree,
const RECURRENCE_COST: u128 = 40_000;
/// and this many more for each vector.
const VECTOR_COST: u128 = 5_000;
/// Fewer entries are not worth a second thread.
const PARALLEL_ENTRIES: usize = 1 << 18;

/// The cost in products and the best number of points, for chains of decreasing lengths. `None` if
/// the field is too small, or the tables would outgrow the matrix.
pub(super) fn plan(
    field: CentredField,
    lengths: &[usize],
    vectors: usize,
) -> Option<(u128, usize)> {
    let (size, longest) = (lengths.iter().sum::<usize>() as u128, lengths[0] as u128);
    let count = lengths.len().next_multiple_of(LANES) as u128;
    if u128::from(field.modulus()) < 4 * (longest + count + MOST_POINTS as u128)
        || longest * longest > count * size
    {
        return None;
    }
    let padded = (LANES * lengths.iter().step_by(LANES).sum::<usize>()) as u128;
    let squares: u128 = lengths.iter().map(|&length| (length as u128).pow(2)).sum();
    let rows = count + vectors.next_multiple_of(LANES) as u128;
    let cost = |points: usize| {
        let k = points as u128;
        let entries = count * (padded + k * count);
        let step = streaming_cost(entries, entries) + k * (rows * longest + padded + 16 * k);
        let setup = count * (squares + k * size) + k * count.pow(3) * 4 / 3 + 8 * entries;
        let rest = size * (RECURRENCE_COST + vectors as u128 * VECTOR_COST);
        (setup + (2 * size).div_ceil(k) * step + rest, points)
    };
    (1..=MOST_POINTS.min(2 * lengths[0])).map(cost).min()
}

/// `None` unless the sequence has a minimal polynomial of the full degree, which proves it.
pub(super) fn project(module: &Module, points: usize) -> Result<Option<Projection<PrimeField>>> {
    let Some(lifting) = Lifting::new(module, points)? else { return Ok(None) };
    let (job, field, count) = (module.job, module.field, lifting.points.len());
    let (steps, mut random) = ((2 * module.size).div_ceil(count), job.random());
    let mut draw = |&length: &usize| {
        job.collect((0..length).map(|_| Strip([(); LANES].map(|()| field.random(&mut random)))))
    };
    let mut residues = lifting.lengths.iter().map(&mut draw).collect::<Result<Vec<_>>>()?;
    let mut digits: Vec<_> = (0..module.vectors).map(|_| job.buffer()).collect();
    let serial = job.subjob().serial();
    let worker = if module.ends.len() * module.size < PARALLEL_ENTRIES { &serial } else { job };
    let (vanishing, basis) = lifting.lagrange_basis()?;
    for step in 0..steps {
        job.report("Dixon's lifting", step, steps)?;
        // The vectors after the first need half the terms, which the last digits give.
        let wanted = if (steps - step - 1) * count < module.size { module.vectors } else { 1 };
        let values = lifting.step(worker, &mut residues)?;
        for (values, digits) in values.iter().zip(digits[..wanted].chunks_mut(LANES)) {
            let mut digit = job.filled(count, Strip::ZERO)?;
            add_strips(&field, &mut digit, (&basis, count), values);
            for (lane, digits) in digits.iter_mut().enumerate() {
                digits.extend(digit.iter().map(|strip| field.residue(strip.0[lane])))?;
            }
        }
    }
    drop(lifting);
    let radix: Vec<_> = vanishing.iter().map(|&entry| field.residue(entry)).collect();
    projection_from_digits(job, PrimeField::new(field.modulus()), &radix, &digits, module.size)
}

/// Sixteen rows or vectors, with a strip for each column.
struct Batch {
    /// The columns from this one on are zero, or only pad the matrix.
    reach: usize,
    at_poles: Buffer<Strip>,
    /// The rows of the inverse, or the negated values of the vectors.
    at_points: Buffer<Strip>,
}

/// Chains and vectors go in batches of [`LANES`], the longest chains first.
struct Lifting<'a> {
    job: &'a Job<'a>,
    field: CentredField,
    /// For each batch of chains, how many poles it has: the length of its first.
    lengths: Vec<usize>,
    /// For each pole, where the batches that have it start among those of all poles; then the end.
    layers: Vec<usize>,
    /// Those of the rows, and then of the vectors.
    batches: Vec<Batch>,
    points: Vec<i32>,
    /// For each point, where its columns start in [`Batch::at_points`].
    starts: Vec<usize>,
    /// For each point, 1 / (a - b) for every pole.
    cauchy: Buffer<i32>,
    /// For each pole, 1 / A(b).
    scales: Vec<i32>,
    /// For each point, 1 / A'(a).
    weights: Vec<i32>,
    /// For each batch and each of its poles, what c at each point adds to the residue.
    transfers: Vec<Buffer<i32>>,
}

impl<'a> Lifting<'a> {
    /// `None` if the matrix is hard to invert at most of the points.
    fn new(module: &Module<'a>, count: usize) -> Result<Option<Self>> {
        let Module { job, field, .. } = *module;
        let mut order: Vec<_> = chains(module.ends).enumerate().collect();
        order.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
        let lengths: Vec<_> = order.iter().step_by(LANES).map(|(_, places)| places.len()).collect();
        let (longest, mut layers) = (lengths[0], vec![0]);
        for pole in 0..longest {
            layers.push(layers[pole] + lengths.partition_point(|&length| length > pole));
        }
        let first = job.random().random_range(longest as u64..field.modulus() - count as u64);
        let points: Vec<_> = (0..count as u64).map(|index| field.element(first + index)).collect();
        let (mut batches, columns) =
            (evaluate(module, &order, &layers, &points)?, LANES * lengths.len());
        let mut matrices: Vec<_> = points.iter().map(|_| Vec::new()).collect();
        for batch in &mut batches[..lengths.len()] {
            let panels = batch.at_points.chunks_mut(columns);
            matrices.iter_mut().zip(panels).for_each(|(matrix, panel)| matrix.push(panel));
        }
        let is_good = job.map(matrices.iter_mut(), |panels| invert_panels(job, &field, panels))?;
        let kept = (0..count).filter(|&index| is_good[index]);
        let (points, starts): (Vec<_>, Vec<_>) = kept.map(|at| (points[at], at * columns)).unzip();
        if 2 * points.len() < count {
            return Ok(None);
        }

        let gaps = first + 1 - longest as u64..first + count as u64;
        let reciprocals: Vec<_> = gaps.clone().map(|gap| field.inv(field.element(gap))).collect();
        let mut cauchy = job.buffer();
        for &point in &points {
            let gap = (field.residue(point) - gaps.start) as usize;
            cauchy.extend((0..longest).map(|pole| reciprocals[gap - pole]))?;
        }
        let inverse_product = |at: i32| {
            let others = points.iter().filter(|&&point| point != at);
            field.inv(others.fold(1, |all, &point| field.mul(all, field.sub(at, point))))
        };
        let scales = (0..longest as u64).map(|pole| inverse_product(field.element(pole))).collect();
        let weights = points.iter().map(|&point| inverse_product(point)).collect();
        let transfers = Vec::new();
        let mut lifting = Self {
            job,
            field,
            lengths,
            layers,
            batches,
            points,
            starts,
            cauchy,
            scales,
            weights,
            transfers,
        };
        lifting.transfers = job.map(lifting.lengths.iter(), |&length| lifting.transfer(length))?;
        Ok(Some(lifting))
    }

    /// Lagrange's basis on the first poles, at each point, over A' there.
    fn transfer(&self, length: usize) -> Result<Buffer<i32>> {
        let (field, longest) = (self.field, self.lengths[0]);
        let poles = || (0..length as u64).map(|pole| field.element(pole));
        let scale = |(&point, &weight): (&i32, &i32)| {
            poles().fold(weight, |all, pole| field.mul(all, field.sub(point, pole)))
        };
        let scales: Vec<_> = self.points.iter().zip(&self.weights).map(scale).collect();
        let mut factorials = vec![1; length];
        for (index, pole) in poles().enumerate().skip(1) {
            factorials[index] = field.mul(factorials[index - 1], pole);
        }
        let mut transfer = self.job.buffer();
        for (pole, above) in (0..length).zip((0..length).rev()) {
            self.job.check()?;
            let weight = field.inv(field.mul(factorials[pole], factorials[above]));
            let weight = if above % 2 == 0 { weight } else { field.neg(weight) };
            let entries = scales.iter().zip(self.cauchy[pole..].iter().step_by(longest));
            transfer
                .extend(entries.map(|(scale, gap)| field.mul(field.mul(scale, gap), weight)))?;
        }
        Ok(transfer)
    }

    /// A, and the matrix that takes values at the points to coefficients.
    fn lagrange_basis(&self) -> Result<(Vec<i32>, Buffer<i32>)> {
        let (field, count, mut vanishing) = (self.field, self.points.len(), vec![1]);
        for &point in &self.points {
            vanishing.insert(0, 0);
            for power in 0..vanishing.len() - 1 {
                vanishing[power] =
                    field.sub(vanishing[power], field.mul(point, vanishing[power + 1]));
            }
        }
        let mut basis = self.job.filled(count * count, 0)?;
        for (index, (&point, &weight)) in self.points.iter().zip(&self.weights).enumerate() {
            let mut quotient = 0;
            for power in (0..count).rev() {
                quotient = field.add(field.mul(quotient, point), vanishing[power + 1]);
                basis[power * count + index] = field.mul(quotient, weight);
            }
        }
        Ok((vanishing, basis))
    }

    fn at_points(&self, batch: usize) -> impl Iterator<Item = &[Strip]> {
        let Batch { reach, at_points, .. } = &self.batches[batch];
        self.starts.iter().map(|&start| &at_points[start..][..*reach])
    }

    /// Goes from z to z'. Returns, for each batch of vectors, their digits' values at the points.
    fn step(&self, job: &Job, residues: &mut [Buffer<Strip>]) -> Result<Vec<Buffer<Strip>>> {
        let (field, count, batches) = (&self.field, self.points.len(), self.lengths.len());
        let mut by_pole = job.filled(self.layers[self.lengths[0]], [0; LANES])?;
        for (batch, residues) in residues.iter().enumerate() {
            residues.iter().zip(&self.layers).for_each(|(own, at)| by_pole[at + batch] = own.0);
        }
        let mut sums = job.map(self.batches.iter(), |own| {
            job.check()?;
            let products = job.collect(self.layers.windows(2).map(|layer| {
                let factors = by_pole[layer[0]..].as_flattened();
                let width = own.reach.min(LANES * (layer[1] - layer[0]));
                combine_strips(field, factors, &own.at_poles[LANES * layer[0]..][..width])
            }))?;
            let mut sums = job.filled(count, Strip::ZERO)?;
            add_strips(field, &mut sums, (&self.cauchy, products.len()), &products);
            Ok(sums)
        })?;
        let by_point = |strips: &[Buffer<Strip>]| {
            job.collect((0..count * batches).map(|at| strips[at % batches][at / batches].0))
        };
        let right = by_point(&sums)?;
        let solutions = job.map(residues.iter_mut().enumerate(), |(batch, residues)| {
            job.check()?;
            let sides = self.at_points(batch).zip(right.chunks(batches));
            let solution = job.collect(
                sides.map(|(inverse, right)| combine_strips(field, right.as_flattened(), inverse)),
            )?;
            for (residue, &scale) in residues.iter_mut().zip(&self.scales) {
                *residue = combine_strips(field, &[scale], std::slice::from_ref(residue));
            }
            add_strips(field, residues, (&self.transfers[batch], count), &solution);
            Ok(solution)
        })?;
        let (solutions, mut digits) = (by_point(&solutions)?, sums.split_off(batches));
        for (batch, digits) in (batches..).zip(&mut digits) {
            let sides = self.at_points(batch).zip(solutions.chunks(batches));
            for (digit, (values, solution)) in digits.chunks_mut(1).zip(sides) {
                add_strips(field, digit, (solution.as_flattened(), 0), values);
            }
        }
        Ok(digits)
    }
}

/// The values of the rows and the vectors at the poles and at the points, where those of the vectors
/// are negated. The matrix is padded with the identity.
fn evaluate(
    module: &Module,
    order: &[(usize, std::ops::Range<usize>)],
    layers: &[usize],
    points: &[i32],
) -> Result<Vec<Batch>> {
    let Module { job, field, size, .. } = *module;
    let (longest, batches) = (layers.len() - 1, order.len().div_ceil(LANES));
    // The points, then the poles, each to the powers up to the longest chain's length.
    let (stride, mut powers) = (longest + 1, job.buffer());
    for node in points.iter().copied().chain((0..longest as u64).map(|pole| field.element(pole))) {
        job.check()?;
        let all = std::iter::successors(Some(1), |&power| Some(field.mul(power, node)));
        powers.extend(all.take(stride))?;
    }
    job.map(0..batches + module.vectors.div_ceil(LANES), |batch| {
        let (mut entries, mut row) = (job.filled(size, Strip::ZERO)?, job.filled(size, 0)?);
        for (lane, index) in (batch * LANES..).take(LANES).enumerate() {
            match (order.get(index), index.checked_sub(batches * LANES)) {
                (Some(&(chain, _)), _) => (module.negated_row)(chain, &mut row),
                (_, Some(vector)) if vector < module.vectors => (module.vector)(vector, &mut row),
                _ => break,
            }
            entries.iter_mut().zip(row.iter()).for_each(|(strip, &entry)| strip.0[lane] = entry);
        }
        let mut at_poles = job.filled(LANES * layers[longest], Strip::ZERO)?;
        let mut at_points = job.filled(points.len() * batches * LANES, Strip::ZERO)?;
        let is_met = |(_, places): &(usize, std::ops::Range<usize>)| {
            batch < batches || entries[places.clone()].iter().any(|&strip| strip != Strip::ZERO)
        };
        let reach = order.iter().rposition(is_met).map_or(0, |last| last + 1);
        let mut values = job.filled(points.len() + longest, Strip::ZERO)?;
        for column in 0..if batch < batches { batches * LANES } else { reach } {
            job.check()?;
            let places = order.get(column).map_or(0..0, |(_, places)| places.clone());
            let values = &mut values[..points.len() + order[column / LANES * LANES].1.len()];
            values.fill(Strip::ZERO);
            if column / LANES == batch {
                let diagonal = powers[places.len()..].iter().step_by(stride);
                values.iter_mut().zip(diagonal).for_each(|(to, &own)| to.0[column % LANES] = own);
            }
            add_strips(&field, values, (&powers, stride), &entries[places]);
            for (at_point, &value) in at_points.chunks_mut(batches * LANES).zip(values.iter()) {
                at_point[column] = if batch < batches { value } else { value.negated(&field) };
            }
            for (layer, &value) in layers.iter().zip(&values[points.len()..]) {
                at_poles[LANES * layer + column] = value;
            }
        }
        Ok(Batch { reach, at_poles, at_points })
    })
}
