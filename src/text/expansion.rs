//! Multiplies out products and powers, within a limit that keeps a short text from asking for an
//! enormous polynomial.

use crate::arith::Domain;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::{Order, Polys, multiply};

/// The most products of terms in one multiplication. Long coefficients and long monomials count as
/// several terms.
const MAX_PRODUCTS: usize = 1 << 24;

/// Its polynomials are lists of one.
#[derive(Clone, Copy)]
pub(super) struct Expander<'a, D> {
    pub(super) job: &'a Job<'a>,
    pub(super) domain: D,
    pub(super) variables: usize,
}

impl<D: Domain> Expander<'_, D> {
    pub(super) fn multiply(
        &self,
        a: &Polys<D::Value>,
        b: &Polys<D::Value>,
    ) -> Result<Polys<D::Value>> {
        let size = |poly: &Polys<D::Value>| poly.coefficients().iter().map(|c| self.size(c)).sum();
        admit(size(a), usize::saturating_mul(size(b), self.variables.div_ceil(32)))?;
        multiply(self.job, self.domain, a.get(0), b.get(0), self.variables, &Order::Lex)
    }

    pub(super) fn power(&self, base: Polys<D::Value>, exponent: u32) -> Result<Polys<D::Value>> {
        if exponent == 0 {
            return Polys::one(self.job, self.domain, self.variables);
        }
        Ok(repeated_squaring(&base, exponent, |a, b| self.multiply(a, b))?.unwrap_or(base))
    }

    pub(super) fn constant_power(&self, base: D::Value, exponent: u32) -> Result<D::Value> {
        if exponent == 0 {
            return Ok(self.domain.small_integer(1));
        }
        let multiply = |a: &D::Value, b: &D::Value| {
            admit(self.size(a), self.size(b)).map(|()| self.domain.product(a, b))
        };
        Ok(repeated_squaring(&base, exponent, multiply)?.unwrap_or(base))
    }

    fn size(&self, coefficient: &D::Value) -> usize {
        1 + self.domain.heap_bytes(coefficient) / 16
    }
}

fn admit(left: usize, right: usize) -> Result<()> {
    if left.saturating_mul(right) > MAX_PRODUCTS {
        return Err(Error::invalid("the expansion is too large: over 2^24 products of terms"));
    }
    Ok(())
}

/// A positive power; `None` stands for the base itself.
fn repeated_squaring<T>(
    base: &T,
    exponent: u32,
    multiply: impl Fn(&T, &T) -> Result<T>,
) -> Result<Option<T>> {
    let mut power = None;
    for bit in (0..exponent.ilog2()).rev() {
        let half = power.as_ref().unwrap_or(base);
        let square = multiply(half, half)?;
        power = Some(if exponent >> bit & 1 == 1 { multiply(&square, base)? } else { square });
    }
    Ok(power)
}
