//! Values of an integer polynomial to a given absolute error.
//!
//! In Horner's rule an error made at the coefficient of x^k is multiplied by x^k, so each step has
//! its own cut. The work depends on how much cancels, and not on the length of the coefficients.

use num_bigint::BigInt;

use super::dyadic::{Ball, Complex, Dyadic, NOTHING, bits, ceil_log, shifted};
use super::truncated::Limbs;
use crate::context::{Charge, Job};
use crate::error::Result;

/// A logarithm has this many binary places.
const PLACES: u32 = 16;

/// An upper bound for the binary logarithm of a modulus, in fixed point.
#[derive(Clone, Copy)]
pub(super) struct Reach(i64);

impl Reach {
    /// The bound also holds for every point within 2^-20 times the modulus, which is not zero.
    pub(super) fn new(point: &Complex) -> Self {
        let unit = point.least() - 29;
        let [re, im] = [&point.re, &point.im]
            .map(|part| shifted(part.mantissa(), part.exponent() - unit))
            .map(|part| part.iter_u64_digits().next().unwrap_or(0) + 1);
        // Each squaring gives one more place of the logarithm of the norm, and rounds up.
        let norm = u128::from(re * re + im * im);
        let (mut log, mut rest) = (i64::from(norm.ilog2()), norm << (62 - norm.ilog2()));
        for _ in 1..PLACES {
            rest = ((rest * rest) >> 62) + 1;
            let carry = u32::from(rest >> 63 != 0);
            (log, rest) = (2 * log + i64::from(carry), (rest >> carry) + 1);
        }
        Self(log + 3 + (unit << PLACES))
    }

    /// The modulus to this power is at most 2 to the result.
    fn of_power(self, power: usize) -> i64 {
        ((self.0 * power as i64) >> PLACES) + 1
    }
}

/// A polynomial over the integers, from the constant term up.
#[derive(Debug)]
pub(super) struct Evaluator {
    coefficients: Vec<Limbs>,
    bits: Vec<i64>,
}

impl Evaluator {
    pub(super) fn new(job: &Job, poly: &[BigInt], charge: &mut Charge) -> Result<Self> {
        job.check()?;
        charge.add(poly.iter().map(|coefficient| coefficient.bits() as usize / 8 + 64).sum())?;
        Ok(Self {
            coefficients: poly.iter().map(|integer| Limbs::from_integer(integer, 0)).collect(),
            bits: poly.iter().map(bits).collect(),
        })
    }

    /// The number of coefficients.
    pub(super) fn len(&self) -> usize {
        self.bits.len()
    }

    /// Each coefficient is below 2 to these powers.
    pub(super) fn bits(&self) -> &[i64] {
        &self.bits
    }

    /// No term reaches 2 to this power.
    pub(super) fn largest_term(&self, reach: Reach) -> i64 {
        let terms = self.bits.iter().enumerate();
        terms.map(|(power, bits)| bits + reach.of_power(power)).fold(NOTHING, i64::max)
    }

    /// Tests the memory limit for so many numbers that run from the largest term down to an error.
    fn reserve(&self, job: &Job, reach: Reach, error: i64, count: usize) -> Result<Charge> {
        let (mut charge, bits) = (job.charge(), (self.largest_term(reach) - error).max(0));
        charge.add((bits as usize / 8 + 64).saturating_mul(count))?;
        Ok(charge)
    }

    /// The first coefficients of P(point + 2^width x). Their errors add up to less than 2^error.
    /// The point is positive.
    pub(super) fn taylor(
        &self,
        job: &Job,
        point: &Dyadic,
        width: i64,
        count: usize,
        error: i64,
    ) -> Result<Vec<Dyadic>> {
        let reach = Reach::new(&(point + &Dyadic::power(width)).into());
        let _charge = self.reserve(job, reach, error, 2 * count)?;
        let error = error - ceil_log(self.len()) - ceil_log(count);
        let (point, mut work) = (Limbs::new(point), 0);
        let (mut sums, mut next) = (vec![Limbs::default(); count], Limbs::default());
        for (power, coefficient) in self.coefficients.iter().enumerate().rev() {
            let error = error - reach.of_power(power);
            for order in (0..count.min(self.len() - power)).rev() {
                let addend = if order == 0 { coefficient } else { &sums[order - 1] };
                next.set_sum(addend, [(&sums[order], &point)], error - width * order as i64);
                job.check_work(&mut work, 16 + next.len() * point.len())?;
                std::mem::swap(&mut sums[order], &mut next);
            }
        }
        Ok(sums.iter().zip(0..).map(|(sum, order)| sum.to_dyadic().scaled(width * order)).collect())
    }

    /// The value, within 2^error.
    pub(super) fn value(&self, job: &Job, point: &Complex, error: i64) -> Result<Ball> {
        if point.is_zero() {
            let constant = self.coefficients.first().map(Limbs::to_dyadic).unwrap_or_default();
            return Ok(Ball { centre: constant.into(), radius: error });
        }
        let reach = Reach::new(point);
        let _charge = self.reserve(job, reach, error, 8)?;
        // At a point that is not real, this divides by its minimal polynomial, as Goertzel does. An
        // error in a step is then still one in a coefficient.
        let is_real = point.im.is_zero();
        let trace = Limbs::new(&point.re.scaled(i64::from(!is_real)));
        let norm = if is_real { Limbs::default() } else { Limbs::new(&-&point.norm()) };
        let ([mut next, mut last, mut before], mut work) = (<[Limbs; 3]>::default(), 0);
        for (power, coefficient) in self.coefficients.iter().enumerate().rev() {
            let error = error - ceil_log(self.len()) - reach.of_power(power);
            if is_real {
                next.set_sum(coefficient, [(&last, &trace)], error);
            } else {
                next.set_sum(coefficient, [(&last, &trace), (&before, &norm)], error);
                std::mem::swap(&mut before, &mut last);
            }
            std::mem::swap(&mut last, &mut next);
            job.check_work(&mut work, 16 + last.len() * (trace.len() + norm.len()))?;
        }
        let correction = &point.conjugate() * &before.to_dyadic().into();
        Ok(Ball { centre: &Complex::from(last.to_dyadic()) - &correction, radius: error })
    }

    /// The value to an accuracy of at least 1, or exactly zero. `error` is the first to be tried.
    pub(super) fn accurate_value(
        &self,
        job: &Job,
        point: &Complex,
        accuracy: i64,
        error: Option<i64>,
    ) -> Result<Ball> {
        let top = match point.is_zero() {
            true => self.bits[0].max(0),
            false => self.largest_term(Reach::new(point)),
        };
        // The parts of the value are multiples of 2 to this power.
        let grain = point.re.exponent().min(point.im.exponent()).min(0) * self.len() as i64;
        let mut error = error.unwrap_or(top - accuracy - 64);
        loop {
            let value = self.value(job, point, error)?;
            error = match value.accuracy() {
                found if found >= accuracy => return Ok(value),
                found @ 1.. => error - (accuracy - found) - 2,
                _ if error <= grain - 4 => return Ok(Ball::exact(Complex::default())),
                _ => (error - (top - error).max(64)).max(grain - 4),
            };
        }
    }

    /// Holds the values on a ball, with a radius about `precision` bits below the largest term. The
    /// ball is exact, or its accuracy is at least that precision and at least 20.
    pub(super) fn image(&self, job: &Job, ball: &Ball, precision: i64) -> Result<Ball> {
        if ball.centre.is_zero() {
            return self.value(job, &ball.centre, self.bits[0].max(0) - precision);
        }
        debug_assert!(ball.accuracy() >= precision.max(20));
        // Times the modulus, the derivative is below the largest term times the length squared.
        let error =
            self.largest_term(Reach::new(&ball.centre)) + 2 * ceil_log(self.len()) - precision;
        Ok(Ball { radius: error + 1, ..self.value(job, &ball.centre, error)? })
    }
}
