//! The generic fiber handle.

use std::ffi::c_char;

use super::arguments::{Sink, array, natural, order_or, output, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::handle::{Handle, create, get, hold, release};
use super::ideal::idealift_ideal;
use super::ideal_operations::{algorithm_of, idealift_algorithm};
use super::status::{certainty_code, idealift_certainty, idealift_status};
use crate::error::Result;
use crate::ideal::{Fiber, FiberOptions};
use crate::poly::Order;

/// The reduced basis of an ideal over the rational functions K(z), by increasing leading monomial.
pub struct idealift_fiber;

impl Handle for idealift_fiber {
    type Value = Fiber;
    const NAME: &str = "fiber";
}

pub(super) unsafe fn fiber_options(
    parameter_count: i64,
    parameters: *const i64,
    order: *const c_char,
    eliminant: i32,
    algorithm: idealift_algorithm,
) -> Result<FiberOptions> {
    let options = FiberOptions::new().order(unsafe { order_or(order, &Order::Grevlex) }?);
    let options = options.eliminant(eliminant != 0).algorithm(algorithm_of(algorithm)?);
    if parameter_count == -1 {
        return Ok(options);
    }
    Ok(options.parameters(unsafe { parameter_numbers(parameter_count, parameters) }?))
}

pub(super) unsafe fn parameter_numbers(count: i64, parameters: *const i64) -> Result<Vec<usize>> {
    let numbers = unsafe { array(parameters, natural(count, "parameter_count")?, "parameters") }?;
    numbers.iter().map(|&number| natural(number, "parameters")).collect()
}

/// Computes the generic fiber, which must be finite. `parameters` are numbers of variables, counted
/// from 0; with a `parameter_count` of -1, a largest independent set is found. `order` is on the other
/// variables alone, and NULL or "" is grevlex. If `eliminant` is not 0, only the element in the last
/// of those is computed. The algorithms are HENSEL, EVALUATION, and F4 under a block order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_fiber(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    parameter_count: i64,
    parameters: *const i64,
    order: *const c_char,
    eliminant: i32,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_fiber,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let options = fiber_options(parameter_count, parameters, order, eliminant, algorithm)?;
            hold(ideal, "ideal")?.fiber(context, &options)
        })
    }
}

/// Frees a generic fiber.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_free(fiber: *mut idealift_fiber) {
    unsafe { release(fiber) }
}

/// The number of elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_element_count(fiber: *const idealift_fiber) -> i64 {
    unsafe { get(fiber, |fiber| fiber.cleared().len() as i64) }
}

/// The number of parameters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_parameter_count(fiber: *const idealift_fiber) -> i64 {
    unsafe { get(fiber, |fiber| fiber.parameters().len() as i64) }
}

/// How sure the result is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_certainty(
    fiber: *const idealift_fiber,
) -> idealift_certainty {
    unsafe { get(fiber, |fiber| certainty_code(fiber.certainty())) }
}

/// Writes the numbers of the variables that are parameters, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_export_parameters(
    context: *mut idealift_context,
    fiber: *const idealift_fiber,
    capacity: i64,
    parameters: *mut i64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let fiber = hold(fiber, "fiber")?;
            require_capacity(capacity, fiber.parameters().len(), "capacity")?;
            Sink::new(parameters, fiber.parameters().len(), "parameters")?
                .extend(fiber.parameters().iter().map(|&number| number as i64));
            Ok(())
        })
    }
}

/// Gives the elements cleared of denominators and content, in the ideal's ring. Under that ring's
/// order each is monic over Z/p; over Q it has coprime integer coefficients, the first one positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_cleared(
    context: *mut idealift_context,
    fiber: *const idealift_fiber,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |_| Ok(hold(fiber, "fiber")?.cleared().clone())) }
}

/// Computes one monic element, counted from 0, as three lists in the ideal's ring with an entry for
/// each term, in decreasing order: its monomial in the other variables, and its coefficient's
/// numerator and denominator. Those are coprime, and the denominator is monic under grevlex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_fiber_element(
    context: *mut idealift_context,
    fiber: *const idealift_fiber,
    index: i64,
    monomials: *mut *mut idealift_ideal,
    numerators: *mut *mut idealift_ideal,
    denominators: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let places = [
                (monomials, "monomials"),
                (numerators, "numerators"),
                (denominators, "denominators"),
            ];
            places.iter().try_for_each(|&(place, name)| output(place, name).map(drop))?;
            let element = hold(fiber, "fiber")?.element(context, natural(index, "index")?)?;
            for ((place, _), list) in places.into_iter().zip([
                element.monomials,
                element.numerators,
                element.denominators,
            ]) {
                place.write(create(list));
            }
            Ok(())
        })
    }
}
