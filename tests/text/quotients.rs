//! Division by polynomials.

use idealift::{Context, Equations, ErrorKind, Order, Result};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::in_xyz;
use crate::properties::{Point, Random, for_seeds};

fn equations(characteristic: u64, text: &str) -> Result<Equations> {
    Equations::read(&Context::new(), in_xyz(characteristic, text), Order::Grevlex)
}

/// An expression, and its value at a point unless it divides by zero there.
fn expression(point: &Point, random: &mut Random, depth: u32) -> (String, Option<u128>) {
    let prime = point.prime;
    let over = |a, b| (b != 0).then(|| point.quotient(a, b));
    if depth == 0 {
        let index = random.random_range(0..4);
        let value = point.coordinates.get(index).unwrap_or(&3) % prime;
        return (["x", "y", "z", "3"][index].to_owned(), Some(value));
    }
    let [(left, a), (right, b)] = [(); 2].map(|()| {
        let depth = random.random_range(depth / 2..depth);
        expression(point, random, depth)
    });
    let (both, exponent) = (a.zip(b), random.random_range(0..3));
    let (text, value) = match random.random_range(0..7) {
        0 => (format!("{left}+{right}"), both.map(|(a, b)| a + b)),
        1 => (format!("{left}-{right}"), both.map(|(a, b)| a + prime - b)),
        2 => (format!("{left}*{right}"), both.map(|(a, b)| a * b)),
        3 => (format!("{left}/{right}"), both.and_then(|(a, b)| over(a, b))),
        4 => (format!("1/{left}+{right}"), both.and_then(|(a, b)| Some(over(1, a)? + b))),
        5 => (
            format!("{left}/{right}^{exponent}"),
            both.and_then(|(a, b)| over(a, point.power(b, exponent))),
        ),
        _ => {
            (format!("{left}/{right}^-2"), both.and_then(|(a, b)| over(a, over(1, b * b % prime)?)))
        }
    };
    (format!("({text})"), value.map(|value| value % prime))
}

#[test]
fn a_quotient_has_the_value_of_its_expression() {
    for_seeds(300, |random, characteristic| {
        let prime = if characteristic == 0 { (1 << 61) - 1 } else { characteristic.into() };
        let point = Point { prime, coordinates: [(); 3].map(|()| random.random_range(0..prime)) };
        let [(a, Some(u)), (b, Some(v)), (c, Some(w))] =
            [(); 3].map(|()| expression(&point, random, 2))
        else {
            return;
        };
        // Without their outer parentheses, the sides are summed by the outermost level.
        let text = format!("x*y+1,{} = {},x*y+{c}", &a[1..a.len() - 1], &b[1..b.len() - 1]);
        let product = point.coordinates[0] * point.coordinates[1];
        let read = equations(characteristic, &text).unwrap();
        let numerators = point.values(&read.cleared(&[0, 1, 2]).unwrap());
        let found = numerators.into_iter().zip(point.values(read.denominators()));
        let wanted = [product + 1, u + prime - v, product + w].map(|value| value % prime);
        assert!(found.map(|(n, d)| point.quotient(n, d)).eq(wanted), "{text}");
    });
}

/// Trying every point of the field is the reference.
#[test]
fn the_solutions_are_where_the_text_has_the_value_zero() {
    for_seeds(40, |random, _| {
        let prime = *[3, 5].choose(random).unwrap();
        let at = |coordinates| expression(&Point { prime, coordinates }, &mut random.clone(), 2);
        let all = (0..prime.pow(3)).map(|k| [k / prime / prime, k / prime % prime, k % prime]);
        let wanted = all.filter(|&point| at(point).1 == Some(point[2]));
        let wanted = Vec::from_iter(wanted.map(|point| point.map(|c| c.to_string()).to_vec()));
        let text = format!("{} = z, x^{prime} = x, y^{prime} = y, z^{prime} = z", at([0; 3]).0);
        let found = match equations(prime as u64, &text) {
            Ok(read) => {
                let context = Context::new();
                let points = read.saturated(&context).unwrap().points(&context).unwrap();
                points.iter().map(|point| point.iter().map(|c| c.to_string()).collect()).collect()
            }
            Err(error) => {
                assert!(error.message().contains("division by zero"), "{error}");
                Vec::<Vec<String>>::new()
            }
        };
        assert_eq!(found, wanted, "{text}");
    });
}

#[test]
fn like_divisors_share_a_denominator() {
    let read = equations(0, "1/(2x+2) + y/(x+1)^2 - 1/(x*y+y), x⁻¹ + 1/(x^2), z").unwrap();
    assert_eq!(read.denominators().to_string(), "x^2*y+2*x*y+y, x^2, 1");
    assert_eq!(read.cleared(&[0, 1]).unwrap().to_string(), "1/2*x*y+y^2-x+1/2*y-1, x+1, z");
}

#[test]
fn a_divisor_outside_the_parameters_gets_its_place() {
    let read = equations(7, "x/z,\r\n1/(z+1/y) + 1/x").unwrap();
    for (parameters, message) in [
        (&[][..], "line 3, column 3: only a constant"),
        (&[2], "line 4, column 8: only a polynomial in the parameters"),
        (&[1, 2], "line 4, column 15: only a polynomial in the parameters"),
        (&[3], "the parameter 3 is not among"),
    ] {
        let error = read.cleared(parameters).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!(error.message().starts_with(message), "{error}");
    }
}

#[test]
fn bad_divisors() {
    for (text, message) in [
        ("1/(1/x-1/x)", "column 3: division by zero"),
        ("(x-x)^-1", "column 1: division by zero"),
        ("1/(x+1)(x-1)", "column 8: a factor after a divisor needs a *"),
        ("1/x^2y", "column 6: a factor after a divisor needs a *"),
        ("(1/x^65536)^65536", "column 1: the exponent exceeds"),
        ("1/x^2147483647/x", "column 16: the exponent exceeds"),
        ("y, x+1/x^2147483647", "column 4: "),
    ] {
        let error = equations(7, text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!(error.message().contains(message), "{error}");
    }
}
