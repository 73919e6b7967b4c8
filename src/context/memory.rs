//! Memory that is reserved fallibly and counted against a call's limit.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::headroom::{self, Probe};
use crate::error::{Error, ErrorKind, Result};

/// The bytes that one call holds.
#[derive(Debug)]
pub(super) struct Ledger {
    limit: usize,
    used: AtomicUsize,
    /// Up to this many, the system is known to have a margin left.
    assured: AtomicUsize,
    #[cfg(test)]
    faults: Arc<super::Faults>,
}

impl Ledger {
    pub(super) fn new(context: &super::Context) -> Self {
        Self {
            limit: context.memory_limit.unwrap_or(usize::MAX),
            used: AtomicUsize::new(0),
            assured: AtomicUsize::new(headroom::FIRST_PROBE),
            #[cfg(test)]
            faults: Arc::clone(&context.faults),
        }
    }

    /// The bytes held, and the limit.
    pub(super) fn balance(&self) -> (usize, usize) {
        (self.used.load(Ordering::Relaxed), self.limit)
    }

    /// Whether the system would give `bytes`, which bring the total to `held`, and a margin more.
    #[inline]
    fn has_headroom(&self, held: usize, bytes: usize) -> bool {
        if held > self.assured.load(Ordering::Relaxed) {
            if Probe::new(bytes.saturating_add(headroom::margin(held))).is_none() {
                return false;
            }
            self.assured.fetch_max(headroom::next_probe(held), Ordering::Relaxed);
        }
        true
    }
}

/// Bytes entered in a ledger until this is dropped.
#[derive(Debug)]
pub(crate) struct Charge {
    ledger: Arc<Ledger>,
    bytes: usize,
}

impl Charge {
    pub(super) fn new(ledger: Arc<Ledger>) -> Self {
        Self { ledger, bytes: 0 }
    }

    pub(crate) fn add(&mut self, bytes: usize) -> Result<()> {
        #[cfg(test)]
        self.ledger.faults.pass(ErrorKind::MemoryLimit)?;
        let Ledger { limit, used, .. } = &*self.ledger;
        let within_limit = |held: usize| held.checked_add(bytes).filter(|total| total <= limit);
        match used.fetch_update(Ordering::Relaxed, Ordering::Relaxed, within_limit) {
            Ok(held) if self.ledger.has_headroom(held + bytes, bytes) => self.bytes += bytes,
            Ok(_) => {
                used.fetch_sub(bytes, Ordering::Relaxed);
                return Err(refused(bytes));
            }
            Err(_) if *limit == usize::MAX => return Err(refused(bytes)),
            Err(_) => {
                let message = format!("the memory limit of {limit} bytes was reached");
                return Err(Error::new(ErrorKind::MemoryLimit, message));
            }
        }
        Ok(())
    }

    pub(crate) fn release(&mut self, bytes: usize) {
        self.bytes -= bytes;
        self.ledger.used.fetch_sub(bytes, Ordering::Relaxed);
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.release(self.bytes);
    }
}

fn refused(bytes: usize) -> Error {
    Error::new(ErrorKind::MemoryLimit, format!("out of memory: {bytes} more bytes were refused"))
}

/// A vector whose growth can fail.
#[derive(Debug)]
pub(crate) struct Buffer<T> {
    items: Vec<T>,
    charge: Charge,
}

impl<T> Buffer<T> {
    pub(super) fn new(charge: Charge) -> Self {
        Self { items: Vec::new(), charge }
    }

    /// Makes room for `additional` more items, and some to spare.
    #[inline]
    pub(crate) fn reserve(&mut self, additional: usize) -> Result<()> {
        if additional <= self.items.capacity() - self.items.len() {
            return Ok(());
        }
        self.reserve_exact(additional.max(self.items.capacity() / 2 + 8))
    }

    #[inline(never)]
    pub(crate) fn reserve_exact(&mut self, additional: usize) -> Result<()> {
        let missing = additional.saturating_sub(self.items.capacity() - self.items.len());
        let bytes = missing.saturating_mul(size_of::<T>());
        self.charge.add(bytes)?;
        self.items.try_reserve_exact(additional).map_err(|_| {
            self.charge.release(bytes);
            refused(bytes)
        })
    }

    /// Counts heap memory that the items own, for as long as the buffer lives.
    pub(crate) fn charge_extra(&mut self, bytes: usize) -> Result<()> {
        self.charge.add(bytes)
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    #[inline]
    pub(crate) fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        match items.size_hint() {
            (least, Some(most)) if least == most => {
                self.reserve(most)?;
                self.items.extend(items);
                Ok(())
            }
            _ => items.try_for_each(|item| self.push(item)),
        }
    }

    pub(crate) fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    pub(crate) fn clear(&mut self) {
        self.items.clear();
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.items.truncate(length);
    }

    /// Gives back the memory beyond the items.
    pub(crate) fn shrink(&mut self) {
        let spare = self.items.capacity() - self.items.len();
        self.items.shrink_to_fit();
        self.charge.release(spare * size_of::<T>());
    }

    /// Removes every item, and keeps the memory only if it is little.
    pub(crate) fn reset(&mut self) {
        self.items.clear();
        if self.items.capacity() * size_of::<T>() > 1 << 16 {
            self.shrink();
        }
    }

    pub(crate) fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.items.retain(keep);
    }

    /// Removes and yields every item, keeping the capacity.
    pub(crate) fn drain(&mut self) -> std::vec::Drain<'_, T> {
        self.items.drain(..)
    }
}

impl<T: Clone> Buffer<T> {
    #[inline]
    pub(crate) fn extend_from_slice(&mut self, items: &[T]) -> Result<()> {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }

    pub(crate) fn resize(&mut self, length: usize, value: T) -> Result<()> {
        self.reserve(length.saturating_sub(self.items.len()))?;
        self.items.resize(length, value);
        Ok(())
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}

impl<T: PartialEq> PartialEq for Buffer<T> {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl<T: Eq> Eq for Buffer<T> {}
