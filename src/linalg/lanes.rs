//! Sixteen vectors side by side: the kernel under all heavy linear algebra.

use super::{GroundField, Scalar};
use crate::arith::{CentredField, FiniteField};
use crate::linalg::Column;

/// How many vectors are worked on at once.
pub(crate) const LANES: usize = 16;

/// The most rows that one call of [`LaneField::subtract_products`] takes. Modulo a prime near
/// 2^30, a sum has room for this many products.
pub(crate) const TILE_ROWS: usize = 28;

/// Columns whose sums stay in the first-level cache together.
pub(crate) const PANEL: usize = 128;

/// A field with a kernel for [`LANES`] vectors.
pub(crate) trait LaneField: FiniteField {
    /// The same field in the form that polynomials are stored in.
    type Ground: GroundField;

    /// One entry of each vector, as sums whose reduction is put off.
    /// They are *normalized* when they come from [`Self::pack`] or [`Self::normalize`].
    /// They take up to 5 KB, so arrays of them stay off the stack.
    type Lanes: Copy + Send + Sync + 'static;

    const ZERO_LANES: Self::Lanes;

    fn ground(&self) -> Self::Ground;
    fn import(&self, scalar: Scalar<Self>) -> Self::Element;
    fn export(&self, element: Self::Element) -> Scalar<Self>;

    /// The elements as those of a [`CentredField`], if they are. Those have a kernel on strips too.
    #[inline]
    fn as_centred<'e>(&self, _: &'e [Self::Element]) -> Option<(CentredField, &'e [i32])> {
        None
    }

    fn pack(&self, values: &[Self::Element; LANES]) -> Self::Lanes;

    /// Normalized lanes with these values in the first `count`, and zero in the rest.
    #[inline]
    fn pack_with(&self, count: usize, value: impl Fn(usize) -> Self::Element) -> Self::Lanes {
        self.pack(&std::array::from_fn(|lane| if lane < count { value(lane) } else { Self::ZERO }))
    }

    /// Normalized lanes that are zero but for one.
    fn single_lane(&self, lane: usize, value: Self::Element) -> Self::Lanes {
        self.pack(&std::array::from_fn(|other| if other == lane { value } else { Self::ZERO }))
    }

    /// The values of normalized lanes.
    fn unpack(&self, lanes: &Self::Lanes) -> [Self::Element; LANES];

    /// Reduces the sums, and tells whether any is nonzero.
    fn normalize(&self, lanes: &mut Self::Lanes) -> bool;

    fn normalize_all(&self, lanes: &mut [Self::Lanes]) {
        lanes.iter_mut().for_each(|lanes| _ = self.normalize(lanes));
    }

    /// Puts up to [`LANES`] rows in the first lanes, and zero in the rest.
    fn pack_rows<'a>(
        &self,
        rows: impl Iterator<Item = &'a [Self::Element]>,
        lanes: &mut [Self::Lanes],
    ) {
        plain_pack_rows(self, &rows.collect::<Vec<_>>(), lanes, 0);
    }

    /// Writes the first lanes, which are normalized, as rows.
    fn unpack_rows<'a>(
        &self,
        lanes: &[Self::Lanes],
        rows: impl Iterator<Item = &'a mut [Self::Element]>,
    ) {
        plain_unpack_rows(self, lanes, &mut rows.collect::<Vec<_>>(), 0);
    }

    /// `sums[j] -= Σ factors[i] * rows[i][j]` for every `j`. The factors are normalized.
    fn subtract_products(
        &self,
        sums: &mut [Self::Lanes],
        factors: &[Self::Lanes],
        rows: &[&[Self::Element]],
    );

    /// `sums[targets[j]] -= Σ factors[i] * rows[i][j]` for every `j`. The targets are distinct.
    fn subtract_products_at(
        &self,
        sums: &mut [Self::Lanes],
        targets: &[Column],
        factors: &[Self::Lanes],
        rows: &[&[Self::Element]],
    );

    /// The inner product of two single vectors, given in pairs of pieces.
    fn dot<'a>(
        &self,
        pieces: impl Iterator<Item = (&'a [Self::Element], &'a [Self::Element])>,
    ) -> Self::Element {
        plain_dot(self, pieces)
    }

    /// The inner products of a vector with up to [`LANES`] rows. Each panel has [`PANEL`] entries of
    /// one row after the other, and the vector's length is a multiple of 8.
    fn dots(
        &self,
        panels: &[Self::Element],
        vector: &[Self::Element],
        results: &mut [Self::Element],
    ) {
        plain_dots(panels, vector, results, |pieces| self.dot(pieces));
    }

    /// `sums[j] += Σ factor * row[j]`, for a single vector.
    fn add_multiples<'a>(
        &self,
        sums: &mut [Self::Sum],
        terms: impl Iterator<Item = (Self::Element, &'a [Self::Element])>,
    ) {
        for (factor, row) in terms {
            sums.iter_mut()
                .zip(row)
                .for_each(|(sum, &entry)| *sum = self.add_product(*sum, factor, entry));
        }
    }
}

/// [`LaneField::dots`], a row at a time.
pub(super) fn plain_dots<'a, E>(
    panels: &'a [E],
    vector: &'a [E],
    results: &mut [E],
    dot: impl Fn(&mut dyn Iterator<Item = (&'a [E], &'a [E])>) -> E,
) {
    let height = results.len();
    for (row, result) in results.iter_mut().enumerate() {
        *result =
            dot(&mut panels.chunks(PANEL).skip(row).step_by(height).zip(vector.chunks(PANEL)));
    }
}

/// [`LaneField::pack_rows`] from a column on.
pub(super) fn plain_pack_rows<F: LaneField>(
    field: &F,
    rows: &[&[F::Element]],
    lanes: &mut [F::Lanes],
    first: usize,
) {
    for (column, lanes) in lanes.iter_mut().enumerate().skip(first) {
        *lanes = field.pack_with(rows.len(), |lane| rows[lane][column]);
    }
}

/// [`LaneField::unpack_rows`] from a column on.
pub(super) fn plain_unpack_rows<F: LaneField>(
    field: &F,
    lanes: &[F::Lanes],
    rows: &mut [&mut [F::Element]],
    first: usize,
) {
    for (column, lanes) in lanes.iter().enumerate().skip(first) {
        rows.iter_mut().zip(field.unpack(lanes)).for_each(|(row, value)| row[column] = value);
    }
}

pub(super) fn plain_dot<'a, F: FiniteField>(
    field: &F,
    pieces: impl Iterator<Item = (&'a [F::Element], &'a [F::Element])>,
) -> F::Element {
    let terms = pieces.flat_map(|(a, b)| a.iter().zip(b));
    field.reduce(terms.fold(F::Sum::default(), |sum, (&a, &b)| field.add_product(sum, a, b)))
}
