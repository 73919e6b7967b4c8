//! The handle for an ideal over rational functions.

use std::ffi::c_char;

use super::arguments::{natural, order_or, output};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::fiber::{idealift_fiber, parameter_numbers};
use super::handle::{Handle, create, hold, release};
use super::hilbert::idealift_hilbert;
use super::ideal::idealift_ideal;
use super::ideal_operations::{algorithm_of, idealift_algorithm};
use super::status::idealift_status;
use crate::ideal::ParametricIdeal;
use crate::poly::Order;

/// The ideal of K(z)[x] that some polynomials of K[z, x] generate, in any dimension. Every order is on
/// the unknowns x alone, and NULL or "" is grevlex. Every result lies in the ring of the generators.
/// The algorithms are EVALUATION, F4 under a block order, and for a finite basis HENSEL.
pub struct idealift_parametric;

impl Handle for idealift_parametric {
    type Value = ParametricIdeal;
    const NAME: &str = "parametric";
}

/// Takes an ideal over the rational functions in the variables with these numbers, counted from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_with_parameters(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    parameter_count: i64,
    parameters: *const i64,
    result: *mut *mut idealift_parametric,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            hold(ideal, "ideal")?.with_parameters(parameter_numbers(parameter_count, parameters)?)
        })
    }
}

/// Frees an ideal over rational functions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_free(parametric: *mut idealift_parametric) {
    unsafe { release(parametric) }
}

/// Computes the reduced basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_groebner_basis(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_fiber,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(parametric, "parametric")?.groebner_basis(
                context,
                &order_or(order, &Order::Grevlex)?,
                algorithm_of(algorithm)?,
            )
        })
    }
}

/// Computes the reduced basis of the part that lacks the first `count` unknowns. `order` is on the
/// other unknowns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_eliminate(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    count: i64,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_fiber,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let count = natural(count, "count")?;
            hold(parametric, "parametric")?.eliminate(
                context,
                count,
                &order_or(order, &Order::Grevlex)?,
                algorithm_of(algorithm)?,
            )
        })
    }
}

/// Computes the reduced basis of the saturation by the ideal of `by`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_saturate(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_fiber,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (by, order) = (hold(by, "by")?, order_or(order, &Order::Grevlex)?);
            hold(parametric, "parametric")?.saturate(context, &by, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Computes the reduced basis of the colon ideal by the ideal of `by`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_colon(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_fiber,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (by, order) = (hold(by, "by")?, order_or(order, &Order::Grevlex)?);
            hold(parametric, "parametric")?.colon(context, &by, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Computes the normal forms of some polynomials, in sequence and unscaled. Each is a numerator over a
/// denominator in the parameters, which is monic under the ring's order and has no factor in common
/// with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_normal_forms(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    polynomials: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    numerators: *mut *mut idealift_ideal,
    denominators: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            output(numerators, "numerators")?;
            output(denominators, "denominators")?;
            let (ideal, polynomials) =
                (hold(parametric, "parametric")?, hold(polynomials, "polynomials")?);
            let order = order_or(order, &Order::Grevlex)?;
            let forms =
                ideal.normal_forms(context, &polynomials, &order, algorithm_of(algorithm)?)?;
            numerators.write(create(forms.numerators));
            denominators.write(create(forms.denominators));
            Ok(())
        })
    }
}

/// Computes the minimal generators of the leading ideal, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_leading_ideal(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(parametric, "parametric")?
                .leading_ideal(context, &order_or(order, &Order::Grevlex)?)
        })
    }
}

/// Computes the Hilbert series in the unknowns, with the dimension and the degree over K(z).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_hilbert_series(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,

    result: *mut *mut idealift_hilbert,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| hold(parametric, "parametric")?.hilbert_series(context))
    }
}

/// Computes a list of one nonzero polynomial in the parameters. Wherever it does not vanish, the basis
/// under `order` specializes to the reduced basis of the specialized generators.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametric_exceptional_polynomial(
    context: *mut idealift_context,
    parametric: *const idealift_parametric,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(parametric, "parametric")?
                .exceptional_polynomial(context, &order_or(order, &Order::Grevlex)?)
        })
    }
}
