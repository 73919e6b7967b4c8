//! Large primes and minimal polynomials in the header, and their elements in polynomials.

use idealift::{Coefficient, CoefficientField, Context, Equations, Ideal, Order, Rational, Ring};

use crate::{assert_refused, read, written};

#[track_caller]
fn assert_prints(field: &str, cases: &[(&str, &str)]) {
    for (text, printed) in cases {
        let ideal = read(format!("x,y\n{field}\n{text}"));
        assert_eq!(ideal.to_string(), *printed, "{text}");
        assert_eq!(read(written(&ideal)), ideal);
    }
}

#[test]
fn a_generator_is_a_factor_of_reduced_degree() {
    assert_prints(
        "2, a^8+a^4+a^3+a+1",
        &[
            ("a^255*x + a^8", "x+a^4+a^3+a+1"),
            // These are inverses in the field of AES.
            ("x/(a^6+a^4+a+1)", "x*a^7+x*a^6+x*a^3+x*a"),
            ("(x+a)^2 = a^-253", "x^2"),
        ],
    );
    assert_prints(
        "0, r^2-5",
        &[
            ("r*x, 2r, x/r, r²y, 1.5r^-1", "x*r, 2*r, 1/5*x*r, 5*y, 3/10*r"),
            ("-(r+1)*x*y - 1 - r", "-x*y*r-x*y-r-1"),
            ("x/(r-2), (x-r)(x+r)", "x*r+2*x, x^2-5"),
            // A monomial that was spelled before holds no part of the coefficient.
            ("x*r+x*r+r*x+r*x+x+x,r+r,", "4*x*r+2*x, 2*r"),
        ],
    );
    assert_prints("7, 2*b-1", &[("b*x", "-3*x")]);
    assert_prints("0, 2*e^2-1", &[("2e-3, 2e3*x, 1/e", "2*e-3, 2000*x, 2*e")]);
    assert_prints("18446744073709551557, a^2-2", &[("(a-1)^2*x", "-2*x*a+3*x")]);
}

#[test]
fn a_large_prime_prints_the_least_residues() {
    let cases = [("-x + 2^64", "-x-13"), ("x/2", "-9223372036854775814*x")];
    assert_prints("18446744073709551629", &cases);
    assert_prints("18446744073709551557", &[("-x + 2^64", "-x+59")]);
}

#[test]
fn spellings_of_the_field() {
    for line in
        ["0, r^2-5", "0,r**2 = 5;", "0; (r-1)(r+1)-4 # golden", "00, r² −\n 0.5e1,", "0, [r^2-5]"]
    {
        assert_eq!(written(&read(format!("x\r\n{line}\r\n-r*x"))), "x\n0, r^2-5\n-x*r\n", "{line}");
    }
    let field = |text| CoefficientField::parse(&Context::new(), text).unwrap();
    assert_eq!(field("0, 1e1*r^2-50").to_string(), "0, 10*r^2-50");
    assert_eq!(field("0, 10*r^2-50"), field("0, r^2-5"));
    assert_eq!(
        field("7, 7*r^3+r^2/2+1").minimal_polynomial().unwrap(),
        [2, 0, 1].map(Rational::from)
    );
    assert_ne!(field("0, s^2-5"), field("0, r^2-5"));
    assert!(CoefficientField::parse(&Context::new(), "7\nx").is_err());
}

#[test]
fn a_bad_field() {
    for (line, column, cause) in [
        ("1427247692705959880439315947500961989719490561", 1, "not a prime"),
        ("4, a^2+a+1", 1, "not a prime"),
        ("5, a^2+1", 4, "not irreducible modulo 5"),
        ("0, a^4+4", 4, "not irreducible over Q"),
        ("0, (a^2+1)^2", 4, "not irreducible over Q"),
        ("0, a^65-2", 4, "from 1 to 64"),
        ("2, a^2000000000+a+1", 4, "too large"),
        ("0, a-a", 4, "from 1 to 64"),
        ("3, 3*a+1", 4, "constant modulo 3"),
        ("3, a^2/3+1", 4, "divides a denominator"),
        ("0, 5", 4, "needs a generator"),
        ("0, a^2+b", 8, "unknown variable 'b'"),
        ("0, x^2+1", 4, "also a variable"),
        ("0, a^2+1, a^2+2", 4, "one minimal polynomial"),
        ("0 a^2+1", 3, "with a comma"),
        ("18446744073709551629, a^2-2", 23, "below 2^64"),
    ] {
        assert_refused(format!("x\n{line}\nx"), (2, column), cause);
    }
    assert_refused("x\n0, a^2+1\nx/(a^2+1)", (3, 3), "division by zero");
}

#[test]
fn equations_divide_over_an_extension() {
    let context = Context::new();
    let equations =
        Equations::read(&context, "x\n0, i^2+1\n(x^2+1)/(x-i) = 3", Order::Lex).unwrap();
    assert_eq!(equations.saturated(&context).unwrap().to_string(), "x+i-3");
}

#[test]
fn coordinates_go_in_and_come_out() {
    let context = Context::new();
    for (field, spelled) in [("0, a^3-2", "-a^2+3"), ("7, a^3-2", "6*a^2+3")] {
        let ring = Ring::over(["x"], CoefficientField::parse(&context, field).unwrap(), Order::Lex)
            .unwrap();
        let build = |coordinates: &[Rational]| {
            Ideal::build(&context, &ring, |builder| builder.vector_term(coordinates, &[1]))
        };
        let ideal = build(&[3, 0, -1].map(Rational::from)).unwrap();
        assert_eq!(ideal.to_string(), "-x*a^2+3*x");
        let (coefficient, _) = ideal.polynomials().flat_map(|poly| poly.terms()).next().unwrap();
        let Coefficient::Element(element) = coefficient else { panic!("{coefficient:?}") };
        assert_eq!(element.to_string(), spelled);
        assert_eq!(build(&Vec::from_iter(element.coordinates())), Ok(ideal));
        assert!(build(&[1.into()]).unwrap_err().message().contains("degree of the field"));
    }
}
