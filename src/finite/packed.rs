//! A field whose elements are a fixed number of words.

use std::borrow::Borrow;
use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};

use super::description::Definition;
use super::{Kind, MAX_WORDS, with_kind};
use crate::arith::{Arithmetic, Field, FiniteField, PrimeField};
use crate::context::Random;

/// An integer, or the packed coefficients of a polynomial in the generator. Either way its order is
/// that of the coordinates, from the last one down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Packed<const N: usize>(pub(super) [u64; N]);

impl<const N: usize> Default for Packed<N> {
    #[inline]
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Ord for Packed<N> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl<const N: usize> PartialOrd for Packed<N> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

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
    pub(super) fn try_inverse(&self, a: &Packed<N>) -> Option<Packed<N>> {
        let mut inverse = Self::ZERO;
        with_kind!(self.kind, |kind| kind.invert(&a.0, &mut inverse.0)).then_some(inverse)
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
        self.reduce(self.add_product(Packed::default(), a, b))
    }

    #[inline]
    fn add_product(
        &self,
        mut sum: Packed<W>,
        a: impl Borrow<Packed<N>>,
        b: impl Borrow<Packed<N>>,
    ) -> Packed<W> {
        with_kind!(self.kind, |kind| kind.add_product(&mut sum.0, &a.borrow().0, &b.borrow().0));
        sum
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

    fn element(&self, index: u64) -> Packed<N> {
        Self::make(|element| with_kind!(self.kind, |kind| kind.numbered(index, element)))
    }

    fn random(&self, random: &mut Random) -> Packed<N> {
        Self::make(|element| with_kind!(self.kind, |kind| kind.random(random, element)))
    }
}
