//! The C interface. It only translates: pointers to values on the way in, errors to statuses on the
//! way out. The comments on its public items become `include/idealift.h`. Each `// ----` below opens
//! a section of the header, which has the comment after it and then the items of its modules, types
//! and constants first. The rules that all functions share are in `cbindgen.toml`.
//!
//! Every function here is unsafe for one reason: it trusts that a pointer which is not NULL is what
//! the header says it is.

#![allow(unsafe_code, non_camel_case_types)]

mod arguments;
mod boundary;
mod copy;
mod handle;
mod limbs;

// ---- Contexts
// Make a context first. It holds the settings of the calls that are given it, and tells how the
// last one ended.

mod session;

mod context;
mod status;

// ---- Texts
// Every string of unbounded length comes back as a handle.

mod text;

// ---- Rings

mod ring;

// ---- Ideals
// Polynomials come in as flat arrays or as text, and go out in the same two ways.

mod ideal_import;

mod ideal;
mod ideal_export;

// ---- Equations
// Text that divides by polynomials, and the ideals that it stands for.

mod equations;

// ---- Operations on ideals
// Each leaves its arguments as they are, and most give a new ideal.

mod ideal_operations;

mod ideal_algebra;

mod bivariate;

// ---- Hilbert series

mod hilbert;

// ---- Solutions

mod parametrization;
mod points;
mod roots;

// ---- Rational functions as coefficients

mod fiber;
mod parametric;

// ---- Local fields

mod padic;
mod padic_terms;

// ---- Problems and traces
// For many systems of one shape: learn a trace from one problem, and apply it to the others.

mod problem;
mod trace;

// ---- Images and liftings
// For a problem over Q, prime by prime: compute images anywhere, and add them to one lifting.

mod image;
mod lifting;

// ---- The release

mod version;

#[cfg(test)]
mod tests;
