//! What the numbers of an engine count. A matrix's columns are [`crate::linalg::Column`]s.

use crate::index::index_type;

index_type! {
    /// A stored polynomial.
    pub(super) struct MemberId;
}

index_type! {
    /// A monomial of the stored polynomials.
    pub(super) struct MonomialId;
}
