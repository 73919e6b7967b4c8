//! Calls on a host's thread with the least stack that docs/limits.md asks for.

use idealift::{FiberOptions, Order};

use crate::catalogue::{PRIME, Size, all_operations};
use crate::systems::*;

fn on_a_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn every_operation_fits() {
    on_a_small_stack(|| {
        for operation in all_operations() {
            for (context, call) in [Size::Small, Size::Medium].map(|size| operation.prepare(size)) {
                assert_eq!(call(&context).err(), None, "{}", operation.name);
            }
        }
    });
}

/// A recursion over the variables, the generators or the blocks would need more.
#[test]
fn long_chains_fit() {
    const LENGTH: usize = 400;
    on_a_small_stack(|| {
        let (context, blocks) = (seeded(1), Order::Product(vec![(1, Order::Lex); LENGTH]));
        let ring = ring(LENGTH, PRIME, Order::Grevlex);
        let chain = |link: fn(usize) -> String| (1..LENGTH).map(link).collect::<Vec<_>>().join(",");

        let path = parse(&ring, &chain(|k| format!("x{}*x{k}", k - 1))).assume_groebner_basis();
        assert_eq!(path.hilbert_series(&context).unwrap().dimension(), Some(LENGTH / 2));
        assert_eq!(path.staircase(&context, Some(1)).unwrap().len(), LENGTH + 1);

        let links = chain(|k| format!("x{}-x{k}", k - 1));
        let line = parse(&ring, &links).groebner_basis(&context).unwrap();
        assert_eq!(line.fiber(&context, &FiberOptions::new()).unwrap().parameters().len(), 1);

        let pair = parse(&ring, &format!("{links},x0^2-x0")).groebner_basis(&context).unwrap();
        assert_eq!(pair.points(&context).unwrap().iter().len(), 2);
        assert_eq!(
            pair.with_order(&context, blocks).unwrap().groebner_basis(&context).unwrap().len(),
            LENGTH
        );
        assert_eq!(degree(&context, &pair.saturate(&context, &parse(&ring, "x0")).unwrap()), 1);
    });
}
