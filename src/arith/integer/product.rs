//! Single products.

use num_bigint::{BigInt, BigUint};

use super::spectrum::Plan;
use super::{cutoffs, limb_count};

#[inline]
pub(crate) fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    if limb_count(a).min(limb_count(b)) < cutoffs::PRODUCT { a * b } else { mul_long(a, b) }
}

#[inline]
pub(crate) fn mul_signed(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), mul(a.magnitude(), b.magnitude()))
}

pub(super) fn mul_long(a: &BigUint, b: &BigUint) -> BigUint {
    let (short, long) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
    let Some(plan) = Plan::new(limb_count(a) + limb_count(b)) else {
        let cut = long.bits() / 2;
        let high = long >> cut;
        return mul(short, &(long - (&high << cut))) + (mul(short, &high) << cut);
    };
    let spectrum = plan.spectrum(a);
    if a == b {
        plan.product(&spectrum, &spectrum)
    } else {
        plan.product(&spectrum, &plan.spectrum(b))
    }
}
