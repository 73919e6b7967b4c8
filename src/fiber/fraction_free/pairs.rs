//! The pairs that Gebauer and Möller's criteria leave, for a basis of few elements.

use crate::poly::divides;

pub(super) struct Pair {
    pub(super) members: [usize; 2],
    pub(super) lcm: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Pairs {
    pub(super) pending: Vec<Pair>,
    /// The members whose leading monomials no later one divides.
    pub(super) minimal: Vec<usize>,
    leads: Vec<Vec<u32>>,
}

fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

impl Pairs {
    /// About the comparisons of monomials that [`Self::insert`] takes.
    pub(super) fn comparisons(&self) -> usize {
        self.pending.len() + self.minimal.len().pow(2)
    }

    /// Takes in the next member, whose leading monomial no other divides.
    pub(super) fn insert(&mut self, lead: &[u32]) {
        let (leads, new) = (&self.leads, self.leads.len());
        self.pending.retain(|pair| {
            !divides(lead, &pair.lcm)
                || pair.members.iter().any(|&member| lcm(&leads[member], lead) == pair.lcm)
        });
        let is_coprime = |old: usize| leads[old].iter().zip(lead).all(|(&a, &b)| a == 0 || b == 0);
        let mut kept: Vec<Pair> = Vec::new();
        for &old in &self.minimal {
            let pair = Pair { members: [new, old], lcm: lcm(&leads[old], lead) };
            if is_coprime(old) || !kept.iter().any(|other| divides(&other.lcm, &pair.lcm)) {
                kept.retain(|other| {
                    is_coprime(other.members[1]) || !divides(&pair.lcm, &other.lcm)
                });
                kept.push(pair);
            }
        }
        self.pending.extend(kept.into_iter().filter(|pair| !is_coprime(pair.members[1])));
        self.minimal.retain(|&old| !divides(lead, &leads[old]));
        self.minimal.push(new);
        self.leads.push(lead.to_vec());
    }
}
