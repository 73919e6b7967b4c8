//! For every operation on a large input: the longest that a cancel would wait, and how far the
//! process goes beyond a memory limit. docs/limits.md has the figures.
//!
//! `cargo bench --bench limits -- [PART OF A NAME]`. With `RUST_BACKTRACE=1`, a wait above the
//! promised one is shown with the checkpoints before and after it.

#[allow(dead_code)]
#[path = "../tests/engine/catalogue.rs"]
mod catalogue;
#[path = "../tests/support/effort.rs"]
mod effort;
#[path = "../tests/engine/footprint.rs"]
mod footprint;
#[allow(dead_code)]
#[path = "../tests/engine/systems.rs"]
mod systems;

use std::backtrace::{Backtrace, BacktraceStatus};
use std::env;
use std::error::Error;
use std::ops::ControlFlow;
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};

use catalogue::{Operation, Size, all_operations};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PROMISED_MILLISECONDS: i64 = 100;

/// The thread's processor time, which other load on the machine leaves alone.
fn milliseconds() -> i64 {
    let usage = getrusage(UsageWho::RUSAGE_THREAD).expect("the thread's usage");
    (usage.user_time() + usage.system_time()).num_milliseconds()
}

/// The progress callback runs at the first checkpoint after 20 ms, so a gap between two of its calls
/// exceeds one between checkpoints by at most that.
struct Gaps {
    last: (i64, Arc<Backtrace>),
    longest: (i64, [Arc<Backtrace>; 2]),
}

impl Gaps {
    fn new() -> Self {
        let here = Arc::new(Backtrace::capture());
        Self { last: (milliseconds(), here.clone()), longest: (0, [here.clone(), here]) }
    }

    fn mark(&mut self) {
        let (gap, here) = (milliseconds() - self.last.0, Arc::new(Backtrace::capture()));
        if gap > self.longest.0 {
            self.longest = (gap, [self.last.1.clone(), here.clone()]);
        }
        self.last = (milliseconds(), here);
    }
}

/// Prints the milliseconds in all, those of the longest gap, and the bytes of growth.
fn measure(operation: &Operation, limit: usize) -> Result<()> {
    let (mut context, call) = operation.prepare(Size::Large);
    let (gaps, start) = (Arc::new(Mutex::new(Gaps::new())), milliseconds());
    let marked = Arc::clone(&gaps);
    context.set_memory_limit(Some(limit));
    context.set_progress(move |_| {
        marked.lock().unwrap().mark();
        ControlFlow::Continue(())
    });
    let (outcome, growth) = footprint::with_growth(|| call(&context));
    let mut gaps = gaps.lock().unwrap();
    gaps.mark();
    if limit == usize::MAX {
        outcome?;
    }
    let (gap, [before, after]) = &gaps.longest;
    println!("{} {gap} {growth}", gaps.last.0 - start);
    if *gap > PROMISED_MILLISECONDS && before.status() == BacktraceStatus::Captured {
        eprintln!("{gap} ms from\n{before}to\n{after}");
    }
    Ok(())
}

/// Memory that an earlier measurement has freed would hide the growth, so each has its own process.
fn measure_apart(operation: &Operation, limit: usize) -> Result<Vec<usize>> {
    let mut command = Command::new(env::current_exe()?);
    let output =
        command.args([&operation.name, &limit.to_string()]).stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("{}: {}", operation.name, output.status).into());
    }
    String::from_utf8(output.stdout)?.split_whitespace().map(|word| Ok(word.parse()?)).collect()
}

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).filter(|word| word != "--bench").collect();
    if let [name, limit] = &arguments[..] {
        let operation = all_operations().find(|operation| operation.name == *name);
        return measure(&operation.ok_or("no such operation")?, limit.parse()?);
    }
    println!("| operation | ms | longest wait, ms | MB | MB under a limit of half that |");
    println!("{}|", "|---".repeat(5));
    let part = arguments.first().map_or("", String::as_str);
    for operation in all_operations().filter(|operation| operation.name.contains(part)) {
        let free = measure_apart(&operation, usize::MAX)?;
        let limited = measure_apart(&operation, free[2] / 2)?;
        let [memory, held] = [free[2], limited[2]].map(|bytes| bytes as f64 / f64::from(1 << 20));
        let (name, wait) = (operation.name, free[1].max(limited[1]));
        println!("| {name} | {} | {wait} | {memory:.1} | {held:.1} |", free[0]);
    }
    Ok(())
}
