//! Linearly recurrent sequences, whose series Σ s_i / x^(i+1) are fractions.

use super::{Both, UniPoly, Univariate, high, reversed, trimmed};
use crate::error::Result;
use crate::linalg::GroundField;

/// Up to this degree, a recurrence of three terms is faster than the half-gcd.
const LANCZOS_DEGREE: usize = 2048;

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

    /// [`Self::recurrence`], if the minimal polynomial has this degree. There are twice as many terms
    /// or more. For random terms the approximants P_k have every degree and are orthogonal, so each
    /// follows from the two before it (Lanczos).
    pub(crate) fn recurrence_of_degree(
        &self,
        terms: &[K::Element],
        degree: usize,
    ) -> Result<Option<Both<K::Element>>> {
        let field = self.field;
        let pairing = |poly: &[K::Element], shift: usize| {
            field.reduce(field.add_products(K::Sum::default(), poly.iter().zip(&terms[shift..])))
        };
        // For the earlier one, the inverse of its pairing with x^k, and that with x^(k+1) times it.
        let (mut earlier, mut later) = (Vec::new(), vec![field.one()]);
        let (mut inverse, mut ratio) = (K::ZERO, K::ZERO);
        while later.len() <= degree && degree <= LANCZOS_DEGREE {
            self.job.check_step(16 * later.len())?;
            let norm = pairing(&later, later.len() - 1);
            let Some(next_inverse) = field.checked_inv(&norm) else { break };
            let next_ratio = field.mul(pairing(&later, later.len()), next_inverse);
            let mut next = [&[K::ZERO], &later[..]].concat();
            field.add_multiple(&mut next, field.sub(ratio, next_ratio), &later);
            field.add_multiple(&mut next, field.neg(field.mul(norm, inverse)), &earlier);
            (earlier, later, inverse, ratio) = (later, next, next_inverse, next_ratio);
        }
        if later.len() <= degree {
            return Ok(Some(self.recurrence(terms)?).filter(|found| found.0.len() == degree + 1));
        }
        let cancels = (degree..terms.len() - degree).all(|shift| pairing(&later, shift) == K::ZERO);
        Ok(cancels.then(|| (later, self.scale(&earlier, inverse))))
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
