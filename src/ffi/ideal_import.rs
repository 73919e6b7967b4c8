//! Ideals from flat arrays and from text.

use std::ffi::c_char;
use std::ops::Range;

use super::arguments::{array, bytes, natural, order_or};
use super::boundary::produce;
use super::context::idealift_context;
use super::handle::hold;
use super::ideal::idealift_ideal;
use super::ring::idealift_ring;
use super::status::idealift_status;
use crate::arith::Rational;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::{Ideal, IdealBuilder};
use crate::poly::{Order, Ring};

/// The polynomials without their coefficients. The lengths add up to `terms`.
pub(super) struct Shape<'a> {
    pub(super) ring: Ring,
    pub(super) lengths: &'a [i64],
    pub(super) terms: usize,
    pub(super) exponents: &'a [u32],
}

impl Shape<'_> {
    pub(super) unsafe fn new(
        ring: *const idealift_ring,
        polynomial_count: i64,
        lengths: *const i64,
        term_count: i64,
        exponents: *const i32,
    ) -> Result<Self> {
        let ring = Ring::clone(&*unsafe { hold(ring, "ring") }?);
        let terms: usize = natural(term_count, "term_count")?;
        let count = natural(polynomial_count, "polynomial_count")?;
        let lengths = unsafe { array(lengths, count, "lengths") }?;
        if let Some(index) = lengths.iter().position(|&length| length < 0) {
            return Err(Error::invalid(format!("lengths[{index}] is negative")));
        }
        require_sum(lengths.iter(), "the lengths", terms, "term_count")?;
        let entries = terms.saturating_mul(ring.variables().len());
        let exponents = unsafe { array(exponents.cast(), entries, "exponents") }?;
        Ok(Self { ring, lengths, terms, exponents })
    }

    /// `add` is given each term's index and exponents, in sequence.
    fn build(
        &self,
        context: &Context,
        mut add: impl FnMut(&mut IdealBuilder, usize, &[u32]) -> Result<()>,
    ) -> Result<Ideal> {
        let mut monomials = self.exponents.chunks_exact(self.ring.variables().len()).enumerate();
        Ideal::build(context, &self.ring, |builder| {
            for &length in self.lengths {
                for (term, monomial) in monomials.by_ref().take(length as usize) {
                    add(builder, term, monomial).map_err(|error| locate(error, term, monomial))?;
                }
                builder.end_polynomial()?;
            }
            Ok(())
        })
    }
}

/// The coefficients as sizes and limbs. The sizes add up to the number of limbs.
pub(super) struct Fractions<'a> {
    numerators: &'a [i64],
    denominators: &'a [i64],
    limbs: &'a [u64],
}

impl<'a> Fractions<'a> {
    pub(super) unsafe fn new(
        terms: usize,
        numerator_sizes: *const i64,
        denominator_sizes: *const i64,
        limb_count: i64,
        limbs: *const u64,
    ) -> Result<Self> {
        let numerators = unsafe { array(numerator_sizes, terms, "numerator_sizes") }?;
        let given = if denominator_sizes.is_null() { 0 } else { terms };
        let denominators = unsafe { array(denominator_sizes, given, "denominator_sizes") }?;
        if let Some(term) = denominators.iter().position(|&size| size < 0) {
            return Err(Error::invalid(format!("denominator_sizes[{term}] is negative")));
        }
        let limb_count = natural(limb_count, "limb_count")?;
        require_sum(numerators.iter().chain(denominators), "the sizes", limb_count, "limb_count")?;
        Ok(Self { numerators, denominators, limbs: unsafe { array(limbs, limb_count, "limbs") }? })
    }

    /// Whether the next term is negative, its numerator and its denominator.
    pub(super) fn take(&mut self, term: usize) -> (bool, &'a [u64], &'a [u64]) {
        let mut take =
            |size: i64| self.limbs.split_off(..size.unsigned_abs() as usize).unwrap_or_default();
        let size = self.numerators[term];
        (size < 0, take(size), take(self.denominators.get(term).copied().unwrap_or(0)))
    }

    /// The next few numbers, which have these indices.
    pub(super) fn take_vector(&mut self, indices: Range<usize>) -> Result<Vec<Rational>> {
        let take = |index| {
            let (negative, numerator, denominator) = self.take(index);
            fraction(negative, numerator, denominator)
        };
        indices.map(take).collect()
    }
}

fn fraction(negative: bool, numerator: &[u64], denominator: &[u64]) -> Result<Rational> {
    Rational::from_limbs(
        negative,
        numerator,
        if denominator.is_empty() { &[1] } else { denominator },
    )
}

pub(super) fn locate(error: Error, term: usize, monomial: &[u32]) -> Error {
    if error.kind() != ErrorKind::InvalidInput {
        return error;
    }
    // The builder takes a negative exponent for one that is too large.
    match monomial.iter().map(|&exponent| exponent as i32).find(|&exponent| exponent < 0) {
        Some(exponent) => {
            Error::invalid(format!("term {term}: the exponent {exponent} is negative"))
        }
        None => Error::invalid(format!("term {term}: {error}")),
    }
}

fn require_sum<'a>(
    sizes: impl Iterator<Item = &'a i64>,
    what: &str,
    total: usize,
    name: &str,
) -> Result<()> {
    match sizes.map(|size| u128::from(size.unsigned_abs())).sum::<u128>() {
        sum if sum == total as u128 => Ok(()),
        sum => Err(Error::invalid(format!("{what} add up to {sum}, but '{name}' is {total}"))),
    }
}

/// Makes an ideal from flat arrays.
///
/// Polynomial i has the next lengths[i] terms; the lengths add up to `term_count`. In a ring of
/// n variables, term t is coefficients[t] times the monomial with exponents[t*n] to
/// exponents[t*n + n - 1]. Terms may come in any order, repeat and be zero. Over Z/p the
/// coefficients are reduced modulo p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_import_terms(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    polynomial_count: i64,
    lengths: *const i64,
    term_count: i64,
    exponents: *const i32,
    coefficients: *const i64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let shape = Shape::new(ring, polynomial_count, lengths, term_count, exponents)?;
            let coefficients = array(coefficients, shape.terms, "coefficients")?;
            shape.build(context, |builder, term, monomial| {
                builder.term(coefficients[term], monomial)
            })
        })
    }
}

/// As idealift_ideal_import_terms, with fractions of any size as coefficients.
///
/// `limbs` holds, term after term, the magnitude of the numerator and then the denominator, each
/// with its least significant limb first. The numerator of term t has |numerator_sizes[t]| limbs
/// and the sign of that size. Its denominator has denominator_sizes[t] limbs; with none it is 1.
/// `denominator_sizes` may be NULL if all are 0. The sizes add up to `limb_count`. Fractions need
/// not be in lowest terms, and leading limbs may be zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_import_big_terms(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    polynomial_count: i64,
    lengths: *const i64,
    term_count: i64,
    exponents: *const i32,
    numerator_sizes: *const i64,
    denominator_sizes: *const i64,
    limb_count: i64,
    limbs: *const u64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let shape = Shape::new(ring, polynomial_count, lengths, term_count, exponents)?;
            let mut fractions =
                Fractions::new(shape.terms, numerator_sizes, denominator_sizes, limb_count, limbs)?;
            shape.build(context, |builder, term, monomial| {
                let (negative, numerator, denominator) = fractions.take(term);
                add_fraction(builder, negative, numerator, denominator, monomial)
            })
        })
    }
}

fn add_fraction(
    builder: &mut IdealBuilder,
    negative: bool,
    numerator: &[u64],
    denominator: &[u64],
    monomial: &[u32],
) -> Result<()> {
    if let ([limb], []) = (numerator, denominator)
        && let Ok(value) = i64::try_from(*limb)
    {
        return builder.term(if negative { -value } else { value }, monomial);
    }
    builder.rational_term(&fraction(negative, numerator, denominator)?, monomial)
}

/// As idealift_ideal_import_big_terms, with any elements of the field as coefficients.
///
/// If idealift_ring_field_degree is k, each is k numbers in a row: its coefficients of 1, a, a^2, ...
/// for the generator a. So the arrays of sizes have k items for each term. The size of 0 is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_import_vector_terms(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    polynomial_count: i64,
    lengths: *const i64,
    term_count: i64,
    exponents: *const i32,
    numerator_sizes: *const i64,
    denominator_sizes: *const i64,
    limb_count: i64,
    limbs: *const u64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let shape = Shape::new(ring, polynomial_count, lengths, term_count, exponents)?;
            let degree = shape.ring.field().degree();
            let count = shape.terms.saturating_mul(degree);
            let mut fractions =
                Fractions::new(count, numerator_sizes, denominator_sizes, limb_count, limbs)?;
            shape.build(context, |builder, term, monomial| {
                if degree == 1 {
                    let (negative, numerator, denominator) = fractions.take(term);
                    return add_fraction(builder, negative, numerator, denominator, monomial);
                }
                builder.vector_term(
                    &fractions.take_vector(term * degree..(term + 1) * degree)?,
                    monomial,
                )
            })
        })
    }
}

/// Makes an ideal from polynomials or equations with commas between them, as in
/// "x^2 = 0.5*y, (x + y)^3/2". Only constants may divide.
/// `length` is in bytes, or -1 if the text ends with a NUL. An error gives the line and column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_parse(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    length: i64,
    text: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Ideal::parse(context, &*hold(ring, "ring")?, bytes(text, length, "text")?)
        })
    }
}

/// As idealift_ideal_parse, from the contents of a whole file: a line of variables, a line with the
/// characteristic, then the polynomials. An `order` of NULL or "" is grevlex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_parse_with_ring(
    context: *mut idealift_context,
    length: i64,
    text: *const c_char,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Ideal::read(context, bytes(text, length, "text")?, order_or(order, &Order::Grevlex)?)
        })
    }
}
