//! The checked-in header against the source it is generated from, and against the library.

use std::collections::BTreeSet;
use std::process::Command;
use std::{env, fs};

use crate::runner::{in_project, output_of, shared_library};

pub fn generate() -> String {
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(in_project("cbindgen.toml")).unwrap())
        .with_src(in_project("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    String::from_utf8(header).unwrap()
}

#[test]
fn the_header_is_up_to_date() {
    let (path, header) = (in_project("include/idealift.h"), generate());
    if env::var_os("IDEALIFT_WRITE_HEADER").is_some() {
        fs::write(&path, &header).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == header,
        "the header has drifted: run `make header`"
    );
}

#[test]
fn the_library_exports_the_declared_functions_alone() {
    let header = generate();
    let declared: BTreeSet<&str> = header
        .lines()
        .filter(|line| !line.starts_with("//") && !line.starts_with("typedef"))
        .filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next())
        .collect();
    assert!(declared.iter().all(|name| name.starts_with("idealift_")), "{declared:?}");

    let symbols =
        output_of(Command::new("nm").args(["-D", "--defined-only"]).arg(shared_library()));
    let exported: BTreeSet<&str> =
        symbols.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    assert_eq!(exported, declared);
}
