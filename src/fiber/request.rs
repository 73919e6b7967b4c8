//! Which basis over K(z) is wanted.

use crate::error::Error;
use crate::poly::Order;

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    /// In increasing order.
    pub(crate) parameters: &'a [usize],
    /// On the other variables.
    pub(crate) order: &'a Order,
    /// Only the element in the last of those.
    pub(crate) eliminant: bool,
}

pub(super) fn not_finite(dimension: usize) -> Error {
    Error::precondition(format!("the generic fiber is not finite: it has dimension {dimension}"))
}
