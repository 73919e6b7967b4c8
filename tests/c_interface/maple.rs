//! The Maple module, which cannot be run here: its declarations against the header, and its calls
//! against those of `replay.c`, which can.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::header::INTERFACE;
use crate::interface::is_in_name;
use crate::runner::{read, run};

const MODULE: &str = "bindings/maple/Idealift.mpl";
const REPLAY: &str = "bindings/maple/replay.c";

/// The functions that the module does without.
const NOT_NEEDED: &[&str] = &[
    // It reaches these operations through problems.
    "ideal_groebner_basis ideal_eliminate ideal_normal_forms ideal_saturate ideal_colon",
    "ideal_radical ideal_radical_of_colon ideal_intersect ideal_components ideal_eliminate_variables",
    // It passes no text, and no coefficient as one word.
    "ideal_parse ideal_parse_with_ring ideal_print ideal_print_with_ring padic_parse padic_print",
    "equations_parse equations_parse_with_ring equations_free equations_saturated",
    "equations_cleared equations_denominators equations_divisors",
    "text_free text_size text_data text_copy context_message status_name padic_from_ideal",
    "ideal_import_terms ideal_export_terms hilbert_export_terms hilbert_export_degree",
    "points_export_coordinates roots_export_doubles roots_print",
    // One constructor and one layout serve every field.
    "ring_new ring_new_over ring_print_field ideal_import_big_terms ideal_export_big_terms",
    "points_export_big_coordinates points_field_degree",
    // A result in Maple is plain data, and keeps no handle.
    "parametrization_real_roots parametrization_complex_roots roots_refine",
    // Maple cannot pass a callback, and waits while a call runs.
    "context_set_progress context_cancel context_clear_cancel",
    // Maple knows these already, or does them on its own lists.
    "version version_number previous_prime context_get_seed ring_variable_count",
    "ring_characteristic ring_print_variables ring_print_order ideal_get_ring ideal_is_basis",
    "ideal_is_identical ideal_slice ideal_reorder parametrization_variable_count",
    "roots_variable_count roots_real_count",
    "parametrization_certainty points_variable_count image_prime lifting_has_prime",
    "lifting_image_count padic_get_ring padic_prime padic_variable_count padic_export_precision",
];

/// The type of the result, then those of the arguments.
type Signatures = BTreeMap<String, Vec<String>>;

fn without_comments(path: &str, marks: &[&str]) -> String {
    let source = read(path);
    let is_code = |line: &&str| !marks.iter().any(|mark| line.trim_start().starts_with(mark));
    source.lines().filter(is_code).collect::<Vec<_>>().join("\n")
}

fn module() -> String {
    without_comments(MODULE, &["#"])
}

/// The items of the list whose opening bracket comes just before `text`.
fn items(text: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth, mut quoted) = (Vec::new(), 0, 0, false);
    for (at, character) in text.char_indices() {
        match character {
            '"' => quoted = !quoted,
            _ if quoted => {}
            '(' | '[' | '{' => depth += 1,
            ',' | ')' | ']' | '}' if depth == 0 => {
                items.push(text[start..at].trim());
                start = at + 1;
                if character != ',' {
                    break;
                }
            }
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    items.retain(|item| !item.is_empty());
    items
}

fn after<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark).unwrap_or_else(|| panic!("no {mark:?}")).1
}

fn table<'a>(module: &'a str, name: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
    items(after(module, &format!(" {name} := table(["))).into_iter().map(|entry| {
        let (key, value) = entry.split_once(" = ").unwrap();
        (key.trim_matches('"'), value.trim_matches('"'))
    })
}

fn assigned<'a>(module: &'a str, name: &str) -> &'a str {
    after(module, &format!("\n    {name} := ")).split(';').next().unwrap()
}

/// The module's declarations, in the C types that `define_external` takes them for.
fn declared() -> Signatures {
    let module = module();
    let c_type = |alias| match assigned(&module, alias) {
        "\"void\"" => "void",
        "string" => "const char *",
        "integer[4]" => "int32_t",
        "integer[8]" => "int64_t",
        "ARRAY(datatype = integer[1])" => "int8_t *",
        "ARRAY(datatype = integer[4])" => "int32_t *",
        "ARRAY(datatype = integer[8])" => "int64_t *",
        "ARRAY(datatype = float[8])" => "double *",
        other => panic!("unknown Maple type {other}"),
    };
    let signature = |list| items(after(list, "[")).into_iter().map(c_type).map(String::from);
    table(&module, "declarations")
        .map(|(name, list)| (name.into(), signature(list).collect()))
        .collect()
}

fn in_header() -> Signatures {
    let signatures = INTERFACE.functions().map(|(name, result, parameters)| {
        let types = [result].into_iter().chain(parameters.iter().map(|p| &*p.c_type));
        (name.to_owned(), types.map(|c_type| INTERFACE.resolved(c_type)).collect())
    });
    signatures.collect()
}

/// The type of the same width that Maple can pass.
fn passable(c_type: &str) -> String {
    match c_type.trim_start_matches("const ") {
        _ if c_type == "const char *" => c_type.to_owned(),
        "char *" => "int8_t *".to_owned(),
        handle if handle.starts_with("idealift_") => {
            if handle.ends_with("**") { "int64_t *" } else { "int64_t" }.to_owned()
        }
        number => number.replace("uint", "int"),
    }
}

/// Each name that is followed by a bracket, with its arguments.
fn applications(code: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    code.match_indices('(').map(|(at, _)| {
        let name = &code[code[..at].trim_end_matches(is_in_name).len()..at];
        (name, items(&code[at + 1..]))
    })
}

/// For a call into the library: the function, and how many arguments it is given.
fn library_call<'a>(name: &str, arguments: &[&'a str]) -> Option<(&'a str, usize)> {
    let position = ["Get", "Call", "Make"].iter().position(|&caller| caller == name)?;
    Some((arguments[position].trim_matches('"'), arguments.len() - 1))
}

/// For each procedure, the library's functions and the procedures among `known` that it calls.
fn sequences<'a>(
    bodies: impl Iterator<Item = (&'a str, &'a str)>,
    known: &BTreeSet<&str>,
) -> BTreeMap<&'a str, Vec<&'a str>> {
    let declared = declared();
    let step = |(name, arguments): (&'a str, Vec<&'a str>)| match library_call(name, &arguments) {
        Some((function, _)) => declared.contains_key(function).then_some(function),
        None => known.contains(name).then_some(name),
    };
    let steps =
        bodies.map(|(name, body)| (name, Vec::from_iter(applications(body).filter_map(step))));
    steps.filter(|(_, steps)| !steps.is_empty()).collect()
}

#[test]
fn every_declaration_matches_the_header() {
    let header = in_header();
    for (name, types) in declared() {
        let expected = header.get(&name).unwrap_or_else(|| panic!("{name} is not in the header"));
        assert_eq!(types, Vec::from_iter(expected.iter().map(|c_type| passable(c_type))), "{name}");
    }
}

#[test]
fn every_function_of_the_header_is_called_rightly_or_not_needed() {
    let (module, header, mut used) = (module(), in_header(), BTreeSet::new());
    for (name, arguments) in applications(&module) {
        let literal = |position: usize| arguments.get(position).is_some_and(|a| a.starts_with('"'));
        if ["Own", "Make"].contains(&name) && literal(1) {
            used.insert(format!("{}_free", arguments[1].trim_matches('"')));
        }
        let Some((function, count)) = library_call(name, &arguments) else { continue };
        if !literal(0) && !literal(1) {
            continue;
        }
        let types = header.get(function).unwrap_or_else(|| panic!("{function} does not exist"));
        assert_eq!(count, types.len() - 1, "the number of arguments of {function}");
        if name == "Make" {
            assert_eq!(types[count], format!("idealift_{} **", arguments[1].trim_matches('"')));
        }
        used.insert(function.to_owned());
    }
    assert!(used.is_subset(&declared().into_keys().collect()));
    let unused = header.keys().map(String::as_str).filter(|&name| !used.contains(name));
    let not_needed = NOT_NEEDED.iter().flat_map(|names| names.split(' '));
    assert_eq!(BTreeSet::from_iter(unused), not_needed.collect());
}

#[test]
fn the_replay_makes_the_calls_of_each_procedure_in_sequence() {
    let (module, replay) = (module(), without_comments(REPLAY, &["//", "#"]));
    let procedures = module.split("\n\n").filter_map(|text| text.trim().split_once(" := proc("));
    let functions = replay.split("\n\n").filter_map(|text| {
        let (head, body) = text.split_once('(')?;
        let name = head.rsplit(' ').next()?;
        name.starts_with(char::is_uppercase).then_some((name, body))
    });
    // The replay applies these to its commands from `main`.
    let drivers = ["Session", "Message", "Run"];
    let known =
        functions.clone().map(|(name, _)| name).filter(|name| !drivers.contains(name)).collect();
    let expected = sequences(procedures, &known);
    assert!(expected.contains_key("SaturationProblem"));
    assert_eq!(sequences(functions, &known), expected);
}

#[test]
fn the_replay_gets_its_answers_through_the_modules_declarations() {
    let mut header = "#include <stdint.h>\n".to_owned();
    for (name, types) in declared() {
        let arguments = if types.len() == 1 { "void".to_owned() } else { types[1..].join(", ") };
        header += &format!("{} idealift_{name}({arguments});\n", types[0]);
    }
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join("maple_declarations.h"), header).unwrap();
    assert_eq!(run(REPLAY), "");
}
