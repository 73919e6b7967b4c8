//! The back ends of the vector kernels, a folder each, and the one place that picks among them.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(avx512)]
#[clippy::msrv = "1.89"]
mod avx512;
#[cfg(neon)]
mod neon;
mod portable;
#[cfg(test)]
mod tests;

use std::ffi::OsStr;
use std::sync::LazyLock;

use super::LANES;
use super::planes::{Carryless, DigitShape, Planes, Tile};
use super::strips::{Strip, plain_add_strips};
use super::sums::{Lanes, WideLanes};
use super::words::WordKernel;
use crate::arith::{CentredField, PrimeField};
pub(crate) use portable::Portable;

/// What an instruction set provides. A value of the type proves that the processor has it. The
/// methods on lanes are those of [`super::LaneField`], for primes below 2^31.
pub(super) trait Backend: Copy {
    /// Runs the kernel, compiled for this instruction set.
    fn run<K: WordKernel>(self, kernel: K) -> K::Output;

    fn normalize(self, field: &CentredField, lanes: &mut Lanes) -> bool;

    fn normalize_all(self, field: &CentredField, lanes: &mut [Lanes]);

    /// Packs the first columns, and returns how many. The caller does the rest.
    fn pack_rows(self, rows: [&[i32]; LANES], lanes: &mut [Lanes]) -> usize;

    /// The inverse of [`Self::pack_rows`], for as many rows as are given.
    fn unpack_rows(self, lanes: &[Lanes], rows: &mut [&mut [i32]]) -> usize;

    fn dot<'a>(
        self,
        field: &CentredField,
        pieces: impl Iterator<Item = (&'a [i32], &'a [i32])>,
    ) -> i32;

    fn dots(self, field: &CentredField, panels: &[i32], vector: &[i32], results: &mut [i32]) {
        super::lanes::plain_dots(panels, vector, results, |pieces| self.dot(field, pieces));
    }

    /// `sums[target(j)] -= Σ factors[i] * rows[i][j]` for `j` below `length`.
    fn subtract(
        self,
        field: &CentredField,
        sums: &mut [Lanes],
        length: usize,
        target: impl Fn(usize) -> usize,
        factors: &[Lanes],
        rows: &[&[i32]],
    );

    /// [`super::add_strips`].
    fn add_strips(
        self,
        field: &CentredField,
        targets: &mut [Strip],
        factors: (&[i32], usize),
        strips: &[Strip],
    ) {
        plain_add_strips(field, targets, factors, strips);
    }

    /// [`Self::subtract`] for any prime below 2^64.
    fn subtract_wide(
        self,
        field: &PrimeField,
        sums: &mut [WideLanes],
        length: usize,
        target: impl Fn(usize) -> usize,
        factors: &[WideLanes],
        rows: &[&[u64]],
    ) {
        portable::wide::subtract(field, sums, length, target, factors, rows);
    }

    /// [`Tile::subtract_digits`].
    fn subtract_digits<const N: usize, const W: usize>(
        self,
        tile: Tile<N, W>,
        shape: &DigitShape,
        reduce: &dyn Fn(&mut Planes<W>),
    ) {
        portable::digits::subtract(tile, shape, reduce);
    }

    /// [`Tile::subtract_carryless`].
    fn subtract_carryless<const N: usize, const W: usize>(self, tile: Tile<N, W>, words: usize) {
        self.run(Carryless(tile, words));
    }
}

/// A back end that the processor has.
#[derive(Clone, Copy)]
pub(crate) enum Available {
    #[cfg(avx512)]
    Avx512(avx512::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(neon)]
    Neon(neon::Neon),
    Portable(Portable),
}

/// The environment variable that names a back end to use in place of the fastest.
const VARIABLE: &str = "IDEALIFT_KERNELS";

impl Available {
    /// With their names, the fastest first.
    pub(crate) fn all() -> impl Iterator<Item = (&'static str, Self)> {
        let detected = [
            #[cfg(avx512)]
            ("avx512", avx512::Avx512::detect().map(Self::Avx512)),
            #[cfg(target_arch = "x86_64")]
            ("avx2", avx2::Avx2::detect().map(Self::Avx2)),
            #[cfg(neon)]
            ("neon", Some(Self::Neon(neon::Neon))),
            ("portable", Some(Self::Portable(Portable))),
        ];
        detected.into_iter().filter_map(|(name, backend)| Some((name, backend?)))
    }

    /// The one of this name if the processor has it, or else the fastest.
    fn preferring(wanted: Option<&OsStr>) -> Self {
        let named = Self::all().find(|&(name, _)| wanted == Some(name.as_ref()));
        named.or_else(|| Self::all().next()).map_or(Self::Portable(Portable), |(_, found)| found)
    }

    /// The one that the process uses, from its first call to its last.
    #[inline]
    pub(crate) fn chosen() -> Self {
        static CHOSEN: LazyLock<Available> =
            LazyLock::new(|| Available::preferring(std::env::var_os(VARIABLE).as_deref()));
        *CHOSEN
    }

    #[inline]
    pub(crate) fn run<K: WordKernel>(self, kernel: K) -> K::Output {
        with_backend!(self, |backend| backend.run(kernel))
    }
}

/// Evaluates `$body` with `$backend` bound to a [`Backend`], by default the chosen one.
macro_rules! with_backend {
    (|$backend:ident| $body:expr) => {
        with_backend!($crate::linalg::backend::Available::chosen(), |$backend| $body)
    };
    ($available:expr, |$backend:ident| $body:expr) => {
        match $available {
            #[cfg(avx512)]
            $crate::linalg::backend::Available::Avx512($backend) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::linalg::backend::Available::Avx2($backend) => $body,
            #[cfg(neon)]
            $crate::linalg::backend::Available::Neon($backend) => $body,
            $crate::linalg::backend::Available::Portable($backend) => $body,
        }
    };
}
pub(super) use with_backend;

/// Runs a kernel on the chosen back end.
#[inline]
pub(crate) fn run_kernel<K: WordKernel>(kernel: K) -> K::Output {
    Available::chosen().run(kernel)
}
