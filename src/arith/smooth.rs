//! The small prime factors of a denominator, in words, and their cancellation from a fraction.

use num_bigint::BigUint;

use super::integer::{WordReducer, from_limbs};
use super::{PrimeField, word_inverse};
use crate::context::Job;
use crate::error::Result;

// `cargo bench --bench race -- rational` measures the effect of these.

/// Primes below this count as small.
const SMALL: u64 = 1 << 10;
/// Each word of small primes costs a sweep over every fraction. Beyond these, a gcd is faster.
const MOST_WORDS: usize = 256;

/// An odd word, with its inverse modulo 2^64.
#[derive(Clone, Copy)]
struct Odd {
    value: u64,
    inverse: u64,
}

/// A test for a prime power. Those of one prime take half of the exponent that is left each.
struct Trial {
    power: Odd,
    /// Only an exact quotient is this small.
    greatest_quotient: u64,
}

/// A product of small odd primes.
struct Word {
    reducer: WordReducer,
    trials: Vec<Trial>,
    /// How often it divides the denominator. If more than once, it is the power of one prime.
    repeats: usize,
}

pub(super) struct SmoothPart {
    twos: u64,
    words: Vec<Word>,
}

impl Word {
    fn new(factors: &[(u64, u32)], repeats: usize, limbs: usize) -> Self {
        let (mut trials, mut product) = (Vec::new(), 1);
        for &(prime, mut exponent) in factors {
            product *= prime.pow(exponent);
            while exponent > 0 {
                let value = prime.pow(exponent.div_ceil(2));
                let power = Odd { value, inverse: word_inverse(value) };
                trials.push(Trial { power, greatest_quotient: u64::MAX / value });
                exponent /= 2;
            }
        }
        Self { reducer: WordReducer::new(PrimeField::new(product), limbs), trials, repeats }
    }

    /// No branch depends on the integer.
    fn gcd(&self, limbs: &[u64]) -> Odd {
        let mut rest = self.reducer.reduce(limbs.iter().copied());
        let mut common = Odd { value: 1, inverse: 1 };
        for trial in &self.trials {
            let quotient = rest.wrapping_mul(trial.power.inverse);
            let divides = quotient <= trial.greatest_quotient;
            let choose = |yes, no| std::hint::select_unpredictable(divides, yes, no);
            rest = choose(quotient, rest);
            common.value *= choose(trial.power.value, 1);
            common.inverse = common.inverse.wrapping_mul(choose(trial.power.inverse, 1));
        }
        common
    }
}

impl SmoothPart {
    /// That of a positive integer, and what is left. Few uses repay few trials. The numerators
    /// have up to `longest` limbs.
    pub(super) fn split_off(
        job: &Job,
        integer: &BigUint,
        uses: usize,
        longest: usize,
    ) -> Result<(Self, BigUint)> {
        let twos = integer.trailing_zeros().unwrap_or(0);
        let (mut limbs, mut words) = ((integer >> twos).to_u64_digits(), Vec::new());
        let (mut open, mut product, mut sweeps, mut work) = (Vec::new(), 1u64, 0, 0);
        for prime in (3..SMALL.min(uses as u64)).step_by(2) {
            if limbs == [1] {
                break;
            } else if [3, 5, 7].iter().any(|&small| prime > small && prime % small == 0) {
                continue;
            }
            let mut take = |value: u64, most: usize| {
                let (ring, mut count) = (PrimeField::new(value), 0);
                while count < most && ring.reduce_limbs(limbs.iter().copied()) == 0 {
                    job.check_work(&mut work, 16 * limbs.len())?;
                    divide_exactly([&mut limbs], Odd { value, inverse: word_inverse(value) });
                    count += 1;
                }
                Ok(count)
            };
            if sweeps + 2 > MOST_WORDS || take(prime, 1)? == 0 {
                continue;
            }
            let full = ((1u64 << WordReducer::BITS) - 1).ilog(prime);
            let repeats = take(prime.pow(full), MOST_WORDS - sweeps)?;
            words.extend((repeats > 0).then(|| Word::new(&[(prime, full)], repeats, longest)));
            let exponent = 1 + take(prime, full as usize - 1)? as u32;
            if product >= (1 << WordReducer::BITS) / prime.pow(exponent) && !open.is_empty() {
                words.push(Word::new(&std::mem::take(&mut open), 1, longest));
                (product, sweeps) = (1, sweeps + 1);
            }
            open.push((prime, exponent));
            (product, sweeps) = (product * prime.pow(exponent), sweeps + repeats);
        }
        words.extend((!open.is_empty()).then(|| Word::new(&open, 1, longest)));
        Ok((Self { twos, words }, from_limbs(&limbs)))
    }

    /// Divides a nonzero integer, and the one that this is a part of, by what they share of it.
    pub(super) fn cancel(&self, upper: &mut Vec<u64>, lower: &mut Vec<u64>) {
        let zeros = upper.iter().take_while(|&&limb| limb == 0).count();
        let twos = self.twos.min(64 * zeros as u64 + u64::from(upper[zeros].trailing_zeros()));
        shift_down(upper, twos);
        shift_down(lower, twos);
        for word in &self.words {
            for _ in 0..word.repeats {
                let common = word.gcd(upper);
                if common.value > 1 {
                    divide_exactly([upper, lower], common);
                }
                if common.value < word.reducer.modulus() {
                    break;
                }
            }
        }
    }
}

fn shift_down(limbs: &mut Vec<u64>, bits: u64) {
    if bits >= 64 {
        limbs.drain(..(bits / 64) as usize);
    }
    let mut above = 0;
    for limb in limbs.iter_mut().rev() {
        let pair = u128::from(above) << 64 | u128::from(*limb);
        above = std::mem::replace(limb, (pair >> (bits % 64)) as u64);
    }
    limbs.pop_if(|limb| *limb == 0);
}

/// Divides nonzero integers by a divisor, from the lowest limb up (Jebelean, 1993).
#[inline]
fn divide_exactly<const N: usize>(integers: [&mut Vec<u64>; N], divisor: Odd) {
    for limbs in integers {
        let mut borrow = 0;
        for limb in limbs.iter_mut() {
            let (rest, borrowed) = limb.overflowing_sub(borrow);
            *limb = rest.wrapping_mul(divisor.inverse);
            let above = (u128::from(*limb) * u128::from(divisor.value)) >> 64;
            borrow = above as u64 + u64::from(borrowed);
        }
        limbs.truncate(limbs.len() - usize::from(limbs.last() == Some(&0)));
    }
}
