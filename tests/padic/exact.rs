//! Exact systems over Q, their approximations, and the comparison of digits.

use std::collections::HashMap;

use idealift::{Coefficient, Context, Ideal, LocalField, Order, PadicIdeal, Rational, Ring};
use num_bigint::BigInt;
use num_traits::Zero;
use rand::Rng;

pub type Random = rand_chacha::ChaCha8Rng;

/// Every monomial of this degree, and the lower ones too if `affine`, as text.
pub fn monomials(variables: usize, degree: u32, affine: bool) -> Vec<String> {
    let side = degree + 1;
    let cube = (0..side.pow(variables as u32))
        .map(|code| (0..variables as u32).map(|k| code / side.pow(k) % side).collect::<Vec<_>>());
    let kept = if affine { 0 } else { degree }..=degree;
    let spell = |exponents: Vec<u32>| {
        exponents.iter().enumerate().map(|(k, e)| format!("*x{k}^{e}")).collect::<String>()
    };
    cube.filter(|exponents| kept.contains(&exponents.iter().sum())).map(spell).collect()
}

/// Dense polynomials, with coefficients often divisible by the prime, so that pivots are small.
pub fn random_system(random: &mut Random, prime: u64, degrees: &[u32], affine: bool) -> Ideal {
    let mut polynomial = |&degree: &u32| {
        let terms = monomials(degrees.len(), degree, affine).into_iter().map(|monomial| {
            let power = [0, 0, 0, 0, 1, 2][random.random_range(0..6)];
            format!("+{}*{prime}^{power}{monomial}", random.random_range(-40..40))
        });
        terms.collect::<String>()
    };
    let text = degrees.iter().map(&mut polynomial).collect::<Vec<_>>().join(",");
    let ring = Ring::new((0..degrees.len()).map(|k| format!("x{k}")), 0, Order::Grevlex).unwrap();
    Ideal::parse(&Context::new(), &ring, text).unwrap()
}

fn fraction(coefficient: Coefficient<'_>) -> &Rational {
    let Coefficient::Rational(rational) = coefficient else { panic!("not over Q") };
    rational
}

/// Gives each coefficient a precision in the range, and wrong digits from there on.
pub fn perturbed(
    random: &mut Random,
    ideal: &Ideal,
    prime: u64,
    precisions: std::ops::RangeInclusive<i64>,
) -> PadicIdeal {
    let field = LocalField::padic(prime).unwrap();
    let built = PadicIdeal::build(&Context::new(), ideal.ring(), &field, |builder| {
        for polynomial in ideal.polynomials() {
            for (coefficient, monomial) in polynomial.terms() {
                let precision = random.random_range(precisions.clone());
                let noise = Rational::from(i64::from(random.random::<i32>()));
                builder.term(fraction(coefficient), 0, Some(precision), monomial)?;
                builder.term(&noise, precision, None, monomial)?;
            }
            builder.end_polynomial()?;
        }
        Ok(())
    });
    built.unwrap()
}

fn parts(value: &Rational) -> (BigInt, BigInt) {
    let text = value.to_string();
    let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
    (numerator.parse().unwrap(), denominator.parse().unwrap())
}

fn valuation(mut value: BigInt, prime: u64) -> i64 {
    let mut count = 0;
    while (&value % prime).is_zero() {
        (value, count) = (value / prime, count + 1);
    }
    count
}

/// The valuation of a - b; `None` if they are equal.
fn agreement(a: &Rational, b: &Rational, prime: u64) -> Option<i64> {
    let ((a, c), (b, d)) = (parts(a), parts(b));
    let difference = a * &d - b * &c;
    (!difference.is_zero()).then(|| valuation(difference, prime) - valuation(c * d, prime))
}

pub fn has_the_same_staircase(basis: &PadicIdeal, exact: &Ideal) -> bool {
    let ours = basis.polynomials().map(|mut terms| terms.next().unwrap().1);
    ours.eq(exact.polynomials().map(|polynomial| polynomial.terms().next().unwrap().1))
}

/// Returns the number of coefficients whose very next digit is wrong: their precision is sharp.
#[track_caller]
pub fn assert_digits_agree(basis: &PadicIdeal, exact: &Ideal) -> usize {
    assert!(has_the_same_staircase(basis, exact), "{basis}");
    let (zero, mut sharp) = (Rational::from(0), 0);
    for (ours, theirs) in basis.polynomials().zip(exact.polynomials()) {
        let mut unseen: HashMap<_, _> = theirs.terms().map(|(c, m)| (m, fraction(c))).collect();
        for (number, monomial) in ours {
            let truth = unseen.remove(monomial).unwrap_or(&zero);
            let agreed = agreement(&number.to_rational().unwrap(), truth, basis.field().prime());
            let claimed = number.precision().unwrap_or(i64::MAX);
            assert!(agreed.is_none_or(|agreed| agreed >= claimed), "{monomial:?} in {basis}");
            sharp += usize::from(agreed == Some(claimed));
        }
        assert!(unseen.is_empty(), "a term is missing from {basis}");
    }
    sharp
}
