//! Rational reconstruction of many fractions. Those of one polynomial have nearly the same
//! denominator, so once it is known a fraction costs a multiplication, not a run of Euclid's algorithm.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::One;

use super::integer::{SPARE_BITS, mul, mul_signed, reconstruct};
use super::lattice::{MOST_FRACTIONS, common_denominator};
use super::{Fractions, Rational};
use crate::context::{Charge, Job};
use crate::error::Result;

/// How often one attempt may go over to another denominator.
const RESTARTS: usize = 3;
/// A divisor of a scale is tried too if it is shorter by this part of the modulus.
const SAVING: u64 = 32;

/// Fractions known modulo an integer.
pub(crate) trait Residues {
    fn modulus(&self) -> &BigUint;
    fn count(&self) -> usize;
    /// Sets the factor by which [`Self::scaled`] multiplies.
    fn set_scale(&mut self, job: &Job, scale: &BigUint) -> Result<()>;
    /// [`Self::set_scale`], for a scale that is the last one times a factor.
    fn grow_scale(&mut self, job: &Job, scale: &BigUint, _factor: &BigUint) -> Result<()> {
        self.set_scale(job, scale)
    }
    /// A fraction times the scale, as an integer of at most the modulus's magnitude. It must be the
    /// one of least magnitude if that is far below the modulus.
    fn scaled(&self, index: usize) -> BigInt;
}

/// The first fractions of a list. They are kept while the modulus grows, so an attempt that fails
/// costs only the fraction at which it stops.
pub(crate) struct Recognition {
    runs: Vec<Fractions>,
    /// Likely divisors or multiples of the next denominator, the likeliest first.
    scales: Vec<BigUint>,
    charge: Charge,
}

impl Recognition {
    /// `guess` is a likely divisor or multiple of the common denominator.
    pub(crate) fn new(job: &Job, guess: Option<&BigUint>) -> Self {
        let guess = guess.filter(|guess| !guess.is_one()).cloned();
        let scales = guess.into_iter().chain([BigUint::ONE]).collect();
        Self { runs: Vec::new(), scales, charge: job.charge() }
    }

    /// The fractions in sequence, in runs with a denominator each.
    pub(crate) fn runs(&self) -> &[Fractions] {
        &self.runs
    }

    /// The guess for a similar list.
    pub(crate) fn longest_denominator(&self) -> Option<&BigUint> {
        self.runs.iter().map(|run| &run.denominator).max()
    }

    fn known(&self) -> usize {
        self.runs.iter().map(|run| run.numerators.len()).sum()
    }

    /// After [`Self::advance`] has failed, looks for a denominator in several fractions at once, and
    /// tells whether there is a new one to advance by. That takes fewer primes, and more time.
    pub(crate) fn seek_denominator(
        &mut self,
        job: &Job,
        residues: &mut impl Residues,
    ) -> Result<bool> {
        let next = self.known()..residues.count().min(self.known() + MOST_FRACTIONS);
        // Where many fractions went well, it is the numerators that have grown.
        if next.len() < 2 || next.start > MOST_FRACTIONS.max(residues.count() / 8) {
            return Ok(false);
        }
        for scale in &self.scales {
            residues.set_scale(job, scale)?;
            let scaled: Vec<_> = next.clone().map(|index| residues.scaled(index)).collect();
            if let Some(factor) = common_denominator(job, &scaled, residues.modulus())? {
                let found = mul(scale, &factor);
                let is_new = !self.scales.contains(&found);
                self.scales.splice(..0, is_new.then_some(found));
                return Ok(is_new);
            }
        }
        Ok(false)
    }

    /// Goes on as far as the modulus allows, and tells whether that is the end.
    pub(crate) fn advance(&mut self, job: &Job, residues: &mut impl Residues) -> Result<bool> {
        let mut known = self.known();
        let (mut index, mut restarts) = (0, 0);
        while known < residues.count() && index < self.scales.len() && restarts <= RESTARTS {
            let mut run = reconstruct_run(job, residues, known, &self.scales[index])?;
            if run.numerators.is_empty() {
                index += 1;
                continue;
            }
            let grown = run.denominator.clone();
            run.remove_content(job)?;
            self.charge.add(run.numerators.iter().map(heap_bytes).sum())?;
            // Where the fractions start small again, the denominator so far only makes them longer.
            let mut scales = vec![grown];
            for divisor in [&run.denominator, &BigUint::ONE] {
                let saved = scales[scales.len() - 1].bits() - divisor.bits();
                scales
                    .extend((saved * SAVING > residues.modulus().bits()).then(|| divisor.clone()));
            }
            // They may also come back to a denominator that was given up.
            let longest = self.scales.drain(..).max();
            scales.extend(longest.filter(|longest| *longest > scales[0]));
            known += run.numerators.len();
            self.runs.push(run);
            // The first scale has just failed.
            (self.scales, index, restarts) = (scales, 1, restarts + 1);
        }
        if known == residues.count() {
            self.scales = Vec::new();
        }
        Ok(known == residues.count())
    }

    /// Moves the fractions out, over their least common denominator.
    pub(crate) fn take_fractions(&mut self, job: &Job) -> Result<Fractions> {
        let mut all = Fractions { numerators: Vec::new(), denominator: BigUint::ONE };
        self.runs.drain(..).try_for_each(|run| all.append(job, run))?;
        self.charge = job.charge();
        Ok(all)
    }

    /// The fractions in lowest terms. With `release`, they are moved out.
    pub(crate) fn rationals(&mut self, job: &Job, release: bool) -> Result<Vec<Rational>> {
        let mut rationals = Vec::new();
        for run in if release { std::mem::take(&mut self.runs) } else { self.runs.clone() } {
            rationals.append(&mut run.into_rationals(job)?);
        }
        Ok(rationals)
    }
}

fn heap_bytes(numerator: &BigInt) -> usize {
    numerator.bits() as usize / 8 + 48
}

/// The fractions from `first` on, up to one for which the modulus is too small.
fn reconstruct_run(
    job: &Job,
    residues: &mut impl Residues,
    first: usize,
    scale: &BigUint,
) -> Result<Fractions> {
    let mut fractions = Fractions { numerators: Vec::new(), denominator: scale.clone() };
    // Each numerator is over the denominator as it then was; these say how it grew, and when.
    let (mut growth, mut charge) = (Vec::new(), job.charge());
    let step = residues.modulus().bits().div_ceil(1024).next_power_of_two() as usize;
    residues.set_scale(job, scale)?;
    // Leading coefficients have the least denominators, so this way each step is small.
    for index in first..residues.count() {
        job.check_step(index * step)?;
        let (mut numerator, modulus) = (residues.scaled(index), residues.modulus());
        if numerator.bits() + SPARE_BITS > modulus.bits() {
            let (sign, magnitude) = numerator.into_parts();
            let residue = if sign == Sign::Minus { modulus - magnitude } else { magnitude };
            let Some((found, factor)) = reconstruct(job, &residue, modulus)? else { break };
            fractions.denominator = mul(&fractions.denominator, &factor);
            residues.grow_scale(job, &fractions.denominator, &factor)?;
            growth.push((fractions.numerators.len(), factor));
            numerator = found;
        }
        charge.add(heap_bytes(&numerator))?;
        fractions.numerators.push(numerator);
    }
    let mut missing = BigInt::one();
    for (position, numerator) in fractions.numerators.iter_mut().enumerate().rev() {
        job.check_step(step.max(16) * position)?;
        while let Some((_, factor)) = growth.pop_if(|(before, _)| *before > position) {
            missing = mul_signed(&missing, &factor.into());
        }
        if !missing.is_one() {
            match u64::try_from(&missing) {
                Ok(word) => *numerator *= word,
                Err(_) => *numerator = mul_signed(numerator, &missing),
            }
        }
    }
    Ok(fractions)
}
