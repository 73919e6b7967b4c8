//! Greatest common divisors by the half-gcd algorithm of Knuth and Schönhage.

use super::{PolyMatrix, UniPoly, Univariate, high, trimmed};
use crate::error::Result;
use crate::linalg::GroundField;

// `cargo bench --bench race -- solve` measures the effect of these.

/// Up to this length, Euclid's steps are taken one at a time.
const EUCLID_LENGTH: usize = 256;
/// The same, when the steps themselves are not wanted.
const PLAIN_GCD_LENGTH: usize = 1024;

/// Quotients up to this degree are subtracted term by term, in place.
const SHORT_QUOTIENT: usize = 8;

type Pair<E> = [UniPoly<E>; 2];

impl<K: GroundField> Univariate<'_, K> {
    /// Monic, unless both are zero.
    pub(crate) fn gcd(&self, a: &[K::Element], b: &[K::Element]) -> Result<UniPoly<K::Element>> {
        let (mut pair, mut none) = ([a.to_vec(), b.to_vec()], PolyMatrix::new(1, Vec::new()));
        while !pair[1].is_empty() {
            self.step(&mut pair, &mut none)?;
            if pair[1].len() > PLAIN_GCD_LENGTH {
                pair = self.advance(&self.half_gcd(&pair[0], &pair[1])?, pair)?;
            }
        }
        Ok(self.monic(&pair[0]))
    }

    /// One of Euclid's steps. It is applied to `followers` too, which has two rows or none.
    fn step(
        &self,
        pair: &mut Pair<K::Element>,
        followers: &mut PolyMatrix<K::Element>,
    ) -> Result<()> {
        let (field, columns, [a, b]) = (self.field, followers.entries.len() / 2, pair);
        let (upper, lower) = followers.entries.split_at_mut(columns);
        if a.len() > b.len() + SHORT_QUOTIENT {
            let quotient;
            (quotient, *a) = self.div_rem(a, b)?;
            for (upper, lower) in upper.iter_mut().zip(&*lower) {
                *upper = self.sub(upper, &self.mul(&quotient, lower)?);
            }
        } else {
            self.job.check_step(16 * b.len())?;
            let inverse = field.neg(field.inv(b[b.len() - 1]));
            while let Some(shift) = a.len().checked_sub(b.len()) {
                let factor = field.mul(a[a.len() - 1], inverse);
                for (target, source) in upper.iter_mut().zip(&*lower).chain([(&mut *a, &*b)]) {
                    target.resize(target.len().max(shift + source.len()), K::ZERO);
                    field.add_multiple(&mut target[shift..], factor, source);
                    *target = trimmed(std::mem::take(target));
                }
            }
        }
        std::mem::swap(a, b);
        upper.swap_with_slice(lower);
        Ok(())
    }

    fn advance(
        &self,
        steps: &PolyMatrix<K::Element>,
        pair: Pair<K::Element>,
    ) -> Result<Pair<K::Element>> {
        let mut product =
            self.matrix_product(steps, &PolyMatrix::new(1, pair.into()), 0..usize::MAX)?;
        Ok([0, 1].map(|row| std::mem::take(&mut product.entries[row])))
    }

    /// The steps from `a` and the shorter `b` to the first remainder of less than half a's degree.
    /// The recursion halves the degree, so it is shallow.
    pub(super) fn half_gcd(
        &self,
        a: &[K::Element],
        b: &[K::Element],
    ) -> Result<PolyMatrix<K::Element>> {
        let (half, mut pair) = (a.len() / 2, [a.to_vec(), b.to_vec()]);
        if a.len() <= EUCLID_LENGTH || b.len() <= half {
            let one = || vec![self.field.one()];
            let mut steps = PolyMatrix::new(2, vec![one(), vec![], vec![], one()]);
            while pair[1].len() > half {
                self.step(&mut pair, &mut steps)?;
            }
            return Ok(steps);
        }
        let mut steps = self.half_gcd(high(a, half), high(b, half))?;
        pair = self.advance(&steps, pair)?;
        if pair[1].len() <= half {
            return Ok(steps);
        }
        self.step(&mut pair, &mut steps)?;
        let shift = 2 * half + 1 - pair[0].len();
        let rest = self.half_gcd(high(&pair[0], shift), high(&pair[1], shift))?;
        self.matrix_product(&rest, &steps, 0..usize::MAX)
    }
}
