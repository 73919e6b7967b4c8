//! Multiplies out products and powers, within a limit that keeps a short text from asking for an
//! enormous polynomial.

use crate::arith::Field;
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
pub(super) struct Expander<'a, K> {
    pub(super) job: &'a Job<'a>,
    pub(super) field: K,
    pub(super) variables: usize,
}

impl<K: Field> Expander<'_, K> {
    pub(super) fn multiply(
        &self,
        a: &Polys<K::Element>,
        b: &Polys<K::Element>,
    ) -> Result<Polys<K::Element>> {
        let size =
            |poly: &Polys<K::Element>| poly.coefficients().iter().map(|c| self.size(c)).sum();
        admit(size(a), usize::saturating_mul(size(b), self.variables.div_ceil(32)))?;
        let product = |a: &Polys<K::Element>, b: &Polys<K::Element>| {
            multiply(self.job, self.field, a.get(0), b.get(0), self.variables, &Order::Lex)
        };
        // On integers there is a gcd for each term of the result, not for each pair of terms.
        match (self.common_denominator(a)?, self.common_denominator(b)?) {
            (Some(c), Some(d)) if !(self.is_one(&c) && self.is_one(&d)) => {
                let integral = product(&self.scaled(a, &c)?, &self.scaled(b, &d)?)?;
                let one = self.field.one();
                self.scaled(&integral, &self.quotient(&one, &self.field.mul(&c, &d))?)
            }
            _ => product(a, b),
        }
    }

    /// `None` if it is much longer than every coefficient.
    fn common_denominator(&self, poly: &Polys<K::Element>) -> Result<Option<K::Element>> {
        let longest = poly.coefficients().iter().map(|c| self.size(c)).max().unwrap_or(1);
        let mut common = self.field.one();
        for coefficient in poly.coefficients() {
            let multiple = self.checked_product(&common, coefficient)?;
            common = self.field.mul(&common, self.field.denominator(&multiple));
            if self.size(&common) > 2 * longest {
                return Ok(None);
            }
        }
        Ok(Some(common))
    }

    pub(super) fn scaled(
        &self,
        poly: &Polys<K::Element>,
        factor: &K::Element,
    ) -> Result<Polys<K::Element>> {
        let mut terms = PolysBuilder::new(self.job, self.field, self.variables);
        for (monomial, value) in poly.get(0).terms() {
            terms.push(monomial, self.checked_product(value, factor)?)?;
        }
        terms.end_polynomial()?;
        terms.finish(&Order::Lex)
    }

    pub(super) fn variable(&self, index: usize) -> Result<Polys<K::Element>> {
        let mut terms = PolysBuilder::new(self.job, self.field, self.variables);
        let monomial: Vec<u32> = (0..self.variables).map(|own| (own == index).into()).collect();
        terms.push(&monomial, self.field.one())?;
        terms.end_polynomial()?;
        terms.finish(&Order::Lex)
    }

    pub(super) fn power(
        &self,
        base: Polys<K::Element>,
        exponent: u32,
    ) -> Result<Polys<K::Element>> {
        if exponent == 0 {
            return Polys::one(self.job, self.field, self.variables);
        }
        Ok(repeated_squaring(&base, exponent, |a, b| self.multiply(a, b))?.unwrap_or(base))
    }

    pub(super) fn constant_power(&self, base: K::Element, exponent: u32) -> Result<K::Element> {
        if exponent == 0 {
            return Ok(self.field.one());
        }
        Ok(repeated_squaring(&base, exponent, |a, b| self.constant_product(a, b))?.unwrap_or(base))
    }

    pub(super) fn signed_power(&self, base: K::Element, exponent: i32) -> Result<K::Element> {
        let base = if exponent < 0 { self.quotient(&self.field.one(), &base)? } else { base };
        self.constant_power(base, exponent.unsigned_abs())
    }

    pub(super) fn constant_product(&self, a: &K::Element, b: &K::Element) -> Result<K::Element> {
        admit(self.size(a), self.size(b))?;
        self.checked_product(a, b)
    }

    /// It is under no limit, so that every printed fraction reads back.
    pub(super) fn quotient(&self, a: &K::Element, b: &K::Element) -> Result<K::Element> {
        let inverse = self.field.checked_inv(b);
        self.checked_product(
            a,
            &inverse.ok_or_else(|| Error::invalid("division by zero in this field"))?,
        )
    }

    /// The value of some digits.
    #[inline]
    pub(super) fn integer(&self, digits: &[u8]) -> Result<K::Element> {
        if digits.len() <= PIECE_DIGITS {
            return Ok(self.field.decimal(digits));
        }
        self.long_integer(digits)
    }

    /// Joins neighbouring pieces, the lowest first, until one is left.
    #[cold]
    fn long_integer(&self, digits: &[u8]) -> Result<K::Element> {
        let field = self.field;
        let piece = |digits| self.job.check().map(|()| field.decimal(digits));
        let mut pieces = digits.rchunks(PIECE_DIGITS).map(piece).collect::<Result<Vec<_>>>()?;
        let mut shift = self.constant_power(field.small_integer(10), PIECE_DIGITS as u32 / 2)?;
        while pieces.len() > 1 {
            shift = self.checked_product(&shift, &shift)?;
            let join = |pair: &[K::Element]| match pair {
                [low, high] => Ok(field.add(low, &self.checked_product(high, &shift)?)),
                _ => Ok(pair[0].clone()),
            };
            pieces = pieces.chunks(2).map(join).collect::<Result<_>>()?;
        }
        Ok(pieces.swap_remove(0))
    }

    /// Long numbers take long enough to check before each product.
    fn checked_product(&self, a: &K::Element, b: &K::Element) -> Result<K::Element> {
        if self.size(a) + self.size(b) > 8 {
            self.job.check()?;
        }
        Ok(self.field.mul(a, b))
    }

    fn is_one(&self, value: &K::Element) -> bool {
        *value == self.field.one()
    }

    fn size(&self, coefficient: &K::Element) -> usize {
        1 + self.field.heap_bytes(coefficient) / 16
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
