//! Eight 32-bit words at once, for code that is written once and runs on either path.

/// The words in memory.
pub(crate) type Octet = [u32; 8];

/// Eight sums in memory, in the sequence that the instruction set prefers.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(crate) struct WideOctet([u64; 8]);

/// The derived comparison calls `memcmp`.
impl PartialEq for WideOctet {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |difference, (a, b)| difference | a ^ b) == 0
    }
}

/// The operations of one instruction set. A value of the type proves that the processor has them.
pub(crate) trait WordOps: Copy {
    type Words: Copy;
    /// Eight 64-bit sums.
    type Wide: Copy;

    fn load(self, words: &Octet) -> Self::Words;
    fn store(self, words: Self::Words) -> Octet;
    fn load_wide(self, sums: &WideOctet) -> Self::Wide;
    fn store_wide(self, sums: Self::Wide) -> WideOctet;
    /// [`Self::trim`] on the high halves of the sums.
    fn trim_high(self, sums: Self::Wide, bound: Self::Words) -> Self::Wide;
    /// Wraps, as `sub` does.
    fn add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn min(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn mul_wide(self, a: Self::Words, b: Self::Words) -> Self::Wide;
    fn add_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// `(sum + m * modulus) / 2^32`, where `m = sum * negated_inverse mod 2^32`.
    fn montgomery(
        self,
        sum: Self::Wide,
        modulus: Self::Words,
        negated_inverse: Self::Words,
    ) -> Self::Words;
    fn transpose(self, rows: [Self::Words; 8]) -> [Self::Words; 8];

    #[inline(always)]
    fn splat(self, word: u32) -> Self::Words {
        self.load(&[word; 8])
    }

    /// Subtracts `bound` from the words that reach it.
    #[inline(always)]
    fn trim(self, words: Self::Words, bound: Self::Words) -> Self::Words {
        self.min(words, self.sub(words, bound))
    }
}

/// Work that is compiled for each instruction set. `run` and all that it calls in its loops must be
/// `#[inline(always)]`, and closures there would not be.
pub(crate) trait WordKernel {
    type Output;

    fn run<W: WordOps>(self, ops: W) -> Self::Output;
}

/// Runs a kernel on the fastest path that the processor has.
pub(crate) fn run_kernel<K: WordKernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = super::avx2::Avx2::detect() {
        return avx2.run(kernel);
    }
    kernel.run(Portable)
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl WordOps for Portable {
    type Words = Octet;
    type Wide = [u64; 8];

    #[inline(always)]
    fn load(self, words: &Octet) -> Octet {
        *words
    }

    #[inline(always)]
    fn store(self, words: Octet) -> Octet {
        words
    }

    #[inline(always)]
    fn load_wide(self, sums: &WideOctet) -> [u64; 8] {
        sums.0
    }

    #[inline(always)]
    fn store_wide(self, sums: [u64; 8]) -> WideOctet {
        WideOctet(sums)
    }

    #[inline(always)]
    fn trim_high(self, sums: [u64; 8], bound: Octet) -> [u64; 8] {
        std::array::from_fn(|i| sums[i].min(sums[i].wrapping_sub(u64::from(bound[i]) << 32)))
    }

    #[inline(always)]
    fn add(self, a: Octet, b: Octet) -> Octet {
        std::array::from_fn(|i| a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: Octet, b: Octet) -> Octet {
        std::array::from_fn(|i| a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn min(self, a: Octet, b: Octet) -> Octet {
        std::array::from_fn(|i| a[i].min(b[i]))
    }

    #[inline(always)]
    fn mul_wide(self, a: Octet, b: Octet) -> [u64; 8] {
        std::array::from_fn(|i| u64::from(a[i]) * u64::from(b[i]))
    }

    #[inline(always)]
    fn add_wide(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        std::array::from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn montgomery(self, sum: [u64; 8], modulus: Octet, negated_inverse: Octet) -> Octet {
        std::array::from_fn(|i| {
            let multiple = (sum[i] as u32).wrapping_mul(negated_inverse[i]);
            ((sum[i] + u64::from(multiple) * u64::from(modulus[i])) >> 32) as u32
        })
    }

    #[inline(always)]
    fn transpose(self, rows: [Octet; 8]) -> [Octet; 8] {
        std::array::from_fn(|i| rows.map(|row| row[i]))
    }
}
