//! The product of two sparse polynomials.

use super::{MAX_EXPONENT, MonomialSet, Order, Poly, Polys, PolysBuilder};
use crate::arith::Field;
use crate::context::Job;
use crate::error::{Error, Result};

/// The list of the one polynomial `a * b`.
pub(crate) fn multiply<K: Field>(
    job: &Job,
    field: K,
    a: Poly<K::Element>,
    b: Poly<K::Element>,
    variables: usize,
    order: &Order,
) -> Result<Polys<K::Element>> {
    let (mut monomials, mut sums) = (MonomialSet::new(job, variables), job.buffer());
    let (mut product, mut step) = (vec![0; variables], 0);
    for (left, x) in a.terms() {
        for (right, y) in b.terms() {
            job.check_step(step)?;
            step += 1;
            product.iter_mut().zip(left.iter().zip(right)).for_each(|(sum, (a, b))| *sum = a + b);
            let term = field.mul(x, y);
            if let Some(sum) = sums.get_mut(monomials.insert_cancellably(job, &product)? as usize) {
                *sum = field.add(&*sum, term);
            } else if product.iter().any(|&exponent| exponent > MAX_EXPONENT) {
                return Err(Error::exponent_overflow());
            } else {
                sums.charge_extra(field.heap_bytes(&term))?;
                sums.push(term)?;
            }
        }
    }
    let mut builder = PolysBuilder::new(job, field, variables);
    for (number, sum) in sums.drain().enumerate() {
        builder.push(monomials.get(number as u32), sum)?;
    }
    builder.end_polynomial()?;
    builder.finish(order)
}
