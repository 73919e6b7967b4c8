//! Saturations and colon ideals over finite fields.

mod by_elimination;
mod f4sat;
mod fglm_colon;
mod regularity;
mod support;

pub(crate) use by_elimination::{Eliminator, colon, colon_module, rabinowitsch, read_colon};
pub(crate) use f4sat::{Found, f4sat, saturate_by_one};
pub(crate) use fglm_colon::{Wanted, fglm_colon, not_in_shape_position};
pub(crate) use regularity::has_regular;
