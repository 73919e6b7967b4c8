//! The points handle: the solutions that lie in the ring's own field.

use super::arguments::{Sink, require_capacity};
use super::boundary::{call, produce};
use super::context::idealift_context;
use super::handle::{Handle, get, hold, release};
use super::ideal::idealift_ideal;
use super::limbs::{self, Numbers};
use super::status::{Outcome, certainty_code, idealift_certainty, idealift_status};
use crate::error::Error;
use crate::ideal::{Coefficient, Points};

/// The distinct solutions whose coordinates all lie in the ring's own field, in lexicographic order.
pub struct idealift_points;

impl Handle for idealift_points {
    type Value = Points;
    const NAME: &str = "points";
}

fn coordinates_of(points: &Points) -> impl Iterator<Item = Coefficient<'_>> {
    points.iter().flatten().map(Coefficient::Rational)
}

fn coordinate_count(points: &Points) -> usize {
    points.iter().len() * points.variable_count()
}

/// Computes the solutions that lie in the field. IDEALIFT_PRECONDITION if the dimension is
/// positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_ideal_points(
    context: *mut idealift_context,
    ideal: *const idealift_ideal,
    result: *mut *mut idealift_points,
) -> idealift_status {
    unsafe { produce(context, result, |context| hold(ideal, "ideal")?.points(context)) }
}

/// Frees a list of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_free(points: *mut idealift_points) {
    unsafe { release(points) }
}

/// The number of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_count(points: *const idealift_points) -> i64 {
    unsafe { get(points, |points| points.iter().len() as i64) }
}

/// The number of coordinates of each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_variable_count(points: *const idealift_points) -> i64 {
    unsafe { get(points, |points| points.variable_count() as i64) }
}

/// The degree of their field, as in idealift_ring_field_degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_field_degree(points: *const idealift_points) -> i64 {
    unsafe { get(points, |points| points.field().degree() as i64) }
}

/// How sure it is that these are all, as in idealift_ideal_certainty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_certainty(
    points: *const idealift_points,
) -> idealift_certainty {
    unsafe { get(points, |points| certainty_code(points.certainty())) }
}

/// Writes the coordinates, one point after the other. Over Z/p they are from 0 to p - 1. Over Q,
/// one that is not an int64_t gives IDEALIFT_SIZE_LIMIT, and so does a prime that is not. An
/// extension gives IDEALIFT_PRECONDITION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_export_coordinates(
    context: *mut idealift_context,
    points: *const idealift_points,
    capacity: i64,
    coordinates: *mut i64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let points = hold(points, "points")?;
            let count = coordinate_count(&points);
            require_capacity(capacity, count, "capacity")?;
            limbs::require_numbers(points.field(), "idealift_points_export_vector_coordinates")?;
            limbs::require_small_prime(points.field(), "idealift_points_export_big_coordinates")?;
            if coordinates_of(&points).any(|value| limbs::small(value).is_none()) {
                let message =
                    "a coordinate is not an int64_t; use idealift_points_export_big_coordinates";
                return Err(Error::too_large(message).into());
            }
            let mut coordinates = Sink::new(coordinates, count, "coordinates")?;
            coordinates.extend(coordinates_of(&points).filter_map(limbs::small));
            Ok(())
        })
    }
}

/// The number of limbs that idealift_points_export_big_coordinates or _vector_coordinates writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_limb_count(points: *const idealift_points) -> i64 {
    unsafe { get(points, |points| limbs::count(coordinates_of(points)) as i64) }
}

/// As idealift_points_export_coordinates, with each coordinate like a coefficient of
/// idealift_ideal_export_big_terms. Both arrays of sizes have room for `capacity` items. The
/// coordinate 0 has no limbs. An extension gives IDEALIFT_PRECONDITION.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_export_big_coordinates(
    context: *mut idealift_context,
    points: *const idealift_points,
    capacity: i64,
    numerator_sizes: *mut i64,
    denominator_sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let points = hold(points, "points")?;
            limbs::require_numbers(points.field(), "idealift_points_export_vector_coordinates")?;
            export_limbs(
                &points,
                capacity,
                [numerator_sizes, denominator_sizes],
                limb_capacity,
                limbs,
            )
        })
    }
}

/// As idealift_points_export_big_coordinates, with each coordinate like a coefficient of
/// idealift_ideal_export_vector_terms. It serves every field. Both arrays of sizes have room for
/// `capacity` times its degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn idealift_points_export_vector_coordinates(
    context: *mut idealift_context,
    points: *const idealift_points,
    capacity: i64,
    numerator_sizes: *mut i64,
    denominator_sizes: *mut i64,
    limb_capacity: i64,
    limbs: *mut u64,
) -> idealift_status {
    unsafe {
        call(context, |_| {
            let points = hold(points, "points")?;
            export_limbs(
                &points,
                capacity,
                [numerator_sizes, denominator_sizes],
                limb_capacity,
                limbs,
            )
        })
    }
}

unsafe fn export_limbs(
    points: &Points,
    capacity: i64,
    [numerator_sizes, denominator_sizes]: [*mut i64; 2],
    limb_capacity: i64,
    limbs: *mut u64,
) -> Outcome<()> {
    let (count, limb_count) = (coordinate_count(points), limbs::count(coordinates_of(points)));
    require_capacity(capacity, count, "capacity")?;
    require_capacity(limb_capacity, limb_count, "limb_capacity")?;
    let count = count * points.field().degree();
    let mut numbers = Numbers {
        numerators: unsafe { Sink::new(numerator_sizes, count, "numerator_sizes") }?,
        denominators: unsafe { Sink::new(denominator_sizes, count, "denominator_sizes") }?,
        limbs: unsafe { Sink::new(limbs, limb_count, "limbs") }?,
    };
    coordinates_of(points).for_each(|coordinate| numbers.push(coordinate));
    Ok(())
}
