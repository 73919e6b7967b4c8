//! The one place where a call enters the library, and where errors and panics leave as statuses.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use super::arguments::output;
use super::handle::{Handle, create, hold};
use super::session::idealift_context;
use super::status::{
    Failure, IDEALIFT_BUSY, IDEALIFT_INVALID_INPUT, IDEALIFT_OK, Outcome, idealift_status,
};
use crate::context::{Context, WORKER_NAME};
use crate::error::Error;

thread_local!(static INSIDE_CALL: Cell<bool> = const { Cell::new(false) });

/// Keeps the library's own panics from printing. Those of other Rust code in the process go to the
/// hook that was there before.
pub(super) fn silence_panics() {
    // Not a `Once`: a child forked while another thread was in it would wait for ever.
    static INSTALLED: AtomicBool = AtomicBool::new(false);
    if thread::panicking() || INSTALLED.swap(true, Ordering::Relaxed) {
        return;
    }
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !INSIDE_CALL.get() && thread::current().name() != Some(WORKER_NAME) {
            previous(info);
        }
    }));
}

fn describe_panic(payload: &(dyn Any + Send)) -> Failure {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let cause = owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
    Error::internal(format!("a fault in idealift: {cause}")).into()
}

/// Runs `body` with the context to itself, and leaves the message there.
pub(super) unsafe fn call(
    context: *mut idealift_context,
    body: impl FnOnce(&mut Context) -> Outcome<()>,
) -> idealift_status {
    let Ok(session) = (unsafe { hold(context, "context") }) else { return IDEALIFT_INVALID_INPUT };
    let Some(mut state) = session.enter() else { return IDEALIFT_BUSY };
    let was_inside = INSIDE_CALL.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| body(&mut state.context)));
    INSIDE_CALL.set(was_inside);
    let failure = outcome.unwrap_or_else(|payload| Err(describe_panic(&*payload))).err();
    state.remember(failure.as_ref());
    failure.map_or(IDEALIFT_OK, |failure| failure.status)
}

/// A [`call`] whose output is one number.
pub(super) unsafe fn answer<T>(
    context: *mut idealift_context,
    result: *mut T,
    body: impl FnOnce(&Context) -> Outcome<T>,
) -> idealift_status {
    unsafe {
        call(context, |context| {
            let result = output(result, "result")?;
            result.write(body(context)?);
            Ok(())
        })
    }
}

/// A [`call`] whose output is a new handle.
pub(super) unsafe fn produce<H: Handle>(
    context: *mut idealift_context,
    result: *mut *mut H,
    body: impl FnOnce(&Context) -> Result<H::Value, Error>,
) -> idealift_status {
    unsafe { answer(context, result, |context| Ok(create(body(context)?))) }
}
