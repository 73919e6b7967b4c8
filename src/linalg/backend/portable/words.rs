//! [`WordOps`] on plain arrays.

use super::Portable;
use crate::linalg::words::{Octet, WideOctet, WordOps};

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
    fn xor(self, a: Octet, b: Octet) -> Octet {
        std::array::from_fn(|i| a[i] ^ b[i])
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 32], indices: Octet) -> Octet {
        std::array::from_fn(|i| {
            let entry = |index: u8| table[i / 4 * 16 + usize::from(index % 16)];
            u32::from_le_bytes(indices[i].to_le_bytes().map(entry))
        })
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
