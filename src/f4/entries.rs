//! The columns of a matrix's rows. They lie in blocks, which threads fill and which are freed one by one.

use crate::context::Buffer;
use crate::linalg::Column;

/// A block's number, and below that an offset into it. Places in one block differ as offsets do.
pub(super) type Place = u64;

const OFFSET_BITS: u32 = 40;

pub(super) fn place(block: usize, offset: usize) -> Place {
    (block as u64) << OFFSET_BITS | offset as u64
}

#[inline]
pub(super) fn block_of(place: Place) -> usize {
    (place >> OFFSET_BITS) as usize
}

#[inline]
pub(super) fn offset_of(place: Place) -> usize {
    (place & ((1 << OFFSET_BITS) - 1)) as usize
}

#[derive(Default)]
pub(super) struct Entries {
    pub(super) blocks: Vec<Buffer<Column>>,
}

impl Entries {
    /// The places of its entries are their offsets.
    pub(super) fn in_one_block(block: Buffer<Column>) -> Self {
        Self { blocks: vec![block] }
    }

    pub(super) fn count(&self) -> usize {
        self.blocks.iter().map(|block| block.len()).sum()
    }

    #[inline]
    pub(super) fn get(&self, first: Place, length: usize) -> &[Column] {
        &self.blocks[block_of(first)][offset_of(first)..][..length]
    }
}
