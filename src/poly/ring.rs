//! A polynomial ring: its variables, its field and its order.

use std::collections::HashSet;
use std::sync::Arc;

use super::{MAX_VARIABLES, Order};
use crate::arith::Rational;
use crate::coefficients::CoefficientField;
use crate::error::{Error, Result};

/// Polynomials in named variables over a field, under a monomial order. Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    variables: Arc<[String]>,
    field: CoefficientField,
    order: Arc<Order>,
}

impl Ring {
    /// The first variable is the largest. The characteristic is a prime, or 0 for Q.
    ///
    /// A name is a letter or `_`, then letters, digits and `_`, then any indices such as `[3]` or
    /// `(3)`.
    pub fn new<S: Into<String>>(
        variables: impl IntoIterator<Item = S>,
        characteristic: u64,
        order: Order,
    ) -> Result<Self> {
        let field = CoefficientField::prime(&Rational::from_integer(characteristic.into()))?;
        Self::over(variables, field, order)
    }

    /// [`Self::new`] over any field. Its generator is not among the variables.
    pub fn over<S: Into<String>>(
        variables: impl IntoIterator<Item = S>,
        field: CoefficientField,
        order: Order,
    ) -> Result<Self> {
        let variables: Arc<[String]> = variables.into_iter().map(Into::into).collect();
        if !(1..=MAX_VARIABLES).contains(&variables.len()) {
            return Err(Error::invalid(format!(
                "a ring has from 1 to {MAX_VARIABLES} variables, not {}",
                variables.len()
            )));
        }
        let mut seen = HashSet::new();
        for name in variables.iter() {
            if !is_name(name) {
                return Err(Error::invalid(format!("'{name}' is not a valid name for a variable")));
            }
            if !seen.insert(name) {
                return Err(Error::invalid(format!("the variable '{name}' is declared twice")));
            }
        }
        if let Some(name) = variables.iter().find(|name| field.generator() == Some(name)) {
            return Err(Error::invalid(format!(
                "the generator '{name}' of the field is also a variable"
            )));
        }
        order.validate(variables.len())?;
        Ok(Self { variables, field, order: Arc::new(order) })
    }

    /// The same variables and field under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        order.validate(self.variables.len())?;
        Ok(Self { order: Arc::new(order), ..self.clone() })
    }

    /// The names of the variables, the largest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The prime, or 0. For a prime beyond 64 bits it is `u64::MAX`, which is no prime:
    /// [`Self::field`] has the true one.
    pub fn characteristic(&self) -> u64 {
        self.field.word().unwrap_or(u64::MAX)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &CoefficientField {
        &self.field
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        &self.order
    }
}

pub(crate) fn is_name(text: &str) -> bool {
    !text.is_empty() && name_length(text.as_bytes()) == text.len()
}

/// The length in bytes of the name with which `text` starts; 0 if there is none.
#[inline]
pub(crate) fn name_length(text: &[u8]) -> usize {
    let mut length = 0;
    while let Some(&byte) = text.get(length) {
        if byte.is_ascii_alphabetic() || byte == b'_' || (byte.is_ascii_digit() && length > 0) {
            length += 1;
        } else if let Some(letter) =
            (!byte.is_ascii()).then(|| letter_at(&text[length..])).flatten()
        {
            length += letter.len_utf8();
        } else {
            break;
        }
    }
    while length > 0 {
        let closing = match text.get(length) {
            Some(b'[') => b']',
            Some(b'(') => b')',
            _ => break,
        };
        let digits = text[length + 1..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        if digits == 0 || text.get(length + 1 + digits) != Some(&closing) {
            break;
        }
        length += digits + 2;
    }
    length
}

/// A letter or a subscript digit beyond ASCII. Superscripts would read as exponents.
fn letter_at(text: &[u8]) -> Option<char> {
    let first = text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
    (first.is_alphabetic() || ('₀'..='₉').contains(&first)).then_some(first)
}
