//! The generator behind every random choice.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone)]
pub(crate) struct Random {
    stream: ChaCha8Rng,
    /// A word that a test puts first, and how many times.
    #[cfg(test)]
    pub(super) forced: (u64, usize),
}

impl Random {
    /// One of the independent streams of a seed.
    pub(super) fn new(seed: u64, stream: u64) -> Self {
        let mut random = Self::seed_from_u64(seed);
        random.stream.set_stream(stream);
        random
    }

    #[inline]
    fn forced_word(&mut self) -> Option<u64> {
        #[cfg(test)]
        if let Some(left) = self.forced.1.checked_sub(1) {
            self.forced.1 = left;
            return Some(self.forced.0);
        }
        None
    }
}

impl SeedableRng for Random {
    type Seed = <ChaCha8Rng as SeedableRng>::Seed;

    fn from_seed(seed: Self::Seed) -> Self {
        Self {
            stream: ChaCha8Rng::from_seed(seed),
            #[cfg(test)]
            forced: (0, 0),
        }
    }
}

impl RngCore for Random {
    #[inline]
    fn next_u32(&mut self) -> u32 {
        self.forced_word().map_or_else(|| self.stream.next_u32(), |word| (word >> 32) as u32)
    }

    #[inline]
    fn next_u64(&mut self) -> u64 {
        self.forced_word().unwrap_or_else(|| self.stream.next_u64())
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.stream.fill_bytes(bytes);
    }
}
