//! The options that commands share, and the exit statuses.

use crate::program::{cyclic, plane, run};

#[test]
fn help_and_version() {
    let help = run("--help", "").answer();
    for command in
        ["gb", "eliminate", "reduce", "info", "saturate", "colon", "radical", "solve", "points"]
    {
        assert!(help.contains(&format!("\n  {command} ")), "{help}");
        assert!(run(&format!("{command} --help"), "").answer().contains("--time-limit"));
    }
    run("--version", "").prints(&format!("idealift {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn bad_arguments_have_status_2() {
    for (arguments, cause) in [
        ("", "Usage"),
        ("gb", "<FILE>"),
        ("factor -", "'factor'"),
        ("gb - --fast", "'--fast'"),
        ("gb - --order dp", "unknown order 'dp'"),
        ("gb - --order block:1,2", "must add up to 2"),
        ("gb - --order weighted:1", "1 weights for 2 variables"),
        ("gb - --order weighted:1,0", "each weight"),
        ("gb - --algorithm f6", "unknown algorithm 'f6'"),
        ("gb - --algorithm f4sat", "does not compute a basis"),
        ("saturate - --algorithm f4", "does not compute a saturation"),
        ("info - --algorithm f4sat", "info has no algorithm f4sat"),
        ("gb - --threads 0", "threads"),
        ("gb - --threads 1025", "threads"),
        ("gb - --seed x", "--seed"),
        ("gb - --time-limit 0", "positive number of seconds"),
        ("gb - --time-limit nan", "positive number of seconds"),
        ("gb - --memory-limit 0", "--memory-limit"),
    ] {
        run(arguments, &plane("x, y")).fails(2, cause);
    }
}

#[test]
fn bad_text_has_status_2_and_a_place() {
    run("gb -", &plane("x, y+w")).fails(2, "idealift: line 4, column 3: unknown variable 'w'");
    run("gb -", "").fails(2, "the input is empty");
}

#[test]
fn a_failed_precondition_has_status_3() {
    for arguments in ["solve -", "points -", "gb - --order lex --algorithm fglm"] {
        run(arguments, &plane("x*y-1")).fails(3, "dimension 1");
    }
}

#[test]
fn a_limit_has_status_4() {
    run("gb - --time-limit 0.05", &cyclic(12)).fails(4, "time limit");
    run("gb - --memory-limit 1", &cyclic(12)).fails(4, "memory limit");
    run("reduce - --order lex", &plane("x-y^2147483647, x^2")).fails(4, "2^31 - 1");
}

#[test]
fn settings_leave_the_answer_alone() {
    let system = cyclic(6);
    let basis = run("gb -", &system).answer();
    for arguments in [
        "gb - --threads 3",
        "--seed 18446744073709551615 gb -",
        "gb - --certify",
        "gb - --time-limit 1e6 --memory-limit 18446744073709551615",
    ] {
        run(arguments, &system).prints(&basis);
    }
}

#[test]
fn verbose_reports_on_standard_error() {
    let outcome = run("gb - --verbose --certify --seed 5", &cyclic(5));
    assert_eq!(outcome.stdout, run("gb -", &cyclic(5)).answer());
    assert!(outcome.stderr.ends_with("the result is proved (seed 5)\n"), "{outcome:?}");
}

#[test]
fn a_declared_basis_is_trusted() {
    let lex = run("gb - --order lex", &cyclic(5)).answer();
    run("gb - --assume-basis lex", &lex).prints(&run("gb -", &cyclic(5)).answer());
    // These are no basis: the ideal has dimension 0.
    run("info - --assume-basis grevlex", &plane("x^2+y^2, x*y")).prints("dimension 1\ndegree 1\n");
}
