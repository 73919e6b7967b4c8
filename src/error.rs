//! The one error type of the library.

use std::fmt;

/// The result of every call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What a caller can do about an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or a text is malformed.
    InvalidInput,
    /// The input is well formed, but the operation or the named algorithm does not apply to it.
    Precondition,
    /// The cancel flag was set, or the progress callback asked to stop.
    Cancelled,
    /// The context's time limit passed.
    TimeLimit,
    /// The context's memory limit was reached, or the system refused a buffer.
    MemoryLimit,
    /// An exponent or a matrix grew past what the library represents.
    SizeLimit,
    /// A writer that the caller gave failed.
    Io,
    /// A fault in the library.
    Internal,
    /// Approximate coefficients have too little precision to decide the answer.
    Precision,
}

/// A kind, and a message that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    /// Whether the computation may succeed with wider exponents.
    exponent_overflow: bool,
    needed_precision: Option<i64>,
}

impl Error {
    /// What kind of failure this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in words. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// For [`ErrorKind::Precision`], an estimate of the precision needed, where one is known.
    pub fn needed_precision(&self) -> Option<i64> {
        self.0.needed_precision
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { kind, message, exponent_overflow: false, needed_precision: None }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn precondition(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Precondition, message)
    }

    pub(crate) fn precision(cause: &str, given: i64, needed: Option<i64>) -> Self {
        let estimate = needed.map_or(String::new(), |needed| format!("; about {needed} is needed"));
        let message = format!("too little precision: at precision {given}, {cause}{estimate}");
        let mut error = Self::new(ErrorKind::Precision, message);
        error.0.needed_precision = needed;
        error
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::SizeLimit, message)
    }

    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message)
    }

    /// For a contradiction that a Gröbner basis cannot lead to.
    pub(crate) fn not_a_basis() -> Self {
        Self::precondition("the generators that were taken for a Gröbner basis are not one")
    }

    #[cold]
    pub(crate) fn exponent_overflow() -> Self {
        let mut error = Self::too_large("an exponent grew past the limit of 2^31 - 1");
        error.0.exponent_overflow = true;
        error
    }

    pub(crate) fn is_exponent_overflow(&self) -> bool {
        self.0.exponent_overflow
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl std::error::Error for Error {}
