//! Multiplies out products and powers, within a limit that keeps a short text from asking for an
//! enormous polynomial.

use crate::arith::Domain;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::{Order, Polys, PolysBuilder, multiply};

/// The most products of terms in one multiplication. Long coefficients and long monomials count as
/// several terms.
const MAX_PRODUCTS: usize = 1 << 24;

/// Longer integers are converted in pieces, since the plain way is quadratic.
const PIECE_DIGITS: usize = 4096;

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
        let product = |a: &Polys<D::Value>, b: &Polys<D::Value>| {
            multiply(self.job, self.domain, a.get(0), b.get(0), self.variables, &Order::Lex)
        };
        // On integers there is a gcd for each term of the result, not for each pair of terms.
        match (self.common_denominator(a)?, self.common_denominator(b)?) {
            (Some(c), Some(d)) if !(self.is_one(&c) && self.is_one(&d)) => {
                let integral = product(&self.scaled(a, &c)?, &self.scaled(b, &d)?)?;
                let one = self.domain.small_integer(1);
                self.scaled(&integral, &self.quotient(&one, &self.domain.product(&c, &d))?)
            }
            _ => product(a, b),
        }
    }

    /// `None` if it is much longer than every coefficient.
    fn common_denominator(&self, poly: &Polys<D::Value>) -> Result<Option<D::Value>> {
        let longest = poly.coefficients().iter().map(|c| self.size(c)).max().unwrap_or(1);
        let mut common = self.domain.small_integer(1);
        for coefficient in poly.coefficients() {
            let multiple = self.checked_product(&common, coefficient)?;
            common = self.domain.product(&common, &self.domain.denominator(&multiple));
            if self.size(&common) > 2 * longest {
                return Ok(None);
            }
        }
        Ok(Some(common))
    }

    fn scaled(&self, poly: &Polys<D::Value>, factor: &D::Value) -> Result<Polys<D::Value>> {
        let mut terms = PolysBuilder::new(self.job, self.domain, self.variables);
        for (monomial, value) in poly.get(0).terms() {
            terms.push(monomial, self.checked_product(value, factor)?)?;
        }
        terms.end_polynomial()?;
        terms.finish(&Order::Lex)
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
        Ok(repeated_squaring(&base, exponent, |a, b| self.constant_product(a, b))?.unwrap_or(base))
    }

    pub(super) fn constant_product(&self, a: &D::Value, b: &D::Value) -> Result<D::Value> {
        admit(self.size(a), self.size(b))?;
        self.checked_product(a, b)
    }

    /// It is under no limit, so that every printed fraction reads back.
    pub(super) fn quotient(&self, a: &D::Value, b: &D::Value) -> Result<D::Value> {
        let inverse = self.domain.inverse(b);
        self.checked_product(
            a,
            &inverse.ok_or_else(|| Error::invalid("division by zero in this field"))?,
        )
    }

    /// The value of some digits.
    #[inline]
    pub(super) fn integer(&self, digits: &[u8]) -> Result<D::Value> {
        if digits.len() <= PIECE_DIGITS {
            return Ok(self.domain.decimal(digits));
        }
        self.long_integer(digits)
    }

    /// Joins neighbouring pieces, the lowest first, until one is left.
    #[cold]
    fn long_integer(&self, digits: &[u8]) -> Result<D::Value> {
        let domain = self.domain;
        let piece = |digits| self.job.check().map(|()| domain.decimal(digits));
        let mut pieces = digits.rchunks(PIECE_DIGITS).map(piece).collect::<Result<Vec<_>>>()?;
        let mut shift = self.constant_power(domain.small_integer(10), PIECE_DIGITS as u32 / 2)?;
        while pieces.len() > 1 {
            shift = self.checked_product(&shift, &shift)?;
            let join = |pair: &[D::Value]| match pair {
                [low, high] => Ok(domain.sum(low, &self.checked_product(high, &shift)?)),
                _ => Ok(pair[0].clone()),
            };
            pieces = pieces.chunks(2).map(join).collect::<Result<_>>()?;
        }
        Ok(pieces.swap_remove(0))
    }

    /// Long numbers take long enough to check before each product.
    fn checked_product(&self, a: &D::Value, b: &D::Value) -> Result<D::Value> {
        if self.size(a) + self.size(b) > 8 {
            self.job.check()?;
        }
        Ok(self.domain.product(a, b))
    }

    fn is_one(&self, value: &D::Value) -> bool {
        *value == self.domain.small_integer(1)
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
