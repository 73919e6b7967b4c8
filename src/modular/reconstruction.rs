//! Images with the same leading monomials, and the fractions that they determine.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::remainders::Remainders;
use crate::arith::{Arithmetic, Fractions, PrimeField, Rational, Rationals, Residues};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::poly::{Order, Polys, Support};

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
    lifted: Buffer<Fractions>,
    /// How many images there were when reconstruction last failed.
    failed_at: usize,
}

impl Reconstruction {
    pub(super) fn new(job: &Job, support: &Arc<Support>) -> Self {
        Self {
            support: Arc::clone(support),
            remainders: Remainders::new(),
            images: Vec::new(),
            lifted: job.buffer(),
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
        }
        self.images.push(image.ok_or_else(|| Error::internal("a union lacks a term"))?);
        self.remainders.push(field);
        Ok(())
    }

    /// Whether the newest image agrees with the whole reconstruction. What it contradicts is undone.
    pub(super) fn confirms(&mut self) -> bool {
        let (Some(image), Some(&field)) = (self.images.last(), self.remainders.fields.last())
        else {
            return false;
        };
        let agreeing = self.lifted.iter().enumerate().take_while(|(index, fractions)| {
            let denominator = field.reduce_limbs(fractions.denominator.iter_u64_digits());
            let mut terms = fractions.numerators.iter().zip(self.support.range(*index));
            terms.all(|(numerator, term)| {
                crate::arith::Field::integer(&field, numerator)
                    == field.mul(image.get(term), denominator)
            })
        });
        self.lifted.truncate(agreeing.count());
        self.lifted.len() == self.support.len()
    }

    /// Reconstructs polynomials in sequence, and tells whether it reached the end. The first that
    /// fails is the one to watch: until it succeeds, an attempt costs only a coefficient or two.
    pub(super) fn reconstruct(&mut self, job: &Job) -> Result<bool> {
        if self.lifted.len() < self.support.len() && self.len() > self.failed_at {
            let inverses = self.remainders.prepare();
            while self.lifted.len() < self.support.len() {
                // Threads start from the same guess, so the rounds are the same for any number.
                let (first, guess) =
                    (self.lifted.len(), self.lifted.last().map(|last| &last.denominator));
                let round = first
                    ..self
                        .support
                        .len()
                        .min(first + if self.failed_at == self.len() { 8 } else { 1 });
                let lift = |index| self.reconstruct_one(job, &inverses, index, guess);
                let small = self.support.range(first).len() * self.len() < 1 << 10;
                let results = if small {
                    round.map(lift).collect::<Result<_>>()?
                } else {
                    job.map(round, lift)?
                };
                self.failed_at = self.len();
                for fractions in results {
                    let Some(fractions) = fractions else { return Ok(false) };
                    self.lifted.charge_extra(
                        fractions.numerators.iter().map(|n| 48 + n.bits() as usize / 8).sum(),
                    )?;
                    self.lifted.push(fractions)?;
                }
            }
        }
        Ok(self.lifted.len() == self.support.len())
    }

    fn reconstruct_one(
        &self,
        job: &Job,
        inverses: &[u64],
        index: usize,
        guess: Option<&BigUint>,
    ) -> Result<Option<Fractions>> {
        let mut view = View {
            reconstruction: self,
            inverses,
            terms: self.support.range(index),
            weights: Vec::new(),
            digits: RefCell::default(),
        };
        if let Some(guess) = guess.filter(|guess| !guess.is_one())
            && let Some(fractions) = Fractions::reconstruct(job, &mut view, guess)?
        {
            return Ok(Some(fractions));
        }
        Fractions::reconstruct(job, &mut view, &BigUint::one())
    }

    pub(super) fn into_fractions(self) -> (Arc<Support>, Buffer<Fractions>) {
        (self.support, self.lifted)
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
        let take = |fractions: &mut Fractions| Fractions {
            numerators: if release {
                std::mem::take(&mut fractions.numerators)
            } else {
                fractions.numerators.clone()
            },
            denominator: fractions.denominator.clone(),
        };
        for round in self.lifted.chunks_mut(if self.support.term_count() < 1 << 8 { 1 } else { 32 })
        {
            for rationals in
                job.map(round.iter_mut(), |fractions| take(fractions).into_rationals(job))?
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
    inverses: &'a [u64],
    terms: Range<usize>,
    /// The scale times the inverses.
    weights: Vec<u64>,
    digits: RefCell<Vec<u64>>,
}

impl Residues for View<'_> {
    fn modulus(&self) -> &BigUint {
        self.reconstruction.remainders.modulus()
    }

    fn count(&self) -> usize {
        self.terms.len()
    }

    fn set_scale(&mut self, scale: &BigUint) {
        self.weights = self.reconstruction.remainders.reduce(scale);
        for ((weight, &inverse), field) in
            self.weights.iter_mut().zip(self.inverses).zip(&self.reconstruction.remainders.fields)
        {
            *weight = field.mul(*weight, inverse);
        }
    }

    fn scaled(&self, index: usize) -> BigInt {
        let Reconstruction { remainders, images, .. } = self.reconstruction;
        let digits = images.iter().zip(&remainders.fields).zip(&self.weights);
        let digits = digits.map(|((image, field), &weight)| {
            field.mul(image.get(self.terms.start + index), weight)
        });
        let mut scratch = self.digits.borrow_mut();
        scratch.clear();
        scratch.extend(digits);
        remainders.combine(&scratch)
    }
}
