//! The operations, through the Rust API, against plain reference algorithms and defining properties.

mod bases;
mod bivariate;
mod change_of_order;
mod colon;
mod fibers;
mod invariants;
mod lifting;
mod limits;
mod rationals;
mod reference;
mod saturation;
mod solving;
mod systems;
