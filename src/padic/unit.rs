//! The digits of a number, once its power of π is taken out.

use crate::arith::Rational;

/// A number of valuation 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PadicUnit {
    /// In Q_p. Unless the number is exact, it is a positive integer with no digit but the known.
    Fraction(Rational),
    /// In F_p((t)): the coefficients from the constant upwards. The last is not zero.
    Series(Vec<u64>),
}
