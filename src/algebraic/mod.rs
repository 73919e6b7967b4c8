//! Number fields Q(a), seen through their minimal polynomial modulo primes.

mod factors;
mod integral;
mod irreducibility;
mod lattice;
mod roots;
mod splitting;

pub(crate) use irreducibility::is_irreducible;
pub(crate) use roots::parametrized_points;
pub(crate) use splitting::Splitting;

#[cfg(test)]
mod tests;
