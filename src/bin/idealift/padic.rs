//! The `padic-fglm` command.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use idealift::{Certainty, LocalField, Order, PadicIdeal};

use crate::arguments::OrderOption;
use crate::failure::Failure;

use crate::session::Session;

const NOT_PROVED: &str = "the staircase is not proved: it holds if the exact input's condition \
                          number is at most";

#[derive(Args)]
pub struct PadicOptions {
    /// The input file, or - for standard input
    file: PathBuf,
    /// The prime p of Q_p
    #[arg(long, value_name = "P")]
    prime: u64,
    /// Terms with no O(..) of their own are known modulo P^N [default: they are exact]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    precision: Option<i64>,
    /// Work over the Laurent series F_P((T)) in this parameter, not over Q_P
    #[arg(long, value_name = "T")]
    parameter: Option<String>,
    /// The order for which the input is a reduced basis
    #[arg(long, value_name = "O", default_value_t, conflicts_with = "generators")]
    from: Order,
    /// The input is a regular sequence, not a basis: start with Matrix-F5
    #[arg(long)]
    generators: bool,
    #[command(flatten)]
    order: OrderOption,
}

pub fn run(mut session: Session, options: PadicOptions) -> Result<(), Failure> {
    let field = match &options.parameter {
        None => LocalField::padic(options.prime)?,
        Some(name) => LocalField::laurent(options.prime, name)?,
    };
    let algorithm = session.algorithm();
    let input = session.read_file(&options.file, |context, bytes| {
        PadicIdeal::read(context, &field, options.precision, bytes, options.from)
    })?;
    let operation =
        if options.generators { PadicIdeal::groebner_basis } else { PadicIdeal::change_order };
    let basis = operation(&input, session.context(), &options.order.order, algorithm)?;
    let report = basis.report().expect("a computed basis has a report");
    let proved = report.staircase_is_proved;
    let caveat = format!("{NOT_PROVED} {}", report.condition_number);
    session.print(
        if proved { Certainty::Proved } else { Certainty::Probable },
        |context, output| {
            // The caveat stays with a saved result.
            if !proved {
                writeln!(output, "# {caveat}")
                    .map_err(|error| Failure::output(error.to_string()))?;
            }
            Ok(basis.write(context, output)?)
        },
    )?;
    let _ = writeln!(
        std::io::stderr(),
        "degree {}, condition number {}, loss {}; {}",
        report.degree,
        report.condition_number,
        report.loss,
        if proved { "the staircase is proved" } else { &caveat }
    );
    Ok(())
}
