//! Writes long integers in decimal.

use num_bigint::BigUint;

use super::PrimeField;

const DIGITS: usize = 18;
/// Longer integers are left to a method that halves them.
const MOST_LIMBS: usize = 128;

pub(super) fn write_decimal(value: &BigUint, text: &mut Vec<u8>) {
    let mut length = value.iter_u64_digits().len();
    if length > MOST_LIMBS {
        return text.extend_from_slice(value.to_str_radix(10).as_bytes());
    }
    let mut limbs = [0; MOST_LIMBS];
    limbs.iter_mut().zip(value.iter_u64_digits()).for_each(|(limb, own)| *limb = own);
    let (mut groups, mut count) = ([0; MOST_LIMBS * 9 / 8], 0);
    while length > 1 {
        for limb in limbs[..length].iter_mut().rev() {
            let dividend = u128::from(groups[count]) << 64 | u128::from(*limb);
            (*limb, groups[count]) =
                const { PrimeField::new(10u64.pow(DIGITS as u32)) }.divide(dividend);
        }
        (length, count) = (length - usize::from(limbs[length - 1] == 0), count + 1);
    }
    let mut spelling = itoa::Buffer::new();
    text.extend_from_slice(spelling.format(limbs[0]).as_bytes());
    for group in groups[..count].iter().rev() {
        // A leading 1 keeps the zeros.
        text.extend_from_slice(&spelling.format(10u64.pow(DIGITS as u32) + group).as_bytes()[1..]);
    }
}
