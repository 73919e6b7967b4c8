//! One sum for each lane, as the kernels of every back end hold them.

use super::LANES;

/// Folded sums, aligned to cache lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(super) [i64; LANES]);

pub(super) type WideLanes = [u128; LANES];
