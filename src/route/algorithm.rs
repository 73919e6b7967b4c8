//! The names by which a caller picks an algorithm.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// An algorithm that is named runs or fails with the reason; it is never replaced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest route that applies.
    #[default]
    Auto,
    /// Faugère's F4, for a basis or an elimination, and under a block order for a generic fiber.
    F4,
    /// F4SAT, for a saturation.
    F4Sat,
    /// Elimination of a new variable t from 1 - tφ, for a saturation.
    Rabinowitsch,
    /// FGLM, for a basis of a zero-dimensional ideal.
    Fglm,
    /// Sparse-FGLM, for a lex basis in shape position or for solving.
    SparseFglm,
    /// Block Sparse-FGLM, for the same.
    BlockFglm,
    /// Sparse-FGLM-colon, for a colon ideal or a saturation that is finite and in shape position.
    FglmColon,
    /// Newton's iteration from one prime, for a bivariate basis.
    Newton,
    /// Chinese remaindering from many primes, for the same.
    Modular,
    /// FGLM at a point and Hensel lifting, for a generic fiber.
    Hensel,
    /// Evaluation at many points and interpolation, for a generic fiber.
    Evaluation,
    /// FGLM stabilized by the Smith form, for a basis over a local field.
    Smith,
    /// Its variant for a lex basis in shape position.
    Shape,
    /// Buchberger's algorithm with sugar, in the order asked for, for a basis or an elimination.
    Buchberger,
    /// The resultant, for the elimination of one variable from two polynomials, where it is the answer.
    Resultant,
}

const NAMES: &[(Algorithm, &str)] = &[
    (Algorithm::Auto, "auto"),
    (Algorithm::F4, "f4"),
    (Algorithm::Buchberger, "buchberger"),
    (Algorithm::Resultant, "resultant"),
    (Algorithm::F4Sat, "f4sat"),
    (Algorithm::Rabinowitsch, "rabinowitsch"),
    (Algorithm::Fglm, "fglm"),
    (Algorithm::SparseFglm, "sparse-fglm"),
    (Algorithm::BlockFglm, "block-fglm"),
    (Algorithm::FglmColon, "fglm-colon"),
    (Algorithm::Newton, "newton"),
    (Algorithm::Modular, "modular"),
    (Algorithm::Hensel, "hensel"),
    (Algorithm::Evaluation, "evaluation"),
    (Algorithm::Smith, "smith"),
    (Algorithm::Shape, "shape"),
];

/// The algorithms of one operation, and the route of type `R` that each name stands for.
pub(crate) struct Menu<R: 'static> {
    pub(super) operation: &'static str,
    /// [`Algorithm::Auto`] comes first.
    pub(super) routes: &'static [(Algorithm, R)],
}

impl<R: Copy> Menu<R> {
    /// Fails unless the operation has this algorithm.
    pub(crate) fn route(&self, algorithm: Algorithm) -> Result<R> {
        let found = self.routes.iter().find(|(name, _)| *name == algorithm);
        found.map(|&(_, route)| route).ok_or_else(|| {
            let names: Vec<String> = self.routes.iter().map(|(name, _)| name.to_string()).collect();
            Error::invalid(format!(
                "the algorithm {algorithm} does not compute {}; choose from {}",
                self.operation,
                names.join(", ")
            ))
        })
    }

    pub(crate) fn check(&self, algorithm: Algorithm) -> Result<Algorithm> {
        self.route(algorithm).map(|_| algorithm)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .write_str(NAMES.iter().find(|(known, _)| known == self).map_or("", |entry| entry.1))
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        NAMES.iter().find(|entry| entry.1 == name).map(|entry| entry.0).ok_or_else(|| {
            let names: Vec<&str> = NAMES.iter().map(|entry| entry.1).collect();
            Error::invalid(format!("unknown algorithm '{name}'; choose from {}", names.join(", ")))
        })
    }
}
