//! Gröbner bases over Q_p and F_p((t)) at finite precision (Renault and Vaccon, "On the p-adic
//! stability of the FGLM algorithm", 2016, whose numbers the algorithms keep).
//!
//! An input stands for every exact input within its precision, and each step encloses the outcomes
//! of them all. The one decision that can err is to take a vector for dependent, and it is reported.

mod ball;
mod convert;
mod fglm;
mod integers;
mod matrix_f5;
mod number;
mod perturbation;
mod quotient;
mod series;
mod shape;
mod smith;
mod system;
mod unit;

pub use convert::PadicReport;
pub(crate) use convert::{Method, Request, Start, convert};
pub(crate) use number::Draft;
pub use number::{LocalField, PadicNumber};
pub(crate) use system::{System, SystemBuilder};
pub use unit::PadicUnit;

/// The most monomials in a staircase. The matrices are dense.
const MAX_DEGREE: usize = 4096;

#[cfg(test)]
mod tests;
