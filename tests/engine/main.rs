//! The operations, through the Rust API, against plain reference algorithms and defining properties.

mod bases;
mod invariants;
mod limits;
mod reference;
mod saturation;
mod systems;
