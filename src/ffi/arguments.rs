//! Checks C arguments and turns them into Rust values. Errors name the argument.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ptr::NonNull;
use std::slice;

use super::status::{Failure, IDEALIFT_BUFFER_TOO_SMALL, Outcome};
use crate::error::{Error, Result};
use crate::poly::Order;

/// A count, a size or an index.
pub(super) fn natural<T: TryFrom<i64>>(value: i64, name: &str) -> Result<T> {
    let fault = if value < 0 { "negative" } else { "too large" };
    T::try_from(value).map_err(|_| Error::invalid(format!("'{name}' is {fault}: {value}")))
}

fn checked<T>(pointer: *const T, length: usize, name: &str) -> Result<NonNull<T>> {
    let fault = match NonNull::new(pointer.cast_mut()) {
        _ if length == 0 => return Ok(NonNull::dangling()),
        None => "is NULL",
        _ if !pointer.is_aligned() => "is not aligned for its type",
        _ if length > isize::MAX as usize / size_of::<T>() => "would be larger than memory",
        Some(pointer) => return Ok(pointer),
    };
    Err(Error::invalid(format!("'{name}' {fault}")))
}

pub(super) unsafe fn array<'a, T>(items: *const T, length: usize, name: &str) -> Result<&'a [T]> {
    Ok(unsafe { slice::from_raw_parts(checked(items, length, name)?.as_ptr(), length) })
}

pub(super) unsafe fn output<'a, T>(place: *mut T, name: &str) -> Result<&'a mut MaybeUninit<T>> {
    Ok(unsafe { checked(place, 1, name)?.cast().as_mut() })
}

/// Fails unless the capacity called `name` is enough.
pub(super) fn require_capacity(capacity: i64, needed: usize, name: &str) -> Outcome<()> {
    if natural::<usize>(capacity, name)? >= needed {
        return Ok(());
    }
    let message = format!("'{name}' is {capacity}, but {needed} are needed");
    Err(Failure::new(IDEALIFT_BUFFER_TOO_SMALL, message))
}

/// An output array, filled from its start.
pub(super) struct Sink<'a, T>(slice::IterMut<'a, MaybeUninit<T>>);

impl<T> Sink<'_, T> {
    pub(super) unsafe fn new(items: *mut T, length: usize, name: &str) -> Result<Self> {
        let items = checked(items, length, name)?.cast().as_ptr();
        Ok(Self(unsafe { slice::from_raw_parts_mut(items, length) }.iter_mut()))
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) {
        self.extend([item]);
    }

    #[inline]
    pub(super) fn extend(&mut self, items: impl IntoIterator<Item = T>) {
        for (item, slot) in items.into_iter().zip(&mut self.0) {
            slot.write(item);
        }
    }
}

/// `length` bytes, or those before the first NUL if it is -1.
pub(super) unsafe fn bytes<'a>(text: *const c_char, length: i64, name: &str) -> Result<&'a [u8]> {
    match length {
        -1 => Ok(unsafe { CStr::from_ptr(checked(text, 1, name)?.as_ptr()) }.to_bytes()),
        _ => unsafe { array(text.cast(), natural(length, "length")?, name) },
    }
}

pub(super) unsafe fn string<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    str::from_utf8(unsafe { bytes(text, -1, name) }?)
        .map_err(|_| Error::invalid(format!("'{name}' is not UTF-8")))
}

/// The order with this text, or `default` for NULL and "".
pub(super) unsafe fn order_or(order: *const c_char, default: &Order) -> Result<Order> {
    match if order.is_null() { "" } else { unsafe { string(order, "order") }? } {
        "" => Ok(default.clone()),
        text => text.parse(),
    }
}
