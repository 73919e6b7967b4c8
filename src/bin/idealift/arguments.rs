//! The commands and their options.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use idealift::{Algorithm, BivariateOptions, Order};

/// Gröbner bases, saturation and solving.
#[derive(Parser)]
#[command(name = "idealift", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

const AFTER_HELP: &str = "\
A file has the variables on its first line, the characteristic on its second,
then polynomials or equations separated by commas.

Exit status: 0 done, 1 output failed or internal fault, 2 bad input,
3 a mathematical precondition fails, 4 a limit was hit.";

#[derive(Subcommand)]
pub enum Command {
    /// Print the reduced Gröbner basis (algorithms: f4, buchberger, fglm, sparse-fglm, block-fglm)
    Gb {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        order: OrderOption,
        /// Leave out generators and pairs above this degree
        #[arg(long, value_name = "D", conflicts_with = "parameters")]
        degree_bound: Option<u64>,
        #[command(flatten)]
        parameters: ParametersOption,
        /// Name a polynomial in the parameters outside whose zeros the basis specializes
        #[arg(long, requires = "parameters")]
        exceptional: bool,
    },
    /// Print the grevlex basis without the first variables (algorithms: f4, buchberger, resultant)
    Eliminate {
        #[command(flatten)]
        input: Input,
        /// How many variables to eliminate
        #[arg(long, value_name = "K", required_unless_present = "variables")]
        count: Option<usize>,
        /// Eliminate these in place of the first ones
        #[arg(long, value_name = "X1,..", value_delimiter = ',', conflicts_with_all = ["count", "parameters"])]
        variables: Option<Vec<String>>,
        #[command(flatten)]
        parameters: ParametersOption,
    },
    /// Print the normal forms of the last polynomials modulo the others
    Reduce {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        parameters: ParametersOption,
        #[command(flatten)]
        last: LastOption,
        #[command(flatten)]
        order: OrderOption,
    },
    /// Print the dimension and the degree
    Info {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        parameters: ParametersOption,
    },
    /// Saturate the others by the last polynomials (algorithms: f4sat, rabinowitsch, fglm-colon)
    Saturate {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        parameters: ParametersOption,
        #[command(flatten)]
        last: LastOption,
        #[command(flatten)]
        order: OrderOption,
    },
    /// Print the colon ideal of the others by the last polynomials (algorithm: fglm-colon)
    Colon {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        parameters: ParametersOption,
        #[command(flatten)]
        last: LastOption,
        #[command(flatten)]
        order: OrderOption,
        /// Print its radical instead; it must be zero-dimensional
        #[arg(long, conflicts_with = "parameters")]
        radical: bool,
    },
    /// Print the basis of the radical
    Radical {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        order: OrderOption,
        /// Tell instead whether each of the last K polynomials lies in the radical of the others
        #[arg(long, value_name = "K", conflicts_with = "order")]
        contains: Option<usize>,
    },
    /// Print the basis of the radical ideal of the irreducible components of one dimension
    Components {
        #[command(flatten)]
        input: Input,
        /// [default: the largest]
        #[arg(long, value_name = "D")]
        dimension: Option<usize>,
        #[command(flatten)]
        order: OrderOption,
    },
    /// Print the basis of the intersection of two ideals: of the last polynomials, and of the others
    Intersect(TwoIdeals),
    /// Print the products of the others and the last polynomials
    Product(TwoIdeals),
    /// Tell whether the last polynomials and the others generate the same ideal
    Equal(TwoIdeals),
    /// For each of the last polynomials, print a cofactor for each of the others, then its normal form
    Cofactors {
        #[command(flatten)]
        ideals: TwoIdeals,
        /// Take all as generators, and print each element of the basis after its cofactors
        #[arg(long, conflicts_with = "last")]
        basis: bool,
    },
    /// Tell whether the polynomials are a Gröbner basis
    Check {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        order: OrderOption,
    },
    /// Parametrize the solutions (algorithms: sparse-fglm, block-fglm)
    Solve {
        #[command(flatten)]
        input: Input,
        /// The linear form whose values at the solutions are the roots of R
        #[arg(long, value_name = "C1,..,CN", value_delimiter = ',', allow_hyphen_values = true)]
        form: Option<Vec<i64>>,
    },
    /// Print the lex basis in two variables over Q (algorithms: newton, modular)
    Bivariate {
        #[command(flatten)]
        input: Input,
        /// Print that of the primary component at the origin
        #[arg(long)]
        at_origin: bool,
        /// Be wrong with probability below 2^-P
        #[arg(long, value_name = "P", default_value_t = BivariateOptions::DEFAULT_FAILURE_BITS)]
        failure_bits: u32,
    },
    /// Print the basis over the rational functions in the parameters (algorithms: hensel, evaluation, f4)
    Fiber {
        #[command(flatten)]
        input: Input,
        /// [default: a largest independent set, which a comment in the answer names]
        #[arg(long, value_name = "Z1,..", value_delimiter = ',')]
        parameters: Option<Vec<String>>,
        #[command(flatten)]
        order: OrderOption,
        /// Print only the element in the last variable that is no parameter
        #[arg(long)]
        eliminant: bool,
        /// Name a polynomial in the parameters outside whose zeros the basis specializes
        #[arg(long, conflicts_with = "eliminant")]
        exceptional: bool,
    },
    /// List the real or complex solutions of a system over Q, one a line
    Roots(crate::roots::RootsOptions),
    /// List the solutions that lie in the field itself, one a line
    Points {
        #[command(flatten)]
        input: Input,
    },
    /// Change the order of a basis known to finite p-adic precision (algorithms: smith, shape)
    PadicFglm(crate::padic::PadicOptions),
}

#[derive(Args)]
pub struct Input {
    /// The input file, or - for standard input
    pub file: PathBuf,
    /// Trust that the ideal's generators are a Gröbner basis for this order
    #[arg(long, value_name = "O")]
    pub assume_basis: Option<Order>,
}

#[derive(Args)]
pub struct TwoIdeals {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub last: LastOption,
    #[command(flatten)]
    pub order: OrderOption,
}

#[derive(Args)]
pub struct OrderOption {
    /// grevlex, lex, grlex, block:2,3, weighted:3,1,2 or product:2:lex/3:grevlex
    #[arg(long, value_name = "O", default_value_t)]
    pub order: Order,
}

#[derive(Args)]
pub struct ParametersOption {
    /// Work over the rational functions in these variables (algorithms: evaluation, f4, and hensel for gb)
    #[arg(long = "parameters", id = "parameters", value_name = "Z1,..", value_delimiter = ',')]
    pub names: Option<Vec<String>>,
}

#[derive(Args)]
pub struct LastOption {
    /// How many polynomials at the end of the file are not generators
    #[arg(long, value_name = "K", default_value_t = 1)]
    pub last: usize,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Settings {
    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE", global = true)]
    pub output: Option<PathBuf>,
    /// How many threads to use
    #[arg(long, value_name = "N", default_value_t = 1, global = true)]
    pub threads: usize,
    /// The seed of all random choices [default: random]
    #[arg(long, value_name = "S", global = true)]
    pub seed: Option<u64>,
    /// Run this algorithm or fail with the reason
    #[arg(long, value_name = "NAME", default_value_t, global = true)]
    pub algorithm: Algorithm,
    /// Prove the result
    #[arg(long, global = true)]
    pub certify: bool,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, global = true)]
    pub time_limit: Option<Duration>,
    /// Give up rather than hold more memory than this, in units of 2^20 bytes
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..), global = true)]
    pub memory_limit: Option<u64>,
    /// Report the stages, the seed, the time and the certainty on standard error
    #[arg(short, long, global = true)]
    pub verbose: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|value| Duration::try_from_secs_f64(value).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a positive number of seconds")
}
