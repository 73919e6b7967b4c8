//! Integers to and from decimal. Long ones are halved by powers of ten.

use num_bigint::BigUint;

use super::{Divisor, cutoffs, div_rem, limb_count, mul};
use crate::arith::PrimeField;

/// The digits of a group, which fits a word.
const DIGITS: usize = 18;
const GROUP: u64 = 10u64.pow(DIGITS as u32);
/// Each division waits for the one before, so a sweep over the limbs takes off several groups.
const GROUPS_PER_SWEEP: usize = 4;

pub(crate) fn write_decimal(value: &BigUint, text: &mut Vec<u8>) {
    if let Ok(word) = u64::try_from(value) {
        return text.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
    }
    // 1234 / 4096 is just above the logarithm of 2.
    let (start, digits) = (text.len(), (value.bits() * 1234).div_ceil(4096) as usize);
    if limb_count(value) < cutoffs::DECIMAL {
        write_short(value, digits, text);
    } else {
        let (width, mut powers) = powers_of_ten(digits);
        let (high, low) = div_rem(value, &powers.pop().unwrap_or_default());
        let prepare = |power: BigUint| {
            let bits = power.bits();
            Divisor::new(power, bits)
        };
        let divisors: Vec<_> = powers.into_iter().map(prepare).collect();
        [high, low].iter().for_each(|half| write_halves(half, &divisors, width, text));
    }
    let zeros = text[start..].iter().take_while(|&&digit| digit == b'0').count();
    text.drain(start..start + zeros);
}

/// The width of the parts that halving leads to, and ten to that width, its square, and so on up to
/// half the digits.
fn powers_of_ten(digits: usize) -> (usize, Vec<BigUint>) {
    let parts = digits.div_ceil(19 * cutoffs::DECIMAL_PART).next_power_of_two();
    let width = digits.div_ceil(parts);
    let mut powers = vec![BigUint::from(10u8).pow(width as u32)];
    while 2 << powers.len() <= parts {
        let last = &powers[powers.len() - 1];
        powers.push(mul(last, last));
    }
    (width, powers)
}

fn write_halves(value: &BigUint, divisors: &[Divisor], width: usize, text: &mut Vec<u8>) {
    let Some((divisor, lower)) = divisors.split_last() else {
        return write_short(value, width, text);
    };
    let (high, low) = divisor.div_rem(value);
    [high, low].iter().for_each(|half| write_halves(half, lower, width, text));
}

/// Writes exactly `width` digits, which are enough.
fn write_short(value: &BigUint, width: usize, text: &mut Vec<u8>) {
    let (mut limbs, start) = (value.to_u64_digits(), text.len());
    text.resize(start + width, b'0');
    let (mut places, mut spelling) = (text[start..].rchunks_mut(DIGITS), itoa::Buffer::new());
    while !limbs.is_empty() {
        let mut groups = [0; GROUPS_PER_SWEEP];
        for limb in limbs.iter_mut().rev() {
            for group in &mut groups {
                let dividend = u128::from(*group) << 64 | u128::from(*limb);
                (*limb, *group) = const { PrimeField::new(GROUP) }.divide(dividend);
            }
        }
        while limbs.pop_if(|limb| *limb == 0).is_some() {}
        for (group, place) in groups.into_iter().zip(&mut places) {
            // A leading 1 keeps the zeros.
            place.copy_from_slice(
                &spelling.format(GROUP + group).as_bytes()[1 + DIGITS - place.len()..],
            );
        }
    }
}

/// The integer with these ASCII digits.
pub(crate) fn parse_decimal(digits: &[u8]) -> BigUint {
    let parse = |digits| BigUint::parse_bytes(digits, 10).unwrap_or_default();
    if digits.len() < 19 * cutoffs::DECIMAL {
        return parse(digits);
    }
    let (width, powers) = powers_of_ten(digits.len());
    let mut parts: Vec<BigUint> = digits.rchunks(width).map(parse).collect();
    for power in &powers {
        let join = |pair: &[BigUint]| match pair {
            [low, high] => mul(high, power) + low,
            _ => pair[0].clone(),
        };
        parts = parts.chunks(2).map(join).collect();
    }
    parts.swap_remove(0)
}
