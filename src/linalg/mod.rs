//! Echelon forms and products over prime fields, with the vector kernels.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod centred_kernel;
mod echelon;
mod lanes;
mod sparse_row;
mod wide_kernel;

pub(crate) use echelon::Echelon;
pub(crate) use lanes::{LANES, LaneField, TILE_ROWS, with_lane_field};
pub(crate) use sparse_row::SparseRow;

#[cfg(test)]
mod tests;
