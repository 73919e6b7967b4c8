//! Which systems are raced, with which command, against what.

use Peer::{Inverse, Lex, Modular, Msolve, Own, Script, Singular, Std};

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
    /// A procedure of Singular, by statements on the ideals i and j that print its answer.
    Script(&'static str, &'static str, Answer),
    /// Our own `gb` on the generators.
    Own,
}

#[derive(Clone, Copy)]
pub enum Answer {
    Basis,
    Verdict,
    /// They are not unique, and are not compared.
    Cofactors,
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
const VARIETIES: &str =
    "cyclic 6, cyclic 7, cyclic 8, minors 3 6, minors 4 4, sos1 2 5 3, sos1 3 4 2";
const PAIRS: &str =
    "cyclic 6 & katsura 6, cyclic 7 & katsura 7, minors 3 5 & minors 5 3, sos1 2 5 3 & sos1 2 5 3";
const MEMBERS: &str =
    "cyclic 6 & member, cyclic 7 & member, minors 4 6 & member, sos1 3 6 2 & member";
const BASES: &str =
    "basis of cyclic 7, basis of cyclic 8, basis of minors 4 6, basis of sos1 2 6 4";
const RADICAL: Peer =
    Script("radical", "i = radical(i); option(redSB); print(string(std(i + 0)));", Answer::Basis);
const TOP: Peer = Script(
    "equiRadical",
    "i = equiRadical(i); option(redSB); print(string(std(i + 0)));",
    Answer::Basis,
);
const INTERSECT: Peer = Script(
    "intersect",
    "i = intersect(i, j); option(redSB); print(string(std(i + 0)));",
    Answer::Basis,
);
const LIFT: Peer = Script("lift", "print(string(lift(i, j)));", Answer::Cofactors);
const LIFTSTD: Peer =
    Script("liftstd", "matrix t; j = liftstd(i, t); print(string(j, t));", Answer::Cofactors);
const VERIFY: Peer = Script("verifyGB", "system(\"verifyGB\", i);", Answer::Verdict);
const RAD_CON: Peer = Script("rad_con", "rad_con(j[1], i);", Answer::Verdict);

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
    race("ideals", VARIETIES, "32003", "radical", &[RADICAL]),
    race("ideals", "cyclic 6, minors 3 6, minors 4 4, sos1 2 5 3", "32003", "components", &[TOP]),
    race("ideals", "cyclic 7 & member, minors 4 5 & member", "32003", "radical --contains", &[RAD_CON]),
    race("ideals", PAIRS, "32003", "intersect", &[INTERSECT]),
    race("ideals", MEMBERS, "32003", "cofactors", &[LIFT]),
    race("ideals", "cyclic 6, minors 4 5, sos1 2 6 4", "32003", "cofactors --basis", &[LIFTSTD]),
    race("ideals", BASES, "32003", "check", &[VERIFY]),
    race("certificates", MEMBERS, P31, "cofactors", &[Own]),
    race("certificates", "katsura 12 & member, eco 11 & member", P31, "cofactors", &[Own]),
    race("certificates", BASES, P31, "check", &[Own]),
    race("certificates", "basis of katsura 12, basis of eco 11", P31, "check", &[Own]),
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
