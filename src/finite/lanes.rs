//! What the linear algebra asks of a [`PackedField`].

use super::{Kind, Packed, PackedField, with_kind};
use crate::arith::Arithmetic;
use crate::index::Index;
use crate::linalg::{Column, GroundField, LANES, LaneField};

type Lanes<const W: usize> = [Packed<W>; LANES];

impl<const N: usize, const W: usize> PackedField<'_, N, W> {
    fn subtract_column(
        &self,
        sums: &mut Lanes<W>,
        factors: &[Lanes<W>],
        rows: &[&[Packed<N>]],
        position: usize,
    ) {
        for (factor, row) in factors.iter().zip(rows) {
            let entry = self.neg(row[position]);
            for (sum, factor) in sums.iter_mut().zip(factor) {
                with_kind!(self.kind, |kind| kind.add_product(&mut sum.0, &factor.0, &entry.0));
            }
        }
    }
}

impl<const N: usize, const W: usize> LaneField for PackedField<'_, N, W> {
    type Ground = Self;
    type Lanes = Lanes<W>;

    const ZERO_LANES: Lanes<W> = [Packed([0; W]); LANES];

    fn ground(&self) -> Self {
        *self
    }

    fn import(&self, scalar: Packed<N>) -> Packed<N> {
        scalar
    }

    fn export(&self, element: Packed<N>) -> Packed<N> {
        element
    }

    fn pack(&self, values: &[Packed<N>; LANES]) -> Lanes<W> {
        values.each_ref().map(Self::widen)
    }

    fn unpack(&self, lanes: &Lanes<W>) -> [Packed<N>; LANES] {
        lanes.each_ref().map(|sum| Self::make(|words| words.copy_from_slice(&sum.0[..N])))
    }

    fn normalize(&self, lanes: &mut Lanes<W>) -> bool {
        *lanes = lanes.map(|sum| Self::widen(&self.reduce(sum)));
        *lanes != Self::ZERO_LANES
    }

    fn subtract_products(
        &self,
        sums: &mut [Lanes<W>],
        factors: &[Lanes<W>],
        rows: &[&[Packed<N>]],
    ) {
        for (position, sums) in sums.iter_mut().enumerate() {
            self.subtract_column(sums, factors, rows, position);
        }
    }

    fn subtract_products_at(
        &self,
        sums: &mut [Lanes<W>],
        targets: &[Column],
        factors: &[Lanes<W>],
        rows: &[&[Packed<N>]],
    ) {
        for (position, target) in targets.iter().enumerate() {
            self.subtract_column(&mut sums[target.get()], factors, rows, position);
        }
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
        debug_assert!(coordinates.len() <= self.degree() * self.coordinate_limbs());
        Self::make(|element| {
            with_kind!(self.kind, |kind| kind.with_coordinates(coordinates, element))
        })
    }

    fn mul_add(&self, a: Packed<N>, b: Packed<N>, c: Packed<N>) -> Packed<N> {
        self.reduce(self.add_product(Self::widen(&c), a, b))
    }

    fn add_products<'e>(
        &self,
        mut sum: Packed<W>,
        terms: impl Iterator<Item = (&'e Packed<N>, &'e Packed<N>)>,
    ) -> Packed<W> {
        let mut terms = terms.map(|(a, b)| (&a.0[..], &b.0[..]));
        match self.kind {
            Kind::Prime(prime) => terms.for_each(|(a, b)| prime.add_product(&mut sum.0, a, b)),
            Kind::Binary(binary) => terms.for_each(|(a, b)| binary.add_product(&mut sum.0, a, b)),
            Kind::Odd(odd) => odd.add_products(&mut sum.0, &mut terms),
        }
        sum
    }
}
