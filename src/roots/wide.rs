//! Complex floating point with the precision of a double and no limit on the exponent. It only
//! proposes: nothing that is computed with it is trusted.

use std::ops::{Add, Mul, Neg, Sub};

use super::dyadic::{Complex, Dyadic, NOTHING};

/// The exponent moves in steps of this many bits, so that most operands share it.
const STEP: i64 = 256;

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// `(re + im i) * 2^(STEP * scale)`, with a larger part between 2^-192 and 2^192 unless it is zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wide {
    re: f64,
    im: f64,
    scale: i64,
}

impl Wide {
    pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, scale: 0 };

    #[inline(always)]
    fn new(re: f64, im: f64, scale: i64) -> Self {
        let value = Self { re, im, scale };
        if (power_of_two(-192)..power_of_two(192)).contains(&value.size()) {
            value
        } else {
            value.rescaled()
        }
    }

    #[cold]
    fn rescaled(self) -> Self {
        if !self.size().is_normal() {
            return Self::default();
        }
        let steps = ((self.log() - STEP * self.scale + STEP / 2).div_euclid(STEP)).clamp(-3, 3);
        let factor = power_of_two(-STEP * steps);
        Self::new(self.re * factor, self.im * factor, self.scale + steps)
    }

    /// The modulus is 2^log.
    pub(super) fn polar(log: f64, angle: f64) -> Self {
        let scale = (log / STEP as f64).round();
        let modulus = (log - scale * STEP as f64).exp2();
        Self::new(modulus * angle.cos(), modulus * angle.sin(), scale as i64)
    }

    /// A real and an imaginary part, times 2^unit.
    pub(super) fn from_pair([re, im]: [f64; 2], unit: i64) -> Self {
        Self::new(re, im, unit.div_euclid(STEP))
            * Self::new(power_of_two(unit.rem_euclid(STEP)), 0.0, 0)
    }

    /// The parts over 2^unit. What is far smaller than that becomes zero, as subnormals are slow.
    pub(super) fn to_pair(self, unit: i64) -> [f64; 2] {
        if self.is_zero() || self.log() < unit - 600 {
            return [0.0; 2];
        }
        [self.re, self.im].map(|part| part * power_of_two((STEP * self.scale - unit).min(800)))
    }

    pub(super) fn from_exact(value: &Complex) -> Self {
        let scale = if value.is_zero() { 0 } else { (value.least() + STEP / 2).div_euclid(STEP) };
        Self::new(value.re.to_f64(STEP * scale), value.im.to_f64(STEP * scale), scale)
    }

    pub(super) fn to_exact(self) -> Complex {
        if self.is_zero() {
            return Complex::default();
        }
        let unit = self.log() - 56;
        let factor = power_of_two(STEP * self.scale - unit);
        let [re, im] = [self.re, self.im].map(|part| Dyadic::new((part * factor) as i64, unit));
        Complex { re, im }
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    pub(super) fn is_zero(self) -> bool {
        self.size() == 0.0
    }

    /// The binary logarithm of the modulus, give or take 1.
    #[inline(always)]
    pub(super) fn log(self) -> i64 {
        match (self.size().to_bits() >> 52) as i64 {
            0 => NOTHING,
            biased => biased - 1023 + STEP * self.scale,
        }
    }

    /// Zero stays zero.
    #[inline(always)]
    pub(super) fn inverse(self) -> Self {
        let factor = 1.0 / (self.re * self.re + self.im * self.im);
        Self::new(self.re * factor, -self.im * factor, -self.scale)
    }

    fn add_unlike(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (high, low) = if self.scale > other.scale { (self, other) } else { (other, self) };
        let factor = power_of_two(STEP * (low.scale - high.scale).max(-3));
        Self::new(high.re + low.re * factor, high.im + low.im * factor, high.scale)
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.scale != other.scale {
            return self.add_unlike(other);
        }
        Self::new(self.re + other.re, self.im + other.im, self.scale)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, scale: self.scale }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (re, im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.scale + other.scale)
    }
}
