//! Monomial orders. The first variable is always the largest.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use crate::error::{Error, Result};

/// The largest weight of a variable in [`Order::Weighted`].
pub const MAX_WEIGHT: u32 = 65_535;

/// A monomial order. As text: `grevlex`, `lex`, `grlex`, `block:2,3`, `weighted:3,1,2` or
/// `product:2:lex/3:weighted:3,1,2`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// By degree, with ties broken by reverse lex.
    #[default]
    Grevlex,
    /// Lexicographic.
    Lex,
    /// By degree, with ties broken by lex.
    Grlex,
    /// Grevlex blocks of these sizes, the first of which dominates.
    Block(Vec<usize>),
    /// By degree under these positive weights, with ties broken by reverse lex.
    Weighted(Vec<u32>),
    /// Blocks of these sizes, each under its own order, which is not a product. The first dominates.
    Product(Vec<(usize, Order)>),
    /// By the degree in so many first variables, then by grevlex (Bayer and Stillman). Eliminations use
    /// it inside, as its bases are far smaller than those for blocks. No ring can have it.
    #[doc(hidden)]
    Eliminating(usize),
}

/// Consecutive variables that an order compares before it looks at later ones.
pub(super) struct Block {
    pub(super) variables: Range<usize>,
    /// The weights of the degree that is compared first, if there is one.
    pub(super) weights: Option<Vec<u64>>,
    /// Whether ties are broken by reverse lex, not lex.
    pub(super) reversed: bool,
    /// Whether ties are left to the later blocks, which have these variables again.
    pub(super) is_degree_only: bool,
}

impl Order {
    /// Fails unless this is an order on `variables` variables.
    pub(crate) fn validate(&self, variables: usize) -> Result<()> {
        let fault = match self {
            Self::Eliminating(_) => "no ring can be made".to_owned(),
            Self::Product(parts)
                if parts.iter().any(|(_, part)| matches!(part, Self::Product(_))) =>
            {
                "a part is itself a product".to_owned()
            }
            Self::Product(parts) => {
                Self::Block(parts.iter().map(|part| part.0).collect()).validate(variables)?;
                return parts.iter().try_for_each(|(size, part)| part.validate(*size));
            }
            Self::Block(sizes) if sizes.contains(&0) => "a block is empty".to_owned(),
            Self::Block(sizes)
                if sizes.iter().try_fold(0usize, |sum, &size| sum.checked_add(size))
                    != Some(variables) =>
            {
                format!("the block sizes must add up to {variables}, the number of variables")
            }
            Self::Weighted(weights) if weights.len() != variables => {
                format!("there are {} weights for {variables} variables", weights.len())
            }
            Self::Weighted(weights) if weights.iter().any(|w| !(1..=MAX_WEIGHT).contains(w)) => {
                format!("each weight must be from 1 to {MAX_WEIGHT}")
            }
            _ => return Ok(()),
        };
        Err(Error::invalid(format!("in the order {self}, {fault}")))
    }

    /// Whether monomials are compared by [`Self::degree`] first.
    pub(crate) fn is_graded(&self) -> bool {
        match self {
            Self::Lex | Self::Product(_) | Self::Eliminating(_) => false,
            Self::Block(sizes) => sizes.len() == 1,
            Self::Grevlex | Self::Grlex | Self::Weighted(_) => true,
        }
    }

    pub(crate) fn weight(&self, variable: usize) -> u64 {
        if let Self::Weighted(weights) = self { weights[variable].into() } else { 1 }
    }

    /// This order on `variables` variables, then `next` on `more` after them.
    pub(crate) fn followed_by(&self, variables: usize, next: Self, more: usize) -> Self {
        let first = if let Self::Product(parts) = self {
            parts.clone()
        } else {
            vec![(variables, self.clone())]
        };
        Self::Product(first.into_iter().chain([(more, next)]).filter(|part| part.0 > 0).collect())
    }

    /// This order on the variables that are kept, of which there is one at least.
    pub(crate) fn restricted(&self, is_kept: &[bool]) -> Self {
        let count = |range: Range<usize>| is_kept[range].iter().filter(|&&kept| kept).count();
        match self {
            Self::Grevlex | Self::Lex | Self::Grlex => self.clone(),
            Self::Eliminating(first) => Self::Eliminating(count(0..*first)),
            Self::Block(sizes) => {
                Self::Block(block_ranges(sizes).map(count).filter(|&size| size > 0).collect())
            }
            Self::Weighted(weights) => Self::Weighted(
                weights.iter().zip(is_kept).filter(|pair| *pair.1).map(|pair| *pair.0).collect(),
            ),
            Self::Product(parts) => {
                let parts = part_ranges(parts).filter(|(range, _)| count(range.clone()) > 0);
                Self::Product(
                    parts
                        .map(|(range, part)| {
                            (count(range.clone()), part.restricted(&is_kept[range]))
                        })
                        .collect(),
                )
            }
        }
    }

    /// The weighted degree under a weighted order, and the total degree under the others.
    pub(crate) fn degree(&self, exponents: &[u32]) -> u64 {
        let Self::Weighted(weights) = self else { return super::total_degree(exponents) };
        exponents.iter().zip(weights).map(|(&e, &weight)| u64::from(e) * u64::from(weight)).sum()
    }

    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let by_degree = |a: &[u32], b: &[u32]| self.degree(a).cmp(&self.degree(b));
        let grevlex =
            |a: &[u32], b: &[u32]| by_degree(a, b).then_with(|| b.iter().rev().cmp(a.iter().rev()));
        match self {
            Self::Lex => a.cmp(b),
            Self::Eliminating(first) => {
                by_degree(&a[..*first], &b[..*first]).then_with(|| grevlex(a, b))
            }
            Self::Grlex => by_degree(a, b).then_with(|| a.cmp(b)),
            Self::Grevlex | Self::Weighted(_) => grevlex(a, b),
            Self::Block(sizes) => block_ranges(sizes)
                .map(|range| grevlex(&a[range.clone()], &b[range]))
                .find(|ordering| ordering.is_ne())
                .unwrap_or(Ordering::Equal),
            Self::Product(parts) => part_ranges(parts)
                .map(|(range, part)| part.compare(&a[range.clone()], &b[range]))
                .find(|ordering| ordering.is_ne())
                .unwrap_or(Ordering::Equal),
        }
    }

    pub(super) fn blocks(&self, variables: usize) -> Vec<Block> {
        let block = |variables: Range<usize>, graded: bool, reversed| {
            let weights =
                graded.then(|| variables.clone().map(|variable| self.weight(variable)).collect());
            Block { variables, weights, reversed, is_degree_only: false }
        };
        match self {
            Self::Lex => vec![block(0..variables, false, false)],
            Self::Eliminating(first) => vec![
                Block { is_degree_only: true, ..block(0..*first, true, false) },
                block(0..variables, true, true),
            ],
            Self::Grlex => vec![block(0..variables, true, false)],
            Self::Grevlex | Self::Weighted(_) => vec![block(0..variables, true, true)],
            Self::Block(sizes) => block_ranges(sizes)
                .map(|range| {
                    let graded = range.len() > 1 || sizes.len() == 1;
                    block(range, graded, graded)
                })
                .collect(),
            Self::Product(parts) => part_ranges(parts)
                .flat_map(|(Range { start, end }, part)| {
                    let shift = move |inner: Block| Block {
                        variables: start + inner.variables.start..start + inner.variables.end,
                        ..inner
                    };
                    part.blocks(end - start).into_iter().map(shift)
                })
                .collect(),
        }
    }
}

/// A monomial that sorts by an order.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Ordered<'o>(pub(crate) Vec<u32>, pub(crate) &'o Order);

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.1.compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn part_ranges(parts: &[(usize, Order)]) -> impl Iterator<Item = (Range<usize>, &Order)> {
    parts.iter().scan(0, |end, (size, part)| {
        *end += size;
        Some((*end - size..*end, part))
    })
}

fn block_ranges(sizes: &[usize]) -> impl Iterator<Item = Range<usize>> {
    sizes.iter().scan(0, |end, &size| {
        *end += size;
        Some(*end - size..*end)
    })
}

impl fmt::Display for Order {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fn list<T: ToString>(numbers: &[T]) -> String {
            numbers.iter().map(T::to_string).collect::<Vec<_>>().join(",")
        }
        match self {
            Self::Grevlex => formatter.write_str("grevlex"),
            Self::Lex => formatter.write_str("lex"),
            Self::Eliminating(first) => write!(formatter, "eliminating:{first}"),
            Self::Grlex => formatter.write_str("grlex"),
            Self::Block(sizes) => write!(formatter, "block:{}", list(sizes)),
            Self::Weighted(weights) => write!(formatter, "weighted:{}", list(weights)),
            Self::Product(parts) => {
                let parts: Vec<String> =
                    parts.iter().map(|(size, part)| format!("{size}:{part}")).collect();
                write!(formatter, "product:{}", parts.join("/"))
            }
        }
    }
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        fn list<T: FromStr>(text: &str) -> Option<Vec<T>> {
            text.split(',').map(|number| number.trim().parse().ok()).collect()
        }
        let order = match (text.trim(), text.trim().split_once(':')) {
            ("grevlex", _) => Some(Self::Grevlex),
            ("lex", _) => Some(Self::Lex),
            ("grlex", _) => Some(Self::Grlex),
            (_, Some(("block", sizes))) => list(sizes).map(Self::Block),
            (_, Some(("weighted", weights))) => list(weights).map(Self::Weighted),
            (_, Some(("product", parts))) if !parts.contains("product") => {
                let part = |text: &str| {
                    let (size, order) = text.split_once(':')?;
                    Some((size.trim().parse().ok()?, order.parse().ok()?))
                };
                parts.split('/').map(part).collect::<Option<_>>().map(Self::Product)
            }
            _ => None,
        };
        order.ok_or_else(|| {
            Error::invalid(format!(
                "unknown order '{text}': expected grevlex, lex, grlex, block:2,3, weighted:3,1,2 \
                 or product:2:lex/3:grevlex"
            ))
        })
    }
}
