//! Monomials, their orders, and sparse polynomials.

mod builder;
mod coordinates;
mod divisor_index;
mod hilbert;
mod layout;
mod monomial_ideal;
mod monomial_set;
mod order;
mod packed_set;
mod polys;
mod product;
mod reduced;
mod ring;
mod sort;
mod supports;
mod transform;

pub(crate) use builder::PolysBuilder;
pub(crate) use divisor_index::DivisorIndex;
pub(crate) use hilbert::HilbertSeries;
pub(crate) use layout::{Fields, Layout, Width, Words, with_width};
pub(crate) use monomial_ideal::{MonomialIdeal, Monomials};
pub(crate) use monomial_set::MonomialSet;
pub(crate) use order::Ordered;
pub use order::{MAX_WEIGHT, Order};
pub(crate) use packed_set::{PackedSet, row};
pub(crate) use polys::{Poly, Polys, Support};
pub(crate) use product::multiply;
pub use ring::Ring;
pub(crate) use ring::{is_name, name_length};
pub(crate) use sort::{sort_cancellably, sort_in_parallel};

/// The largest exponent, in input and in every step of a computation.
pub const MAX_EXPONENT: u32 = (1 << 31) - 1;

/// The most variables a ring may have.
pub const MAX_VARIABLES: usize = 32_767;

pub(crate) fn total_degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&exponent| u64::from(exponent)).sum()
}

pub(crate) fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

pub(crate) fn lacks_first(count: usize, monomial: &[u32]) -> bool {
    monomial[..count].iter().all(|&exponent| exponent == 0)
}
