//! One file, saved in different ways.

use crate::{assert_refused, read};

const GOOD: &str = "x,β\n7\n# 𝔽 is a field\nx^2-β,\nβ+1\n";
const BAD: &str = "x,β\n7\n\nβ+w\n";

fn encodings(text: &str) -> [Vec<u8>; 5] {
    [
        text.into(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    ]
}

/// Every encoding and line ending, with a byte-order mark and without.
fn savings(text: &str) -> impl Iterator<Item = Vec<u8>> {
    let endings = ["\n", "\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"].into_iter();
    let texts = endings.map(|ending| text.replace('\n', ending));
    texts.flat_map(|text| [format!("\u{feff}{text}"), text]).flat_map(|text| encodings(&text))
}

#[test]
fn every_saving_reads_alike() {
    savings(GOOD).for_each(|file| assert_eq!(read(file).to_string(), "x^2-β, β+1"));
}

#[test]
fn every_saving_has_its_error_at_one_place() {
    savings(BAD).for_each(|file| assert_refused(file, (4, 3), "unknown variable 'w'"));
    savings("x,x").for_each(|file| assert_refused(file, (1, 3), "declared twice"));
}

#[test]
fn a_code_page_may_stand_only_in_comments() {
    assert_eq!(read(b"x # syst\xe8me \x85\n7\nx+1\r\n\x1a").to_string(), "x+1");
    assert_refused(b"x,\xe8\n7\nx", (1, 3), "0xe8 is not UTF-8");
}

#[test]
fn damaged_wide_text_is_refused() {
    let [_, narrow, _, wide, _] = encodings("x\n7\nx+1");
    assert_refused(&narrow[..narrow.len() - 1], (3, 3), "not valid UTF-16");
    assert_refused([&narrow[..], &[0x00, 0xd8]].concat(), (3, 4), "not valid UTF-16");
    assert_refused([&wide[..], &[0xff; 4]].concat(), (3, 4), "not valid UTF-32");
}
