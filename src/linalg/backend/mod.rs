//! The back ends of the vector kernels, a folder each, and the one place that picks among them.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

use super::LANES;
use super::centred_kernel::Lanes;
use super::words::WordKernel;
use crate::arith::CentredField;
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
}

pub(super) enum Chosen {
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    Portable,
}

/// The fastest back end that the processor has, unless the `portable` feature forbids it.
#[inline]
pub(super) fn choose() -> Chosen {
    #[cfg(target_arch = "x86_64")]
    if !cfg!(feature = "portable")
        && let Some(avx2) = avx2::Avx2::detect()
    {
        return Chosen::Avx2(avx2);
    }
    Chosen::Portable
}

/// Evaluates `$body` with `$backend` bound to the chosen [`Backend`].
macro_rules! with_backend {
    (|$backend:ident| $body:expr) => {
        match $crate::linalg::backend::choose() {
            #[cfg(target_arch = "x86_64")]
            $crate::linalg::backend::Chosen::Avx2($backend) => $body,
            $crate::linalg::backend::Chosen::Portable => {
                let $backend = $crate::linalg::backend::Portable;
                $body
            }
        }
    };
}
pub(super) use with_backend;

/// Runs a kernel on the chosen back end.
pub(crate) fn run_kernel<K: WordKernel>(kernel: K) -> K::Output {
    with_backend!(|backend| backend.run(kernel))
}
