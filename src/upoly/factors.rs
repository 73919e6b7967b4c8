//! Squarefree parts and roots, in every characteristic.

use super::short_powers::linear_power;
use super::{UniPoly, Univariate, trimmed};
use crate::error::Result;
use crate::linalg::GroundField;

impl<K: GroundField> Univariate<'_, K> {
    /// The largest divisor of a nonzero polynomial that is coprime to `other`.
    pub(crate) fn coprime_part(
        &self,
        poly: &[K::Element],
        other: &[K::Element],
    ) -> Result<UniPoly<K::Element>> {
        let (mut rest, mut common) = (poly.to_vec(), self.gcd(poly, other)?);
        while common.len() > 1 {
            rest = self.quotient(&rest, &common)?;
            common = self.gcd(&rest, &self.mul(&common, &common)?)?;
        }
        Ok(rest)
    }

    /// The product of the distinct irreducible factors of a monic polynomial.
    pub(crate) fn squarefree_part(&self, poly: &[K::Element]) -> Result<UniPoly<K::Element>> {
        let (mut part, mut rest) = (vec![self.field.one()], poly.to_vec());
        while rest.len() > 1 {
            let repeated = self.gcd(&rest, &self.derivative(&rest))?;
            let visible = self.quotient(&rest, &repeated)?;
            part = self.mul(&part, &visible)?;
            // The derivative misses multiplicities that p divides: what is left is a p-th power.
            rest = self.characteristic_root(&self.coprime_part(&repeated, &visible)?);
        }
        Ok(part)
    }

    /// The p-th root of a p-th power. In a field of q elements, that of c is c^(q/p).
    pub(crate) fn characteristic_root(&self, power: &[K::Element]) -> UniPoly<K::Element> {
        let (field, prime) = (self.field, self.field.characteristic());
        let exponent = field.cardinality() / &prime;
        let root = |&c: &K::Element| {
            (0..exponent.bits() - 1).rfold(c, |root, bit| {
                let square = field.mul(root, root);
                if exponent.bit(bit) { field.mul(square, c) } else { square }
            })
        };
        power.iter().step_by(prime.try_into().unwrap_or(usize::MAX)).map(root).collect()
    }

    /// A random monic irreducible polynomial, by Ben-Or's test.
    pub(crate) fn random_irreducible(&self, degree: usize) -> Result<UniPoly<K::Element>> {
        let mut random = self.job.random();
        'draw: loop {
            let poly: UniPoly<K::Element> = (0..degree)
                .map(|_| self.field.random(&mut random))
                .chain([self.field.one()])
                .collect();
            let (modulus, mut frobenius) = (self.modulus(&poly)?, vec![K::ZERO, self.field.one()]);
            for _ in 0..degree / 2 {
                frobenius = self.pow_mod(&frobenius, &self.field.cardinality(), &modulus)?;
                if self.gcd(&poly, &self.sub(&frobenius, &[K::ZERO, self.field.one()]))?.len() > 1 {
                    continue 'draw;
                }
            }
            return Ok(poly);
        }
    }

    /// The distinct roots of a nonzero polynomial in the field, in increasing order (Cantor-Zassenhaus).
    pub(crate) fn roots(&self, poly: &[K::Element]) -> Result<Vec<K::Element>> {
        let (field, x) = (self.field, [K::ZERO, self.field.one()]);
        let frobenius = self.pow_mod(&x, &field.cardinality(), &self.modulus(poly)?)?;
        self.split_roots(self.gcd(poly, &self.sub(&frobenius, &x))?, usize::MAX)
    }

    /// The same for a monic product of distinct linear factors. Any other polynomial gives fewer distinct
    /// roots than its degree, once so many `trials` in a row have split nothing.
    pub(crate) fn split_roots(
        &self,
        poly: UniPoly<K::Element>,
        trials: usize,
    ) -> Result<Vec<K::Element>> {
        let (field, mut pending, mut failures) = (self.field, vec![poly], 0);
        let (mut roots, mut random) = (Vec::new(), self.job.random());
        while let Some(product) = pending.pop().filter(|_| failures < trials) {
            if product.len() == 2 {
                roots.push(field.neg(product[0]));
            } else if product.len() > 2 {
                let splitter = self.splitter(field.random(&mut random), &product)?;
                let factor = self.gcd(&product, &splitter)?;
                failures =
                    if (2..product.len()).contains(&factor.len()) { 0 } else { failures + 1 };
                pending.extend([self.quotient(&product, &factor)?, factor]);
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }

    /// A polynomial that vanishes on about half of the field: where x + r is a nonzero square, or in
    /// characteristic 2 where r x has trace zero.
    fn splitter(&self, r: K::Element, poly: &[K::Element]) -> Result<UniPoly<K::Element>> {
        let (field, one) = (self.field, self.field.one());
        if let (Some((prime, words)), Some((_, &[r]))) =
            (field.as_words(poly), field.as_words(&[r]))
            && prime.modulus() > 2
            && let Some(power) = linear_power(prime, r, prime.modulus() / 2, words)
        {
            self.job.check()?;
            return Ok(self.sub(
                &power.into_iter().map(|word| field.element(word)).collect::<Vec<_>>(),
                &[one],
            ));
        }
        let (cardinality, modulus) = (field.cardinality(), &self.modulus(poly)?);
        if cardinality.bit(0) {
            return Ok(self.sub(&self.pow_mod(&[r, one], &(cardinality >> 1u8), modulus)?, &[one]));
        }
        let term = trimmed(vec![K::ZERO, r]);
        (2..cardinality.bits()).try_fold(term.clone(), |trace, _| {
            Ok(self.add(&self.mul_mod(&trace, &trace, modulus)?, &term))
        })
    }
}
