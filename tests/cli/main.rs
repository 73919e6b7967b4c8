//! The program, run as a user runs it.

mod commands;
mod files;
mod notation;
mod options;
mod padic;
mod pages;
mod program;
