//! Integers to and from decimal. Long ones are halved by powers of ten.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::groups::{DIGITS, GROUP, group_count, short_groups, spell};
use super::{Divisor, cutoffs, limb_count, mul};
use crate::arith::PrimeField;

/// The groups of a part that is not halved again.
const PART: usize = group_count(64 * cutoffs::DECIMAL as u64) - 2;
/// The most bits in each half of the ratio of two similar integers.
const RATIO_BITS: u32 = 56;

pub(crate) fn write_decimal(value: &BigUint, text: &mut Vec<u8>) {
    DecimalPowers::new(value.bits()).write(value, text);
}

/// The divisors that halve integers up to some length. Each is made when it is first needed.
pub(crate) struct DecimalPowers {
    /// The groups of the least.
    width: usize,
    divisors: Vec<OnceLock<Divisor>>,
}

impl DecimalPowers {
    pub(crate) fn new(most_bits: u64) -> Self {
        let parts = group_count(most_bits).div_ceil(PART).next_power_of_two();
        let divisors = (0..parts.ilog2()).map(|_| OnceLock::new()).collect();
        Self { width: group_count(most_bits).div_ceil(parts), divisors }
    }

    fn divisor(&self, level: usize) -> &Divisor {
        self.divisors[level].get_or_init(|| {
            let power = match level.checked_sub(1).map(|below| self.divisor(below).value()) {
                Some(root) => mul(root, root),
                None => BigUint::from(10u8).pow((DIGITS * self.width) as u32),
            };
            let bits = power.bits();
            Divisor::new(power, bits)
        })
    }

    pub(crate) fn write(&self, value: &BigUint, text: &mut Vec<u8>) {
        const FEW: usize = 32;
        let count = group_count(value.bits());
        if let Ok(word) = u64::try_from(value) {
            text.extend_from_slice(itoa::Buffer::new().format(word).as_bytes());
        } else if count <= FEW {
            let groups = &mut [0; FEW][..count];
            short_groups(value, groups);
            spell(groups, text);
        } else {
            spell(&self.groups(value), text);
        }
    }

    fn groups(&self, value: &BigUint) -> Vec<u32> {
        let mut groups = vec![0; group_count(value.bits())];
        self.fill(value, &mut groups);
        groups
    }

    fn fill(&self, value: &BigUint, groups: &mut [u32]) {
        let count = groups.len().min(group_count(value.bits()));
        if limb_count(value) <= cutoffs::DECIMAL {
            return short_groups(value, &mut groups[..count]);
        }
        let level = ((count - 1) / self.width).ilog2() as usize;
        let (high, low) = self.divisor(level).div_rem(value);
        let (lower, upper) = groups.split_at_mut(self.width << level);
        self.fill(&low, lower);
        self.fill(&high, upper);
    }
}

/// Writes integers of which each is often the one before times a short fraction, as the denominators
/// of a polynomial are. Its digits then follow from the earlier ones in linear time.
#[derive(Default)]
pub(crate) struct SimilarDecimals<'a>(Option<(&'a BigUint, Vec<u32>)>);

impl<'a> SimilarDecimals<'a> {
    pub(crate) fn write(&mut self, powers: &DecimalPowers, value: &'a BigUint, text: &mut Vec<u8>) {
        if limb_count(value) < cutoffs::SIMILAR_DECIMAL {
            return powers.write(value, text);
        }
        let derived = self.0.take().and_then(|(earlier, mut groups)| {
            scale(&mut groups, short_ratio(value, earlier)?);
            Some(groups)
        });
        spell(&self.0.insert((value, derived.unwrap_or_else(|| powers.groups(value)))).1, text);
    }
}

/// The numerator and the denominator of a / b, if both are short.
fn short_ratio(a: &BigUint, b: &BigUint) -> Option<[u64; 2]> {
    let shift = a.bits().max(b.bits()) - 127;
    let [mut older, mut newer] = [a, b].map(|own| u128::try_from(own >> shift).unwrap_or(0));
    // The convergents of the continued fraction, until one leaves only the error of the truncation.
    let (mut before, mut ratio) = ([0, 1], [1, 0]);
    while newer > ratio[0] + ratio[1] {
        let quotient = Some(older / newer).filter(|quotient| quotient >> RATIO_BITS == 0)?;
        (before, ratio) = (ratio, [0, 1].map(|part| before[part] + quotient * ratio[part]));
        (older, newer) = (newer, older - quotient * newer);
        if (ratio[0] | ratio[1]) >> RATIO_BITS != 0 {
            return None;
        }
    }
    let [above, below] = ratio.map(|part| part as u64);
    (a * below == b * above).then_some([above, below])
}

/// Multiplies by a fraction, which leaves an integer.
fn scale(groups: &mut Vec<u32>, [above, below]: [u64; 2]) {
    if above > 1 {
        let mut carry = 0;
        groups.resize(groups.len() + group_count(RATIO_BITS.into()), 0);
        for group in groups.iter_mut() {
            let sum = u128::from(*group) * u128::from(above) + u128::from(carry);
            let (quotient, remainder) = const { PrimeField::new(GROUP) }.divide(sum);
            (carry, *group) = (quotient, remainder as u32);
        }
    }
    if below > 1 {
        let (divisor, mut rest) = (PrimeField::new(below), 0);
        for group in groups.iter_mut().rev() {
            let dividend = u128::from(rest) * u128::from(GROUP) + u128::from(*group);
            let (quotient, remainder) = divisor.divide(dividend);
            (*group, rest) = (quotient as u32, remainder);
        }
    }
    while groups.pop_if(|group| *group == 0).is_some() {}
}

/// The integer with these ASCII digits.
pub(crate) fn parse_decimal(digits: &[u8]) -> BigUint {
    let parse = |digits| BigUint::parse_bytes(digits, 10).unwrap_or_default();
    if digits.len() < 19 * cutoffs::PARSING {
        return parse(digits);
    }
    let count = digits.len().div_ceil(19 * cutoffs::PARSED_PART).next_power_of_two();
    let width = digits.len().div_ceil(count);
    let mut parts: Vec<BigUint> = digits.rchunks(width).map(parse).collect();
    let mut power = BigUint::from(10u8).pow(width as u32);
    while parts.len() > 1 {
        let join = |pair: &[BigUint]| match pair {
            [low, high] => mul(high, &power) + low,
            _ => pair[0].clone(),
        };
        parts = parts.chunks(2).map(join).collect();
        if parts.len() > 1 {
            power = mul(&power, &power);
        }
    }
    parts.swap_remove(0)
}
