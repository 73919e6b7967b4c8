//! The stated limits, from both sides, and those of the context.

use idealift::{Context, ErrorKind, Ideal, MAX_VARIABLES, Order};
use num_bigint::BigUint;

use crate::{assert_refused, in_xyz, read};

fn nested(depth: usize, open: &str) -> String {
    format!("{}x{}", open.repeat(depth), ")".repeat(depth))
}

fn header(variables: usize) -> String {
    let names: Vec<String> = (0..variables).map(|index| format!("v{index}")).collect();
    format!("{}\n7\n", names.join(",\n"))
}

#[test]
fn exponents() {
    for text in ["x^2147483647", "x^2147483646*x", "(x)^2147483647"] {
        assert_eq!(read(in_xyz(7, text)).to_string(), "x^2147483647");
    }
    for (text, column) in [
        ("x^2147483648", 3),
        ("x^4294967297", 3),
        ("x^18446744073709551617", 3),
        ("x^2147483647*x", 14),
        ("(x^65536)^65536", 1),
        ("x*(x^2147483647+1)+1", 19),
    ] {
        assert_refused(in_xyz(7, text), (3, column), "limit of 2^31 - 1");
    }
}

#[test]
fn variables() {
    assert_eq!(read(header(MAX_VARIABLES) + "v32766+v0").to_string(), "v0+v32766");
    assert_refused(header(MAX_VARIABLES + 1), (MAX_VARIABLES + 1, 1), "more than 32767 variables");
}

#[test]
fn expansion() {
    assert_eq!(read(in_xyz(32003, "(x+y+z+1)^30")).term_count(), 31 * 32 * 33 / 6);
    assert_refused(in_xyz(32003, "1+(x+y+z+1)^1000"), (3, 3), "expansion is too large");
    for text in ["(x+y+z+1)^1000", "(x+1/3)^100000", "9^2000000000"] {
        assert_refused(in_xyz(0, text), (3, 1), "expansion is too large");
    }
    assert_refused(in_xyz(0, "9^200000*9^200000"), (3, 10), "expansion is too large");
    // 3 has order 6 modulo 7.
    assert_eq!(read(in_xyz(7, "3^2000000000")).to_string(), "2");
}

#[test]
fn long_integers() {
    for exponent in [8584, 8585, 20_000, 50_000] {
        let digits = BigUint::from(3u8).pow(exponent).to_string();
        assert_eq!(read(in_xyz(0, &digits)).to_string(), digits);
        assert_eq!(read(in_xyz(32003, &format!("{digits}-3^{exponent}"))).to_string(), "0");
    }
}

#[test]
fn deep_input_needs_no_deep_stack() {
    let cases = || {
        for characteristic in [0, 32003] {
            let printed = |text: &str| read(in_xyz(characteristic, text)).to_string();
            assert_eq!(printed(&nested(1000, "(1+")), "x+1000");
            assert_eq!(printed(&("-".repeat(100_001) + "x")), "-x");
            assert_eq!(printed(&("(x)*".repeat(10_000) + "y")), "x^10000*y");
            for depth in [1001, 100_000] {
                let file = in_xyz(characteristic, &nested(depth, "("));
                assert_refused(file, (3, 1001), "nested more than 1000 deep");
            }
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(cases).unwrap().join().unwrap();
}

#[test]
fn reading_obeys_the_memory_limit() {
    let mut context = Context::new();
    context.set_memory_limit(Some(1 << 18));
    for file in [in_xyz(32003, "(x+y+z+1)^40"), header(1000) + &"(".repeat(1000)] {
        let error = Ideal::read(&context, file, Order::Grevlex).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    }
    assert_eq!(Ideal::read(&context, in_xyz(7, "x"), Order::Grevlex).unwrap().to_string(), "x");
}

#[test]
fn reading_can_be_cancelled() {
    let context = Context::new();
    context.cancel_handle().cancel();
    let error = Ideal::read(&context, in_xyz(7, "(x+y)^100"), Order::Grevlex).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

#[test]
fn a_full_writer_is_an_error() {
    let error = read(in_xyz(7, "x+y")).write(&Context::new(), &mut [0; 9][..]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
}
