//! Reads polynomials. Open parentheses wait on a stack of their own, not on the thread's, and an
//! expanded term goes straight into the result.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::expansion::Expander;
use super::lexer::{Lexer, Token, excerpt, word_value};
use crate::arith::Domain;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, Order, Polys, PolysBuilder, Ring};

const MAX_NESTING: usize = 1000;

/// The polynomials from the lexer's token to the end of the text.
pub(crate) fn read_polynomials<D: Domain>(
    job: &Job,
    domain: D,
    ring: &Ring,
    lexer: Lexer,
) -> Result<Polys<D::Value>> {
    let expander = Expander { job, domain, variables: ring.variables().len() };
    let names = ring.variables().iter().map(String::as_bytes).zip(0..).collect();
    let mut parser =
        Parser { lexer, names, expander, sum: Sum::new(expander, 0), outer: Vec::new() };
    while parser.lexer.token != Token::End {
        parser.polynomial()?;
    }
    parser.sum.terms.finish(ring.order())
}

/// FNV-1a. Names are short, and the standard hash would take half the reading time.
#[derive(Default)]
struct NameHasher(u64);

impl Hasher for NameHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, value: usize) {
        self.0 = (self.0 ^ value as u64).wrapping_mul(0x0100_0000_01b3);
    }

    fn finish(&self) -> u64 {
        self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(20)
    }
}

/// A sum being read, and its open term: coefficient times monomial times the factors in parentheses.
struct Sum<'a, D: Domain> {
    terms: PolysBuilder<'a, D>,
    negative: bool,
    coefficient: Option<D::Value>,
    monomial: Vec<u32>,
    factor: Option<Polys<D::Value>>,
    /// Whether the next factor follows a `/`.
    dividing: bool,
    /// Where its parenthesis opened.
    offset: usize,
}

impl<'a, D: Domain> Sum<'a, D> {
    fn new(Expander { job, domain, variables }: Expander<'a, D>, offset: usize) -> Self {
        Self {
            terms: PolysBuilder::new(job, domain, variables),
            negative: false,
            coefficient: None,
            monomial: vec![0; variables],
            factor: None,
            dividing: false,
            offset,
        }
    }

    fn scale(&mut self, domain: D, mut value: D::Value) -> Result<()> {
        if self.dividing {
            let inverse = domain.inverse(&value);
            value = inverse.ok_or_else(|| Error::invalid("division by zero in this field"))?;
        }
        self.coefficient = Some(match &self.coefficient {
            Some(coefficient) => domain.product(coefficient, &value),
            None => value,
        });
        Ok(())
    }

    fn raise(&mut self, variable: usize, exponent: u32) -> Result<()> {
        if self.dividing {
            return Err(only_constants_divide());
        }
        self.monomial[variable] = add_exponents(self.monomial[variable], exponent)?;
        Ok(())
    }

    fn multiply(&mut self, expander: Expander<D>, factor: Polys<D::Value>) -> Result<()> {
        let domain = expander.domain;
        match factor.coefficients() {
            [] => self.scale(domain, domain.small_integer(0)),
            [constant] if factor.has_unit() => self.scale(domain, constant.clone()),
            _ if self.dividing => Err(only_constants_divide()),
            _ => {
                self.factor = Some(match &self.factor {
                    Some(earlier) => expander.multiply(earlier, &factor)?,
                    None => factor,
                });
                Ok(())
            }
        }
    }

    fn end_term(&mut self, domain: D) -> Result<()> {
        let mut coefficient = self.coefficient.take().unwrap_or_else(|| domain.small_integer(1));
        if std::mem::take(&mut self.negative) {
            coefficient = domain.negative(&coefficient);
        }
        if let Some(factor) = self.factor.take() {
            let mut product = self.monomial.clone();
            for (monomial, value) in factor.get(0).terms() {
                for (sum, (&a, &b)) in product.iter_mut().zip(self.monomial.iter().zip(monomial)) {
                    *sum = add_exponents(a, b)?;
                }
                self.terms.push(&product, domain.product(&coefficient, value))?;
            }
        } else {
            self.terms.push(&self.monomial, coefficient)?;
        }
        self.monomial.fill(0);
        Ok(())
    }
}

fn only_constants_divide() -> Error {
    Error::invalid("only a constant can be a divisor")
}

fn exponent_too_large() -> Error {
    Error::invalid("the exponent exceeds the limit of 2^31 - 1")
}

fn add_exponents(a: u32, b: u32) -> Result<u32> {
    Some(a + b).filter(|&sum| sum <= MAX_EXPONENT).ok_or_else(exponent_too_large)
}

struct Parser<'a, D: Domain> {
    lexer: Lexer<'a>,
    names: HashMap<&'a [u8], usize, BuildHasherDefault<NameHasher>>,
    expander: Expander<'a, D>,
    sum: Sum<'a, D>,
    /// The sums whose parentheses enclose `sum`.
    outer: Vec<Sum<'a, D>>,
}

impl<D: Domain> Parser<'_, D> {
    /// Reads one polynomial and the comma after it.
    fn polynomial(&mut self) -> Result<()> {
        for step in 0.. {
            self.expander.job.check_step(step)?;
            let mut ends_in_name = self.operand()?;
            while self.lexer.token == Token::Close {
                self.close_parenthesis()?;
                ends_in_name = false;
            }
            self.sum.dividing = self.lexer.token == Token::Over;
            match self.lexer.token {
                Token::Times | Token::Over => self.lexer.advance()?,
                Token::Plus | Token::Minus => self.end_term()?,
                // `2x` and `(x+1)(x-1)` are products, but a new line suggests a lost comma.
                Token::Name(_) | Token::Open if !ends_in_name && !self.lexer.on_new_line => {}
                Token::Comma | Token::End => break,
                _ => return Err(self.lexer.expected("an operator or a comma")),
            }
        }
        if !self.outer.is_empty() {
            return Err(self.lexer.error_at(self.sum.offset, "this parenthesis is never closed"));
        }
        self.end_term()?;
        self.sum.terms.end_polynomial()?;
        self.lexer.advance()
    }

    fn end_term(&mut self) -> Result<()> {
        let ended = self.sum.end_term(self.expander.domain);
        ended.map_err(|error| self.lexer.locate(self.lexer.offset, error))
    }

    /// Reads signs and opening parentheses, then a number or a variable with its exponent.
    /// Returns whether the last token was a name.
    fn operand(&mut self) -> Result<bool> {
        loop {
            let (token, offset) = (self.lexer.token, self.lexer.offset);
            match token {
                Token::Plus => {}
                Token::Minus => self.sum.negative ^= true,
                Token::Open if self.outer.len() == MAX_NESTING => {
                    let cause = format!("parentheses are nested more than {MAX_NESTING} deep");
                    return Err(self.lexer.error(cause));
                }
                Token::Open => {
                    let inner = Sum::new(self.expander, offset);
                    self.outer.push(std::mem::replace(&mut self.sum, inner));
                }
                Token::Number(digits) => {
                    self.lexer.advance()?;
                    let (domain, exponent) = (self.expander.domain, self.exponent()?.unwrap_or(1));
                    let value = self.expander.constant_power(domain.decimal(digits), exponent);
                    let scaled = value.and_then(|value| self.sum.scale(domain, value));
                    return scaled
                        .map(|()| false)
                        .map_err(|error| self.lexer.locate(offset, error));
                }
                Token::Name(name) => {
                    let Some(&variable) = self.names.get(name) else {
                        return Err(self
                            .lexer
                            .error(format!("unknown variable '{}'", excerpt(name))));
                    };
                    self.lexer.advance()?;
                    let exponent = self.exponent()?;
                    let raised = self.sum.raise(variable, exponent.unwrap_or(1));
                    raised.map_err(|error| self.lexer.locate(offset, error))?;
                    return Ok(exponent.is_none());
                }
                _ => return Err(self.lexer.expected("a number, a variable or '('")),
            }
            self.lexer.advance()?;
        }
    }

    fn close_parenthesis(&mut self) -> Result<()> {
        self.end_term()?;
        let outer = self.outer.pop().ok_or_else(|| self.lexer.error("')' has no matching '('"))?;
        let Sum { mut terms, offset, .. } = std::mem::replace(&mut self.sum, outer);
        self.lexer.advance()?;
        let exponent = self.exponent()?.unwrap_or(1);
        terms.end_polynomial()?;
        let power = self.expander.power(terms.finish(&Order::Lex)?, exponent);
        let multiplied = power.and_then(|power| self.sum.multiply(self.expander, power));
        multiplied.map_err(|error| self.lexer.locate(offset, error))
    }

    #[inline]
    fn exponent(&mut self) -> Result<Option<u32>> {
        if !self.lexer.eat(Token::Power)? {
            return Ok(None);
        }
        let enclosed = self.lexer.eat(Token::Open)?;
        let Token::Number(digits) = self.lexer.token else {
            return Err(self.lexer.expected("an exponent, a nonnegative integer"));
        };
        let value = word_value(digits).filter(|&value| value <= MAX_EXPONENT.into());
        let value =
            value.ok_or_else(|| self.lexer.locate(self.lexer.offset, exponent_too_large()))?;
        self.lexer.advance()?;
        if enclosed && !self.lexer.eat(Token::Close)? {
            return Err(self.lexer.expected("')' after the exponent"));
        }
        Ok(Some(value as u32))
    }
}
