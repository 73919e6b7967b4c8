//! Reads polynomials. Open parentheses wait on a stack of their own, not on the thread's, and an
//! expanded term goes straight into the result.

use std::collections::BTreeMap;

use super::expansion::Expander;
use super::lexer::{Lexer, Token};
use super::list::{List, pass_equals};
use super::numerals::{exponent, number};
use super::quotients::{Divisors, Fraction, Quotients, only_polynomial};
use super::spellings::{SpellingMap, Spellings};
use super::sum::Sum;
use crate::arith::Field;
use crate::context::Job;
use crate::error::Result;
use crate::poly::{Polys, Ring};

const MAX_NESTING: usize = 1000;

/// The polynomials from the lexer's token to the end of the text.
pub(crate) fn read_polynomials<K: Field>(
    job: &Job,
    field: K,
    ring: &Ring,
    lexer: Lexer,
) -> Result<Polys<K::Element>> {
    let expander = Expander { job, field, variables: ring.variables().len() };
    Ok(parse(expander, ring, lexer, Divisors::new(expander, false))?.wholes)
}

/// Each equation's left side less its right.
pub(super) struct Parsed<'a, K: Field> {
    /// The terms without a denominator.
    pub(super) wholes: Polys<K::Element>,
    /// For the number of an equation that has others, where it starts, and those.
    pub(super) quotients: BTreeMap<usize, (usize, Quotients<'a, K>)>,
    pub(super) divisors: Divisors<'a, K>,
}

pub(super) fn parse<'a, K: Field>(
    expander: Expander<'a, K>,
    ring: &'a Ring,
    lexer: Lexer<'a>,
    divisors: Divisors<'a, K>,
) -> Result<Parsed<'a, K>> {
    let names = ring.variables().iter().map(String::as_str).chain(ring.field().generator());
    let names = names.map(str::as_bytes).zip(0..).collect();
    let mut parser = Parser {
        lexer,
        names,
        expander,
        divisors,
        spellings: Spellings::new(expander.job),
        unfamiliar: None,
        sum: Sum::new(expander, 0)?,
        outer: Vec::new(),
        steps: 0,
    };
    let (list, mut quotients, mut index) = (List::open(&mut parser.lexer)?, BTreeMap::new(), 0);
    while list.goes_on(&mut parser.lexer)? {
        let offset = parser.lexer.offset;
        parser.equation()?;
        if !parser.sum.quotients.is_empty() {
            quotients.insert(index, (offset, std::mem::take(&mut parser.sum.quotients)));
        }
        index += 1;
    }
    let wholes = parser.sum.terms.finish(ring.order())?;
    Ok(Parsed { wholes, quotients, divisors: parser.divisors })
}

struct Parser<'a, K: Field> {
    lexer: Lexer<'a>,
    /// The variables, then the field's generator.
    names: SpellingMap<'a, usize>,
    spellings: Spellings<'a>,
    /// The monomial of the open term and where it ends, if `spellings` lacks it.
    unfamiliar: Option<(&'a [u8], usize)>,
    expander: Expander<'a, K>,
    divisors: Divisors<'a, K>,
    sum: Sum<'a, K>,
    /// The sums whose parentheses enclose `sum`.
    outer: Vec<Sum<'a, K>>,
    steps: usize,
}

/// How an operand ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    /// With a name, which another factor cannot follow without a `*`.
    Name,
    /// With a divisor that is not constant, which another factor would seem to belong to.
    Divisor,
    /// With a number or a parenthesis.
    Other,
    /// With a monomial met before, which closes the term.
    Familiar(u32),
}

impl<K: Field> Parser<'_, K> {
    /// Reads one polynomial or equation, and the comma after it.
    fn equation(&mut self) -> Result<()> {
        let mut on_right_side = false;
        let ending = loop {
            let mut ending = self.operand()?;
            while self.lexer.token == Token::Close {
                ending = self.close_parenthesis()?;
            }
            let token = self.lexer.token;
            self.sum.dividing = matches!(token, Token::Over | Token::Ratio);
            let after_slash =
                std::mem::replace(&mut self.sum.after_slash, matches!(token, Token::Over));
            match token {
                Token::Ratio if after_slash => return Err(self.lexer.ratio_after_slash()),
                Token::Times | Token::Over | Token::Ratio => self.lexer.advance()?,
                Token::Plus | Token::Minus => {
                    self.end_term(ending)?;
                    self.sum.negative = on_right_side && self.outer.is_empty();
                }
                Token::Equals if self.outer.is_empty() => {
                    self.end_term(ending)?;
                    pass_equals(&mut self.lexer, &mut on_right_side)?;
                    self.sum.negative = true;
                }
                // `2x` and `(x+1)(x-1)` are products, but a new line suggests a lost comma.
                Token::Name(_) | Token::Open
                    if ending != Ending::Name && !self.lexer.on_new_line =>
                {
                    if ending == Ending::Divisor {
                        let cause = "a factor after a divisor needs a *, or parentheses round both";
                        return Err(self.lexer.error(cause));
                    }
                }
                Token::Comma | Token::End | Token::CloseList(_) | Token::Equals => break ending,
                Token::Power | Token::Superscript(_) => {
                    return Err(self.lexer.error("a power of a power needs parentheses"));
                }
                _ => return Err(self.lexer.expected("an operator or a comma")),
            }
        };
        if !self.outer.is_empty() {
            return Err(match self.lexer.token {
                Token::Equals => self.lexer.expected("')' before the equation's other side"),
                _ => self.lexer.error_at(self.sum.offset, "this parenthesis is never closed"),
            });
        }
        self.end_term(ending)?;
        self.sum.terms.end_polynomial()?;
        self.lexer.eat(Token::Comma).map(drop)
    }

    #[inline]
    fn end_term(&mut self, ending: Ending) -> Result<()> {
        if let Ending::Familiar(monomial) = ending {
            return self.sum.end_term_with(monomial);
        }
        let offset = self.lexer.offset;
        let number = self.sum.end_term().map_err(|error| self.lexer.locate(offset, error))?;
        match (self.unfamiliar.take(), number) {
            (Some((spelling, end)), Some(number)) if end == offset => {
                self.spellings.remember(spelling, number)
            }
            _ => Ok(()),
        }
    }

    /// Moves past the rest of the term, if that is a monomial spelled as an earlier one was.
    #[inline]
    fn familiar_monomial(&mut self) -> Result<Option<u32>> {
        // Each parenthesis numbers its monomials anew.
        if !self.outer.is_empty() || !self.sum.awaits_monomial() {
            return Ok(None);
        }
        let Some(spelling) = self.lexer.rest_of_term() else { return Ok(None) };
        let number = self.spellings.number(spelling);
        match number {
            Some(_) => self.lexer.skip(spelling.len())?,
            None => self.unfamiliar = Some((spelling, self.lexer.offset + spelling.len())),
        }
        Ok(number)
    }

    /// Reads signs and opening parentheses, then a number or a variable with its exponent.
    fn operand(&mut self) -> Result<Ending> {
        loop {
            self.expander.job.check_step(self.steps)?;
            self.steps += 1;
            let (token, offset) = (self.lexer.token, self.lexer.offset);
            match token {
                Token::Plus => {}
                Token::Minus => self.sum.negative ^= true,
                Token::Open if self.outer.len() == MAX_NESTING => {
                    let cause = format!("parentheses are nested more than {MAX_NESTING} deep");
                    return Err(self.lexer.error(cause));
                }
                Token::Open => {
                    let inner = Sum::new(self.expander, offset)?;
                    self.outer.push(std::mem::replace(&mut self.sum, inner));
                }
                Token::Number(digits) | Token::Decimal(digits) => {
                    let is_declared = |name: &[u8]| self.names.contains_key(name);
                    let value = number(&mut self.lexer, &self.expander, digits, is_declared)?;
                    let power = match exponent(&mut self.lexer)? {
                        Some(exponent) => self.expander.signed_power(value, exponent),
                        None => Ok(value),
                    };
                    let scaled = power.and_then(|power| self.sum.scale(power));
                    scaled.map_err(|error| self.lexer.locate(offset, error))?;
                    return Ok(Ending::Other);
                }
                Token::Name(name) => return self.variable(name),
                _ => return Err(self.lexer.expected_operand()),
            }
            self.lexer.advance()?;
        }
    }

    #[inline]
    fn variable(&mut self, name: &[u8]) -> Result<Ending> {
        if let Some(monomial) = self.familiar_monomial()? {
            return Ok(Ending::Familiar(monomial));
        }
        let Some(&variable) = self.names.get(name) else {
            return Err(self.lexer.unknown_variable(name, |stem| self.names.contains_key(stem)));
        };
        let offset = self.lexer.offset;
        self.lexer.advance()?;
        let written = exponent(&mut self.lexer)?;
        let ending = if written.is_none() { Ending::Name } else { Ending::Other };
        let ending = match written.unwrap_or(1) {
            exponent if variable == self.expander.variables => {
                self.generator(exponent).map(|()| ending)
            }
            exponent @ 0.. if !self.sum.dividing => {
                self.sum.raise(variable, exponent.unsigned_abs()).map(|()| ending)
            }
            exponent => self.factor(self.expander.variable(variable)?.into(), exponent, offset),
        };
        ending.map_err(|error| self.lexer.locate(offset, error))
    }

    /// Multiplies or divides the open term by a power of the field's generator.
    fn generator(&mut self, exponent: i32) -> Result<()> {
        // The spelling holds a part of the coefficient.
        self.unfamiliar = None;
        let generator = self.expander.field.generator().unwrap_or(K::ZERO);
        self.sum.scale(self.expander.signed_power(generator, exponent)?)
    }

    fn close_parenthesis(&mut self) -> Result<Ending> {
        self.end_term(Ending::Other)?;
        let outer = self.outer.pop().ok_or_else(|| self.lexer.error("')' has no matching '('"))?;
        let Sum { terms, quotients, offset, .. } = std::mem::replace(&mut self.sum, outer);
        self.lexer.advance()?;
        let exponent = exponent(&mut self.lexer)?.unwrap_or(1);
        let base = self.divisors.sum(only_polynomial(terms)?, quotients);
        let ending = base.and_then(|base| self.factor(base, exponent, offset));
        ending.map_err(|error| self.lexer.locate(offset, error))
    }

    /// Multiplies or divides the open term by a power of what stands at `offset`.
    fn factor(
        &mut self,
        mut base: Fraction<K::Element>,
        exponent: i32,
        offset: usize,
    ) -> Result<Ending> {
        if exponent < 0 {
            base = self.divisors.inverse(base, offset)?;
        }
        let is_constant = base.denominator.is_empty() && base.numerator.get(0).degree() == 0;
        let mut ending = Ending::Other;
        if self.sum.dividing && exponent != 0 && !is_constant {
            base = self.divisors.inverse(base, offset)?;
            (self.sum.dividing, ending) = (false, Ending::Divisor);
        }
        self.sum.multiply(self.divisors.power(base, exponent.unsigned_abs())?)?;
        Ok(ending)
    }
}
