//! The Krylov sequence of a block of m vectors, seen through w linear forms, and its generator.

use super::giant_steps::{GiantSteps, Plan};
use super::multiplication::{Block, Multiplication};
use super::quotient::Vector;
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{GroundField, LANES, LaneField, subtract_combination};
use crate::upoly::{ApproximantBasis, PolyMatrix};

// `cargo bench --bench race -- solve` measures the effect of these.

/// Linear forms beyond the number of vectors, at most, on the first attempt.
const MOST_EXTRA_FORMS: usize = 8 * LANES;
/// Linear forms that each further attempt adds.
const FORMS_PER_ATTEMPT: usize = 12;
/// Terms for which a generator must hold on the first attempt. Each further one doubles them.
const CONFIRMING_TERMS: usize = 3;
/// The products that one order of the approximant basis takes, for each squared number of forms.
const ELIMINATION_COST: usize = 600;

/// Relations among the vectors of a block. Each row is reversed at its degree.
pub(super) struct Generator<K: GroundField> {
    pub(super) rows: PolyMatrix<K::Element>,
    pub(super) degrees: Vec<usize>,
}

/// Runs the sequence on the closed chains until its generator stops changing. Each attempt looks
/// harder than the one before.
pub(super) fn find_generator<F: LaneField>(
    matrix: &mut Multiplication<F>,
    vectors: &[Vector<F>],
    attempt: usize,
) -> Result<Generator<F::Ground>> {
    let (job, field, size, height) = (matrix.job, matrix.field, matrix.closed, vectors.len());
    let plan = if attempt == 0 { Plan::new(matrix)? } else { None };
    let step_cost = plan.as_ref().map_or(matrix.dense_rows * size, |plan| plan.cost);
    let width = best_width(size, height, step_cost).max(height + FORMS_PER_ATTEMPT * attempt);
    let mut observer = Observer {
        job,
        serial: job.subjob().serial(),
        field,
        size,
        width,
        patience: CONFIRMING_TERMS << attempt.min(20),
        view: job.buffer(),
        basis: ApproximantBasis::new(job, field, height, width)?,
        steps: 0,
    };
    match plan {
        Some(plan) => by_giant_steps(&mut observer, matrix, plan, vectors)?,
        None => by_steps(&mut observer, matrix, vectors, attempt)?,
    }
    Ok(Generator {
        rows: observer.basis.smallest_rows(),
        degrees: observer.basis.degrees().collect(),
    })
}

/// A wider view shortens the sequence, at a cost to the approximant basis that grows with it.
fn best_width(size: usize, height: usize, step_cost: usize) -> usize {
    let cost = |&width: &usize| {
        let step = height * step_cost + width * (height * size * 3 / 2 + ELIMINATION_COST * width);
        (size / height + size / width) as u128 * step as u128
    };
    (height..=height + MOST_EXTRA_FORMS).step_by(LANES).min_by_key(cost).unwrap_or(height)
}

fn by_giant_steps<F: LaneField>(
    observer: &mut Observer<F>,
    matrix: &mut Multiplication<F>,
    plan: Plan,
    vectors: &[Vector<F>],
) -> Result<()> {
    let (chains, threads) = (matrix.dense_rows, matrix.job.threads());
    observer.draw_view(chains)?;
    let giant_steps = GiantSteps::new(matrix, plan)?;
    let mut states =
        vectors.chunks(LANES).map(|v| giant_steps.enter(v)).collect::<Result<Vec<_>>>()?;
    let (mut unseen, mut is_done) = (Vec::<Buffer<F::Lanes>>::new(), false);
    while !is_done {
        // With a second thread, the terms of one giant step are observed during the next.
        let mut observe_unseen = || {
            let ends = std::mem::take(&mut unseen);
            for first in (0..ends.first().map_or(0, |ends| ends.len())).step_by(chains) {
                is_done = is_done
                    || observer.observe(ends.iter().map(|ends| &ends[first..][..chains]))?;
            }
            Ok(is_done)
        };
        if threads == 1 && observe_unseen()? {
            break;
        }
        let giant_step = |state: &mut Buffer<_>| {
            giant_steps.giant_step(state, &mut || observe_unseen().map(drop))
        };
        unseen = states.iter_mut().map(giant_step).collect::<Result<_>>()?;
    }
    giant_steps.restore()
}

fn by_steps<F: LaneField>(
    observer: &mut Observer<F>,
    matrix: &Multiplication<F>,
    vectors: &[Vector<F>],
    attempt: usize,
) -> Result<()> {
    let (job, field, size) = (matrix.job, matrix.field, matrix.closed);
    // Whatever is in a chain passes its end, and these places too see it soon.
    let stride = if attempt == 0 { size / observer.width + 1 } else { 1 };
    let mut places =
        job.collect(matrix.closed_ends().iter().copied().chain((0..size as u32).step_by(stride)))?;
    places.sort_unstable();
    observer.draw_view(places.len())?;
    let mut blocks = Vec::new();
    for vectors in vectors.chunks(LANES) {
        let mut block = Block::<F>::new(job, size)?;
        field.pack_rows(vectors.iter().map(|vector| &**vector), block.window());
        blocks.push((block, job.filled(places.len(), F::ZERO_LANES)?));
    }
    loop {
        for (block, seen) in &mut blocks {
            let window = block.window();
            seen.iter_mut().zip(places.iter()).for_each(|(seen, &at)| *seen = window[at as usize]);
            field.normalize_all(seen);
        }
        if observer.observe(blocks.iter().map(|(_, seen)| &**seen))? {
            return Ok(());
        }
        for (block, _) in &mut blocks {
            matrix.multiply_block(block)?;
        }
    }
}

/// Applies the linear forms, and hands the terms to the approximant basis.
struct Observer<'a, F: LaneField> {
    job: &'a Job<'a>,
    /// For work that runs beside other work.
    serial: Job<'a>,
    field: F,
    size: usize,
    width: usize,
    /// For how many terms a generator must hold, unless its degree shows that it is the true one.
    patience: usize,
    /// The forms' coefficients on each place that is seen.
    view: Buffer<F::Element>,
    basis: ApproximantBasis<F>,
    steps: usize,
}

impl<F: LaneField> Observer<'_, F> {
    fn draw_view(&mut self, places: usize) -> Result<()> {
        let mut random = self.job.random();
        self.view.extend((0..places * self.width).map(|_| self.field.random(&mut random)))
    }

    /// Takes the normalized entries of each [`LANES`] vectors, and tells whether that was enough.
    fn observe<'s>(&mut self, seen: impl ExactSizeIterator<Item = &'s [F::Lanes]>) -> Result<bool> {
        let (field, size, width, height) = (self.field, self.size, self.width, LANES * seen.len());
        self.job.report("Krylov sequence", self.steps, size / height + size / width)?;
        let mut term = self.job.filled(height * width, F::ZERO)?;
        for (seen, term) in seen.zip(term.chunks_mut(LANES * width)) {
            let mut sums = self.job.filled(width, F::ZERO_LANES)?;
            subtract_combination(field, &mut sums, seen, |place| &self.view[place * width..]);
            field.normalize_all(&mut sums);
            field.unpack_rows(&sums, term.chunks_mut(width));
        }
        self.basis.push(&self.serial, &term)?;
        self.steps += 1;
        let whole = self.basis.degrees().sum::<usize>() == size;
        Ok(self.basis.gap() >= if whole { 1 } else { self.patience })
    }
}
