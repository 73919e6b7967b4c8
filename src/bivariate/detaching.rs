//! Detaching bases (section 2.1 of the paper): for each j, the member of an ideal of degree j in y
//! whose leading coefficient is least.

use super::Bivariate;
use crate::arith::{Arithmetic, Field, PrimeField};
use crate::context::Job;
use crate::error::Result;
use crate::linalg::GroundField;
use crate::poly::{Order, Polys, PolysBuilder};
use crate::upoly::Univariate;

/// Up to this length of a factor, adding shifted multiples in place beats a transform.
const SHORT_FACTOR: usize = 48;

/// Member j has degree j in y, and a monic leading coefficient M_j that divides it. Its other
/// coefficients are reduced modulo the earlier M_i. The last member alone is monic in y.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct DetachingBasis(pub(super) Vec<Bivariate>);

/// `target -= factor * source`.
pub(super) fn subtract_multiple(
    ring: &Univariate,
    target: &mut [Vec<u64>],
    factor: &[u64],
    source: &[Vec<u64>],
) -> Result<()> {
    let field = ring.field;
    for (target, source) in target.iter_mut().zip(source) {
        let [short, long] =
            if factor.len() < source.len() { [factor, source] } else { [source, factor] };
        if short.len() > SHORT_FACTOR {
            *target = ring.sub(target, &ring.mul(short, long)?);
        } else if !short.is_empty() {
            ring.job.check()?;
            target.resize(target.len().max(short.len() + long.len() - 1), 0);
            for (shift, &term) in short.iter().enumerate().filter(|(_, term)| **term != 0) {
                field.add_multiple(&mut target[shift..], field.neg(term), long);
            }
            while target.pop_if(|top| *top == 0).is_some() {}
        }
    }
    Ok(())
}

/// The degrees in y of the members of the reduced Gröbner basis, given the degrees of the M_j.
pub(super) fn corners(staircase: &[usize]) -> impl Iterator<Item = usize> {
    (0..staircase.len()).filter(|&j| j == 0 || staircase[j] < staircase[j - 1])
}

impl DetachingBasis {
    /// From members of degrees 0, 1, ... with least leading coefficients, of which one is constant.
    pub(super) fn from_triangle(ring: &Univariate, triangle: Vec<Bivariate>) -> Result<Self> {
        let mut members: Vec<Bivariate> = Vec::new();
        for (j, mut member) in triangle.into_iter().enumerate() {
            for (i, earlier) in members.iter().enumerate().rev() {
                let quotient = ring.quotient(&member[i], &earlier[i])?;
                subtract_multiple(ring, &mut member, &quotient, earlier)?;
            }
            let lead = &member[j];
            let (inverse, is_last) = (ring.field.inv(lead[lead.len() - 1]), lead.len() == 1);
            members.push(member.iter().map(|poly| ring.scale(poly, inverse)).collect());
            if is_last {
                break;
            }
        }
        Ok(Self(members))
    }

    /// M_j.
    pub(super) fn pivot(&self, j: usize) -> &[u64] {
        &self.0[j][j]
    }

    /// The degree of each M_j. They add up to the degree of the ideal.
    pub(super) fn staircase(&self) -> Vec<usize> {
        (0..self.0.len()).map(|j| self.pivot(j).len() - 1).collect()
    }

    /// The reduced lex basis.
    pub(super) fn to_polys(&self, job: &Job, field: PrimeField) -> Result<Polys<u64>> {
        let mut builder = PolysBuilder::new(job, field, 2);
        for corner in corners(&self.staircase()) {
            for (j, poly) in self.0[corner].iter().enumerate().rev() {
                for (i, &coefficient) in poly.iter().enumerate().rev() {
                    builder.push(&[j as u32, i as u32], coefficient)?;
                }
            }
            builder.end_polynomial()?;
        }
        builder.finish(&Order::Lex)
    }
}
