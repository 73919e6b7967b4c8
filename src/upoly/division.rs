//! Division by Newton's iteration, and arithmetic modulo a polynomial.

use crate::linalg::GroundField;
use num_bigint::BigUint;

use super::multiply::SCHOOLBOOK_LENGTH;
use super::spectrum::{Plan, Spectrum};
use super::{Both, UniPoly, Univariate, high, low, reversed, trimmed};
use crate::error::Result;

/// A nonzero polynomial, with the inverse series that remainders need.
pub(crate) struct Modulus<E = u64> {
    pub(crate) poly: UniPoly<E>,
    /// Of the reversed polynomial, to as many terms as its degree.
    pub(super) inverse: UniPoly<E>,
}

/// A modulus in the form in which it divides many squares.
struct Squaring<E> {
    degree: usize,
    plan: Plan,
    /// The quotient of x^(2 degree - 2) by the modulus.
    inverse: Spectrum<E>,
    poly: Spectrum<E>,
}

impl<E> Modulus<E> {
    pub(crate) fn degree(&self) -> usize {
        self.poly.len() - 1
    }
}

impl<K: GroundField> Univariate<'_, K> {
    /// The inverse modulo x^length of a series whose constant term is not zero.
    pub(crate) fn inverse_series(
        &self,
        series: &[K::Element],
        length: usize,
    ) -> Result<UniPoly<K::Element>> {
        let (mut inverse, mut known) = (vec![self.field.inv(series[0])], 1);
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let next = length.div_ceil(1 << halvings);
            let error = self.mul_part(series, &inverse, known..next)?;
            let correction = self.mul_part(&error, &inverse, 0..next - known)?;
            inverse.resize(known, K::ZERO);
            inverse.extend(correction.iter().map(|&term| self.field.neg(term)));
            known = next;
        }
        Ok(trimmed(inverse))
    }

    /// The quotient and the remainder. The divisor is not zero.
    pub(crate) fn div_rem(&self, a: &[K::Element], b: &[K::Element]) -> Result<Both<K::Element>> {
        debug_assert!(b.last().is_some_and(|lead| *lead != K::ZERO));
        let Some(length) = (a.len() + 1).checked_sub(b.len()) else {
            return Ok((Vec::new(), a.to_vec()));
        };
        if length.min(b.len()) <= SCHOOLBOOK_LENGTH {
            return self.finish_division(a, b, self.long_quotient(a, b));
        }
        self.divide_by_inverse(a, b, &self.inverse_series(&reversed(b, b.len()), length)?)
    }

    pub(crate) fn quotient(
        &self,
        a: &[K::Element],
        b: &[K::Element],
    ) -> Result<UniPoly<K::Element>> {
        Ok(self.div_rem(a, b)?.0)
    }

    pub(crate) fn remainder(
        &self,
        a: &[K::Element],
        b: &[K::Element],
    ) -> Result<UniPoly<K::Element>> {
        Ok(self.div_rem(a, b)?.1)
    }

    fn long_quotient(&self, a: &[K::Element], b: &[K::Element]) -> UniPoly<K::Element> {
        let (field, degree) = (self.field, b.len() - 1);
        let (inverse, mut quotient) = (field.inv(b[degree]), high(a, degree).to_vec());
        for power in (0..quotient.len()).rev() {
            let known = quotient[power + 1..].iter().zip(b[..degree].iter().rev());
            let taken = field.reduce(field.add_products(K::Sum::default(), known));
            quotient[power] = field.mul(field.sub(quotient[power], taken), inverse);
        }
        trimmed(quotient)
    }

    fn divide_by_inverse(
        &self,
        a: &[K::Element],
        b: &[K::Element],
        inverse: &[K::Element],
    ) -> Result<Both<K::Element>> {
        let top = high(a, b.len() - 1);
        let backwards = self.mul_part(&reversed(top, top.len()), inverse, 0..top.len())?;
        self.finish_division(a, b, reversed(&backwards, top.len()))
    }

    fn finish_division(
        &self,
        a: &[K::Element],
        b: &[K::Element],
        quotient: UniPoly<K::Element>,
    ) -> Result<Both<K::Element>> {
        let degree = b.len() - 1;
        let remainder = self.sub(low(a, degree), &self.mul_part(&quotient, b, 0..degree)?);
        Ok((quotient, remainder))
    }

    pub(crate) fn modulus(&self, poly: &[K::Element]) -> Result<Modulus<K::Element>> {
        let inverse = self.inverse_series(&reversed(poly, poly.len()), poly.len())?;
        Ok(Modulus { poly: poly.to_vec(), inverse })
    }

    pub(crate) fn mul_mod(
        &self,
        a: &[K::Element],
        b: &[K::Element],
        modulus: &Modulus<K::Element>,
    ) -> Result<UniPoly<K::Element>> {
        let product = self.mul(a, b)?;
        if product.len() > 2 * modulus.degree() {
            return self.remainder(&product, &modulus.poly);
        }
        Ok(self.divide_by_inverse(&product, &modulus.poly, &modulus.inverse)?.1)
    }

    pub(crate) fn pow_mod(
        &self,
        base: &[K::Element],
        exponent: &BigUint,
        modulus: &Modulus<K::Element>,
    ) -> Result<UniPoly<K::Element>> {
        let mut power = self.remainder(&[self.field.one()], &modulus.poly)?;
        let mut squaring = None;
        for bit in (0..exponent.bits()).rev() {
            power = match &squaring {
                _ if power.len() <= SCHOOLBOOK_LENGTH => self.mul_mod(&power, &power, modulus)?,
                Some(squaring) => self.square(&power, squaring)?,
                None => self.square(&power, squaring.insert(self.squaring(modulus)?))?,
            };
            if exponent.bit(bit) {
                power = self.mul_mod(&power, base, modulus)?;
            }
        }
        Ok(power)
    }

    fn squaring(&self, modulus: &Modulus<K::Element>) -> Result<Squaring<K::Element>> {
        let degree = modulus.degree();
        let plan = self.plan(2 * degree - 1, 1)?;
        let inverse = self.spectrum(&plan, &reversed(&modulus.inverse, degree - 1))?;
        let poly = self.spectrum(&plan, low(&modulus.poly, degree))?;
        Ok(Squaring { degree, plan, inverse, poly })
    }

    /// The square of a remainder, in six transforms where [`Self::mul_mod`] takes nine.
    fn square(
        &self,
        a: &[K::Element],
        Squaring { degree, plan, inverse, poly }: &Squaring<K::Element>,
    ) -> Result<UniPoly<K::Element>> {
        let product = |a: &[K::Element], b: Option<&Spectrum<K::Element>>, wanted| {
            let a = self.spectrum(plan, a)?;
            self.sum_of_products(plan, [(&a, b.unwrap_or(&a))].into_iter(), wanted)
        };
        let square = product(a, None, 0..2 * a.len() - 1)?;
        let quotient = product(high(&square, *degree), Some(inverse), degree - 2..2 * degree - 3)?;
        Ok(self.sub(low(&square, *degree), &product(&quotient, Some(poly), 0..*degree)?))
    }
}
