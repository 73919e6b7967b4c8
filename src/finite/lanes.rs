//! What the linear algebra asks of a [`PackedField`]. Each kind of field lays its sums out in the
//! planes as its kernel wants them.

use std::array::from_fn;

use super::large_prime::LargePrime;
use super::{Kind, PackedField, with_kind};
use crate::arith::{Arithmetic, Packed, limbs};
use crate::linalg::{
    Available, Column, DIGIT_BITS, GroundField, LANES, LaneField, NibbleProducts, Planes, Tile,
    paired_index, split,
};

#[derive(Clone, Copy)]
enum Layout<'a> {
    Digits(&'a LargePrime),
    Bytes(&'a NibbleProducts),
    /// Polynomials over GF(2) of so many words.
    Pairs(usize),
    Reduced(&'a super::odd::OddExtension),
}

impl<const N: usize, const W: usize> PackedField<'_, N, W> {
    /// The tests of `N` keep kernels out of the types that never use them.
    #[inline(always)]
    fn layout(&self) -> Layout<'_> {
        match self.kind {
            Kind::Prime(prime) if N > 1 => Layout::Digits(prime),
            Kind::Prime(_) => unreachable!("a large prime has several words"),
            Kind::Binary(binary) => match &binary.products {
                Some(products) if N == 1 => Layout::Bytes(products),
                _ => Layout::Pairs(binary.words.min(N)),
            },
            Kind::Odd(odd) => Layout::Reduced(odd),
        }
    }

    #[inline(never)]
    pub(super) fn subtract(&self, available: Available, tile: Tile<N, W>) {
        match self.layout() {
            Layout::Digits(prime) => {
                tile.subtract_digits(available, &prime.shape, &|sums| _ = self.normalize(sums));
            }
            Layout::Bytes(products) => tile.subtract_bytes(available, products),
            Layout::Pairs(words) => tile.subtract_carryless(available, words),
            Layout::Reduced(odd) => odd.subtract(tile),
        }
    }

    /// The first `M` words of a lane's sum.
    #[inline]
    fn lane<const M: usize>(&self, Planes(planes): &Planes<W>, lane: usize) -> Packed<M> {
        let mut sum = Packed::<M>::default();
        match self.layout() {
            Layout::Digits(_) => {
                for (place, plane) in planes.iter().enumerate() {
                    let (word, shift) = (place * DIGIT_BITS / 64, place * DIGIT_BITS % 64);
                    let digit = u128::from(plane[lane]) << shift;
                    for (sum, part) in sum.0.iter_mut().skip(word).zip([digit, digit >> 64]) {
                        *sum |= part as u64;
                    }
                }
            }
            Layout::Bytes(_) => sum.0[0] = planes[0][lane / 8] >> (8 * (lane % 8)) & 0xff,
            Layout::Pairs(_) => sum.0 = from_fn(|at| planes.as_flattened()[paired_index(lane, at)]),
            Layout::Reduced(_) => sum.0 = from_fn(|word| planes[word][lane]),
        }
        sum
    }
}

/// The long methods are kept from being copied into the generic code.
impl<const N: usize, const W: usize> LaneField for PackedField<'_, N, W> {
    type Ground = Self;
    type Lanes = Planes<W>;

    const ZERO_LANES: Planes<W> = Planes([[0; LANES]; W]);

    fn ground(&self) -> Self {
        *self
    }

    fn import(&self, scalar: Packed<N>) -> Packed<N> {
        scalar
    }

    fn export(&self, element: Packed<N>) -> Packed<N> {
        element
    }

    #[inline(never)]
    fn pack(&self, values: &[Packed<N>; LANES]) -> Planes<W> {
        let Planes(mut planes) = Self::ZERO_LANES;
        for (lane, value) in values.iter().enumerate() {
            let mut words = Self::widen(value).0;
            match self.layout() {
                Layout::Bytes(_) => planes[0][lane / 8] |= words[0] << (8 * (lane % 8)),
                Layout::Pairs(_) => {
                    (0..N).for_each(|at| {
                        planes.as_flattened_mut()[paired_index(lane, at)] = words[at]
                    });
                }
                layout => {
                    if let Layout::Digits(_) = layout {
                        split(value, &mut words);
                    }
                    planes[..W / 2]
                        .iter_mut()
                        .zip(words)
                        .for_each(|(plane, word)| plane[lane] = word);
                }
            }
        }
        Planes(planes)
    }

    #[inline(never)]
    fn unpack(&self, lanes: &Planes<W>) -> [Packed<N>; LANES] {
        from_fn(|lane| self.lane(lanes, lane))
    }

    #[inline(never)]
    fn normalize(&self, lanes: &mut Planes<W>) -> bool {
        let (elements, sums) = match self.layout() {
            Layout::Digits(prime) => (prime.shape.digits(), 2 * prime.shape.digits()),
            Layout::Pairs(words) => (words.next_multiple_of(2), 2 * words),
            Layout::Bytes(_) => return lanes.0[0][..2] != [0; 2],
            Layout::Reduced(odd) => return !limbs::is_zero(lanes.0[..odd.words].as_flattened()),
        };
        if limbs::is_zero(lanes.0[..sums].as_flattened()) {
            return false;
        }
        *lanes = self.pack(&from_fn(|lane| self.reduce(self.lane(lanes, lane))));
        !limbs::is_zero(lanes.0[..elements].as_flattened())
    }

    fn subtract_products(
        &self,
        sums: &mut [Planes<W>],
        factors: &[Planes<W>],
        rows: &[&[Packed<N>]],
    ) {
        self.subtract(Available::chosen(), Tile { sums, targets: None, factors, rows });
    }

    fn subtract_products_at(
        &self,
        sums: &mut [Planes<W>],
        targets: &[Column],
        factors: &[Planes<W>],
        rows: &[&[Packed<N>]],
    ) {
        self.subtract(Available::chosen(), Tile { sums, targets: Some(targets), factors, rows });
    }

    fn dot<'a>(
        &self,
        pieces: impl Iterator<Item = (&'a [Packed<N>], &'a [Packed<N>])>,
    ) -> Packed<N> {
        let add = |sum, (a, b): (&[_], &[_])| self.add_products(sum, a.iter().zip(b));
        self.reduce(pieces.fold(Packed::default(), add))
    }
}

impl<const N: usize, const W: usize> GroundField for PackedField<'_, N, W> {
    type Compact = Self;

    #[inline]
    fn compact(&self) -> Option<Self> {
        None
    }

    fn degree(&self) -> usize {
        self.definition.degree
    }

    fn coordinate_limbs(&self) -> usize {
        if let Kind::Prime(prime) = self.kind { prime.words } else { 1 }
    }

    fn coordinates(&self, element: &Packed<N>, coordinates: &mut [u64]) {
        with_kind!(self.kind, |kind| kind.coordinates(&element.0, coordinates));
    }

    fn with_coordinates(&self, coordinates: &[u64]) -> Packed<N> {
        debug_assert!(coordinates.len() <= self.degree() || self.degree() == 1);
        Self::make(|element| {
            with_kind!(self.kind, |kind| kind.with_coordinates(coordinates, element))
        })
    }

    fn mul_add(&self, a: Packed<N>, b: Packed<N>, c: Packed<N>) -> Packed<N> {
        self.add_and_reduce(&c, &a, &b)
    }

    fn add_products<'e>(
        &self,
        mut sum: Packed<W>,
        terms: impl Iterator<Item = (&'e Packed<N>, &'e Packed<N>)>,
    ) -> Packed<W> {
        let mut terms = terms.map(|(a, b)| (&a.0[..], &b.0[..]));
        match self.kind {
            Kind::Prime(prime) => terms.for_each(|(a, b)| prime.add_product(&mut sum.0, a, b)),
            Kind::Binary(binary) => binary.add_products(&mut sum.0, terms),
            Kind::Odd(odd) => odd.add_products(&mut sum.0, &mut terms),
        }
        sum
    }
}
