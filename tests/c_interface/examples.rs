//! The examples, and what the README says of them.

use crate::runner::{programs_in, read, run};

/// The 2 × 2 minors of the matrix with rows (x, y, z) and (y, z, w).
const TWISTED_CUBIC: &str = "z^2-y*w,\ny*z-x*w,\ny^2-x*z\n";

/// The exact basis is y^4 - 3*y^2 + 1/4 and x + 2*y^3 - 6*y.
const PADIC_BASIS: &str = "\
y^4+(0+O(2^16))*y^3+(2045+O(2^11))*y^2+(0+O(2^15))*y+(1/4+O(2^9)),
x+(2+O(2^12))*y^3+(0+O(2^17))*y^2+(4090+O(2^12))*y+(0+O(2^17))
3 digits lost, staircase proved
";

/// Each program in `examples/`, with what it prints.
const EXAMPLES: &[(&str, &str)] = &[
    ("bivariate", "x^3,\ny*x,\ny^2-3/2*x^2\n"),
    ("colon", "y^3-2*y^2,\nx-y^2\n"),
    ("create_ideal", "3*x^2-y,\nx*y+5\n"),
    ("fiber", "y^2*m^2+y^2-m^2,\nx*m-y\n"),
    ("padic", PADIC_BASIS),
    ("saturate", TWISTED_CUBIC),
    ("solve", "2 solutions\ny-T,\nT^2-1/5,\n2*x*T-4/5,\n2*y*T-2/5\n"),
];

/// The first block of the README that is fenced as this language.
fn readme_block(language: &str) -> String {
    let readme = read("README.md");
    let (_, rest) = readme.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

#[test]
fn every_example_prints_its_answer() {
    assert!(programs_in("examples").iter().eq(EXAMPLES.iter().map(|example| example.0)));
    for (name, answer) in EXAMPLES {
        assert_eq!(run(&format!("examples/{name}.c")), *answer, "{name}");
    }
}

#[test]
fn the_readme_shows_the_example_that_is_compiled() {
    assert_eq!(readme_block("c"), read("examples/saturate.c"));
}
