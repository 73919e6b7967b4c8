//! The wall time and peak memory of a whole process.
//!
//! A child's peak starts from its parent's, and the system reports one peak for all children.
//! So each run gets a fresh copy of this program as its parent.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::Result;

/// The first argument of that copy.
pub const SUPERVISE: &str = "--supervise";

const MAXRSS_PER_MEGABYTE: f64 = if cfg!(target_os = "macos") { 1048576.0 } else { 1024.0 };

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
    /// False if the time limit ended it.
    pub finished: bool,
}

/// Runs `command` with its standard output in a file, for at most `limit` seconds.
pub fn measure(command: &[String], output: &Path, limit: u64) -> Result<Cost> {
    let mut supervisor = Command::new(std::env::current_exe()?);
    let report =
        supervisor.args([SUPERVISE, &limit.to_string()]).arg(output).args(command).output()?;
    let text = String::from_utf8(report.stdout)?;
    let [seconds, megabytes, finished] = text.split_whitespace().collect::<Vec<_>>()[..] else {
        let reason = String::from_utf8_lossy(&report.stderr);
        return Err(format!("{} failed:\n{}", command.join(" "), reason.trim_end()).into());
    };
    Ok(Cost {
        seconds: seconds.parse()?,
        megabytes: megabytes.parse()?,
        finished: finished.parse()?,
    })
}

/// The other side of [`measure`].
pub fn supervise(arguments: &[String]) -> Result<()> {
    let [limit, output, program, arguments @ ..] = arguments else {
        return Err("expected a time limit, an output file and a command".into());
    };
    let (limit, output) = (Duration::from_secs(limit.parse()?), File::create(output)?);
    let start = Instant::now();
    let mut child =
        Command::new(program).args(arguments).stdin(Stdio::null()).stdout(output).spawn()?;
    let pid = Pid::from_raw(child.id().try_into()?);
    std::thread::spawn(move || {
        std::thread::sleep(limit);
        kill(pid, Signal::SIGKILL)
    });
    let (status, elapsed) = (child.wait()?, start.elapsed());
    if !status.success() && elapsed < limit {
        return Err(status.to_string().into());
    }
    let megabytes = getrusage(UsageWho::RUSAGE_CHILDREN)?.max_rss() as f64 / MAXRSS_PER_MEGABYTE;
    println!("{} {megabytes} {}", elapsed.as_secs_f64(), status.success());
    Ok(())
}
