//! Any bytes are read or refused, and what is read prints as a text that reads back the same.

#![no_main]

use std::fmt::Debug;

use idealift::{Equations, Ideal, LocalField, Order, PadicIdeal, Result};
use idealift_fuzz::{ORDERS, choose, limited, unless_refused, unless_stopped};

fn round_trip<T: PartialEq + Debug>(
    first: Result<T>,
    write: impl Fn(&T, &mut Vec<u8>) -> Result<()>,
    read: impl Fn(&[u8]) -> Result<T>,
) -> Option<()> {
    let (first, mut text, mut again) = (unless_refused(first)?, Vec::new(), Vec::new());
    unless_stopped(write(&first, &mut text))?;
    let second = unless_stopped(read(&text))?;
    unless_stopped(write(&second, &mut again))?;
    // An empty list prints as the polynomial 0.
    assert!(text == again && (first == second || text.ends_with(b"\n0\n")), "{first:?}");
    Some(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[reader, order], file)) = data.split_first_chunk() else { return };
    let (context, order) = (limited(), choose(&ORDERS, order).parse::<Order>().unwrap());
    let field = match reader % 8 {
        0 | 1 => LocalField::padic(2).unwrap(),
        2 => LocalField::laurent(7, "t").unwrap(),
        3 => {
            if let Some(order) = unless_refused(String::from_utf8_lossy(file).parse::<Order>()) {
                assert_eq!(order.to_string().parse::<Order>().unwrap(), order);
                unless_refused(Ideal::read(&context, "x,y\n7\nx^2+y", order));
            }
            return;
        }
        4 => {
            let Some(read) = unless_refused(Equations::read(&context, file, order.clone())) else {
                return;
            };
            unless_stopped(Equations::may_lack_commas(&context, file));
            assert!(read.denominators().polynomials().all(|denominator| !denominator.is_zero()));
            if let Some(ideal) = unless_refused(Ideal::read(&context, file, order)) {
                assert_eq!(read.cleared(&[]), Ok(ideal));
            }
            return;
        }
        _ => {
            let read = |file: &[u8]| Ideal::read(&context, file, order.clone());
            round_trip(read(file), |ideal, text| ideal.write(&context, text), read);
            return;
        }
    };
    let read =
        |precision, file: &[u8]| PadicIdeal::read(&context, &field, precision, file, order.clone());
    let first = read((reader >= 128).then_some(20), file);
    round_trip(first, |ideal, text| ideal.write(&context, text), |file| read(None, file));
});
