//! Cofactors, the arithmetic of ideals, radicals and components.

use std::ffi::c_char;

use super::arguments::{Sink, array, natural, order_or, output, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::handle::hold;
use super::ideal::idealift_ideal;
use super::ideal_operations::{algorithm_of, idealift_algorithm};
use super::status::idealift_status;
use crate::error::Result;
use crate::ideal::Problem;
use crate::poly::Order;

pub(super) unsafe fn intersection(
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
    order: *const c_char,
) -> Result<Problem> {
    let (ideal, other) = unsafe { (hold(ideal, "ideal")?, hold(other, "other")?) };
    Problem::intersection(&ideal, &other, &unsafe { order_or(order, ideal.ring().order()) }?)
}

pub(super) unsafe fn components(
    ideal: *const idealift_ideal,
    dimension: i64,
    order: *const c_char,
) -> Result<Problem> {
    let ideal = unsafe { hold(ideal, "ideal") }?;
    let dimension = (dimension != -1).then(|| natural(dimension, "dimension")).transpose()?;
    Problem::components(&ideal, dimension, &unsafe { order_or(order, ideal.ring().order()) }?)
}

/// Computes one list that has, for each polynomial f in turn, a cofactor q for each of the m
/// generators g as given, and then the normal form r, with f = q_1 g_1 + ... + q_m g_m + r.
/// Over Q the identities are checked exactly, and the result is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_cofactors(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomials: *const idealift_ideal,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.cofactors(context, &*hold(polynomials, "polynomials")?)
        })
    }
}

/// Computes one list that has, for each element b of the basis under `order` in turn, m cofactors
/// and then b, with b = q_1 g_1 + ... + q_m g_m. An `order` of NULL or "" is the ideal's own.
/// Over Q the result is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_basis_cofactors(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let ideal = hold(ideal, "ideal")?;
            ideal.basis_cofactors(context, &order_or(order, ideal.ring().order())?)
        })
    }
}

/// Writes 1 if the generators are a Gröbner basis under the ideal's order, and 0 if not, whatever
/// was declared of them. The answer is proved if the context certifies, and otherwise probable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_check_basis(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    answer: *mut i32,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let (ideal, answer) = (hold(ideal, "ideal")?, output(answer, "answer")?);
            answer.write(ideal.check_basis(context)?.into());
            Ok(())
        })
    }
}

/// Lists the generators of `ideal` and then those of `other`, in the ring of `ideal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_sum(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.sum(context, &*hold(other, "other")?)
        })
    }
}

/// Lists each generator of `ideal` in turn times each of `other`, in the ring of `ideal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_product(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.product(context, &*hold(other, "other")?)
        })
    }
}

/// Computes the basis of the intersection, in the ring with `order`. An `order` of NULL or "" is
/// that of `ideal`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_intersect(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |context| intersection(ideal, other, order)?.run(context)) }
}

/// Writes 1 if the two lists generate the same ideal, and 0 if not. The answer is as certain as
/// the lists if the context certifies, and otherwise at most probable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_equals(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    other: *const idealift_ideal,
    answer: *mut i32,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let (ideal, other) = (hold(ideal, "ideal")?, hold(other, "other")?);
            let answer = output(answer, "answer")?;
            answer.write(ideal.equals(context, &other)?.into());
            Ok(())
        })
    }
}

/// As idealift_ideal_eliminate, for any `count` distinct variables, which are numbered from 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_eliminate_variables(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    count: i64,
    variables: *const i64,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (ideal, order) = (hold(ideal, "ideal")?, order_or(order, &Order::Grevlex)?);
            let places = array(variables, natural(count, "count")?, "variables")?.iter();
            let places =
                places.map(|&place| natural(place, "variables")).collect::<Result<Vec<_>>>()?;
            ideal.eliminate_variables(context, &places, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Writes, for each polynomial, 1 if it lies in the radical and 0 if not. The answers are as
/// certain as the two lists if the context certifies, and otherwise at most probable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_radical_contains(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomials: *const idealift_ideal,
    capacity: i64,
    answers: *mut i32,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let (ideal, polynomials) = (hold(ideal, "ideal")?, hold(polynomials, "polynomials")?);
            require_capacity(capacity, polynomials.len(), "capacity")?;
            let mut answers = Sink::new(answers, polynomials.len(), "answers")?;
            answers
                .extend(ideal.radical_contains(context, &polynomials)?.into_iter().map(i32::from));
            Ok(())
        })
    }
}

/// Computes the basis of the radical ideal of the irreducible components of a dimension, in the
/// ring with `order`; it is 1 if there is none. A `dimension` of -1 is the largest, and an `order`
/// of NULL or "" is the ideal's own. The ideal is not split into primes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_components(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    dimension: i64,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |context| components(ideal, dimension, order)?.run(context)) }
}
