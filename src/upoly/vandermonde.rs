//! Sums of geometric sequences: products by a transposed Vandermonde matrix, and systems with it
//! (Kaltofen and Lakshman, 1988).

use super::{Interpolation, UniPoly, Univariate, trimmed};
use crate::error::Result;
use crate::linalg::GroundField;

/// Up to this many ratios or sums, each term is multiplied out.
const DIRECT_LENGTH: usize = 512;

impl<K: GroundField> Univariate<'_, K> {
    /// Σ a r^i over the amplitudes a and the ratios r, for i below `count`.
    pub(crate) fn power_sums(
        &self,
        amplitudes: &[K::Element],
        ratios: &[K::Element],
        count: usize,
    ) -> Result<Vec<K::Element>> {
        let field = self.field;
        if ratios.len().min(count) <= DIRECT_LENGTH {
            let mut terms = amplitudes.to_vec();
            let next = |step: usize| {
                self.job.check_step(16 * step)?;
                let sum = terms.iter().fold(K::ZERO, |sum, term| field.add(sum, term));
                terms
                    .iter_mut()
                    .zip(ratios)
                    .for_each(|(term, ratio)| *term = field.mul(*term, ratio));
                Ok(sum)
            };
            return (0..count).map(next).collect();
        }
        // They are the series of Σ a / (1 - r x).
        let simple = |(&a, r)| [trimmed(vec![a]), trimmed(vec![field.one(), field.neg(r)])];
        let mut fractions: Vec<[UniPoly<K::Element>; 2]> =
            amplitudes.iter().zip(ratios).map(simple).collect();
        let product = |a: &[K::Element], b: &[K::Element]| self.mul_part(a, b, 0..count);
        while fractions.len() > 1 {
            let add = |pair: &[[UniPoly<K::Element>; 2]]| match pair {
                [[a, b], [c, d]] => {
                    Ok([self.add(&product(a, d)?, &product(b, c)?), product(b, d)?])
                }
                _ => Ok(pair[0].clone()),
            };
            fractions = fractions.chunks(2).map(add).collect::<Result<_>>()?;
        }
        let mut sums = product(&fractions[0][0], &self.inverse_series(&fractions[0][1], count)?)?;
        sums.resize(count, K::ZERO);
        Ok(sums)
    }
}

impl<K: GroundField> Interpolation<K> {
    /// The amplitudes whose [`Univariate::power_sums`], with these points as ratios, start so.
    pub(crate) fn amplitudes(
        &self,
        ring: &Univariate<K>,
        sums: &[K::Element],
    ) -> Result<Vec<K::Element>> {
        let residues = self.values(ring, &ring.numerator(sums, self.vanishing())?)?;
        Ok(residues.iter().zip(&self.weights).map(|(a, b)| ring.field.mul(a, b)).collect())
    }
}
