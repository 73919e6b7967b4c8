//! Tiles over the fields whose elements are several words, and their kernels in characteristic 2.

use super::backend::{Available, Backend, with_backend};
use super::{Column, LANES, Octet, TILE_ROWS, WordKernel, WordOps};
use crate::arith::{Packed, limbs};
use crate::index::Index;

/// The bits of a digit of a long integer in the lanes. IFMA multiplies as many.
pub(crate) const DIGIT_BITS: usize = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;
/// Digits are multiplied in square blocks of at most this side.
pub(super) const BLOCK_DIGITS: usize = 5;
pub(super) const MAX_DIGITS: usize = 4 * BLOCK_DIGITS;

/// How many words ahead the rows are fetched.
pub(super) const ROWS_AHEAD: usize = 24;

/// `W` words for each lane. Each kernel says how they lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Planes<const W: usize>(pub(crate) [[u64; LANES]; W]);

/// `sums[target(j)] -= Σ factors[i] * rows[i][j]`, to be done.
pub(crate) struct Tile<'a, const N: usize, const W: usize> {
    pub(crate) sums: &'a mut [Planes<W>],
    /// `None` for all the sums in turn.
    pub(crate) targets: Option<&'a [Column]>,
    pub(crate) factors: &'a [Planes<W>],
    pub(crate) rows: &'a [&'a [Packed<N>]],
}

/// For each element of GF(2^8) or less, its products with the 16 low nibbles and the 16 high ones.
pub(crate) type NibbleProducts = [[u8; 32]; 256];

/// A prime, and how its residues are cut into digits.
#[derive(Debug)]
pub(crate) struct DigitShape {
    pub(super) prime: [u64; MAX_DIGITS],
    /// The digits of a block, and the blocks of a residue.
    pub(super) side: usize,
    pub(super) blocks: usize,
}

impl DigitShape {
    pub(crate) fn new(prime: &[u64], bits: usize) -> Self {
        let digits = bits.div_ceil(DIGIT_BITS);
        let blocks = digits.div_ceil(BLOCK_DIGITS);
        let prime = std::array::from_fn(|at| prime.get(at).copied().unwrap_or(0));
        Self { prime, side: digits.div_ceil(blocks), blocks }
    }

    pub(crate) fn digits(&self) -> usize {
        self.side * self.blocks
    }

    /// p minus a residue.
    #[inline(always)]
    pub(super) fn negative<const N: usize>(&self, residue: &Packed<N>) -> Packed<N> {
        let mut difference = Packed::<N>(std::array::from_fn(|at| self.prime[at]));
        limbs::sub(&mut difference.0, &residue.0);
        difference
    }

    /// The digits of that.
    #[inline(always)]
    pub(super) fn negated<const N: usize>(&self, residue: &Packed<N>, digits: &mut [u64]) {
        split(&self.negative(residue), digits);
    }
}

/// The digits of an integer, as many as there is room for.
#[inline(always)]
pub(crate) fn split<const N: usize>(integer: &Packed<N>, digits: &mut [u64]) {
    for (place, digit) in digits.iter_mut().enumerate().take((64 * N).div_ceil(DIGIT_BITS)) {
        *digit = limbs::word_at(&integer.0, place * DIGIT_BITS) & DIGIT_MASK;
    }
}

impl<const N: usize, const W: usize> Tile<'_, N, W> {
    #[inline(always)]
    pub(crate) fn width(&self) -> usize {
        self.targets.map_or(self.sums.len(), <[_]>::len)
    }

    #[inline(always)]
    pub(crate) fn sum(&mut self, position: usize) -> &mut Planes<W> {
        &mut self.sums[self.targets.map_or(position, |targets| targets[position].get())]
    }

    /// Modulo a large prime. Plane i has digit i of each lane, and only the last of twice as many
    /// planes as a residue has digits may exceed a digit. `reduce` is called before that overflows.
    pub(crate) fn subtract_digits(
        self,
        available: Available,
        shape: &DigitShape,
        reduce: &dyn Fn(&mut Planes<W>),
    ) {
        with_backend!(available, |backend| backend.subtract_digits(self, shape, reduce));
    }

    /// In GF(2^k), on polynomials of so many words, whose products are not reduced. Two planes have
    /// two words of the first lane, the same two of the second, and so on.
    pub(crate) fn subtract_carryless(self, available: Available, words: usize) {
        with_backend!(available, |backend| backend.subtract_carryless(self, words));
    }

    /// In GF(2^8) or less. The first two words have a byte for each lane.
    pub(crate) fn subtract_bytes(self, available: Available, products: &NibbleProducts) {
        available.run(Bytes(self, products));
    }
}

/// The places of the words in two factors whose product starts at a given word.
#[inline(always)]
pub(super) fn word_pairs(place: usize, words: usize) -> impl Iterator<Item = (usize, usize)> {
    ((place + 1).saturating_sub(words)..words.min(place + 1)).map(move |i| (i, place - i))
}

/// Where a lane's word lies in the flattened planes of [`Tile::subtract_carryless`].
#[inline(always)]
pub(crate) fn paired_index(lane: usize, word: usize) -> usize {
    2 * (LANES * (word / 2) + lane) + word % 2
}

pub(super) struct Carryless<'a, const N: usize, const W: usize>(
    pub(super) Tile<'a, N, W>,
    pub(super) usize,
);

impl<const N: usize, const W: usize> WordKernel for Carryless<'_, N, W> {
    type Output = ();

    #[inline(always)]
    fn run<O: WordOps>(self, ops: O) {
        const HELD: usize = 4;
        let Self(mut tile, words) = self;
        let (factors, rows, words) = (tile.factors, tile.rows, words.min(N));
        for position in 0..tile.width() {
            let sums = tile.sum(position).0.as_flattened_mut();
            for place in 0..2 * words - 1 {
                for first in (0..LANES).step_by(HELD) {
                    let mut held = [0u128; HELD];
                    for (i, j) in word_pairs(place, words) {
                        for (factor, row) in factors.iter().zip(rows) {
                            let factor = &factor.0.as_flattened()[paired_index(first, i)..];
                            for (lane, held) in held.iter_mut().enumerate() {
                                *held ^= ops.mul_carryless(factor[2 * lane], row[position].0[j]);
                            }
                        }
                    }
                    for (lane, held) in (first..).zip(held) {
                        sums[paired_index(lane, place)] ^= held as u64;
                        sums[paired_index(lane, place + 1)] ^= (held >> 64) as u64;
                    }
                }
            }
        }
    }
}

/// One look-up in an entry's table multiplies it by both nibbles of all the lanes.
struct Bytes<'a, const N: usize, const W: usize>(Tile<'a, N, W>, &'a NibbleProducts);

impl<const N: usize, const W: usize> Bytes<'_, N, W> {
    #[inline(always)]
    fn columns<O: WordOps, const COUNT: usize>(&mut self, ops: O, nibbles: &[Octet], first: usize) {
        let mut held = [ops.splat(0); COUNT];
        for (nibbles, row) in nibbles.iter().zip(self.0.rows) {
            ops.prefetch(row, first + ROWS_AHEAD);
            for (held, entry) in held.iter_mut().zip(&row[first..first + COUNT]) {
                let table = &self.1[usize::from(entry.0[0] as u8)];
                *held = ops.xor(*held, ops.look_up(table, ops.load(nibbles)));
            }
        }
        for (position, held) in (first..).zip(held) {
            let (words, sum) = (ops.store(held), &mut self.0.sum(position).0[0]);
            for (at, sum) in [0, 2].into_iter().zip(sum) {
                *sum ^= u64::from(words[at] ^ words[at + 4])
                    | u64::from(words[at + 1] ^ words[at + 5]) << 32;
            }
        }
    }
}

impl<const N: usize, const W: usize> WordKernel for Bytes<'_, N, W> {
    type Output = ();

    #[inline(always)]
    fn run<O: WordOps>(mut self, ops: O) {
        const STRIP: usize = 8;
        let (mut nibbles, width) = ([[0; 8]; TILE_ROWS], self.0.width());
        for (nibbles, factor) in nibbles.iter_mut().zip(self.0.factors) {
            for (at, word) in nibbles.iter_mut().enumerate() {
                let shift = 32 * (at % 2) + 4 * (at / 4);
                *word = (factor.0[0][at / 2 % 2] >> shift) as u32 & 0x0f0f_0f0f;
            }
        }
        for strip in 0..width / STRIP {
            self.columns::<O, STRIP>(ops, &nibbles, strip * STRIP);
        }
        for position in width - width % STRIP..width {
            self.columns::<O, 1>(ops, &nibbles, position);
        }
    }
}
