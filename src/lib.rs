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
//!
//! # Guide
//!
//! 1. Make a [`Context`]. It holds the threads, the seed, the limits and the progress callback, and
//!    every call that computes takes one. Another thread can stop a call by its [`CancelHandle`].
//! 2. Make a [`Ring`] from names, a characteristic (a prime, or 0 for Q) and an [`Order`]. The first
//!    variable is the largest. [`Ring::over`] takes any [`CoefficientField`]: a large prime, GF(p^k)
//!    or a number field.
//! 3. Make an [`Ideal`], which is an immutable list of polynomials: from text by [`Ideal::parse`],
//!    from a whole file by [`Ideal::read`], or term by term by [`Ideal::build`].
//! 4. Call an operation. A method that ends in `_with` takes more choices, such as the order of the
//!    result and an [`Algorithm`].
//! 5. Read the result by [`Ideal::polynomials`] or print it, and ask for its [`Certainty`].
//!    [`Context::set_certify`] asks for proved results.
//!
//! | to find | call |
//! |---|---|
//! | a basis | [`Ideal::groebner_basis`], [`Ideal::truncated_basis`], [`Ideal::bivariate_basis`] |
//! | remainders, membership | [`Ideal::normal_forms`], [`Ideal::contains`] |
//! | another ideal | [`Ideal::eliminate`], [`Ideal::saturate`], [`Ideal::colon`], [`Ideal::intersect`] |
//! | the parts of a variety | [`Ideal::radical`], [`Ideal::radical_contains`], [`Ideal::components`] |
//! | certificates | [`Ideal::cofactors`], [`Ideal::basis_cofactors`], [`Ideal::check_basis`] |
//! | invariants | [`Ideal::hilbert_series`], [`Ideal::leading_ideal`], [`Ideal::staircase`] |
//! | solutions | [`Ideal::solve`], [`Ideal::points`] |
//! | a basis over rational functions | [`Ideal::fiber`] |
//! | a basis over Q_p or F_p((t)) | [`PadicIdeal::groebner_basis`], [`PadicIdeal::change_order`] |
//! | many results of one shape | [`Problem::learn`], [`Problem::apply`] |
//! | a result over Q, prime by prime | [`Problem::image`], [`Lifting`] |
//!
//! No basis is remembered: to use one in several calls, compute it and call them on the result.
//!
//! # Errors
//!
//! An [`Error`] has an [`ErrorKind`] and a message that names the cause. After one, every value is
//! still usable. Each operation lists its own kinds, and any call that takes a context may also give:
//!
//! | kind | when |
//! |---|---|
//! | [`ErrorKind::Cancelled`] | the cancel handle or the progress callback stopped it |
//! | [`ErrorKind::TimeLimit`], [`ErrorKind::MemoryLimit`] | it reached a limit of the context, or the system refused memory |
//! | [`ErrorKind::SizeLimit`] | an exponent or a matrix grew past what the library represents |
//! | [`ErrorKind::Internal`] | the library has a fault |

// The unit tests share files with the tests of the public API.
#[cfg(test)]
extern crate self as idealift;
#[cfg(test)]
#[path = "../tests/support/effort.rs"]
mod effort;

mod algebraic;
mod arith;
mod bivariate;
mod coefficients;
mod context;
mod decompose;
mod error;
mod f4;
mod ffi;
mod fglm;
mod fiber;
mod finite;
mod ideal;
mod index;
mod linalg;
mod modular;
mod padic;
mod poly;
mod resultant;
mod roots;
mod route;
mod saturate;
mod text;
mod upoly;

pub use arith::{Rational, previous_prime};
pub use coefficients::{CoefficientField, MAX_NUMBER_FIELD_DEGREE};
pub use context::{CancelHandle, Certainty, Context, MAX_THREADS, Progress};
pub use error::{Error, ErrorKind, Result};
pub use finite::MAX_PRIME_BITS;
pub use ideal::{
    BivariateOptions, Coefficient, Element, Equations, Fiber, FiberElement, FiberOptions,
    HilbertSeries, Ideal, IdealBuilder, Image, Lifting, MAX_ROOT_BITS, PadicBuilder, PadicIdeal,
    ParametricIdeal, Parametrization, Points, Polynomial, Problem, Quotients, Roots, Trace,
};
pub use padic::{LocalField, PadicNumber, PadicReport, PadicUnit};
pub use poly::{MAX_EXPONENT, MAX_VARIABLES, MAX_WEIGHT, Order, Ring};
pub use roots::Enclosure;
pub use route::Algorithm;
