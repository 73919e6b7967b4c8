//! Monomials in the parameters as one double word, so that a product is a sum.

use crate::error::{Error, Result};

/// A field for each parameter, whose top bit stays clear. As integers they compare under a lex order.
pub(super) type Monomial = u128;

#[derive(Clone, Copy)]
pub(super) struct Packing {
    pub(super) parameters: usize,
    bits: u32,
    /// The top bit of every field.
    guard: Monomial,
}

fn overflow() -> Error {
    Error::too_large("the parameters' exponents do not fit a double word")
}

impl Packing {
    pub(super) fn new(parameters: usize) -> Result<Self> {
        let bits = (Monomial::BITS / parameters.max(1) as u32).min(u32::BITS);
        if bits < 2 {
            return Err(overflow());
        }
        let guard = (1..=parameters as u32).map(|field| 1 << (field * bits - 1)).sum();
        Ok(Self { parameters, bits, guard })
    }

    pub(super) fn pack(self, exponents: &[u32]) -> Result<Monomial> {
        exponents.iter().enumerate().try_fold(0, |packed, (variable, &exponent)| {
            match exponent >> (self.bits - 1) {
                0 => Ok(packed | self.power(variable, exponent)),
                _ => Err(overflow()),
            }
        })
    }

    pub(super) fn unpack(self, mut monomial: Monomial, exponents: &mut [u32]) {
        for exponent in exponents {
            (*exponent, monomial) = (self.exponent(monomial, 0), monomial >> self.bits);
        }
    }

    #[inline]
    pub(super) fn power(self, variable: usize, exponent: u32) -> Monomial {
        Monomial::from(exponent) << (variable as u32 * self.bits)
    }

    #[inline]
    pub(super) fn exponent(self, monomial: Monomial, variable: usize) -> u32 {
        (monomial >> (variable as u32 * self.bits)) as u32 & u32::MAX >> (u32::BITS - self.bits)
    }

    /// The variables that occur, with their exponents.
    #[inline]
    pub(super) fn powers(self, mut monomial: Monomial) -> impl Iterator<Item = (usize, u32)> {
        std::iter::from_fn(move || {
            (monomial != 0).then(|| {
                let variable = (monomial.trailing_zeros() / self.bits) as usize;
                let exponent = self.exponent(monomial, variable);
                monomial -= self.power(variable, exponent);
                (variable, exponent)
            })
        })
    }

    pub(super) fn product(self, a: Monomial, b: Monomial) -> Result<Monomial> {
        if (a + b) & self.guard == 0 { Ok(a + b) } else { Err(overflow()) }
    }

    #[inline]
    pub(super) fn divides(self, divisor: Monomial, multiple: Monomial) -> bool {
        ((multiple | self.guard) - divisor) & self.guard == self.guard
    }

    /// From some fields' top bits to their other bits.
    #[inline]
    fn fields(self, tops: Monomial) -> Monomial {
        tops - (tops >> (self.bits - 1))
    }

    /// a / gcd(a, b).
    #[inline]
    pub(super) fn excess(self, a: Monomial, b: Monomial) -> Monomial {
        let difference = (a | self.guard) - b;
        difference & self.fields(difference & self.guard)
    }

    #[inline]
    pub(super) fn gcd(self, a: Monomial, b: Monomial) -> Monomial {
        a - self.excess(a, b)
    }

    #[inline]
    pub(super) fn lcm(self, a: Monomial, b: Monomial) -> Monomial {
        b + self.excess(a, b)
    }

    /// The bits of the variables that occur.
    pub(super) fn mask(self, monomial: Monomial) -> Monomial {
        self.fields(((monomial | self.guard) - (self.guard >> (self.bits - 1))) & self.guard)
    }
}
