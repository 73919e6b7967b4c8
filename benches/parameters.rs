//! Times sparse interpolation as the answer's terms grow, in 10 and in 20 parameters.
//! docs/performance.md has the figures.

use std::error::Error;

use idealift::{Algorithm, Context, Ideal, Order, Ring};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PRIME: u64 = 1_073_741_827;
const STEPS: std::ops::RangeInclusive<usize> = 4..=7;

/// The recurrence g_i u_i = f_i u_(i-1) + h_i from u_0 = 1. Each of f and g is the sum of 1 and two
/// random products of two parameters, and h is one such product, so each step nearly triples the terms.
fn recurrence(steps: usize, parameters: usize, characteristic: u64) -> Result<Ideal> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut term = || {
        let [a, b] = [(); 2].map(|()| random.random_range(0..parameters));
        format!("{}*z{a}*z{b}", random.random_range(1..10))
    };
    let equation = |i: usize| {
        let before = if i == 1 { "1".to_owned() } else { format!("u{}", i - 1) };
        format!("(1+{}+{})*u{i}-(1+{}+{})*{before}-{}", term(), term(), term(), term(), term())
    };
    let text = (1..=steps).map(equation).collect::<Vec<_>>().join(",");
    let names =
        (1..=steps).map(|i| format!("u{i}")).chain((0..parameters).map(|j| format!("z{j}")));
    Ok(Ideal::parse(&Context::new(), &Ring::new(names, characteristic, Order::Grevlex)?, text)?)
}

fn seconds() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_SELF)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

fn main() -> Result<()> {
    let mut context = Context::new();
    context.set_seed(1);
    println!("| parameters | steps | terms | Z/p | a term | Q |\n|---|---|---|---|---|---|");
    for (parameters, steps) in
        [10, 20].into_iter().flat_map(|count| STEPS.map(move |steps| (count, steps)))
    {
        let time = |characteristic| -> Result<(usize, f64)> {
            let over = recurrence(steps, parameters, characteristic)?
                .with_parameters(steps..steps + parameters)?;
            let start = seconds()?;
            let last =
                over.eliminate(&context, steps - 1, &Order::Grevlex, Algorithm::Evaluation)?;
            Ok((last.cleared().term_count(), seconds()? - start))
        };
        let ((terms, modular), (_, rational)) = (time(PRIME)?, time(0)?);
        let each = 1e6 * modular / terms as f64;
        println!(
            "| {parameters} | {steps} | {terms} | {modular:.3} s | {each:.0} µs | {rational:.3} s |"
        );
    }
    Ok(())
}
