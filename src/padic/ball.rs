//! Numbers u·π^v + O(π^k), each with its own absolute precision k. The result of an operation
//! contains the exact result for every choice of operands.

use super::integers::Integers;
use crate::context::{Buffer, Job};
use crate::error::Result;

/// The valuation and the precision of exact zero.
pub(super) const INFINITE: i64 = i64::MAX / 4;

/// The sum of two valuations.
#[inline]
pub(super) fn plus(a: i64, b: i64) -> i64 {
    if a == INFINITE || b == INFINITE { INFINITE } else { a + b }
}

pub(super) struct Ball<R: Integers> {
    /// Of every element; but if zero is one, this is the precision, and only a lower bound.
    pub(super) valuation: i64,
    pub(super) precision: i64,
    /// Of at most `precision - valuation` digits.
    pub(super) unit: R::Digits,
}

pub(super) type Vector<R> = Buffer<Ball<R>>;

impl<R: Integers> Clone for Ball<R> {
    fn clone(&self) -> Self {
        Self { unit: self.unit.clone(), ..*self }
    }
}

impl<R: Integers> Ball<R> {
    pub(super) fn zero() -> Self {
        Self::around_zero(INFINITE)
    }

    /// O(π^precision).
    pub(super) fn around_zero(precision: i64) -> Self {
        Self { valuation: precision, precision, unit: R::Digits::default() }
    }

    pub(super) fn is_exact_zero(&self) -> bool {
        self.valuation == INFINITE
    }

    /// Whether no element is zero.
    pub(super) fn is_nonzero(&self) -> bool {
        self.valuation < self.precision
    }

    fn length(&self) -> usize {
        (self.precision - self.valuation) as usize
    }

    fn product_precision(&self, other: &Self) -> i64 {
        plus(self.valuation, other.precision).min(plus(self.precision, other.valuation))
    }
}

/// Above these many bits, one product takes long enough to check for a cancel after it.
const LONG_BITS: usize = 1 << 13;

/// The arithmetic of balls.
pub(super) struct Balls<'a, R> {
    pub(super) job: &'a Job<'a>,
    pub(super) integers: &'a R,
    /// How many digits of an exact number are carried.
    pub(super) length: usize,
    pub(super) digit_bits: usize,
}

impl<R: Integers> Balls<'_, R> {
    pub(super) fn power(&self, valuation: i64) -> Ball<R> {
        Ball { valuation, precision: valuation + self.length as i64, unit: self.integers.one() }
    }

    pub(super) fn zeros(&self, count: usize) -> Result<Vector<R>> {
        let mut vector = self.job.filled(count, Ball::zero())?;
        vector.charge_extra(count.saturating_mul(self.length * self.digit_bits / 8 + 16))?;
        Ok(vector)
    }

    pub(super) fn vector(
        &self,
        count: usize,
        mut entry: impl FnMut(usize) -> Result<Ball<R>>,
    ) -> Result<Vector<R>> {
        let mut vector = self.zeros(count)?;
        for (index, slot) in vector.iter_mut().enumerate() {
            *slot = entry(index)?;
        }
        Ok(vector)
    }

    pub(super) fn unit_vector(&self, count: usize, index: usize) -> Result<Vector<R>> {
        self.vector(count, |at| Ok(if at == index { self.power(0) } else { Ball::zero() }))
    }

    /// One element of a ball, as an exact number.
    pub(super) fn centre(&self, ball: &Ball<R>) -> Ball<R> {
        if !ball.is_nonzero() {
            return Ball::zero();
        }
        Ball { precision: ball.precision.max(ball.valuation + self.length as i64), ..ball.clone() }
    }

    /// Adds O(π^precision).
    #[inline]
    pub(super) fn blur(&self, ball: &mut Ball<R>, precision: i64) {
        if precision <= ball.valuation {
            *ball = Ball::around_zero(precision);
        } else if precision < ball.precision {
            ball.precision = precision;
            let length = ball.length();
            self.integers.truncate(&mut ball.unit, length);
        }
    }

    pub(super) fn negative(&self, ball: &Ball<R>) -> Ball<R> {
        if !ball.is_nonzero() {
            return ball.clone();
        }
        Ball { unit: self.integers.negative(&ball.unit, ball.length()), ..*ball }
    }

    /// The ball must be nonzero.
    pub(super) fn inverse(&self, ball: &Ball<R>) -> Ball<R> {
        let unit = self.integers.inverse(&ball.unit, ball.length());
        Ball { valuation: -ball.valuation, precision: ball.precision - 2 * ball.valuation, unit }
    }

    pub(super) fn product(&self, a: &Ball<R>, b: &Ball<R>) -> Result<Ball<R>> {
        self.dot(&Ball::zero(), std::iter::once((a, b)))
    }

    pub(super) fn sum(&self, a: &Ball<R>, b: &Ball<R>) -> Result<Ball<R>> {
        self.dot(a, std::iter::once((b, &self.power(0))))
    }

    /// `start` plus the products of the pairs, reduced once.
    pub(super) fn dot<'b>(
        &self,
        start: &Ball<R>,
        pairs: impl Iterator<Item = (&'b Ball<R>, &'b Ball<R>)> + Clone,
    ) -> Result<Ball<R>>
    where
        R: 'b,
    {
        let (mut least, mut precision) = (INFINITE, start.precision);
        for (a, b) in pairs.clone() {
            least = least.min(plus(a.valuation, b.valuation));
            precision = precision.min(a.product_precision(b));
        }
        if least >= precision {
            let mut sum = start.clone();
            self.blur(&mut sum, precision);
            return Ok(sum);
        }
        self.job.check()?;
        let least = least.min(start.valuation);
        let (length, mut unit) = ((precision - least) as usize, R::Digits::default());
        if start.valuation == least {
            unit = start.unit.clone();
        } else if start.valuation < precision {
            let (factors, shift) = ([&start.unit, &self.integers.one()], start.valuation - least);
            self.integers.add_product(&mut unit, factors, shift as usize, length);
        }
        for (a, b) in pairs.filter(|(a, b)| plus(a.valuation, b.valuation) < precision) {
            let shift = (a.valuation + b.valuation - least) as usize;
            self.integers.add_product(&mut unit, [&a.unit, &b.unit], shift, length);
            if length * self.digit_bits > LONG_BITS {
                self.job.check()?;
            }
        }
        self.integers.truncate(&mut unit, length);
        Ok(match self.integers.strip(&mut unit) {
            Some(zeros) => Ball { valuation: least + zeros as i64, precision, unit },
            None => Ball::around_zero(precision),
        })
    }

    /// Adds a·b to `target`.
    #[inline]
    pub(super) fn add_product(&self, target: &mut Ball<R>, a: &Ball<R>, b: &Ball<R>) -> Result<()> {
        if a.is_nonzero() && b.is_nonzero() {
            *target = self.dot(target, std::iter::once((a, b)))?;
        } else {
            self.blur(target, a.product_precision(b));
        }
        Ok(())
    }

    /// Adds `factor` times one of the vectors to another.
    pub(super) fn add_multiple(
        &self,
        vectors: &mut [Vector<R>],
        target: usize,
        factor: &Ball<R>,
        source: usize,
    ) -> Result<()> {
        let [target, source] = vectors.get_disjoint_mut([target, source]).expect("two vectors");
        self.job.check()?;
        let mut pairs = target.iter_mut().zip(source.iter());
        pairs.try_for_each(|(target, source)| self.add_product(target, factor, source))
    }
}
