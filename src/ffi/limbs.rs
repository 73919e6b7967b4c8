//! Coefficients on their way out: as one `int64_t`, or as sizes and limbs.

use super::arguments::Sink;
use crate::arith::Rational;
use crate::coefficients::CoefficientField;
use crate::error::{Error, Result};
use crate::ideal::Coefficient;

/// Fails over an extension, whose elements are no numbers.
pub(super) fn require_numbers(field: &CoefficientField, remedy: &str) -> Result<()> {
    match field.generator() {
        None => Ok(()),
        Some(_) => Err(Error::precondition(format!("the field is an extension; use {remedy}"))),
    }
}

/// Fails over a prime field in which some residue is not an `int64_t`.
pub(super) fn require_small_prime(field: &CoefficientField, remedy: &str) -> Result<()> {
    match field.characteristic().to_i64() {
        Some(_) => Ok(()),
        None => Err(Error::too_large(format!("the prime is not an int64_t; use {remedy}"))),
    }
}

#[inline]
pub(super) fn small(coefficient: Coefficient) -> Option<i64> {
    match coefficient {
        Coefficient::Residue(residue) => residue.try_into().ok(),
        Coefficient::Rational(rational) => rational.to_i64(),
        Coefficient::Element(_) => None,
    }
}

/// Fails unless [`small`] succeeds on them all.
pub(super) fn require_small<'a>(
    mut coefficients: impl Iterator<Item = Coefficient<'a>>,
    remedy: &str,
) -> Result<()> {
    match coefficients.position(|coefficient| small(coefficient).is_none()) {
        None => Ok(()),
        Some(term) => Err(Error::too_large(format!(
            "the coefficient of term {term} is not an int64_t; use {remedy}"
        ))),
    }
}

fn sizes_of(rational: &Rational) -> (usize, usize) {
    let is_integer = rational.denominator_limbs().eq([1]);
    (
        rational.numerator_limbs().len(),
        if is_integer { 0 } else { rational.denominator_limbs().len() },
    )
}

/// The numbers of limbs in the numerators and the denominators. A denominator of 1 has none.
#[inline]
pub(super) fn sizes(coefficient: Coefficient) -> (usize, usize) {
    match coefficient {
        Coefficient::Residue(_) => (1, 0),
        Coefficient::Rational(rational) => sizes_of(rational),
        Coefficient::Element(element) => {
            let each = element.coordinates().map(|coordinate| sizes_of(&coordinate));
            each.fold((0, 0), |sum, own| (sum.0 + own.0, sum.1 + own.1))
        }
    }
}

pub(super) fn count<'a>(coefficients: impl Iterator<Item = Coefficient<'a>>) -> usize {
    coefficients.map(sizes).map(|(numerator, denominator)| numerator + denominator).sum()
}

/// Writes the limbs. Returns their [`sizes`], the first with the sign. The coefficient is a number.
#[inline]
pub(super) fn write(coefficient: Coefficient, limbs: &mut Sink<u64>) -> (i64, i64) {
    let (numerator, denominator) = sizes(coefficient);
    let mut sign = 1;
    match coefficient {
        Coefficient::Residue(residue) => limbs.push(residue),
        Coefficient::Rational(rational) => {
            limbs.extend(rational.numerator_limbs());
            limbs.extend(rational.denominator_limbs().take(denominator));
            sign = if rational.is_negative() { -1 } else { 1 };
        }
        Coefficient::Element(_) => unreachable!("an element is written by its coordinates"),
    }
    (sign * numerator as i64, denominator as i64)
}

/// The three arrays of big numbers.
pub(super) struct Numbers<'a> {
    pub(super) numerators: Sink<'a, i64>,
    pub(super) denominators: Sink<'a, i64>,
    pub(super) limbs: Sink<'a, u64>,
}

impl Numbers<'_> {
    /// Writes one number for each coordinate.
    #[inline]
    pub(super) fn push(&mut self, coefficient: Coefficient) {
        let mut push = |number: Coefficient| {
            let (numerator, denominator) = write(number, &mut self.limbs);
            self.numerators.push(numerator);
            self.denominators.push(denominator);
        };
        match coefficient {
            Coefficient::Element(element) => {
                element.coordinates().for_each(|own| push(Coefficient::Rational(&own)));
            }
            number => push(number),
        }
    }
}
