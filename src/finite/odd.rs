//! GF(p^k) for an odd word p. The coefficients of an element are packed, as many to a word as fit
//! with a spare bit each, so that one addition serves a whole word. A sum is kept reduced.

use rand::Rng;

use super::logarithms::Logarithms;
use super::{MAX_WORDS, known};
use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::Random;
use crate::linalg::GroundField;

pub(super) const MAX_DEGREE: usize = 128;

/// [`by_length`], for the degree.
macro_rules! by_degree {
    ($field:ident . $method:ident ($($argument:expr),*)) => {
        match $field.degree {
            2 => $field.$method::<2>($($argument),*),
            3 => $field.$method::<3>($($argument),*),
            4 => $field.$method::<4>($($argument),*),
            ..=16 => $field.$method::<16>($($argument),*),
            _ => $field.$method::<MAX_DEGREE>($($argument),*),
        }
    };
}

#[derive(Debug)]
pub(super) struct OddExtension {
    pub(super) base: PrimeField,
    pub(super) degree: usize,
    pub(super) words: usize,
    pub(super) logarithms: Option<Logarithms>,
    /// The bits of a coefficient's place.
    width: u32,
    /// A word with 1 in each place.
    ones: u64,
    /// The nonzero terms of a^k: the power and the coefficient.
    top_power: Vec<(usize, u64)>,
    /// The coefficients of -a^k, -a^(k + 1), ..., -a^(2k - 2).
    pub(super) remainders: Vec<u64>,
}

/// Where a coefficient lies.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) word: usize,
    pub(super) shift: u32,
    mask: u64,
}

impl Place {
    #[inline(always)]
    pub(super) fn read(self, word: u64) -> u64 {
        word >> self.shift & self.mask
    }
}

fn width(base: PrimeField) -> u32 {
    if base.modulus() < 1 << 31 { base.modulus().ilog2() + 2 } else { 64 }
}

impl OddExtension {
    pub(super) fn max_degree(base: PrimeField) -> usize {
        MAX_DEGREE.min(MAX_WORDS * (64 / width(base) as usize))
    }

    /// The ring modulo x^k plus these lower terms, for a k of at least 2.
    pub(super) fn new(base: PrimeField, lower_terms: &[u64]) -> Self {
        let (degree, width) = (lower_terms.len(), width(base));
        let terms = lower_terms.iter().map(|c| base.neg(c)).enumerate();
        let (mut remainders, mut next) = (Vec::new(), lower_terms.to_vec());
        for _ in 1..degree {
            remainders.extend_from_slice(&next);
            next.rotate_right(1);
            let top = base.neg(std::mem::take(&mut next[0]));
            base.add_multiple(&mut next, top, lower_terms);
        }
        Self {
            remainders,
            base,
            degree,
            words: degree.div_ceil(64 / width as usize),
            logarithms: None,
            width,
            ones: (0..64 / width).map(|place| 1 << (place * width)).sum(),
            top_power: terms.filter(|&(_, c)| c != 0).collect(),
        }
    }

    /// Subtracts p in the places that reach it.
    #[inline(always)]
    pub(super) fn trim(&self, word: u64) -> u64 {
        let (prime, spare) = (self.base.modulus(), self.width - 1);
        word - ((word + ((1 << spare) - prime) * self.ones) >> spare & self.ones) * prime
    }

    #[inline]
    pub(super) fn add(&self, a: &mut [u64], b: &[u64]) {
        for (a, &b) in a.iter_mut().zip(b) {
            *a = if self.width == 64 { self.base.add(*a, b) } else { self.trim(*a + b) };
        }
    }

    #[inline]
    pub(super) fn sub(&self, a: &mut [u64], b: &[u64]) {
        let primes = self.base.modulus() * self.ones;
        for (a, &b) in a.iter_mut().zip(b) {
            *a = if self.width == 64 { self.base.sub(*a, b) } else { self.trim(*a + primes - b) };
        }
    }

    /// Those of the coefficients of 1, a, a², ...
    #[inline(always)]
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        let (width, mut word, mut shift) = (self.width, 0, 0);
        (0..self.degree).map(move |_| {
            if shift + width > 64 {
                (word, shift) = (word + 1, 0);
            }
            shift += width;
            Place { word, shift: shift - width, mask: u64::MAX >> (64 - width) }
        })
    }

    #[inline(always)]
    fn unpack(&self, element: &[u64], coefficients: &mut [u64]) {
        for (coefficient, place) in coefficients.iter_mut().zip(self.places()) {
            *coefficient = place.read(element[place.word]);
        }
    }

    /// Into an element that is zero.
    #[inline(always)]
    fn pack(&self, coefficients: impl Iterator<Item = u64>, element: &mut [u64]) {
        for (coefficient, place) in coefficients.zip(self.places()) {
            element[place.word] |= coefficient << place.shift;
        }
    }

    pub(super) fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        match &self.logarithms {
            Some(tables) => sum[0] = self.trim(sum[0] + tables.product(a[0], b[0])),
            None => by_degree!(self.add_products_within(sum, std::iter::once((a, b)))),
        }
    }

    /// With one reduction for all the terms.
    pub(super) fn add_products<'e>(
        &self,
        sum: &mut [u64],
        terms: &mut dyn Iterator<Item = (&'e [u64], &'e [u64])>,
    ) {
        match self.logarithms {
            Some(_) => terms.for_each(|(a, b)| self.add_product(sum, a, b)),
            None => by_degree!(self.add_products_within(sum, terms)),
        }
    }

    #[inline(always)]
    fn add_products_within<'e, const BOUND: usize>(
        &self,
        sum: &mut [u64],
        terms: impl Iterator<Item = (&'e [u64], &'e [u64])>,
    ) {
        let (base, k) = (self.base, known::<BOUND>(self.degree));
        let add_product = |sum: u128, a: u64, b: u64| {
            if self.width < 64 { sum + u128::from(a * b) } else { base.add_product(sum, a, b) }
        };
        let ([mut left, mut right], mut product) = ([[0; BOUND]; 2], [[0u128; BOUND]; 2]);
        let (left, right) = (&mut left[..k], &mut right[..k]);
        let product = &mut product.as_flattened_mut()[..2 * k - 1];
        self.unpack(sum, left);
        product.iter_mut().zip(&*left).for_each(|(total, &c)| *total = c.into());
        for (a, b) in terms {
            self.unpack(a, left);
            self.unpack(b, right);
            for (power, &a) in left.iter().enumerate() {
                for (total, &b) in product[power..].iter_mut().zip(&*right) {
                    *total = add_product(*total, a, b);
                }
            }
        }
        for excess in (0..k - 1).rev() {
            let top = base.reduce(product[k + excess]);
            for &(power, c) in &self.top_power {
                product[excess + power] = add_product(product[excess + power], top, c);
            }
        }
        sum[..self.words].iter_mut().for_each(|word| *word = 0);
        self.pack(product[..k].iter().map(|&total| base.reduce(total)), sum);
    }

    #[inline]
    pub(super) fn reduce(&self, sum: &[u64], element: &mut [u64]) {
        element.copy_from_slice(&sum[..element.len()]);
    }

    /// Tells whether there is an inverse.
    pub(super) fn invert(&self, a: &[u64], inverse: &mut [u64]) -> bool {
        if let Some(tables) = self.logarithms.as_ref().filter(|_| a[0] != 0) {
            inverse[0] = tables.inverse(a[0]);
            return true;
        }
        by_degree!(self.invert_within(a, inverse))
    }

    /// Euclid's algorithm, a term at a time.
    fn invert_within<const BOUND: usize>(&self, a: &[u64], inverse: &mut [u64]) -> bool {
        let (base, k, mut pairs) = (self.base, self.degree, [[[[0; BOUND]; 2]; 2]; 2]);
        // In each pair, the first is the second times a.
        let [mut long, mut short] =
            pairs.each_mut().map(|pair| pair.each_mut().map(|poly| poly.as_flattened_mut()));
        self.top_power.iter().for_each(|&(power, c)| long[0][power] = base.neg(c));
        self.unpack(a, &mut short[0][..k]);
        (long[0][k], short[1][0]) = (1, 1);
        let degree = |poly: &[u64]| poly[..=k].iter().rposition(|&c| c != 0);
        while let Some(low) = degree(short[0]) {
            let scale = base.inv(short[0][low]);
            if low == 0 {
                self.pack(short[1][..k].iter().map(|c| base.mul(c, scale)), inverse);
                return true;
            }
            while let Some(high) = degree(long[0]).filter(|&high| high >= low) {
                let factor = base.neg(base.mul(long[0][high], scale));
                for (long, short) in long.iter_mut().zip(&short) {
                    for (c, &d) in long[high - low..=k].iter_mut().zip(short.iter()) {
                        *c = base.reduce(base.add_product((*c).into(), factor, d));
                    }
                }
            }
            (long, short) = (short, long);
        }
        false
    }

    pub(super) fn coordinates(&self, element: &[u64], coordinates: &mut [u64]) {
        self.unpack(element, &mut coordinates[..self.degree]);
    }

    pub(super) fn with_coordinates(&self, coordinates: &[u64], element: &mut [u64]) {
        self.pack(coordinates.iter().map(|&c| self.base.reduce(c.into())), element);
    }

    /// The digits of the index are the coefficients.
    pub(super) fn numbered(&self, mut index: u64, element: &mut [u64]) {
        let next = |_| {
            let (rest, digit) = self.base.divide(index.into());
            index = rest;
            digit
        };
        self.pack((0..self.degree).map(next), element);
    }

    pub(super) fn random(&self, random: &mut Random, element: &mut [u64]) {
        self.pack((0..self.degree).map(|_| random.random_range(0..self.base.modulus())), element);
    }
}
