//! A Gröbner basis engine made to be embedded in computer algebra systems.

mod arith;
mod context;
mod error;
mod linalg;
mod poly;

pub use context::{CancelHandle, Certainty, Context, MAX_THREADS, Progress};
pub use error::{Error, ErrorKind, Result};
pub use poly::{MAX_EXPONENT, MAX_VARIABLES, MAX_WEIGHT, Order};
