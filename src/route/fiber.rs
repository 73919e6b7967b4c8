//! The route to a generic fiber.

use super::algorithm::Algorithm;
use super::menus;
use crate::context::Job;
use crate::error::Result;
use crate::f4::System;
use crate::fiber::{self, Method, Request};
use crate::modular::{Answer, Invariants};
use crate::poly::Order;

pub(super) fn generic_fiber(
    job: &Job,
    algorithm: Algorithm,
    ideal: System,
    (parameters, order, eliminant): (Option<&[usize]>, &Order, bool),
    sorted_by: &Order,
) -> Result<Answer<u64>> {
    let parameters = match parameters {
        Some(parameters) => parameters.to_vec(),
        None => fiber::independent_variables(job, ideal)?,
    };
    let method = match menus::FIBER.route(algorithm)? {
        Method::Fastest if job.certify() => Method::BlockOrder,
        method => method,
    };
    let request = Request { parameters: &parameters, order, eliminant };
    let polys = fiber::generic_fiber(job, ideal, request, method, sorted_by)?;
    Ok(Answer { polys, invariants: Invariants::Parameters(parameters) })
}
