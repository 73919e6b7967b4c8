//! The text form of numbers with a precision.

use idealift::{Algorithm, Context, ErrorKind, LocalField, Order, PadicIdeal, Result};
use rand::SeedableRng;

use crate::exact::{Random, perturbed, random_system};
use crate::plane;

fn series(text: &str) -> Result<PadicIdeal> {
    let field = LocalField::laurent(5, "t")?;
    PadicIdeal::read(&Context::new(), &field, None, format!("x,y\n5\n{text}"), Order::Lex)
}

#[test]
fn numbers_are_brought_to_one_form() {
    for (common, text, printed) in [
        (None, "x - 1/3 + 0*y, 0", "x-1/3, 0"),
        (Some(4), "x - 1/3 + 0*y", "(1+O(2^4))*x+(0+O(2^4))*y+(5+O(2^4))"),
        (Some(4), "(1 + O(2^9))*x + 32", "(1+O(2^9))*x+(0+O(2^4))"),
        (None, "(2^-2 + 1 + 2^7 + O(2^3))x", "(5/4+O(2^3))*x"),
        (None, "-4*y*(1 + O(2^2))", "(12+O(2^4))*y"),
        (None, "(1 + O(2^5))*x/2 + (1 + O(2))*x", "(3/2+O(2^1))*x"),
        (
            Some(4),
            "[x = 0; 0 == y; x = 0*y]:",
            "(1+O(2^4))*x, (15+O(2^4))*y, (1+O(2^4))*x+(0+O(2^4))*y",
        ),
        (
            None,
            "{(0.25 + O(2³))*x² = -5e-1*y + 3//4 - O(2)}",
            "(1/4+O(2^3))*x^2+1/2*y+(5/4+O(2^1))",
        ),
        (Some(3), "[(x + 1)² = 0.5]", "(1+O(2^3))*x^2+(2+O(2^3))*x+(1/2+O(2^3))"),
        (None, "x + O(2^(-3)) + 1/16", "x+(1/16+O(2^-3))"),
        (Some(3), "(x + 3)^2", "(1+O(2^3))*x^2+(6+O(2^3))*x+(1+O(2^3))"),
    ] {
        let ideal = plane(2, common, text).unwrap();
        assert_eq!(ideal.to_string(), printed);
        assert_eq!(plane(2, None, printed).unwrap(), ideal);
    }
}

#[test]
fn series_are_sums_of_powers_of_the_parameter() {
    let ideal = series("t*x - x/t^2 + (1/2 + t^9 + O(t^3))*t*y + 2*t").unwrap();
    assert_eq!(ideal.to_string(), "(4*t^-2+t)*x+(3*t+O(t^4))*y+2*t");
    assert_eq!(series(&ideal.to_string()).unwrap(), ideal);
}

#[test]
fn a_computed_basis_reads_back() {
    let (context, mut random) = (Context::new(), Random::seed_from_u64(3));
    for prime in [2, 3, 65519, 9223372036854775783] {
        let system = random_system(&mut random, prime, &[2, 3], true);
        let input = perturbed(&mut random, &system, prime, 60..=70);
        let basis = input.groebner_basis(&context, &Order::Lex, Algorithm::Auto).unwrap();
        let mut file = Vec::new();
        basis.write(&context, &mut file).unwrap();
        assert_eq!(PadicIdeal::read(&context, basis.field(), None, file, Order::Lex), Ok(basis));
    }
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (outcome, cause) in [
        (plane(2, None, "x + (1+O(3^5))"), "column 10: expected a power of 2"),
        (plane(2, None, "(x + O(2^5))*y"), "column 2: expected an expanded term"),
        (plane(2, None, "(1+O(2^5))*(1+O(2^5))"), "column 12: expected an expanded term"),
        (plane(2, None, "(1+O(2^5)*y"), "expected an expanded term"),
        (plane(2, None, "O(2^5)/x"), "a variable cannot divide"),
        (plane(2, None, "O(2^5)*z"), "unknown variable 'z'"),
        (plane(2, None, "O(2^5) + 1/0"), "division by zero"),
        (plane(2, None, "O(2^99999999)"), "must be from"),
        (plane(9, None, "x"), "not a prime"),
        (plane(2, None, "O(2) = x = y"), "one '='"),
        (plane(2, None, "(x + 1)^2 + O(2)"), "expected an expanded term"),
        (series("x/5"), "division by zero"),
        (series("0.2*x"), "division by zero"),
        (series("x + O(5^3)"), "expected a power of t"),
        (series("t^2000000000*x"), "must be from"),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput, "{error}");
        assert!(error.message().contains(cause), "{error}");
    }
}
