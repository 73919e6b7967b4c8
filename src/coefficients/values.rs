//! Exact arithmetic on stored values, for reading, printing and sorting. No engine runs on it.

use std::borrow::Borrow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::value::{bit_field, coordinate_bits, trimmed};
use super::{CoefficientField, Packing, Value};
use crate::arith::integer::write_decimal;
use crate::arith::{Arithmetic, Field, Rational, Rationals, write_signed_word};
use crate::finite::{FieldDescription, with_finite_field};

/// A large prime field or an extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Values<'a>(pub(crate) &'a CoefficientField);

#[derive(Clone, Copy)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Values<'_> {
    /// The coefficient of a power of the generator. Over Z/p it is from 0 to p - 1.
    pub(crate) fn coordinate(self, value: &Value, power: usize) -> Rational {
        match self.0.finite() {
            None => value.vector().get(power).cloned().unwrap_or(Rationals::ZERO),
            Some(field) if field.degree() == 1 => {
                Rational::from_integer(value.packed().clone().into())
            }
            Some(field) => Rational::from_integer(
                bit_field(value.packed(), power, coordinate_bits(field)).into(),
            ),
        }
    }

    /// The element with at most the degree of coordinates; `None` if a denominator vanishes here.
    pub(crate) fn with_coordinates(self, coordinates: &[Rational]) -> Option<Value> {
        let Some(field) = self.0.finite() else {
            return Some(Value::from_vector(coordinates.to_vec()));
        };
        if let [only] = coordinates {
            return residue(field, only).map(Value::Packed);
        }
        let word = |value| residue(field, value)?.try_into().ok();
        let words = coordinates.iter().map(word).collect::<Option<Vec<u64>>>()?;
        Some(Packing::new(field).packed(&words))
    }

    fn apply(self, operator: Operator, a: &Value, b: &Value) -> Value {
        let Some(description) = self.0.finite() else {
            return Value::from_vector(self.apply_to_vectors(operator, a.vector(), b.vector()));
        };
        let mut packing = Packing::new(description);
        with_finite_field!(description, |field| {
            let (a, b) = (packing.element(field, a), packing.element(field, b));
            let result = match operator {
                Operator::Add => field.add(a, b),
                Operator::Subtract => field.sub(a, b),
                Operator::Multiply => field.mul(a, b),
                Operator::Divide => field.mul(a, field.inv(b)),
            };
            packing.value(field, &result)
        })
    }

    fn apply_to_vectors(self, operator: Operator, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        let minimal = self.0.minimal_polynomial().unwrap_or_default();
        let mut result = a.to_vec();
        match operator {
            Operator::Add => add_shifted(&mut result, &1.into(), 0, b),
            Operator::Subtract => add_shifted(&mut result, &(-1).into(), 0, b),
            Operator::Multiply => {
                result.clear();
                (0..a.len()).for_each(|power| add_shifted(&mut result, &a[power], power, b));
                while result.len() >= minimal.len() {
                    let (top, shift) = (&result[result.len() - 1], result.len() - minimal.len());
                    let factor = Rationals.neg(top);
                    add_shifted(&mut result, &factor, shift, minimal);
                    result.pop();
                }
            }
            Operator::Divide => {
                return self.apply_to_vectors(Operator::Multiply, a, &inverse_modulo(b, minimal));
            }
        }
        result
    }
}

fn residue(field: &FieldDescription, value: &Rational) -> Option<BigUint> {
    let prime = BigInt::from(field.characteristic().clone());
    let numerator = match value.denominator() {
        one if *one == BigInt::ONE => value.numerator().clone(),
        denominator => value.numerator() * denominator.modinv(&prime)?,
    };
    Some(numerator.mod_floor(&prime).into_parts().1)
}

/// `target += factor * x^shift * source`.
fn add_shifted(target: &mut Vec<Rational>, factor: &Rational, shift: usize, source: &[Rational]) {
    if Rationals.is_zero(factor) {
        return;
    }
    target.resize(target.len().max(shift + source.len()), Rationals::ZERO);
    for (sum, term) in target[shift..].iter_mut().zip(source) {
        if !Rationals.is_zero(term) {
            let product = Rationals.mul(factor, term);
            *sum = if Rationals.is_zero(sum) { product } else { Rationals.add(&*sum, product) };
        }
    }
}

/// By Euclid's algorithm with monic remainders, whose coefficients stay as short as subresultants.
fn inverse_modulo(value: &[Rational], minimal: &[Rational]) -> Vec<Rational> {
    let mut previous = (minimal.to_vec(), Vec::new());
    let mut current = (value.to_vec(), vec![Rationals.one()]);
    while let Some(scale) = current.0.last().map(|lead| Rationals.inv(lead)) {
        current.0.iter_mut().chain(&mut current.1).for_each(|c| *c = Rationals.mul(&*c, &scale));
        while let Some(shift) = previous.0.len().checked_sub(current.0.len()) {
            if current.0.len() == 1 {
                return current.1;
            }
            let factor = Rationals.neg(&previous.0[previous.0.len() - 1]);
            add_shifted(&mut previous.0, &factor, shift, &current.0);
            add_shifted(&mut previous.1, &factor, shift, &current.1);
            previous.0 = trimmed(previous.0);
        }
        std::mem::swap(&mut previous, &mut current);
    }
    Vec::new()
}

impl Arithmetic for Values<'_> {
    type Element = Value;
    /// `None` for the empty sum.
    type Sum = Option<Value>;

    const ZERO: Value = Value::ZERO;

    fn one(&self) -> Value {
        match self.0.finite() {
            Some(_) => Value::Packed(BigUint::ONE),
            None => Value::from_vector(vec![1.into()]),
        }
    }

    fn add(&self, a: impl Borrow<Value>, b: impl Borrow<Value>) -> Value {
        self.apply(Operator::Add, a.borrow(), b.borrow())
    }

    fn sub(&self, a: impl Borrow<Value>, b: impl Borrow<Value>) -> Value {
        self.apply(Operator::Subtract, a.borrow(), b.borrow())
    }

    fn mul(&self, a: impl Borrow<Value>, b: impl Borrow<Value>) -> Value {
        self.apply(Operator::Multiply, a.borrow(), b.borrow())
    }

    fn add_product(
        &self,
        sum: Self::Sum,
        a: impl Borrow<Value>,
        b: impl Borrow<Value>,
    ) -> Self::Sum {
        Some(self.add(self.reduce(sum), self.mul(a, b)))
    }

    fn reduce(&self, sum: Self::Sum) -> Value {
        sum.unwrap_or(Self::ZERO)
    }
}

impl Field for Values<'_> {
    fn characteristic(&self) -> BigUint {
        self.0.characteristic().numerator().magnitude().clone()
    }

    fn inv(&self, a: impl Borrow<Value>) -> Value {
        self.apply(Operator::Divide, &self.one(), a.borrow())
    }

    fn integer(&self, value: &BigInt) -> Value {
        self.fraction(&Rational::from_integer(value.clone())).unwrap_or(Self::ZERO)
    }

    fn fraction(&self, value: &Rational) -> Option<Value> {
        self.with_coordinates(std::slice::from_ref(value))
    }

    fn generator(&self) -> Option<Value> {
        match self.0.minimal_polynomial()? {
            [constant, _] => self.fraction(&Rationals.neg(constant)),
            _ => self.with_coordinates(&[0.into(), 1.into()]),
        }
    }

    fn heap_bytes(&self, value: &Value) -> usize {
        let own = |value| size_of::<Rational>() + Rationals.heap_bytes(value);
        match value {
            Value::Packed(packed) if packed.bits() <= 64 => 0,
            Value::Packed(packed) => packed.bits() as usize / 8 + 16,
            Value::Vector(coordinates) => coordinates.iter().map(own).sum(),
        }
    }

    fn write_signed(&self, value: &Value, text: &mut Vec<u8>) {
        self.write_terms(value, text, |text, _, factor| text.extend_from_slice(factor));
    }

    fn write_terms(
        &self,
        value: &Value,
        text: &mut Vec<u8>,
        mut finish: impl FnMut(&mut Vec<u8>, usize, &[u8]),
    ) {
        let finite = self.0.finite();
        if let Some(prime) = finite.filter(|f| f.degree() == 1).map(|f| f.characteristic()) {
            let (start, negative) = (text.len(), prime - value.packed());
            let is_negative = negative < *value.packed();
            text.push(if is_negative { b'-' } else { b'+' });
            write_decimal(if is_negative { &negative } else { value.packed() }, text);
            return finish(text, start, b"");
        }
        let words = finite.map(coordinate_bits).zip(self.0.word());
        for power in (0..self.0.degree()).rev() {
            let start = text.len();
            match words.map(|(width, prime)| (bit_field(value.packed(), power, width), prime)) {
                Some((0, _)) => continue,
                Some((word, prime)) if word > prime / 2 => {
                    write_signed_word(word.wrapping_sub(prime) as i64, text);
                }
                Some((word, _)) => write_signed_word(word as i64, text),
                None => match value.vector().get(power).filter(|c| !Rationals.is_zero(c)) {
                    Some(fraction) => Rationals.write_signed(fraction, text),
                    None => continue,
                },
            }
            finish(text, start, self.0.factor(power).as_bytes());
        }
    }
}
