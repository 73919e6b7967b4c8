//! The lengths, in limbs, from which the quasi-linear methods are faster than the plain ones.
//! `cargo bench --bench integers` times both sides.

/// The shorter factor of a single product.
pub(super) const PRODUCT: usize = 40;
/// The shorter factor where transforms serve several products.
pub(super) const SHARED_PRODUCT: usize = 24;
/// The shorter of divisor and quotient in a single division.
pub(super) const DIVISION: usize = 160;
/// The same where the reciprocal serves many.
pub(super) const SHARED_DIVISION: usize = 32;
/// The integers whose gcd is taken by halves.
pub(super) const HALF_GCD: usize = 384;
/// The leading parts that are halved again.
pub(super) const HALF_GCD_HEAD: usize = 96;
/// The longest integer that a table converts to decimal. Longer ones are halved.
pub(super) const DECIMAL: usize = 116;
/// An integer whose digits are derived from those of a similar one.
pub(super) const SIMILAR_DECIMAL: usize = 64;
/// An integer whose digits are split to be read,
pub(super) const PARSING: usize = 256;
/// down to parts of this length.
pub(super) const PARSED_PART: usize = 64;
