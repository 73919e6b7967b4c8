//! The polynomials of a computation, and the critical pairs among them.

mod families;
mod pairs;
mod store;

pub(super) use pairs::Pairs;
pub(super) use store::{Form, Member, Placement, Shapes, Store};

#[cfg(test)]
mod tests;
