//! The C interface, through real C programs linked against the shared library.

mod examples;
mod header;
mod maple;
mod programs;
mod record;
mod runner;
