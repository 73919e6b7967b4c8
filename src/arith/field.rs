//! What the algorithms need of a prime field whose elements fit a machine word.

use std::fmt::Debug;

use rand::Rng;

use crate::context::Random;

/// Z/p. Each residue has one representation, so elements compare with `==`.
pub(crate) trait Field: Copy + Send + Sync + 'static {
    type Element: Copy + Eq + Debug + Send + Sync + 'static;
    /// A sum of products whose reduction is put off.
    type Sum: Copy + Default + PartialEq + Send + Sync;

    const ZERO: Self::Element;
    const ONE: Self::Element;

    fn modulus(&self) -> u64;
    /// The element of a residue in `0..p`.
    fn element(&self, residue: u64) -> Self::Element;
    /// The residue in `0..p` of an element.
    fn residue(&self, element: Self::Element) -> u64;

    fn add(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn sub(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn mul(&self, a: Self::Element, b: Self::Element) -> Self::Element;

    /// `sum + a * b`. It never overflows, however often it is repeated.
    fn add_product(&self, sum: Self::Sum, a: Self::Element, b: Self::Element) -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Self::Element;

    #[inline]
    fn neg(&self, a: Self::Element) -> Self::Element {
        self.sub(Self::ZERO, a)
    }

    /// The inverse of a nonzero element.
    fn inv(&self, a: Self::Element) -> Self::Element {
        debug_assert!(a != Self::ZERO);
        let (mut remainder, mut next_remainder) = (self.modulus(), self.residue(a));
        let (mut cofactor, mut next_cofactor) = (0i64, 1i64);
        while next_remainder > 1 {
            let quotient = remainder / next_remainder;
            (remainder, next_remainder) = (next_remainder, remainder % next_remainder);
            (cofactor, next_cofactor) = (next_cofactor, cofactor - quotient as i64 * next_cofactor);
        }
        let magnitude = self.element(next_cofactor.unsigned_abs());
        if next_cofactor < 0 { self.neg(magnitude) } else { magnitude }
    }

    fn pow(&self, mut base: Self::Element, mut exponent: u64) -> Self::Element {
        let mut power = Self::ONE;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// A uniformly random element.
    #[inline]
    fn random(&self, random: &mut Random) -> Self::Element {
        self.element(random.random_range(0..self.modulus()))
    }
}
