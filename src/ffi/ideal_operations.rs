//! The operations on ideals, and the constants that name their algorithms.

use std::ffi::c_char;

use super::arguments::{Sink, natural, order_or, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::handle::hold;
use super::ideal::idealift_ideal;
use super::status::idealift_status;
use crate::error::{Error, Result};
use crate::ideal::{Algorithm, Ideal, Problem};
use crate::poly::Order;

/// An IDEALIFT_ALGORITHM constant. Later releases may add more.
pub type idealift_algorithm = i32;

/// Algorithm: the fastest route that applies. Any other runs or fails with the reason; it is never
/// replaced.
pub const IDEALIFT_ALGORITHM_AUTO: idealift_algorithm = 0;
/// Algorithm for a basis or an elimination: Faugère's F4.
pub const IDEALIFT_ALGORITHM_F4: idealift_algorithm = 1;
/// Algorithm for a saturation: F4SAT.
pub const IDEALIFT_ALGORITHM_F4SAT: idealift_algorithm = 2;
/// Algorithm for a saturation: elimination of a new variable t from 1 - t*f.
pub const IDEALIFT_ALGORITHM_RABINOWITSCH: idealift_algorithm = 3;
/// Algorithm for a basis of a zero-dimensional ideal: FGLM.
pub const IDEALIFT_ALGORITHM_FGLM: idealift_algorithm = 4;
/// Algorithm for a lex basis in shape position, or for solving: Sparse-FGLM.
pub const IDEALIFT_ALGORITHM_SPARSE_FGLM: idealift_algorithm = 5;
/// Algorithm for the same: block Sparse-FGLM.
pub const IDEALIFT_ALGORITHM_BLOCK_FGLM: idealift_algorithm = 6;
/// Algorithm for a colon ideal or a saturation that is finite and in shape position:
/// Sparse-FGLM-colon.
pub const IDEALIFT_ALGORITHM_FGLM_COLON: idealift_algorithm = 7;
/// Algorithm for a bivariate basis: Newton's iteration from one prime.
pub const IDEALIFT_ALGORITHM_NEWTON: idealift_algorithm = 8;
/// Algorithm for the same: Chinese remaindering from many primes.
pub const IDEALIFT_ALGORITHM_MODULAR: idealift_algorithm = 9;
/// Algorithm for a generic fiber: FGLM at a point and Hensel lifting.
pub const IDEALIFT_ALGORITHM_HENSEL: idealift_algorithm = 20;
/// Algorithm for a generic fiber: evaluation at many points and interpolation.
pub const IDEALIFT_ALGORITHM_EVALUATION: idealift_algorithm = 21;
/// Algorithm for a basis over a local field: FGLM stabilized by the Smith form.
pub const IDEALIFT_ALGORITHM_SMITH: idealift_algorithm = 10;
/// Algorithm for a lex basis in shape position over a local field.
pub const IDEALIFT_ALGORITHM_SHAPE: idealift_algorithm = 11;
/// Algorithm for a basis or an elimination: Buchberger's, with sugar, in the order asked for.
pub const IDEALIFT_ALGORITHM_BUCHBERGER: idealift_algorithm = 12;
/// Algorithm for the elimination of one variable from two polynomials: their resultant.
pub const IDEALIFT_ALGORITHM_RESULTANT: idealift_algorithm = 13;

pub(super) fn algorithm_of(code: idealift_algorithm) -> Result<Algorithm> {
    Ok(match code {
        IDEALIFT_ALGORITHM_AUTO => Algorithm::Auto,
        IDEALIFT_ALGORITHM_F4 => Algorithm::F4,
        IDEALIFT_ALGORITHM_F4SAT => Algorithm::F4Sat,
        IDEALIFT_ALGORITHM_RABINOWITSCH => Algorithm::Rabinowitsch,
        IDEALIFT_ALGORITHM_FGLM => Algorithm::Fglm,
        IDEALIFT_ALGORITHM_SPARSE_FGLM => Algorithm::SparseFglm,
        IDEALIFT_ALGORITHM_BLOCK_FGLM => Algorithm::BlockFglm,
        IDEALIFT_ALGORITHM_FGLM_COLON => Algorithm::FglmColon,
        IDEALIFT_ALGORITHM_NEWTON => Algorithm::Newton,
        IDEALIFT_ALGORITHM_MODULAR => Algorithm::Modular,
        IDEALIFT_ALGORITHM_HENSEL => Algorithm::Hensel,
        IDEALIFT_ALGORITHM_EVALUATION => Algorithm::Evaluation,
        IDEALIFT_ALGORITHM_SMITH => Algorithm::Smith,
        IDEALIFT_ALGORITHM_SHAPE => Algorithm::Shape,
        IDEALIFT_ALGORITHM_RESULTANT => Algorithm::Resultant,
        IDEALIFT_ALGORITHM_BUCHBERGER => Algorithm::Buchberger,
        _ => return Err(Error::invalid(format!("{code} is not an IDEALIFT_ALGORITHM constant"))),
    })
}

/// The problem that `pose` makes of the arguments of a saturation or of a colon ideal.
pub(super) unsafe fn division(
    pose: fn(&Ideal, &Ideal, &Order, Algorithm) -> Result<Problem>,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
) -> Result<Problem> {
    let (ideal, by) = unsafe { (hold(ideal, "ideal")?, hold(by, "by")?) };
    let order = unsafe { order_or(order, ideal.ring().order()) }?;
    pose(&ideal, &by, &order, algorithm_of(algorithm)?)
}

/// Computes the Gröbner basis under `order`, in the ring with that order. An `order` of NULL or ""
/// is the ideal's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_groebner_basis(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let ideal = hold(ideal, "ideal")?;
            let order = order_or(order, ideal.ring().order())?;
            ideal.groebner_basis_with(context, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Computes what F4 finds under the ideal's order from the generators and pairs of at most this
/// degree, which is weighted if the order is. For a homogeneous ideal, that is the part of the
/// basis up to the degree. The result does not count as a Gröbner basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_truncated_basis(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    degree: i64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.truncated_basis(context, natural(degree, "degree")?)
        })
    }
}

/// Computes the basis of the polynomials in the ideal that lack the first `count` variables, in the
/// ring of the others under `order`. One variable must remain. An `order` of NULL or "" is grevlex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_eliminate(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    count: i64,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (ideal, count) = (hold(ideal, "ideal")?, natural(count, "count")?);
            let order = order_or(order, &Order::Grevlex)?;
            ideal.eliminate_with(context, count, &order, algorithm_of(algorithm)?)
        })
    }
}

/// Computes the basis of the saturation of `ideal` by the ideal `by`, in the ring with `order`.
/// An `order` of NULL or "" is the ideal's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_saturate(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            division(Problem::saturation, ideal, by, order, algorithm)?.run(context)
        })
    }
}

/// Computes the basis of the colon ideal `ideal` : `by`, in the ring with `order`. An `order` of
/// NULL or "" is the ideal's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_colon(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            division(Problem::colon, ideal, by, order, algorithm)?.run(context)
        })
    }
}

/// As idealift_ideal_colon, for the radical of the colon ideal. IDEALIFT_PRECONDITION if its
/// dimension is positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_radical_of_colon(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    by: *const idealift_ideal,
    order: *const c_char,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            division(Problem::radical_of_colon, ideal, by, order, algorithm)?.run(context)
        })
    }
}

/// Computes the basis of the radical, in the ring with `order`. An `order` of NULL or "" is the
/// ideal's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_radical(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    order: *const c_char,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let ideal = hold(ideal, "ideal")?;
            ideal.radical(context, &order_or(order, ideal.ring().order())?)
        })
    }
}

/// Computes the normal form of each polynomial modulo the ideal, under the ideal's order, in
/// sequence and unscaled. Pass a basis if there will be several calls: none is remembered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_normal_forms(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    polynomials: *const idealift_ideal,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.normal_forms(context, &*hold(polynomials, "polynomials")?)
        })
    }
}

/// Writes, for each polynomial, 1 if it lies in the ideal and 0 if not. The answers are as certain
/// as the two lists if `ideal` is a basis or the context certifies, and otherwise at most
/// probable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_contains(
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
            answers.extend(ideal.contains(context, &polynomials)?.into_iter().map(i32::from));
            Ok(())
        })
    }
}

/// Computes the minimal generators of the leading ideal under the ideal's order, in increasing
/// order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_leading_ideal(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe { produce(context, result, |context| hold(ideal, "ideal")?.leading_ideal(context)) }
}

/// Computes the monomials outside the leading ideal, in increasing order, up to a total degree.
/// A `degree_bound` of -1 asks for all; IDEALIFT_PRECONDITION if they are infinitely many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_staircase(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    degree_bound: i64,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let bound = (degree_bound != -1).then(|| natural(degree_bound, "degree_bound"));
            hold(ideal, "ideal")?.staircase(context, bound.transpose()?)
        })
    }
}
