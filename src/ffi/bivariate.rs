//! Lex bases in two variables over Q.

use super::boundary::produce;
use super::context::idealift_context;
use super::handle::hold;
use super::ideal::idealift_ideal;
use super::ideal_operations::{algorithm_of, idealift_algorithm};
use super::status::idealift_status;
use crate::ideal::BivariateOptions;

/// Computes the lex basis, in the lex ring, of an ideal over Q in two variables that has finitely
/// many solutions; IDEALIFT_PRECONDITION for any other. If `at_origin` is not 0, it is the basis of
/// the primary component at the origin, or 1 if that is not a solution. The result is wrong with
/// probability below 2^-failure_bits, where `failure_bits` is from 1 to 4096, or 0 for 40.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_bivariate_basis(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    at_origin: i32,
    failure_bits: i64,
    algorithm: idealift_algorithm,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            let mut options = BivariateOptions::new()
                .at_origin(at_origin != 0)
                .algorithm(algorithm_of(algorithm)?);
            if failure_bits != 0 {
                options = options.failure_bits(failure_bits.try_into().unwrap_or(u32::MAX));
            }
            hold(ideal, "ideal")?.bivariate_basis_with(context, &options)
        })
    }
}
