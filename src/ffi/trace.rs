//! The trace handle: learn once, then apply to many systems of one shape.

use super::boundary::produce;
use super::context::idealift_context;
use super::handle::{Handle, hold, release};
use super::ideal::idealift_ideal;
use super::problem::idealift_problem;
use super::status::idealift_status;
use crate::ideal::Trace;

/// The linear algebra of F4 or F4SAT, without the rows that reduce to zero. It serves problems with
/// the same operation, algorithm and orders, over any field, whose polynomials have no other terms.
pub struct idealift_trace;

impl Handle for idealift_trace {
    type Value = Trace;
    const NAME: &str = "trace";
}

/// Computes the result, over Q modulo one random prime, and records how.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_learn(
    context: *mut idealift_context,
    problem: *const idealift_problem,
    result: *mut *mut idealift_trace,
) -> idealift_status {
    unsafe { produce(context, result, |context| hold(problem, "problem")?.learn(context)) }
}

/// Computes the result by replaying a trace. Over Z/p, a problem that departs from the trace gives
/// IDEALIFT_PRECONDITION.
///
/// A replay cannot see that a row which it skips would no longer reduce to zero, as happens when
/// the system learned was more special than this one. If `verify` is not 0 or the context
/// certifies, that is checked too; otherwise the result is IDEALIFT_UNVERIFIED. Over Q the result
/// is always confirmed, and a trace that does not serve is learned anew.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_problem_apply(
    context: *mut idealift_context,
    problem: *const idealift_problem,
    trace: *const idealift_trace,
    verify: i32,
    result: *mut *mut idealift_ideal,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(problem, "problem")?.apply(context, &*hold(trace, "trace")?, verify != 0)
        })
    }
}

/// Frees a trace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_trace_free(trace: *mut idealift_trace) {
    unsafe { release(trace) }
}
