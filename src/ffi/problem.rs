//! The problem handle: an operation with its arguments.

use std::ffi::c_char;

use super::arguments::{natural, order_or};
use super::boundary::produce;
use super::context::idealift_context;
use super::fiber::fiber_options;
use super::handle::{Handle, hold, release};
use super::ideal::idealift_ideal;
use super::ideal_algebra::{components, intersection};
use super::ideal_operations::{algorithm_of, division, idealift_algorithm};
use super::parametrization::form_of;
use super::status::idealift_status;
use crate::ideal::Problem;
use crate::poly::Order;

/// An operation with its arguments, checked but not yet run. Besides running it, one can learn a
/// trace from it, or spread it over primes with images and a lifting.
pub struct idealift_problem;

impl Handle for idealift_problem {
    type Value = Problem;
    const NAME: &str = "problem";
}

/// Makes the problem of idealift_ideal_groebner_basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_basis(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let ideal = hold(ideal, "ideal")?;
            let order = order_or(order, ideal.ring().order())?;
            Problem::basis(&ideal, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Makes the problem of idealift_ideal_eliminate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_elimination(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    count: i64,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let (ideal, count) = (hold(ideal, "ideal")?, natural(count, "count")?);
            let order = order_or(order, &Order::Grevlex)?;
            Problem::elimination(&ideal, count, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Makes the problem of idealift_ideal_normal_forms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_normal_forms(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomials: *const idealift_ideal,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            Problem::normal_forms(&*hold(ideal, "ideal")?, &*hold(polynomials, "polynomials")?)
        })
    }
}

/// Makes the problem of idealift_ideal_saturate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_saturation(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| division(Problem::saturation, ideal, by, order, algorithm))
    }
}

/// Makes the problem of idealift_ideal_colon.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_colon(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe { produce(context, result, |_| division(Problem::colon, ideal, by, order, algorithm)) }
}

/// Makes the problem of idealift_ideal_radical_of_colon.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_radical_of_colon(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            division(Problem::radical_of_colon, ideal, by, order, algorithm)
        })
    }
}

/// Makes the problem of idealift_ideal_radical.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_radical(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    order: *const c_char,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let ideal = hold(ideal, "ideal")?;
            let order = order_or(order, ideal.ring().order())?;
            Problem::radical(&ideal, &order)
        })
    }
}

/// Makes the problem of idealift_ideal_intersect.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_intersection(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
    order: *const c_char,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe { produce(context, result, |_| intersection(ideal, other, order)) }
}

/// Makes the problem of idealift_ideal_components.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_components(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    dimension: i64,
    order: *const c_char,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe { produce(context, result, |_| components(ideal, dimension, order)) }
}

/// Makes the problem of idealift_ideal_solve. Its result is the parametrization's equations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_parametrization(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    form_length: i64,
    form: *const i64,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let (ideal, form) = (hold(ideal, "ideal")?, form_of(form_length, form)?);
            Problem::parametrization(&ideal, form, algorithm_of(algorithm)?)
        })
    }
}

/// Makes the problem of idealift_ideal_fiber. Its result is that of idealift_fiber_cleared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_new_fiber(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    parameter_count: i64,
    parameters: *const i64,
    order: *const c_char,
    eliminant: i32,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_problem,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            let options = fiber_options(parameter_count, parameters, order, eliminant, algorithm)?;
            Problem::fiber(&*hold(ideal, "ideal")?, &options)
        })
    }
}

/// Frees a problem. Its traces, images and liftings stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_free(problem: *mut idealift_problem) {
    unsafe { release(problem) }
}

/// Computes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_run(
    context: *mut idealift_context,
    problem: *const idealift_problem,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |context| hold(problem, "problem")?.run(context)) }
}
