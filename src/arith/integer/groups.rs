//! Integers in groups of eight decimal digits. A short one is a combination of the rows of a table,
//! which has the powers of 2^29 in that form.

use num_bigint::BigUint;

use super::{cutoffs, split_into_digits};
use crate::linalg::{ExactRow, ROW_WIDTH, combine_exactly};

pub(super) const DIGITS: usize = 8;
pub(super) const GROUP: u64 = 10u64.pow(DIGITS as u32);

const BITS: u32 = 29;
/// So many products of such a digit and a group fit a word, with a carry.
const ROWS: usize = 256;
const _: () = assert!(64 * cutoffs::DECIMAL <= ROWS * BITS as usize);

/// No fewer than an integer of so many bits has. 1234 / 4096 is just above the logarithm of 2.
pub(super) const fn group_count(bits: u64) -> usize {
    (bits * 1234).div_ceil(4096 * DIGITS as u64) as usize
}

/// The table is cut into blocks of columns, each without the zero rows at its top.
const BLOCKS: usize = group_count(ROWS as u64 * BITS as u64).div_ceil(ROW_WIDTH);

const fn first_row(block: usize) -> usize {
    block * ROW_WIDTH * DIGITS * 4096 / 1234 / BITS as usize
}

/// Where each block starts in the table, and the last one ends.
const STARTS: [usize; BLOCKS + 1] = {
    let (mut starts, mut block) = ([0; BLOCKS + 1], 0);
    while block < BLOCKS {
        starts[block + 1] = starts[block] + ROWS - first_row(block);
        block += 1;
    }
    starts
};

static TABLE: [ExactRow; STARTS[BLOCKS]] = {
    let (mut table, mut power) = ([[0; ROW_WIDTH]; STARTS[BLOCKS]], [0; BLOCKS * ROW_WIDTH]);
    let mut row = 0;
    power[0] = 1;
    while row < ROWS {
        let (mut column, mut carry) = (0, 0);
        while column < power.len() && (power[column] != 0 || column <= 2 * row + 2) {
            let block = column / ROW_WIDTH;
            if power[column] != 0 {
                table[STARTS[block] + (row - first_row(block))][column % ROW_WIDTH] = power[column];
            }
            carry += (power[column] as u64) << BITS;
            (power[column], carry, column) = ((carry % GROUP) as u32, carry / GROUP, column + 1);
        }
        row += 1;
    }
    table
};

/// Fills the groups from the lowest. They are enough, and the integer is not longer than the cutoff.
pub(super) fn short_groups(value: &BigUint, groups: &mut [u32]) {
    /// Most integers need far less than the whole scratch space, which must be cleared.
    const FEW: usize = 32;
    let count = value.bits().div_ceil(BITS.into()) as usize;
    if count <= FEW {
        convert(value, &mut [0; FEW][..count], groups);
    } else {
        convert(value, &mut [0; ROWS][..count], groups);
    }
}

fn convert(value: &BigUint, digits: &mut [u32], groups: &mut [u32]) {
    split_into_digits(value.iter_u64_digits(), BITS, digits.iter_mut());
    let mut carry = 0;
    for (block, groups) in groups.chunks_mut(ROW_WIDTH).enumerate() {
        let sums = match digits.get(first_row(block)..) {
            Some(digits) if block < BLOCKS => combine_exactly(digits, &TABLE[STARTS[block]..]),
            _ => [0; ROW_WIDTH],
        };
        for (group, sum) in groups.iter_mut().zip(sums) {
            (*group, carry) = (((sum + carry) % GROUP) as u32, (sum + carry) / GROUP);
        }
    }
    debug_assert_eq!(carry, 0);
}

/// Appends the digits of a positive integer.
pub(super) fn spell(groups: &[u32], text: &mut Vec<u8>) {
    let top = groups.iter().rposition(|&group| group != 0).unwrap_or(0);
    text.extend_from_slice(itoa::Buffer::new().format(groups[top]).as_bytes());
    let start = text.len();
    text.resize(start + top * DIGITS, 0);
    for (place, &group) in
        text[start..].as_chunks_mut().0.iter_mut().zip(groups[..top].iter().rev())
    {
        // Halves of four digits, quarters of two and single digits, side by side in a word.
        let halves = u64::from(group / 10_000) | u64::from(group % 10_000) << 32;
        let hundreds = (halves * 10_486) >> 20 & 0x7f_0000_007f;
        let quarters = hundreds | (halves - 100 * hundreds) << 16;
        let tens = (quarters * 103) >> 10 & 0xf_000f_000f_000f;
        *place = (tens | (quarters - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes();
    }
}
