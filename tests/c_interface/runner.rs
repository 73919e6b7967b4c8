//! Compiles and runs C programs. With `IDEALIFT_VALGRIND` set, they run under valgrind.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const SONAME: &str = "libidealift.so.1";
const VALGRIND_OPTIONS: [&str; 4] =
    ["--quiet", "--error-exitcode=99", "--leak-check=full", "--fair-sched=yes"];

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &str) -> String {
    fs::read_to_string(in_project(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// Fails unless a generated file has these contents. Under `make header`, it is given them.
pub fn keep_current(path: &str, contents: &str) {
    if read(path) != contents {
        let may_write = env::var_os("IDEALIFT_WRITE_HEADER").is_some();
        assert!(may_write, "{path} has drifted: run `make header`");
        fs::write(in_project(path), contents).unwrap();
    }
}

/// Cargo builds it beside the test program.
pub fn shared_library() -> PathBuf {
    env::current_exe().unwrap().with_file_name("libidealift.so")
}

/// What a command prints. It must succeed and leave standard error empty.
pub fn output_of(command: &mut Command) -> String {
    let program = command.get_program().to_owned();
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {program:?}: {error}"));
    let (status, errors) = (output.status, String::from_utf8_lossy(&output.stderr));
    assert!(status.success() && errors.is_empty(), "{program:?}: {status}\n{errors}");
    String::from_utf8(output.stdout).unwrap()
}

/// A fresh folder in which the loader finds the library under its SONAME, and only so.
fn folder_for(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c").join(name);
    drop(fs::remove_dir_all(&folder));
    fs::create_dir_all(&folder).unwrap();
    std::os::unix::fs::symlink(shared_library(), folder.join(SONAME)).unwrap();
    folder
}

/// What the program in a file of the project prints.
pub fn run(source: &str) -> String {
    let folder = folder_for(source);
    let program = folder.join("program");
    let compiler = cc::Build::new()
        .target(env!("IDEALIFT_TARGET"))
        .host(env!("IDEALIFT_TARGET"))
        .opt_level(1)
        .debug(true)
        .cargo_metadata(false)
        .std("c11")
        .define("_XOPEN_SOURCE", "700")
        .include(in_project("include"))
        .include(env!("CARGO_TARGET_TMPDIR"))
        .get_compiler();
    output_of(
        compiler
            .to_command()
            .args(["-Wall", "-Wextra", "-Werror", "-pedantic", "-pthread", "-o"])
            .args([&program, &in_project(source), &shared_library()])
            .arg("-ldl"),
    );

    let mut command = Command::new(&program);
    if env::var_os("IDEALIFT_VALGRIND").is_some() {
        command = Command::new("valgrind");
        let suppressions =
            format!("--suppressions={}", in_project("c_tests/valgrind.supp").display());
        command.args(VALGRIND_OPTIONS).arg(suppressions).arg(&program);
    }
    output_of(command.env("LD_LIBRARY_PATH", folder))
}

/// The names, without extension and sorted, of the C programs in a folder of the project.
pub fn programs_in(folder: &str) -> Vec<String> {
    let files = fs::read_dir(in_project(folder)).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> =
        names.filter_map(|name| name.strip_suffix(".c").map(str::to_owned)).collect();
    names.sort();
    names
}
