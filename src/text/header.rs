//! The variables and the field with which a file starts.

use std::collections::HashSet;

use super::lexer::{Lexer, Token, excerpt};
use super::list::List;
use super::numerals::power_of_ten;
use super::parser::read_polynomials;
use crate::arith::integer::parse_decimal;
use crate::arith::{Arithmetic, Rational, Rationals};
use crate::coefficients::CoefficientField;
use crate::context::Job;
use crate::error::Result;
use crate::finite::MAX_PRIME_BITS;
use crate::poly::{MAX_VARIABLES, Order, Ring};

/// No field has a minimal polynomial of this degree, so none is spelled out further.
const BEYOND_EVERY_DEGREE: u64 = 1 << 16;

pub(crate) fn read_header(job: &Job, lexer: &mut Lexer, order: Order) -> Result<Ring> {
    let names = read_variables(lexer)?;
    let field = FieldLine::pass(lexer)?.field(job, &names)?;
    Ring::over(names, field, order)
}

/// Moves past the header without making its field.
pub(crate) fn pass_header(lexer: &mut Lexer) -> Result<()> {
    read_variables(lexer)?;
    FieldLine::pass(lexer).map(drop)
}

/// A text that is the header's second line alone.
pub(crate) fn read_field(job: &Job, mut lexer: Lexer) -> Result<CoefficientField> {
    let line = FieldLine::pass(&mut lexer)?;
    if lexer.token != Token::End {
        return Err(lexer.expected("nothing after the field"));
    }
    line.field(job, &[])
}

fn read_variables(lexer: &mut Lexer) -> Result<Vec<String>> {
    if lexer.token == Token::End {
        return Err(lexer.error("the input is empty: expected the variables, such as x,y,z"));
    }
    let is_bracketed = matches!(lexer.token, Token::OpenList { .. });
    let list = List::open(lexer)?;
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    while let Token::Name(name) = lexer.token {
        if !seen.insert(name) {
            return Err(lexer.error(format!("the variable '{}' is declared twice", excerpt(name))));
        }
        if names.len() == MAX_VARIABLES {
            return Err(lexer.error(format!("there are more than {MAX_VARIABLES} variables")));
        }
        names.push(String::from_utf8_lossy(name).into_owned());
        lexer.advance()?;
        if !lexer.eat(Token::Comma)? {
            break;
        }
    }
    if names.is_empty() {
        return Err(lexer.expected("the variables, such as x,y,z"));
    }
    list.close(lexer)?;
    if is_bracketed {
        pass_final_comma(lexer)?;
    }
    if !lexer.is_past_line() {
        return Err(lexer.expected("variables separated by commas, then a new line"));
    }
    Ok(names)
}

/// Those who end each line with a comma or a semicolon do so here too. Tells whether there was one.
fn pass_final_comma(lexer: &mut Lexer) -> Result<bool> {
    Ok(!lexer.on_new_line && lexer.eat(Token::Comma)?)
}

struct FieldLine<'a> {
    /// At the characteristic.
    start: Lexer<'a>,
    digits: &'a [u8],
    /// At the minimal polynomial, in a text that ends with it.
    minimal: Option<Lexer<'a>>,
}

impl<'a> FieldLine<'a> {
    fn pass(lexer: &mut Lexer<'a>) -> Result<Self> {
        let (start, Token::Number(digits)) = (lexer.clone(), lexer.token) else {
            return Err(lexer.expected("the characteristic, a prime or 0"));
        };
        lexer.advance()?;
        let has_comma = pass_final_comma(lexer)?;
        if lexer.is_past_line() {
            return Ok(Self { start, digits, minimal: None });
        } else if !has_comma {
            return Err(lexer.expected(
                "the characteristic, a prime or 0, alone on its line or with a comma and a minimal polynomial",
            ));
        }
        let mut minimal = lexer.clone();
        loop {
            // A line that ends with an operator goes on.
            let may_end = lexer.token.ends_operand()
                || matches!(lexer.token, Token::Comma | Token::CloseList(_));
            lexer.advance()?;
            if lexer.token == Token::End || (may_end && lexer.on_new_line) {
                break;
            }
        }
        minimal.text = &minimal.text[..lexer.offset];
        Ok(Self { start, digits, minimal: Some(minimal) })
    }

    fn field(self, job: &Job, variables: &[String]) -> Result<CoefficientField> {
        let Self { start, digits, minimal } = self;
        let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
        if digits.len() > MAX_PRIME_BITS as usize {
            return Err(start.error(format!(
                "the characteristic is too large: it must be 0 or a prime of at most {MAX_PRIME_BITS} bits"
            )));
        }
        let prime = CoefficientField::prime(&Rational::from_integer(parse_decimal(digits).into()))
            .map_err(|error| start.locate(start.offset, error))?;
        let Some(lexer) = minimal else { return Ok(prime) };
        let generator = generator(lexer.clone())?;
        if variables.contains(&generator) {
            return Err(lexer.error(format!(
                "the generator '{}' of the field is also a variable; a prime field stands alone on its line",
                excerpt(generator.as_bytes())
            )));
        }
        let ring = Ring::new([&generator], 0, Order::Lex)?;
        let polys = read_polynomials(job, Rationals, &ring, lexer.clone())?;
        if polys.len() != 1 {
            return Err(lexer.error("a field has one minimal polynomial, alone on its line"));
        } else if polys.get(0).degree() >= BEYOND_EVERY_DEGREE {
            return Err(lexer.error("the degree of the minimal polynomial is too large"));
        }
        let mut dense = vec![Rationals::ZERO; polys.get(0).degree() as usize + 1];
        polys.get(0).terms().for_each(|(power, value)| dense[power[0] as usize] = value.clone());
        prime.adjoin(job, &generator, &dense).map_err(|error| lexer.locate(lexer.offset, error))
    }
}

/// The first name in a minimal polynomial, other than the `e3` of `2e3`.
fn generator(mut lexer: Lexer) -> Result<String> {
    let (start, mut doubtful, mut is_suffix) = (lexer.offset, None, false);
    let name = loop {
        match lexer.token {
            Token::Name(name) if is_suffix => doubtful = doubtful.or(Some(name)),
            Token::Name(name) => break Some(name),
            Token::End => break doubtful,
            _ => {}
        }
        is_suffix = matches!(lexer.token, Token::Number(_) | Token::Decimal(_))
            && power_of_ten(lexer.after_token()).is_some();
        lexer.advance()?;
    };
    name.map(|name| String::from_utf8_lossy(name).into_owned()).ok_or_else(|| {
        lexer.error_at(start, "a minimal polynomial needs a generator, as in 2, a^2+a+1")
    })
}
