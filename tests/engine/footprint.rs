//! The memory of this process, as Linux reports it.

use std::fs;

/// A line of the process's status, in bytes.
pub fn status(name: &str) -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(name)).unwrap();
    line.trim_matches(|c: char| !c.is_ascii_digit()).parse::<usize>().unwrap() << 10
}

/// The outcome of `work`, and the most by which it raised the resident memory.
pub fn with_growth<T>(work: impl FnOnce() -> T) -> (T, usize) {
    // Resets the peak.
    fs::write("/proc/self/clear_refs", "5").unwrap();
    // The library's code is paged in as it runs, and is no allocation.
    let (before, code) = (status("VmRSS"), status("RssFile"));
    let outcome = work();
    (outcome, (status("VmHWM") + code).saturating_sub(before + status("RssFile")))
}
