//! The C interface, through real C programs linked against the shared library.

mod header;
