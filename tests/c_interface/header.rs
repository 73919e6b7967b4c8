//! The checked-in header against the source it is generated from, and against the library.

use std::collections::BTreeSet;
use std::process::Command;
use std::sync::LazyLock;

use crate::interface::{Interface, Item, Kind, SECTION_MARK, is_in_name};
use crate::runner::{in_project, keep_current, output_of, read, shared_library};

static HEADER: LazyLock<String> = LazyLock::new(generate);
pub static INTERFACE: LazyLock<Interface> = LazyLock::new(|| Interface::of(&HEADER));

const INCLUDE: &str = "#include <stdint.h>\n\n";

/// The header as cbindgen has it: all constants, then all types, then all functions.
fn unsorted() -> String {
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(in_project("cbindgen.toml")).unwrap())
        .with_src(in_project("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    String::from_utf8(header).unwrap()
}

/// The names, without their prefix, that a module of `src/ffi/` makes public, in sequence.
fn public_names(module: &str) -> Vec<String> {
    let name_in = |line: &str| {
        let mut words = line.strip_prefix("pub ")?.split(|character| !is_in_name(character));
        words
            .find_map(|word| word.strip_prefix("idealift_").or(word.strip_prefix("IDEALIFT_")))
            .map(String::from)
    };
    read(&format!("src/ffi/{module}.rs")).lines().filter_map(name_in).collect()
}

/// A section of the header, from its lines in `src/ffi/mod.rs`. It takes its items from `left`.
fn section(outline: &str, left: &mut Vec<Item>) -> String {
    let mut lines = outline.lines();
    let mut text = format!("{:=<100}\n", format!("{SECTION_MARK}{} ", lines.next().unwrap()));
    text.extend(lines.take_while(|line| !line.is_empty()).map(|line| format!("{line}\n")));
    let modules = outline.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
    let take = |name: String| {
        let position = left.iter().position(|item| item.name == name);
        left.remove(position.unwrap_or_else(|| panic!("no function uses idealift_{name}")))
    };
    let mut items: Vec<Item> = modules.flat_map(public_names).map(take).collect();
    items.sort_by_key(|item| matches!(item.kind, Kind::Function { .. }));
    text.extend(items.iter().map(|item| format!("\n{}\n", item.text)));
    text + "\n"
}

fn generate() -> String {
    let (unsorted, outline) = (unsorted(), read("src/ffi/mod.rs"));
    let (rules, declarations) = unsorted.split_once(INCLUDE).unwrap();
    let mut left = Interface::of(declarations).items;
    let sections: String =
        outline.split("\n// ---- ").skip(1).map(|outline| section(outline, &mut left)).collect();
    let left = Vec::from_iter(left.iter().map(|item| &item.name));
    assert!(left.is_empty(), "no section of src/ffi/mod.rs has the module of {left:?}");
    let for_cpp = |line: &str| format!("#ifdef __cplusplus\n{line}\n#endif\n\n");
    let (opening, closing) = (for_cpp("extern \"C\" {"), for_cpp("} // extern \"C\""));
    format!("{rules}{INCLUDE}{opening}{sections}{closing}#endif // IDEALIFT_H\n")
}

#[test]
fn the_header_is_up_to_date() {
    keep_current("include/idealift.h", &HEADER);
}

#[test]
fn the_header_types_every_status_algorithm_and_certainty() {
    for (name, result, parameters) in INTERFACE.functions() {
        let takes_context = parameters.first().is_some_and(|p| p.c_type == "idealift_context *");
        assert_eq!(result == "idealift_status", takes_context && result != "void", "{name}");
        assert_eq!(result == "idealift_certainty", name.ends_with("_certainty"), "{name}");
        for parameter in parameters {
            let is_typed = parameter.c_type == "idealift_algorithm";
            assert_eq!(is_typed, parameter.name == "algorithm", "{name}");
        }
    }
    // The generators tell the kinds of constants by the first word of their comments.
    let algorithms = INTERFACE.constants("").filter(|(name, _)| name.starts_with("ALGORITHM_"));
    assert!(algorithms.eq(INTERFACE.constants("Algorithm")));
}

#[test]
fn the_library_exports_the_declared_functions_alone() {
    let declared: BTreeSet<String> =
        INTERFACE.functions().map(|(name, ..)| format!("idealift_{name}")).collect();
    let symbols =
        output_of(Command::new("nm").args(["-D", "--defined-only"]).arg(shared_library()));
    let exported: BTreeSet<String> =
        symbols.lines().filter_map(|line| line.rsplit(' ').next()).map(String::from).collect();
    assert_eq!(exported, declared);
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_panic_needs_no_unwinder_of_the_host() {
    let symbols =
        output_of(Command::new("nm").args(["-D", "--undefined-only"]).arg(shared_library()));
    assert!(symbols.contains("malloc") && !symbols.contains("_Unwind_"), "{symbols}");
}
