//! Flat arrays go through the C functions. Each is as long as its count says and no longer, so the
//! sanitizer sees a read past its end. What is taken in prints as a text that reads back the same.

#![no_main]

use std::ffi::{CString, c_char, c_void};
use std::ptr::{null, null_mut};

use idealift_fuzz::{BYTES, MILLISECONDS, ORDERS, choose};
use libfuzzer_sys::arbitrary::{Result, Unstructured};

type Handle = *mut c_void;

#[rustfmt::skip]
unsafe extern "C" {
    fn idealift_context_new() -> Handle;
    fn idealift_context_set_time_limit(context: Handle, milliseconds: i64) -> i32;
    fn idealift_context_set_memory_limit(context: Handle, bytes: i64) -> i32;
    fn idealift_ring_new(context: Handle, variables: *const c_char, characteristic: i64,
        order: *const c_char, result: &mut Handle) -> i32;
    fn idealift_ideal_import_terms(context: Handle, ring: Handle, polynomials: i64,
        lengths: *const i64, terms: i64, exponents: *const i32, coefficients: *const i64,
        result: &mut Handle) -> i32;
    fn idealift_ideal_import_big_terms(context: Handle, ring: Handle, polynomials: i64,
        lengths: *const i64, terms: i64, exponents: *const i32, numerators: *const i64,
        denominators: *const i64, limb_count: i64, limbs: *const u64, result: &mut Handle) -> i32;
    fn idealift_padic_import_terms(context: Handle, ring: Handle, prime: i64,
        parameter: *const c_char, polynomials: i64, lengths: *const i64, terms: i64,
        exponents: *const i32, valuations: *const i64, precisions: *const i64,
        numerators: *const i64, denominators: *const i64, limb_count: i64, limbs: *const u64,
        result: &mut Handle) -> i32;
    fn idealift_ideal_print(context: Handle, ideal: Handle, result: &mut Handle) -> i32;
    fn idealift_ideal_parse(context: Handle, ring: Handle, length: i64, text: *const c_char,
        result: &mut Handle) -> i32;
    fn idealift_ideal_is_identical(ideal: Handle, other: Handle) -> i32;
    fn idealift_text_data(text: Handle) -> *const c_char;
    fn idealift_text_free(text: Handle);
    fn idealift_padic_free(padic: Handle);
    fn idealift_ideal_free(ideal: Handle);
    fn idealift_ring_free(ring: Handle);
    fn idealift_context_free(context: Handle);
}

const INVALID_INPUT: i32 = 1;
const LIMITS: [i32; 3] = [4, 5, 6];

fn succeeded(status: i32) -> bool {
    assert!(status == 0 || LIMITS.contains(&status), "status {status}");
    status == 0
}

/// Mostly small, so that many arrays are accepted.
fn number(data: &mut Unstructured) -> Result<i64> {
    Ok(match data.arbitrary::<u8>()? {
        byte @ ..200 => (byte % 5).into(),
        byte @ ..230 => 199 - i64::from(byte),
        byte @ ..250 => choose(&[i64::MAX, i64::MIN, i32::MAX.into(), 1 << 19, -1 << 19], byte),
        _ => data.arbitrary()?,
    })
}

fn numbers(data: &mut Unstructured, count: i64) -> Result<Box<[i64]>> {
    (0..count).map(|_| number(data)).collect()
}

/// What the sizes add up to, or now and then another count.
fn total<'a>(data: &mut Unstructured, sizes: impl Iterator<Item = &'a i64>) -> Result<i64> {
    let sum = sizes.fold(0i64, |sum, size| sum.wrapping_add(size.wrapping_abs()));
    Ok(if data.arbitrary::<u8>()? < 250 { sum } else { number(data)? }.min(200))
}

fn or_null(items: &[i64]) -> *const i64 {
    if items.is_empty() { null() } else { items.as_ptr() }
}

unsafe fn import(data: &mut Unstructured, context: Handle, ring: Handle, prime: i64) -> Result<()> {
    let (kind, count) = (data.arbitrary::<u8>()?, number(data)?.min(20));
    let lengths = numbers(data, count)?;
    let terms = total(data, lengths.iter())?;
    let exponents: Box<[i32]> =
        numbers(data, 2 * terms.max(0))?.iter().map(|&exponent| exponent as i32).collect();
    let numerators = numbers(data, terms)?;
    let denominators = numbers(data, if kind & 4 == 0 { 0 } else { terms })?;
    let valuations = numbers(data, if kind & 8 == 0 { 0 } else { terms })?;
    let precisions = numbers(data, terms)?;
    let limb_count = total(data, numerators.iter().chain(&denominators))?;
    let limbs = numbers(data, limb_count)?;
    let (lengths, exponents, limbs) =
        (or_null(&lengths), exponents.as_ptr(), or_null(&limbs).cast());
    let (above, below) = (or_null(&numerators), or_null(&denominators));
    let [mut ideal, mut padic, mut text, mut again] = [null_mut(); 4];
    unsafe {
        #[rustfmt::skip]
        let status = match kind % 4 {
            0 => idealift_ideal_import_terms(
                context, ring, count, lengths, terms, exponents, above, &mut ideal),
            1 => idealift_ideal_import_big_terms(
                context, ring, count, lengths, terms, exponents, above, below, limb_count, limbs,
                &mut ideal),
            _ => idealift_padic_import_terms(
                context, ring, prime.max(2), if prime == 0 { null() } else { c"t".as_ptr() }, count,
                lengths, terms, exponents, or_null(&valuations), or_null(&precisions), above, below,
                limb_count, limbs, &mut padic),
        };
        assert_eq!(status != INVALID_INPUT && succeeded(status), ideal != padic);
        if !ideal.is_null()
            && count > 0
            && succeeded(idealift_ideal_print(context, ideal, &mut text))
            && succeeded(idealift_ideal_parse(
                context,
                ring,
                -1,
                idealift_text_data(text),
                &mut again,
            ))
        {
            assert_eq!(idealift_ideal_is_identical(ideal, again), 1);
        }
        idealift_text_free(text);
        idealift_padic_free(padic);
        idealift_ideal_free(again);
        idealift_ideal_free(ideal);
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[field, order], data)) = data.split_first_chunk() else { return };
    let prime = choose(&[0, 0, 2, 32003, 2147483647, 9223372036854775783], field);
    let (order, mut ring) = (CString::new(choose(&ORDERS, order)).unwrap(), null_mut());
    unsafe {
        let context = idealift_context_new();
        assert_eq!(idealift_context_set_time_limit(context, MILLISECONDS as i64), 0);
        assert_eq!(idealift_context_set_memory_limit(context, BYTES as i64), 0);
        assert_eq!(
            idealift_ring_new(context, c"x,y".as_ptr(), prime, order.as_ptr(), &mut ring),
            0
        );
        import(&mut Unstructured::new(data), context, ring, prime).expect("data ends in zeros");
        idealift_ring_free(ring);
        idealift_context_free(context);
    }
});
