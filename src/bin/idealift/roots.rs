//! The command that prints solutions as numbers.

use clap::Args;
use idealift::{Enclosure, Ideal, Rational, Roots};

use crate::arguments::Input;
use crate::failure::Failure;
use crate::session::Session;

#[derive(Args)]
pub struct RootsOptions {
    #[command(flatten)]
    input: Input,
    /// Significant digits of each coordinate
    #[arg(long, value_name = "D", default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..=150_000))]
    digits: u32,
    /// List all complex solutions
    #[arg(long)]
    complex: bool,
    /// Print exact rational bounds in place of digits
    #[arg(long)]
    intervals: bool,
}

pub fn run(mut session: Session, options: RootsOptions) -> Result<(), Failure> {
    session.refuse_algorithm("roots")?;
    let ideal = session.read_to_solve(&options.input)?;
    let find = if options.complex { Ideal::complex_roots } else { Ideal::real_roots };
    let roots = find(&ideal, session.context(), Roots::bits_for_digits(options.digits))?;
    let lines = match options.intervals {
        true => intervals(&roots),
        false => roots.to_decimal(session.context(), options.digits)?,
    };
    let text = format!("{}\n{lines}", ideal.ring().variables().join(","));
    session.print_text(roots.certainty(), &text)
}

fn intervals(roots: &Roots) -> String {
    let interval = |[lower, upper]: [Rational; 2]| format!("[{lower} {upper}]");
    let line = |(index, solution): (usize, &[Enclosure])| {
        let spell = |own: &Enclosure| match interval(own.real_bounds()) {
            re if index < roots.real_count() => re,
            re => format!("{re}+{}i", interval(own.imaginary_bounds())),
        };
        solution.iter().map(spell).collect::<Vec<_>>().join(",") + "\n"
    };
    roots.iter().enumerate().map(line).collect()
}
