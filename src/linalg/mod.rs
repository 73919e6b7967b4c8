//! Echelon forms and products over finite fields, with the vector kernels.

mod backend;
mod centred_kernel;
mod echelon;
mod exact_rows;
mod ground;
mod lanes;
mod multiple;
mod planes;
mod prime_lanes;
mod product;
mod row_kernel;
mod sparse_row;
mod strips;
mod sums;
mod wide_kernel;
mod words;

#[cfg(test)]
pub(crate) use backend::Portable;
pub(crate) use backend::{Available, run_kernel};
pub(crate) use echelon::{Echelon, lane_rank};
pub(crate) use exact_rows::{ExactRow, ROW_WIDTH, combine_exactly};
pub(crate) use ground::{GroundField, Scalar, with_lane_field};
pub(crate) use lanes::{LANES, LaneField, PANEL, TILE_ROWS};
pub(crate) use planes::{
    DIGIT_BITS, DigitShape, NibbleProducts, Planes, Tile, paired_index, split,
};
pub(crate) use prime_lanes::PrimeLanes;
pub(crate) use product::{subtract_combination, subtract_product};
pub(crate) use row_kernel::{MARK_SPAN, RowKernel};
pub(crate) use sparse_row::{Column, SparseRow};
pub(crate) use strips::{Pivoting, Strip, add_strips, combine_strips, invert_panels};
pub(crate) use words::{Octet, WordKernel, WordOps};

#[cfg(test)]
pub(crate) mod test_field;
#[cfg(test)]
mod tests;
