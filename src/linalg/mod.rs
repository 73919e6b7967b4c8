//! Echelon forms and products over prime fields, with the vector kernels.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod centred_kernel;
mod lanes;
mod wide_kernel;

pub(crate) use lanes::{LANES, LaneField, TILE_ROWS, with_lane_field};
