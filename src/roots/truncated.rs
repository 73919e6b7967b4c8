//! Sums of products that leave out every partial product below a given limb.

use num_bigint::{BigInt, Sign};

use super::dyadic::Dyadic;
use crate::arith::from_limbs;

/// From this many limbs in both factors, a whole product by halves beats half a product by rows.
const LONG_LIMBS: usize = 768;
/// What is left out of a sum is less than 2 to this power times the lowest limb that is kept: less
/// than a limb's base for each row of a product, and there are fewer than 2^11 rows.
const LOST_BITS: i64 = 64 + 12;

/// A sign, and `limbs * 2^(64 * low)` with no zero limb at the top.
#[derive(Clone, Debug, Default)]
pub(super) struct Limbs {
    negative: bool,
    low: i64,
    limbs: Vec<u64>,
}

impl Limbs {
    pub(super) fn from_integer(integer: &BigInt, low: i64) -> Self {
        let limbs = integer.iter_u64_digits().collect();
        Self { negative: integer.sign() == Sign::Minus, low, limbs }
    }

    pub(super) fn new(value: &Dyadic) -> Self {
        let low = value.exponent().div_euclid(64);
        Self::from_integer(&value.floor(64 * low), low)
    }

    pub(super) fn to_dyadic(&self) -> Dyadic {
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        Dyadic::new(BigInt::from_biguint(sign, from_limbs(&self.limbs)), 64 * self.low)
    }

    pub(super) fn len(&self) -> usize {
        self.limbs.len()
    }

    fn top(&self) -> i64 {
        self.low + self.limbs.len() as i64
    }

    /// Becomes the addend plus one or two products, with an error below 2^error.
    #[inline]
    pub(super) fn set_sum<const N: usize>(
        &mut self,
        addend: &Self,
        products: [(&Self, &Self); N],
        error: i64,
    ) {
        let (mut low, mut top) = (i64::MAX, i64::MIN);
        if addend.len() > 0 {
            (low, top) = (addend.low, addend.top());
        }
        for (a, b) in products.iter().filter(|(a, b)| a.len() > 0 && b.len() > 0) {
            (low, top) = (low.min(a.low + b.low), top.max(a.top() + b.top()));
        }
        low = low.max((error - LOST_BITS) >> 6);
        self.limbs.clear();
        if top <= low {
            return;
        }
        // The sum is in two's complement, relative to the addend's sign, with a limb for its own.
        (self.low, self.negative) = (low, addend.negative);
        self.limbs.resize((top - low) as usize + 1, 0);
        if addend.len() > 0 && addend.top() > low {
            let kept = &addend.limbs[(low - addend.low).max(0) as usize..];
            self.limbs[(addend.low - low).max(0) as usize..][..kept.len()].copy_from_slice(kept);
        }
        for (a, b) in products {
            let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
            let offset = a.low + b.low - low;
            match a.negative ^ b.negative ^ self.negative {
                true => add_product::<true>(&mut self.limbs, &long.limbs, &short.limbs, offset),
                false => add_product::<false>(&mut self.limbs, &long.limbs, &short.limbs, offset),
            }
        }
        if self.limbs[self.limbs.len() - 1] >> 63 == 1 {
            self.negative = !self.negative;
            let mut carry = true;
            for limb in &mut self.limbs {
                (*limb, carry) = (!*limb).overflowing_add(carry.into());
            }
        }
        while self.limbs.pop_if(|limb| *limb == 0).is_some() {}
    }
}

/// Adds or subtracts the part of `long * short * 2^(64 * offset)` that reaches the sum's limbs.
#[inline]
fn add_product<const SUBTRACT: bool>(sum: &mut [u64], long: &[u64], short: &[u64], offset: i64) {
    if short.len() >= LONG_LIMBS {
        let product = (from_limbs(long) * from_limbs(short)).to_u64_digits();
        return add_rows::<SUBTRACT>(sum, &product, &[1], offset);
    }
    add_rows::<SUBTRACT>(sum, long, short, offset);
}

#[inline]
fn add_rows<const SUBTRACT: bool>(sum: &mut [u64], long: &[u64], short: &[u64], offset: i64) {
    for (&factor, start) in short.iter().zip(offset..) {
        let Some(row @ [_, ..]) = long.get((-start).max(0) as usize..) else { continue };
        let (reached, above) = sum[start.max(0) as usize..].split_at_mut(row.len());
        let step = |limb: u64, term: u64| match SUBTRACT {
            true => limb.overflowing_sub(term),
            false => limb.overflowing_add(term),
        };
        let mut carry = 0;
        for (limb, &other) in reached.iter_mut().zip(row) {
            // The carry comes in last, so that the next limb waits for one addition only.
            let product = u128::from(other) * u128::from(factor);
            let (partial, first) = step(*limb, product as u64);
            let high = (product >> 64) as u64 + u64::from(first);
            let (total, second) = step(partial, carry);
            (*limb, carry) = (total, high + u64::from(second));
        }
        for limb in above {
            let overflowed;
            (*limb, overflowed) = step(*limb, carry);
            if !overflowed {
                break;
            }
            carry = 1;
        }
    }
}
