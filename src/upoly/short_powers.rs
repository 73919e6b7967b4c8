//! Powers of x + r modulo a short polynomial, by dot products of half words and a table of remainders.
//! Finding roots is mostly this.

use crate::arith::{Arithmetic, Field, PrimeField};
use crate::linalg::{GroundField, WordKernel, WordOps, run_kernel};

/// Beyond this degree, transforms are quicker.
const HIGHEST_DEGREE: usize = 512;

/// `None` unless the prime is below 2^31 and the degree from 2 to [`HIGHEST_DEGREE`].
pub(crate) fn linear_power(
    field: PrimeField,
    r: u64,
    exponent: u64,
    modulus: &[u64],
) -> Option<Vec<u64>> {
    let degree = modulus.len() - 1;
    if field.modulus() >= 1 << 31 || !(2..=HIGHEST_DEGREE).contains(&degree) {
        return None;
    }
    let (scale, mut first) = (field.neg(field.inv(modulus[degree])), vec![0; degree]);
    field.add_multiple(&mut first, scale, modulus);
    let (mut table, mut remainder) = (vec![0; degree * degree], first.clone());
    for excess in 0..degree {
        table[excess..]
            .iter_mut()
            .step_by(degree)
            .zip(&remainder)
            .for_each(|(entry, &value)| *entry = value as u32);
        remainder.rotate_right(1);
        let top = std::mem::take(&mut remainder[0]);
        field.add_multiple(&mut remainder, top, &first);
    }
    Some(run_kernel(Power { field, r, exponent, degree, table: &table }))
}

struct Power<'a> {
    field: PrimeField,
    r: u64,
    exponent: u64,
    degree: usize,
    /// Entry (j, k) is the coefficient of x^j in the remainder of x^(degree + k).
    table: &'a [u32],
}

/// The two halves of each product are summed apart, so the loop has no carry.
#[inline(always)]
fn dot(a: &[u32], b: &[u32]) -> u128 {
    let (mut low, mut high) = (0u64, 0u64);
    for (&a, &b) in a.iter().zip(b) {
        let product = u64::from(a) * u64::from(b);
        low += product & u64::from(u32::MAX);
        high += product >> 32;
    }
    (u128::from(high) << 32) + u128::from(low)
}

impl WordKernel for Power<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<W: WordOps>(self, _: W) -> Vec<u64> {
        let Self { field, r, exponent, degree, table } = self;
        let (mut power, mut backwards, mut square) =
            (vec![0u32; degree], vec![0u32; degree], vec![0u32; 2 * degree]);
        power[0] = 1;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            backwards.copy_from_slice(&power);
            backwards.reverse();
            let (is_set, mut previous) = (exponent >> bit & 1 == 1, 0);
            for (sum, entry) in square.iter_mut().enumerate() {
                // The pairs i < j with i + j = sum, twice, and the pair i = j.
                let (first, end) = ((sum + 1).saturating_sub(degree), sum.div_ceil(2));
                let mut value = 2 * dot(&power[first..end], &backwards[first + degree - 1 - sum..]);
                if sum % 2 == 0 {
                    value += u128::from(u64::from(power[sum / 2]).pow(2));
                }
                let value = field.reduce(value);
                *entry = if is_set { field.reduce(u128::from(value * r + previous)) } else { value }
                    as u32;
                previous = value;
            }
            let (low, high) = square.split_at(degree);
            for ((entry, row), &low) in power.iter_mut().zip(table.chunks(degree)).zip(low) {
                *entry = field.reduce(dot(row, high) + u128::from(low)) as u32;
            }
        }
        power.into_iter().map(u64::from).collect()
    }
}
