//! The fields that F4, the changes of order and the saturations are generic over.

use super::LaneField;
use crate::arith::{Arithmetic, PrimeField};

/// A coefficient as polynomials store it, for a field that may hold it in another form.
pub(crate) type Scalar<F> = <<F as LaneField>::Ground as Arithmetic>::Element;

/// A finite field in the form that polynomials are stored in. The provided methods are the places
/// for its fast cases.
pub(crate) trait GroundField: LaneField<Ground = Self> {
    /// A form of the same field with a faster kernel, or `Self`.
    type Compact: LaneField<Ground = Self>;

    /// `None` if this field does not fit that form.
    fn compact(&self) -> Option<Self::Compact>;

    /// The dimension over the prime field.
    fn degree(&self) -> usize;

    /// The limbs of the characteristic.
    fn coordinate_limbs(&self) -> usize {
        1
    }

    /// About how many products of words one of elements takes.
    fn product_cost(&self) -> usize {
        let is_binary = self.characteristic() == 2u8.into();
        let words = self.degree() * self.coordinate_limbs();
        if is_binary { words.div_ceil(64) } else { words }.pow(2)
    }

    /// Writes the coefficients of 1, a, a², ..., each as the limbs of a residue, the lowest first.
    fn coordinates(&self, element: &Self::Element, coordinates: &mut [u64]);

    /// The inverse of that. The words may end early, and need not be reduced. Those of a large
    /// prime may be more than it has.
    fn with_coordinates(&self, coordinates: &[u64]) -> Self::Element;

    /// The elements as residues, if they are words modulo a prime. Those multiply by transforms.
    #[inline]
    fn as_words<'e>(&self, _: &'e [Self::Element]) -> Option<(PrimeField, &'e [u64])> {
        None
    }

    /// `target[i] += factor * source[i]`, as far as both reach.
    fn add_multiple(
        &self,
        target: &mut [Self::Element],
        factor: Self::Element,
        source: &[Self::Element],
    ) {
        for (target, &source) in target.iter_mut().zip(source) {
            *target = self.mul_add(factor, source, *target);
        }
    }

    /// `a * b + c`.
    #[inline]
    fn mul_add(&self, a: Self::Element, b: Self::Element, c: Self::Element) -> Self::Element {
        self.add(self.mul(a, b), c)
    }

    /// `sum + Σ a * b`.
    #[inline]
    fn add_products<'e>(
        &self,
        sum: Self::Sum,
        terms: impl Iterator<Item = (&'e Self::Element, &'e Self::Element)>,
    ) -> Self::Sum {
        terms.fold(sum, |sum, (a, b)| self.add_product(sum, a, b))
    }
}

/// Evaluates `$body` with `$field` bound to the fastest form of a [`GroundField`].
macro_rules! with_lane_field {
    ($ground:expr, |$field:ident| $body:expr) => {{
        let ground = $ground;
        if let Some($field) = $crate::linalg::GroundField::compact(&ground) {
            $body
        } else {
            let $field = ground;
            $body
        }
    }};
}
pub(crate) use with_lane_field;
