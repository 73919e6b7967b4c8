//! Numbers and exponents in all their spellings, for both parsers.

use super::expansion::Expander;
use super::lexer::{Lexer, SUPERSCRIPT_DIGITS, SUPERSCRIPT_MINUS, Token, excerpt, word_value};
use super::quotients::exponent_too_large;
use crate::arith::{Field, Rational, Rationals};
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, name_length};

/// Reads the number whose digits are the token, with its power of ten. A declared name is never
/// taken for a part of it: `2e-3` is 2*e-3 where e is one.
#[inline]
pub(super) fn number<K: Field>(
    lexer: &mut Lexer,
    expander: &Expander<K>,
    digits: &[u8],
    is_declared: impl Fn(&[u8]) -> bool,
) -> Result<K::Element> {
    if matches!(lexer.token, Token::Number(_))
        && !matches!(lexer.after_token(), [b'e' | b'E', ..] | [b'*', b'^', ..])
    {
        lexer.advance()?;
        return expander.integer(digits);
    }
    scientific(lexer, expander, digits, is_declared)
}

#[cold]
fn scientific<K: Field>(
    lexer: &mut Lexer,
    expander: &Expander<K>,
    digits: &[u8],
    is_declared: impl Fn(&[u8]) -> bool,
) -> Result<K::Element> {
    let (offset, after) = (lexer.offset, lexer.after_token());
    let (name, is_integer) = (&after[..name_length(after)], !digits.contains(&b'.'));
    let (length, tens) = match power_of_ten(after) {
        Some(_) if is_declared(name) && is_integer => (0, 0),
        Some(_) if is_declared(name) => {
            let name = excerpt(name);
            return Err(lexer.error(format!(
                "'{name}' may be the variable or a power of ten; write *{name} or *10^"
            )));
        }
        suffix => suffix.unwrap_or((0, 0)),
    };
    lexer.skip(digits.len() + length)?;
    if is_integer && tens == 0 {
        return expander.integer(digits);
    }
    // In lowest terms first, since 0.5 exists modulo 5.
    let exact = Expander { job: expander.job, field: Rationals, variables: 1 };
    let value = decimal(&exact, digits, tens).and_then(|value| {
        expander.field.fraction(&value).ok_or_else(|| {
            Error::invalid("division by zero: the characteristic divides this number's denominator")
        })
    });
    value.map_err(|error| lexer.locate(offset, error))
}

/// The length and the exponent of `e-2`, `E5` or Mathematica's `*^-2` at the start of `text`.
pub(super) fn power_of_ten(text: &[u8]) -> Option<(usize, i64)> {
    let ([b'e' | b'E', signed @ ..] | [b'*', b'^', signed @ ..]) = text else { return None };
    let (sign, rest) = match signed {
        // The second is the typeset minus.
        [b'-', rest @ ..] | [0xe2, 0x88, 0x92, rest @ ..] => (-1, rest),
        [b'+', rest @ ..] | rest => (1, rest),
    };
    let count = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let size = word_value(&rest[..count]).and_then(|size| u32::try_from(size).ok());
    (count > 0)
        .then(|| (text.len() - rest.len() + count, sign * i64::from(size.unwrap_or(u32::MAX))))
}

/// Digits, perhaps with a point, times 10^`tens`.
fn decimal(exact: &Expander<Rationals>, digits: &[u8], tens: i64) -> Result<Rational> {
    let parts: Vec<&[u8]> = digits.split(|&byte| byte == b'.').collect();
    let shift = tens - parts.get(1).map_or(0, |fraction| fraction.len() as i64);
    let size = u32::try_from(shift.unsigned_abs()).unwrap_or(u32::MAX);
    let (integer, power) =
        (exact.integer(&parts.concat())?, exact.constant_power(10.into(), size)?);
    if shift < 0 {
        exact.quotient(&integer, &power)
    } else {
        exact.constant_product(&integer, &power)
    }
}

/// Reads an exponent of either sign, if there is one.
#[inline]
pub(super) fn exponent(lexer: &mut Lexer) -> Result<Option<i32>> {
    match lexer.token {
        Token::Power => lexer.advance()?,
        Token::Superscript(raised) => return superscript(lexer, raised).map(Some),
        _ => return Ok(None),
    }
    let enclosed = lexer.eat(Token::Open)?;
    let negative = lexer.eat(Token::Minus)?;
    let Token::Number(digits) = lexer.token else {
        return Err(lexer.expected("an exponent, an integer"));
    };
    let value = pass_exponent(lexer, negative, digits)?;
    if enclosed && !lexer.eat(Token::Close)? {
        return Err(lexer.expected("')' after the exponent"));
    }
    Ok(Some(value))
}

#[cold]
fn superscript(lexer: &mut Lexer, raised: &[u8]) -> Result<i32> {
    let raised = String::from_utf8_lossy(raised);
    let unsigned = raised.strip_prefix(SUPERSCRIPT_MINUS);
    let lowered = |raised| Some(b'0' + SUPERSCRIPT_DIGITS.iter().position(|&d| d == raised)? as u8);
    match unsigned.unwrap_or(&raised).chars().map(lowered).collect::<Option<Vec<u8>>>() {
        Some(digits) if !digits.is_empty() => pass_exponent(lexer, unsigned.is_some(), &digits),
        _ => Err(lexer.expected("an exponent, an integer")),
    }
}

#[inline]
fn pass_exponent(lexer: &mut Lexer, negative: bool, digits: &[u8]) -> Result<i32> {
    let size = word_value(digits).filter(|&size| size <= MAX_EXPONENT.into());
    let size = size.ok_or_else(|| lexer.locate(lexer.offset, exponent_too_large()))? as i32;
    lexer.advance()?;
    Ok(if negative { -size } else { size })
}
