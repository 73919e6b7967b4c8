//! The `padic-fglm` command.

use crate::program::run;

/// The points (0, 0), (0, 1) and (1, 16).
const CLOSE_POINTS: &str = "x,y\n0\ny^2-240*x-y, x*y-16*x, x^2-x\n";

#[test]
fn the_answer_has_its_precisions_and_a_report() {
    let arguments = "padic-fglm - --generators --order lex --prime 5 --precision 3";
    let outcome = run(arguments, "x,y\n0\nx-2*y, y^2+1");
    assert_eq!(outcome.stdout, "x,y\n0\ny^2+(1+O(5^3)),\nx+(123+O(5^3))*y\n");
    assert_eq!(outcome.stderr, "degree 2, condition number 0, loss 0; the staircase is proved\n");
    let again = run("padic-fglm - --prime 5 --from lex --order lex", &outcome.stdout);
    assert_eq!(again.stdout, outcome.stdout);
}

#[test]
fn series_need_the_name_of_their_parameter() {
    let (arguments, file) = ("padic-fglm - --generators --prime 3 --precision 3", "x\n3\nx-t*x+1");
    let outcome = run(&format!("{arguments} --parameter t"), file);
    assert_eq!(outcome.stdout, "x\n3\nx+(1+t+t^2+O(t^3))\n");
    run(arguments, file).fails(2, "characteristic");
}

#[test]
fn too_little_precision_is_refused_or_declared() {
    let arguments = "padic-fglm - --order lex --prime 2 --precision 3";
    run(&format!("{arguments} --algorithm shape"), CLOSE_POINTS).fails(3, "too little precision");
    run(&format!("{arguments} --certify"), CLOSE_POINTS).fails(3, "not proved");
    let outcome = run(arguments, CLOSE_POINTS);
    assert!(outcome.stdout.starts_with("# the staircase is not proved"));
    assert!(outcome.stderr.contains("not proved"));
}
