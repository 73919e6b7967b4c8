//! [`WordOps`] in AVX2. Every `unsafe` block here rests on the proof that an [`Avx2`] value is.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Avx2;
use crate::linalg::words::{Octet, WideOctet, WordOps};

impl WordOps for Avx2 {
    type Words = __m256i;
    /// The even words' sums, then the odd ones'.
    type Wide = [__m256i; 2];

    #[inline(always)]
    fn load(self, words: &Octet) -> __m256i {
        unsafe { std::mem::transmute(*words) }
    }

    #[inline(always)]
    fn store(self, words: __m256i) -> Octet {
        unsafe { std::mem::transmute(words) }
    }

    #[inline(always)]
    fn load_wide(self, sums: &WideOctet) -> Self::Wide {
        unsafe { std::mem::transmute(*sums) }
    }

    #[inline(always)]
    fn store_wide(self, sums: Self::Wide) -> WideOctet {
        unsafe { std::mem::transmute(sums) }
    }

    #[inline(always)]
    fn trim_high(self, sums: Self::Wide, bound: __m256i) -> Self::Wide {
        unsafe {
            let odd = _mm256_blend_epi32::<0xaa>(_mm256_setzero_si256(), bound);
            [self.trim(sums[0], _mm256_slli_epi64::<32>(bound)), self.trim(sums[1], odd)]
        }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn min(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_min_epu32(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 32], indices: __m256i) -> __m256i {
        unsafe { _mm256_shuffle_epi8(_mm256_loadu_si256(table.as_ptr().cast()), indices) }
    }

    #[inline(always)]
    fn mul_wide(self, a: __m256i, b: __m256i) -> Self::Wide {
        unsafe {
            [
                _mm256_mul_epu32(a, b),
                _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b)),
            ]
        }
    }

    #[inline(always)]
    fn add_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide {
        unsafe { [_mm256_add_epi64(a[0], b[0]), _mm256_add_epi64(a[1], b[1])] }
    }

    #[inline(always)]
    fn montgomery(self, sum: Self::Wide, modulus: __m256i, negated_inverse: __m256i) -> __m256i {
        unsafe {
            let even = _mm256_mul_epu32(_mm256_mul_epu32(sum[0], negated_inverse), modulus);
            let odd = _mm256_mul_epu32(
                _mm256_mul_epu32(sum[1], _mm256_srli_epi64::<32>(negated_inverse)),
                _mm256_srli_epi64::<32>(modulus),
            );
            let [even, odd] = self.add_wide(sum, [even, odd]);
            _mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(even), odd)
        }
    }

    #[inline(always)]
    fn prefetch<T>(self, items: &[T], index: usize) {
        unsafe { super::prefetch(items, index) }
    }

    #[inline(always)]
    fn mul_carryless(self, a: u64, b: u64) -> u128 {
        unsafe {
            let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            std::mem::transmute(_mm_clmulepi64_si128::<0>(a, b))
        }
    }

    #[inline(always)]
    fn transpose(self, mut rows: [__m256i; 8]) -> [__m256i; 8] {
        unsafe {
            for i in [0, 2, 4, 6] {
                let (a, b) = (rows[i], rows[i + 1]);
                (rows[i], rows[i + 1]) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            }
            for i in [0, 4] {
                let [a, b, c, d] = [rows[i], rows[i + 1], rows[i + 2], rows[i + 3]];
                (rows[i], rows[i + 1]) = (_mm256_unpacklo_epi64(a, c), _mm256_unpackhi_epi64(a, c));
                (rows[i + 2], rows[i + 3]) =
                    (_mm256_unpacklo_epi64(b, d), _mm256_unpackhi_epi64(b, d));
            }
            for i in 0..4 {
                let (a, b) = (rows[i], rows[i + 4]);
                rows[i] = _mm256_permute2x128_si256::<0x20>(a, b);
                rows[i + 4] = _mm256_permute2x128_si256::<0x31>(a, b);
            }
            rows
        }
    }
}
