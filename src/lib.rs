//! A Gröbner basis engine made to be embedded in computer algebra systems.
//!
//! ```
//! use idealift::{Context, Ideal, Order, Ring};
//!
//! let context = Context::new();
//! let ring = Ring::new(["x", "y"], 32003, Order::Grevlex)?;
//! let ideal = Ideal::parse(&context, &ring, "x*(x^2 + y^2 - 1), x*(x - y)")?;
//! let axis = Ideal::parse(&context, &ring, "x")?;
//! assert_eq!(ideal.saturate(&context, &axis)?.to_string(), "x-y, y^2+16001");
//! # Ok::<(), idealift::Error>(())
//! ```

// The unit tests share files with the tests of the public API.
#[cfg(test)]
extern crate self as idealift;
#[cfg(test)]
#[path = "../tests/support/effort.rs"]
mod effort;

mod arith;
mod bivariate;
mod context;
mod error;
mod f4;
mod ffi;
mod fglm;
mod fiber;
mod ideal;
mod linalg;
mod modular;
mod padic;
mod poly;
mod saturate;
mod text;
mod upoly;

pub use arith::{Rational, previous_prime};
pub use context::{CancelHandle, Certainty, Context, MAX_THREADS, Progress};
pub use error::{Error, ErrorKind, Result};
pub use ideal::{
    Algorithm, BivariateOptions, Coefficient, Fiber, FiberElement, FiberOptions, HilbertSeries,
    Ideal, IdealBuilder, Image, Lifting, PadicBuilder, PadicIdeal, Parametrization, Points,
    Polynomial, Problem, Trace,
};
pub use padic::{LocalField, PadicNumber, PadicReport, PadicUnit};
pub use poly::{MAX_EXPONENT, MAX_VARIABLES, MAX_WEIGHT, Order, Ring};
