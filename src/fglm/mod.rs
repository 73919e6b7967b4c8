//! Linear algebra in the quotient by an ideal: change of order, and solving.

mod block;
mod border;
mod change;
mod classic;
mod danilevsky;
mod dense_rows;
mod digits;
mod dixon;
mod forms;
mod giant_steps;
mod krylov;
mod module;
mod multiplication;
mod nodes;
mod numerators;
mod parametrize;
mod points;
mod projection;
mod quotient;
mod radical;
mod sequence;
mod shortcut;
mod sieve;
mod sparse;

pub(crate) use block::{BLOCK_SIZE, project_by_blocks};
pub(crate) use change::{Route, change_order, convert, f4_is_direct, linear_algebra_pays};
pub(crate) use krylov::Krylov;
pub(crate) use multiplication::Multiplication;
pub(crate) use parametrize::{Kronecker, kronecker, parametrize};
pub(crate) use points::rational_points;
pub(crate) use projection::{Projection, Shape};
pub(crate) use quotient::{Quotient, Vector};
pub(crate) use radical::{eliminant, radical, squarefree_eliminants};
pub(crate) use shortcut::Shortcut;

#[cfg(test)]
mod tests;
