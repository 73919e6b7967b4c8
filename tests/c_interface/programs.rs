//! One test for each program in `c_tests/`. They print nothing, so the library may not either.

use crate::runner::{programs_in, run};

macro_rules! programs {
    ($($name:ident,)*) => {
        $(
            #[test]
            fn $name() {
                assert_eq!(run(concat!("c_tests/", stringify!($name), ".c")), "");
            }
        )*

        #[test]
        fn every_program_is_listed() {
            assert_eq!(programs_in("c_tests"), [$(stringify!($name)),*]);
        }
    };
}

programs! {
    algebra,
    arguments,
    bivariate,
    cancellation,
    colon,
    concurrency,
    equations,
    fiber,
    fields,
    fork,
    hilbert,
    lifting,
    memory_limit,
    operations,
    ownership,
    padic,
    parameters,
    problems,
    roots,
    saturation,
    solving,
    terms,
    threads,
}
