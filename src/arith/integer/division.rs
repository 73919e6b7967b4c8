//! Division by two products (Barrett, 1986), with a reciprocal from Newton's iteration.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::spectrum::{Plan, Spectrum, Term};
use super::{cutoffs, limb_count, mul, mul_signed};

/// Extra bits that keep each truncation's error far below a unit.
const GUARD: u64 = 8;

/// The quotient and the remainder.
pub(crate) fn div_rem(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    let bits = dividend.bits().saturating_sub(divisor.bits());
    if bits.min(divisor.bits()) < 64 * cutoffs::DIVISION as u64 {
        return dividend.div_rem(divisor);
    }
    // Two steps with half the reciprocal cost less than one with the whole.
    let steps = bits.div_ceil(divisor.bits()).max(2);
    Divisor::new(divisor.clone(), bits.div_ceil(steps)).div_rem(dividend)
}

/// 2^(bits of the divisor + precision) / divisor, off by less than 2.
pub(super) fn reciprocal(divisor: &BigUint, precision: u64) -> BigUint {
    let head = divisor >> divisor.bits().saturating_sub(precision + GUARD);
    let (bits, half) = (head.bits(), precision / 2 + GUARD);
    if precision < 64 * cutoffs::PRODUCT as u64 {
        return (BigUint::ONE << (bits + precision)) / head;
    }
    let rough = reciprocal(&head, half);
    let error = (BigInt::ONE << (bits + half)) - BigInt::from(mul(&head, &rough));
    let (rough, cut) = (BigInt::from(rough), (bits + half).saturating_sub(precision + GUARD));
    let correction = mul_signed(&rough, &(error >> cut)) >> (bits + 2 * half - precision - cut);
    ((rough << (precision - half)) + correction).into_parts().1
}

/// A divisor that is prepared for many divisions.
pub(crate) struct Divisor {
    value: BigUint,
    /// `None` where plain division is faster.
    barrett: Option<Barrett>,
}

struct Barrett {
    /// How many bits of the quotient one step finds.
    step: u64,
    /// Never too large, so that neither is a quotient.
    reciprocal: (Plan, Spectrum),
    /// The plan only holds the remainder, as the rest of the product is known.
    divisor: (Plan, Spectrum),
}

impl Divisor {
    /// For quotients of any length, and best for those of `quotient_bits` or a multiple.
    pub(crate) fn new(value: BigUint, quotient_bits: u64) -> Self {
        let prepare = || {
            let wide = Plan::new((quotient_bits + GUARD + 1).div_ceil(32) as usize)?;
            let narrow = Plan::new(limb_count(&value) + 1)?;
            let reciprocal = reciprocal(&value, quotient_bits + GUARD) - 2u8;
            Some(Barrett {
                step: quotient_bits,
                reciprocal: (wide, wide.spectrum(&reciprocal)),
                divisor: (narrow, narrow.spectrum(&value)),
            })
        };
        let is_long = quotient_bits.min(value.bits()) >= 64 * cutoffs::SHARED_DIVISION as u64;
        Self { barrett: is_long.then(prepare).flatten(), value }
    }

    pub(crate) fn value(&self) -> &BigUint {
        &self.value
    }

    pub(crate) fn div_rem(&self, dividend: &BigUint) -> (BigUint, BigUint) {
        let bits = dividend.bits().saturating_sub(self.value.bits());
        let Some(barrett) = self.barrett.as_ref().filter(|_| bits >= 64 * 8) else {
            return dividend.div_rem(&self.value);
        };
        if bits > barrett.step {
            let cut = bits.div_ceil(barrett.step) / 2 * barrett.step;
            let high = dividend >> cut;
            let (upper, rest) = self.div_rem(&high);
            let (lower, rest) = self.div_rem(&(dividend - ((high - rest) << cut)));
            return ((upper << cut) + lower, rest);
        }
        let ((wide, reciprocal), (narrow, divisor)) = (&barrett.reciprocal, &barrett.divisor);
        let head = wide.spectrum(&(dividend >> (self.value.bits() - GUARD)));
        let mut quotient = wide.product(&head, reciprocal) >> (barrett.step + 2 * GUARD);
        let mut rest = narrow.sum(dividend, [Term::Minus(&narrow.spectrum(&quotient), divisor)]);
        if rest >= self.value {
            (quotient, rest) = (quotient + 1u8, rest - &self.value);
        }
        debug_assert!(rest < self.value);
        (quotient, rest)
    }
}
