//! The lane kernel for large primes, in scalar products. Those of two digits add up in 128 bits
//! without a carry.

use crate::linalg::planes::{DIGIT_BITS, DIGIT_MASK, DigitShape, MAX_DIGITS, Planes, Tile};
use crate::linalg::{LANES, TILE_ROWS};

/// The last plane of a sum is reduced once it has this many bits.
pub(in crate::linalg::backend) const CROWDED_BITS: u32 = 62;

pub(in crate::linalg::backend) fn subtract<const N: usize, const W: usize>(
    mut tile: Tile<N, W>,
    shape: &DigitShape,
    reduce: &dyn Fn(&mut Planes<W>),
) {
    let (digits, factors, height) = (shape.digits(), tile.factors, tile.rows.len());
    let mut entries = [[0; MAX_DIGITS]; TILE_ROWS];
    for position in 0..tile.width() {
        for (entry, row) in entries.iter_mut().zip(tile.rows) {
            shape.negated(&row[position], entry);
        }
        let sums = tile.sum(position);
        for lane in 0..LANES {
            let (mut places, entries) = ([0; W], &entries[..height]);
            for i in (0..digits).step_by(shape.side) {
                for j in (0..digits).step_by(shape.side) {
                    let add_block = match shape.side {
                        2 => add_block::<2, W>,
                        3 => add_block::<3, W>,
                        4 => add_block::<4, W>,
                        _ => add_block::<5, W>,
                    };
                    add_block(&mut places[i + j..], factors, entries, [lane, i, j]);
                }
            }
            let mut carry = 0;
            for (plane, place) in sums.0.iter_mut().zip(&places[..2 * digits - 1]) {
                carry += place + u128::from(plane[lane]);
                (plane[lane], carry) = (carry as u64 & DIGIT_MASK, carry >> DIGIT_BITS);
            }
            sums.0[2 * digits - 1][lane] += carry as u64;
        }
        if sums.0[2 * digits - 1].iter().any(|top| top >> CROWDED_BITS != 0) {
            reduce(sums);
        }
    }
}

/// The products of one lane's digits from `i` on with the entries' from `j` on.
fn add_block<const SIDE: usize, const W: usize>(
    places: &mut [u128],
    factors: &[Planes<W>],
    entries: &[[u64; MAX_DIGITS]],
    at: [usize; 3],
) {
    // A few places at a time stay in registers.
    add_places::<SIDE, 0, W>(places, factors, entries, at);
    add_places::<SIDE, 3, W>(places, factors, entries, at);
    add_places::<SIDE, 6, W>(places, factors, entries, at);
}

#[inline(always)]
fn add_places<const SIDE: usize, const FIRST: usize, const W: usize>(
    places: &mut [u128],
    factors: &[Planes<W>],
    entries: &[[u64; MAX_DIGITS]],
    [lane, i, j]: [usize; 3],
) {
    let mut held = [0u128; 3];
    for (factor, entry) in factors.iter().zip(entries) {
        let (factor, entry) = (&factor.0[i..][..SIDE], &entry[j..][..SIDE]);
        for (a, plane) in factor.iter().enumerate() {
            for (b, &digit) in entry.iter().enumerate() {
                if let Some(held) = held.get_mut((a + b).wrapping_sub(FIRST)) {
                    *held += u128::from(plane[lane % LANES]) * u128::from(digit);
                }
            }
        }
    }
    for (place, held) in (FIRST..2 * SIDE - 1).zip(held) {
        places[place] += held;
    }
}
