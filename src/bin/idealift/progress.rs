//! Shows on standard error how far a long computation is.

use std::io::{IsTerminal, Write, stderr};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use idealift::Progress;

const QUIET_START: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);
const LOG_INTERVAL: Duration = Duration::from_secs(1);
const ERASE_LINE: &str = "\r\x1b[K";

/// One line that is redrawn on a terminal, or a log of lines when verbose.
pub struct Display {
    verbose: bool,
    start: Instant,
    shown: Option<(Instant, &'static str)>,
}

impl Display {
    /// `None` when nobody would see it.
    pub fn new(verbose: bool, start: Instant) -> Option<Self> {
        (verbose || stderr().is_terminal()).then_some(Self { verbose, start, shown: None })
    }

    pub fn update(&mut self, progress: &Progress) -> ControlFlow<()> {
        let due = match self.shown {
            Some((time, stage)) if self.verbose => {
                stage != progress.stage || time.elapsed() >= LOG_INTERVAL
            }
            Some((time, _)) => time.elapsed() >= REDRAW,
            None => self.verbose || self.start.elapsed() >= QUIET_START,
        };
        if due {
            self.shown = Some((Instant::now(), progress.stage));
            let count = match (progress.done, progress.total) {
                (0, 0) => String::new(),
                (done, 0) => format!(": {done}"),
                (done, total) => format!(": {done} of {total}"),
            };
            let line =
                format!("[{:.1} s] {}{count}", self.start.elapsed().as_secs_f64(), progress.stage);
            let _ = if self.verbose {
                writeln!(stderr(), "{line}")
            } else {
                write!(stderr(), "{ERASE_LINE}{line}")
            };
        }
        ControlFlow::Continue(())
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        if self.shown.is_some() && !self.verbose {
            let _ = write!(stderr(), "{ERASE_LINE}");
        }
    }
}
