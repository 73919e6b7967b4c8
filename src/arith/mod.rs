//! Fields and integers.

mod centred;
mod field;
mod fractions;
pub(crate) mod integer;
mod lattice;
pub(crate) mod limbs;
mod lowest_terms;
mod primality;
mod prime_field;
mod rational;
mod recognition;
mod smooth;

pub(crate) use centred::CentredField;
pub(crate) use field::{Arithmetic, Field, FiniteField};
pub(crate) use fractions::Fractions;
pub(crate) use integer::{from_limbs, gcd};
pub(crate) use limbs::Packed;
pub use primality::previous_prime;
pub(crate) use primality::{is_large_prime, is_prime};
pub(crate) use prime_field::{PrimeField, word_inverse, write_signed_word};
pub use rational::Rational;
pub(crate) use rational::Rationals;
pub(crate) use recognition::{Recognition, Residues};

#[cfg(test)]
pub(crate) mod axioms;
#[cfg(test)]
mod tests;
