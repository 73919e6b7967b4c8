//! Ideals as flat arrays and as text.

use super::arguments::{Sink, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::copy::copy_items;
use super::handle::{get, hold};
use super::ideal::idealift_ideal;
use super::limbs::{self, Numbers};
use super::status::{Outcome, idealift_status};
use super::text::{Text, idealift_text};
use crate::coefficients::Storage;
use crate::context::Context;
use crate::error::Error;
use crate::ideal::{Coefficient, Ideal, Polynomial};

fn coefficients_of(ideal: &Ideal) -> impl Iterator<Item = Coefficient<'_>> {
    ideal.polynomials().flat_map(Polynomial::terms).map(|(coefficient, _)| coefficient)
}

fn limb_count(ideal: &Ideal) -> usize {
    match ideal.ring().field().storage() {
        Storage::Residues(_) => ideal.term_count(),
        Storage::Rationals | Storage::Values(_) => limbs::count(coefficients_of(ideal)),
    }
}

/// The arrays for the polynomials without their coefficients.
struct Shape<'a> {
    lengths: Sink<'a, i64>,
    exponents: Sink<'a, i32>,
}

impl Shape<'_> {
    unsafe fn new(
        ideal: &Ideal,
        polynomial_capacity: i64,
        lengths: *mut i64,
        term_capacity: i64,
        exponents: *mut i32,
    ) -> Outcome<Self> {
        require_capacity(polynomial_capacity, ideal.len(), "polynomial_capacity")?;
        require_capacity(term_capacity, ideal.term_count(), "term_capacity")?;
        let entries = ideal.term_count().saturating_mul(ideal.ring().variables().len());
        Ok(Self {
            lengths: unsafe { Sink::new(lengths, ideal.len(), "lengths") }?,
            exponents: unsafe { Sink::new(exponents, entries, "exponents") }?,
        })
    }

    unsafe fn fill_with_limbs(
        self,
        context: &Context,
        ideal: &Ideal,
        [numerator_sizes, denominator_sizes]: [*mut i64; 2],
        limb_capacity: i64,
        limbs: *mut u64,
    ) -> Outcome<()> {
        let count = ideal.term_count().saturating_mul(ideal.ring().field().degree());
        let limb_count = limb_count(ideal);
        require_capacity(limb_capacity, limb_count, "limb_capacity")?;
        let wanted = if denominator_sizes.is_null() { 0 } else { count };
        if wanted < count && coefficients_of(ideal).any(|value| limbs::sizes(value).1 > 0) {
            let message = "'denominator_sizes' is NULL, but a coefficient is not an integer";
            return Err(Error::invalid(message).into());
        }
        let mut numbers = Numbers {
            numerators: unsafe { Sink::new(numerator_sizes, count, "numerator_sizes") }?,
            denominators: unsafe { Sink::new(denominator_sizes, wanted, "denominator_sizes") }?,
            limbs: unsafe { Sink::new(limbs, limb_count, "limbs") }?,
        };
        self.fill(context, ideal, count + wanted + limb_count, |coefficient| {
            numbers.push(coefficient)
        })
    }

    /// `write` fills the coefficients' arrays, with so many words in all.
    fn fill(
        mut self,
        context: &Context,
        ideal: &Ideal,
        words: usize,
        mut write: impl FnMut(Coefficient),
    ) -> Outcome<()> {
        let bytes = 4 * ideal.term_count() * ideal.ring().variables().len() + 8 * words;
        let terms = ideal.polynomials().flat_map(Polynomial::terms);
        copy_items(context, bytes, terms, |(coefficient, monomial)| {
            self.exponents.extend(monomial.iter().map(|&exponent| exponent as i32));
            write(coefficient);
        })?;
        self.lengths.extend(ideal.polynomials().map(|polynomial| polynomial.term_count() as i64));
        Ok(())
    }
}

/// Writes the polynomials in the layout of idealift_ideal_import_terms.
///
/// `lengths` has room for `polynomial_capacity` items, `coefficients` for `term_capacity`, and
/// `exponents` for that many times the number of variables. Terms come in decreasing order and are
/// not zero. Over Z/p a coefficient is from 1 to p - 1. Over Q, one that is not an int64_t gives
/// IDEALIFT_SIZE_LIMIT, and so does a prime that is not. An extension gives IDEALIFT_PRECONDITION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_export_terms(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomial_capacity: i64,
    lengths: *mut i64,
    term_capacity: i64,
    exponents: *mut i32,
    coefficients: *mut i64,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let ideal = hold(ideal, "ideal")?;
            let shape = Shape::new(&ideal, polynomial_capacity, lengths, term_capacity, exponents)?;
            let mut coefficients = Sink::new(coefficients, ideal.term_count(), "coefficients")?;
            limbs::require_numbers(ideal.ring().field(), "idealift_ideal_export_vector_terms")?;
            limbs::require_small_prime(ideal.ring().field(), "idealift_ideal_export_big_terms")?;
            if ideal.ring().characteristic() == 0 {
                limbs::require_small(coefficients_of(&ideal), "idealift_ideal_export_big_terms")?;
            }
            shape.fill(context, &ideal, ideal.term_count(), |coefficient| {
                coefficients.extend(limbs::small(coefficient));
            })
        })
    }
}

/// The number of limbs that idealift_ideal_export_big_terms or _vector_terms writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_limb_count(ideal: *const idealift_ideal) -> i64 {
    unsafe { get(ideal, |ideal| limb_count(ideal) as i64) }
}

/// As idealift_ideal_export_terms, in the layout of idealift_ideal_import_big_terms.
///
/// Both arrays of sizes have room for `term_capacity` items. Fractions are in lowest terms, no
/// leading limb is zero, and a denominator of 1 has no limbs. `denominator_sizes` may be NULL if
/// every coefficient is an integer, as it is over Z/p. An extension gives IDEALIFT_PRECONDITION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_export_big_terms(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomial_capacity: i64,
    lengths: *mut i64,
    term_capacity: i64,
    exponents: *mut i32,
    numerator_sizes: *mut i64,
    denominator_sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let ideal = hold(ideal, "ideal")?;
            limbs::require_numbers(ideal.ring().field(), "idealift_ideal_export_vector_terms")?;
            Shape::new(&ideal, polynomial_capacity, lengths, term_capacity, exponents)?
                .fill_with_limbs(
                    context,
                    &ideal,
                    [numerator_sizes, denominator_sizes],
                    limb_capacity,
                    limbs,
                )
        })
    }
}

/// As idealift_ideal_export_big_terms, in the layout of idealift_ideal_import_vector_terms. It
/// serves every field. Both arrays of sizes have room for `term_capacity` times its degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_export_vector_terms(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomial_capacity: i64,
    lengths: *mut i64,
    term_capacity: i64,
    exponents: *mut i32,
    numerator_sizes: *mut i64,
    denominator_sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let ideal = hold(ideal, "ideal")?;
            Shape::new(&ideal, polynomial_capacity, lengths, term_capacity, exponents)?
                .fill_with_limbs(
                    context,
                    &ideal,
                    [numerator_sizes, denominator_sizes],
                    limb_capacity,
                    limbs,
                )
        })
    }
}

/// Gives the polynomials, one a line, as idealift_ideal_parse reads them. An empty list prints 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_print(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let ideal = hold(ideal, "ideal")?;
            Text::printed(context, |page| ideal.write_polynomials(context, page))
        })
    }
}

/// Gives the contents of a whole file, as idealift_ideal_parse_with_ring reads them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_print_with_ring(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let ideal = hold(ideal, "ideal")?;
            Text::printed(context, |page| ideal.write(context, page))
        })
    }
}
