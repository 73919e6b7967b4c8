//! The ring handle.

use std::ffi::c_char;

use super::arguments::{array, natural, order_or, string};
use super::boundary::produce;
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::ideal_import::Fractions;
use super::status::{IDEALIFT_LARGE_CHARACTERISTIC, idealift_status};
use super::text::{Text, idealift_text};
use crate::arith::Rational;
use crate::coefficients::CoefficientField;
use crate::error::Result;
use crate::poly::{Order, Ring};

/// Polynomials in named variables over a field, under a monomial order. The field is Q, Z/p, or
/// one of them with a root of an irreducible polynomial adjoined.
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

unsafe fn ring_over(
    variables: *const c_char,
    field: CoefficientField,
    order: *const c_char,
) -> Result<Ring> {
    let names = unsafe { string(variables, "variables") }?.split(',').map(str::trim);
    Ring::over(names, field, unsafe { order_or(order, &Order::Grevlex) }?)
}

/// As idealift_ring_new, over the field that the second line of a file would give: "0", a prime of
/// up to 1024 bits, "2, a^8+a^4+a^3+a+1" or "0, r^2-5". A composite characteristic or a reducible
/// polynomial is IDEALIFT_INVALID_INPUT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_new_over(
    context: *mut idealift_context,
    variables: *const c_char,
    field: *const c_char,
    order: *const c_char,
    result: *mut *mut idealift_ring,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            ring_over(variables, CoefficientField::parse(context, string(field, "field")?)?, order)
        })
    }
}

/// As idealift_ring_new, with the characteristic as limbs, the least significant first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_new_big(
    context: *mut idealift_context,
    variables: *const c_char,
    limb_count: i64,
    limbs: *const u64,
    order: *const c_char,
    result: *mut *mut idealift_ring,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let limbs = array(limbs, natural(limb_count, "limb_count")?, "limbs")?;
            let field = CoefficientField::prime(&Rational::from_limbs(false, limbs, &[1])?)?;
            ring_over(variables, field, order)
        })
    }
}

/// Makes a ring with the variables and the order of one over Q or Z/p, and a root of an irreducible
/// polynomial adjoined under the name `generator`. The coefficients go from the constant term up, in
/// the layout of idealift_ideal_import_big_terms. The last need not be 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_extend(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    generator: *const c_char,
    coefficient_count: i64,
    numerator_sizes: *const i64,
    denominator_sizes: *const i64,
    limb_count: i64,
    limbs: *const u64,
    result: *mut *mut idealift_ring,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (ring, count) =
                (hold(ring, "ring")?, natural(coefficient_count, "coefficient_count")?);
            let mut fractions =
                Fractions::new(count, numerator_sizes, denominator_sizes, limb_count, limbs)?;
            let minimal = fractions.take_vector(0..count)?;
            let field =
                ring.field().extended(context, string(generator, "generator")?, &minimal)?;
            Ring::over(ring.variables(), field, ring.order().clone())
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

/// The prime, or 0. From 2^63 on it is IDEALIFT_LARGE_CHARACTERISTIC, and idealift_ring_print_field
/// gives the prime.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_characteristic(ring: *const idealift_ring) -> i64 {
    let large = IDEALIFT_LARGE_CHARACTERISTIC.into();
    unsafe { get(ring, |ring| ring.field().characteristic().to_i64().unwrap_or(large)) }
}

/// The degree of the field over Q or Z/p: the number of coordinates of a coefficient.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_field_degree(ring: *const idealift_ring) -> i64 {
    unsafe { get(ring, |ring| ring.field().degree() as i64) }
}

/// Gives the field, as idealift_ring_new_over takes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ring_print_field(
    context: *mut idealift_context,
    ring: *const idealift_ring,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Text::of(context, &hold(ring, "ring")?.field().to_string())
        })
    }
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
