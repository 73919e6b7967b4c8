//! Greatest common divisors by the half-gcd algorithm of Knuth and Schönhage.

use super::{Modulus, PolyMatrix, UniPoly, Univariate, high};
use crate::arith::Field;
use crate::error::Result;

/// Up to this length, Euclid's steps are taken one at a time.
const EUCLID_LENGTH: usize = 96;

type Pair = [UniPoly; 2];

fn identity() -> PolyMatrix {
    PolyMatrix::new(2, vec![vec![1], vec![], vec![], vec![1]])
}

impl Univariate<'_> {
    /// Monic, unless both are zero.
    pub(crate) fn gcd(&self, a: &[u64], b: &[u64]) -> Result<UniPoly> {
        let [gcd, _] =
            self.euclid([a.to_vec(), b.to_vec()], &mut PolyMatrix::new(1, Vec::new()))?;
        Ok(self.monic(&gcd))
    }

    /// `None` if the polynomial shares a factor with the modulus.
    pub(crate) fn inverse_mod(&self, poly: &[u64], modulus: &Modulus) -> Result<Option<UniPoly>> {
        let mut cofactors = PolyMatrix::new(1, vec![vec![], vec![1]]);
        let pair = [modulus.poly.clone(), self.remainder(poly, &modulus.poly)?];
        Ok(match self.euclid(pair, &mut cofactors)?[0][..] {
            [unit] => Some(self.scale(cofactors.get(0, 0), self.field.inv(unit))),
            _ => None,
        })
    }

    /// The last two remainders. The same steps are applied to `followers`, which has two rows or none.
    fn euclid(&self, mut pair: Pair, followers: &mut PolyMatrix) -> Result<Pair> {
        while !pair[1].is_empty() {
            self.step(&mut pair, followers)?;
            if pair[1].len() > EUCLID_LENGTH {
                let steps = self.half_gcd(&pair[0], &pair[1])?;
                pair = self.advance(&steps, pair)?;
                if followers.rows() > 0 {
                    *followers = self.matrix_product(&steps, followers, 0..usize::MAX)?;
                }
            }
        }
        Ok(pair)
    }

    fn step(&self, pair: &mut Pair, followers: &mut PolyMatrix) -> Result<()> {
        let quotient;
        (quotient, pair[0]) = self.div_rem(&pair[0], &pair[1])?;
        pair.swap(0, 1);
        let columns = followers.entries.len() / 2;
        let (upper, lower) = followers.entries.split_at_mut(columns);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            *upper = self.sub(upper, &self.mul(&quotient, lower)?);
            std::mem::swap(upper, lower);
        }
        Ok(())
    }

    fn advance(&self, steps: &PolyMatrix, pair: Pair) -> Result<Pair> {
        let mut product =
            self.matrix_product(steps, &PolyMatrix::new(1, pair.into()), 0..usize::MAX)?;
        Ok([0, 1].map(|row| std::mem::take(&mut product.entries[row])))
    }

    /// The steps from `a` and the shorter `b` to the first remainder of less than half a's degree.
    /// The recursion halves the degree, so it is shallow.
    pub(super) fn half_gcd(&self, a: &[u64], b: &[u64]) -> Result<PolyMatrix> {
        let (half, mut pair) = (a.len() / 2, [a.to_vec(), b.to_vec()]);
        if a.len() <= EUCLID_LENGTH || b.len() <= half {
            let mut steps = identity();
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
