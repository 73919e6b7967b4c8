//! Sums of products over Q, checked exactly.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::arith::integer::{div_rem, mul, mul_signed};
use crate::arith::{Fractions, Rational, gcd};
use crate::context::Job;
use crate::error::Result;
use crate::poly::{MonomialSet, Poly};

/// Whether the products of the pairs add up to zero.
pub(crate) fn products_cancel<'p>(
    job: &Job,
    variables: usize,
    pairs: impl Iterator<Item = [Poly<'p, Rational>; 2]>,
) -> Result<bool> {
    let (mut cleared, mut common) = (job.buffer(), BigUint::one());
    for pair in pairs.filter(|pair| !pair[0].is_zero() && !pair[1].is_zero()) {
        job.check()?;
        let [a, b] = pair.map(|poly| Fractions::from_rationals(poly.coefficients));
        cleared.charge_extra(a.numerators.iter().chain(&b.numerators).map(bytes).sum())?;
        let denominator = mul(&a.denominator, &b.denominator);
        common = mul(&common, &div_rem(&denominator, &gcd(&common, &denominator)).0);
        cleared.push((pair, a.numerators, b.numerators, denominator))?;
    }
    let (mut monomials, mut sums) = (MonomialSet::new(job, variables), job.buffer::<BigInt>());
    let (mut product, mut work) = (vec![0; variables], 0);
    for ([a, b], left, right, denominator) in cleared.iter() {
        let scale = BigInt::from(div_rem(&common, denominator).0);
        for ((u, _), x) in a.terms().zip(left) {
            let x = mul_signed(x, &scale);
            for ((v, _), y) in b.terms().zip(right) {
                product.iter_mut().zip(u.iter().zip(v)).for_each(|(sum, (u, v))| *sum = u + v);
                let term = mul_signed(&x, y);
                job.check_work(&mut work, 64 + bytes(&term) * (1 + bytes(y) / 64))?;
                match sums.get_mut(monomials.insert_cancellably(job, &product)? as usize) {
                    Some(sum) => *sum += term,
                    None => {
                        sums.charge_extra(bytes(&term))?;
                        sums.push(term)?;
                    }
                }
            }
        }
    }
    Ok(sums.iter().all(Zero::is_zero))
}

fn bytes(integer: &BigInt) -> usize {
    integer.bits() as usize / 8
}
