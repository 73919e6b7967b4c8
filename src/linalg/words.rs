//! Eight 32-bit words at once, for code that is written once and runs on every back end.

/// The words in memory.
pub(crate) type Octet = [u32; 8];

/// Eight sums in memory, in the sequence that the instruction set prefers.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(crate) struct WideOctet(pub(super) [u64; 8]);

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
    fn xor(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// Each half of the table at the bytes, all below 16, of the same half of `indices`.
    fn look_up(self, table: &[u8; 32], indices: Self::Words) -> Self::Words;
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

    /// Asks for the cache line of an item, which need not exist.
    #[inline(always)]
    fn prefetch<T>(self, _items: &[T], _index: usize) {}

    /// The product of two polynomials over GF(2). Integer products make it, with four empty bits
    /// after each coefficient to take the carries.
    #[inline(never)]
    fn mul_carryless(self, a: u64, b: u64) -> u128 {
        const EVERY_FIFTH: u128 = ((1 << 125) - 1) / 31 + (1 << 125);
        let part = |word: u64, class: usize| u128::from(word & (EVERY_FIFTH << class) as u64);
        (0..5).fold(0, |product, class| {
            let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + class - i) % 5)));
            product | sum & EVERY_FIFTH << class
        })
    }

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
