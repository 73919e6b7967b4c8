//! Equations as people and other programs write them.

use idealift::{Context, Equations, Ideal, Order, Ring};

use crate::accepted::assert_prints;
use crate::{assert_refused, in_xyz, read, written};

#[test]
fn an_equation_is_its_left_side_less_its_right() {
    let cases = [
        ("x = y, x == -y + 1, 0 = z", "x-y, x+y-1, -z"),
        ("x^2 = (y - 1)*(z + 1) - -2", "x^2-y*z-y+z-1"),
        ("x*y+z = x*y+z+x*y-z,z=\n1", "-x*y+z, z-1"),
    ];
    assert_prints(0, &cases);
    assert_prints(32003, &cases);
}

#[test]
fn decimals_are_exact() {
    assert_prints(
        0,
        &[
            ("0.1x + .25*y - 3.", "1/10*x+1/4*y-3"),
            ("5e-2, 1.5E+3, 2e3x, 1.e1, 0.0e7, 25e−1", "1/20, 1500, 2000*x, 10, 0, 5/2"),
            ("1/5e-2, 5e-1^2, 2.5*^-1, 3*^2, 3*10^-2", "20, 1/4, 1/4, 300, 3/100"),
            ("x*2e-1+x*2e-1+x*2e-2", "21/50*x"),
            ("0.333333333333333333333333", "333333333333333333333333/1000000000000000000000000"),
        ],
    );
    assert_prints(5, &[("0.5*x + 2.0", "-2*x+2")]);
    assert_prints(2, &[("0.2*x + 1e1*y", "x")]);
    assert_refused(in_xyz(5, "x+0.2"), (3, 3), "division by zero");
    assert_refused(in_xyz(0, "x+1e99999999999999999999"), (3, 3), "too large");
}

#[test]
fn a_declared_name_is_no_power_of_ten() {
    let with = |name: &str, text: &str| read(format!("{name}\n0\n{text}")).to_string();
    assert_eq!(with("e", "2e-3, 2e+3, 2E-3, 2e3, 0.5e"), "2*e-3, 2*e+3, 1/500, 2000, 1/2*e");
    assert_eq!(with("E", "2E-3, 2e-3"), "2*E-3, 1/500");
    assert_eq!(with("e1", "2e1, 2e2, 2e-1"), "2*e1, 200, 1/5");
    assert_eq!(with("e1x,x", "2e1x, 2e2x"), "2*e1x, 200*x");
    assert_refused("e\n0\ne+2.5e-3", (3, 3), "the variable or a power of ten");
}

#[test]
fn ratios_and_superscripts() {
    assert_prints(
        0,
        &[
            ("3//4*x + y//2, 1//2//3, 1//2/3, 1/(2//3)", "3/4*x+1/2*y, 1/6, 1/6, 3/2"),
            ("x²y¹⁰ - 2³(z+1)², x⁰, 10⁻²", "x^2*y^10-8*z^2-16*z-8, 1, 1/100"),
            ("x¹²³⁴⁵⁶⁷⁸⁹", "x^123456789"),
        ],
    );
}

#[test]
fn names_may_have_indices_in_parentheses() {
    let file = "x,x(1),x(2)(10),O(2)\n7\nx(1)^2*x(2)(10)+2*x*O(2)\n";
    assert_eq!(written(&read(file)), file);
    let ring = Ring::new(["x(1)", "x(2)"], 0, Order::Lex).unwrap();
    let ideal = Ideal::parse(&Context::new(), &ring, "2x(1)^2(3) = (x(2))").unwrap();
    assert_eq!(ideal.to_string(), "6*x(1)^2-x(2)");
}

#[test]
fn lists_of_other_programs() {
    for list in ["[x,\ny]:", "[x, y];", "{x, y}", "[x, y,]", "x; y;", "x;\ny", "{x == 0, y == 0}"] {
        assert_prints(7, &[(list, "x, y")]);
    }
    assert!(read(in_xyz(7, "[]")).is_empty());
    for file in ["x,y;\n7;\nx;\n", "{x,y},\n7,\n{x}"] {
        assert_eq!(written(&read(file)), "x,y\n7\nx\n");
    }
    assert_refused("x,y\n7,x", (2, 3), "alone on its line");
    assert_eq!(written(&read("[a[1]; b]\n7\n[b,a[1]]")), "a[1],b\n7\nb,\na[1]\n");
}

#[test]
fn what_is_unclear_is_refused() {
    for (text, place, cause) in [
        ("x = y = z", (3, 7), "one '='"),
        ("x = 1\n-y = 2", (4, 4), "a comma may be missing"),
        ("(x = y)", (3, 4), "')' before"),
        ("x =", (3, 4), "found the end"),
        ("= x", (3, 1), "found '='"),
        ("x <= 1", (3, 3), "only equations"),
        ("x != 1", (3, 3), "only equations"),
        ("1.2.3", (3, 4), "found '.3'"),
        ("x^2.5", (3, 3), "an integer"),
        ("x.y", (3, 2), "needs a digit"),
        ("2e-x", (3, 2), "unknown variable 'e'"),
        ("1/2//3", (3, 4), "needs parentheses"),
        ("x²^3", (3, 3), "needs parentheses"),
        ("x^2³", (3, 4), "needs parentheses"),
        ("x⁻", (3, 2), "an integer"),
        ("x²⁻¹", (3, 2), "an integer"),
        ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", (3, 2), "exceeds the limit"),
        ("1/0^-1", (3, 3), "division by zero"),
        ("x(2)", (3, 1), "'x(2)'; a product needs a *"),
        ("[x, y", (3, 1), "never closed"),
        ("[x, y}", (3, 6), "expected ']'"),
        ("x, y]", (3, 5), "closes no list"),
        ("[x], [y]", (3, 6), "nothing after the list"),
        ("[x+1]*y", (3, 6), "only ( ) group"),
        ("2*[x+1]", (3, 3), "only the whole list"),
        ("[(x]", (3, 2), "never closed"),
        ("x;;y", (3, 3), "found ';'"),
    ] {
        assert_refused(in_xyz(0, text), place, cause);
    }
}

#[test]
fn lines_that_start_with_signs_may_lack_commas() {
    let suspect = |text| Equations::may_lack_commas(&Context::new(), in_xyz(0, text)).unwrap();
    for text in ["x^2-1\n-y+2\n+z\n", "[\nx # a, b\n\n-y\n]:", "(x)\r\n−y"] {
        assert!(suspect(text), "{text}");
        assert_eq!(read(in_xyz(0, text)).len(), 1);
    }
    for text in ["", "-x-y\n", "x\n-y,", "x\n-y;z", "x+\ny\n-z", "(x\n-y)", "x*\n-y"] {
        assert!(!suspect(text), "{text}");
    }
}
