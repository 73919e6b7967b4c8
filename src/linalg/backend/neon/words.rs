//! [`WordOps`] in NEON. Every `unsafe` block here uses instructions that the target has, or recasts
//! types in which any bit pattern is valid.
#![allow(unsafe_code)]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::Neon;
use super::transpose::transpose;
use crate::linalg::words::{Octet, WideOctet, WordOps};

type Words = [uint32x4_t; 2];
type Wide = [[uint64x2_t; 2]; 2];

/// `[$value, $value]`, with `$index` 0 and then 1. A closure would not be sure to be inlined.
macro_rules! both {
    (|$index:ident| $value:expr) => {
        [
            {
                let $index = 0;
                $value
            },
            {
                let $index = 1;
                $value
            },
        ]
    };
}

impl WordOps for Neon {
    type Words = Words;
    type Wide = Wide;

    #[inline(always)]
    fn load(self, words: &Octet) -> Words {
        unsafe { transmute(*words) }
    }

    #[inline(always)]
    fn store(self, words: Words) -> Octet {
        unsafe { transmute(words) }
    }

    #[inline(always)]
    fn load_wide(self, sums: &WideOctet) -> Wide {
        unsafe { transmute(*sums) }
    }

    #[inline(always)]
    fn store_wide(self, sums: Wide) -> WideOctet {
        unsafe { transmute(sums) }
    }

    #[inline(always)]
    fn trim_high(self, sums: Wide, bound: Words) -> Wide {
        unsafe {
            let zero = vdupq_n_u32(0);
            both!(|i| {
                let bound = [vzip1q_u32(zero, bound[i]), vzip2q_u32(zero, bound[i])];
                let sums = transmute::<[uint64x2_t; 2], Words>(sums[i]);
                transmute::<Words, [uint64x2_t; 2]>(self.trim(sums, bound))
            })
        }
    }

    #[inline(always)]
    fn add(self, a: Words, b: Words) -> Words {
        unsafe { both!(|i| vaddq_u32(a[i], b[i])) }
    }

    #[inline(always)]
    fn sub(self, a: Words, b: Words) -> Words {
        unsafe { both!(|i| vsubq_u32(a[i], b[i])) }
    }

    #[inline(always)]
    fn min(self, a: Words, b: Words) -> Words {
        unsafe { both!(|i| vminq_u32(a[i], b[i])) }
    }

    #[inline(always)]
    fn xor(self, a: Words, b: Words) -> Words {
        unsafe { both!(|i| veorq_u32(a[i], b[i])) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 32], indices: Words) -> Words {
        unsafe {
            let table: [uint8x16_t; 2] = transmute(*table);
            both!(|i| vreinterpretq_u32_u8(vqtbl1q_u8(table[i], vreinterpretq_u8_u32(indices[i]))))
        }
    }

    #[inline(always)]
    fn mul_wide(self, a: Words, b: Words) -> Wide {
        unsafe {
            both!(|i| [
                vmull_u32(vget_low_u32(a[i]), vget_low_u32(b[i])),
                vmull_high_u32(a[i], b[i])
            ])
        }
    }

    #[inline(always)]
    fn add_wide(self, a: Wide, b: Wide) -> Wide {
        unsafe { both!(|i| both!(|j| vaddq_u64(a[i][j], b[i][j]))) }
    }

    #[inline(always)]
    fn montgomery(self, sum: Wide, modulus: Words, negated_inverse: Words) -> Words {
        unsafe {
            let low = both!(|i| vmovn_high_u64(vmovn_u64(sum[i][0]), sum[i][1]));
            let multiple = both!(|i| vmulq_u32(low[i], negated_inverse[i]));
            let sum = self.add_wide(sum, self.mul_wide(multiple, modulus));
            both!(|i| vshrn_high_n_u64::<32>(vshrn_n_u64::<32>(sum[i][0]), sum[i][1]))
        }
    }

    #[inline(always)]
    fn transpose(self, rows: [Words; 8]) -> [Words; 8] {
        unsafe {
            let rows = transmute::<[Words; 8], [[[int32x4_t; 2]; 4]; 2]>(rows);
            let mut columns = rows;
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let [a, b, c, d] = rows[i];
                for (column, words) in
                    columns[j].iter_mut().zip(transpose([a[j], b[j], c[j], d[j]]))
                {
                    column[i] = words;
                }
            }
            transmute(columns)
        }
    }
}
