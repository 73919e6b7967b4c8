//! Where the input comes from and where the answer goes.

use std::fs;

use crate::program::{Folder, cyclic, finish, plane, program, run};

#[test]
fn input_comes_from_a_file() {
    let folder = Folder::new("input");
    folder.write("good.ms", &plane("2*x"));
    folder.write("bad.ms", &plane("2*w"));
    folder.run("gb good.ms", "").prints(&plane("x"));
    folder.run("gb bad.ms", "").fails(2, "bad.ms: line 3, column 3");
    folder.run("gb absent.ms", "").fails(2, "cannot read absent.ms");
    folder.run("gb .", "").fails(2, "cannot read .");
}

#[test]
fn output_goes_to_a_file_even_the_input() {
    let folder = Folder::new("output");
    folder.run("gb - -o answer", &plane("x^3, y^2")).prints("");
    assert_eq!(folder.read("answer"), plane("y^2, x^3"));
    folder.run("info answer --output answer", "").prints("");
    assert_eq!(folder.read("answer"), "dimension 0\ndegree 6\n");
    folder.run("gb - -o -", &plane("x")).prints(&plane("x"));
    assert_eq!(folder.file_count(), 1);
}

#[test]
fn a_failure_leaves_the_folder_as_it_was() {
    let folder = Folder::new("failure");
    folder.write("old", "earlier work");
    for name in ["old", "new"] {
        folder.run(&format!("gb - -o {name}"), &plane("w")).fails(2, "unknown variable");
        folder.run(&format!("gb - -o {name} --memory-limit 1"), &cyclic(12)).fails(4, "memory");
    }
    assert_eq!((folder.read("old").as_str(), folder.file_count()), ("earlier work", 1));
}

#[test]
fn an_unwritable_output_is_found_before_the_work() {
    let folder = Folder::new("unwritable");
    for path in ["absent/answer", "."] {
        let outcome = folder.run(&format!("gb - -o {path} --time-limit 5"), &cyclic(12));
        outcome.fails(2, &format!("cannot write {path}"));
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new("link");
    let target = folder.0.join("target");
    folder.write("target", "");
    fs::set_permissions(&target, fs::Permissions::from_mode(0o600)).unwrap();
    symlink("target", folder.0.join("link")).unwrap();
    folder.run("gb - -o link", &plane("x")).prints("");
    assert_eq!(folder.read("target"), plane("x"));
    assert_eq!(fs::metadata(target).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for arguments in ["gb -", "info -"] {
        let mut child = program(arguments).spawn().unwrap();
        drop(child.stdout.take());
        finish(child, &cyclic(6)).prints("");
    }
}

#[test]
fn a_closed_standard_error_changes_nothing() {
    for input in [cyclic(5), plane("w")] {
        let mut child = program("gb - --verbose").spawn().unwrap();
        drop(child.stderr.take());
        let (closed, open) = (finish(child, &input), run("gb -", &input));
        assert_eq!((closed.status, closed.stdout), (open.status, open.stdout));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_has_status_1() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let child = program("gb -").stdout(full).spawn().unwrap();
    finish(child, &plane("x")).fails(1, "writing the answer");
}
