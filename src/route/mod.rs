//! Which route each operation takes over a prime field. `docs/algorithms.md` has the same tables.

mod algorithm;
mod basis;
mod division;
mod fiber;
mod ideals;
pub(crate) mod menus;
mod plan;
mod shape;
mod solving;
mod task;
mod tracing;

pub use algorithm::Algorithm;
pub(crate) use basis::with_grevlex;
pub(crate) use fiber::FiberTask;
pub(crate) use ideals::Composite;
pub(crate) use plan::Plan;
pub(crate) use shape::is_dense;
pub(crate) use solving::{Solved, solve_over_q};
pub(crate) use task::Task;

#[cfg(test)]
mod extension_tests;
