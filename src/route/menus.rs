//! Which algorithms each operation has. A name that is not listed is refused.

use super::algorithm::Algorithm::*;
use super::algorithm::Menu;
use crate::fglm::Krylov;
use crate::{bivariate, fiber, padic};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BasisRoute {
    Fastest,
    F4,
    Buchberger,
    Resultant,
    Fglm,
    Shape(Krylov),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DivisionRoute {
    Fastest,
    F4Sat,
    Elimination,
    FglmColon,
}

pub(crate) const BASIS: Menu<BasisRoute> = Menu {
    operation: "a basis",
    routes: &[
        (Auto, BasisRoute::Fastest),
        (F4, BasisRoute::F4),
        (Buchberger, BasisRoute::Buchberger),
        (Fglm, BasisRoute::Fglm),
        (SparseFglm, BasisRoute::Shape(Krylov::Scalar)),
        (BlockFglm, BasisRoute::Shape(Krylov::Block)),
    ],
};

pub(crate) const ELIMINATION: Menu<BasisRoute> = Menu {
    operation: "an elimination",
    routes: &[
        (Auto, BasisRoute::Fastest),
        (F4, BasisRoute::F4),
        (Buchberger, BasisRoute::Buchberger),
        (Resultant, BasisRoute::Resultant),
    ],
};

pub(crate) const SATURATION: Menu<DivisionRoute> = Menu {
    operation: "a saturation",
    routes: &[
        (Auto, DivisionRoute::Fastest),
        (F4Sat, DivisionRoute::F4Sat),
        (Rabinowitsch, DivisionRoute::Elimination),
        (FglmColon, DivisionRoute::FglmColon),
    ],
};

pub(crate) const COLON: Menu<DivisionRoute> = Menu {
    operation: "a colon ideal",
    routes: &[(Auto, DivisionRoute::Fastest), (FglmColon, DivisionRoute::FglmColon)],
};

pub(crate) const PARAMETRIZATION: Menu<Krylov> = Menu {
    operation: "a parametrization",
    routes: &[(Auto, Krylov::Fastest), (SparseFglm, Krylov::Scalar), (BlockFglm, Krylov::Block)],
};

pub(crate) const FIBER: Menu<fiber::Method> = Menu {
    operation: "a generic fiber",
    routes: &[
        (Auto, fiber::Method::Fastest),
        (Hensel, fiber::Method::Hensel),
        (Evaluation, fiber::Method::Evaluation),
        (F4, fiber::Method::BlockOrder),
    ],
};

pub(crate) const PARAMETRIC: Menu<fiber::Method> = Menu {
    operation: "this with parameters",
    routes: &[
        (Auto, fiber::Method::Fastest),
        (Evaluation, fiber::Method::Evaluation),
        (F4, fiber::Method::BlockOrder),
    ],
};

pub(crate) const BIVARIATE: Menu<bivariate::Route> = Menu {
    operation: "a bivariate basis",
    routes: &[
        (Auto, bivariate::Route::Fastest),
        (Newton, bivariate::Route::Newton),
        (Modular, bivariate::Route::Modular),
    ],
};

pub(crate) const PADIC: Menu<padic::Method> = Menu {
    operation: "a p-adic basis",
    routes: &[
        (Auto, padic::Method::Smith),
        (Smith, padic::Method::Smith),
        (Shape, padic::Method::Shape),
    ],
};
