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
    let ideal = session.read(&options.input)?;
    let find = if options.complex { Ideal::complex_roots } else { Ideal::real_roots };
    let roots = find(&ideal, session.context(), Roots::bits_for_digits(options.digits))?;
    let interval = |[lower, upper]: [Rational; 2]| format!("[{lower} {upper}]");
    let spell = |coordinate: &Enclosure, is_real: bool| match (options.intervals, is_real) {
        (false, _) => coordinate.to_decimal(options.digits),
        (true, true) => interval(coordinate.real_bounds()),
        (true, false) => {
            let [re, im] = [coordinate.real_bounds(), coordinate.imaginary_bounds()].map(interval);
            format!("{re}+{im}i")
        }
    };
    let mut text = ideal.ring().variables().join(",") + "\n";
    for (index, solution) in roots.iter().enumerate() {
        let words = solution.iter().map(|coordinate| spell(coordinate, index < roots.real_count()));
        text += &(words.collect::<Vec<_>>().join(",") + "\n");
    }
    session.print_text(roots.certainty(), &text)
}
