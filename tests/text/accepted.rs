//! What may be written, and how it prints.

use idealift::{Context, Ideal, Order};

use crate::{in_xyz, read, written};

#[track_caller]
pub fn assert_prints(characteristic: u64, cases: &[(&str, &str)]) {
    for (text, printed) in cases {
        assert_eq!(read(in_xyz(characteristic, text)).to_string(), *printed, "{text}");
    }
}

#[test]
fn expressions_expand() {
    let cases = [
        ("(x+y)**2", "x^2+2*x*y+y^2"),
        ("(x+1)(x-1)", "x^2-1"),
        ("2x - 3 y + 4(z+1)", "2*x-3*y+4*z+4"),
        ("x^2y + (x)y", "x^2*y+x*y"),
        ("y*x*y*2*x^(3)", "2*x^4*y^2"),
        ("x+y-x+y", "2*y"),
        ("-x^2, -2^2, (-2)^2", "-x^2, -4, 4"),
        ("+x--y*-z", "-y*z+x"),
        ("x^0, 0^0, (x-x)^0, 0*(x+y)", "1, 1, 1, 0"),
        ("007*x^02", "7*x^2"),
        ("12/2/3*x, 12/2x, 12/(y+3-y)", "2*x, 6*x, 4"),
        ("x −2·y×z", "-2*y*z+x"),
    ];
    assert_prints(0, &cases);
    assert_prints(32003, &cases);
}

#[test]
fn residues_print_centred() {
    assert_prints(7, &[("3*x+4*y+6*z+7", "3*x-3*y-z"), ("x/2", "-3*x"), ("(x+y)^7", "x^7+y^7")]);
    assert_prints(2, &[("-x+3*y+2*z-1", "x+y+1")]);
    // 2^64 is 50 modulo 2^63 - 25.
    assert_prints((1 << 63) - 25, &[("18446744073709551616*x-1", "50*x-1")]);
}

#[test]
fn fractions_print_in_lowest_terms() {
    assert_prints(
        0,
        &[
            ("6/4*x+y/-3+1/2+1/2", "3/2*x-1/3*y+1"),
            ("(x/2+1/3)^2", "1/4*x^2+1/3*x+1/9"),
            ("2^70*x/3", "1180591620717411303424/3*x"),
        ],
    );
}

#[test]
fn a_repeated_spelling_keeps_its_meaning() {
    assert_prints(
        0,
        &[
            ("x*3+x*3+x*3,x**2+x**2+1", "9*x, 2*x^2+1"),
            ("x*-y+x*-z+x*-z+1", "-x*y-2*x*z+1"),
            ("y+x*y+x * y+x^0*y+1", "2*x*y+2*y+1"),
            ("x+y+(y+z+1)*x+x+1", "x*y+x*z+3*x+y+1"),
            ("0*x+y,x+y,2x-y", "y, x+y, 2*x-y"),
        ],
    );
}

#[test]
fn generators_keep_their_number_and_sequence() {
    assert_prints(7, &[("z, 0, x, z", "z, 0, x, z"), ("x,\ny,\n", "x, y")]);
    let none = read("x\n7");
    assert!(none.is_empty());
    assert_eq!(written(&none), "x\n7\n0\n");
}

#[test]
fn comments_and_spacing_are_free() {
    let file =
        "# a, b\n\n x ,\n\ty, # more\n\n 7 # prime\n x^2 # first\n + y,\n\n y\u{a0}-\n1 # end";
    assert_eq!(written(&read(file)), "x,y\n7\nx^2+y,\ny-1\n");
}

#[test]
fn names_may_be_indexed_greek_or_prefixes_of_others() {
    let file = "x,X,x1,x10,_t,a[1][20],α₁\n7\nx*X^2+x1*x10+_t*a[1][20]+α₁\n";
    assert_eq!(written(&read(file)), file);
}

#[test]
fn terms_print_in_decreasing_order() {
    for (order, printed) in [
        ("grevlex", "z^3+y^2+x*z+x"),
        ("grlex", "z^3+x*z+y^2+x"),
        ("lex", "x*z+x+y^2+z^3"),
        ("block:1,2", "x*z+x+z^3+y^2"),
        ("weighted:4,3,1", "y^2+x*z+x+z^3"),
    ] {
        let order: Order = order.parse().unwrap();
        let ideal = Ideal::read(&Context::new(), in_xyz(7, "x+y^2+z^3+x*z"), order).unwrap();
        assert_eq!(ideal.to_string(), printed);
    }
}
