//! The field of a ring, and one neutral form for the coefficients that are neither words nor fractions.

mod value;
mod values;

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::arith::{Arithmetic, Field, Fractions, PrimeField, Rational, Rationals};
use crate::error::{Error, Result};
use crate::finite::FieldDescription;
pub(crate) use value::{Packing, Value};
pub(crate) use values::Values;

/// The largest degree of a number field.
pub const MAX_NUMBER_FIELD_DEGREE: usize = 64;

/// Q, Z/p, or one of them with a root of an irreducible polynomial adjoined. Clones are cheap.
///
/// It prints as the second line of a file has it. Two fields are equal if their characteristics,
/// the names of their generators and their monic minimal polynomials are.
///
/// ```
/// use idealift::{CoefficientField, Context, Ideal, Order, Ring};
///
/// let context = Context::new();
/// let field = CoefficientField::parse(&context, "0, r^2-5")?;
/// let ring = Ring::over(["x", "y"], field, Order::Lex)?;
/// let ideal = Ideal::parse(&context, &ring, "r*x - y, y^2 - r")?;
/// assert_eq!(ideal.groebner_basis(&context)?.to_string(), "y^2-r, x-1/5*y*r");
/// # Ok::<(), idealift::Error>(())
/// ```
#[derive(Clone)]
pub struct CoefficientField(Arc<Description>);

struct Description {
    characteristic: Rational,
    finite: Option<FieldDescription>,
    extension: Option<Extension>,
}

struct Extension {
    generator: String,
    /// The minimal polynomial as it was given.
    given: Vec<Rational>,
    monic: Vec<Rational>,
    /// Each power of the generator as a last factor: nothing, `*a`, `*a^2`, ...
    factors: Vec<String>,
}

/// How an ideal holds the coefficients.
pub(crate) enum Storage<'a> {
    Residues(PrimeField),
    Rationals,
    Values(Values<'a>),
}

impl CoefficientField {
    /// Q.
    pub fn rationals() -> Self {
        Self(Arc::new(Description { characteristic: 0.into(), finite: None, extension: None }))
    }

    /// Z/p for a prime of at most [`MAX_PRIME_BITS`] bits, or Q for 0.
    ///
    /// [`MAX_PRIME_BITS`]: crate::MAX_PRIME_BITS
    pub fn prime(characteristic: &Rational) -> Result<Self> {
        if characteristic.is_negative() || *characteristic.denominator() != BigInt::ONE {
            return Err(Error::invalid(format!(
                "the characteristic {characteristic} is not a prime"
            )));
        } else if Rationals.is_zero(characteristic) {
            return Ok(Self::rationals());
        }
        let finite = Some(FieldDescription::new(characteristic.numerator().magnitude(), None)?);
        let characteristic = characteristic.clone();
        Ok(Self(Arc::new(Description { characteristic, finite, extension: None })))
    }

    /// This prime field with a root adjoined. Over Q, the caller sees to irreducibility.
    pub(crate) fn with_root(&self, generator: &str, minimal: &[Rational]) -> Result<Self> {
        if self.0.extension.is_some() {
            return Err(Error::invalid(format!("the field {self} is an extension already")));
        }
        let given = value::trimmed(minimal.to_vec());
        let (finite, monic) = match &self.0.finite {
            Some(prime) => {
                let Fractions { numerators, denominator } = Fractions::from_rationals(&given);
                if (denominator % prime.characteristic()).bits() == 0 {
                    return Err(Error::invalid(
                        "the characteristic divides a denominator of the minimal polynomial",
                    ));
                }
                let finite = FieldDescription::new(prime.characteristic(), Some(&numerators))?;
                let monic = finite.minimal_polynomial().into_iter().flatten();
                let monic = monic.map(|c| Rational::from_integer(c.clone().into())).collect();
                (Some(finite), monic)
            }
            None if (2..=MAX_NUMBER_FIELD_DEGREE + 1).contains(&given.len()) => {
                let scale = Rationals.inv(&given[given.len() - 1]);
                (None, given.iter().map(|c| Rationals.mul(c, &scale)).collect::<Vec<_>>())
            }
            None => {
                return Err(Error::invalid(format!(
                    "the degree of a minimal polynomial over Q must be from 1 to {MAX_NUMBER_FIELD_DEGREE}"
                )));
            }
        };
        let factor = |power| match power {
            0 => String::new(),
            1 => format!("*{generator}"),
            _ => format!("*{generator}^{power}"),
        };
        let factors = (0..given.len()).map(factor).collect();
        let extension = Some(Extension { generator: generator.into(), given, monic, factors });
        let characteristic = self.0.characteristic.clone();
        Ok(Self(Arc::new(Description { characteristic, finite, extension })))
    }

    /// The prime, or 0.
    pub fn characteristic(&self) -> &Rational {
        &self.0.characteristic
    }

    /// The dimension over the prime field: the number of coordinates of an element.
    pub fn degree(&self) -> usize {
        self.minimal_polynomial().map_or(1, |minimal| minimal.len() - 1)
    }

    /// The name of the adjoined root, if there is one.
    pub fn generator(&self) -> Option<&str> {
        self.0.extension.as_ref().map(|extension| &extension.generator[..])
    }

    /// The generator's monic minimal polynomial, from the constant term up. Over Z/p its
    /// coefficients are from 0 to p - 1.
    pub fn minimal_polynomial(&self) -> Option<&[Rational]> {
        self.0.extension.as_ref().map(|extension| &extension.monic[..])
    }

    /// The text of the element with these coordinates, those of 1, a, a^2, ..., as they are given.
    pub fn spell(&self, coordinates: &[Rational]) -> String {
        let mut text = String::new();
        let terms = coordinates.iter().enumerate().rev();
        for (power, value) in terms.filter(|(_, value)| !Rationals.is_zero(value)) {
            let mut digits = value.to_string();
            if !value.is_negative() && !text.is_empty() {
                text.push('+');
            }
            let mut factor = self.factor(power);
            if digits.trim_start_matches('-') == "1" && !factor.is_empty() {
                digits.pop();
                factor = &factor[1..];
            }
            text.extend([&digits[..], factor]);
        }
        if text.is_empty() { "0".into() } else { text }
    }

    fn factor(&self, power: usize) -> &str {
        let factors = self.0.extension.as_ref().map(|extension| &extension.factors);
        factors.and_then(|factors| factors.get(power)).map_or("", String::as_str)
    }

    pub(crate) fn finite(&self) -> Option<&FieldDescription> {
        self.0.finite.as_ref()
    }

    /// The characteristic, if it fits a word.
    pub(crate) fn word(&self) -> Option<u64> {
        self.0.characteristic.numerator().try_into().ok()
    }

    pub(crate) fn storage(&self) -> Storage<'_> {
        match self.word().filter(|_| self.0.extension.is_none()) {
            Some(0) => Storage::Rationals,
            Some(prime) => Storage::Residues(PrimeField::new(prime)),
            None => Storage::Values(Values(self)),
        }
    }
}

impl PartialEq for CoefficientField {
    fn eq(&self, other: &Self) -> bool {
        self.characteristic() == other.characteristic()
            && self.generator() == other.generator()
            && self.minimal_polynomial() == other.minimal_polynomial()
    }
}

impl Eq for CoefficientField {}

impl fmt::Display for CoefficientField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.characteristic())?;
        let mut given = self.0.extension.iter().map(|extension| self.spell(&extension.given));
        given.try_for_each(|minimal| write!(formatter, ", {minimal}"))
    }
}

impl fmt::Debug for CoefficientField {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "CoefficientField({self})")
    }
}
