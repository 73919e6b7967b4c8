//! The handle of polynomials over a local field: its text, its bases, and what it knows.

use std::ffi::c_char;

use super::arguments::{bytes, natural, order_or, string};
use super::boundary::{answer, produce};
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::ideal::idealift_ideal;
use super::ideal_operations::{algorithm_of, idealift_algorithm};
use super::ring::idealift_ring;
use super::status::idealift_status;
use super::text::{Text, idealift_text};
use crate::error::Result;
use crate::ideal::PadicIdeal;
use crate::padic::{LocalField, PadicReport};

/// The precision of an exact coefficient, and the common precision that stands for none.
pub const IDEALIFT_PADIC_EXACT: i64 = 9223372036854775807;

/// A list of polynomials over Q_p or F_p((t)), each coefficient with its own absolute precision.
/// A term that is absent is exactly zero. The list stands for every exact one within its precisions.
///
/// The field is given by `prime` and `parameter`. A `parameter` of NULL or "" means Q_p, and the
/// ring has characteristic 0. Otherwise it is the name of t, and the ring has characteristic `prime`.
pub struct idealift_padic;

impl Handle for idealift_padic {
    type Value = PadicIdeal;
    const NAME: &str = "padic";
}

pub(super) unsafe fn field_of(prime: i64, parameter: *const c_char) -> Result<LocalField> {
    match if parameter.is_null() { "" } else { unsafe { string(parameter, "parameter") }? } {
        "" => LocalField::padic(natural(prime, "prime")?),
        name => LocalField::laurent(natural(prime, "prime")?, name),
    }
}

pub(super) fn finite(precision: i64) -> Option<i64> {
    (precision != IDEALIFT_PADIC_EXACT).then_some(precision)
}

/// Gives the polynomials of an ideal over Q in Q_p, each of their terms known modulo p^precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_from_ideal(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    prime: i64,
    precision: i64,
    result: *mut *mut idealift_padic,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let field = LocalField::padic(natural(prime, "prime")?)?;
            PadicIdeal::from_ideal(context, &*hold(ideal, "ideal")?, &field, precision)
        })
    }
}

/// Reads polynomials with commas between them, as in "x^2 + (3/4 + O(2^140))*y" or
/// "x + (t^-1 + 2*t + O(t^9))". A term with no O(..) of its own has the common `precision`, which
/// may be IDEALIFT_PADIC_EXACT. `length` is in bytes, or -1 if the text ends with a NUL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_parse(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    prime: i64,
    parameter: *const c_char,
    precision: i64,
    length: i64,
    text: *const c_char,
    result: *mut *mut idealift_padic,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (ring, field) = (hold(ring, "ring")?, field_of(prime, parameter)?);
            let text = bytes(text, length, "text")?;
            PadicIdeal::parse(context, &ring, &field, finite(precision), text)
        })
    }
}

/// Gives the polynomials, one a line, as idealift_padic_parse reads them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_print(
    context: *mut idealift_context,
    padic: *const idealift_padic,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let padic = hold(padic, "padic")?;
            Text::printed(context, |page| padic.write_polynomials(context, page))
        })
    }
}

/// Frees a list of polynomials over a local field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_free(padic: *mut idealift_padic) {
    unsafe { release(padic) }
}

/// Computes the basis under `order` from the reduced basis of a zero-dimensional ideal under the
/// ring's order; other input is IDEALIFT_PRECONDITION. An `order` of NULL or "" is the ring's own.
/// `algorithm` is IDEALIFT_ALGORITHM_AUTO, _SMITH, or for lex _SHAPE.
///
/// After IDEALIFT_TOO_LITTLE_PRECISION, idealift_context_needed_precision may have an estimate.
/// If the context certifies, a staircase that is not proved has that status too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_change_order(
    context: *mut idealift_context,
    padic: *const idealift_padic,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_padic,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let padic = hold(padic, "padic")?;
            let order = order_or(order, padic.ring().order())?;
            padic.change_order(context, &order, algorithm_of(algorithm)?)
        })
    }
}

/// As idealift_padic_change_order, but from generators, by Matrix-F5. There must be as many as
/// variables, and their forms of top degree must be a regular sequence. If the precision does not
/// confirm that, the status is IDEALIFT_TOO_LITTLE_PRECISION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_groebner_basis(
    context: *mut idealift_context,
    padic: *const idealift_padic,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_padic,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let padic = hold(padic, "padic")?;
            let order = order_or(order, padic.ring().order())?;
            padic.groebner_basis(context, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Gives a new handle to the ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_get_ring(
    context: *mut idealift_context,
    padic: *const idealift_padic,
    result: *mut *mut idealift_ring,
) -> idealift_status {
    unsafe { produce(context, result, |_| Ok(hold(padic, "padic")?.ring().clone())) }
}

/// The prime p.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_prime(padic: *const idealift_padic) -> i64 {
    unsafe { get(padic, |padic| padic.field().prime() as i64) }
}

/// The number of polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_polynomial_count(padic: *const idealift_padic) -> i64 {
    unsafe { get(padic, |padic| padic.len() as i64) }
}

/// The number of terms in all the polynomials together, those like O(p^k) included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_term_count(padic: *const idealift_padic) -> i64 {
    unsafe { get(padic, |padic| padic.term_count() as i64) }
}

/// The number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_variable_count(padic: *const idealift_padic) -> i64 {
    unsafe { get(padic, |padic| padic.ring().variables().len() as i64) }
}

/// Writes the least precision of a coefficient, which may be negative or IDEALIFT_PADIC_EXACT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_export_precision(
    context: *mut idealift_context,
    padic: *const idealift_padic,
    result: *mut i64,
) -> idealift_status {
    unsafe {
        answer(context, result, |_| {
            Ok(hold(padic, "padic")?.precision().unwrap_or(IDEALIFT_PADIC_EXACT))
        })
    }
}

unsafe fn reported<T: From<i32>>(padic: *const idealift_padic, read: fn(PadicReport) -> T) -> T {
    unsafe { get(padic, |padic| padic.report().map_or((-1).into(), read)) }
}

/// The dimension of the quotient; -1 unless the list is a computed basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_degree(padic: *const idealift_padic) -> i64 {
    unsafe { reported(padic, |report| report.degree as i64) }
}

/// The largest invariant factor of the matrix that writes the new staircase in the old basis of the
/// quotient; -1 unless the list is a computed basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_condition_number(padic: *const idealift_padic) -> i64 {
    unsafe { reported(padic, |report| report.condition_number) }
}

/// By how much the least precision is below that of the input, or 0; -1 unless the list is a
/// computed basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_loss(padic: *const idealift_padic) -> i64 {
    unsafe { reported(padic, |report| report.loss) }
}

/// 1 if every exact input within the precision has these leading monomials. 0 if that is not
/// proved: the basis then holds for the inputs that have them, which are those whose own condition
/// number is at most the one reported. -1 unless the list is a computed basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_padic_staircase_is_proved(padic: *const idealift_padic) -> i32 {
    unsafe { reported(padic, |report| report.staircase_is_proved.into()) }
}
