//! GF(p^k) in the plainest way, to test that the generic code assumes no more than its traits: an
//! element is not a word, and the cardinality is not the characteristic.

use std::array::from_fn;
use std::borrow::Borrow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rand::Rng;

use super::{Column, GroundField, LANES, LaneField};
use crate::arith::{Arithmetic, Field, FiniteField};
use crate::context::Random;

const MAX_DEGREE: usize = 4;

/// The coefficients of 1, a, a², ...
pub(crate) type Element = [u32; MAX_DEGREE];
type Lanes = [Element; LANES];

#[derive(Clone, Copy)]
pub(crate) struct GaloisField {
    prime: u32,
    degree: usize,
    /// a to the degree.
    top_power: Element,
}

impl GaloisField {
    /// GF(2^4), where a^4 = a + 1.
    pub(crate) const BINARY: Self = Self { prime: 2, degree: 4, top_power: [1, 1, 0, 0] };
    /// GF(3^3), where a^3 = a + 2.
    pub(crate) const TERNARY: Self = Self { prime: 3, degree: 3, top_power: [2, 1, 0, 0] };
    /// GF(101^2), where a^2 = 2.
    pub(crate) const QUADRATIC: Self = Self { prime: 101, degree: 2, top_power: [2, 0, 0, 0] };
    pub(crate) const ALL: [Self; 3] = [Self::BINARY, Self::TERNARY, Self::QUADRATIC];

    fn subtract_column(&self, sums: &mut Lanes, factors: &[Lanes], rows: &[&[Element]], at: usize) {
        for (factor, row) in factors.iter().zip(rows).filter(|(_, row)| row[at] != Self::ZERO) {
            *sums = from_fn(|lane| self.sub(sums[lane], self.mul(factor[lane], row[at])));
        }
    }
}

impl Arithmetic for GaloisField {
    type Element = Element;
    type Sum = Element;

    const ZERO: Element = [0; MAX_DEGREE];

    fn one(&self) -> Element {
        [1, 0, 0, 0]
    }

    fn add(&self, a: impl Borrow<Element>, b: impl Borrow<Element>) -> Element {
        from_fn(|i| (a.borrow()[i] + b.borrow()[i]) % self.prime)
    }

    fn sub(&self, a: impl Borrow<Element>, b: impl Borrow<Element>) -> Element {
        from_fn(|i| (a.borrow()[i] + self.prime - b.borrow()[i]) % self.prime)
    }

    fn mul(&self, a: impl Borrow<Element>, b: impl Borrow<Element>) -> Element {
        let (a, b, mut product) = (a.borrow(), b.borrow(), Self::ZERO);
        for &digit in a[..self.degree].iter().rev() {
            let carry = product[self.degree - 1];
            for i in (0..self.degree).rev() {
                let shifted = if i == 0 { 0 } else { product[i - 1] };
                product[i] = (shifted + carry * self.top_power[i] + digit * b[i]) % self.prime;
            }
        }
        product
    }

    fn add_product(
        &self,
        sum: Element,
        a: impl Borrow<Element>,
        b: impl Borrow<Element>,
    ) -> Element {
        self.add(sum, self.mul(a, b))
    }

    fn reduce(&self, sum: Element) -> Element {
        sum
    }
}

impl Field for GaloisField {
    fn characteristic(&self) -> BigUint {
        self.prime.into()
    }

    fn inv(&self, a: impl Borrow<Element>) -> Element {
        assert_ne!(*a.borrow(), Self::ZERO);
        self.pow(*a.borrow(), self.capped_cardinality() - 2)
    }

    fn integer(&self, value: &BigInt) -> Element {
        [value.mod_floor(&self.prime.into()).try_into().unwrap(), 0, 0, 0]
    }

    fn write_signed(&self, value: &Element, text: &mut Vec<u8>) {
        text.extend(format!("+{}", value[0]).bytes());
        for power in (1..self.degree).filter(|&power| value[power] != 0) {
            text.extend(format!("+{}*a^{power}", value[power]).bytes());
        }
    }
}

impl FiniteField for GaloisField {
    fn cardinality(&self) -> BigUint {
        self.characteristic().pow(self.degree as u32)
    }

    fn element(&self, index: u64) -> Element {
        from_fn(|i| index as u32 / self.prime.pow(i as u32) % self.prime)
    }

    fn random(&self, random: &mut Random) -> Element {
        self.element(random.random_range(0..self.capped_cardinality()))
    }
}

impl LaneField for GaloisField {
    type Ground = Self;
    type Lanes = Lanes;

    const ZERO_LANES: Lanes = [Self::ZERO; LANES];

    fn ground(&self) -> Self {
        *self
    }

    fn import(&self, scalar: Element) -> Element {
        scalar
    }

    fn export(&self, element: Element) -> Element {
        element
    }

    fn pack(&self, values: &Lanes) -> Lanes {
        *values
    }

    fn unpack(&self, lanes: &Lanes) -> Lanes {
        *lanes
    }

    fn normalize(&self, lanes: &mut Lanes) -> bool {
        *lanes != Self::ZERO_LANES
    }

    fn subtract_products(&self, sums: &mut [Lanes], factors: &[Lanes], rows: &[&[Element]]) {
        for (at, sums) in sums.iter_mut().enumerate() {
            self.subtract_column(sums, factors, rows, at);
        }
    }

    fn subtract_products_at(
        &self,
        sums: &mut [Lanes],
        targets: &[Column],
        factors: &[Lanes],
        rows: &[&[Element]],
    ) {
        for (at, &target) in targets.iter().enumerate() {
            self.subtract_column(&mut sums[target], factors, rows, at);
        }
    }
}

impl GroundField for GaloisField {
    type Compact = Self;

    fn compact(&self) -> Option<Self> {
        None
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn coordinates(&self, element: &Element, coordinates: &mut [u64]) {
        coordinates[..self.degree].iter_mut().zip(element).for_each(|(word, &c)| *word = c.into());
    }

    fn with_coordinates(&self, coordinates: &[u64]) -> Element {
        from_fn(|i| coordinates.get(i).map_or(0, |word| (word % u64::from(self.prime)) as u32))
    }
}
