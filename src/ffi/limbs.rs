//! Coefficients on their way out: as one `int64_t`, or as sizes and limbs.

use super::arguments::Sink;
use crate::error::{Error, Result};
use crate::ideal::Coefficient;

#[inline]
pub(super) fn small(coefficient: Coefficient) -> Option<i64> {
    match coefficient {
        Coefficient::Residue(residue) => Some(residue as i64),
        Coefficient::Rational(rational) => rational.to_i64(),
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

/// The numbers of limbs in the numerator and the denominator. A denominator of 1 has none.
#[inline]
pub(super) fn sizes(coefficient: Coefficient) -> (usize, usize) {
    match coefficient {
        Coefficient::Residue(_) => (1, 0),
        Coefficient::Rational(rational) => {
            let is_integer = rational.denominator_limbs().eq([1]);
            let denominator = if is_integer { 0 } else { rational.denominator_limbs().len() };
            (rational.numerator_limbs().len(), denominator)
        }
    }
}

pub(super) fn count<'a>(coefficients: impl Iterator<Item = Coefficient<'a>>) -> usize {
    coefficients.map(sizes).map(|(numerator, denominator)| numerator + denominator).sum()
}

/// Writes the limbs. Returns their [`sizes`], the first with the coefficient's sign.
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
    }
    (sign * numerator as i64, denominator as i64)
}
