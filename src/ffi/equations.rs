//! The handle of equations that may divide by polynomials.

use std::ffi::c_char;

use super::arguments::{bytes, order_or};
use super::boundary::produce;
use super::context::idealift_context;
use super::fiber::parameter_numbers;
use super::handle::{Handle, hold, release};
use super::ideal::idealift_ideal;
use super::ring::idealift_ring;
use super::status::idealift_status;
use crate::ideal::Equations;
use crate::poly::Order;

/// Equations as text gives them, each the quotient of two polynomials.
pub struct idealift_equations;

impl Handle for idealift_equations {
    type Value = Equations;
    const NAME: &str = "equations";
}

/// As idealift_ideal_parse, but any polynomial may divide, as in "1/x + 1/y = 1.5, x^2 = y".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_parse(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    length: i64,
    text: *const c_char,
    result: *mut *mut idealift_equations,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Equations::parse(context, &*hold(ring, "ring")?, bytes(text, length, "text")?)
        })
    }
}

/// As idealift_ideal_parse_with_ring, but any polynomial may divide.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_parse_with_ring(
    context: *mut idealift_context,
    length: i64,
    text: *const c_char,
    order: *const c_char,
    result: *mut *mut idealift_equations,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let order = order_or(order, &Order::Grevlex)?;
            Equations::read(context, bytes(text, length, "text")?, order)
        })
    }
}

/// Frees equations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_free(equations: *mut idealift_equations) {
    unsafe { release(equations) }
}

/// Gives the ideal to solve, whose zeros are the solutions at which no divisor vanishes, or their
/// closure. It is the grevlex basis of the numerators' saturation by the divisors. Where only
/// constants divide, it is the polynomials as they were read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_saturated(
    context: *mut idealift_context,
    equations: *const idealift_equations,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |context| hold(equations, "equations")?.saturated(context)) }
}

/// Gives the numerator of each equation's left side less its right. `parameters` are numbers of
/// variables, counted from 0; a divisor with any other variable is invalid input. Over the rational
/// functions in them, the numerators generate the same ideal as the equations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_cleared(
    context: *mut idealift_context,
    equations: *const idealift_equations,
    parameter_count: i64,
    parameters: *const i64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            hold(equations, "equations")?.cleared(&parameter_numbers(parameter_count, parameters)?)
        })
    }
}

/// Gives what idealift_equations_cleared multiplies each equation by. It may share a factor with
/// the numerator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_denominators(
    context: *mut idealift_context,
    equations: *const idealift_equations,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| Ok(hold(equations, "equations")?.denominators().clone()))
    }
}

/// Gives polynomials whose zeros are the points where the text divides by zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_equations_divisors(
    context: *mut idealift_context,
    equations: *const idealift_equations,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |_| Ok(hold(equations, "equations")?.divisors().clone())) }
}
