//! The parametrization handle: the solutions of a zero-dimensional system.

use super::arguments::{Sink, array, natural, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::ideal::idealift_ideal;
use super::ideal_operations::{algorithm_of, idealift_algorithm};
use super::status::{certainty_code, idealift_certainty, idealift_status};
use crate::error::Result;
use crate::ideal::Parametrization;

/// The solutions over the algebraic closure, one for each root T of a squarefree polynomial R.
/// T is the value there of a linear form, and each variable is V(T) / R'(T) for its own V.
pub struct idealift_parametrization;

impl Handle for idealift_parametrization {
    type Value = Parametrization;
    const NAME: &str = "parametrization";
}

/// The caller's form, if it gave one.
pub(super) unsafe fn form_of<'a>(length: i64, form: *const i64) -> Result<Option<&'a [i64]>> {
    let form = unsafe { array(form, natural(length, "form_length")?, "form") }?;
    Ok((!form.is_empty()).then_some(form))
}

/// Computes a parametrization of the solutions. `form` has a coefficient for each variable. With a
/// `form_length` of 0 the library chooses one: the last variable, if that serves.
/// IDEALIFT_PRECONDITION if the dimension is positive, or the form has one value at two solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_solve(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    form_length: i64,
    form: *const i64,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_parametrization,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let (ideal, form) = (hold(ideal, "ideal")?, form_of(form_length, form)?);
            ideal.solve_with(context, form, algorithm_of(algorithm)?)
        })
    }
}

/// Frees a parametrization.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_free(
    parametrization: *mut idealift_parametrization,
) {
    unsafe { release(parametrization) }
}

/// The number of variables of the system, without T.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_variable_count(
    parametrization: *const idealift_parametrization,
) -> i64 {
    unsafe { get(parametrization, |parametrization| parametrization.form().len() as i64) }
}

/// The number of distinct solutions, which is the degree of R.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_solution_count(
    parametrization: *const idealift_parametrization,
) -> i64 {
    unsafe { get(parametrization, |parametrization| parametrization.solution_count() as i64) }
}

/// The degree of the ideal: the number of solutions with multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_degree(
    parametrization: *const idealift_parametrization,
) -> i64 {
    unsafe { get(parametrization, |parametrization| parametrization.degree() as i64) }
}

/// The certainty, as idealift_ideal_certainty gives it for the equations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_certainty(
    parametrization: *const idealift_parametrization,
) -> idealift_certainty {
    unsafe { get(parametrization, |parametrization| certainty_code(parametrization.certainty())) }
}

/// Writes the coefficients of the linear form, one for each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_export_form(
    context: *mut idealift_context,
    parametrization: *const idealift_parametrization,
    capacity: i64,
    form: *mut i64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let parametrization = hold(parametrization, "parametrization")?;
            let coefficients = parametrization.form();
            require_capacity(capacity, coefficients.len(), "capacity")?;
            Sink::new(form, coefficients.len(), "form")?.extend(coefficients.iter().copied());
            Ok(())
        })
    }
}

/// Gives form - T, the monic R(T), then each R'(T)*x - V(T) with V of lower degree than R; or 1
/// alone if there is no solution. They lie in the lex ring with one more variable, the last, which
/// is named T, or T1, T2, ... if that is taken.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_get_equations(
    context: *mut idealift_context,
    parametrization: *const idealift_parametrization,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |_| {
            Ok(hold(parametrization, "parametrization")?.equations().clone())
        })
    }
}
