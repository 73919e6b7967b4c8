//! Memory runs out, by the context's limit or by the system's. A case has a process to itself, since
//! both are measured for a whole process.

use std::env;
use std::process::Command;

use idealift::Algorithm::{Auto, Fglm, Hensel, Newton, Smith};
use idealift::{Context, ErrorKind, Ideal, LocalField, Order, PadicIdeal};
use nix::sys::resource::{Resource, getrlimit, setrlimit};

use crate::catalogue::*;
use crate::footprint::{status, with_growth};
use crate::systems::{cyclic, parse, ring, seeded};

const MB: usize = 1 << 20;

/// Runs `check` on each case, in a new process that runs the calling test alone.
fn apart<T>(cases: impl IntoIterator<Item = (String, T)>, check: impl Fn(T)) {
    const CASE: &str = "IDEALIFT_TEST_CASE";
    if let Ok(chosen) = env::var(CASE) {
        return check(cases.into_iter().find(|case| case.0 == chosen).unwrap().1);
    }
    let failures = cases.into_iter().filter_map(|(name, _)| {
        let output = Command::new(env::current_exe().unwrap())
            .args(["--exact", std::thread::current().name().unwrap(), "--nocapture"])
            // As on a host's main thread, small allocations then need new address space too.
            .env("MALLOC_ARENA_MAX", "1")
            // Freed memory goes back to the system, so it hides no growth.
            .env("MALLOC_TRIM_THRESHOLD_", "131072")
            // Printing one needs memory.
            .env("RUST_BACKTRACE", "0")
            .env(CASE, &name)
            .output()
            .unwrap();
        let passed = String::from_utf8_lossy(&output.stdout).contains(" 1 passed");
        (!passed).then(|| format!("{name}: {}\n", String::from_utf8_lossy(&output.stderr)))
    });
    let failures: String = failures.collect();
    assert!(failures.is_empty(), "{failures}");
}

/// Runs `work` as under `ulimit -v`, with so many bytes beyond those in use.
fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    let (usual, hard) = getrlimit(Resource::RLIMIT_AS).unwrap();
    setrlimit(Resource::RLIMIT_AS, (status("VmSize") + bytes) as u64, hard).unwrap();
    let outcome = work();
    setrlimit(Resource::RLIMIT_AS, usual, hard).unwrap();
    outcome
}

#[test]
fn every_operation_survives_a_full_address_space() {
    apart(all_operations().map(|operation| (operation.name.clone(), operation)), |operation| {
        let (mut context, call) = operation.prepare(Size::Medium);
        context.set_threads(2).unwrap();
        let rooms = (0..24).map(|step| MB + step * step * MB / 2);
        let mut outcomes = rooms.map(|room| with_room(room, || call(&context)));
        let answer = outcomes.find_map(|outcome| {
            outcome.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::MemoryLimit)).ok()
        });
        assert!(answer.unwrap().to_string() == call(&context).unwrap().to_string());
    });
}

fn ideal(variables: usize, characteristic: u64, text: &str) -> Ideal {
    parse(&ring(variables, characteristic, Order::Grevlex), text)
}

type Prepare = fn() -> Call;

/// Calls that soon want tens of megabytes, each of another kind.
fn hungry() -> impl Iterator<Item = (String, Prepare)> {
    let calls: [(&str, Prepare); 11] = [
        ("matrices", || call(cyclic(12, PRIME), Ideal::groebner_basis)),
        ("monomials", || {
            call(ideal(2, 0, "x0^9000, x1^9000"), |ideal, context| ideal.staircase(context, None))
        }),
        ("long integers in a text", || {
            call(ring(2, 0, Order::Lex), |ring, context| {
                Ideal::parse(context, ring, "2^40000*(x0+1)^99*(x1+1)^99")
            })
        }),
        ("long integers in a result", || {
            let monomials = (0..120 * 120).map(|k| format!("x1^{}*x2^{}", k / 120, k % 120));
            let product = format!("x0*({})", monomials.collect::<Vec<_>>().join("+"));
            call((ideal(3, 0, "x0-3^6000"), ideal(3, 0, &product)), |(ideal, f), context| {
                ideal.normal_forms(context, f)
            })
        }),
        ("a Hilbert numerator", || {
            let powers: Vec<_> = (0..24).map(|k| format!("x{k}^{}", 1 << k)).collect();
            call(ideal(24, PRIME, &powers.join(",")), |ideal, context| {
                Ok(ideal.hilbert_series(context)?.numerator().len())
            })
        }),
        ("dense polynomials", || solving(ideal(1, PRIME, "x0^600000-3*x0-1"), Auto)),
        ("a change of order", || lex_basis(ideal(2, PRIME, "x0^90-x1-1, x1^90-x0-x1"), Fglm)),
        ("a fiber", || fiber(ideal(3, PRIME, "x0^30-x1-x2^900, x1^30-x0*x2-1"), Hensel)),
        ("a Newton lifting", || {
            bivariate(ideal(2, 0, "x0^400-3*x1-1, x1^300-x0*x1-1"), Newton, false)
        }),
        ("p-adic terms", || {
            call(ideal(2, 0, "(x0+x1+1/3)^60"), |ideal, context| {
                PadicIdeal::from_ideal(context, ideal, &LocalField::padic(2)?, 200_000)
            })
        }),
        ("p-adic matrices", || {
            let (exact, field) =
                (ideal(3, 0, &dense_system(3, 3, 6)), LocalField::padic(2).unwrap());
            local_basis(PadicIdeal::from_ideal(&seeded(1), &exact, &field, 20_000).unwrap(), Smith)
        }),
    ];
    calls.into_iter().map(|(name, prepare)| (name.to_owned(), prepare))
}

fn assert_runs_out(context: &Context, call: &Call) {
    assert_eq!(call(context).err().map(|error| error.kind()), Some(ErrorKind::MemoryLimit));
}

#[test]
fn a_call_that_outgrows_the_address_space_gives_a_status() {
    apart(hungry(), |prepare| {
        let (context, call) = (seeded(1), prepare());
        for room in [1, 3, 6, 9, 13] {
            with_room(room * MB, || assert_runs_out(&context, &call));
        }
        assert_eq!(cyclic(5, 0).groebner_basis(&context).unwrap().len(), 20);
    });
}

#[test]
fn the_process_keeps_to_the_limit_and_its_margin() {
    apart(hungry(), |prepare| {
        let (mut context, call) = (seeded(1), prepare());
        for limit in [MB, 8 * MB] {
            context.set_memory_limit(Some(limit));
            let ((), growth) = with_growth(|| assert_runs_out(&context, &call));
            assert!(growth <= limit + limit / 4 + 4 * MB, "{growth} bytes under {limit}");
        }
    });
}
