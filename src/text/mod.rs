//! Reading and printing the text format: the variables, the characteristic, then polynomials
//! separated by commas.

mod decode;
mod equations;
mod expansion;
mod header;
mod lexer;
mod list;
mod numerals;
mod padic_parser;
mod padic_printer;
mod parser;
mod place;
mod printer;
mod quotients;
mod spellings;
mod sum;

pub(crate) use decode::decode;
pub(crate) use equations::read_equations;
pub(crate) use header::{pass_header, read_field, read_header};
pub(crate) use lexer::Lexer;
pub(crate) use list::may_lack_commas;
pub(crate) use padic_parser::{read_padic, states_a_precision};
pub(crate) use padic_printer::print_padic;
pub(crate) use parser::read_polynomials;
pub(crate) use place::Place;
pub(crate) use printer::{print_header, print_polynomials};
pub(crate) use quotients::ONLY_CONSTANTS_DIVIDE;
