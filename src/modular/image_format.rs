//! An image as bytes. docs/rationals.md gives the format, which every later release must read.

use sha2::{Digest, Sha256};

use super::{Answer, Invariants};
use crate::arith::{PrimeField, Rational, is_prime};
use crate::context::{Buffer, Job};
use crate::error::{Error, Result};
use crate::poly::{MAX_EXPONENT, Order, Polys, PolysBuilder};

const MAGIC: &[u8; 8] = b"idealift";
const VERSION: u32 = 1;

/// Identifies the problem to which an image belongs.
pub(crate) type Fingerprint = [u8; 32];

/// The hash of a description of an operation, and of its inputs.
pub(crate) fn fingerprint(
    job: &Job,
    description: &str,
    inputs: &[&Polys<Rational>],
) -> Result<Fingerprint> {
    let mut hash = Sha256::new_with_prefix(description);
    for poly in inputs.iter().flat_map(|polys| polys.iter().map(Some).chain([None])) {
        job.check()?;
        hash.update(poly.map_or(u64::MAX, |poly| poly.monomials.len() as u64).to_le_bytes());
        for (monomial, coefficient) in poly.into_iter().flat_map(|poly| poly.terms()) {
            monomial.iter().for_each(|exponent| hash.update(exponent.to_le_bytes()));
            for part in [coefficient.numerator(), coefficient.denominator()] {
                let bytes = part.to_signed_bytes_le();
                hash.update((bytes.len() as u64).to_le_bytes());
                hash.update(bytes);
            }
        }
    }
    Ok(hash.finalize().into())
}

fn checksum(job: &Job, bytes: &[u8]) -> Result<[u8; 32]> {
    let mut hash = Sha256::new();
    bytes.chunks(1 << 20).try_for_each(|chunk| job.check().map(|()| hash.update(chunk)))?;
    Ok(hash.finalize().into())
}

fn residue_bytes(prime: u64) -> usize {
    if prime >> 32 == 0 { 4 } else { 8 }
}

pub(crate) fn encode(
    job: &Job,
    problem: &Fingerprint,
    field: PrimeField,
    image: &Answer<u64>,
) -> Result<Buffer<u8>> {
    let (mut bytes, polys, notes) = (job.buffer(), &image.polys, image.invariants.stored());
    bytes.extend_from_slice(&[&MAGIC[..], &VERSION.to_le_bytes(), problem].concat())?;
    let mut put = |value: u64, width: usize| bytes.extend_from_slice(&value.to_le_bytes()[..width]);
    for value in [
        field.modulus(),
        notes.len() as u64,
        polys.support().monomial_count() as u64,
        polys.len() as u64,
    ] {
        put(value, 8)?;
    }
    notes.iter().try_for_each(|&note| put(note as u64, 8))?;
    polys.support().monomials().flatten().try_for_each(|&exponent| put(exponent.into(), 4))?;
    for poly in polys.iter() {
        job.check()?;
        put(poly.monomials.len() as u64, 8)?;
        for (&monomial, &residue) in poly.monomials.iter().zip(poly.coefficients) {
            put(monomial.into(), 4)?;
            put(residue, residue_bytes(field.modulus()))?;
        }
    }
    let checksum = checksum(job, &bytes)?;
    bytes.extend_from_slice(&checksum)?;
    Ok(bytes)
}

fn damaged(cause: &str) -> Error {
    Error::invalid(format!("the image is damaged: {cause}"))
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(|| damaged("it ends too early"))
    }

    fn number(&mut self, width: usize) -> Result<u64> {
        Ok(self.bytes(width)?.iter().rfold(0, |value, &byte| value << 8 | u64::from(byte)))
    }

    fn below(&mut self, width: usize, bound: u64, what: &str) -> Result<u64> {
        Some(self.number(width)?)
            .filter(|&value| value < bound)
            .ok_or_else(|| damaged(&format!("{what} is out of range")))
    }
}

/// The image, if it is whole and belongs to the problem, whose result has these variables and order.
pub(crate) fn decode(
    job: &Job,
    bytes: &[u8],
    problem: &Fingerprint,
    variables: usize,
    order: &Order,
    invariants: impl FnOnce(&[i64]) -> Result<Invariants>,
) -> Result<(PrimeField, Answer<u64>)> {
    let mut reader = Reader(
        bytes
            .strip_prefix(MAGIC)
            .ok_or_else(|| Error::invalid("these bytes are not an idealift image"))?,
    );
    let version = reader.number(4)?;
    if version != u64::from(VERSION) {
        return Err(Error::invalid(format!(
            "the image has format version {version}; this release reads {VERSION}"
        )));
    }
    let (body, stored) =
        reader.0.split_last_chunk::<32>().ok_or_else(|| damaged("it ends too early"))?;
    if checksum(job, &bytes[..bytes.len() - 32])? != *stored {
        return Err(damaged("its checksum does not match"));
    }
    reader = Reader(body);
    if reader.bytes(32)? != problem {
        return Err(Error::invalid("the image belongs to another problem"));
    }
    let prime = reader.below(8, 1 << 63, "the prime")?;
    if !is_prime(prime) {
        return Err(damaged("its modulus is not a prime"));
    }
    let (field, [notes, monomials, polynomials]) =
        (PrimeField::new(prime), [(); 3].map(|()| reader.number(8)));
    let notes: Vec<i64> =
        (0..notes?).map(|_| Ok(reader.number(8)? as i64)).collect::<Result<_>>()?;
    let (mut builder, mut numbers, mut monomial) =
        (PolysBuilder::new(job, field, variables), job.buffer(), vec![0; variables]);
    for _ in 0..monomials? {
        job.check_step(numbers.len())?;
        for exponent in &mut monomial {
            *exponent = reader.below(4, u64::from(MAX_EXPONENT) + 1, "an exponent")? as u32;
        }
        numbers.push(builder.number(&monomial)?)?;
    }
    for _ in 0..polynomials? {
        for _ in 0..reader.number(8)? {
            let number = numbers[reader.below(4, numbers.len() as u64, "a monomial")? as usize];
            builder
                .push_numbered(number, reader.below(residue_bytes(prime), prime, "a residue")?)?;
        }
        builder.end_polynomial()?;
    }
    if !reader.0.is_empty() {
        return Err(damaged("it goes on after its end"));
    }
    Ok((field, Answer { polys: builder.finish(order)?, invariants: invariants(&notes)? }))
}
