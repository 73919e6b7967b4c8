//! Which systems are raced, with which command, against what.

use Peer::{Inverse, Lex, Modular, Msolve, Singular, Std};

/// One way for another program to get the answer.
#[derive(Clone, Copy)]
pub enum Peer {
    /// msolve with these options.
    Msolve(&'static str),
    /// The same, with a new first variable t, and tφ - 1 for the last polynomial φ.
    Inverse(&'static str),
    /// Singular's `stdfglm`, for a lex basis.
    Singular,
    /// Singular's `std`, for a grevlex basis without this many first variables.
    Std(usize),
    /// Singular's `std` or `groebner`, for a lex basis.
    Lex(&'static str),
    /// Singular's `nfmodStd`, for a grevlex basis over a number field.
    Modular,
}

pub struct Race {
    pub suite: &'static str,
    /// Separated by commas.
    pub systems: &'static str,
    /// As the second line of a file.
    pub field: &'static str,
    /// Our arguments. [`LAST_VARIABLE`] stands for the form 0,..,0,1.
    pub command: &'static str,
    /// The fastest counts.
    pub peers: &'static [Peer],
}

pub const LAST_VARIABLE: &str = "LAST";

const P31: &str = "1073741827";
/// 2^255 - 19.
const P255: &str = "57896044618658097711785492504343953926634992332820282019728792003956564819949";
/// By Conway's polynomial, so that Singular can use its tables.
pub const GF256: &str = "2, a^8+a^4+a^3+a^2+1";
const SQUARES: &str = "sos0 3 5 3, sos0 2 8 4, sos1 3 6 2, sos1 2 7 6";
const VARIED: &str = "colouring 40 80, colouring 60 170, band 100, minors 4 6, binomial 10 7, \
                      fewnomial 3 60 4, dense 2 60, katsura 4";
const BASIS: &[Peer] = &[Msolve("-g 2 -l 44")];
const SATURATION: &[Peer] = &[Msolve("-S -g 2 -l 44"), Inverse("-e 1 -g 2 -l 44")];
const LEX: &[Peer] = &[Lex("std"), Lex("groebner")];
const ELIMINATION: &[Peer] = &[Msolve("-e 2 -g 2 -l 44")];

#[rustfmt::skip]
pub const RACES: &[Race] = &[
    race("gb", "cyclic 8, katsura 12, eco 12, noon 8, reimer 7, dense 11 2", P31, "gb", BASIS),
    race("gb15", "cyclic 8, katsura 11, eco 12, noon 8", "32003", "gb", BASIS),
    race("gb-large", "cyclic 9, katsura 13, eco 14, noon 9, reimer 8", P31, "gb", BASIS),
    race("saturate", SQUARES, P31, "saturate", SATURATION),
    race("f4sat", SQUARES, P31, "saturate --algorithm f4sat", SATURATION),
    race("solve", "katsura 12, dense 7 3, dense 3 18, dense 2 90", P31, "solve --form LAST", &[Msolve("-l 44")]),
    race("colon", "sos0 3 5 3, sos0 2 8 4, sos0 3 5 4", P31, "saturate --order lex", &[Inverse("-l 44")]),
    race("rational", "katsura 10, cyclic 7, eco 11, noon 7", "0", "gb", &[Msolve("-g 2")]),
    race("rational", "katsura 10", "0", "solve --form LAST", &[Msolve("-P 2")]),
    race("fiber", "rd 4", P31, "fiber --parameters x4 --order lex --eliminant", ELIMINATION),
    race("fiber", "ed 2 4", P31, "fiber --parameters x4,x5 --order lex --eliminant", ELIMINATION),
    race("varied", VARIED, P31, "gb", &[Msolve("-g 2 -l 44"), Std(0)]),
    race("varied", "boolean 16", "2", "gb", &[Msolve("-g 2 -l 44"), Std(0)]),
    race("varied", "surface 4, rd 4", P31, "eliminate --count 2", &[Msolve("-e 2 -g 2 -l 44"), Std(2)]),
    race("sparse", "commuting 3, minors 4 6, binomial 10 7, fewnomial 3 60 4", P31, "gb", &[Std(0)]),
    race("sparse", "commuting 3, moments 3 4, binomial 8 6", P31, "gb --order lex", LEX),
    race("sparse", "moments 3 4", "0", "gb --order lex", LEX),
    race("sparse", "curve 8 400, generic 4", "0", "eliminate --count 1", &[Std(1)]),
    race("fields", "dense 9 2, dense 5 4", GF256, "gb", &[Std(0)]),
    race("fields", "katsura 8, dense 8 2", P255, "gb", &[Std(0)]),
    race("fields", "dense 6 2, dense 4 3", "0, a^2-5", "gb", &[Std(0), Modular]),
    race("bivariate", "fat 8 3, fat 10 4", "0", "bivariate", &[Singular]),
];

const fn race(
    suite: &'static str,
    systems: &'static str,
    field: &'static str,
    command: &'static str,
    peers: &'static [Peer],
) -> Race {
    Race { suite, systems, field, command, peers }
}

pub fn names() -> Vec<&'static str> {
    let mut names: Vec<_> = RACES.iter().map(|race| race.suite).collect();
    names.dedup();
    names
}
