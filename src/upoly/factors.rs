//! Squarefree parts and roots, in every characteristic.

use super::{UniPoly, Univariate};
use crate::arith::{Arithmetic, FiniteField};
use crate::error::Result;

impl Univariate<'_> {
    /// The largest divisor of a nonzero polynomial that is coprime to `other`.
    pub(crate) fn coprime_part(&self, poly: &[u64], other: &[u64]) -> Result<UniPoly> {
        let (mut rest, mut common) = (poly.to_vec(), self.gcd(poly, other)?);
        while common.len() > 1 {
            rest = self.quotient(&rest, &common)?;
            common = self.gcd(&rest, &self.mul(&common, &common)?)?;
        }
        Ok(rest)
    }

    /// The product of the distinct irreducible factors of a monic polynomial.
    pub(crate) fn squarefree_part(&self, poly: &[u64]) -> Result<UniPoly> {
        let (mut part, mut rest) = (vec![1], poly.to_vec());
        while rest.len() > 1 {
            let repeated = self.gcd(&rest, &self.derivative(&rest))?;
            let visible = self.quotient(&rest, &repeated)?;
            part = self.mul(&part, &visible)?;
            // The derivative misses multiplicities that p divides: what is left is a p-th power.
            let prime = usize::try_from(self.field.modulus()).unwrap_or(usize::MAX);
            rest = self.coprime_part(&repeated, &visible)?.into_iter().step_by(prime).collect();
        }
        Ok(part)
    }

    /// A random monic irreducible polynomial, by Ben-Or's test.
    pub(crate) fn random_irreducible(&self, degree: usize) -> Result<UniPoly> {
        let mut random = self.job.random();
        'draw: loop {
            let poly: UniPoly =
                (0..degree).map(|_| self.field.random(&mut random)).chain([1]).collect();
            let (modulus, mut frobenius) = (self.modulus(&poly)?, vec![0, 1]);
            for _ in 0..degree / 2 {
                frobenius = self.pow_mod(&frobenius, self.field.modulus(), &modulus)?;
                if self.gcd(&poly, &self.sub(&frobenius, &[0, 1]))?.len() > 1 {
                    continue 'draw;
                }
            }
            return Ok(poly);
        }
    }

    /// The distinct roots of a nonzero polynomial in the field, in increasing order (Cantor-Zassenhaus).
    pub(crate) fn roots(&self, poly: &[u64]) -> Result<Vec<u64>> {
        let (field, prime) = (self.field, self.field.modulus());
        if prime == 2 {
            return Ok((0..2).filter(|&point| self.evaluate(poly, point) == 0).collect());
        }
        let frobenius = self.pow_mod(&[0, 1], prime, &self.modulus(poly)?)?;
        let mut pending = vec![self.gcd(poly, &self.sub(&frobenius, &[0, 1]))?];
        let (mut roots, mut random) = (Vec::new(), self.job.random());
        while let Some(product) = pending.pop() {
            if product.len() == 2 {
                roots.push(field.neg(product[0]));
            } else if product.len() > 2 {
                let shifted = [field.random(&mut random), 1];
                let character = self.pow_mod(&shifted, prime / 2, &self.modulus(&product)?)?;
                let factor = self.gcd(&product, &self.sub(&character, &[1]))?;
                pending.extend([self.quotient(&product, &factor)?, factor]);
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }
}
