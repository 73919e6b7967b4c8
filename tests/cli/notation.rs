//! Which commands take divisors, and the warning about commas.

use crate::program::run;

#[test]
fn the_zeros_of_a_divisor_are_no_solutions() {
    let file = "x,y\n0\n(x^2-1)/(x-1) = y; x*y = 2";
    run("roots -", file).prints("x,y\n-2,-1\n");
    run("points -", file).prints("-2,-1\n");
    run("solve -", file).prints("x,y,T\n0\ny-T,\nT+1,\nx+2,\ny+1\n");
    // The numerators alone vanish on the line x = y.
    run("points -", "x,y\n7\n(x^2-y^2)/(x-y) = 3, (x-y)*x/(x-y) = 1").prints("1,2\n");
    run("points -", "x\n0\nx/x = 1, x = 0").prints("");
}

#[test]
fn parameters_may_divide() {
    let file = "x,a,b\n0\nx/a = 1/(a+b)";
    run("fiber - --parameters a,b", file).prints("x,a,b\n0\nx*a+x*b-a\n");
    run("fiber - --parameters a", file).fails(2, "line 3, column 9: only a polynomial in the");
    for command in ["fiber", "gb", "info", "radical", "saturate"] {
        run(&format!("{command} -"), file).fails(2, "line 3, column 3: only a constant");
    }
}

#[test]
fn every_command_with_parameters_takes_their_quotients() {
    let (file, cleared) = ("x,y,a\n0\nx*y/a = x^2, x/(a+1)", "x,y,a\n0\nx*y - a*x^2, x");
    for command in ["gb", "eliminate --count 1", "info", "saturate", "colon"] {
        let arguments = format!("{command} - --parameters a");
        run(&arguments, file).prints(&run(&arguments, cleared).answer());
        run(&arguments, "x,y,a\n0\nx, a/y").fails(2, "line 3, column 6");
    }
}

#[test]
fn the_normal_form_of_a_quotient_is_in_lowest_terms() {
    for characteristic in [0, 101] {
        let header = format!("x,y,a\n{characteristic}\n");
        let file = format!("{header}x/a = y, x/a, 2x/(a^3+a^2), (x-a*y)/a, x/(a-1) + y, x");
        let forms = "y,\n(2*y)/(a^2+a),\n0,\n(2*y*a-y)/(a-1),\ny*a\n";
        run("reduce - --parameters a --last 5", &file).prints(&(header + forms));
    }
}

#[test]
fn the_zeros_of_a_divisor_are_exceptional() {
    let answer = run("gb - --parameters a --exceptional", "x,a\n0\nx = 1/(1/(a-2))").answer();
    assert_eq!(answer, "x,a\n0\nx-a+2\n# exceptional: (1)*(a-2)\n");
}

#[test]
fn lines_without_commas_get_a_warning() {
    let outcome = run("gb -", "x,y\n7\nx^2\n-y\n");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), "x,y\n7\nx^2-y\n"));
    assert!(outcome.stderr.contains("warning: commas may be missing"));
    run("gb -", "x,y\n7\nx^2\n-y,\n").prints("x,y\n7\nx^2-y\n");
}
