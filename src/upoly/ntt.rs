//! Number-theoretic transforms modulo fixed primes below 2^30, in Montgomery's arithmetic.
//!
//! Block k of a level is a residue modulo x^2h - w[k]², and splits into blocks 2k and 2k + 1.
//! Values stay below twice the prime. The last three levels lie within a vector, so eight vectors
//! are transposed for them, and stay so: the sequence of the values does not matter.

pub(super) use crate::arith::integer::{MAX_SIZE, MIN_SIZE, Montgomery, PRIMES};
use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::{Buffer, Job};
use crate::error::Result;
use crate::linalg::{Octet, WordKernel, WordOps};

#[inline(always)]
fn butterfly<W: WordOps, const INVERSE: bool>(
    arithmetic: Montgomery<W>,
    a: W::Words,
    b: W::Words,
    twiddle: W::Words,
) -> (W::Words, W::Words) {
    let Montgomery { ops, twice, .. } = arithmetic;
    let b = if INVERSE { b } else { arithmetic.mul(b, twiddle) };
    let (sum, difference) = (ops.add(a, b), ops.sub(ops.add(a, twice), b));
    let difference =
        if INVERSE { arithmetic.mul(difference, twiddle) } else { ops.trim(difference, twice) };
    (ops.trim(sum, twice), difference)
}

/// `value * 2^32` modulo the prime.
pub(super) fn to_montgomery(field: PrimeField, value: u64) -> u32 {
    field.mul(value, 1 << 32) as u32
}

/// The factors of one direction.
struct Twiddles {
    /// For the levels between vectors.
    blocks: Buffer<u32>,
    /// For each eight vectors, the factors of the 1 + 2 + 4 blocks within them.
    inner: Buffer<[Octet; 7]>,
}

impl Twiddles {
    /// `root` has order [`MAX_SIZE`].
    fn new(job: &Job, field: PrimeField, root: u64, size: usize) -> Result<Self> {
        let mut blocks = job.filled(size / 2, to_montgomery(field, 1))?;
        for level in 0..(size / 2).ilog2() {
            job.check()?;
            let step = field.pow(root, (MAX_SIZE >> (level + 2)) as u64);
            for block in 0..1 << level {
                blocks[block + (1 << level)] = field.mul(u64::from(blocks[block]), step) as u32;
            }
        }
        let inner = job.collect((0..size / MIN_SIZE).map(|group| {
            std::array::from_fn(|node| {
                let depth = (node + 1).ilog2();
                std::array::from_fn(|lane| {
                    blocks[((8 * group + lane) << depth) + node + 1 - (1 << depth)]
                })
            })
        }))?;
        Ok(Self { blocks, inner })
    }
}

/// The factors for one prime, for transforms up to a size.
pub(super) struct Tables {
    pub(super) prime: u32,
    pub(super) size: usize,
    forward: Twiddles,
    inverse: Twiddles,
}

impl Tables {
    pub(super) fn new(job: &Job, prime: u32, size: usize) -> Result<Self> {
        let field = PrimeField::new(prime.into());
        let order = u64::from(prime - 1);
        let non_square = (2..order).find(|&base| field.pow(base, order / 2) != 1).unwrap_or(0);
        let root = field.pow(non_square, order / MAX_SIZE as u64);
        let forward = Twiddles::new(job, field, root, size)?;
        Ok(Self {
            prime,
            size,
            forward,
            inverse: Twiddles::new(job, field, field.inv(root), size)?,
        })
    }
}

/// A transform in place. The inverse leaves a factor of the size.
pub(super) struct Transform<'a, const INVERSE: bool>(
    pub(super) &'a Tables,
    pub(super) &'a mut [Octet],
);

impl<const INVERSE: bool> WordKernel for Transform<'_, INVERSE> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let Self(tables, values) = self;
        let arithmetic = Montgomery::new(ops, tables.prime);
        let twiddles = if INVERSE { &tables.inverse } else { &tables.forward };
        let levels = values.len().ilog2();
        if INVERSE {
            within_vectors::<W, INVERSE>(arithmetic, twiddles, values);
        }
        for level in 0..levels {
            let half = if INVERSE { 1 << level } else { values.len() >> (level + 1) };
            for (block, &twiddle) in values.chunks_exact_mut(2 * half).zip(twiddles.blocks.iter()) {
                let (twiddle, (left, right)) = (ops.splat(twiddle), block.split_at_mut(half));
                for (a, b) in left.iter_mut().zip(right) {
                    let (sum, difference) =
                        butterfly::<W, INVERSE>(arithmetic, ops.load(a), ops.load(b), twiddle);
                    (*a, *b) = (ops.store(sum), ops.store(difference));
                }
            }
        }
        if !INVERSE {
            within_vectors::<W, INVERSE>(arithmetic, twiddles, values);
        }
    }
}

#[inline(always)]
fn within_vectors<W: WordOps, const INVERSE: bool>(
    arithmetic: Montgomery<W>,
    twiddles: &Twiddles,
    values: &mut [Octet],
) {
    let ops = arithmetic.ops;
    for (group, inner) in values.as_chunks_mut::<8>().0.iter_mut().zip(twiddles.inner.iter()) {
        let mut rows = [ops.splat(0); 8];
        for (row, words) in rows.iter_mut().zip(group.iter()) {
            *row = ops.load(words);
        }
        if !INVERSE {
            rows = ops.transpose(rows);
        }
        for depth in if INVERSE { [2, 1, 0] } else { [0, 1, 2] } {
            let half = 4 >> depth;
            for pair in 0..4 {
                let (block, first) = (pair / half, pair / half * 2 * half + pair % half);
                let twiddle = ops.load(&inner[(1 << depth) - 1 + block]);
                (rows[first], rows[first + half]) =
                    butterfly::<W, INVERSE>(arithmetic, rows[first], rows[first + half], twiddle);
            }
        }
        if INVERSE {
            rows = ops.transpose(rows);
        }
        for (row, words) in rows.into_iter().zip(group) {
            *words = ops.store(row);
        }
    }
}
