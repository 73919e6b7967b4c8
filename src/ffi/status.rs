//! Statuses, and the other constants that describe a result.

use std::ffi::c_char;

use crate::context::Certainty;
use crate::error::{Error, ErrorKind};

/// How a call ended: one of the following constants. Later releases may add more.
pub type idealift_status = i32;

/// Status: the call succeeded.
pub const IDEALIFT_OK: idealift_status = 0;
/// Status: an argument or a text is malformed.
pub const IDEALIFT_INVALID_INPUT: idealift_status = 1;
/// Status: the input is well formed, but the operation or the named algorithm does not apply.
pub const IDEALIFT_PRECONDITION: idealift_status = 2;
/// Status: idealift_context_cancel or the progress callback stopped the call.
pub const IDEALIFT_CANCELLED: idealift_status = 3;
/// Status: the context's time limit passed.
pub const IDEALIFT_TIME_LIMIT: idealift_status = 4;
/// Status: the context's memory limit was reached, or the system refused a buffer.
pub const IDEALIFT_MEMORY_LIMIT: idealift_status = 5;
/// Status: a number grew past what the library, or the type of an output, represents.
pub const IDEALIFT_SIZE_LIMIT: idealift_status = 6;
/// Status: approximate coefficients have too little precision to decide the answer.
pub const IDEALIFT_TOO_LITTLE_PRECISION: idealift_status = 7;
/// Status: an output array is too small. The message gives the capacity needed.
pub const IDEALIFT_BUFFER_TOO_SMALL: idealift_status = 8;
/// Status: another call is using the context or the lifting. That call is not disturbed.
pub const IDEALIFT_BUSY: idealift_status = 9;
/// Status: a fault in the library.
pub const IDEALIFT_INTERNAL: idealift_status = 10;

/// What a getter returns for NULL or for a handle of another type.
pub const IDEALIFT_NO_HANDLE: i32 = -2;
/// What idealift_ring_characteristic returns for a prime that is not an int64_t.
pub const IDEALIFT_LARGE_CHARACTERISTIC: i32 = -1;

/// How sure a result is: one of the following constants. The larger is the surer.
pub type idealift_certainty = i32;

/// Certainty: a trace was replayed and the result not checked. It is right if the input behaves as
/// the one that was learned.
pub const IDEALIFT_UNVERIFIED: idealift_certainty = 0;
/// Certainty: random choices were relied on. Over a finite field the result is wrong with
/// probability below 2^-40. In characteristic 0 it was confirmed at fresh random primes.
pub const IDEALIFT_PROBABLE: idealift_certainty = 1;
/// Certainty: no step that could err was taken.
pub const IDEALIFT_PROVED: idealift_certainty = 2;

/// A few words for a status. The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn idealift_status_name(status: idealift_status) -> *const c_char {
    let name = match status {
        IDEALIFT_OK => c"ok",
        IDEALIFT_INVALID_INPUT => c"invalid input",
        IDEALIFT_PRECONDITION => c"precondition not met",
        IDEALIFT_CANCELLED => c"cancelled",
        IDEALIFT_TIME_LIMIT => c"time limit",
        IDEALIFT_MEMORY_LIMIT => c"memory limit",
        IDEALIFT_SIZE_LIMIT => c"size limit",
        IDEALIFT_TOO_LITTLE_PRECISION => c"too little precision",
        IDEALIFT_BUFFER_TOO_SMALL => c"buffer too small",
        IDEALIFT_BUSY => c"busy",
        IDEALIFT_INTERNAL => c"internal fault",
        _ => c"unknown status",
    };
    name.as_ptr()
}

pub(super) fn certainty_code(certainty: Certainty) -> idealift_certainty {
    match certainty {
        Certainty::Unverified => IDEALIFT_UNVERIFIED,
        Certainty::Probable => IDEALIFT_PROBABLE,
        Certainty::Proved => IDEALIFT_PROVED,
    }
}

/// An [`Error`], or a failure that only C callers can meet.
pub(super) struct Failure {
    pub(super) status: idealift_status,
    pub(super) message: String,
    pub(super) needed_precision: Option<i64>,
}

impl Failure {
    pub(super) fn new(status: idealift_status, message: String) -> Self {
        Self { status, message, needed_precision: None }
    }
}

pub(super) type Outcome<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidInput => IDEALIFT_INVALID_INPUT,
            ErrorKind::Precondition => IDEALIFT_PRECONDITION,
            ErrorKind::Precision => IDEALIFT_TOO_LITTLE_PRECISION,
            ErrorKind::Cancelled => IDEALIFT_CANCELLED,
            ErrorKind::TimeLimit => IDEALIFT_TIME_LIMIT,
            ErrorKind::MemoryLimit => IDEALIFT_MEMORY_LIMIT,
            ErrorKind::SizeLimit => IDEALIFT_SIZE_LIMIT,
            ErrorKind::Io | ErrorKind::Internal => IDEALIFT_INTERNAL,
        };
        Self { status, message: error.to_string(), needed_precision: error.needed_precision() }
    }
}
