//! Handles: counted references to tagged values.
//!
//! The tag catches a handle of the wrong type, which hosts that pass addresses as integers make
//! easy. The count lets a call keep its arguments alive if a callback frees them.

use std::ops::Deref;
use std::sync::Arc;

use super::status::IDEALIFT_NO_HANDLE;
use crate::error::{Error, Result};

/// An opaque C type. Pointers to it really point to a [`Tagged`] value.
pub(super) trait Handle {
    type Value: Send + Sync;
    /// The C name without its prefix. The first eight bytes must differ between types.
    const NAME: &str;
    const TAG: [u8; 8] = {
        let (mut tag, mut index) = (*b"########", 0);
        while index < tag.len() && index < Self::NAME.len() {
            tag[index] = Self::NAME.as_bytes()[index];
            index += 1;
        }
        tag
    };
}

#[repr(C)]
pub(super) struct Tagged<T> {
    tag: [u8; 8],
    value: T,
}

impl<T> Deref for Tagged<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

pub(super) fn create<H: Handle>(value: H::Value) -> *mut H {
    Arc::into_raw(Arc::new(Tagged { tag: H::TAG, value })).cast_mut().cast()
}

unsafe fn tagged<H: Handle>(handle: *const H) -> Option<*const Tagged<H::Value>> {
    let valid = !handle.is_null() && unsafe { handle.cast::<[u8; 8]>().read() } == H::TAG;
    valid.then_some(handle.cast())
}

/// The value, for a use during which no callback runs. Safe in a signal handler.
pub(super) unsafe fn peek<'a, H: Handle>(handle: *const H) -> Option<&'a H::Value> {
    unsafe { tagged(handle).map(|tagged| &(*tagged).value) }
}

/// The whole of a getter.
pub(super) unsafe fn get<H: Handle, T: From<i32>>(
    handle: *const H,
    read: impl FnOnce(&H::Value) -> T,
) -> T {
    unsafe { peek(handle) }.map_or(IDEALIFT_NO_HANDLE.into(), read)
}

/// The value of the argument called `name`.
pub(super) unsafe fn hold<H: Handle>(
    handle: *const H,
    name: &str,
) -> Result<Arc<Tagged<H::Value>>> {
    match unsafe { tagged(handle) } {
        Some(tagged) => unsafe {
            Arc::increment_strong_count(tagged);
            Ok(Arc::from_raw(tagged))
        },
        None if handle.is_null() => Err(Error::invalid(format!("'{name}' is NULL"))),
        None => Err(Error::invalid(format!("'{name}' is not an idealift_{}", H::NAME))),
    }
}

pub(super) unsafe fn release<H: Handle>(handle: *mut H) {
    if let Some(tagged) = unsafe { tagged(handle) } {
        drop(unsafe { Arc::from_raw(tagged) });
    }
}
