//! Bad input gets its cause and its place.

use crate::{assert_refused, in_xyz};

#[test]
fn an_empty_file() {
    assert_refused("", (1, 1), "the input is empty");
    assert_refused("\u{feff} \n# nothing\n", (3, 1), "the input is empty");
}

#[test]
fn bad_variables() {
    assert_refused("x,y,x\n7\nx", (1, 5), "'x' is declared twice");
    assert_refused("x y\n7\nx", (1, 3), "separated by commas");
    assert_refused("x,2y\n7\nx", (1, 3), "found '2'");
    assert_refused("7\nx,y\nx", (1, 1), "expected the variables");
    assert_refused("x+y,\nx-y", (1, 2), "expected variables");
}

#[test]
fn a_bad_characteristic() {
    // The last two are a Carmichael number and a strong pseudoprime to the first nine prime bases.
    for composite in [1, 4, 65536, 561, 3825123056546413051] {
        assert_refused(in_xyz(composite, "x"), (2, 1), &format!("{composite} is not a prime"));
    }
    assert_refused(in_xyz(u64::MAX, "x"), (2, 1), "not a prime");
    assert_refused(format!("x\n1{}7\nx", "0".repeat(400)), (2, 1), "too large");
    assert_refused(format!("x\n1{}7\nx", "0".repeat(4000)), (2, 1), "too large");
    assert_refused("x\n-7\nx", (2, 1), "expected the characteristic");
    assert_refused("x\nx^2-1", (2, 1), "expected the characteristic");
    assert_refused("x\n2*x-1", (2, 2), "alone on its line");
    assert_refused("x,y", (1, 4), "found the end of the text");
}

#[test]
fn bad_polynomials() {
    for characteristic in [0, 7] {
        for (text, place, cause) in [
            ("x+y,\nx+w", (4, 3), "unknown variable 'w'"),
            ("xy", (3, 1), "unknown variable 'xy'"),
            ("x/0", (3, 3), "division by zero"),
            ("x/(y-y)", (3, 3), "division by zero"),
            ("y+x/y+1", (3, 5), "only a constant"),
            ("1/(x+1)", (3, 3), "only a constant"),
            ("x^-1", (3, 1), "only a constant"),
            ("x^y", (3, 3), "an exponent, an integer"),
            ("x^(1/2)", (3, 5), "')' after the exponent"),
            ("x^2^3", (3, 4), "needs parentheses"),
            ("x+", (3, 3), "found the end of the text"),
            ("x,,y", (3, 3), "found ','"),
            ("x*()", (3, 4), "found ')'"),
            ("x*(y+(z),\ny", (3, 3), "never closed"),
            ("x+y)", (3, 4), "no matching '('"),
            ("x(y+1)", (3, 2), "an operator or a comma"),
            ("1 000*x", (3, 3), "an operator or a comma"),
            ("x+1\ny+1", (4, 1), "an operator or a comma"),
            ("x+\0", (3, 3), "unexpected character '\\0'"),
        ] {
            assert_refused(in_xyz(characteristic, text), place, cause);
        }
    }
}

#[test]
fn a_divisor_that_vanishes_modulo_the_prime() {
    assert_refused(in_xyz(7, "x/14"), (3, 3), "division by zero in this field");
}

#[test]
fn a_long_token_is_cut_short() {
    let name = "w".repeat(10_000);
    assert_refused(in_xyz(7, &name), (3, 1), &format!("'{}...'", &name[..40]));
}
