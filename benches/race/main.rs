//! Times the program beside msolve or Singular. docs/performance.md gives the method.

mod answers;
mod measure;
mod operands;
mod peers;
mod plot;
mod suites;
mod systems;
mod table;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;
use idealift::{Context, Ring};

use measure::{Cost, SUPERVISE, measure};
use operands::Posed;
use suites::{LAST_VARIABLE, Peer, RACES, Race};
use table::Table;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Time idealift beside msolve or Singular, and check that the answers agree.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench race --")]
struct Settings {
    #[arg(default_value = "gb", value_parser = PossibleValuesParser::new(suites::names()))]
    suites: Vec<String>,
    /// Threads for both sides
    #[arg(long, value_name = "N", default_value_t = 1)]
    threads: usize,
    /// Run each side this often; the fastest run counts
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The seed of the random coefficients
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Stop the peer after this long [default: 600, and less in the suite ideals]
    #[arg(long, value_name = "SECONDS")]
    peer_limit: Option<u64>,
    /// Race these in place of the suite's own, as in "katsura 8, dense 3 5"
    #[arg(long, value_name = "LIST")]
    systems: Option<String>,
    /// Pass --algorithm to idealift
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Draw the times as an SVG picture
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.split_first() {
        Some((first, rest)) if first == SUPERVISE => measure::supervise(rest),
        // Only `cargo bench` passes this; `cargo test --all-targets` does not.
        _ if arguments.iter().any(|argument| argument == "--bench") => run(&Settings::parse()),
        _ => Ok(()),
    };
    outcome
        .inspect_err(|error| eprintln!("race: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(settings: &Settings) -> Result<()> {
    // A failure leaves its input and answers here.
    let folder =
        PathBuf::from(format!("{}/race-{}", env!("CARGO_TARGET_TMPDIR"), std::process::id()));
    let Settings { threads, runs, seed, .. } = settings;
    println!("Threads: {threads}. Runs: {runs}. Seed: {seed}.");
    for suite in &settings.suites {
        let races: Vec<&Race> = RACES.iter().filter(|race| race.suite == suite).collect();
        let peer = races[0].peers[0].identify()?;
        let (mut table, mut times) = (Table::start(suite, &peer), Vec::new());
        fs::create_dir_all(&folder)?;
        for race in races {
            for name in settings.systems.as_deref().unwrap_or(race.systems).split(',') {
                let system = operands::pose(name, race.field, *seed)?;
                let (ours, theirs, label) = contest(settings, race, &system, &folder)?;
                let verb = if matches!(race.peers[0], Peer::Script(..)) {
                    race.command
                } else {
                    race.command.split(' ').next().unwrap_or_default()
                };
                let title = match suite.as_str() {
                    "fields" => format!("{}, {}", name.trim(), field_name(system.all.ring())),
                    _ => name.trim().to_owned(),
                };
                table.row(&title, verb, ours, theirs, &label);
                times.push((name.trim().to_owned(), [ours.seconds, theirs.seconds]));
            }
        }
        table.finish();
        if let Some(path) = &settings.plot {
            fs::write(path, plot::draw(&times, &peer)?)?;
        }
    }
    Ok(fs::remove_dir_all(folder)?)
}

fn field_name(ring: &Ring) -> String {
    match (ring.field().characteristic().to_string().as_str(), ring.field().degree()) {
        ("0", _) => format!("over Q[a]/({})", ring.field().to_string().trim_start_matches("0, ")),
        (prime, 1) => format!("a prime of {} digits", prime.len()),
        (prime, degree) => format!("over GF({prime}^{degree})"),
    }
}

fn our_command(settings: &Settings, race: &Race, system: &Posed, input: &Path) -> Vec<String> {
    let form = "0,".repeat(system.all.ring().variables().len() - 1) + "1";
    let mut options = race.command.replace(LAST_VARIABLE, &form);
    if system.last > 0 {
        let flag = if options.ends_with("--contains") { "" } else { " --last" };
        options += &format!("{flag} {}", system.last);
    }
    options += &format!(" --threads {}", settings.threads);
    options.extend(settings.algorithm.iter().map(|name| format!(" --algorithm {name}")));
    let words = [env!("CARGO_BIN_EXE_idealift")].into_iter().chain(options.split(' '));
    words.map(String::from).chain([input.display().to_string()]).collect()
}

/// Our fastest run, the peer's, and the label of the peer's options in that run.
fn contest(
    settings: &Settings,
    race: &Race,
    system: &Posed,
    folder: &Path,
) -> Result<(Cost, Cost, String)> {
    let [input, answer, peer_input, peer_answer] =
        ["input", "answer", "peer-input", "peer-answer"].map(|name| folder.join(name));
    system.all.write(&Context::new(), File::create(&input)?)?;
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    // The sides take turns, so that a slow spell of the machine meets both.
    for _ in 0..settings.runs {
        let own = measure(&our_command(settings, race, system, &input), &answer, u64::MAX)?;
        ours.push(own);
        for &peer in race.peers {
            let command = peer.prepare(system, &peer_input, settings.threads)?;
            let limit = settings.peer_limit.unwrap_or(peer.limit(own.seconds));
            let cost = measure(&command, &peer_answer, limit)?;
            if cost.finished {
                let (ours, theirs) =
                    (fs::read_to_string(&answer)?, fs::read_to_string(&peer_answer)?);
                if !answers::agree(&ours, peer, &theirs)? {
                    return Err(format!("the answers differ; see {}", folder.display()).into());
                }
            }
            theirs.push((cost, peer.label()));
        }
    }
    ours.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    theirs.sort_by(|a, b| a.0.seconds.total_cmp(&b.0.seconds));
    let (fastest, label) = theirs.swap_remove(0);
    Ok((ours[0], fastest, label))
}
