//! Linearly recurrent sequences, whose series Σ s_i / x^(i+1) are fractions.

use super::{Both, UniPoly, Univariate, high, reversed, trimmed};
use crate::error::Result;
use crate::linalg::GroundField;

impl<K: GroundField> Univariate<'_, K> {
    /// Berlekamp-Massey by way of the half-gcd: the monic minimal polynomial of a sequence, provided
    /// that its degree is at most half the number of terms.
    pub(crate) fn minimal_polynomial(&self, terms: &[K::Element]) -> Result<UniPoly<K::Element>> {
        Ok(self.recurrence(terms)?.0)
    }

    /// The minimal polynomial, and modulo it the inverse of the sequence's [`Self::numerator`].
    pub(crate) fn recurrence(&self, terms: &[K::Element]) -> Result<Both<K::Element>> {
        let (field, length) = (self.field, terms.len() & !1);
        let mut power = vec![K::ZERO; length];
        power.push(field.one());
        // The last row is the fraction, and the determinant, 1 or -1, is a Bézout relation for it.
        let steps = self.half_gcd(&power, &reversed(terms, length))?;
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|at| steps.entries[at].first().copied().unwrap_or(K::ZERO));
        let determinant = field.sub(field.mul(a, d), field.mul(b, c));
        let lead = steps.get(1, 1).last().copied().unwrap_or(field.one());
        Ok((self.monic(steps.get(1, 1)), self.scale(steps.get(0, 1), field.mul(determinant, lead))))
    }

    /// Padé approximation modulo any polynomial: the denominator of least degree for which the
    /// numerator has at most `length` coefficients.
    pub(crate) fn denominator(
        &self,
        residue: &[K::Element],
        modulus: &[K::Element],
        length: usize,
    ) -> Result<UniPoly<K::Element>> {
        // The half-gcd stops at half the degree, which a shift moves to where it is wanted.
        let degree = modulus.len() - 1;
        let shifted = |poly: &[K::Element]| match (2 * length).checked_sub(degree) {
            Some(down) => high(poly, down).to_vec(),
            None => trimmed([&vec![K::ZERO; degree - 2 * length], poly].concat()),
        };
        Ok(self.half_gcd(&shifted(modulus), &shifted(residue))?.get(1, 1).to_vec())
    }

    /// The numerator of the sequence's series over a polynomial that cancels it.
    pub(crate) fn numerator(
        &self,
        terms: &[K::Element],
        denominator: &[K::Element],
    ) -> Result<UniPoly<K::Element>> {
        let degree = denominator.len() - 1;
        self.mul_part(&reversed(terms, degree), denominator, degree..2 * degree)
    }

    /// Whether the terms satisfy the recurrence of a polynomial, as far as they go.
    pub(crate) fn cancels(&self, poly: &[K::Element], terms: &[K::Element]) -> Result<bool> {
        Ok(self
            .mul_part(&reversed(poly, poly.len()), terms, poly.len() - 1..terms.len())?
            .is_empty())
    }
}
