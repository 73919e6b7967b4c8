//! A field whose elements are a fixed number of words.

use std::borrow::Borrow;

use num_bigint::{BigInt, BigUint, Sign};

use super::binary::{self, Binary};
use super::description::Definition;
use super::{Kind, MAX_WORDS, with_kind};
use crate::arith::{Arithmetic, Field, FiniteField, Packed, PrimeField};
use crate::context::Random;

/// A field with elements of `N` words, and sums of `W`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PackedField<'a, const N: usize, const W: usize> {
    pub(super) definition: &'a Definition,
    pub(super) kind: &'a Kind,
}

/// GF(2^k) up to 2^64, and most other extensions with up to 2^40 elements.
pub(crate) type SmallField<'a> = PackedField<'a, 1, 2>;
/// Primes of up to 256 bits, GF(2^256), and degree 4 over any word.
pub(crate) type MediumField<'a> = PackedField<'a, 4, 10>;
pub(crate) type LargeField<'a> = PackedField<'a, MAX_WORDS, 40>;

impl<const N: usize, const W: usize> PackedField<'_, N, W> {
    #[inline]
    pub(super) fn make(fill: impl FnOnce(&mut [u64])) -> Packed<N> {
        let mut element = Packed::default();
        fill(&mut element.0);
        element
    }

    /// An element as a sum.
    #[inline]
    pub(super) fn widen(element: &Packed<N>) -> Packed<W> {
        let mut sum = Packed::default();
        sum.0[..N].copy_from_slice(&element.0);
        sum
    }

    /// `None` for an element that is no unit, as happens under a reducible polynomial.
    #[inline(never)]
    pub(super) fn try_inverse(&self, a: &Packed<N>) -> Option<Packed<N>> {
        let mut inverse = Self::ZERO;
        with_kind!(self.kind, |kind| kind.invert(&a.0, &mut inverse.0)).then_some(inverse)
    }

    /// The product, in a field that has a table of them.
    #[inline(always)]
    fn look_up(&self, a: &Packed<N>, b: &Packed<N>) -> Option<u64> {
        match self.kind {
            Kind::Binary(Binary { products: Some(products), .. }) if N == 1 => {
                Some(binary::look_up(products, a.0[0], b.0[0]))
            }
            _ => None,
        }
    }

    /// `sum += a * b`. One copy of this serves all the generic code.
    #[inline(never)]
    pub(super) fn accumulate(&self, sum: &mut Packed<W>, a: &Packed<N>, b: &Packed<N>) {
        with_kind!(self.kind, |kind| kind.add_product(&mut sum.0, &a.0, &b.0));
    }

    /// `c + a * b`.
    #[inline(never)]
    pub(super) fn add_and_reduce(&self, c: &Packed<N>, a: &Packed<N>, b: &Packed<N>) -> Packed<N> {
        let mut sum = Self::widen(c);
        self.accumulate(&mut sum, a, b);
        Self::make(|element| with_kind!(self.kind, |kind| kind.reduce(&sum.0, element)))
    }

    /// `None` for a large prime.
    fn base(&self) -> Option<PrimeField> {
        match self.kind {
            Kind::Prime(_) => None,
            Kind::Binary(_) => Some(PrimeField::new(2)),
            Kind::Odd(odd) => Some(odd.base),
        }
    }
}

impl<const N: usize, const W: usize> Arithmetic for PackedField<'_, N, W> {
    type Element = Packed<N>;
    type Sum = Packed<W>;

    const ZERO: Packed<N> = Packed([0; N]);

    #[inline]
    fn one(&self) -> Packed<N> {
        Self::make(|words| words[0] = 1)
    }

    fn add(&self, a: impl Borrow<Packed<N>>, b: impl Borrow<Packed<N>>) -> Packed<N> {
        let mut sum = *a.borrow();
        with_kind!(self.kind, |kind| kind.add(&mut sum.0, &b.borrow().0));
        sum
    }

    fn sub(&self, a: impl Borrow<Packed<N>>, b: impl Borrow<Packed<N>>) -> Packed<N> {
        let mut difference = *a.borrow();
        with_kind!(self.kind, |kind| kind.sub(&mut difference.0, &b.borrow().0));
        difference
    }

    #[inline]
    fn mul(&self, a: impl Borrow<Packed<N>>, b: impl Borrow<Packed<N>>) -> Packed<N> {
        if let Some(product) = self.look_up(a.borrow(), b.borrow()) {
            return Self::make(|words| words[0] = product);
        }
        self.add_and_reduce(&Self::ZERO, a.borrow(), b.borrow())
    }

    #[inline]
    fn add_product(
        &self,
        mut sum: Packed<W>,
        a: impl Borrow<Packed<N>>,
        b: impl Borrow<Packed<N>>,
    ) -> Packed<W> {
        match self.look_up(a.borrow(), b.borrow()) {
            Some(product) => {
                sum.0[0] ^= product;
                sum
            }
            None => {
                let mut copy = sum;
                self.accumulate(&mut copy, a.borrow(), b.borrow());
                copy
            }
        }
    }

    #[inline]
    fn reduce(&self, sum: Packed<W>) -> Packed<N> {
        Self::make(|element| with_kind!(self.kind, |kind| kind.reduce(&sum.0, element)))
    }
}

impl<const N: usize, const W: usize> Field for PackedField<'_, N, W> {
    fn characteristic(&self) -> BigUint {
        self.definition.characteristic.clone()
    }

    fn inv(&self, a: impl Borrow<Packed<N>>) -> Packed<N> {
        debug_assert!(*a.borrow() != Self::ZERO);
        self.try_inverse(a.borrow()).unwrap_or_default()
    }

    fn integer(&self, value: &BigInt) -> Packed<N> {
        let Kind::Prime(prime) = self.kind else {
            return Self::make(|words| {
                words[0] = self.base().map_or(0, |base| base.integer(value))
            });
        };
        let limbs: Vec<u64> = value.iter_u64_digits().collect();
        let magnitude = Self::make(|residue| prime.with_coordinates(&limbs, residue));
        if value.sign() == Sign::Minus { self.neg(magnitude) } else { magnitude }
    }

    /// An element outside the prime field is written in `a`.
    fn write_signed(&self, value: &Packed<N>, text: &mut Vec<u8>) {
        if let Kind::Prime(prime) = self.kind {
            prime.write_signed(&value.0, text);
        } else if let Some(base) = self.base() {
            let mut coordinates = vec![0; self.definition.degree];
            with_kind!(self.kind, |kind| kind.coordinates(&value.0, &mut coordinates));
            base.write_signed(&coordinates[0], text);
            for (power, c) in coordinates.iter().enumerate().skip(1).filter(|(_, c)| **c != 0) {
                base.write_signed(c, text);
                text.extend(format!("*a^{power}").bytes());
            }
        }
    }
}

impl<const N: usize, const W: usize> FiniteField for PackedField<'_, N, W> {
    fn cardinality(&self) -> BigUint {
        self.definition.characteristic.pow(self.definition.degree as u32)
    }

    fn capped_cardinality(&self) -> u64 {
        let degree = self.definition.degree as u32;
        self.base().map_or(u64::MAX, |base| base.modulus().saturating_pow(degree))
    }

    #[inline(never)]
    fn element(&self, index: u64) -> Packed<N> {
        Self::make(|element| with_kind!(self.kind, |kind| kind.numbered(index, element)))
    }

    #[inline(never)]
    fn random(&self, random: &mut Random) -> Packed<N> {
        Self::make(|element| with_kind!(self.kind, |kind| kind.random(random, element)))
    }
}
