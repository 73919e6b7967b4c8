//! Compares answers, up to the sequence of their polynomials and a constant factor in each.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use idealift::{Coefficient, CoefficientField, Context, Ideal, Order, Polynomial, Ring};

use crate::Result;
use crate::peers::ring_with_t;
use crate::suites::{Answer, Peer};

/// Answers over Q are compared modulo this prime, which neither side computes with.
const PRIME_FOR_Q: u64 = (1 << 61) - 1;

/// Compares whole bases; of a parametrization, only the polynomial in the last variable.
pub fn agree(ours: &str, peer: Peer, theirs: &str) -> Result<bool> {
    match peer {
        Peer::Own | Peer::Script(_, _, Answer::Cofactors) => return Ok(true),
        Peer::Script(_, _, Answer::Verdict) => {
            return Ok(ours.trim() == if theirs.trim() == "1" { "yes" } else { "no" });
        }
        _ => {}
    }
    let [variables, characteristic, ours] = ours.splitn(3, '\n').collect::<Vec<_>>()[..] else {
        return Ok(false);
    };
    let variables: Vec<String> = variables.split(',').map(String::from).collect();
    let Ok(prime) = characteristic.parse() else {
        let field = CoefficientField::parse(&Context::new(), characteristic)?;
        let ring = Ring::over(variables, field, Order::Grevlex)?;
        return Ok(monic_polynomials(&ring, ours)? == monic_polynomials(&ring, theirs)?);
    };
    let prime = if prime > 0 { prime } else { PRIME_FOR_Q };
    // An elimination leaves x1 and those after it out of our ring, but not out of the peer's.
    let missing = (1..).map(|i| format!("x{i}")).take_while(|name| *name != variables[0]);
    let variables: Vec<String> = missing.chain(variables.iter().cloned()).collect();
    let ring = ring_with_t(&variables, prime)?;
    let fingerprints = |text: &str, absent: usize| -> Result<Vec<u64>> {
        let ideal = Ideal::parse(&Context::new(), &ring, text)?;
        let kept = |f: &Polynomial| f.terms().all(|(_, u)| u[..absent].iter().all(|&e| e == 0));
        let mut all: Vec<u64> =
            ideal.polynomials().filter(kept).map(|f| fingerprint(f, prime)).collect();
        all.sort_unstable();
        Ok(all)
    };
    let (ours, theirs) = match univariate(theirs, &variables[variables.len() - 1]) {
        Some(theirs) => (fingerprints(ours, variables.len())?, fingerprints(&theirs, 0)?),
        None => {
            let basis = theirs.replace(['[', ']', ':'], "");
            (fingerprints(ours, 0)?, fingerprints(&basis, eliminated(peer)?)?)
        }
    };
    Ok(!ours.is_empty() && ours == theirs)
}

/// For a field whose elements are not words. The basis of one polynomial is its monic multiple.
fn monic_polynomials(ring: &Ring, text: &str) -> Result<BTreeSet<String>> {
    let context = Context::new();
    let monic =
        |text| Ok(Ideal::parse(&context, ring, text)?.groebner_basis(&context)?.to_string());
    text.split(',').map(monic).collect()
}

/// How many of t, x1, x2, ... the peer eliminates. It prints the polynomials that have them, too.
fn eliminated(peer: Peer) -> Result<usize> {
    let count = |options: &str| {
        options
            .split(' ')
            .skip_while(|&word| word != "-e")
            .nth(1)
            .map_or(Ok(0), str::parse::<usize>)
    };
    Ok(match peer {
        Peer::Msolve(options) => 1 + count(options)?,
        Peer::Inverse(options) => count(options)?,
        Peer::Singular | Peer::Lex(_) | Peer::Modular | Peer::Script(..) | Peer::Own => 0,
        Peer::Std(count) => 1 + count,
    })
}

/// The first polynomial in msolve's parametrization, which it prints as `[[degree, [c0, c1, ..]]`.
fn univariate(answer: &str, variable: &str) -> Option<String> {
    let coefficients = answer.split_once("[[")?.1.split(['[', ']']).nth(1)?.split(',');
    Some(coefficients.enumerate().map(|(e, c)| format!("+{}*{variable}^{e}", c.trim())).collect())
}

/// A hash of the polynomial made monic.
fn fingerprint(f: Polynomial, prime: u64) -> u64 {
    let (prime, mut hasher, mut scale) = (u128::from(prime), DefaultHasher::new(), None);
    for (coefficient, monomial) in f.terms() {
        let Coefficient::Residue(value) = coefficient else { unreachable!("the field is finite") };
        let scale = *scale.get_or_insert_with(|| inverse(value.into(), prime));
        (u128::from(value) * scale % prime, monomial).hash(&mut hasher);
    }
    hasher.finish()
}

/// By Fermat's little theorem.
fn inverse(value: u128, prime: u128) -> u128 {
    (0..64).rev().fold(1, |power, bit| {
        let square = power * power % prime;
        if (prime - 2) >> bit & 1 == 1 { square * value % prime } else { square }
    })
}
