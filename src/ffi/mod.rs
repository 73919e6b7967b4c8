//! The C interface. It only translates: pointers to values on the way in, errors to statuses on the
//! way out. The comments on its public items become `include/idealift.h`, in the sequence of the
//! modules below; the rules that all functions share are in `cbindgen.toml`.
//!
//! Every function here is unsafe for one reason: it trusts that a pointer which is not NULL is what
//! the header says it is.

#![allow(unsafe_code, non_camel_case_types)]

mod arguments;
mod boundary;
mod copy;
mod fiber;
mod handle;
mod limbs;

mod status;
mod version;

mod context;
mod ring;

mod ideal;
mod ideal_export;
mod ideal_import;
mod ideal_operations;

mod bivariate;
mod hilbert;
mod padic;
mod padic_terms;
mod parametrization;
mod points;
mod text;

mod problem;
mod trace;

mod image;
mod lifting;

#[cfg(test)]
mod tests;
