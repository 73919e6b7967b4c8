//! The text format, through the Rust API.

mod accepted;
#[path = "../support/effort.rs"]
mod effort;
mod encodings;
mod fields;
mod limits;
mod notation;
mod properties;
mod quotients;
mod refused;

use idealift::{Context, ErrorKind, Ideal, Order};

fn read(file: impl AsRef<[u8]>) -> Ideal {
    Ideal::read(&Context::new(), file, Order::Grevlex).unwrap()
}

/// A file in x, y and z, whose polynomials start on line 3.
fn in_xyz(characteristic: u64, polynomials: &str) -> String {
    format!("x,y,z\n{characteristic}\n{polynomials}")
}

fn written(ideal: &Ideal) -> String {
    let mut text = Vec::new();
    ideal.write(&Context::new(), &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, (line, column): (usize, usize), cause: &str) {
    let error = Ideal::read(&Context::new(), file, Order::Grevlex).expect_err(cause);
    assert_eq!(error.kind(), ErrorKind::InvalidInput, "{error}");
    let place = format!("line {line}, column {column}: ");
    assert!(error.message().starts_with(&place), "'{error}' is not at {place}");
    assert!(error.message().contains(cause), "'{error}' does not say '{cause}'");
}
