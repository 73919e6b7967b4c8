//! Reads expanded polynomials over a local field, such as `x^2 + (3/4 + O(2^140))*y - 5`.
//!
//! A term is a product of numbers, powers of variables, and at most one sum in parentheses, whose
//! own terms have no variable.

use std::collections::HashMap;

use num_traits::Zero;

use super::expansion::Expander;
use super::lexer::{Lexer, Token, word_value};
use super::list::{List, pass_equals};
use super::numerals::{exponent, number};
use super::quotients::exponent_too_large;
use crate::arith::{Arithmetic, Field, Rational, Rationals};
use crate::context::Job;
use crate::error::Result;
use crate::padic::{Draft, LocalField, System, SystemBuilder};
use crate::poly::{MAX_EXPONENT, Ring};

/// The polynomials from the lexer's token to the end of the text. A term with no O(..) of its own
/// gets the `common` precision.
pub(crate) fn read_padic(
    job: &Job,
    ring: &Ring,
    field: &LocalField,
    common: Option<i64>,
    lexer: Lexer,
) -> Result<System> {
    let names = ring.variables().iter().map(String::as_bytes).zip(0..).collect();
    let expander = Expander { job, field: Rationals, variables: 1 };
    let mut parser = Parser { lexer, names, field, expander };
    let mut system = SystemBuilder::new(job, field, ring.order());
    let list = List::open(&mut parser.lexer)?;
    while list.goes_on(&mut parser.lexer)? {
        let (offset, mut on_right_side, mut starts_side) = (parser.lexer.offset, false, true);
        loop {
            if !(starts_side && pass_empty_side(&mut parser.lexer, on_right_side)?) {
                let mut monomial = vec![0; ring.variables().len()];
                let mut coefficient = parser.term(Some(&mut monomial), on_right_side)?;
                coefficient.precision = coefficient.precision.or(common);
                system.push(monomial, coefficient)?;
            }
            starts_side = parser.lexer.token == Token::Equals;
            match parser.lexer.token {
                Token::Plus | Token::Minus => {}
                Token::Equals => pass_equals(&mut parser.lexer, &mut on_right_side)?,
                Token::Comma | Token::End | Token::CloseList(_) => break,
                _ => return Err(parser.lexer.expected("an operator or a comma")),
            }
        }
        system.end_polynomial().map_err(|error| parser.lexer.locate(offset, error))?;
        parser.lexer.eat(Token::Comma)?;
    }
    system.finish()
}

/// Moves past the 0 of `f = 0` or `0 = f`, which is no term that could get the common precision.
fn pass_empty_side(lexer: &mut Lexer, on_right_side: bool) -> Result<bool> {
    let is_whole_side = match lexer.next_token()? {
        Token::Comma | Token::End | Token::CloseList(_) => on_right_side,
        next => next == Token::Equals,
    };
    Ok(is_whole_side && lexer.eat(Token::Number(b"0"))?)
}

/// Whether an O(..) follows.
pub(crate) fn states_a_precision(job: &Job, ring: &Ring, mut lexer: Lexer) -> Result<bool> {
    let is_declared = |name: &[u8]| ring.variables().iter().any(|own| own.as_bytes() == name);
    for step in 0.. {
        job.check_step(step)?;
        let token = lexer.token;
        lexer.advance()?;
        match (token, lexer.token) {
            (Token::Name(b"O"), Token::Open) => return Ok(true),
            (Token::Name(name @ [b'O', b'(', ..]), _) if !is_declared(name) => return Ok(true),
            (Token::End, _) => break,
            _ => {}
        }
    }
    Ok(false)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    names: HashMap<&'a [u8], usize>,
    field: &'a LocalField,
    expander: Expander<'a, Rationals>,
}

/// A term so far: constant·π^shift, times the sum if it has one.
struct Product {
    constant: Rational,
    shift: i64,
    sum: Option<Draft>,
}

impl Parser<'_> {
    /// Reads signs and factors. Within parentheses there is no monomial.
    fn term(&mut self, mut monomial: Option<&mut [u32]>, negated: bool) -> Result<Draft> {
        let constant = if negated { -1 } else { 1 }.into();
        let mut product = Product { constant, shift: 0, sum: None };
        while let Token::Plus | Token::Minus = self.lexer.token {
            if self.lexer.token == Token::Minus {
                product.constant = Rationals.neg(&product.constant);
            }
            self.lexer.advance()?;
        }
        let (offset, mut operator) = (self.lexer.offset, Token::Times);
        loop {
            self.expander.job.check()?;
            let is_name = matches!(self.lexer.token, Token::Name(_));
            let dividing = matches!(operator, Token::Over | Token::Ratio);
            self.factor(&mut product, monomial.as_deref_mut(), dividing)?;
            let before = std::mem::replace(&mut operator, self.lexer.token);
            match operator {
                Token::Ratio if before == Token::Over => {
                    return Err(self.lexer.ratio_after_slash());
                }
                Token::Times | Token::Over | Token::Ratio => self.lexer.advance()?,
                Token::Name(_) if !is_name && !self.lexer.on_new_line => {}
                _ => break,
            }
        }
        self.expand(product).map_err(|error| self.lexer.locate(offset, error))
    }

    fn expand(&self, Product { constant, shift, sum }: Product) -> Result<Draft> {
        let Some(mut sum) = sum else {
            return Ok(Draft { parts: vec![(constant, shift)], precision: None });
        };
        let Some(valuation) = self.field.valuation(&constant)? else { return Ok(Draft::default()) };
        for part in &mut sum.parts {
            *part = (self.times(&part.0, &constant)?, part.1 + shift);
        }
        sum.precision = sum.precision.map(|precision| precision + valuation + shift);
        Ok(sum)
    }

    /// A factor 1 is under no limit, so that every printed number reads back.
    fn times(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        match (a.to_i64(), b.to_i64()) {
            (Some(1), _) => Ok(b.clone()),
            (_, Some(1)) => Ok(a.clone()),
            _ => self.expander.constant_product(a, b),
        }
    }

    fn factor(
        &mut self,
        product: &mut Product,
        monomial: Option<&mut [u32]>,
        dividing: bool,
    ) -> Result<()> {
        let (names, parameter) = (&self.names, self.field.parameter().map(str::as_bytes));
        let is_declared = |name: &[u8]| names.contains_key(name) || parameter == Some(name);
        let offset = self.lexer.offset;
        let sign = if dividing { -1 } else { 1 };
        let may_be_sum = !dividing && product.sum.is_none();
        match self.lexer.token {
            Token::Number(digits) | Token::Decimal(digits) => {
                let base = number(&mut self.lexer, &self.expander, digits, is_declared)?;
                let exponent = sign * self.exponent()?;
                product.constant = self
                    .times_power(&product.constant, base, exponent)
                    .map_err(|error| self.lexer.locate(offset, error))?;
            }
            // `O(2)` has the form of an indexed name.
            Token::Name(name @ [b'O', b'(', ..]) if may_be_sum && !is_declared(name) => {
                product.sum = Some(self.big_o()?);
            }
            Token::Name(b"O") if may_be_sum && self.lexer.next_token()? == Token::Open => {
                product.sum = Some(self.big_o()?);
            }
            Token::Name(name) if self.is_uniformizer(name) => {
                self.lexer.advance()?;
                product.shift += sign * self.exponent()?;
            }
            Token::Name(name) => {
                let Some(&variable) = self.names.get(name) else {
                    return Err(self.lexer.unknown_variable(name, is_declared));
                };
                self.lexer.advance()?;
                let Some(monomial) = monomial else { return Err(self.not_expanded(offset)) };
                let exponent = u32::try_from(sign * self.exponent()?)
                    .map_err(|_| self.lexer.error_at(offset, "a variable cannot divide"))?;
                monomial[variable] += exponent;
                if monomial[variable] > MAX_EXPONENT {
                    return Err(self.lexer.locate(offset, exponent_too_large()));
                }
            }
            Token::Open if may_be_sum && monomial.is_some() => product.sum = Some(self.sum()?),
            Token::Open => return Err(self.not_expanded(offset)),
            _ => return Err(self.lexer.expected_operand()),
        }
        Ok(())
    }

    fn not_expanded(&self, offset: usize) -> crate::error::Error {
        let example = format!("(1+O({}^9))*x", self.field.uniformizer());
        self.lexer.error_at(offset, format!("expected an expanded term, such as {example}"))
    }

    fn times_power(&self, constant: &Rational, base: Rational, exponent: i64) -> Result<Rational> {
        // The denominator of a decimal may vanish modulo the characteristic.
        if self.field.valuation(&Rationals.denominator(&base))?.is_none() {
            return self.expander.quotient(constant, &0.into());
        }
        let power = self.expander.constant_power(base, exponent.unsigned_abs() as u32)?;
        if exponent < 0 && (power.numerator().is_zero() || self.field.valuation(&power)?.is_none())
        {
            return self.expander.quotient(constant, &0.into());
        }
        if exponent < 0 {
            self.expander.quotient(constant, &power)
        } else {
            self.times(constant, &power)
        }
    }

    /// Reads a sum in parentheses.
    fn sum(&mut self) -> Result<Draft> {
        self.lexer.advance()?;
        let mut sum = self.term(None, false)?;
        while let Token::Plus | Token::Minus = self.lexer.token {
            sum.add(self.term(None, false)?);
        }
        self.close()?;
        Ok(sum)
    }

    fn close(&mut self) -> Result<()> {
        if self.lexer.eat(Token::Close)? { Ok(()) } else { Err(self.lexer.expected("')'")) }
    }

    fn is_uniformizer(&self, spelling: &[u8]) -> bool {
        match self.field.parameter() {
            Some(name) => name.as_bytes() == spelling,
            None => {
                spelling[0].is_ascii_digit() && word_value(spelling) == Some(self.field.prime())
            }
        }
    }

    /// Reads an O(..).
    fn big_o(&mut self) -> Result<Draft> {
        self.lexer.skip(1)?;
        self.lexer.eat(Token::Open)?;
        match self.lexer.token {
            Token::Name(base) | Token::Number(base) if self.is_uniformizer(base) => {}
            _ => {
                let wanted = format!("a power of {}", self.field.uniformizer());
                return Err(self.lexer.expected(&wanted));
            }
        }
        self.lexer.advance()?;
        let precision = self.exponent()?;
        self.close()?;
        Ok(Draft { parts: Vec::new(), precision: Some(precision) })
    }

    /// An exponent of either sign; 1 if there is none.
    fn exponent(&mut self) -> Result<i64> {
        Ok(exponent(&mut self.lexer)?.unwrap_or(1).into())
    }
}
