//! One of Aberth's steps on a secular equation.

use super::dyadic::ceil_log;
use super::wide::Wide;

/// A sum that is this many bits below its largest term is taken for noise.
pub(super) const TRUSTED_BITS: i64 = 42;
/// Nodes within 2 to this power of 1 in either direction leave doubles room for their squares.
const NARROW_RANGE: i64 = 180;

/// Sums over the other nodes z_j, at the present approximation z of one root.
#[derive(Default)]
pub(super) struct Sums {
    /// A = 1 + Σ w_j / (z - z_j).
    pub(super) value: Wide,
    /// A'.
    pub(super) slope: Wide,
    /// Σ 1 / (z - z_j), less the same sum for the other approximations.
    pub(super) repulsion: Wide,
    /// The logarithm of the largest term of A.
    pub(super) largest: i64,
}

impl Sums {
    /// Aberth's correction, or zero where only noise is left. The node's own pole is cleared, as P is
    /// (offset * A + weight) * ∏ (z - z_j).
    pub(super) fn correction(&self, offset: Wide, weight: Wide, count: usize) -> Wide {
        let value = offset * self.value + weight;
        let noise = (offset.log() + self.largest).max(weight.log()) + ceil_log(count) / 2;
        if value.log() < noise - TRUSTED_BITS - 4 {
            return Wide::default();
        }
        ((self.value + offset * self.slope) * value.inverse() + self.repulsion).inverse()
    }
}

type Pair = [f64; 2];

#[derive(Clone, Copy)]
struct Column {
    parts: [Pair; 2],
    weight: Pair,
    offset: Pair,
}

/// The equation in plain doubles, which are several times as fast.
pub(super) struct Narrow {
    columns: Vec<Column>,
    /// The weights are in units of 2 to this power.
    unit: i64,
}

impl Narrow {
    /// `None` if a node is out of range.
    pub(super) fn new(nodes: impl Iterator<Item = [Wide; 2]>, weights: &[Wide]) -> Option<Self> {
        let unit = weights.iter().map(|weight| weight.log()).max()?;
        let column = |(parts, weight): ([Wide; 2], &Wide)| {
            (parts[0].is_zero() || parts[0].log().abs() < NARROW_RANGE).then(|| Column {
                parts: parts.map(|part| part.to_pair(0)),
                weight: weight.to_pair(unit),
                offset: [0.0; 2],
            })
        };
        Some(Self { columns: nodes.zip(weights).map(column).collect::<Option<_>>()?, unit })
    }

    pub(super) fn set_offsets(&mut self, offsets: &[Wide]) {
        self.columns
            .iter_mut()
            .zip(offsets)
            .for_each(|(own, offset)| own.offset = offset.to_pair(0));
    }

    /// For a node whose two parts tell it from every other.
    pub(super) fn sums(&self, row: usize) -> Sums {
        let add = |a: Pair, b: Pair| [a[0] + b[0], a[1] + b[1]];
        let sub = |a: Pair, b: Pair| [a[0] - b[0], a[1] - b[1]];
        let mul = |a: Pair, b: Pair| [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
        let invert = |a: Pair| {
            let factor = 1.0 / (a[0] * a[0] + a[1] * a[1]);
            [a[0] * factor, -a[1] * factor]
        };
        let (own, [mut value, mut slope, mut repulsion]) = (self.columns[row], [[0.0; 2]; 3]);
        let mut largest = 0.0;
        for others in [&self.columns[..row], &self.columns[row + 1..]] {
            for other in others {
                let apart =
                    add(sub(own.parts[0], other.parts[0]), sub(own.parts[1], other.parts[1]));
                let difference = add(apart, own.offset);
                let inverse = invert(difference);
                let term = mul(other.weight, inverse);
                (value, slope) = (add(value, term), sub(slope, mul(term, inverse)));
                repulsion = add(repulsion, sub(inverse, invert(sub(difference, other.offset))));
                let size = term[0].abs() + term[1].abs();
                largest = if size > largest { size } else { largest };
            }
        }
        Sums {
            value: Wide::ONE + Wide::from_pair(value, self.unit),
            slope: Wide::from_pair(slope, self.unit),
            repulsion: Wide::from_pair(repulsion, 0),
            largest: Wide::from_pair([largest, 0.0], self.unit).log().max(0),
        }
    }
}
