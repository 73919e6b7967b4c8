//! The operations as data.

use super::fiber::FiberTask;
use super::ideals::Composite;
use crate::error::{Error, Result};
use crate::modular::Invariants;

use crate::saturate::Wanted;

/// An operation on an ideal and, for some, a second list of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Basis,
    TruncatedBasis {
        degree: u64,
    },
    Eliminate {
        count: usize,
    },
    NormalForms,
    Composite(Composite),
    Divide(Wanted),
    Solve {
        form: Option<Vec<i64>>,
    },
    Fiber(FiberTask),
    /// The ideal's generators over the operand.
    LowestTerms,
}

impl Task {
    /// Names the task in the fingerprints of stored images, so the words can never change.
    pub(crate) fn description(&self) -> String {
        match self {
            Self::Basis => "basis".into(),
            Self::TruncatedBasis { degree } => format!("truncated basis {degree}"),
            Self::Eliminate { count } => format!("eliminate {count}"),
            Self::NormalForms => "normal forms".into(),
            Self::Composite(task) => task.description(),
            Self::Fiber(task) => task.description(),
            Self::LowestTerms => "lowest terms".into(),
            Self::Divide(Wanted::Colon) => "colon".into(),
            Self::Divide(Wanted::RadicalOfColon) => "radical of colon".into(),
            Self::Divide(Wanted::Saturation) => "saturation".into(),
            Self::Solve { form } => {
                form.iter().flatten().fold("solve".into(), |text, c| format!("{text} {c}"))
            }
        }
    }

    /// The same task without the search whose outcome another prime has found.
    pub(crate) fn pinned(&self, invariants: &Invariants) -> Self {
        let mut task = self.clone();
        match (&mut task, invariants) {
            (Self::Solve { form }, Invariants::Parametrization { form: found, .. }) => {
                *form = Some(found.clone());
            }
            (Self::Fiber(task), Invariants::Parameters(found)) => {
                (task.parameters, task.hints.is_checked_later) = (Some(found.clone()), true);
            }
            _ => {}
        }
        task
    }

    /// Those of an answer, from their stored form.
    pub(crate) fn invariants(&self, stored: &[i64]) -> Result<Invariants> {
        let damaged = || Error::invalid("the image is damaged: its notes do not fit the problem");
        let natural = |&note: &i64| usize::try_from(note).map_err(|_| damaged());
        match (self, stored) {
            (Self::Solve { .. }, [degree, form @ ..]) => {
                Ok(Invariants::Parametrization { degree: natural(degree)?, form: form.to_vec() })
            }
            (Self::Fiber { .. }, _) => {
                stored.iter().map(natural).collect::<Result<_>>().map(Invariants::Parameters)
            }
            (_, []) => Ok(Invariants::None),
            _ => Err(damaged()),
        }
    }

    pub(crate) fn yields_basis(&self) -> bool {
        match self {
            Self::Composite(task) => task.yields_basis(),
            _ => matches!(self, Self::Basis | Self::Eliminate { .. } | Self::Divide(_)),
        }
    }
}
