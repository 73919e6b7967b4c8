//! What the fuzz targets share.

use std::time::Duration;

use idealift::{Context, ErrorKind, Result};

pub const MILLISECONDS: u64 = 100;
pub const BYTES: usize = 64 << 20;

pub const ORDERS: [&str; 6] =
    ["grevlex", "lex", "grlex", "block:1,1", "weighted:65535,2", "product:1:lex/1:weighted:3"];

/// Under its limits, a timeout or a lack of memory that the fuzzer reports is a fault.
pub fn limited() -> Context {
    let mut context = Context::new();
    context.set_seed(1);
    context.set_time_limit(Some(Duration::from_millis(MILLISECONDS)));
    context.set_memory_limit(Some(BYTES));
    context
}

/// For input that may be bad.
pub fn unless_refused<T>(outcome: Result<T>) -> Option<T> {
    outcome.inspect_err(|error| assert_ne!(error.kind(), ErrorKind::Internal, "{error}")).ok()
}

/// For input that is good.
pub fn unless_stopped<T>(outcome: Result<T>) -> Option<T> {
    let limits = [ErrorKind::TimeLimit, ErrorKind::MemoryLimit];
    outcome.inspect_err(|error| assert!(limits.contains(&error.kind()), "{error}")).ok()
}

pub fn choose<T: Copy>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()]
}
