//! The command line. It only translates to and from the library.

mod arguments;
mod commands;
mod failure;
mod files;
mod padic;
mod parametric;
mod progress;
mod roots;
mod session;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let arguments::Arguments { command, settings } = Parser::parse();
    match session::Session::new(settings).and_then(|session| commands::run(session, command)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            // A closed standard error must not hide the status.
            let _ = writeln!(std::io::stderr(), "idealift: {}", failure.message);
            ExitCode::from(failure.status)
        }
    }
}
