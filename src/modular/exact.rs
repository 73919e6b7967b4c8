//! Division by polynomials over Q, exactly, on integers over one denominator.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::arith::{Fractions, Rational, Rationals, gcd};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, Order, Ordered, Poly, Polys, PolysBuilder, divides};

/// A polynomial being divided.
pub(super) struct Dividend<'o> {
    terms: BTreeMap<Ordered<'o>, BigInt>,
    denominator: BigInt,
}

pub(super) struct Divisors<'a> {
    job: &'a Job<'a>,
    order: &'a Order,
    polys: &'a Polys<Rational>,
    /// Each polynomial, times its common denominator.
    integers: Vec<Vec<BigInt>>,
}

impl<'a> Divisors<'a> {
    pub(super) fn new(
        job: &'a Job<'a>,
        polys: &'a Polys<Rational>,
        order: &'a Order,
    ) -> Result<Self> {
        let clear = |poly: Poly<Rational>| {
            job.check().map(|()| Fractions::from_rationals(poly.coefficients).numerators)
        };
        Ok(Self { job, order, polys, integers: polys.iter().map(clear).collect::<Result<_>>()? })
    }

    pub(super) fn dividend(&self, poly: Poly<Rational>) -> Dividend<'a> {
        let Fractions { numerators, denominator } = Fractions::from_rationals(poly.coefficients);
        let monomials = poly.terms().map(|(monomial, _)| Ordered(monomial.to_vec(), self.order));
        Dividend { terms: monomials.zip(numerators).collect(), denominator: denominator.into() }
    }

    /// A multiple of the S-polynomial of two divisors.
    pub(super) fn s_polynomial(&self, [first, second]: [usize; 2]) -> Result<Dividend<'a>> {
        let [a, b] = [first, second]
            .map(|index| self.polys.get(index).leading_monomial().unwrap_or_default());
        let lcm: Vec<u32> = a.iter().zip(b).map(|(a, b)| *a.max(b)).collect();
        let mut dividend = Dividend { terms: BTreeMap::new(), denominator: BigInt::one() };
        self.subtract_tail(&mut dividend, &self.integers[second][0], &lcm, first)?;
        self.subtract_tail(&mut dividend, &-&self.integers[first][0], &lcm, second)?;
        Ok(dividend)
    }

    /// Subtracts the tail of the multiple of a divisor whose leading monomial is `lead`.
    fn subtract_tail(
        &self,
        dividend: &mut Dividend<'a>,
        factor: &BigInt,
        lead: &[u32],
        divisor: usize,
    ) -> Result<()> {
        let mut terms = self
            .polys
            .get(divisor)
            .terms()
            .map(|(monomial, _)| monomial)
            .zip(&self.integers[divisor]);
        let Some((own, _)) = terms.next() else { return Ok(()) };
        let mut product = Ordered(lead.to_vec(), self.order);
        for (step, (monomial, coefficient)) in terms.enumerate() {
            self.job.check_step(64 * step)?;
            for (variable, exponent) in product.0.iter_mut().enumerate() {
                *exponent = monomial[variable] + (lead[variable] - own[variable]);
            }
            if let Some(sum) = dividend.terms.get_mut(&product) {
                *sum -= factor * coefficient;
            } else if product.0.iter().any(|&exponent| exponent > MAX_EXPONENT) {
                return Err(Error::exponent_overflow());
            } else {
                dividend.terms.insert(product.clone(), -(factor * coefficient));
            }
        }
        Ok(())
    }

    /// Divides until the leading term is irreducible, and takes that term out.
    fn next_term(&self, dividend: &mut Dividend<'a>) -> Result<Option<(Vec<u32>, BigInt)>> {
        while let Some((Ordered(monomial, _), value)) = dividend.terms.pop_last() {
            if value.is_zero() {
                continue;
            }
            self.job.charge().add(
                dividend.terms.len() * (value.bits() as usize / 8 + 4 * monomial.len() + 128),
            )?;
            let reduces = |poly: Poly<Rational>| {
                poly.leading_monomial().is_some_and(|lead| divides(lead, &monomial))
            };
            let Some(divisor) = self.polys.iter().position(reduces) else {
                return Ok(Some((monomial, value)));
            };
            let lead = &self.integers[divisor][0];
            let common =
                BigInt::from_biguint(lead.sign(), gcd(lead.magnitude(), value.magnitude()));
            let scale = lead / &common;
            if !scale.is_one() {
                for (step, term) in
                    dividend.terms.values_mut().chain([&mut dividend.denominator]).enumerate()
                {
                    self.job.check_step(64 * step)?;
                    *term *= &scale;
                }
            }
            self.subtract_tail(dividend, &(value / common), &monomial, divisor)?;
        }
        Ok(None)
    }

    pub(super) fn divide_exactly(&self, mut dividend: Dividend<'a>) -> Result<bool> {
        Ok(self.next_term(&mut dividend)?.is_none())
    }

    /// Whether every polynomial of a list reduces to zero.
    pub(super) fn divide_all(&self, polys: &Polys<Rational>) -> Result<bool> {
        let verdicts = self
            .job
            .map(0..polys.len(), |index| self.divide_exactly(self.dividend(polys.get(index))))?;
        Ok(!verdicts.contains(&false))
    }

    pub(super) fn remainders(&self, polys: &Polys<Rational>) -> Result<Polys<Rational>> {
        let mut builder = PolysBuilder::new(self.job, Rationals, polys.variables());
        for poly in polys.iter() {
            let mut dividend = self.dividend(poly);
            while let Some((monomial, value)) = self.next_term(&mut dividend)? {
                builder.push(&monomial, Rational::new(value, dividend.denominator.clone()))?;
            }
            builder.end_polynomial()?;
        }
        builder.finish(self.order)
    }
}
