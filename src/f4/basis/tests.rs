use rand::Rng;

use super::Pairs;
use crate::context::test_job;
use crate::f4::indices::MemberId;
use crate::index::Index;
use crate::poly::{Layout, Order};

/// The pairs that are kept generate the syzygies of the leading monomials: any two members are
/// joined by a path of kept or coprime pairs whose lcms divide theirs.
#[test]
fn the_pairs_kept_join_all_members() {
    for (variables, batch) in [(4, 1), (5, 60), (30, 7), (30, 60)] {
        let layout = Layout::new(&Order::Grevlex, variables, 8);
        test_job(|job| {
            let (mut random, mut leads) = (job.random(), Vec::<Vec<u32>>::new());
            while leads.len() < 60 {
                let mut lead = vec![0; variables];
                (0..7).for_each(|_| lead[random.random_range(0..variables)] += 1);
                if !leads.contains(&lead) {
                    leads.push(lead);
                }
            }
            let mut packed = vec![vec![0; layout.words()]; leads.len()];
            leads.iter().zip(&mut packed).try_for_each(|(lead, words)| layout.pack(lead, words))?;
            let (mut pairs, mut edges) = (Pairs::new(job), Vec::new());
            for first in (0..60).step_by(batch) {
                pairs.update(
                    job,
                    &layout,
                    MemberId::range(first..60.min(first + batch)),
                    |at| &packed[at.get()],
                )?;
            }
            while let Some(degree) = pairs.least_degree() {
                pairs.select(&layout, degree, |_, [a, b]| {
                    edges.push((a.get(), b.get()));
                    Ok(())
                })?;
            }
            let all = || (0..60).flat_map(|b| (0..b).map(move |a| (a, b)));
            assert!(edges.len() < all().count());
            edges.extend(
                all().filter(|&(a, b)| (0..variables).all(|v| leads[a][v] * leads[b][v] == 0)),
            );
            for (a, b) in all() {
                let below =
                    |c: usize| (0..variables).all(|v| leads[c][v] <= leads[a][v].max(leads[b][v]));
                let usable: Vec<_> = edges.iter().filter(|&&(c, d)| below(c) && below(d)).collect();
                let mut reached = vec![a];
                while let Some(&&(c, d)) =
                    usable.iter().find(|(c, d)| reached.contains(c) != reached.contains(d))
                {
                    reached.extend([c, d]);
                }
                assert!(reached.contains(&b));
            }
            Ok(())
        });
    }
}
