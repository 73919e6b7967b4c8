//! Lex bases in Q[y, x] by p-adic Newton iteration (Schost and St-Pierre, "p-adic algorithm for
//! bivariate Gröbner bases", 2023). The first variable is y, the larger.
//!
//! Modulo a prime, the basis is read from a normal form of a Sylvester matrix ([`image`]). It is a
//! point of a Gröbner cell ([`cell`]), at which the generators reduce to zero ([`equations`]). These
//! equations have a Jacobian of full column rank, even at multiple roots, so the point lifts
//! ([`newton`]). The fractions that come of it are checked at other primes ([`witness`]).

mod cell;
mod circuit;
mod coordinates;
mod detaching;
mod equations;
mod hermite;
mod howell;
mod image;
mod lift;
mod multimodular;
mod newton;
mod reconstruction;
mod relaxed;
mod route;
mod witness;

pub(crate) use route::{Route, basis};

use crate::error::Error;
use crate::poly::Polys;
use crate::upoly::UniPoly;

/// The coefficients of 1, y, y², ..., each a polynomial in x.
type Bivariate = Vec<UniPoly>;

/// The ideal whose basis is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Component {
    Whole,
    /// The primary component at the origin.
    Origin,
}

/// Whether some generator's leading coefficient in y is a constant.
fn has_monic<C>(generators: &Polys<C>) -> bool {
    let leads = generators.iter().filter_map(|poly| poly.terms().map(|term| term.0).max());
    { leads }.any(|lead| lead[1] == 0)
}

fn not_zero_dimensional() -> Error {
    Error::precondition(
        "the ideal is not zero-dimensional: a bivariate basis needs finitely many solutions",
    )
}

#[cfg(test)]
mod tests;
