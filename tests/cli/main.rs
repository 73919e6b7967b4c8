//! The program, run as a user runs it.

mod commands;
mod files;
mod options;
mod padic;
mod program;
