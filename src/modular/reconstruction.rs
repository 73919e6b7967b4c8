//! Images with the same leading monomials, and the fractions that they determine.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::One;

use super::remainders::{Remainders, Weights, Workspace};
use crate::arith::integer::WordReducer;
use crate::arith::{Arithmetic, Fractions, PrimeField, Rational, Rationals, Recognition, Residues};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::poly::{Order, Polys, Support};

/// The most polynomials that are reconstructed side by side.
const WIDEST_ROUND: usize = 32;
/// Fewer residues are not worth a second thread to check.
const PARALLEL_RESIDUES: usize = 1 << 17;

/// Whether lattices, one for each round of primes, cost far less than the fifth of the primes that
/// they may save. Work is in the units of [`Job::spend`].
fn lattices_pay(primes: u64, prime_work: u64) -> bool {
    let (each, rounds) = (primes * (10_000 + 200 * primes), (primes / 24 + 1).min(8));
    each.saturating_mul(rounds) < primes.saturating_mul(prime_work) / 16
}

/// One image's coefficients, in half the space if its prime allows.
enum Coefficients {
    Narrow(Buffer<u32>),
    Wide(Buffer<u64>),
}

impl Coefficients {
    fn new(job: &Job, field: PrimeField, residues: Buffer<u64>) -> Result<Self> {
        if field.modulus() >> 32 != 0 {
            return Ok(Self::Wide(residues));
        }
        job.collect(residues.iter().map(|&residue| residue as u32)).map(Self::Narrow)
    }

    #[inline]
    fn get(&self, term: usize) -> u64 {
        match self {
            Self::Narrow(residues) => residues[term].into(),
            Self::Wide(residues) => residues[term],
        }
    }
}

pub(super) struct Reconstruction {
    /// Every term of any image.
    support: Arc<Support>,
    remainders: Remainders,
    images: Vec<Coefficients>,
    /// The first polynomials, as far as they are reconstructed.
    lifted: Buffer<Recognition>,
    /// What is known of the next one.
    next: Option<Recognition>,
    /// How many images there were when reconstruction last failed.
    failed_at: usize,
}

impl Reconstruction {
    pub(super) fn new(job: &Job, support: &Arc<Support>) -> Self {
        Self {
            support: Arc::clone(support),
            remainders: Remainders::default(),
            images: Vec::new(),
            lifted: job.buffer(),
            next: None,
            failed_at: 0,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.images.len()
    }

    pub(super) fn has_leads_of(&self, polys: &Polys<u64>) -> bool {
        let lead = |index| {
            self.support.terms_of(index).first().map(|&number| self.support.monomial(number))
        };
        (0..self.support.len()).map(lead).eq(polys.iter().map(|poly| poly.leading_monomial()))
    }

    /// Adds an image. If that fails, nothing has changed.
    pub(super) fn push(
        &mut self,
        job: &Job,
        field: PrimeField,
        polys: &Polys<u64>,
        order: &Order,
    ) -> Result<()> {
        let spread = |polys: &Polys<u64>, field, support: &Arc<Support>| {
            polys
                .spread_over(job, support, order)?
                .map(|residues| Coefficients::new(job, field, residues))
                .transpose()
        };
        let mut image = spread(polys, field, &self.support)?;
        if image.is_none() {
            // The earlier primes all divide some coefficient.
            let (support, mut images) =
                (self.support.union(job, polys.support(), order)?, Vec::new());
            for (image, &field) in self.images.iter().zip(&self.remainders.fields) {
                let residues =
                    job.collect((0..self.support.term_count()).map(|term| image.get(term)))?;
                images.extend(spread(
                    &Polys::on_support(job, field, &self.support, residues, order)?,
                    field,
                    &support,
                )?);
            }
            image = spread(polys, field, &support)?;
            (self.support, self.images) = (support, images);
            self.lifted.clear();
            self.next = None;
        }
        self.images.push(image.ok_or_else(|| Error::internal("a union lacks a term"))?);
        self.remainders.fields.push(field);
        Ok(())
    }

    /// Whether the newest image agrees with the whole reconstruction. What it contradicts is undone.
    pub(super) fn confirms(&mut self, job: &Job) -> Result<bool> {
        let (Some(image), Some(&field)) = (self.images.last(), self.remainders.fields.last())
        else {
            return Ok(false);
        };
        let reducer = WordReducer::new(field, self.remainders.limbs());
        let agrees = |index: usize| {
            let mut terms = self.support.range(index);
            self.lifted[index].runs().iter().all(|run| {
                let denominator = reducer.reduce(run.denominator.iter_u64_digits());
                run.numerators.iter().zip(&mut terms).all(|(numerator, term)| {
                    let own = reducer.reduce(numerator.iter_u64_digits());
                    let own = if numerator.sign() == Sign::Minus { field.neg(own) } else { own };
                    own == field.mul(image.get(term), denominator)
                })
            })
        };
        let (count, work) = (self.lifted.len(), self.support.term_count() * self.len());
        let share = if work < PARALLEL_RESIDUES { count } else { count / (8 * job.threads()) };
        let failures = job.map((0..count).step_by(share.max(1)), |first| {
            job.check()?;
            Ok((first..count).take(share.max(1)).find(|&index| !agrees(index)))
        })?;
        self.lifted.truncate(failures.into_iter().flatten().next().unwrap_or(count));
        self.next = None;
        Ok(self.lifted.len() == self.support.len())
    }

    /// Reconstructs polynomials in sequence, and tells whether it reached the end. The first that
    /// fails is the one to watch: until it succeeds, an attempt costs only a coefficient or two.
    /// `prime_work` is what one more image would cost.
    pub(super) fn reconstruct(&mut self, job: &Job, prime_work: u64) -> Result<bool> {
        if self.lifted.len() < self.support.len() && self.len() > self.failed_at {
            let (inverses, mut width) = (self.remainders.prepare(job)?, 1);
            let seeks = lattices_pay(self.len() as u64, prime_work);
            while self.lifted.len() < self.support.len() {
                let is_whole =
                    self.reconstruct_round(job, &inverses, width, seeks && width == 1)?;
                if !is_whole && width == 1 {
                    self.failed_at = self.len();
                    return Ok(false);
                }
                width = if is_whole { WIDEST_ROUND.min(2 * width) } else { 1 };
            }
        }
        Ok(self.lifted.len() == self.support.len())
    }

    /// Whether the next few polynomials are all reconstructed. They start from the same guess, so
    /// that the outcome is the same for any number of threads.
    fn reconstruct_round(
        &mut self,
        job: &Job,
        inverses: &Weights,
        width: usize,
        seeks: bool,
    ) -> Result<bool> {
        let (first, mut begun) = (self.lifted.len(), self.next.take());
        let guess = self.lifted.last().and_then(Recognition::longest_denominator).cloned();
        let start =
            |index| (index, begun.take().unwrap_or_else(|| Recognition::new(job, guess.as_ref())));
        let round: Vec<_> = (first..self.support.len().min(first + width)).map(start).collect();
        let first_failure = AtomicUsize::new(usize::MAX);
        let advance = |(index, mut recognition): (usize, Recognition)| {
            let terms = self.support.range(index);
            let mut view = View {
                reconstruction: self,
                inverses,
                terms,
                weights: None,
                workspace: RefCell::default(),
            };
            let mut is_done =
                index > first_failure.load(Relaxed) || recognition.advance(job, &mut view)?;
            if !is_done && seeks && recognition.seek_denominator(job, &mut view)? {
                is_done = recognition.advance(job, &mut view)?;
            }
            if !is_done {
                first_failure.fetch_min(index, Relaxed);
            }
            Ok(recognition)
        };
        let results = if self.support.range(first).len() * self.len() < 1 << 10 {
            round.into_iter().map(advance).collect::<Result<_>>()?
        } else {
            job.map(round.into_iter(), advance)?
        };
        for recognition in results {
            if self.lifted.len() == first_failure.load(Relaxed) {
                // A later one starts again if it has a better guess now.
                let latest = self.lifted.last().and_then(Recognition::longest_denominator);
                self.next = (latest == guess.as_ref()).then_some(recognition);
                return Ok(false);
            }
            self.lifted.push(recognition)?;
        }
        Ok(true)
    }

    pub(super) fn into_fractions(mut self, job: &Job) -> Result<(Arc<Support>, Buffer<Fractions>)> {
        self.images.clear();
        let mut all = job.buffer();
        for recognition in self.lifted.iter_mut() {
            let fractions = recognition.take_fractions(job)?;
            all.charge_extra(
                fractions.numerators.iter().map(|n| 48 + n.bits() as usize / 8).sum(),
            )?;
            all.push(fractions)?;
        }
        Ok((self.support, all))
    }

    /// The reconstruction, which is complete. With `release`, the reconstruction is emptied on the way.
    pub(super) fn result(
        &mut self,
        job: &Job,
        order: &Order,
        release: bool,
    ) -> Result<Polys<Rational>> {
        let mut coefficients = job.buffer();
        coefficients.reserve_exact(self.support.term_count())?;
        if release {
            self.images.clear();
        }
        for round in self.lifted.chunks_mut(if self.support.term_count() < 1 << 8 { 1 } else { 32 })
        {
            for rationals in
                job.map(round.iter_mut(), |recognition| recognition.rationals(job, release))?
            {
                coefficients.charge_extra(
                    rationals
                        .iter()
                        .map(|value| crate::arith::Field::heap_bytes(&Rationals, value))
                        .sum(),
                )?;
                coefficients.extend(rationals)?;
            }
        }
        Polys::on_support(job, Rationals, &self.support, coefficients, order)
    }
}

/// One polynomial's coefficients in all the images.
struct View<'a> {
    reconstruction: &'a Reconstruction,
    /// The weights of the scale 1.
    inverses: &'a Weights,
    terms: Range<usize>,
    /// Those of any other scale.
    weights: Option<Weights>,
    workspace: RefCell<Workspace>,
}

impl Residues for View<'_> {
    fn modulus(&self) -> &BigUint {
        self.reconstruction.remainders.modulus()
    }

    fn count(&self) -> usize {
        self.terms.len()
    }

    fn set_scale(&mut self, job: &Job, scale: &BigUint) -> Result<()> {
        self.weights = None;
        self.grow_scale(job, scale, scale)
    }

    fn grow_scale(&mut self, job: &Job, _: &BigUint, factor: &BigUint) -> Result<()> {
        if !factor.is_one() {
            let weights = self.weights.as_ref().unwrap_or(self.inverses);
            self.weights = Some(self.reconstruction.remainders.scaled(job, weights, factor)?);
        }
        Ok(())
    }

    fn scaled(&self, index: usize) -> BigInt {
        let Reconstruction { remainders, images, .. } = self.reconstruction;
        let residues = images.iter().map(|image| image.get(self.terms.start + index));
        let weights = self.weights.as_ref().unwrap_or(self.inverses);
        remainders.combine(residues, weights, &mut self.workspace.borrow_mut())
    }
}
