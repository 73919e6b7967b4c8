//! One coordinate of a solution, and its decimal digits.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::dyadic::{Ball, Complex, Dyadic, NOTHING};
use crate::arith::Rational;

/// Exact bounds for one coordinate of a solution: an interval, or a square in the complex plane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    /// Each part is within the radius of the centre's.
    ball: Ball,
    is_real: bool,
}

impl Enclosure {
    /// Widens a ball to the radius 2^radius, which is at least 16 times its own, around a short centre.
    pub(super) fn new(ball: &Ball, radius: i64, is_real: bool) -> Self {
        debug_assert!(ball.radius <= radius - 4);
        Self { ball: Ball { centre: ball.centre.rounded(radius - 1), radius }, is_real }
    }

    pub(super) fn zero() -> Self {
        Self { ball: Ball::exact(Complex::default()), is_real: true }
    }

    pub(super) fn centre(&self) -> &Complex {
        &self.ball.centre
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { ball: Ball { centre: self.ball.centre.conjugate(), ..self.ball }, ..*self }
    }

    /// Whether the coordinate is exactly zero. If not, zero lies outside the bounds.
    pub fn is_zero(&self) -> bool {
        self.ball.centre.is_zero()
    }

    /// The lower and the upper bound of the real part. Their denominators are powers of two.
    pub fn real_bounds(&self) -> [Rational; 2] {
        bounds(&self.ball.centre.re, self.ball.radius)
    }

    /// Those of the imaginary part. In a real solution both are zero.
    pub fn imaginary_bounds(&self) -> [Rational; 2] {
        bounds(&self.ball.centre.im, if self.is_real { NOTHING } else { self.ball.radius })
    }

    /// The real and the imaginary part of the centre, rounded. Beyond the range of doubles they
    /// are infinite or zero.
    pub fn to_f64(&self) -> [f64; 2] {
        [&self.ball.centre.re, &self.ball.centre.im].map(|part| part.to_f64(0))
    }

    /// Like `-1.25`, `3.5e-40` or `1.5-2.25i`, with a relative error below 10^(1 - digits). It has
    /// fewer digits if the bounds justify no more, and no zeros at the end of a fraction. The two
    /// parts of a complex number end at the same decimal place.
    pub fn to_decimal(&self, digits: u32) -> String {
        if self.is_zero() {
            return "0".into();
        }
        // 0.30102 is just below the decimal logarithm of 2.
        let justified = (self.ball.accuracy() - 2) * 30102 / 100_000;
        let digits = i64::from(digits).min(justified).max(1);
        let Complex { re, im } = &self.ball.centre;
        let mut place =
            (self.ball.centre.least() as f64 * std::f64::consts::LOG10_2) as i64 - digits - 2;
        // The estimate is too low, and the length of what it gives corrects it.
        let lengths = [re, im].map(|part| (in_tens(part, place).abs() / 2u8).to_string().len());
        place += lengths[0].max(lengths[1]) as i64 - digits;
        let [re, im] = [re, im].map(|part| spell(&in_tens(part, place), place, digits));
        match (self.is_real, im.starts_with('-')) {
            (true, _) => re,
            (false, true) => format!("{re}{im}i"),
            (false, false) => format!("{re}+{im}i"),
        }
    }
}

fn bounds(centre: &Dyadic, radius: i64) -> [Rational; 2] {
    let radius = Dyadic::power(radius);
    [centre - &radius, centre + &radius].map(|bound| bound.to_rational())
}

/// `2 * value / 10^place`, rounded toward zero.
fn in_tens(value: &Dyadic, place: i64) -> BigInt {
    let power = |exponent: i64| Dyadic::new(BigInt::from(5).pow(exponent.max(0) as u32), 0);
    (value * &power(-place)).divided(&power(place), place - 1).floor(place - 1)
}

/// `halves / 2 * 10^place`, rounded to a multiple of that power.
fn spell(halves: &BigInt, place: i64, digits: i64) -> String {
    let rounded = (halves.abs() + BigInt::one()) >> 1u8;
    if rounded.is_zero() {
        return "0".into();
    }
    let (sign, text) = (if halves.is_negative() { "-" } else { "" }, rounded.to_string());
    let (exponent, text) = (place + text.len() as i64 - 1, text.trim_end_matches('0'));
    let with_point = |whole: usize| match text.split_at_checked(whole) {
        Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
        _ => format!("{sign}{text}{}", "0".repeat(whole - text.len())),
    };
    match exponent {
        -4..0 => format!("{sign}0.{}{text}", "0".repeat((-exponent - 1) as usize)),
        0.. if exponent < digits => with_point(exponent as usize + 1),
        _ => format!("{}e{exponent}", with_point(1)),
    }
}
