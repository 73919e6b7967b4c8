//! Repeats the table in section 5 of Renault and Vaccon, "On the p-adic stability of the FGLM
//! algorithm": lex bases of three dense polynomials with random coefficients in Z_p.
//!
//! `cargo bench --bench padic -- [losses|times|sharpness] [TRIALS [PRIME]]`

use std::error::Error;

use idealift::{
    Algorithm, Context, ErrorKind, LocalField, Order, PadicIdeal, PadicNumber, PadicUnit, Rational,
    Ring,
};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use num_bigint::BigUint;
use rand::{Rng, SeedableRng};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PRECISION: i64 = 150;

#[derive(Clone, Copy)]
struct Family {
    degrees: [u32; 3],
    affine: bool,
    algorithm: Algorithm,
    prime: u64,
}

/// The paper's rows, with its largest loss, its mean loss, and its failures in 20 trials.
const PAPER: [(Family, i64, f64, u32); 15] = {
    use Algorithm::{Shape, Smith};
    const fn family(degrees: [u32; 3], affine: bool, algorithm: Algorithm, prime: u64) -> Family {
        Family { degrees, affine, algorithm, prime }
    }
    [
        (family([3, 3, 3], false, Smith, 2), 21, 3.0, 0),
        (family([3, 3, 4], false, Smith, 2), 21, 3.0, 0),
        (family([4, 4, 4], false, Smith, 2), 28, 5.2, 0),
        (family([3, 3, 3], true, Smith, 2), 150, 78.0, 0),
        (family([3, 3, 4], true, Smith, 2), 149, 92.0, 5),
        (family([4, 4, 4], true, Smith, 2), 150, 118.0, 11),
        (family([3, 3, 3], true, Shape, 2), 145, 65.0, 1),
        (family([3, 3, 4], true, Shape, 2), 150, 89.0, 7),
        (family([4, 4, 4], true, Shape, 2), 156, 124.0, 15),
        (family([3, 3, 3], false, Smith, 65519), 0, 0.0, 0),
        (family([4, 4, 4], false, Smith, 65519), 0, 0.0, 0),
        (family([3, 3, 3], true, Smith, 65519), 0, 0.0, 0),
        (family([4, 4, 4], true, Smith, 65519), 0, 0.0, 0),
        (family([3, 3, 3], true, Shape, 65519), 0, 0.0, 0),
        (family([4, 4, 4], true, Shape, 65519), 0, 0.0, 0),
    ]
};

#[derive(Default)]
struct Tally {
    /// For each success, the loss of its worst coefficient and the mean loss of them all.
    losses: Vec<(i64, f64)>,
    failures: u64,
    seconds: f64,
}

fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}

fn processor_seconds() -> Result<f64> {
    let usage = getrusage(UsageWho::RUSAGE_SELF)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}

impl Family {
    /// With a `variant`, the same system with many more digits, which depend on that number.
    fn draw(
        self,
        context: &Context,
        precision: i64,
        seed: u64,
        variant: Option<u64>,
    ) -> Result<PadicIdeal> {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let mut noise = rand_chacha::ChaCha8Rng::seed_from_u64(!variant.unwrap_or(0));
        let stated = if variant.is_some() { 4 * precision } else { precision };
        let ring = Ring::new(["x", "y", "z"], 0, Order::Grevlex)?;
        Ok(PadicIdeal::build(context, &ring, &LocalField::padic(self.prime)?, |builder| {
            for degree in self.degrees {
                let side = degree + 1;
                let cube = (0..side.pow(3)).map(|k| [k % side, k / side % side, k / side / side]);
                let kept = if self.affine { 0 } else { degree }..=degree;
                for monomial in cube.filter(|monomial| kept.contains(&monomial.iter().sum())) {
                    let digits = (0..precision).map(|_| random.random_range(0..self.prime));
                    let value = digits.fold(BigUint::ZERO, |high, digit| high * self.prime + digit);
                    let value = Rational::from_limbs(false, &value.to_u64_digits(), &[1])?;
                    builder.term(&value, 0, Some(stated), &monomial)?;
                    let beyond = Rational::from(noise.random::<i64>());
                    builder.term(&beyond, precision, None, &monomial)?;
                }
                builder.end_polynomial()?;
            }
            Ok(())
        })?)
    }

    fn measure(self, precision: i64, trials: u64) -> Result<Tally> {
        let (context, mut tally) = (Context::new(), Tally::default());
        for seed in 0..trials {
            let (system, start) =
                (self.draw(&context, precision, seed, None)?, processor_seconds()?);
            let outcome = system.groebner_basis(&context, &Order::Lex, self.algorithm);
            tally.seconds += (processor_seconds()? - start) / trials as f64;
            match outcome {
                Ok(basis) => {
                    let kept = basis.polynomials().flatten().filter_map(|term| term.0.precision());
                    let lost: Vec<_> = kept.map(|kept| (precision - kept).max(0)).collect();
                    let worst = lost.iter().copied().max().unwrap_or(0);
                    tally.losses.push((worst, mean(lost.iter().map(|&loss| loss as f64))));
                }
                Err(error) if error.kind() == ErrorKind::Precision => tally.failures += 1,
                Err(error) => return Err(error.into()),
            }
        }
        Ok(tally)
    }

    fn columns(self) -> String {
        let ([a, b, c], kind) = (self.degrees, if self.affine { "affine" } else { "homogeneous" });
        format!("| {} | {a}, {b}, {c} | {kind} | {} |", self.prime, self.algorithm)
    }
}

fn losses(trials: u64, prime: Option<u64>) -> Result<()> {
    println!(
        "| p | degrees | system | algorithm | paper: max | mean | failed of 20 \
         | here: max | mean of worst | mean of all | failed of {trials} | ms |\n{}|",
        "|---".repeat(12)
    );
    for (family, max, their_mean, failed) in PAPER {
        if prime.is_some_and(|prime| prime != family.prime) {
            continue;
        }
        let Tally { losses, failures, seconds } = family.measure(PRECISION, trials)?;
        println!(
            "{} {max} | {their_mean} | {failed} | {} | {:.1} | {:.1} | {failures} | {:.0} |",
            family.columns(),
            losses.iter().map(|loss| loss.0).max().unwrap_or(0),
            mean(losses.iter().map(|loss| loss.0 as f64)),
            mean(losses.iter().map(|loss| loss.1)),
            1e3 * seconds
        );
    }
    Ok(())
}

fn times(trials: u64, only: Option<u64>) -> Result<()> {
    println!("| p | degrees | system | algorithm | precision | mean of worst | failed | seconds |");
    println!("{}|", "|---".repeat(8));
    for prime in [2, 65519].into_iter().filter(|&prime| only.is_none_or(|only| only == prime)) {
        for (degree, precision) in [(3, 10 * PRECISION), (4, 10 * PRECISION), (5, PRECISION)] {
            for algorithm in [Algorithm::Smith, Algorithm::Shape] {
                let family = Family { degrees: [degree; 3], affine: true, algorithm, prime };
                let Tally { losses, failures, seconds } = family.measure(precision, trials)?;
                let loss = mean(losses.iter().map(|loss| loss.0 as f64));
                let columns = family.columns();
                println!("{columns} {precision} | {loss:.1} | {failures} | {seconds:.2} |");
            }
        }
    }
    Ok(())
}

/// The first digit at which two 2-adic numbers are known to differ.
fn first_difference(a: &PadicNumber, b: &PadicNumber) -> Option<i64> {
    let at = match (a.unit(), b.unit()) {
        (Some(PadicUnit::Fraction(u)), Some(PadicUnit::Fraction(v)))
            if a.valuation() == b.valuation() =>
        {
            let mut limbs =
                u.numerator_limbs().zip(v.numerator_limbs()).map(|(u, v)| u ^ v).zip(0..);
            let (limb, index) = limbs.find(|(limb, _)| *limb != 0)?;
            a.valuation()? + 64 * index + i64::from(limb.trailing_zeros())
        }
        _ => a.valuation().into_iter().chain(b.valuation()).min()?,
    };
    (at < a.precision()?.min(b.precision()?)).then_some(at)
}

/// Beside the reported loss, one that no method can avoid: the digits that change when the input
/// changes below its precision.
fn sharpness(trials: u64) -> Result<()> {
    println!(
        "| p | degrees | system | algorithm | reported | unavoidable |\n{}|",
        "|---".repeat(6)
    );
    let context = Context::new();
    for (family, ..) in &PAPER[..4] {
        let (mut reported, mut seen) = (0, 0);
        for seed in 0..trials {
            let solve = |variant| -> Result<PadicIdeal> {
                let system = family.draw(&context, PRECISION, seed, variant)?;
                Ok(system.groebner_basis(&context, &Order::Lex, family.algorithm)?)
            };
            reported += solve(None)?.report().map_or(0, |report| report.loss);
            let (first, mut stable) = (solve(Some(0))?, PRECISION);
            for variant in 1..=4 {
                let other = solve(Some(variant))?;
                let pairs = first.polynomials().flatten().zip(other.polynomials().flatten());
                stable =
                    pairs.filter_map(|(a, b)| first_difference(a.0, b.0)).fold(stable, i64::min);
            }
            seen += PRECISION - stable;
        }
        let [reported, seen] = [reported, seen].map(|sum| sum as f64 / trials as f64);
        println!("{} {reported:.1} | {seen:.1} |", family.columns());
    }
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let number = |index: usize| arguments.get(index).map(|word| word.parse::<u64>()).transpose();
    let (trials, prime) = (number(1)?, number(2)?);
    match arguments.first().map(String::as_str) {
        None | Some("losses") => losses(trials.unwrap_or(200), prime),
        Some("times") => times(trials.unwrap_or(5), prime),
        Some("sharpness") => sharpness(trials.unwrap_or(50)),
        Some(other) => {
            Err(format!("unknown table '{other}': expected losses, times or sharpness").into())
        }
    }
}
