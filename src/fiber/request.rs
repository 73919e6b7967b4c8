//! What is wanted over K(z).

use crate::error::Error;
use crate::poly::Order;

/// A basis comes by increasing leading monomial, each element cleared of denominators and content.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    /// The basis, if there are finitely many solutions.
    Fiber,
    /// Its element in the last unknown.
    Eliminant,
    Basis,
    /// The leading monomials of the basis.
    Leads,
    /// The basis of the part that lacks this many first unknowns.
    Elimination(usize),
    Saturation,
    Colon,
    /// For each polynomial of the operand, the numerator and then the denominator of its normal form.
    NormalForms,
    /// A polynomial in the parameters outside whose zeros the basis specializes.
    Exceptional,
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct Request<'a> {
    /// In increasing order.
    pub(crate) parameters: &'a [usize],
    /// On the other variables, less those that are eliminated.
    pub(crate) order: &'a Order,
    pub(crate) goal: Goal,
}

pub(super) fn not_finite(dimension: usize) -> Error {
    Error::precondition(format!(
        "the generic fiber is not finite: it has dimension {dimension}; the basis over the \
         parameters' field (gb --parameters) has any dimension, by every algorithm but hensel"
    ))
}
