//! Any finite field as a value that owns its tables, and the checks on its definition.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use rand::SeedableRng;

use super::binary::{self, Binary};
use super::large_prime::LargePrime;
use super::logarithms::Logarithms;
use super::odd::OddExtension;
use super::{Kind, LargeField, MAX_WORDS, MediumField, PackedField, SmallField, with_kind};
use crate::arith::{Arithmetic, FiniteField, PrimeField, is_large_prime, is_prime};
use crate::context::Random;
use crate::error::{Error, Result};
use crate::linalg::GroundField;

/// The most bits that a characteristic may have.
pub const MAX_PRIME_BITS: u64 = 64 * MAX_WORDS as u64;

/// Z/p, or its extension by a root of an irreducible polynomial. Clones are cheap.
#[derive(Clone)]
pub(crate) struct FieldDescription(Arc<(Definition, Tables)>);

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Definition {
    pub(super) characteristic: BigUint,
    pub(super) degree: usize,
    /// Monic, from the constant term up.
    minimal: Option<Vec<BigUint>>,
}

enum Tables {
    Word(PrimeField),
    Packed(Box<Kind>),
}

/// A field in the narrowest type that holds it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum AnyField<'a> {
    Word(PrimeField),
    Small(SmallField<'a>),
    Medium(MediumField<'a>),
    Large(LargeField<'a>),
}

/// Evaluates `$body` with `$field` bound to the [`GroundField`] of a [`FieldDescription`].
macro_rules! with_finite_field {
    ($description:expr, |$field:ident| $body:expr) => {
        match $crate::finite::FieldDescription::field($description) {
            $crate::finite::AnyField::Word($field) => $body,
            $crate::finite::AnyField::Small($field) => $body,
            $crate::finite::AnyField::Medium($field) => $body,
            $crate::finite::AnyField::Large($field) => $body,
        }
    };
}
pub(crate) use with_finite_field;

impl FieldDescription {
    /// The polynomial goes from its constant term up. It is read modulo the prime, and made monic.
    pub(crate) fn new(characteristic: &BigUint, minimal: Option<&[BigInt]>) -> Result<Self> {
        check_prime(characteristic)?;
        let minimal = minimal.map(|poly| monic(characteristic, poly)).transpose()?;
        let degree = minimal.as_ref().map_or(1, |poly| poly.len() - 1);
        let tables = match (u64::try_from(characteristic).map(PrimeField::new), &minimal) {
            (Ok(base), Some(poly)) if degree > 1 => {
                let word = |c: &BigUint| c.iter_u64_digits().next().unwrap_or(0);
                let lower_terms: Vec<u64> = poly[..degree].iter().map(word).collect();
                return Self::extension(base, &lower_terms)?.ok_or_else(|| {
                    Error::invalid(format!(
                        "the minimal polynomial is not irreducible modulo {characteristic}"
                    ))
                });
            }
            (Ok(base), _) => Tables::Word(base),
            (Err(_), _) if degree > 1 => {
                return Err(Error::invalid("a minimal polynomial needs a prime below 2^64"));
            }
            (Err(_), _) => Tables::Packed(Box::new(Kind::Prime(LargePrime::new(characteristic)))),
        };
        let definition = Definition { characteristic: characteristic.clone(), degree, minimal };
        Ok(Self(Arc::new((definition, tables))))
    }

    pub(crate) fn prime(field: PrimeField) -> Self {
        let definition =
            Definition { characteristic: field.modulus().into(), degree: 1, minimal: None };
        Self(Arc::new((definition, Tables::Word(field))))
    }

    /// The extension by x^k plus these residues, for a k of at least 2; `None` if that is reducible.
    pub(crate) fn extension(base: PrimeField, lower_terms: &[u64]) -> Result<Option<Self>> {
        let (prime, degree) = (base.modulus(), lower_terms.len());
        let limit = if prime == 2 { binary::MAX_DEGREE } else { OddExtension::max_degree(base) };
        if degree > limit {
            return Err(Error::invalid(format!(
                "the minimal polynomial has degree {degree}: modulo {prime} the limit is {limit}"
            )));
        }
        let mut kind = match prime {
            2 => Kind::Binary(Binary::new(lower_terms)),
            _ => Kind::Odd(OddExtension::new(base, lower_terms)),
        };
        let minimal = Some(lower_terms.iter().chain(&[1]).map(|&c| c.into()).collect());
        let definition = Definition { characteristic: prime.into(), degree, minimal };
        if !is_field(PackedField { definition: &definition, kind: &kind }, prime) {
            return Ok(None);
        }
        match &mut kind {
            Kind::Binary(binary) => binary.tabulate(),
            Kind::Odd(odd) => odd.logarithms = Logarithms::new(odd),
            Kind::Prime(_) => {}
        }
        Ok(Some(Self(Arc::new((definition, Tables::Packed(Box::new(kind)))))))
    }

    /// GF(p^degree), always by the same polynomial, whose terms but the first have low degrees.
    #[allow(dead_code)]
    pub(crate) fn of_degree(base: PrimeField, degree: usize) -> Result<Self> {
        if degree <= 1 {
            return Ok(Self::prime(base));
        }
        let (mut random, mut lower_terms) = (Random::seed_from_u64(0), vec![0; degree]);
        for attempt in 1u64.. {
            let length = degree.min(attempt.ilog(base.modulus().min(64)) as usize + 2);
            lower_terms[..length].fill_with(|| base.random(&mut random));
            if lower_terms[0] != 0
                && let Some(field) = Self::extension(base, &lower_terms)?
            {
                return Ok(field);
            }
        }
        Err(Error::internal("no irreducible polynomial was found"))
    }

    pub(crate) fn characteristic(&self) -> &BigUint {
        &self.0.0.characteristic
    }

    /// Over the prime field.
    pub(crate) fn degree(&self) -> usize {
        self.0.0.degree
    }

    /// Monic, from the constant term up.
    pub(crate) fn minimal_polynomial(&self) -> Option<&[BigUint]> {
        self.0.0.minimal.as_deref()
    }

    pub(crate) fn field(&self) -> AnyField<'_> {
        let (definition, kind) = match &*self.0 {
            (_, Tables::Word(field)) => return AnyField::Word(*field),
            (definition, Tables::Packed(kind)) => (definition, &**kind),
        };
        let narrow = self.small().map(AnyField::Small).or(self.medium().map(AnyField::Medium));
        narrow.unwrap_or(AnyField::Large(PackedField { definition, kind }))
    }

    /// `None` if the elements are too long, or residues modulo a word.
    pub(crate) fn packed<const N: usize, const W: usize>(&self) -> Option<PackedField<'_, N, W>> {
        let (definition, Tables::Packed(kind)) = &*self.0 else { return None };
        with_kind!(&**kind, |kind| kind.words <= N).then_some(PackedField { definition, kind })
    }

    pub(crate) fn small(&self) -> Option<SmallField<'_>> {
        self.packed()
    }

    pub(crate) fn medium(&self) -> Option<MediumField<'_>> {
        self.packed()
    }
}

impl PartialEq for FieldDescription {
    fn eq(&self, other: &Self) -> bool {
        self.0.0 == other.0.0
    }
}

impl Eq for FieldDescription {}

impl fmt::Debug for FieldDescription {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.0.fmt(formatter)
    }
}

fn check_prime(characteristic: &BigUint) -> Result<()> {
    let bits = characteristic.bits();
    if bits > MAX_PRIME_BITS {
        return Err(Error::invalid(format!(
            "the characteristic is too large: it has {bits} bits, and the limit is {MAX_PRIME_BITS}"
        )));
    }
    if u64::try_from(characteristic).map_or_else(|_| is_large_prime(characteristic), is_prime) {
        return Ok(());
    }
    Err(Error::invalid(format!("the characteristic {characteristic} is not a prime")))
}

fn monic(prime: &BigUint, poly: &[BigInt]) -> Result<Vec<BigUint>> {
    let modulus = BigInt::from(prime.clone());
    let mut residues: Vec<_> = poly.iter().map(|c| c.mod_floor(&modulus).into_parts().1).collect();
    while residues.pop_if(|lead| lead.is_zero()).is_some() {}
    let lead = residues.last().filter(|_| residues.len() > 1);
    let scale = lead.and_then(|lead| lead.modinv(prime)).ok_or_else(|| {
        Error::invalid(format!("the minimal polynomial is constant modulo {prime}"))
    })?;
    Ok(residues.iter().map(|c| c * &scale % prime).collect())
}

/// Rabin's test: a^(p^k) = a, and a^(p^d) - a is a unit for each other divisor d of k. The first
/// few d are all tried, since most reducible polynomials have a short factor.
fn is_field(ring: LargeField, prime: u64) -> bool {
    const EARLY_DEGREES: usize = 8;
    let (generator, degree) = (ring.with_coordinates(&[0, 1]), ring.degree());
    let mut conjugate = generator;
    (1..=degree).all(|step| {
        conjugate = ring.pow(conjugate, prime);
        if step == degree {
            return conjugate == generator;
        }
        let is_tried = degree.is_multiple_of(step) || step <= EARLY_DEGREES.min(degree / 2);
        !is_tried || ring.try_inverse(&ring.sub(conjugate, generator)).is_some()
    })
}
