//! Reads expanded polynomials over a local field, such as `x^2 + (3/4 + O(2^140))*y - 5`.
//!
//! A term is a product of numbers, powers of variables, and at most one sum in parentheses, whose
//! own terms have no variable.

use std::collections::HashMap;

use num_traits::Zero;

use super::expansion::Expander;
use super::lexer::{Lexer, Token, excerpt, word_value};
use super::sum::exponent_too_large;
use crate::arith::{Arithmetic, Rational, Rationals};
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
    while parser.lexer.token != Token::End {
        let offset = parser.lexer.offset;
        loop {
            let mut monomial = vec![0; ring.variables().len()];
            let mut coefficient = parser.term(Some(&mut monomial))?;
            coefficient.precision = coefficient.precision.or(common);
            system.push(monomial, coefficient)?;
            match parser.lexer.token {
                Token::Plus | Token::Minus => {}
                Token::Comma | Token::End => break,
                _ => return Err(parser.lexer.expected("an operator or a comma")),
            }
        }
        system.end_polynomial().map_err(|error| parser.lexer.locate(offset, error))?;
        parser.lexer.advance()?;
    }
    system.finish()
}

/// Whether an O(..) follows.
pub(crate) fn states_a_precision(job: &Job, mut lexer: Lexer) -> Result<bool> {
    for step in 0.. {
        job.check_step(step)?;
        let token = lexer.token;
        lexer.advance()?;
        match (token, lexer.token) {
            (Token::Name(b"O"), Token::Open) => return Ok(true),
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
    fn term(&mut self, mut monomial: Option<&mut [u32]>) -> Result<Draft> {
        let mut product = Product { constant: 1.into(), shift: 0, sum: None };
        while let Token::Plus | Token::Minus = self.lexer.token {
            if self.lexer.token == Token::Minus {
                product.constant = Rationals.neg(&product.constant);
            }
            self.lexer.advance()?;
        }
        let (offset, mut dividing) = (self.lexer.offset, false);
        loop {
            self.expander.job.check()?;
            let is_name = matches!(self.lexer.token, Token::Name(_));
            self.factor(&mut product, monomial.as_deref_mut(), dividing)?;
            dividing = self.lexer.token == Token::Over;
            match self.lexer.token {
                Token::Times | Token::Over => self.lexer.advance()?,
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
        let (token, offset) = (self.lexer.token, self.lexer.offset);
        if !matches!(token, Token::Number(_) | Token::Name(_) | Token::Open) {
            return Err(self.lexer.expected("a number, a variable or '('"));
        }
        self.lexer.advance()?;
        let sign = if dividing { -1 } else { 1 };
        let may_be_sum = !dividing && product.sum.is_none();
        match token {
            Token::Number(digits) => {
                let exponent = sign * self.exponent()?;
                product.constant = self
                    .times_power(&product.constant, digits, exponent)
                    .map_err(|error| self.lexer.locate(offset, error))?;
            }
            Token::Name(b"O") if may_be_sum && self.lexer.eat(Token::Open)? => {
                product.sum = Some(Draft { parts: Vec::new(), precision: Some(self.precision()?) });
            }
            Token::Name(name) if self.is_uniformizer(name) => {
                product.shift += sign * self.exponent()?;
            }
            Token::Name(name) => {
                let Some(&variable) = self.names.get(name) else {
                    let cause = format!("unknown variable '{}'", excerpt(name));
                    return Err(self.lexer.error_at(offset, cause));
                };
                let Some(monomial) = monomial else { return Err(self.not_expanded(offset)) };
                let exponent = u32::try_from(sign * self.exponent()?)
                    .map_err(|_| self.lexer.error_at(offset, "a variable cannot divide"))?;
                monomial[variable] += exponent;
                if monomial[variable] > MAX_EXPONENT {
                    return Err(self.lexer.locate(offset, exponent_too_large()));
                }
            }
            _ if may_be_sum && monomial.is_some() => product.sum = Some(self.sum()?),
            _ => return Err(self.not_expanded(offset)),
        }
        Ok(())
    }

    fn not_expanded(&self, offset: usize) -> crate::error::Error {
        let example = format!("(1+O({}^9))*x", self.field.uniformizer());
        self.lexer.error_at(offset, format!("expected an expanded term, such as {example}"))
    }

    fn times_power(&self, constant: &Rational, digits: &[u8], exponent: i64) -> Result<Rational> {
        let base = self.expander.integer(digits)?;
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

    /// What follows an opening parenthesis.
    fn sum(&mut self) -> Result<Draft> {
        let mut sum = self.term(None)?;
        while let Token::Plus | Token::Minus = self.lexer.token {
            sum.add(self.term(None)?);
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

    /// What follows `O(`.
    fn precision(&mut self) -> Result<i64> {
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
        Ok(precision)
    }

    /// An exponent of either sign; 1 if there is none.
    fn exponent(&mut self) -> Result<i64> {
        if !self.lexer.eat(Token::Power)? {
            return Ok(1);
        }
        let enclosed = self.lexer.eat(Token::Open)?;
        let sign = if self.lexer.eat(Token::Minus)? { -1 } else { 1 };
        let Token::Number(digits) = self.lexer.token else {
            return Err(self.lexer.expected("an exponent, an integer"));
        };
        let Some(value) = word_value(digits).filter(|&value| value <= MAX_EXPONENT.into()) else {
            return Err(self.lexer.locate(self.lexer.offset, exponent_too_large()));
        };
        self.lexer.advance()?;
        if enclosed {
            self.close()?;
        }
        Ok(sign * value as i64)
    }
}
