//! The text handle. It lets a caller ask for a size and then copy, with one formatting.

use std::ffi::c_char;
use std::io::{self, Write};

use super::boundary::call;
use super::context::idealift_context;
use super::copy::copy_bytes;
use super::handle::{Handle, get, hold, peek, release};
use super::status::idealift_status;
use crate::context::{Buffer, Context};
use crate::error::{Error, Result};

/// What a _print function gives: a string.
pub struct idealift_text;

impl Handle for idealift_text {
    type Value = Text;
    const NAME: &str = "text";
}

/// Bytes and a final NUL.
pub(super) struct Text(Buffer<u8>);

impl Text {
    /// What `print` writes, counted against the memory limit.
    pub(super) fn printed(
        context: &Context,
        print: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<Self> {
        let mut page = Page { bytes: context.run(|job| Ok(job.buffer()))?, refusal: None };
        let outcome = print(&mut page);
        page.refusal.map_or(outcome, Err)?;
        page.bytes.reserve_exact(1)?;
        page.bytes.push(0)?;
        Ok(Self(page.bytes))
    }

    pub(super) fn of(context: &Context, string: &str) -> Result<Self> {
        context.run(|job| job.collect(string.bytes().chain([0]))).map(Self)
    }
}

struct Page {
    bytes: Buffer<u8>,
    /// Why a write failed, which the printer would report as a mere failure of output.
    refusal: Option<Error>,
}

impl Write for Page {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.refusal = self.bytes.extend_from_slice(bytes).err();
        if self.refusal.is_none() {
            Ok(bytes.len())
        } else {
            Err(io::ErrorKind::OutOfMemory.into())
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Frees a text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_text_free(text: *mut idealift_text) {
    unsafe { release(text) }
}

/// The number of bytes, the final NUL included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_text_size(text: *const idealift_text) -> i64 {
    unsafe { get(text, |text| text.0.len() as i64) }
}

/// The string, which lasts as long as the handle; NULL if there is no handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_text_data(text: *const idealift_text) -> *const c_char {
    unsafe { peek(text) }.map_or(std::ptr::null(), |text| text.0.as_ptr().cast())
}

/// Copies the string and its NUL. `capacity` must be at least idealift_text_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_text_copy(
    context: *mut idealift_context,
    text: *const idealift_text,
    capacity: i64,
    buffer: *mut c_char,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            copy_bytes(context, &hold(text, "text")?.0, capacity, buffer.cast())
        })
    }
}
