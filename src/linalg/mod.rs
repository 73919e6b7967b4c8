//! Echelon forms and products over prime fields, with the vector kernels.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx2_narrow;
#[cfg(target_arch = "x86_64")]
mod avx2_transpose;
#[cfg(target_arch = "x86_64")]
mod avx2_words;
mod centred_kernel;
mod echelon;
mod lanes;
mod multiple;
mod prime_lanes;
mod product;
mod row_kernel;
mod sparse_row;
mod wide_kernel;
mod words;

pub(crate) use echelon::{Echelon, lane_rank};
pub(crate) use lanes::{LANES, LaneField, TILE_ROWS, with_lane_field};
pub(crate) use multiple::add_multiple;
pub(crate) use prime_lanes::PrimeLanes;
pub(crate) use product::{subtract_combination, subtract_product};
pub(crate) use row_kernel::{MARK_SPAN, RowKernel};
pub(crate) use sparse_row::SparseRow;
#[cfg(test)]
pub(crate) use words::Portable;
pub(crate) use words::{Octet, WordKernel, WordOps, run_kernel};

#[cfg(test)]
mod tests;
