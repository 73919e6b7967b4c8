//! Karatsuba's product, for the fields and lengths that the transforms do not serve.

use super::Univariate;
use crate::error::Result;
use crate::linalg::GroundField;

/// Up to this length, the schoolbook method is faster.
const LEAF_LENGTH: usize = 48;

/// About how many products of elements two factors of this length take.
pub(super) fn products(length: usize) -> f64 {
    let leaf = length.clamp(1, LEAF_LENGTH) as f64;
    leaf * leaf * (length as f64 / leaf).powf(3f64.log2())
}

impl<K: GroundField> Univariate<'_, K> {
    /// `target += a * b`, as far as the target reaches. The recursion halves, so it is shallow.
    pub(super) fn add_by_halving(
        &self,
        target: &mut [K::Element],
        a: &[K::Element],
        b: &[K::Element],
    ) -> Result<()> {
        let (field, (a, b)) = (self.field, if a.len() < b.len() { (b, a) } else { (a, b) });
        let half = a.len().div_ceil(2);
        if b.len().min(target.len()) <= LEAF_LENGTH {
            for (power, sum) in target.iter_mut().enumerate().take(a.len() + b.len()) {
                self.job.check_step(16 * power)?;
                *sum = field.add(*sum, self.product_coefficient([(a, b)].into_iter(), power));
            }
            return Ok(());
        }
        let (a_low, a_high) = a.split_at(half);
        let rest = half.min(target.len())..;
        if b.len() <= half {
            self.add_by_halving(target, a_low, b)?;
            return self.add_by_halving(&mut target[rest], a_high, b);
        }
        let (b_low, b_high) = b.split_at(half);
        let sums = [self.add(a_low, a_high), self.add(b_low, b_high)];
        self.add_by_halving(&mut target[rest.clone()], &sums[0], &sums[1])?;
        for (a, b, shift) in [(a_low, b_low, 0), (a_high, b_high, 2 * half)] {
            let mut product = self.job.filled(a.len() + b.len() - 1, K::ZERO)?;
            self.add_by_halving(&mut product, a, b)?;
            let terms = target.iter_mut().skip(shift).zip(product.iter());
            terms.for_each(|(sum, term)| *sum = field.add(*sum, term));
            let terms = target[rest.clone()].iter_mut().zip(product.iter());
            terms.for_each(|(sum, term)| *sum = field.sub(*sum, term));
        }
        Ok(())
    }
}
