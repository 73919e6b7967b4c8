//! Prints polynomials. Each distinct monomial is spelled once.

use std::io::Write;
use std::ops::Range;

use crate::arith::integer::{DecimalPowers, SimilarDecimals};
use crate::arith::{Field, Rational};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::{Polys, Ring};

/// About as many bytes as one thread spells at a time.
const CHUNK: usize = 1 << 16;
/// Long terms share work, so up to this many go together while they fill no more chunks than that.
const LEAST_TERMS: usize = 32;

/// Some terms of the polynomial with an index.
type Piece = (usize, Range<usize>);

pub(super) fn send(output: &mut dyn Write, text: &[u8]) -> Result<()> {
    output.write_all(text).map_err(|error| Error::new(ErrorKind::Io, error.to_string()))
}

pub(crate) fn print_header(ring: &Ring, output: &mut dyn Write) -> Result<()> {
    send(output, format!("{}\n{}\n", ring.variables().join(","), ring.field()).as_bytes())
}

/// One polynomial a line, separated by commas. An empty list prints `0`.
pub(crate) fn print_polynomials<K: Field>(
    job: &Job,
    field: K,
    ring: &Ring,
    polys: &Polys<K::Element>,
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

    let capacity = (CHUNK + CHUNK / 8).min(32 * polys.coefficients().len());
    let fractions = polys.coefficients().iter().map_while(|value| field.as_fraction(value));
    let powers = DecimalPowers::new(fractions.map(Rational::height).max().unwrap_or(0));
    let print = |pieces: &Vec<Piece>| {
        let (mut text, mut denominators) =
            (Vec::with_capacity(capacity), SimilarDecimals::default());
        for (index, terms) in pieces.iter().cloned() {
            let poly = polys.get(index);
            if index > 0 && terms.start == 0 {
                text.extend_from_slice(b",\n");
            }
            if poly.is_zero() {
                text.push(b'0');
            }
            for term in terms {
                let monomial = poly.monomials[term] as usize;
                let (spelling, start) =
                    (&spellings[ends[monomial]..ends[monomial + 1]], text.len());
                let finish = |text: &mut Vec<u8>, sign: usize, power: &[u8]| {
                    let (mut spelling, mut power) = (spelling, power);
                    let first = if spelling.is_empty() { &mut power } else { &mut spelling };
                    if text[sign + 1..] == *b"1" && !first.is_empty() {
                        text.pop();
                        *first = &first[1..];
                    }
                    text.extend_from_slice(spelling);
                    text.extend_from_slice(power);
                };
                if let Some(fraction) = field.as_fraction(&poly.coefficients[term]) {
                    fraction.write_among(&powers, &mut denominators, &mut text);
                    finish(&mut text, start, b"");
                    if text.len() > CHUNK {
                        job.check()?;
                    }
                } else {
                    field.write_terms(&poly.coefficients[term], &mut text, finish);
                }
                if term == 0 && text[start] == b'+' {
                    text.remove(start);
                }
            }
        }
        job.check()?;
        Ok(text)
    };
    let (mut chunks, mut size, mut count) = (vec![Vec::new()], 0, 0);
    for (index, poly) in polys.iter().enumerate() {
        let mut first = 0;
        for (term, (&monomial, value)) in poly.monomials.iter().zip(poly.coefficients).enumerate() {
            size += 12 + ends[monomial as usize + 1] - ends[monomial as usize]
                + 3 * field.heap_bytes(value);
            count += 1;
            if size < CHUNK || (count < LEAST_TERMS && size < LEAST_TERMS * CHUNK) {
                continue;
            }
            chunks.last_mut().into_iter().for_each(|chunk| chunk.push((index, first..term + 1)));
            if chunks.len() == 4 * job.threads() {
                job.map(chunks.iter(), print)?.iter().try_for_each(|text| send(output, text))?;
                chunks.clear();
            }
            chunks.push(Vec::new());
            (first, size, count) = (term + 1, 0, 0);
        }
        chunks
            .last_mut()
            .into_iter()
            .for_each(|chunk| chunk.push((index, first..poly.monomials.len())));
    }
    job.map(chunks.iter(), print)?.iter().try_for_each(|text| send(output, text))?;
    send(output, if polys.len() == 0 { b"0\n" } else { b"\n" })
}
