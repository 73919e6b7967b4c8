//! What a context's handle holds.

use std::ffi::CString;
use std::sync::{Mutex, MutexGuard};

use super::handle::Handle;
use super::status::Failure;
use crate::context::{CancelHandle, Context};

/// The settings under which calls run, and the message of the last one.
pub struct idealift_context;

impl Handle for idealift_context {
    type Value = Session;
    const NAME: &str = "context";
}

/// The flag lies outside the lock, so that it can be set during a call.
pub(super) struct Session {
    pub(super) cancel: CancelHandle,
    pub(super) state: Mutex<State>,
}

impl Session {
    /// `None` while a call is running. Nothing ever waits for the lock.
    pub(super) fn enter(&self) -> Option<MutexGuard<'_, State>> {
        self.state.try_lock().ok()
    }
}

pub(super) struct State {
    pub(super) context: Context,
    pub(super) message: Option<CString>,
    pub(super) needed_precision: Option<i64>,
}

impl State {
    /// Keeps what the getters tell of the last call.
    pub(super) fn remember(&mut self, failure: Option<&Failure>) {
        self.message =
            failure.and_then(|failure| CString::new(failure.message.replace('\0', "\\0")).ok());
        self.needed_precision = failure.and_then(|failure| failure.needed_precision);
    }
}
