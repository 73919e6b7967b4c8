//! Prints polynomials. Each distinct monomial is spelled once.

use std::io::Write;

use crate::arith::Domain;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::{Polys, Ring};

const CHUNK: usize = 1 << 16;

pub(super) fn send(output: &mut dyn Write, text: &[u8]) -> Result<()> {
    output.write_all(text).map_err(|error| Error::new(ErrorKind::Io, error.to_string()))
}

pub(crate) fn print_header(ring: &Ring, output: &mut dyn Write) -> Result<()> {
    send(output, format!("{}\n{}\n", ring.variables().join(","), ring.characteristic()).as_bytes())
}

/// One polynomial a line, separated by commas. An empty list prints `0`.
pub(crate) fn print_polynomials<D: Domain>(
    job: &Job,
    domain: D,
    ring: &Ring,
    polys: &Polys<D::Value>,
    output: &mut dyn Write,
) -> Result<()> {
    // Every spelling starts with the `*` that follows a coefficient.
    let (mut spellings, mut ends) = (job.buffer(), job.filled(1, 0)?);
    for (step, monomial) in polys.support().monomials().enumerate() {
        job.check_step(step)?;
        for (name, &exponent) in ring.variables().iter().zip(monomial).filter(|(_, e)| **e > 0) {
            spellings.push(b'*')?;
            spellings.extend_from_slice(name.as_bytes())?;
            if exponent > 1 {
                spellings.push(b'^')?;
                spellings.extend_from_slice(itoa::Buffer::new().format(exponent).as_bytes())?;
            }
        }
        ends.push(spellings.len())?;
    }

    let mut text = Vec::new();
    for (index, poly) in polys.iter().enumerate() {
        if index > 0 {
            text.extend_from_slice(b",\n");
        }
        if poly.is_zero() {
            text.push(b'0');
        }
        for (term, (&monomial, value)) in poly.monomials.iter().zip(poly.coefficients).enumerate() {
            let mut spelling = &spellings[ends[monomial as usize]..ends[monomial as usize + 1]];
            let sign = text.len();
            domain.write_signed(value, &mut text);
            if text[sign + 1..] == *b"1" && !spelling.is_empty() {
                text.pop();
                spelling = &spelling[1..];
            }
            if term == 0 && text[sign] == b'+' {
                text.remove(sign);
            }
            text.extend_from_slice(spelling);
            if text.len() >= CHUNK {
                job.check()?;
                send(output, &text)?;
                text.clear();
            }
        }
    }
    text.extend_from_slice(if polys.len() == 0 { b"0\n" } else { b"\n" });
    send(output, &text)
}
