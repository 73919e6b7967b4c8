//! The real and complex solutions of a parametrization over Q, in boxes with exact bounds.
//!
//! The roots T of the eliminant are isolated, by `descartes` if only the real ones are sought and
//! by `aberth` otherwise. Each is refined until ball arithmetic gives the coordinates V(T) / R'(T)
//! to the accuracy asked for. A gcd decides which are exactly zero.

mod aberth;
mod bracket;
mod descartes;
mod dyadic;
mod enclosure;
mod evaluate;
mod integer_poly;
mod isolated;
mod kronecker;
mod model;
mod secular;
mod shift;
mod solutions;
mod truncated;
mod wide;

pub use enclosure::Enclosure;
pub(crate) use kronecker::Kronecker;
pub(crate) use solutions::Solutions;

#[cfg(test)]
mod tests;
