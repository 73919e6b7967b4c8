//! What the first prime of a computation over Q tells the later ones. A wrong hint only costs time.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::probe::Shape;
use crate::poly::Support;

/// Names a coefficient by the number of its element and its monomial in the unknowns.
pub(super) type Place = (usize, Vec<u32>);

#[derive(Debug)]
pub(super) struct Hint {
    /// The answer's degree in each parameter.
    pub(super) bounds: Vec<u32>,
    /// The monomials of each polynomial that was interpolated, unless the answer is dense.
    pub(super) supports: Option<HashMap<Place, Arc<Support>>>,
}

/// Clones share what the first prime found, and all are equal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    pub(super) first: Arc<OnceLock<(Shape, Hint)>>,
    /// Whether the answer is one image among many, whose reconstruction is checked in its place.
    pub(crate) is_checked_later: bool,
}

impl PartialEq for Hints {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Hints {}
