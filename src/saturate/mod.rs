//! Saturations and colon ideals over prime fields. Results are reduced grevlex bases.

mod by_elimination;
mod f4sat;
mod regularity;

use crate::context::Job;
use crate::error::Result;
use crate::f4::System;
use crate::poly::{Order, Polys};
pub(crate) use by_elimination::rabinowitsch;
pub(crate) use f4sat::f4sat;

/// The saturation by the faster route. F4SAT works under the staircase with dense linear algebra,
/// which pays when the polynomials are dense too.
pub(crate) fn saturate(job: &Job, ideal: System, by: &Polys<u64>) -> Result<Polys<u64>> {
    if by.len() == 1 && is_dense(ideal.polys) && is_dense(by) {
        f4sat(job, ideal, by)
    } else {
        rabinowitsch(job, ideal, by)
    }
}

/// Whether at least a quarter of the monomials up to the top degree occur.
fn is_dense(polys: &Polys<u64>) -> bool {
    let degree = polys.top_degree(&Order::Grevlex) as f64;
    let possible: f64 = (1..=polys.variables()).map(|i| (degree + i as f64) / i as f64).product();
    4.0 * polys.support().monomial_count() as f64 >= possible
}
