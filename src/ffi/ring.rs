//! The ring handle.

use std::ffi::c_char;

use super::arguments::{natural, order_or, string};
use super::boundary::produce;
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::status::idealift_status;
use super::text::{Text, idealift_text};
use crate::poly::{Order, Ring};

/// Polynomials in named variables over Z/p or Q, under a monomial order.
pub struct idealift_ring;

impl Handle for idealift_ring {
    type Value = Ring;
    const NAME: &str = "ring";
}

/// Makes a ring. `variables` has the names with commas between them, as in "x, y, z[1]".
/// The characteristic is a prime, or 0 for Q. An `order` of NULL or "" is grevlex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_new(
    context: *mut idealift_context,
    variables: *const c_char,
    characteristic: i64,
    order: *const c_char,
    result: *mut *mut idealift_ring,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let names = string(variables, "variables")?.split(',').map(str::trim);
            let order = order_or(order, &Order::Grevlex)?;
            Ring::new(names, natural(characteristic, "characteristic")?, order)
        })
    }
}

/// Frees a ring. Its ideals stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_free(ring: *mut idealift_ring) {
    unsafe { release(ring) }
}

/// The number of variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_variable_count(ring: *const idealift_ring) -> i64 {
    unsafe { get(ring, |ring| ring.variables().len() as i64) }
}

/// The prime, or 0 for Q.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_characteristic(ring: *const idealift_ring) -> i64 {
    unsafe { get(ring, |ring| ring.characteristic() as i64) }
}

/// Gives the names of the variables, with commas between them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_print_variables(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Text::of(context, &hold(ring, "ring")?.variables().join(","))
        })
    }
}

/// Gives the order, as idealift_ring_new takes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_print_order(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Text::of(context, &hold(ring, "ring")?.order().to_string())
        })
    }
}
