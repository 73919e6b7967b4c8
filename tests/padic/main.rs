//! Bases over Q_p and F_p((t)), against exact bases.

mod digits;
#[path = "../support/effort.rs"]
mod effort;
mod exact;
mod refusals;
mod series;
mod staircase;
mod text;

use idealift::{Context, LocalField, Order, PadicIdeal, Result, Ring};

/// Polynomials in x and y over Q_p.
fn plane(prime: u64, precision: Option<i64>, text: &str) -> Result<PadicIdeal> {
    let ring = Ring::new(["x", "y"], 0, Order::Grevlex)?;
    PadicIdeal::parse(&Context::new(), &ring, &LocalField::padic(prime)?, precision, text)
}
