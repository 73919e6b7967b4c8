//! The two kinds of local field, and their numbers as callers give and get them.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Zero;

use super::integers::{Integers, PadicIntegers};
use super::series::PowerSeries;
use super::unit::PadicUnit;
use crate::arith::{Arithmetic, Field, PrimeField, Rational, Rationals, is_prime};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::{Ring, name_length};

/// Bounds the time of one product, and so the delay of a cancel.
const MAX_BITS: usize = 1 << 19;

/// Q_p, or the Laurent series F_p((t)). Below, π is p in the first and t in the second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalField {
    prime: u64,
    parameter: Option<String>,
}

impl LocalField {
    /// Q_p, for a prime below 2^63. It goes with a ring of characteristic 0.
    pub fn padic(prime: u64) -> Result<Self> {
        if prime >= 1 << 63 || !is_prime(prime) {
            return Err(Error::invalid(format!("{prime} is not a prime below 2^63")));
        }
        Ok(Self { prime, parameter: None })
    }

    /// F_p((t)), where t has this name. It goes with a ring of characteristic p.
    pub fn laurent(prime: u64, parameter: &str) -> Result<Self> {
        if parameter.is_empty() || name_length(parameter.as_bytes()) != parameter.len() {
            return Err(Error::invalid(format!(
                "'{parameter}' is not a valid name for a parameter"
            )));
        }
        Ok(Self { parameter: Some(parameter.to_owned()), ..Self::padic(prime)? })
    }

    /// The number of elements of the residue field.
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// The name of t; `None` for Q_p.
    pub fn parameter(&self) -> Option<&str> {
        self.parameter.as_deref()
    }

    /// The largest precision, and the largest valuation, in absolute value.
    pub fn max_precision(&self) -> i64 {
        (MAX_BITS / self.digit_bits()) as i64
    }

    pub(super) fn digit_bits(&self) -> usize {
        if self.parameter.is_some() { 64 } else { (self.prime - 1).ilog2() as usize + 1 }
    }

    /// π, as text.
    pub(crate) fn uniformizer(&self) -> String {
        self.parameter.clone().unwrap_or_else(|| self.prime.to_string())
    }

    pub(crate) fn validate(&self, ring: &Ring) -> Result<()> {
        let wanted = if self.parameter.is_some() { self.prime } else { 0 };
        if ring.field().generator().is_some() {
            return Err(Error::invalid(format!("{self} takes no minimal polynomial")));
        } else if ring.characteristic() != wanted {
            let given = ring.field().characteristic();
            return Err(Error::invalid(format!("{self} has characteristic {wanted}, not {given}")));
        }
        match &self.parameter {
            Some(name) if ring.variables().contains(name) => {
                Err(Error::invalid(format!("the parameter '{name}' is also a variable")))
            }
            _ => Ok(()),
        }
    }

    /// Fails unless a precision or a valuation is within the limit.
    pub(crate) fn admit(&self, exponent: i64) -> Result<i64> {
        let most = self.max_precision();
        if !(-most..=most).contains(&exponent) {
            return Err(Error::too_large(format!(
                "a precision or a valuation in {self} must be from -{most} to {most}, not {exponent}"
            )));
        }
        Ok(exponent)
    }

    /// The valuation of a constant; `None` if it is zero here.
    pub(crate) fn valuation(&self, constant: &Rational) -> Result<Option<i64>> {
        Ok(match self.parameter {
            None => self.split(constant).map(|(valuation, _)| valuation),
            Some(_) => (self.residue(constant)? != 0).then_some(0),
        })
    }

    fn residue(&self, constant: &Rational) -> Result<u64> {
        PrimeField::new(self.prime).fraction(constant).ok_or_else(|| {
            Error::invalid("division by zero: the characteristic divides a denominator")
        })
    }

    /// A nonzero fraction as a power of p and a unit.
    fn split(&self, value: &Rational) -> Option<(i64, PadicUnit)> {
        let integers = PadicIntegers::new(self.prime);
        let (sign, mut above) = value.numerator().clone().into_parts();
        let mut below = value.denominator().magnitude().clone();
        let valuation = integers.strip(&mut above)? as i64 - integers.strip(&mut below)? as i64;
        let unit = Rational::in_lowest_terms(BigInt::from_biguint(sign, above), below.into());
        Some((valuation, PadicUnit::Fraction(unit)))
    }

    /// The sum of a draft's parts, as a power of π and a unit.
    fn total(&self, job: &Job, parts: &[(Rational, i64)]) -> Result<Option<(i64, PadicUnit)>> {
        if self.parameter.is_none() {
            let mut sum = Rational::from(0);
            for (constant, shift) in parts {
                job.check()?;
                let part = shifted(constant, self.prime, self.admit(*shift)?);
                sum = if sum.numerator().is_zero() { part } else { Rationals.add(&sum, &part) };
            }
            return Ok(self.split(&sum));
        }
        let (field, mut digits) = (PrimeField::new(self.prime), Vec::new());
        let lowest = self.admit(parts.iter().map(|part| part.1).min().unwrap_or(0))?;
        for (constant, shift) in parts {
            let at = (self.admit(*shift)? - lowest) as usize;
            digits.resize(digits.len().max(at + 1), 0);
            digits[at] = field.add(digits[at], self.residue(constant)?);
        }
        PowerSeries(field).truncate(&mut digits, usize::MAX);
        let zeros = PowerSeries(field).strip(&mut digits);
        Ok(zeros.map(|zeros| (lowest + zeros as i64, PadicUnit::Series(digits))))
    }

    /// The number that a draft describes; `None` for exact zero.
    pub(super) fn settle(&self, job: &Job, draft: &Draft) -> Result<Option<PadicNumber>> {
        let precision = draft.precision.map(|precision| self.admit(precision)).transpose()?;
        let known = self.total(job, &draft.parts)?;
        let mut known = known.filter(|(valuation, _)| precision.is_none_or(|k| *valuation < k));
        if let Some((valuation, unit)) = &mut known {
            self.admit(*valuation)?;
            if let Some(precision) = precision {
                *unit = self.truncated(unit, (precision - *valuation) as usize);
            }
        }
        let exists = known.is_some() || precision.is_some();
        Ok(exists.then_some(PadicNumber { prime: self.prime, known, precision }))
    }

    fn truncated(&self, unit: &PadicUnit, length: usize) -> PadicUnit {
        if self.parameter.is_some() {
            return PadicUnit::Series(
                PowerSeries(PrimeField::new(self.prime)).import(unit, length),
            );
        }
        let integers = PadicIntegers::new(self.prime);
        integers.export(&integers.import(unit, length))
    }
}

impl fmt::Display for LocalField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.parameter {
            None => write!(formatter, "Q_{}", self.prime),
            Some(name) => write!(formatter, "F_{}(({name}))", self.prime),
        }
    }
}

fn shifted(value: &Rational, prime: u64, shift: i64) -> Rational {
    let power = BigInt::from(prime).pow(shift.unsigned_abs() as u32);
    match shift {
        0 => value.clone(),
        1.. => Rational::new(value.numerator() * power, value.denominator().clone()),
        _ => Rational::new(value.numerator().clone(), value.denominator() * power),
    }
}

/// A number as it is written: a sum of parts c·π^k, and O(π^precision) unless it is exact.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) parts: Vec<(Rational, i64)>,
    pub(crate) precision: Option<i64>,
}

impl Draft {
    pub(crate) fn add(&mut self, other: Self) {
        // Growing an empty vector would make room for four.
        if self.parts.is_empty() {
            self.parts = other.parts;
        } else {
            self.parts.extend(other.parts);
        }
        self.precision = self.precision.into_iter().chain(other.precision).min();
    }
}

/// A coefficient: unit·π^valuation + O(π^precision). It is never the exact zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PadicNumber {
    pub(super) prime: u64,
    /// The valuation and the unit.
    pub(super) known: Option<(i64, PadicUnit)>,
    pub(super) precision: Option<i64>,
}

impl PadicNumber {
    /// `None` for O(π^k), which cannot be told from zero.
    pub fn valuation(&self) -> Option<i64> {
        self.known.as_ref().map(|known| known.0)
    }

    /// `None` for O(π^k).
    pub fn unit(&self) -> Option<&PadicUnit> {
        self.known.as_ref().map(|known| &known.1)
    }

    /// The absolute precision; `None` if the number is exact.
    pub fn precision(&self) -> Option<i64> {
        self.precision
    }

    /// The known digits as one fraction: 0 for O(π^k), and `None` for any other series.
    pub fn to_rational(&self) -> Option<Rational> {
        match &self.known {
            None => Some(0.into()),
            Some((shift, PadicUnit::Fraction(unit))) => Some(shifted(unit, self.prime, *shift)),
            Some(_) => None,
        }
    }

    /// Whether the known digits are those of 1.
    pub(crate) fn looks_like_one(&self) -> bool {
        match &self.known {
            Some((0, PadicUnit::Fraction(unit))) => unit.to_i64() == Some(1),
            Some((0, PadicUnit::Series(digits))) => *digits == [1],
            _ => false,
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match self.unit() {
            None => 0,
            Some(PadicUnit::Fraction(unit)) => Rationals.heap_bytes(unit),
            Some(PadicUnit::Series(digits)) => 8 * digits.len(),
        }
    }
}
