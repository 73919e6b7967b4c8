//! The context handle: settings, cancellation and the last message.

use std::ffi::{CStr, CString, c_char, c_void};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use super::arguments::{Sink, natural};
use super::boundary::{answer, call, silence_panics};
use super::handle::{create, get, peek, release};
pub(super) use super::session::idealift_context;
use super::session::{Session, State};
use super::status::idealift_status;
use crate::context::{Context, Progress};

/// Told that `done` of `total` units of a stage are finished; `total` may grow, and is 0 when
/// unknown. `stage` is for display and lasts until the callback returns. A result other than 0
/// cancels the call. The callback must return: it may not throw or longjmp.
pub type idealift_progress_callback = Option<
    unsafe extern "C" fn(data: *mut c_void, stage: *const c_char, done: i64, total: i64) -> i32,
>;

/// A context with one thread, no limits, randomized algorithms and a seed from the operating
/// system; NULL if none could be made.
#[unsafe(no_mangle)]
pub extern "C" fn idealift_context_new() -> *mut idealift_context {
    silence_panics();
    std::panic::catch_unwind(|| {
        let context = Context::new();
        let cancel = context.cancel_handle();
        let state = Mutex::new(State { context, message: None, needed_precision: None });
        create(Session { cancel, state })
    })
    .unwrap_or(std::ptr::null_mut())
}

/// Frees a context. The handles made with it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_free(context: *mut idealift_context) {
    unsafe { release(context) }
}

unsafe fn with_message<T>(context: *const idealift_context, read: impl FnOnce(&CStr) -> T) -> T {
    match unsafe { peek(context) }.map(Session::enter) {
        None => read(c"'context' is NULL or not an idealift_context"),
        Some(None) => read(c"another call is using the context"),
        Some(Some(state)) => read(state.message.as_deref().unwrap_or_default()),
    }
}

/// Why the context's last call failed, or "" if it succeeded; never NULL. The string lasts until
/// the context is freed or given to a function that returns a status. Its wording may change
/// between releases.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_message(
    context: *const idealift_context,
) -> *const c_char {
    unsafe { with_message(context, CStr::as_ptr) }
}

/// Copies as much of the message as fits in `capacity` bytes with a final NUL, in whole
/// characters. Returns the capacity that all of it needs. `buffer` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_copy_message(
    context: *const idealift_context,
    capacity: i64,
    buffer: *mut c_char,
) -> i64 {
    let copy = |message: &CStr| {
        let message = message.to_bytes();
        if let Ok(capacity @ 1..) = usize::try_from(capacity) {
            let fitting = &message[..message.len().min(capacity - 1)];
            let whole = fitting.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            if let Ok(mut sink) = unsafe { Sink::new(buffer.cast(), whole.len() + 1, "buffer") } {
                sink.extend(whole.bytes().chain([0]));
            }
        }
        message.len() as i64 + 1
    };
    unsafe { with_message(context, copy) }
}

/// If the context's last call gave IDEALIFT_TOO_LITTLE_PRECISION, an estimate of the precision that
/// its input needs. -1 if none is known, and after any other status.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_needed_precision(
    context: *const idealift_context,
) -> i64 {
    let needed = |session: &Session| session.enter()?.needed_precision;
    // More precision always serves, so a negative estimate can make way for the -1.
    unsafe { get(context, |session| needed(session).map_or(-1, |needed| needed.max(0))) }
}

/// Sets how many threads a call may use, the calling one included: from 1 to 1024.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_set_threads(
    context: *mut idealift_context,
    threads: i64,
) -> idealift_status {
    unsafe { call(context, |context| Ok(context.set_threads(natural(threads, "threads")?)?)) }
}

unsafe fn set(
    context: *mut idealift_context,
    change: impl FnOnce(&mut Context),
) -> idealift_status {
    unsafe {
        call(context, |context| {
            change(context);
            Ok(())
        })
    }
}

/// Sets the seed of all random choices. One seed gives one answer, at any number of threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_set_seed(
    context: *mut idealift_context,
    seed: i64,
) -> idealift_status {
    unsafe { set(context, |context| context.set_seed(seed as u64)) }
}

/// Gives the seed, with which a run can be repeated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_get_seed(
    context: *mut idealift_context,
    result: *mut i64,
) -> idealift_status {
    unsafe { answer(context, result, |context| Ok(context.seed() as i64)) }
}

/// With a value other than 0, asks for proved results, at some cost in time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_set_certify(
    context: *mut idealift_context,
    certify: i32,
) -> idealift_status {
    unsafe { set(context, |context| context.set_certify(certify != 0)) }
}

/// Bounds the wall time of each call. 0 removes the bound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_set_time_limit(
    context: *mut idealift_context,
    milliseconds: i64,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let limit = Duration::from_millis(natural(milliseconds, "milliseconds")?);
            context.set_time_limit((milliseconds > 0).then_some(limit));
            Ok(())
        })
    }
}

/// Bounds the memory that each call holds at once, its result included. 0 removes the bound.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_set_memory_limit(
    context: *mut idealift_context,
    bytes: i64,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let limit = natural::<u64>(bytes, "bytes")?;
            context.set_memory_limit(usize::try_from(limit).ok().filter(|&limit| limit > 0));
            Ok(())
        })
    }
}

/// Sets a function that long calls run when a stage starts and about every 20 ms, on the calling
/// thread only. It is handed `data`. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_set_progress(
    context: *mut idealift_context,
    callback: idealift_progress_callback,
    data: *mut c_void,
) -> idealift_status {
    let Some(callback) = callback else { return unsafe { set(context, Context::clear_progress) } };
    // As an address, the pointer may move to the thread that makes the next call.
    let data = data.expose_provenance();
    let forward = move |progress: &Progress| {
        let data = std::ptr::with_exposed_provenance_mut(data);
        let stage = CString::new(progress.stage).unwrap_or_default();
        let [done, total] = [progress.done, progress.total].map(|n| n.min(i64::MAX as u64) as i64);
        match unsafe { callback(data, stage.as_ptr(), done, total) } {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    };
    unsafe { set(context, |context| context.set_progress(forward)) }
}

/// Makes the running call, or else the next one, return IDEALIFT_CANCELLED. The call that does so
/// takes the request with it. Any thread or signal handler may call this, at any time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_cancel(context: *mut idealift_context) {
    if let Some(session) = unsafe { peek(context) } {
        session.cancel.cancel();
    }
}

/// Withdraws a request to cancel that no call has answered, such as one that came just too late.
/// Any thread or signal handler may call this, at any time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_context_clear_cancel(context: *mut idealift_context) {
    if let Some(session) = unsafe { peek(context) } {
        session.cancel.clear();
    }
}
