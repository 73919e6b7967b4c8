//! Exact binary fractions, real and complex, and discs around them.
//!
//! Every bound in this module's parent is a power of two, and is passed around as its exponent.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::arith::Rational;
use crate::arith::integer::{div_rem, mul_signed};

/// Stands for the exponent of zero. A few of these can be added without overflow.
pub(super) const NOTHING: i64 = i64::MIN / 16;

/// The least e with count <= 2^e.
pub(super) fn ceil_log(count: usize) -> i64 {
    count.next_power_of_two().ilog2().into()
}

/// The least e with |integer| < 2^e.
pub(super) fn bits(integer: &BigInt) -> i64 {
    if integer.is_zero() { NOTHING } else { integer.bits() as i64 }
}

/// `integer * 2^shift`, rounded toward zero.
pub(super) fn shifted(integer: &BigInt, shift: i64) -> BigInt {
    match shift {
        0.. => integer << shift,
        _ => BigInt::from_biguint(integer.sign(), integer.magnitude() >> -shift),
    }
}

/// `mantissa * 2^exponent`, with an odd mantissa or both zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Dyadic {
    mantissa: BigInt,
    exponent: i64,
}

impl Dyadic {
    pub(super) fn new(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        let mantissa = mantissa.into();
        match mantissa.trailing_zeros() {
            None => Self::default(),
            Some(zeros) => Self { mantissa: mantissa >> zeros, exponent: exponent + zeros as i64 },
        }
    }

    /// 2^exponent, which is zero for [`NOTHING`].
    pub(super) fn power(exponent: i64) -> Self {
        Self::new(u8::from(exponent > NOTHING / 2), exponent)
    }

    pub(super) fn mantissa(&self) -> &BigInt {
        &self.mantissa
    }

    pub(super) fn exponent(&self) -> i64 {
        self.exponent
    }

    pub(super) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub(super) fn is_negative(&self) -> bool {
        self.mantissa.is_negative()
    }

    /// The e with 2^(e-1) <= |self| < 2^e.
    pub(super) fn magnitude(&self) -> i64 {
        bits(&self.mantissa) + self.exponent
    }

    /// `self * 2^shift`.
    pub(super) fn scaled(&self, shift: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + shift)
    }

    /// The greatest integer up to `self / 2^unit`.
    pub(super) fn floor(&self, unit: i64) -> BigInt {
        match self.exponent - unit {
            shift @ 0.. => &self.mantissa << shift,
            shift => &self.mantissa >> -shift,
        }
    }

    /// The nearest multiple of 2^unit.
    pub(super) fn rounded(&self, unit: i64) -> Self {
        if unit <= self.exponent {
            return self.clone();
        }
        Self::new((self.floor(unit - 1) + 1) >> 1, unit)
    }

    /// A multiple of 2^unit that is less than 2^unit from the quotient.
    pub(super) fn divided(&self, divisor: &Self, unit: i64) -> Self {
        let shift = self.exponent - divisor.exponent - unit;
        let (sign, dividend) = shifted(&self.mantissa, shift).into_parts();
        let quotient = div_rem(&dividend, divisor.mantissa.magnitude()).0;
        Self::new(BigInt::from_biguint(sign * divisor.mantissa.sign(), quotient), unit)
    }

    /// Nearly `self / 2^unit`.
    pub(super) fn to_f64(&self, unit: i64) -> f64 {
        if self.is_zero() {
            return 0.0;
        }
        let top = self.magnitude();
        let leading = shifted(&self.mantissa, self.exponent - top + 100).to_f64().unwrap_or(0.0);
        // In two factors, as either alone may be out of range.
        let exponent = (top - 100 - unit).clamp(-2000, 2000) as i32;
        leading * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    pub(super) fn to_rational(&self) -> Rational {
        let [up, down] = [self.exponent.max(0), (-self.exponent).max(0)];
        Rational::in_lowest_terms(&self.mantissa << up, BigInt::one() << down)
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let (fine, coarse) =
            if self.exponent < other.exponent { (self, other) } else { (other, self) };
        Dyadic::new(coarse.floor(fine.exponent) + &fine.mantissa, fine.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Dyadic {
        Dyadic::new(mul_signed(&self.mantissa, &other.mantissa), self.exponent + other.exponent)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        (self - other).mantissa.cmp(&BigInt::ZERO)
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Complex {
    pub(super) re: Dyadic,
    pub(super) im: Dyadic,
}

impl From<Dyadic> for Complex {
    fn from(re: Dyadic) -> Self {
        Self { re, im: Dyadic::default() }
    }
}

impl Complex {
    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The modulus is at least 2 to this power.
    pub(super) fn least(&self) -> i64 {
        self.re.magnitude().max(self.im.magnitude()) - 1
    }

    /// The modulus is below 2 to this power.
    pub(super) fn most(&self) -> i64 {
        self.least() + 2
    }

    pub(super) fn norm(&self) -> Dyadic {
        &(&self.re * &self.re) + &(&self.im * &self.im)
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// Moves by less than 2^unit, to multiples of that.
    pub(super) fn rounded(&self, unit: i64) -> Self {
        Self { re: self.re.rounded(unit), im: self.im.rounded(unit) }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        Complex { re: &self.re - &other.re, im: &self.im - &other.im }
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        Complex {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }
}

/// The closed disc of radius 2^radius. With a real centre, it also serves as an interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ball {
    pub(super) centre: Complex,
    pub(super) radius: i64,
}

impl Ball {
    pub(super) fn exact(centre: Complex) -> Self {
        Self { centre, radius: NOTHING }
    }

    /// The centre's modulus is at least the radius times 2 to this power. From 1 on, the ball is
    /// free of zero.
    pub(super) fn accuracy(&self) -> i64 {
        if self.centre.is_zero() { NOTHING } else { self.centre.least() - self.radius }
    }

    /// Holds every quotient. The divisor's accuracy is 2 or more.
    pub(super) fn divided(&self, divisor: &Self) -> Self {
        debug_assert!(divisor.accuracy() >= 2);
        // Dropping the bits below the radii at most doubles those.
        let [above, below] = [self, divisor].map(|ball| ball.centre.rounded(ball.radius - 2));
        let least = divisor.centre.least() - 1;
        // |a'/b' - a/b| <= (|a' - a| + |a/b| |b' - b|) / |b'|
        let spread = (self.radius + 1).max(above.most() - least + divisor.radius + 1) + 1 - least;
        let (product, norm) = (&above * &below.conjugate(), below.norm());
        let [re, im] = [product.re, product.im].map(|part| part.divided(&norm, spread - 1));
        Self { centre: Complex { re, im }, radius: spread + 1 }
    }
}
