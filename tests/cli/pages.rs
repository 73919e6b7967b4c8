//! The commands of the README and the tutorial print what those pages show.

use std::env;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::program::{Folder, finish, program};

const PROJECT: &str = env!("CARGO_MANIFEST_DIR");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(PROJECT).join(path)).unwrap()
}

/// The language and the content of each fenced block.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect()
}

#[test]
fn the_readme_goes_from_equations_to_numbers() {
    let page = read("README.md");
    let [("text", input), ("sh", commands), ("text", output), ..] = blocks(&page)[..] else {
        panic!("the README does not open with a file, commands and their output")
    };
    let (_, arguments) = commands.lines().next().unwrap().split_once(" -- ").unwrap();
    assert_eq!(input, read(arguments.split(' ').nth(1).unwrap()));
    finish(program(arguments).current_dir(PROJECT).spawn().unwrap(), "").prints(output);
}

#[test]
fn the_tutorial_prints_what_it_shows() {
    let (page, folder) = (read("docs/tutorial.md"), Folder::new("tutorial"));
    let installed = Path::new(env!("CARGO_BIN_EXE_idealift")).parent().unwrap();
    let path = format!("{}:{}", installed.display(), env::var("PATH").unwrap());
    let blocks = blocks(&page);
    assert!(!blocks.is_empty());
    for step in blocks.chunk_by(|_, next| next.0 == "text") {
        let (commands, output) = match *step {
            [("sh", commands)] => (commands, ""),
            [("sh", commands), ("text", output)] => (commands, output),
            _ => panic!("{step:?} is not commands and their output"),
        };
        let mut shell = Command::new("sh");
        shell.args(["-ec", commands]).env("PATH", &path).current_dir(&folder.0);
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        finish(shell.spawn().unwrap(), "").prints(output);
    }
}
