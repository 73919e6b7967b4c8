//! The common denominator of a few fractions, by lattice reduction (Bright and Storjohann, 2011).
//!
//! For m residues r, the vectors (w d, d r mod M) form a lattice. A common denominator gives one that
//! is far shorter than the rest once M has the bits of a numerator and 1/m of a denominator, where
//! Euclid's algorithm needs those of both. The weight w falls from M a few bits at a time, so each
//! reduction (Lenstra, Lenstra and Lovász, 1982) is a small one, on floating-point copies.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::integer::SPARE_BITS;
use crate::context::Job;
use crate::error::Result;

/// More fractions save few bits, at a cost that grows as the cube of their number.
pub(super) const MOST_FRACTIONS: usize = 4;
const SIZE: usize = MOST_FRACTIONS + 1;
/// The bits that the weight loses at a time.
const STEP: usize = 24;
/// A vector this many bits longer than the shortest has no part in it. That keeps floats in range.
const IDLE_BITS: i64 = 200;
/// Rounding could keep a reduction from ending.
const MOST_SWAPS: usize = 400;

/// A denominator whose vector is shorter by [`SPARE_BITS`] than any that is independent of it.
pub(super) fn common_denominator(
    job: &Job,
    residues: &[BigInt],
    modulus: &BigUint,
) -> Result<Option<BigUint>> {
    let multiple = |place: usize| {
        let entry = |at| if at == place { modulus.clone().into() } else { BigInt::ZERO };
        (0..=residues.len()).map(entry).collect()
    };
    let mut basis: Vec<Vec<BigInt>> = (0..=residues.len()).map(multiple).collect();
    basis[0] = [&[1.into()], residues].concat();
    let bits = modulus.bits() as i64;
    for weight in (-bits / 4..bits).rev().step_by(STEP) {
        job.check()?;
        let shift = |place: usize| if place == 0 { weight } else { 0 };
        let length = |vector: &Vec<BigInt>| {
            let entries = vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
            entries.map(|(place, entry)| entry.bits() as i64 + shift(place)).max().unwrap_or(0)
        };
        let least = basis.iter().map(length).min().unwrap_or(0);
        basis.retain(|vector| length(vector) < least + IDLE_BITS);
        let mut copy = Reduction::new(basis.len());
        for (floats, vector) in copy.vectors.iter_mut().zip(&basis) {
            for (place, (float, entry)) in floats.iter_mut().zip(vector).enumerate() {
                *float = times_power_of_two(entry, shift(place) - least);
            }
        }
        copy.reduce();
        let combine = |factors: &[i64; SIZE]| {
            let terms = || basis.iter().zip(factors).filter(|(_, factor)| **factor != 0);
            let entry = |at: usize| terms().map(|(vector, &factor)| &vector[at] * factor).sum();
            (0..=residues.len()).map(entry).collect()
        };
        basis = copy.factors[..copy.count].iter().map(combine).collect();
        let bound = copy.squares[0] * 4f64.powi(SPARE_BITS as i32);
        if copy.squares[1..copy.count].iter().all(|&square| square > bound) {
            return Ok(Some(basis[0][0].magnitude().clone()).filter(|found| !found.is_zero()));
        }
    }
    Ok(None)
}

fn times_power_of_two(integer: &BigInt, exponent: i64) -> f64 {
    let dropped = integer.bits().saturating_sub(62);
    let head = (integer >> dropped).to_f64().unwrap_or(0.0);
    head * 2f64.powi((exponent + dropped as i64).clamp(-1000, 1000) as i32)
}

struct Reduction {
    count: usize,
    vectors: [[f64; SIZE]; SIZE],
    /// Each vector in terms of those at the start.
    factors: [[i64; SIZE]; SIZE],
    /// The parts of the vectors that are orthogonal to the earlier ones, and their squared lengths.
    parts: [[f64; SIZE]; SIZE],
    squares: [f64; SIZE],
}

fn dot(a: &[f64; SIZE], b: &[f64; SIZE]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn less(a: [f64; SIZE], factor: f64, b: [f64; SIZE]) -> [f64; SIZE] {
    std::array::from_fn(|place| a[place] - factor * b[place])
}

impl Reduction {
    fn new(count: usize) -> Self {
        let factors = std::array::from_fn(|row| std::array::from_fn(|at| i64::from(at == row)));
        let zeros = [[0.0; SIZE]; SIZE];
        Self { count, vectors: zeros, factors, parts: zeros, squares: [0.0; SIZE] }
    }

    fn reduce(&mut self) {
        let (mut row, mut swaps) = (0, 0);
        while row < self.count {
            (0..row).rev().for_each(|earlier| self.shorten(row, earlier));
            let (mut part, mut before_last) = (self.vectors[row], 0.0);
            for (earlier, square) in self.parts[..row].iter().zip(self.squares) {
                before_last = dot(&part, &part);
                part = less(part, dot(&part, earlier) / square, *earlier);
            }
            (self.parts[row], self.squares[row]) = (part, dot(&part, &part));
            if row > 0 && before_last < 0.75 * self.squares[row - 1] && swaps < MOST_SWAPS {
                self.vectors.swap(row, row - 1);
                self.factors.swap(row, row - 1);
                (row, swaps) = (row - 1, swaps + 1);
            } else {
                row += 1;
            }
        }
    }

    /// Takes the nearest multiple of an earlier vector away, unless the factors would overflow.
    fn shorten(&mut self, row: usize, earlier: usize) {
        let ratio = dot(&self.vectors[row], &self.parts[earlier]) / self.squares[earlier];
        let (multiple, mut factors) = ((ratio + 0.5f64.copysign(ratio)) as i64, self.factors[row]);
        for (own, other) in factors.iter_mut().zip(self.factors[earlier]) {
            let Some(next) = other.checked_mul(multiple).and_then(|taken| own.checked_sub(taken))
            else {
                return;
            };
            *own = next;
        }
        self.factors[row] = factors;
        self.vectors[row] = less(self.vectors[row], multiple as f64, self.vectors[earlier]);
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use rand::SeedableRng;

    use super::*;
    use crate::arith::integer::tests::random_integer;
    use crate::context::{Random, test_job};

    #[test]
    fn a_denominator_is_found_from_fewer_bits_than_euclid_needs_and_not_from_too_few() {
        let random = &mut Random::seed_from_u64(1);
        for (above, below, count) in [(4, 4, 4), (4, 4, 2), (9, 3, 3), (5, 6, 4), (20, 20, 4)] {
            for round in 0..6 {
                let denominator = random_integer(random, below) * 3u8 + 1u8;
                let mut numerators: Vec<BigInt> =
                    (0..count).map(|_| random_integer(random, above).into()).collect();
                // Fractions that depend on the others tell nothing, and must not mislead.
                let independent = count - usize::from(round % 2 == 1 && count > 2);
                numerators[independent..].fill(BigInt::ZERO);
                numerators[count - 1] = &numerators[count - 1] - &numerators[0] * 5 * (round / 2);
                let needed = 64 * above + 64 * below / independent;
                for (bits, is_enough) in [(needed + 72, true), (needed - 8, false)] {
                    let modulus = BigUint::from(3u8).pow((bits as f64 / 3f64.log2()) as u32);
                    let inverse = BigInt::from(denominator.modinv(&modulus).unwrap());
                    let residue = |own: &BigInt| own * &inverse % BigInt::from(modulus.clone());
                    let residues: Vec<_> = numerators.iter().map(residue).collect();
                    let least = numerators
                        .iter()
                        .fold(denominator.clone(), |common, own| common.gcd(own.magnitude()));
                    assert_eq!(
                        test_job(|job| common_denominator(job, &residues, &modulus)),
                        is_enough.then(|| &denominator / least),
                        "{above} over {below}, {count} fractions, round {round}"
                    );
                }
            }
        }
    }
}
