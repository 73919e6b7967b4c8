//! Polynomials over a local field as flat arrays.

use std::ffi::c_char;

use super::arguments::{Sink, array, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::copy::copy_items;
use super::handle::{get, hold};
use super::ideal_import::{Fractions, Shape, locate};
use super::limbs;
use super::padic::{IDEALIFT_PADIC_EXACT, field_of, finite, idealift_padic};
use super::ring::idealift_ring;
use super::status::idealift_status;
use crate::arith::Rational;
use crate::error::Error;
use crate::ideal::{Coefficient, PadicIdeal};
use crate::padic::PadicUnit;

/// Makes polynomials over a local field from flat arrays, laid out as for
/// idealift_ideal_import_big_terms.
///
/// The coefficient of term i is c*q^valuations[i] + O(q^precisions[i]), where q is p or t. Over Q_p,
/// c is the term's fraction. Over F_p((t)), c is the polynomial in t whose coefficients, from the
/// constant upwards, are the limbs of the numerator; no size is negative, and there is no
/// denominator. c need not be a unit, and may have no limb. `valuations` may be NULL if all are 0.
/// A precision may be IDEALIFT_PADIC_EXACT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_import_terms(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    prime: i64,
    parameter: *const c_char,
    polynomial_count: i64,
    lengths: *const i64,
    term_count: i64,
    exponents: *const i32,
    valuations: *const i64,
    precisions: *const i64,
    numerator_sizes: *const i64,
    denominator_sizes: *const i64,
    limb_count: i64,
    limbs: *const u64,
    result: *mut *mut idealift_padic,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let field = field_of(prime, parameter)?;
            let shape = Shape::new(ring, polynomial_count, lengths, term_count, exponents)?;
            let given = if valuations.is_null() { 0 } else { shape.terms };
            let valuations = array(valuations, given, "valuations")?;
            let precisions = array(precisions, shape.terms, "precisions")?;
            let mut fractions =
                Fractions::new(shape.terms, numerator_sizes, denominator_sizes, limb_count, limbs)?;
            let mut monomials = shape.exponents.chunks(shape.ring.variables().len()).enumerate();
            PadicIdeal::build(context, &shape.ring, &field, |builder| {
                for &length in shape.lengths {
                    for (term, monomial) in monomials.by_ref().take(length as usize) {
                        let shift = valuations.get(term).copied().unwrap_or(0);
                        let precision = finite(precisions[term]);
                        let added = match (field.parameter(), fractions.take(term)) {
                            (Some(_), (false, digits, [])) => {
                                builder.series_term(digits, shift, precision, monomial)
                            }
                            (Some(_), _) => {
                                Err(Error::invalid("a series has no sign and no denominator"))
                            }
                            (None, (negative, above, below)) => {
                                let below = if below.is_empty() { &[1] } else { below };
                                Rational::from_limbs(negative, above, below)
                                    .and_then(|c| builder.term(&c, shift, precision, monomial))
                            }
                        };
                        added.map_err(|error| locate(error, term, monomial))?;
                    }
                    builder.end_polynomial()?;
                }
                Ok(())
            })
        })
    }
}

/// The numbers of limbs in each unit's numerator and denominator.
fn sizes(padic: &PadicIdeal) -> impl Iterator<Item = (usize, usize)> {
    padic.polynomials().flatten().filter_map(|term| term.0.unit()).map(|unit| match unit {
        PadicUnit::Fraction(unit) => limbs::sizes(Coefficient::Rational(unit)),
        PadicUnit::Series(digits) => (digits.len(), 0),
    })
}

fn limb_count(padic: &PadicIdeal) -> usize {
    sizes(padic).map(|(numerator, denominator)| numerator + denominator).sum()
}

/// The number of limbs that idealift_padic_export_terms writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_limb_count(padic: *const idealift_padic) -> i64 {
    unsafe { get(padic, |padic| limb_count(padic) as i64) }
}

/// Writes the polynomials in the layout of idealift_padic_import_terms, terms in decreasing order.
///
/// Each c is a unit, so the valuations are true ones; but O(q^k) has no limb, and k as its valuation.
/// In a computed basis the leading coefficients are exactly 1, and over Q_p every c is a positive
/// integer. Only exact input keeps a sign or a denominator; without one, `denominator_sizes` may be
/// NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_export_terms(
    context: *mut idealift_context,
    padic: *const idealift_padic,
    polynomial_capacity: i64,
    lengths: *mut i64,
    term_capacity: i64,
    exponents: *mut i32,
    valuations: *mut i64,
    precisions: *mut i64,
    numerator_sizes: *mut i64,
    denominator_sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let padic = hold(padic, "padic")?;
            let (terms, limb_count) = (padic.term_count(), limb_count(&padic));
            require_capacity(polynomial_capacity, padic.len(), "polynomial_capacity")?;
            require_capacity(term_capacity, terms, "term_capacity")?;
            require_capacity(limb_capacity, limb_count, "limb_capacity")?;
            let has_fraction = sizes(&padic).any(|sizes| sizes.1 > 0);
            let wanted = if has_fraction || !denominator_sizes.is_null() { terms } else { 0 };
            let entries = terms.saturating_mul(padic.ring().variables().len());
            let mut lengths = Sink::new(lengths, padic.len(), "lengths")?;
            let mut exponents = Sink::new(exponents, entries, "exponents")?;
            let mut valuations = Sink::new(valuations, terms, "valuations")?;
            let mut precisions = Sink::new(precisions, terms, "precisions")?;
            let mut numerators = Sink::new(numerator_sizes, terms, "numerator_sizes")?;
            let mut denominators = Sink::new(denominator_sizes, wanted, "denominator_sizes")?;
            let mut limbs = Sink::new(limbs, limb_count, "limbs")?;
            lengths.extend(padic.polynomials().map(|terms| terms.len() as i64));
            let bytes = 4 * entries + 8 * (3 * terms + wanted + limb_count);
            copy_items(context, bytes, padic.polynomials().flatten(), |(number, monomial)| {
                exponents.extend(monomial.iter().map(|&exponent| exponent as i32));
                let precision = number.precision().unwrap_or(IDEALIFT_PADIC_EXACT);
                valuations.push(number.valuation().unwrap_or(precision));
                precisions.push(precision);
                let (numerator, denominator) = match number.unit() {
                    None => (0, 0),
                    Some(PadicUnit::Fraction(unit)) => {
                        limbs::write(Coefficient::Rational(unit), &mut limbs)
                    }
                    Some(PadicUnit::Series(digits)) => {
                        limbs.extend(digits.iter().copied());
                        (digits.len() as i64, 0)
                    }
                };
                numerators.push(numerator);
                denominators.push(denominator);
            })
        })
    }
}
