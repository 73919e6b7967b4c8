//! Copies into the caller's arrays. Only a long one can be stopped, since that leaves them half written.

use super::arguments::{Sink, require_capacity};
use super::status::Outcome;
use crate::context::Context;

/// So many are written to fresh pages in some 20 ms.
const UNINTERRUPTED_BYTES: usize = 32 << 20;

/// Passes each item to `write`, which writes about this many bytes in all.
pub(super) fn copy_items<T>(
    context: &Context,
    bytes: usize,
    items: impl Iterator<Item = T>,
    mut write: impl FnMut(T),
) -> Outcome<()> {
    if bytes <= UNINTERRUPTED_BYTES {
        items.for_each(write);
        return Ok(());
    }
    Ok(context.run(|job| {
        items.enumerate().try_for_each(|(step, item)| job.check_step(step).map(|()| write(item)))
    })?)
}

/// The whole of a _copy function.
pub(super) unsafe fn copy_bytes(
    context: &Context,
    bytes: &[u8],
    capacity: i64,
    buffer: *mut u8,
) -> Outcome<()> {
    require_capacity(capacity, bytes.len(), "capacity")?;
    let mut buffer = unsafe { Sink::new(buffer, bytes.len(), "buffer") }?;
    copy_items(context, bytes.len(), bytes.chunks(1 << 12), |chunk| {
        buffer.extend(chunk.iter().copied());
    })
}
