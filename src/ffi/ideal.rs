//! The ideal handle: what it knows, and copies that need no computation.

use std::ffi::c_char;

use super::arguments::{natural, order_or};
use super::boundary::produce;
use super::context::idealift_context;
use super::handle::{Handle, get, hold, peek, release};
use super::ring::idealift_ring;
use super::status::{IDEALIFT_NO_HANDLE, certainty_code, idealift_certainty, idealift_status};
use crate::ideal::Ideal;

/// A list of polynomials in a ring, and the ideal that they generate. Some may be zero.
pub struct idealift_ideal;

impl Handle for idealift_ideal {
    type Value = Ideal;
    const NAME: &str = "ideal";
}

/// Frees an ideal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_free(ideal: *mut idealift_ideal) {
    unsafe { release(ideal) }
}

/// The number of polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_polynomial_count(ideal: *const idealift_ideal) -> i64 {
    unsafe { get(ideal, |ideal| ideal.len() as i64) }
}

/// The number of terms in all the polynomials together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_term_count(ideal: *const idealift_ideal) -> i64 {
    unsafe { get(ideal, |ideal| ideal.term_count() as i64) }
}

/// The number of variables of the ideal's ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_variable_count(ideal: *const idealift_ideal) -> i64 {
    unsafe { get(ideal, |ideal| ideal.ring().variables().len() as i64) }
}

/// 1 if the polynomials were computed or declared as a Gröbner basis under the ring's order,
/// else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_is_basis(ideal: *const idealift_ideal) -> i32 {
    unsafe { get(ideal, |ideal| ideal.is_groebner_basis().into()) }
}

/// IDEALIFT_PROVED, IDEALIFT_PROBABLE or IDEALIFT_UNVERIFIED: the least certainty of the
/// computations that led here. Input counts as proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_certainty(
    ideal: *const idealift_ideal,
) -> idealift_certainty {
    unsafe { get(ideal, |ideal| certainty_code(ideal.certainty())) }
}

/// 1 if both list the same polynomials under the same variables, field and order, else 0.
/// For computed bases under one order, that is equality of the ideals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_is_identical(
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
) -> i32 {
    unsafe { peek(ideal).zip(peek(other)) }.map_or(IDEALIFT_NO_HANDLE, |(a, b)| (a == b).into())
}

/// Gives a new handle to the ideal's ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_get_ring(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_ring,
) -> idealift_status {
    unsafe { produce(context, result, |_| Ok(hold(ideal, "ideal")?.ring().clone())) }
}

/// Gives the polynomials from `start` up to but without `end`, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_slice(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    start: i64,
    end: i64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.slice(context, natural(start, "start")?..natural(end, "end")?)
        })
    }
}

/// Gives the same polynomials in the ring with another order. No basis is computed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_reorder(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let ideal = hold(ideal, "ideal")?;
            ideal.with_order(context, order_or(order, ideal.ring().order())?)
        })
    }
}

/// Gives the same polynomials, declared to be a Gröbner basis under the ring's order, reduced or
/// not. Nothing checks this: if it is false, so are later results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_assume_basis(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |_| Ok(hold(ideal, "ideal")?.assume_groebner_basis())) }
}
