//! What the hosts repeat of the header. `make header` writes it, and otherwise it is compared.

use crate::header::INTERFACE;
use crate::interface::{Kind, Parameter};
use crate::runner::{keep_current, read};

const BEGIN: &str = "Generated from idealift.h by `make header`. Do not edit.\n";
const END: &str = "End of the generated part.\n";
const LINE_LENGTH: usize = 100;

/// Keeps current the lines between each `BEGIN` of a file and its `END`, indented as those are.
fn keep_parts_current(path: &str, parts: &[Vec<String>]) {
    let source = read(path);
    let mut pieces = source.split(BEGIN);
    assert_eq!(pieces.clone().count(), parts.len() + 1, "the generated parts of {path}");
    let mut current = pieces.next().unwrap().to_owned();
    for (piece, lines) in pieces.zip(parts) {
        let (old, rest) = piece.split_once(END).unwrap_or_else(|| panic!("{path}: no {END}"));
        let mark = old.rsplit('\n').next().unwrap();
        let indent = &mark[..mark.len() - mark.trim_start().len()];
        let indented = |line: &String| format!("{indent}{line}").trim_end().to_owned() + "\n";
        let new: String = lines.iter().map(indented).collect();
        current += &format!("{BEGIN}{new}{mark}{END}{rest}");
    }
    keep_current(path, &current);
}

/// As the command line spells it: `block-fglm` for `ALGORITHM_BLOCK_FGLM`.
fn spelled(constant: &str) -> String {
    constant.trim_start_matches("ALGORITHM_").to_lowercase().replace('_', "-")
}

fn julia_type(c_type: &str) -> String {
    let name = match INTERFACE
        .resolved(c_type)
        .trim_start_matches("const ")
        .trim_end_matches([' ', '*'])
    {
        _ if c_type == "const char *" => return "Cstring".into(),
        "idealift_progress_callback" => "Ptr{Cvoid}",
        "char" | "uint8_t" => "UInt8",
        "double" => "Float64",
        "int32_t" => "Int32",
        "int64_t" => "Int64",
        "uint64_t" => "UInt64",
        opaque if opaque == "void" || opaque.starts_with("idealift_") => "Cvoid",
        other => panic!("no Julia type for {other}"),
    };
    let depth = c_type.matches('*').count();
    format!("{}{name}{}", "Ptr{".repeat(depth), "}".repeat(depth))
}

#[test]
fn the_header_is_declared_in_julia() {
    let mut text = format!("# {BEGIN}\n");
    text.extend(INTERFACE.constants("").map(|(name, value)| format!("const {name} = {value}\n")));
    text += "\nconst STATUSES = (\n";
    text.extend(INTERFACE.constants("Status").map(|(name, _)| format!("    :{name},\n")));
    text += ")\n\n";
    let type_of = |parameter: &Parameter| match (&*parameter.c_type, &*parameter.name) {
        // A text comes with its length, and may hold any byte.
        ("const char *", "text") => "Ptr{UInt8}".into(),
        (c_type, _) => julia_type(c_type),
    };
    for (name, result, parameters) in INTERFACE.functions() {
        let types = Vec::from_iter(parameters.iter().map(type_of)).join(", ");
        text += &format!("@declare {name}({types})::{}\n", julia_type(result));
    }
    keep_current("bindings/julia/src/declarations.jl", &text);
}

#[test]
fn the_header_is_declared_in_python() {
    let mut text = format!("# {BEGIN}\n");
    let constants = INTERFACE.constants("").filter(|(name, _)| !name.starts_with("ALGORITHM_"));
    text.extend(constants.map(|(name, value)| format!("{name} = {value}\n")));
    text += "\nALGORITHMS = {\n";
    let algorithm = |(name, value)| format!("    \"{}\": {value},\n", spelled(name));
    text.extend(INTERFACE.constants("Algorithm").map(algorithm));
    text += "}\n\nHANDLES = (\n";
    text.extend(INTERFACE.handles().map(|handle| format!("    \"{handle}\",\n")));
    text += ")\n\nC_DECLARATIONS = \"\"\"\n";
    let declared =
        INTERFACE.items.iter().filter(|item| !matches!(item.kind, Kind::Constant { .. }));
    text.extend(declared.map(|item| format!("{}\n", item.code)));
    text += "\"\"\"\n";
    keep_current("bindings/python/src/idealift/_declarations.py", &text);
}

/// The module's name for the type of the same width that Maple can pass, if there is one.
fn maple_type(c_type: &str) -> Option<&'static str> {
    Some(match INTERFACE.resolved(c_type).trim_start_matches("const ") {
        _ if c_type == "const char *" => "TEXT",
        _ if c_type == "idealift_status" => "STATUS",
        "idealift_progress_callback" | "void *" => return None,
        "void" => "VOID",
        "int32_t" => "INT32",
        "int64_t" => "INT64",
        "char *" | "uint8_t *" => "BYTES",
        "double *" => "DOUBLES",
        "int32_t *" => "INT32S",
        "int64_t *" | "uint64_t *" => "INT64S",
        handle if handle.starts_with("idealift_") && handle.ends_with("**") => "INT64S",
        handle if handle.starts_with("idealift_") => "HANDLE",
        other => panic!("no Maple type for {other}"),
    })
}

/// The lines that assign a table, one entry after the other.
fn maple_table(name: &str, entries: impl Iterator<Item = String>) -> Vec<String> {
    const INDENT: &str = "    ";
    let mut lines = vec![format!("{name} := table([")];
    for entry in Vec::from_iter(entries).join(",\n").lines() {
        let mut line = INDENT.to_owned();
        for word in entry.split_inclusive(' ') {
            if INDENT.len() + line.len() + word.trim_end().len() > LINE_LENGTH {
                lines.push(std::mem::replace(&mut line, INDENT.repeat(2)));
            }
            line += word;
        }
        lines.push(line);
    }
    lines.push("]);".into());
    lines
}

#[test]
fn the_header_is_declared_in_maple() {
    let functions = INTERFACE.functions().filter_map(|(name, result, parameters)| {
        let c_types = [result].into_iter().chain(parameters.iter().map(|p| &*p.c_type));
        let types: Vec<&str> = c_types.map(maple_type).collect::<Option<_>>()?;
        Some(format!("\"{name}\" = [{}]", types.join(", ")))
    });
    let algorithm = |(name, value)| format!("\"{}\" = {value}", spelled(name));
    let certainty = |(name, value)| format!("{value} = \"{}\"", spelled(name));
    let (_, exact) = INTERFACE.constants("").find(|&(name, _)| name == "PADIC_EXACT").unwrap();
    let lines = [
        maple_table("declarations", functions),
        maple_table("algorithms", INTERFACE.constants("Algorithm").map(algorithm)),
        maple_table("certainties", INTERFACE.constants("Certainty").map(certainty)),
        vec![format!("exact := {exact};")],
    ];
    keep_parts_current("bindings/maple/Idealift.mpl", &[lines.concat()]);
}

#[test]
fn the_header_is_declared_in_cpp() {
    let enumerator = |(constant, _)| {
        // `auto` is a keyword.
        let name = spelled(constant).replace('-', "_");
        let name = if name == "auto" { "automatic" } else { &name };
        format!("    {name} = IDEALIFT_{constant},")
    };
    let enumerations = ["Status", "Certainty", "Algorithm"].map(|kind| {
        let mut lines = vec![format!("enum class {kind} : idealift_{} {{", kind.to_lowercase())];
        lines.extend(INTERFACE.constants(kind).map(enumerator));
        lines.push("};".into());
        lines
    });
    keep_parts_current("bindings/cpp/idealift.hpp", &[enumerations.join(&String::new())]);
}

#[test]
fn the_header_is_declared_in_singular() {
    let algorithm = |(name, _)| format!("{{\"{}\", IDEALIFT_{name}}},", spelled(name));
    let algorithms = INTERFACE.constants("Algorithm").map(algorithm).collect();
    keep_parts_current("bindings/singular/module/library.cc", &[algorithms]);

    let frees = INTERFACE.handles().flat_map(|handle| {
        let head = format!("void operator()(idealift_{handle} *handle) const {{");
        let body = format!("idealift_{handle}_free(handle);");
        // As clang-format has it.
        match format!("{head} {body} }}") {
            line if line.len() + 4 <= LINE_LENGTH => vec![line],
            _ => vec![head, format!("    {body}"), "}".into()],
        }
    });
    keep_parts_current("bindings/singular/module/library.h", &[frees.collect()]);
}
