//! Each command, on systems small enough to check on paper.

use crate::program::{cyclic, plane, run};

#[test]
fn gb_follows_the_order() {
    let system = plane("2*x-2*y^2, x*y-1");
    let graded = plane("y^2-x, x*y-1, x^2-y");
    run("gb -", &system).prints(&graded);
    run("gb - --algorithm f4", &system).prints(&graded);
    for order in ["grevlex", "grlex"] {
        run(&format!("gb - --order {order}"), &system).prints(&graded);
    }
    for order in ["lex", "block:1,1", "weighted:4,1"] {
        run(&format!("gb - --order {order}"), &system).prints(&plane("y^3-1, x-y^2"));
    }
}

#[test]
fn gb_takes_the_zero_and_unit_ideals() {
    for (generators, basis) in [("", "0"), ("0, 0", "0"), ("x, 0, x+1", "1")] {
        run("gb -", &plane(generators)).prints(&plane(basis));
    }
}

#[test]
fn gb_stops_at_a_degree_bound() {
    let system = plane("x^2+y^2, x*y");
    run("gb - --degree-bound 2", &system).prints(&plane("x*y, x^2+y^2"));
    run("gb - --degree-bound 3", &system).prints(&plane("x*y, x^2+y^2, y^3"));
}

#[test]
fn eliminate_leaves_the_ring_of_the_rest() {
    let cusp = "t,x,y\n101\nx-t^2, y-t^3";
    run("eliminate - --count 1", cusp).prints(&plane("x^3-y^2"));
    run("eliminate - --count 2", cusp).prints("y\n101\n0\n");
    run("eliminate - --count 0", cusp).prints(&run("gb -", cusp).answer());
    run("eliminate - --count 3", cusp).fails(2, "one must remain");
    run("eliminate -", cusp).fails(2, "--count");
}

#[test]
fn reduce_keeps_sequence_and_scale() {
    let system = plane("x-y^2, 3*y^2, x*y-y^3, 2*x");
    run("reduce - --last 3", &system).prints(&plane("3*x, 0, 2*x"));
    run("reduce - --last 3 --order lex", &system).prints(&plane("3*y^2, 0, 2*y^2"));
    run("reduce -", &plane("x, x+5*y")).prints(&plane("5*y"));
    run("reduce - --last 5", &system).fails(2, "only 4 polynomials");
}

#[test]
fn info_gives_dimension_and_degree() {
    for (system, dimension, degree) in
        [(cyclic(5), 0, 70), (plane("x^3-y"), 1, 3), (plane("0"), 2, 1), (plane("1"), -1, 0)]
    {
        run("info -", &system).prints(&format!("dimension {dimension}\ndegree {degree}\n"));
    }
}

#[test]
fn saturate_removes_components_by_every_algorithm() {
    for algorithm in ["auto", "f4sat", "rabinowitsch"] {
        for (options, system, answer) in [
            ("", "x^2*(x-y^2), x", "y^2-x"),
            ("--order lex", "x^2*(x-y^2), x", "x-y^2"),
            ("--last 2", "x^2, x*y, x, y", "x"),
            ("", "x*y, 1", "x*y"),
            ("", "x*y, 0", "1"),
        ] {
            run(&format!("saturate - --algorithm {algorithm} {options}"), &plane(system))
                .prints(&plane(answer));
        }
    }
    run("saturate -", &plane("")).fails(2, "only 0 polynomials");
}

#[test]
fn colon_divides_once() {
    let system = plane("x^3, y, x");
    run("colon -", &system).prints(&plane("y, x^2"));
    run("colon - --order lex --algorithm fglm-colon", &plane("x, y^3, y")).prints(&plane("y^2, x"));
    run("colon - --radical", &system).prints(&plane("y, x"));
}

#[test]
fn radical_drops_multiplicities() {
    run("radical - --order lex", &plane("(x-y)^2, (y^2-1)^3")).prints(&plane("y^2-1, x-y"));
}

#[test]
fn components_come_by_dimension() {
    let system = plane("x*y^2, y^3+y^2");
    run("radical -", &system).prints(&plane("y^2+y, x*y"));
    run("components -", &system).prints(&plane("y"));
    run("components - --dimension 0 --order lex", &system).prints(&plane("y+1, x"));
    run("components - --dimension 2", &system).prints(&plane("1"));
    run("radical - --contains 2", &plane("x*y^2, x*y, y")).prints("yes\nno\n");
}

#[test]
fn two_ideals_meet_multiply_and_compare() {
    run("intersect - --last 2", &plane("x, y, x-1, y")).prints(&plane("y, x^2-x"));
    run("product -", &plane("x, y, x-1")).prints(&plane("x^2-x, x*y-y"));
    run("equal - --last 2", &plane("x, y, x+y, x-y")).prints("yes\n");
    run("equal -", &plane("x, y, x")).prints("no\n");
    run("intersect - --last 3", &plane("x, y")).fails(2, "only 2 polynomials");
}

#[test]
fn certificates() {
    run("cofactors -", &plane("x^2+y^2-1, x-y, 2*y^2")).prints(&plane("1, -x-y, 1"));
    run("cofactors - --basis", &plane("x^2+y, x")).prints(&plane("1, -x, y, 0, 1, x"));
    run("check - --order lex", &plane("x-y^2, y^3-1")).prints("yes\n");
    run("check -", &plane("x-y^2, y^3-1")).prints("no\n");
}

#[test]
fn eliminate_takes_any_variables() {
    run("eliminate - --variables y", "x, y\n0\nx-y^2, y^2-2").prints("x\n0\nx-2\n");
    run("eliminate - --variables z", &plane("x")).fails(2, "'z' is not a variable");
    run("eliminate -", &plane("x")).fails(2, "--count");
}

#[test]
fn solve_parametrizes_by_the_given_form() {
    let system = plane("x-3, y^2-4");
    run("solve - --form 0,-1", &system).prints("x,y,T\n101\n-y-T,\nT^2-4,\n2*x*T-6*T,\n2*y*T+8\n");
    run("solve - --form 1,0", &system).fails(3, "separate");
    run("solve - --form 1", &system).fails(2, "form");
    run("solve -", &plane("1")).prints("x,y,T\n101\n1\n");
}

#[test]
fn points_are_those_in_the_field() {
    // 2 is not a square modulo 101.
    run("points -", &plane("x-y-1, (y-2)*(y-5)*(y^2-2)")).prints("3,2\n6,5\n");
}

#[test]
fn roots_prints_digits_or_bounds() {
    let system = "x,y\n0\n(10^40*x-7)*(x^2+4), y*(10^40*x-7)-y";
    run("roots -", system).prints("x,y\n7e-40,0\n");
    run("roots - --complex --certify", system).prints("x,y\n7e-40,0\n0-2i,0\n0+2i,0\n");
    run("roots - --digits 4", "x\n0\nx^2-2").prints("x\n-1.414\n1.414\n");
    let [below, above] = [-1, 1].map(|side| format!("{}/{}", (1i128 << 66) + side, 1i128 << 66));
    run("roots - --intervals", "x,y\n0\nx-1,y").prints(&format!("x,y\n[{below} {above}],[0 0]\n"));
    run("roots - --digits 0", system).fails(2, "digits");
    run("roots -", &plane("x, y")).fails(2, "points");
    run("roots -", "x,y\n0\nx*y").fails(3, "dimension 1");
}

#[test]
fn bivariate_gives_the_whole_ideal_or_its_part_at_the_origin() {
    let curves = "y,x\n0\ny^2-x^3, 2*y-x^2";
    for options in ["", "--algorithm newton", "--algorithm modular --failure-bits 128"] {
        run(&format!("bivariate - {options}"), curves).prints("y,x\n0\nx^4-4*x^3,\ny-1/2*x^2\n");
        run(&format!("bivariate - --at-origin {options}"), curves)
            .prints("y,x\n0\nx^3,\ny-1/2*x^2\n");
    }
    run("bivariate - --failure-bits 0", curves).fails(2, "failure bits");
    run("bivariate -", "y,x\n0\nx*y").fails(3, "not zero-dimensional");
    run("bivariate -", "x\n0\nx").fails(3, "two variables");
    run("bivariate -", &plane("x, y")).fails(3, "over Q");
}

#[test]
fn fiber_is_printed_without_denominators() {
    let (circle, command) = ("x,y,m\n0\nx^2+y^2-1, y-m*x", "fiber - --parameters m --order lex");
    for algorithm in ["hensel", "evaluation", "f4"] {
        run(&format!("{command} --algorithm {algorithm}"), circle)
            .prints("x,y,m\n0\ny^2*m^2+y^2-m^2,\nx*m-y\n");
    }
    run(&format!("{command} --eliminant"), circle).prints("x,y,m\n0\ny^2*m^2+y^2-m^2\n");
    run(command, "x,y,m\n0\ny-m*x").fails(3, "gb --parameters");
    run(command, "x,y,m\n0\ny-m*x").fails(3, "dimension 1");
}

#[test]
fn parameters_make_a_field_of_coefficients() {
    let input = "x,y,a\n0\nx^2*(a*x-y), a*x";
    run("gb - --parameters a", input).prints("x,y,a\n0\nx\n");
    run("saturate - --parameters a", input).prints("x,y,a\n0\nx*a-y\n");
    run("colon - --parameters a --order lex", input).prints("x,y,a\n0\nx^2*a-x*y\n");
    run("info - --parameters a", input).prints("dimension 1\ndegree 1\n");
    run("eliminate - --count 1 --parameters a", "a,t,x,y\n0\nx-a*t, y-t^2")
        .prints("a,t,x,y\n0\na^2*y-x^2\n");
    run("reduce - --last 2 --parameters a", "x,y,a\n0\n(2*a+2)*x-y, x+1, y")
        .prints("x,y,a\n0\n(1/2*y+a+1)/(a+1),\ny\n");
    run("reduce - --parameters a", "x,y,a\n0\nx-y/a, x/(a+1)").prints("x,y,a\n0\n(y)/(a^2+a)\n");
    for command in ["gb", "fiber"] {
        run(&format!("{command} - --parameters z --exceptional"), "x,z\n0\nz*x, x^2-x")
            .prints("x,z\n0\nx\n# exceptional: z\n");
    }
    run("gb - --parameters b", input).fails(2, "'b' is not a variable");
    run("info - --parameters a,a", input).fails(2, "given twice");
    run("gb - --exceptional", input).fails(2, "--parameters");
    run("gb - --parameters a --degree-bound 2", input).fails(2, "--degree-bound");
}
