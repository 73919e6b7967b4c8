//! The table of docs/operations.md against the header, the Rust API, the command line, the bindings
//! and their pages.

use std::collections::BTreeSet;
use std::fs;

use crate::header::INTERFACE;
use crate::interface::{Kind, is_in_name};
use crate::runner::{in_project, read};

type Names = BTreeSet<String>;

/// What stands between backquotes.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

fn words(text: &str) -> Names {
    text.split(|character| !is_in_name(character)).map(String::from).collect()
}

/// The names in each cell of a column, in the first table of a page that has its title.
fn cells(page: &str, title: &str) -> Vec<Vec<String>> {
    let page = read(page).replace("\\|", "");
    let is_title =
        |cell: &str| cell.trim().trim_start_matches('[').split(']').next() == Some(title);
    let mut lines = page.lines();
    let column = lines.find_map(|line| line.strip_prefix('|')?.split('|').position(is_title));
    let column = column.unwrap_or_else(|| panic!("no table has the column {title}"));
    let rows = lines.skip(1).map_while(|line| line.strip_prefix('|')?.split('|').nth(column));
    rows.map(|cell| quoted(cell).map(String::from).collect()).collect()
}

fn listed(title: &str) -> Names {
    cells("docs/operations.md", title).into_iter().flatten().collect()
}

/// The files of a folder, one after the other.
fn sources(folder: &str) -> String {
    let paths = fs::read_dir(in_project(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_file()).map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[track_caller]
fn assert_within(names: &Names, others: &Names, place: &str) {
    let missing = Vec::from_iter(names.difference(others));
    assert!(missing.is_empty(), "{place} lacks {missing:?}");
}

#[track_caller]
fn assert_listed_exactly(in_table: &Names, others: &Names, place: &str) {
    assert_within(in_table, others, place);
    assert_within(others, in_table, "docs/operations.md");
}

/// A host offers every operation under the table's name, and its page says so.
#[track_caller]
fn assert_host_is_complete(host: &str, offered: &Names) {
    let rows = cells("docs/operations.md", "C").into_iter().zip(cells("docs/operations.md", host));
    for (operation, names) in rows {
        assert!(!names.is_empty(), "{host} has no name for {operation:?}");
    }
    assert_within(&listed(host), offered, host);
    let page = format!("docs/{}.md", host.to_lowercase());
    assert_within(&listed(host), &words(&read(&page)), &page);
}

#[test]
fn the_table_has_the_operations_and_problems_of_the_header() {
    let operations = INTERFACE.items.iter().filter(|item| match &item.kind {
        // The section on ideals only makes and reads them.
        Kind::Function { .. } if item.name.starts_with("ideal_") => item.section != "Ideals",
        Kind::Function { .. } if item.name.starts_with("parametric_") => {
            !item.name.ends_with("_free")
        }
        Kind::Function { parameters, .. } if item.name.starts_with("padic_") => {
            parameters.iter().any(|parameter| parameter.name == "algorithm")
        }
        _ => false,
    });
    let operations = operations.map(|item| item.name.clone()).collect();
    assert_listed_exactly(&listed("C"), &operations, "the header");
    let problems = INTERFACE.functions().filter_map(|(name, ..)| name.strip_prefix("problem_new_"));
    assert_listed_exactly(&listed("problem"), &problems.map(String::from).collect(), "the header");
}

#[test]
fn rust_and_cpp_have_a_method_for_each_operation() {
    let (rust, cpp) = (sources("src/ideal"), read("bindings/cpp/idealift.hpp"));
    for operation in listed("C") {
        let (_, method) = operation.split_once('_').unwrap();
        assert!(rust.contains(&format!("pub fn {method}(")), "Rust lacks {operation}");
        assert!(cpp.contains(&format!(" {method}(Context &")), "C++ lacks {operation}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_program_and_its_page_have_the_commands_of_the_table() {
    let help = |command: &[&str]| {
        let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_idealift"));
        crate::runner::output_of(program.args(command).arg("--help"))
    };
    let first_word = |text: &str| text.split_whitespace().next().map(String::from);
    let in_table: Names = listed("command").iter().filter_map(|text| first_word(text)).collect();

    let overview = help(&[]);
    let lines = overview.split_once("Commands:\n").unwrap().1.lines();
    let offered = lines.map_while(first_word).filter(|command| command != "help").collect();
    assert_listed_exactly(&in_table, &offered, "the program");
    let rows = cells("docs/command-line.md", "command");
    let documented = rows.iter().flatten().filter_map(|usage| first_word(usage)).collect();
    assert_listed_exactly(&in_table, &documented, "docs/command-line.md");
    for (command, flag) in listed("command").iter().filter_map(|text| text.split_once(' ')) {
        assert!(help(&[command]).contains(flag), "{command} lacks {flag}");
    }
}

#[test]
fn julia_exports_each_operation() {
    let package = read("bindings/julia/src/Idealift.jl");
    let exported = package.lines().filter_map(|line| line.strip_prefix("export ")).flat_map(words);
    assert_host_is_complete("Julia", &exported.collect());
}

#[test]
fn python_has_a_method_for_each_operation() {
    let package = sources("bindings/python/src/idealift");
    let methods = package.lines().filter_map(|line| line.strip_prefix("    def ")?.split_once('('));
    assert_host_is_complete("Python", &methods.map(|(name, _)| name.to_owned()).collect());
}

#[test]
fn singular_has_a_procedure_for_each_operation() {
    let library = read("bindings/singular/idealift.lib");
    let procedures = library.lines().filter_map(|line| line.strip_prefix("proc ")?.split_once('('));
    let procedures = procedures.map(|(name, _)| name.to_owned()).collect();
    assert_host_is_complete("Singular", &procedures);
    let (summary, _) = library.split_once("\nproc ").unwrap();
    assert_within(&procedures, &words(summary), "the summary of idealift.lib");
}

#[test]
fn maple_exports_each_operation() {
    let module = read("bindings/maple/Idealift.mpl");
    let exported = words(module.split_once(" export ").unwrap().1.split_once(';').unwrap().0);
    assert_host_is_complete("Maple", &exported);
    assert_within(&exported, &words(&read("docs/maple.md")), "docs/maple.md");
}
