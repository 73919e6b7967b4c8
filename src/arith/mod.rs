//! Fields and integers.

mod centred;
mod decimal;
mod euclid;
mod field;
mod fractions;
mod half_gcd;
mod lowest_terms;
mod primality;
mod prime_field;
mod rational;

pub(crate) use centred::CentredField;
pub(crate) use euclid::{from_limbs, gcd};
pub(crate) use field::{Arithmetic, Field, FiniteField};
pub(crate) use fractions::{Fractions, Residues};
pub(crate) use primality::is_prime;
pub use primality::previous_prime;
pub(crate) use prime_field::{PrimeField, word_inverse};
pub use rational::Rational;
pub(crate) use rational::Rationals;

#[cfg(test)]
pub(crate) mod axioms;
#[cfg(test)]
mod tests;
