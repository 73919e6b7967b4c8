//! Times both bivariate routes, on short coefficients and on ones ten times as long.
//! docs/bivariate.md has the figures.

use std::error::Error;

use idealift::{Algorithm, BivariateOptions, Context, Ideal, Order};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RUNS: usize = 3;

/// Two curves with every monomial of a degree from `multiplicity` to `degree`.
#[derive(Clone, Copy)]
struct Curves {
    degree: u32,
    multiplicity: u32,
    /// Without it, the top power of y is left out.
    monic: bool,
    at_origin: bool,
}

const SYSTEMS: [Curves; 6] = [
    Curves { degree: 6, multiplicity: 0, monic: true, at_origin: false },
    Curves { degree: 8, multiplicity: 3, monic: true, at_origin: false },
    Curves { degree: 6, multiplicity: 0, monic: false, at_origin: false },
    Curves { degree: 8, multiplicity: 3, monic: false, at_origin: false },
    Curves { degree: 14, multiplicity: 8, monic: true, at_origin: true },
    Curves { degree: 30, multiplicity: 4, monic: true, at_origin: true },
];

impl Curves {
    fn ideal(self, bytes: usize) -> Result<Ideal> {
        let (mut random, mut text) = (ChaCha8Rng::seed_from_u64(1), "y,x\n0\n".to_owned());
        for end in [",", ""] {
            for j in 0..self.degree + u32::from(self.monic) {
                for i in self.multiplicity.saturating_sub(j)..=self.degree - j {
                    let digits: Vec<u8> =
                        (0..bytes).map(|_| random.random_range(1..=255)).collect();
                    let sign = if random.random() { '+' } else { '-' };
                    text += &format!("{sign}{}*y^{j}*x^{i}", BigUint::from_bytes_le(&digits));
                }
            }
            text += end;
        }
        Ok(Ideal::read(&Context::new(), text, Order::Lex)?)
    }
}

fn processor_seconds() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_SELF)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

/// The time of the fastest run, and the basis.
fn time(ideal: &Ideal, options: &BivariateOptions) -> Result<(f64, Ideal)> {
    let (mut fastest, mut basis) = (f64::INFINITY, ideal.clone());
    for _ in 0..RUNS {
        let start = processor_seconds()?;
        basis = ideal.bivariate_basis_with(&Context::new(), options)?;
        fastest = fastest.min(processor_seconds()? - start);
    }
    Ok((fastest, basis))
}

fn main() -> Result<()> {
    // Only `cargo bench` passes this; `cargo test --all-targets` does not.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    println!(
        "| D | M | monic | basis | `newton`, 8 bits | 80 bits | growth | `modular`, 8 bits | 80 bits | growth |"
    );
    println!("{}|", "|---".repeat(10));
    for curves @ Curves { degree, multiplicity, monic, at_origin } in SYSTEMS {
        let (monic, part) =
            (if monic { "yes" } else { "no" }, if at_origin { "origin" } else { "whole" });
        let (mut row, mut answers) =
            (format!("| {degree} | {multiplicity} | {monic} | {part} |"), Vec::new());
        for algorithm in [Algorithm::Newton, Algorithm::Modular] {
            let options = BivariateOptions::new().at_origin(at_origin).algorithm(algorithm);
            let (short, long) =
                (time(&curves.ideal(1)?, &options)?, time(&curves.ideal(10)?, &options)?);
            row += &format!(" {:.3} | {:.3} | {:.0}× |", short.0, long.0, long.0 / short.0);
            answers.push([short.1, long.1]);
        }
        if answers[0] != answers[1] {
            return Err(format!("the routes differ on {row}").into());
        }
        println!("{row}");
    }
    Ok(())
}
