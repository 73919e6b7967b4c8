//! Why sampling may give no candidate.

use crate::error::{Error, Result};

pub(crate) type Attempt<T> = Result<Result<T, Setback>>;

/// The value of an [`Attempt`], whose error or setback is returned.
macro_rules! attempt {
    ($attempt:expr) => {
        match $attempt? {
            Ok(value) => value,
            Err(setback) => return Ok(Err(setback)),
        }
    };
}
pub(super) use attempt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setback {
    /// A coefficient vanishes at the base point, or the fiber there is special.
    BadPoint,
    /// The values along a line depart from those at the base point, or lines contradict each other.
    BadLine,
    /// The field has fewer usable points than the coefficients' degree, which is at least this, needs.
    TooFewPoints(usize),
    /// The coefficients' degrees or terms are beyond what is interpolated.
    TooLarge,
}

impl Setback {
    /// That of the largest field that was tried.
    pub(crate) fn explain(self) -> Error {
        let cause = match self {
            Self::BadPoint => {
                "no good point was found: at each, a coefficient vanishes or the fiber is special"
                    .into()
            }
            Self::BadLine => "every line that was drawn met special fibers".into(),
            Self::TooFewPoints(degree) => format!(
                "the field has too few points to interpolate coefficients that need more than {degree} values"
            ),
            Self::TooLarge => {
                "the coefficients have too high degrees or too many terms to interpolate".into()
            }
        };
        Error::precondition(format!("{cause}; the default algorithm needs no point"))
    }
}
