//! Searches sparse problems for cliffs: those on which the default takes over three times what a named
//! algorithm or Singular does, plus 10 ms. docs/performance.md has the figures.
//!
//! `cargo bench --bench cliffs -- [FIRST LAST]` takes the seeds. For one seed, it prints the problem.

mod problems;

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

use idealift::{Algorithm, Context, ErrorKind, Ideal};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use problems::Problem;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const FACTOR: f64 = 3.0;
const ALLOWANCE: f64 = 0.01;
/// A default that is stopped counts with the time that it had used.
const LIMIT: f64 = 0.5;
/// The seconds that Singular may take to start and to load a library.
const STARTUP: f64 = 0.4;

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    // Only `cargo bench` passes this; `cargo test --all-targets` does not.
    if !words.iter().any(|word| word == "--bench") {
        return Ok(());
    }
    let seeds = match words.iter().filter_map(|word| word.parse().ok()).collect::<Vec<u64>>()[..] {
        [seed] => return describe(&Problem::new(seed)?),
        [first, last] => first..=last,
        _ => 1..=2000,
    };
    let (mut long, mut stopped, mut cliffs) = (0, 0, [0; 3]);
    for seed in seeds.clone() {
        let problem = Problem::new(seed)?;

        let (seconds, answer) = timed(&problem, Algorithm::Auto, LIMIT)?;
        if seconds <= ALLOWANCE {
            continue;
        }
        (long, stopped) =
            (long + 1, stopped + usize::from(seconds > LIMIT / 2.0 && answer.is_none()));
        // The others need to run only for as long as they would make a cliff.
        let (bound, mut faster) = ((seconds - ALLOWANCE) / FACTOR, Vec::new());
        for &algorithm in problem.operation.named_algorithms() {
            if let (time, Some(other)) = timed(&problem, algorithm, bound)? {
                if answer.as_ref().is_some_and(|answer| *answer != other) {
                    return Err(format!("seed {seed}: {algorithm} gives another answer").into());
                }
                faster.extend((time < bound).then(|| format!("{algorithm} {time:.3} s")));
            }
        }
        let named = faster.len();
        faster.extend(singular(&problem, bound)?.map(|time| format!("Singular {time:.3} s")));
        for (count, is_cliff) in
            cliffs.iter_mut().zip([named > 0, faster.len() > named, !faster.is_empty()])
        {
            *count += usize::from(is_cliff);
        }
        if !faster.is_empty() {
            let (Problem { family, operation, .. }, ring) = (&problem, problem.ideal.ring());
            let (order, field, faster) = (ring.order(), ring.characteristic(), faster.join(", "));
            println!("{seed}: {family}, {operation:?}, {order}, {field}: {seconds:.3} s; {faster}");
        }
    }
    let [named, singular, either] = cliffs;
    println!(
        "{} problems, {long} over 10 ms, {stopped} stopped. Cliffs: {named} beside a named algorithm, \
         {singular} beside Singular, {either} beside either",
        seeds.count()
    );
    Ok(())
}

fn describe(problem: &Problem) -> Result<()> {
    println!(
        "# {:?} under {}, with {}",
        problem.operation,
        problem.ideal.ring().order(),
        problem.operand
    );
    Ok(problem.ideal.write(&Context::new(), std::io::stdout())?)
}

fn processor_seconds() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_SELF)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

/// Processor seconds, and the answer unless the run was stopped or refused.
fn timed(problem: &Problem, algorithm: Algorithm, limit: f64) -> Result<(f64, Option<Ideal>)> {
    let (mut context, start) = (Context::new(), processor_seconds()?);
    context.set_seed(1);
    context.set_progress(move |_| match processor_seconds() {
        Ok(now) if now < start + limit => std::ops::ControlFlow::Continue(()),
        _ => std::ops::ControlFlow::Break(()),
    });
    let outcome = problem.run(&context, algorithm);
    let seconds = processor_seconds()? - start;
    match outcome {
        Err(error) if ![ErrorKind::Cancelled, ErrorKind::Precondition].contains(&error.kind()) => {
            Err(error.into())
        }
        outcome => Ok((seconds, outcome.ok())),
    }
}

/// Singular's processor seconds, if they are below the bound. Its clock counts hundredths, so half
/// of one is added.
fn singular(problem: &Problem, bound: f64) -> Result<Option<f64>> {
    let Some(script) = problem.singular_script().filter(|_| bound > ALLOWANCE / 2.0) else {
        return Ok(None);
    };
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-rc"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().map_err(|error| format!("cannot run Singular: {error}"))?;
    child.stdin.take().ok_or("Singular has no input")?.write_all(script.as_bytes())?;
    let step = Duration::from_millis(5);
    for _ in 0..((STARTUP + 2.0 * bound) / step.as_secs_f64()) as usize {
        if child.try_wait()?.is_some() {
            let text = String::from_utf8(child.wait_with_output()?.stdout)?;
            let milliseconds: f64 =
                text.trim().parse().map_err(|_| format!("Singular said: {text}"))?;
            return Ok(Some(milliseconds / 1000.0 + ALLOWANCE / 2.0).filter(|&time| time < bound));
        }
        std::thread::sleep(step);
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}
