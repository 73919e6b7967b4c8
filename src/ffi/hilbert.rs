//! The Hilbert series handle, with the dimension and the degree.

use super::arguments::{Sink, require_capacity};
use super::boundary::{answer, call, produce};
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::ideal::idealift_ideal;
use super::limbs;
use super::status::{Outcome, certainty_code, idealift_certainty, idealift_status};
use crate::error::Error;
use crate::ideal::{Coefficient, HilbertSeries};

/// The Hilbert series N(t) / (1 - t)^n of an ideal's grevlex leading ideal, in n variables of
/// degree 1. For a homogeneous ideal it is the ideal's own.
pub struct idealift_hilbert;

impl Handle for idealift_hilbert {
    type Value = HilbertSeries;
    const NAME: &str = "hilbert";
}

fn coefficients_of(series: &HilbertSeries) -> impl Iterator<Item = Coefficient<'_>> {
    series.numerator().iter().map(|(_, value)| Coefficient::Rational(value))
}

/// The last step that may fail in an export.
unsafe fn write_exponents(series: &HilbertSeries, exponents: *mut i64) -> Outcome<()> {
    let mut exponents = unsafe { Sink::new(exponents, series.numerator().len(), "exponents") }?;
    exponents.extend(series.numerator().iter().map(|&(exponent, _)| exponent as i64));
    Ok(())
}

/// Computes the Hilbert series, with the dimension and the degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_hilbert_series(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_hilbert,
) -> idealift_status {
    unsafe { produce(context, result, |context| hold(ideal, "ideal")?.hilbert_series(context)) }
}

/// Frees a Hilbert series.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_free(hilbert: *mut idealift_hilbert) {
    unsafe { release(hilbert) }
}

/// The Krull dimension; -1 for the unit ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_dimension(hilbert: *const idealift_hilbert) -> i64 {
    unsafe { get(hilbert, |series| series.dimension().map_or(-1, |dimension| dimension as i64)) }
}

/// The certainty, as idealift_ideal_certainty gives it for the basis that was read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_certainty(
    hilbert: *const idealift_hilbert,
) -> idealift_certainty {
    unsafe { get(hilbert, |series| certainty_code(series.certainty())) }
}

/// Gives the degree: in dimension 0 the number of solutions with multiplicity, and 0 for the unit
/// ideal. One that is not an int64_t gives IDEALIFT_SIZE_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_export_degree(
    context: *mut idealift_context,
    hilbert: *const idealift_hilbert,
    result: *mut i64,
) -> idealift_status {
    let message = "the degree is not an int64_t; use idealift_hilbert_export_big_degree";
    unsafe {
        answer(context, result, |_| {
            let degree = hold(hilbert, "hilbert")?.degree().to_i64();
            degree.ok_or_else(|| Error::too_large(message).into())
        })
    }
}

/// The number of limbs in the degree. 0 has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_degree_limb_count(
    hilbert: *const idealift_hilbert,
) -> i64 {
    unsafe { get(hilbert, |series| series.degree().numerator_limbs().len() as i64) }
}

/// Writes the limbs of the degree, the least significant first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_export_big_degree(
    context: *mut idealift_context,
    hilbert: *const idealift_hilbert,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let series = hold(hilbert, "hilbert")?;
            let degree = series.degree().numerator_limbs();
            require_capacity(limb_capacity, degree.len(), "limb_capacity")?;
            Sink::new(limbs, degree.len(), "limbs")?.extend(degree);
            Ok(())
        })
    }
}

/// The number of nonzero terms of N(t).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_term_count(hilbert: *const idealift_hilbert) -> i64 {
    unsafe { get(hilbert, |series| series.numerator().len() as i64) }
}

/// Writes the nonzero terms of N(t), by increasing exponent. A coefficient that is not an int64_t
/// gives IDEALIFT_SIZE_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_export_terms(
    context: *mut idealift_context,
    hilbert: *const idealift_hilbert,
    term_capacity: i64,
    exponents: *mut i64,
    coefficients: *mut i64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let series = hold(hilbert, "hilbert")?;
            let terms = series.numerator().len();
            require_capacity(term_capacity, terms, "term_capacity")?;
            limbs::require_small(coefficients_of(&series), "idealift_hilbert_export_big_terms")?;
            let mut coefficients = Sink::new(coefficients, terms, "coefficients")?;
            write_exponents(&series, exponents)?;
            coefficients.extend(coefficients_of(&series).filter_map(limbs::small));
            Ok(())
        })
    }
}

/// The number of limbs that idealift_hilbert_export_big_terms writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_limb_count(hilbert: *const idealift_hilbert) -> i64 {
    unsafe { get(hilbert, |series| limbs::count(coefficients_of(series)) as i64) }
}

/// As idealift_hilbert_export_terms, with each coefficient as a signed size and limbs, like a
/// numerator of idealift_ideal_export_big_terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_hilbert_export_big_terms(
    context: *mut idealift_context,
    hilbert: *const idealift_hilbert,
    term_capacity: i64,
    exponents: *mut i64,
    sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let series = hold(hilbert, "hilbert")?;
            let (terms, limb_count) =
                (series.numerator().len(), limbs::count(coefficients_of(&series)));
            require_capacity(term_capacity, terms, "term_capacity")?;
            require_capacity(limb_capacity, limb_count, "limb_capacity")?;
            let mut sizes = Sink::new(sizes, terms, "sizes")?;
            let mut limbs = Sink::new(limbs, limb_count, "limbs")?;
            write_exponents(&series, exponents)?;
            sizes.extend(coefficients_of(&series).map(|value| limbs::write(value, &mut limbs).0));
            Ok(())
        })
    }
}
