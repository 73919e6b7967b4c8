//! The header against the record of all that it has ever declared, which may only grow.

use crate::header::INTERFACE;
use crate::interface::{Item, Kind};
use crate::runner::{keep_current, read};

const RECORD: &str = "tests/c_interface/record.txt";

/// A function is recorded with the types that its typedefs stand for.
fn as_recorded(item: &Item) -> String {
    match item.kind {
        Kind::Function { .. } => INTERFACE.resolved(&item.code),
        _ => item.code.clone(),
    }
}

#[test]
fn the_header_keeps_every_recorded_declaration() {
    let record = read(RECORD);
    let lasting = INTERFACE.items.iter().filter(|item| item.name != "VERSION_NUMBER");
    let declared: Vec<String> = lasting.map(as_recorded).collect();
    for line in record.lines() {
        assert!(declared.iter().any(|kept| kept == line), "changed or removed: {line}");
    }

    let unrecorded: String = declared
        .iter()
        .filter(|line| !record.lines().any(|recorded| recorded == *line))
        .map(|line| format!("{line}\n"))
        .collect();
    keep_current(RECORD, &(record + &unrecorded));
}
