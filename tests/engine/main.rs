//! The operations, through the Rust API, against plain reference algorithms and defining properties.

mod bases;
mod bivariate;
mod catalogue;
mod change_of_order;
mod cofactors;
mod colon;
mod components;
#[path = "../support/effort.rs"]
mod effort;
mod fibers;
mod fields;
mod finite_fields;
mod footprint;
mod invariants;
mod lifting;
mod limits;
mod parameters;
mod rationals;
mod reference;
mod roots;
mod saturation;
mod scarce_memory;
mod small_primes;
mod small_stack;
mod solving;
mod sparse;
mod systems;
