//! The Taylor shift P(x + 1), by additions alone.
//!
//! The coefficients are cut into planes of 32-bit digits, held in 64-bit words. A plane then takes
//! 30 rows of Pascal's triangle with no carry, in the first-level cache and in vector registers
//! (after Johnson, Krandick and Ruslanov, 2005).

use num_bigint::{BigInt, BigUint, Sign};

use crate::context::Job;
use crate::error::Result;
use crate::linalg::{WordKernel, WordOps, run_kernel};

const ROWS: usize = 30;

pub(super) fn shift_by_one(job: &Job, poly: &[BigInt]) -> Result<Vec<BigInt>> {
    let length = poly.len();
    let bits = poly.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    let planes_after = |rows: usize| (bits + rows) / 32 + 2;
    let mut digits = job.filled(planes_after(length) * length, 0i64)?;
    for (index, coefficient) in poly.iter().enumerate() {
        let sign = if coefficient.sign() == Sign::Minus { -1 } else { 1 };
        for (plane, digit) in coefficient.iter_u32_digits().enumerate() {
            digits[plane * length + index] = sign * i64::from(digit);
        }
    }
    let (mut carries, mut work) = (vec![0; length], 0);
    for done in (1..length).step_by(ROWS) {
        let end = length.min(done + ROWS);
        carries.fill(0);
        // The digits are balanced, so the planes above a number stay zero whatever its sign.
        for plane in digits.chunks_exact_mut(length).take(planes_after(end)) {
            job.check_work(&mut work, 8 * end)?;
            let (plane, carries) = (&mut plane[length - end..], &mut carries[..end]);
            run_kernel(Rows { plane, carries, count: end - done });
        }
    }
    let gather = |index: usize| {
        job.check_work(&mut work, 4 * planes_after(length))?;
        let column = digits[index..].iter().step_by(length);
        let sign = column.clone().rfind(|&&digit| digit != 0).map_or(1, |digit| digit.signum());
        let mut carry = 0;
        let magnitude = column.map(|digit| {
            let total = sign * digit + carry;
            carry = total >> 32;
            total as u32
        });
        let sign = if sign < 0 { Sign::Minus } else { Sign::Plus };
        Ok(BigInt::from_biguint(sign, BigUint::new(magnitude.collect())))
    };
    (0..length).map(gather).collect()
}

/// Steps of Horner's rule on one plane, the last of which reaches its start; then its carries.
struct Rows<'a> {
    plane: &'a mut [i64],
    carries: &'a mut [i64],
    count: usize,
}

impl WordKernel for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, _: W) {
        for start in (0..self.count).rev() {
            let row = &mut self.plane[start..];
            // Whole blocks are read before they are written, which lets them be vectors.
            let mut index = 0;
            while let Some(block) = row[index..].first_chunk_mut::<9>() {
                let sums: [i64; 8] = std::array::from_fn(|at| block[at] + block[at + 1]);
                block[..8].copy_from_slice(&sums);
                index += 8;
            }
            for index in index + 1..row.len() {
                row[index - 1] += row[index];
            }
        }
        for (digit, carry) in self.plane.iter_mut().zip(self.carries) {
            let total = *digit + *carry;
            *digit = i64::from(total as i32);
            *carry = (total - *digit) >> 32;
        }
    }
}
