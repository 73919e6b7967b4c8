//! GF(2^k), with the coefficients of an element as its bits. A sum of products is a polynomial of
//! degree below 2k, which Barrett's method reduces. Up to GF(2^8), products are looked up.

use rand::RngCore;

use super::{MAX_WORDS, known};
use crate::arith::limbs;
use crate::context::Random;
use crate::linalg::{NibbleProducts, WordKernel, WordOps, run_kernel};

pub(super) const MAX_DEGREE: usize = 64 * MAX_WORDS;

/// A polynomial of degree up to [`MAX_DEGREE`].
type Long = [u64; MAX_WORDS + 1];

#[derive(Debug)]
pub(super) struct Binary {
    pub(super) degree: usize,
    pub(super) words: usize,
    /// The modulus, and the quotient of x^2k by it, both less x^k.
    tail: [u64; MAX_WORDS],
    reciprocal: [u64; MAX_WORDS],
    pub(super) products: Option<Box<NibbleProducts>>,
}

/// `a += b x^shift`, as far as `a` reaches.
#[inline(always)]
fn add_shifted(a: &mut [u64], b: &[u64], shift: usize) {
    let mut below = 0;
    for (a, &b) in a.iter_mut().skip(shift / 64).zip(b) {
        *a ^= ((u128::from(b) << 64 | u128::from(below)) << (shift % 64) >> 64) as u64;
        below = b;
    }
}

/// `sum += a * b`.
#[inline(always)]
fn add_product<W: WordOps>(ops: W, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let sum = &mut sum[..a.len() + b.len()];
    for (i, &a) in a.iter().enumerate() {
        for (j, &b) in b.iter().enumerate() {
            let product = ops.mul_carryless(a, b);
            sum[i + j] ^= product as u64;
            sum[i + j + 1] ^= (product >> 64) as u64;
        }
    }
}

#[inline(always)]
pub(super) fn look_up(products: &NibbleProducts, a: u64, b: u64) -> u64 {
    let (products, b) = (&products[usize::from(a as u8)], usize::from(b as u8));
    u64::from(products[b % 16] ^ products[16 + b / 16])
}

impl Binary {
    /// The ring modulo x^k plus these lower terms.
    pub(super) fn new(lower_terms: &[u64]) -> Self {
        let degree = lower_terms.len();
        let (words, zero) = (degree.div_ceil(64), [0; MAX_WORDS]);
        let mut ring = Self { degree, words, tail: zero, reciprocal: zero, products: None };
        let mut tail = zero;
        ring.with_coordinates(lower_terms, &mut tail);
        let mut remainder = tail;
        for bit in (0..degree).rev() {
            let top = limbs::word_at(&remainder, degree - 1) & 1;
            limbs::shift_left(&mut remainder[..words], 1);
            if top == 1 {
                ring.reciprocal[bit / 64] |= 1 << (bit % 64);
                ring.add(&mut remainder[..words], &tail);
            }
        }
        Self { tail, ..ring }
    }

    /// Adds the table that a small field has.
    pub(super) fn tabulate(&mut self) {
        if self.degree > 8 {
            return;
        }
        let mut products = Box::new([[0; 32]; 256]);
        for (element, products) in (0..1 << self.degree).zip(products.iter_mut()) {
            let mut multiple: u64 = element;
            for bit in 0..8 {
                let (products, step) = (&mut products[bit / 4 * 16..], 1 << (bit % 4));
                (0..step)
                    .for_each(|lower| products[step + lower] = products[lower] ^ multiple as u8);
                multiple <<= 1;
                multiple ^= (multiple >> self.degree) * (self.tail[0] | 1 << self.degree);
            }
        }
        self.products = Some(products);
    }

    #[inline]
    pub(super) fn add(&self, a: &mut [u64], b: &[u64]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
    }

    #[inline]
    pub(super) fn sub(&self, a: &mut [u64], b: &[u64]) {
        self.add(a, b);
    }

    #[inline]
    pub(super) fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        self.add_products(sum, std::iter::once((a, b)));
    }

    #[inline]
    pub(super) fn add_products<'e>(
        &self,
        sum: &mut [u64],
        terms: impl Iterator<Item = (&'e [u64], &'e [u64])>,
    ) {
        let Some(products) = &self.products else {
            return run_kernel(AddProducts { field: self, sum, terms });
        };
        sum[0] ^= terms.fold(0, |sum, (a, b)| sum ^ look_up(products, a[0], b[0]));
    }

    #[inline(always)]
    fn add_products_within<'e, const BOUND: usize>(
        &self,
        ops: impl WordOps,
        sum: &mut [u64],
        terms: impl Iterator<Item = (&'e [u64], &'e [u64])>,
    ) {
        let (n, mut held) = (known::<BOUND>(self.words), [[0; BOUND]; 2]);
        for (a, b) in terms {
            add_product(ops, held.as_flattened_mut(), &a[..n], &b[..n]);
        }
        self.add(&mut sum[..2 * n], held.as_flattened());
    }

    #[inline]
    pub(super) fn reduce(&self, sum: &[u64], element: &mut [u64]) {
        // Only the kernels of longer elements leave sums of a small field unreduced.
        if self.products.is_some() && element.len() == 1 {
            element[0] = sum[0];
        } else {
            self.divide(sum, element);
        }
    }

    #[inline(never)]
    fn divide(&self, sum: &[u64], element: &mut [u64]) {
        run_kernel(Reduce { field: self, sum, element });
    }

    #[inline(always)]
    fn reduce_within<const BOUND: usize>(&self, ops: impl WordOps, sum: &[u64], rest: &mut [u64]) {
        let n = known::<BOUND>(self.words);
        let (sum, mut quotient) = (&sum[..2 * n], [0; BOUND]);
        for (index, word) in quotient[..n].iter_mut().enumerate() {
            *word = limbs::word_at(sum, self.degree + 64 * index);
        }
        let mut product = [[0; BOUND]; 2];
        let product = &mut product.as_flattened_mut()[..2 * n];
        add_product(ops, product, &quotient[..n], &self.reciprocal[..n]);
        for (index, word) in quotient[..n].iter_mut().enumerate() {
            *word ^= limbs::word_at(product, self.degree + 64 * index);
        }
        product.copy_from_slice(sum);
        add_product(ops, product, &quotient[..n], &self.tail[..n]);
        rest[..n].copy_from_slice(&product[..n]);
        rest[n - 1] &= u64::MAX >> (64 * n - self.degree);
    }

    /// Euclid's algorithm, a term at a time. Tells whether there is an inverse.
    pub(super) fn invert(&self, a: &[u64], inverse: &mut [u64]) -> bool {
        let (n, mut pairs) = (self.words, [[Long::default(); 2]; 2]);
        // In each pair, the first is the second times a.
        let [mut long, mut short] = pairs.each_mut();
        long[0][..n].copy_from_slice(&self.tail[..n]);
        long[0][self.degree / 64] |= 1 << (self.degree % 64);
        short[0][..n].copy_from_slice(&a[..n]);
        short[1][0] = 1;
        let (mut long_bits, mut short_bits) = (self.degree + 1, limbs::bit_length(&a[..n]));
        while short_bits > 1 {
            for (long, short) in long.iter_mut().zip(&*short) {
                add_shifted(&mut long[..=n], short, long_bits - short_bits);
            }
            long_bits = limbs::bit_length(&long[0][..=n]);
            if long_bits < short_bits {
                (long, short, long_bits, short_bits) = (short, long, short_bits, long_bits);
            }
        }
        inverse[..n].copy_from_slice(&short[1][..n]);
        short_bits == 1
    }

    pub(super) fn coordinates(&self, element: &[u64], coordinates: &mut [u64]) {
        for (bit, coordinate) in coordinates[..self.degree].iter_mut().enumerate() {
            *coordinate = element[bit / 64] >> (bit % 64) & 1;
        }
    }

    pub(super) fn with_coordinates(&self, coordinates: &[u64], element: &mut [u64]) {
        for (bit, coordinate) in coordinates.iter().enumerate() {
            element[bit / 64] |= (coordinate & 1) << (bit % 64);
        }
    }

    pub(super) fn numbered(&self, index: u64, element: &mut [u64]) {
        element[0] = index;
    }

    pub(super) fn random(&self, random: &mut Random, element: &mut [u64]) {
        element[..self.words].fill_with(|| random.next_u64());
        limbs::truncate(element, self.degree);
    }
}

struct AddProducts<'a, I> {
    field: &'a Binary,
    sum: &'a mut [u64],
    terms: I,
}

impl<'e, I: Iterator<Item = (&'e [u64], &'e [u64])>> WordKernel for AddProducts<'_, I> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let Self { field, sum, terms } = self;
        by_length!(field.words, field.add_products_within(ops, sum, terms));
    }
}

struct Reduce<'a> {
    field: &'a Binary,
    sum: &'a [u64],
    element: &'a mut [u64],
}

impl WordKernel for Reduce<'_> {
    type Output = ();

    #[inline(always)]
    fn run<W: WordOps>(self, ops: W) {
        let Self { field, sum, element } = self;
        by_length!(field.words, field.reduce_within(ops, sum, element));
    }
}
