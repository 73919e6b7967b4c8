//! The C interface, through real C programs linked against the shared library.

mod declarations;
mod examples;
mod header;
mod interface;
mod maple;
mod operations;
mod programs;
mod record;
mod runner;
