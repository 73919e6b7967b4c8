//! Number-theoretic transforms that need no tables, so that a product of integers needs no state.
//!
//! Block k of a level is a residue modulo x^2h - w[k]², and splits into blocks 2k and 2k + 1. Here
//! w[k] is the product, over the bits j of k, of a root of order 2^(j + 2). So w[k + 1] / w[k]
//! depends only on the trailing ones of k, and each factor is made from the one before.
//! Butterflies reduce lazily (Harvey, 2014). The last six levels work on eight vectors at a time,
//! which are transposed halfway and stay so: the sequence of the values does not matter.

use super::montgomery::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES, power, scaled};
use crate::linalg::{Octet, WordOps};

/// The levels above a group of eight vectors, at most.
const LEVELS: usize = (MAX_SIZE / MIN_SIZE).ilog2() as usize;

/// The factors of one prime and direction.
struct Roots {
    /// Those of the first group. Row 0 is for the 1 + 2 + 4 blocks made of vectors, and the other
    /// 1 + 2 + 4 rows are for the blocks within vectors.
    first: [Octet; 8],
    /// By the trailing ones of a group's number, what takes its row 0 to the next group's.
    outer_steps: [Octet; LEVELS + 1],
    /// The same for the three levels of the other rows.
    inner_steps: [[u32; 3]; LEVELS + 1],
}

static ROOTS: [[Roots; 2]; 5] = {
    const fn both(index: usize) -> [Roots; 2] {
        let (prime, mut non_square) = (PRIMES[index] as u64, 2);
        while power(non_square, prime / 2, prime) == 1 {
            non_square += 1;
        }
        let root = power(non_square, prime / MAX_SIZE as u64, prime);
        [Roots::new(root, prime), Roots::new(power(root, prime - 2, prime), prime)]
    }
    [both(0), both(1), both(2), both(3), both(4)]
};

/// w[block] is the root of order [`MAX_SIZE`] to this power.
const fn exponent(block: usize) -> u64 {
    ((block as u32).reverse_bits() >> (33 - MAX_SIZE.ilog2())) as u64
}

impl Roots {
    const fn new(root: u64, prime: u64) -> Self {
        const fn step(root: u64, prime: u64, ones: usize, depth: u32) -> u32 {
            let (next, last) = (exponent(1 << ones << depth), exponent(((1 << ones) - 1) << depth));
            scaled(power(root, MAX_SIZE as u64 + next - last, prime), prime)
        }
        let mut roots = Self {
            first: [[0; 8]; 8],
            outer_steps: [[0; 8]; LEVELS + 1],
            inner_steps: [[0; 3]; LEVELS + 1],
        };
        let mut node = 1usize;
        while node < 8 {
            let (depth, mut lane, mut ones) = (node.ilog2(), 0, 0);
            let block = node - (1 << depth);
            roots.first[0][node] = scaled(power(root, exponent(block), prime), prime);
            while lane < 8 {
                let factor = power(root, exponent((lane << depth) + block), prime);
                roots.first[node][lane] = scaled(factor, prime);
                lane += 1;
            }
            while ones <= LEVELS {
                roots.outer_steps[ones][node] = step(root, prime, ones, depth);
                roots.inner_steps[ones][depth as usize] = step(root, prime, ones, depth + 3);
                ones += 1;
            }
            node += 1;
        }
        roots
    }
}

/// A transform in place, modulo the prime with this index. It leaves values below twice the prime.
/// The forward one takes values below four times the prime. The inverse takes values below twice
/// the prime, and leaves a factor of the size.
#[inline(always)]
pub(super) fn transform<W: WordOps, const INVERSE: bool>(
    ops: W,
    index: usize,
    values: &mut [Octet],
) {
    let pass = Pass::<W, INVERSE> {
        arithmetic: Montgomery::new(ops, PRIMES[index]),
        roots: &ROOTS[index][usize::from(INVERSE)],
    };
    if INVERSE {
        pass.groups(values);
    }
    for level in 0..(values.len() / 8).ilog2() {
        pass.level(if INVERSE { 8 << level } else { values.len() >> (level + 1) }, values);
    }
    if !INVERSE {
        pass.groups(values);
    }
}

#[derive(Clone, Copy)]
struct Pass<W: WordOps, const INVERSE: bool> {
    arithmetic: Montgomery<W>,
    roots: &'static Roots,
}

impl<W: WordOps, const INVERSE: bool> Pass<W, INVERSE> {
    /// `None` stands for the factor 1.
    #[inline(always)]
    fn times(self, words: W::Words, factor: Option<W::Words>) -> W::Words {
        match factor {
            Some(factor) => self.arithmetic.mul(words, factor),
            None => self.arithmetic.ops.trim(words, self.arithmetic.twice),
        }
    }

    #[inline(always)]
    fn butterfly(self, a: W::Words, b: W::Words, factor: Option<W::Words>) -> [W::Words; 2] {
        let Montgomery { ops, twice, .. } = self.arithmetic;
        if INVERSE {
            [ops.trim(ops.add(a, b), twice), self.times(ops.sub(ops.add(a, twice), b), factor)]
        } else {
            let (a, b) = (ops.trim(a, twice), self.times(b, factor));
            [ops.add(a, b), ops.sub(ops.add(a, twice), b)]
        }
    }

    #[inline(always)]
    fn advance(self, factors: W::Words, step: W::Words) -> W::Words {
        self.arithmetic.ops.trim(self.arithmetic.mul(factors, step), self.arithmetic.prime)
    }

    #[inline(always)]
    fn block(self, block: &mut [Octet], factor: Option<W::Words>) {
        let (ops, (left, right)) = (self.arithmetic.ops, block.split_at_mut(block.len() / 2));
        for (a, b) in left.iter_mut().zip(right) {
            let [sum, difference] = self.butterfly(ops.load(a), ops.load(b), factor);
            (*a, *b) = (ops.store(sum), ops.store(difference));
        }
    }

    #[inline(always)]
    fn level(self, half: usize, values: &mut [Octet]) {
        let (ops, (first, others)) = (self.arithmetic.ops, values.split_at_mut(2 * half));
        self.block(first, None);
        let mut factor = ops.splat(self.roots.first[0][1]);
        for (before, block) in others.chunks_exact_mut(2 * half).enumerate() {
            let step = self.roots.outer_steps[before.trailing_ones() as usize][1];
            factor = self.advance(factor, ops.splat(step));
            self.block(block, Some(factor));
        }
    }

    /// One level on eight rows, whose blocks have the factors from `BLOCKS` on.
    #[inline(always)]
    fn rows<const BLOCKS: usize>(self, rows: &mut [W::Words; 8], factors: &[W::Words; 8]) {
        let half = 4 / BLOCKS;
        for pair in 0..4 {
            let (block, first) = (pair / half, pair / half * 2 * half + pair % half);
            [rows[first], rows[first + half]] =
                self.butterfly(rows[first], rows[first + half], Some(factors[BLOCKS + block]));
        }
    }

    #[inline(always)]
    fn three_levels(self, rows: &mut [W::Words; 8], factors: &[W::Words; 8]) {
        if INVERSE {
            self.rows::<4>(rows, factors);
            self.rows::<2>(rows, factors);
            self.rows::<1>(rows, factors);
        } else {
            self.rows::<1>(rows, factors);
            self.rows::<2>(rows, factors);
            self.rows::<4>(rows, factors);
        }
    }

    #[inline(always)]
    fn groups(self, values: &mut [Octet]) {
        let Montgomery { ops, twice, .. } = self.arithmetic;
        let [mut inner, mut outer, mut rows] = [[twice; 8]; 3];
        for (factors, first) in inner.iter_mut().zip(&self.roots.first) {
            *factors = ops.load(first);
        }
        for (number, group) in values.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            if number > 0 {
                let ones = number.trailing_zeros() as usize;
                inner[0] = self.advance(inner[0], ops.load(&self.roots.outer_steps[ones]));
                for (node, factors) in inner.iter_mut().enumerate().skip(1) {
                    let step = self.roots.inner_steps[ones][node.ilog2() as usize];
                    *factors = self.advance(*factors, ops.splat(step));
                }
            }
            for (factors, factor) in outer.iter_mut().zip(ops.store(inner[0])) {
                *factors = ops.splat(factor);
            }
            for (row, words) in rows.iter_mut().zip(group.iter()) {
                *row = ops.load(words);
            }
            self.three_levels(&mut rows, if INVERSE { &inner } else { &outer });
            rows = ops.transpose(rows);
            self.three_levels(&mut rows, if INVERSE { &outer } else { &inner });
            for (&row, words) in rows.iter().zip(group) {
                *words = ops.store(if INVERSE { row } else { ops.trim(row, twice) });
            }
        }
    }
}
