//! The roots handle: the real or complex solutions of a system over Q, as numbers.

use super::arguments::{Sink, natural, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::ideal::idealift_ideal;
use super::limbs;
use super::parametrization::idealift_parametrization;
use super::status::{certainty_code, idealift_certainty, idealift_status};
use super::text::{Text, idealift_text};
use crate::arith::Rational;
use crate::ideal::{Coefficient, Roots};

/// Distinct solutions in pairwise disjoint boxes, each of which holds exactly one. No side of a box
/// is longer than 2^-bits times the modulus of its coordinate. The real solutions come first.
pub struct idealift_roots;

impl Handle for idealift_roots {
    type Value = Roots;
    const NAME: &str = "roots";
}

fn bounds_of(roots: &Roots) -> impl Iterator<Item = Rational> {
    let coordinates = roots.iter().flatten();
    coordinates.flat_map(|own| [own.real_bounds(), own.imaginary_bounds()]).flatten()
}

fn limb_count(roots: &Roots) -> usize {
    bounds_of(roots).map(|bound| limbs::count([Coefficient::Rational(&bound)].into_iter())).sum()
}

/// Computes the real solutions, to an accuracy of 1 to 2^19 bits. IDEALIFT_INVALID_INPUT unless the
/// field is Q, and IDEALIFT_PRECONDITION if the dimension is positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_real_roots(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    bits: i64,
    result: *mut *mut idealift_roots,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.real_roots(context, natural(bits, "bits")?)
        })
    }
}

/// As idealift_ideal_real_roots, for all complex solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_complex_roots(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    bits: i64,
    result: *mut *mut idealift_roots,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(ideal, "ideal")?.complex_roots(context, natural(bits, "bits")?)
        })
    }
}

/// As idealift_ideal_real_roots, for a system that is already solved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_real_roots(
    context: *mut idealift_context,
    parametrization: *const idealift_parametrization,
    bits: i64,
    result: *mut *mut idealift_roots,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(parametrization, "parametrization")?.real_roots(context, natural(bits, "bits")?)
        })
    }
}

/// As idealift_ideal_complex_roots, for a system that is already solved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_parametrization_complex_roots(
    context: *mut idealift_context,
    parametrization: *const idealift_parametrization,
    bits: i64,
    result: *mut *mut idealift_roots,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(parametrization, "parametrization")?.complex_roots(context, natural(bits, "bits")?)
        })
    }
}

/// The same solutions in the same sequence, to another accuracy. Nothing is solved again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_refine(
    context: *mut idealift_context,
    roots: *const idealift_roots,
    bits: i64,
    result: *mut *mut idealift_roots,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            hold(roots, "roots")?.refine(context, natural(bits, "bits")?)
        })
    }
}

/// Frees a list of solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_free(roots: *mut idealift_roots) {
    unsafe { release(roots) }
}

/// The number of solutions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_count(roots: *const idealift_roots) -> i64 {
    unsafe { get(roots, |roots| roots.len() as i64) }
}

/// How many of them are real. The others are known not to be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_real_count(roots: *const idealift_roots) -> i64 {
    unsafe { get(roots, |roots| roots.real_count() as i64) }
}

/// The number of coordinates of each solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_variable_count(roots: *const idealift_roots) -> i64 {
    unsafe { get(roots, |roots| roots.variable_count() as i64) }
}

/// That of the parametrization, as in idealift_ideal_certainty. All that follows from it is proved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_certainty(
    roots: *const idealift_roots,
) -> idealift_certainty {
    unsafe { get(roots, |roots| certainty_code(roots.certainty())) }
}

/// Writes the real and the imaginary parts of the coordinates, one solution after the other. Each
/// array has room for `capacity` items, and `imaginary_parts` may be NULL. Beyond the range of
/// doubles a part is infinite or zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_export_doubles(
    context: *mut idealift_context,
    roots: *const idealift_roots,
    capacity: i64,
    real_parts: *mut f64,
    imaginary_parts: *mut f64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let roots = hold(roots, "roots")?;
            let count = roots.len() * roots.variable_count();
            require_capacity(capacity, count, "capacity")?;
            let mut real = Sink::new(real_parts, count, "real_parts")?;
            let wanted = if imaginary_parts.is_null() { 0 } else { count };
            let mut imaginary = Sink::new(imaginary_parts, wanted, "imaginary_parts")?;
            for [re, im] in roots.iter().flatten().map(|coordinate| coordinate.to_f64()) {
                real.push(re);
                imaginary.push(im);
            }
            Ok(())
        })
    }
}

/// The number of limbs that idealift_roots_export_bounds writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_limb_count(roots: *const idealift_roots) -> i64 {
    unsafe { get(roots, |roots| limb_count(roots) as i64) }
}

/// Writes four fractions for each coordinate, laid out as by idealift_points_export_big_coordinates:
/// the lower and the upper bound of the real part, then those of the imaginary part. Denominators
/// are powers of two. All four are 0 exactly if the coordinate is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_export_bounds(
    context: *mut idealift_context,
    roots: *const idealift_roots,
    capacity: i64,
    numerator_sizes: *mut i64,
    denominator_sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let roots = hold(roots, "roots")?;
            let (count, limb_count) =
                (4 * roots.len() * roots.variable_count(), limb_count(&roots));
            require_capacity(capacity, count, "capacity")?;
            require_capacity(limb_capacity, limb_count, "limb_capacity")?;
            let mut numerators = Sink::new(numerator_sizes, count, "numerator_sizes")?;
            let mut denominators = Sink::new(denominator_sizes, count, "denominator_sizes")?;
            let mut limbs = Sink::new(limbs, limb_count, "limbs")?;
            for bound in bounds_of(&roots) {
                let (numerator, denominator) =
                    limbs::write(Coefficient::Rational(&bound), &mut limbs);
                numerators.push(numerator);
                denominators.push(denominator);
            }
            Ok(())
        })
    }
}

/// One solution a line, with commas between coordinates like -1.25, 3.5e-40 or 1.5-2.25i. Each has
/// `digits` significant digits, or as many as the accuracy justifies, but no zeros at its end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_roots_print(
    context: *mut idealift_context,
    roots: *const idealift_roots,
    digits: i64,
    result: *mut *mut idealift_text,
) -> idealift_status {
    unsafe {
        produce(context, result, |context| {
            Text::of(
                context,
                &hold(roots, "roots")?.to_decimal(context, natural(digits, "digits")?)?,
            )
        })
    }
}
