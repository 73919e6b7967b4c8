//! The header against the record of all that it has ever declared, which may only grow.

use std::{env, fs};

use crate::header::generate;
use crate::runner::in_project;

/// Each constant, type and function of `header` on one line, without its comment.
fn declarations(header: &str) -> Vec<String> {
    let (mut found, mut pending) = (Vec::new(), String::new());
    for line in header.lines().map(|line| line.split("//").next().unwrap().trim()) {
        if line.starts_with("#define") {
            let has_value = line.split(' ').count() > 2;
            if has_value && !line.contains("IDEALIFT_VERSION_NUMBER") {
                found.push(line.to_owned());
            }
        } else if !(line.is_empty() || line.starts_with(['#', '}']) || line.starts_with("extern")) {
            pending += line;
            if line.ends_with(';') {
                found.push(std::mem::take(&mut pending));
            } else {
                pending.push(' ');
            }
        }
    }
    found
}

#[test]
fn the_header_keeps_every_recorded_declaration() {
    let path = in_project("tests/c_interface/record.txt");
    let record = fs::read_to_string(&path).unwrap();
    let declared = declarations(&generate());
    for line in record.lines() {
        assert!(declared.iter().any(|kept| kept == line), "changed or removed: {line}");
    }

    let unrecorded: String = declared
        .iter()
        .filter(|line| !record.lines().any(|recorded| recorded == *line))
        .map(|line| format!("{line}\n"))
        .collect();
    if env::var_os("IDEALIFT_WRITE_HEADER").is_some() {
        fs::write(path, record + &unrecorded).unwrap();
    } else {
        assert!(unrecorded.is_empty(), "run `make header` to record:\n{unrecorded}");
    }
}
