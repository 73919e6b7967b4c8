//! Reads polynomials. Open parentheses wait on a stack of their own, not on the thread's, and an
//! expanded term goes straight into the result.

use super::expansion::Expander;
use super::lexer::{Lexer, Token, excerpt, word_value};
use super::spellings::{SpellingMap, Spellings};
use super::sum::{Sum, exponent_too_large};
use crate::arith::Field;
use crate::context::Job;
use crate::error::Result;
use crate::poly::{MAX_EXPONENT, Order, Polys, Ring};

const MAX_NESTING: usize = 1000;

/// The polynomials from the lexer's token to the end of the text.
pub(crate) fn read_polynomials<K: Field>(
    job: &Job,
    field: K,
    ring: &Ring,
    lexer: Lexer,
) -> Result<Polys<K::Element>> {
    let expander = Expander { job, field, variables: ring.variables().len() };
    let names = ring.variables().iter().map(String::as_bytes).zip(0..).collect();
    let mut parser = Parser {
        lexer,
        names,
        expander,
        spellings: Spellings::new(job),
        unfamiliar: None,
        sum: Sum::new(expander, 0)?,
        outer: Vec::new(),
        steps: 0,
    };
    while parser.lexer.token != Token::End {
        parser.polynomial()?;
    }
    parser.sum.terms.finish(ring.order())
}

struct Parser<'a, K: Field> {
    lexer: Lexer<'a>,
    names: SpellingMap<'a, usize>,
    spellings: Spellings<'a>,
    /// The monomial of the open term and where it ends, if `spellings` lacks it.
    unfamiliar: Option<(&'a [u8], usize)>,
    expander: Expander<'a, K>,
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
    /// With a number or a parenthesis.
    Other,
    /// With a monomial met before, which closes the term.
    Familiar(u32),
}

impl<K: Field> Parser<'_, K> {
    /// Reads one polynomial and the comma after it.
    fn polynomial(&mut self) -> Result<()> {
        let ending = loop {
            let mut ending = self.operand()?;
            while self.lexer.token == Token::Close {
                self.close_parenthesis()?;
                ending = Ending::Other;
            }
            self.sum.dividing = self.lexer.token == Token::Over;
            match self.lexer.token {
                Token::Times | Token::Over => self.lexer.advance()?,
                Token::Plus | Token::Minus => self.end_term(ending)?,
                // `2x` and `(x+1)(x-1)` are products, but a new line suggests a lost comma.
                Token::Name(_) | Token::Open
                    if ending != Ending::Name && !self.lexer.on_new_line => {}
                Token::Comma | Token::End => break ending,
                Token::Power => {
                    return Err(self.lexer.error("a power of a power needs parentheses"));
                }
                _ => return Err(self.lexer.expected("an operator or a comma")),
            }
        };
        if !self.outer.is_empty() {
            return Err(self.lexer.error_at(self.sum.offset, "this parenthesis is never closed"));
        }
        self.end_term(ending)?;
        self.sum.terms.end_polynomial()?;
        self.lexer.advance()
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
                Token::Number(digits) => {
                    self.lexer.advance()?;
                    let (value, exponent) = (self.expander.integer(digits)?, self.exponent()?);
                    let power = match exponent {
                        Some(exponent) => self.expander.constant_power(value, exponent),
                        None => Ok(value),
                    };
                    let scaled = power.and_then(|power| self.sum.scale(power));
                    scaled.map_err(|error| self.lexer.locate(offset, error))?;
                    return Ok(Ending::Other);
                }
                Token::Name(name) => {
                    if let Some(monomial) = self.familiar_monomial()? {
                        return Ok(Ending::Familiar(monomial));
                    }
                    let Some(&variable) = self.names.get(name) else {
                        return Err(self
                            .lexer
                            .error(format!("unknown variable '{}'", excerpt(name))));
                    };
                    self.lexer.advance()?;
                    let exponent = self.exponent()?;
                    let raised = self.sum.raise(variable, exponent.unwrap_or(1));
                    raised.map_err(|error| self.lexer.locate(offset, error))?;
                    return Ok(if exponent.is_none() { Ending::Name } else { Ending::Other });
                }
                _ => return Err(self.lexer.expected("a number, a variable or '('")),
            }
            self.lexer.advance()?;
        }
    }

    fn close_parenthesis(&mut self) -> Result<()> {
        self.end_term(Ending::Other)?;
        let outer = self.outer.pop().ok_or_else(|| self.lexer.error("')' has no matching '('"))?;
        let Sum { mut terms, offset, .. } = std::mem::replace(&mut self.sum, outer);
        self.lexer.advance()?;
        let exponent = self.exponent()?.unwrap_or(1);
        terms.end_polynomial()?;
        let power = self.expander.power(terms.finish(&Order::Lex)?, exponent);
        let multiplied = power.and_then(|power| self.sum.multiply(power));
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
