//! DT-Synth's learner (Neider and Markgraf, FMCAD 2019): a decision tree that fits a Horn sample.
//! Points and predicates are numbers here, so it serves every kind of game.

use rustc_hash::FxHashMap;

use super::horn::{Constraint, Labels};
use crate::budget::{Budget, Limit, recurse};

/// So many of the purest splits are also judged by the constraints that they cut.
const SHORTLIST: usize = 24;
/// A predicate of this cost must gain twice as much as one that is free.
const DOUBLING_COST: f64 = 60.0;

/// The questions that a tree may ask of a point.
pub trait Predicates {
    fn count(&self) -> usize;

    fn holds(&self, predicate: usize, point: u32) -> bool;

    /// About the characters that it takes to write, and more if it is far-fetched.
    fn cost(&self, predicate: usize) -> usize;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree<P = usize> {
    /// Whether the set holds the points that end here.
    Leaf(bool),
    /// A predicate, and the trees for where it holds and where it does not.
    Test(P, Box<[Tree<P>; 2]>),
}

/// Why there is no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoTree {
    /// No set at all fits the sample.
    Contradiction,
    /// Every set that fits tells apart two points that no predicate does.
    TooFewPredicates,
    Limit(Limit),
}

/// A set of points, a bit for each.
type Bits = Vec<u64>;

struct Grower<'a> {
    /// The cheapest predicate for each way to split the points, with its cost and where it holds.
    splits: Vec<(usize, usize, Bits)>,
    constraints: &'a [Constraint],
    labels: Labels<'a>,
    points: usize,
    budget: &'a Budget,
}

impl From<Limit> for NoTree {
    fn from(limit: Limit) -> Self {
        NoTree::Limit(limit)
    }
}

impl<P> Tree<P> {
    /// The same tree with its predicates in another form.
    pub fn map<Q>(&self, convert: &impl Fn(&P) -> Q) -> Tree<Q> {
        match self {
            Tree::Leaf(inside) => Tree::Leaf(*inside),
            Tree::Test(predicate, sides) => {
                let sides = recurse(|| sides.each_ref().map(|side| side.map(convert)));
                Tree::Test(convert(predicate), Box::new(sides))
            }
        }
    }
}

impl Tree {
    /// A small tree whose set meets all `constraints` on the points `0..points`.
    pub fn grow(
        points: usize,
        constraints: &[Constraint],
        predicates: &impl Predicates,
        budget: &Budget,
    ) -> Result<Tree, NoTree> {
        Labels::new(points, constraints).ok_or(NoTree::Contradiction)?;
        let splits = distinct_splits(points, predicates, budget)?;
        let tied = [constraints, &ties(points, &splits)].concat();
        let labels = Labels::new(points, &tied).ok_or(NoTree::TooFewPredicates)?;
        Grower { splits, constraints, labels, points, budget }.grow((0..points as u32).collect())
    }
}

fn distinct_splits(
    points: usize,
    predicates: &impl Predicates,
    budget: &Budget,
) -> Result<Vec<(usize, usize, Bits)>, Limit> {
    let mut cheapest: FxHashMap<Bits, (usize, usize)> = FxHashMap::default();
    for predicate in 0..predicates.count() {
        budget.spend(8 + points / 4)?;
        let holding = (0..points as u32).filter(|&point| predicates.holds(predicate, point));
        let own = (predicates.cost(predicate), predicate);
        let best = cheapest.entry(bits(points, holding)).or_insert(own);
        *best = own.min(*best);
    }
    let mut splits: Vec<_> =
        cheapest.into_iter().map(|(holds, (cost, predicate))| (predicate, cost, holds)).collect();
    splits.sort_unstable();
    Ok(splits)
}

/// Points that no predicate tells apart share a leaf, so each implies the other.
fn ties(points: usize, splits: &[(usize, usize, Bits)]) -> Vec<Constraint> {
    let mut groups: Vec<Vec<u32>> = vec![(0..points as u32).collect()];
    for (_, _, holds) in splits {
        let halves = groups.iter().flat_map(|group| parted(group, holds));
        groups = halves.filter(|group| group.len() > 1).collect();
    }
    let pairs = groups.iter().flat_map(|group| group.iter().zip(group.iter().cycle().skip(1)));
    pairs.map(|(&point, &next)| Constraint::Implies(point, vec![next])).collect()
}

impl Grower<'_> {
    fn grow(&mut self, points: Vec<u32>) -> Result<Tree, NoTree> {
        self.budget.spend(self.constraints.len() + points.len())?;
        let needed = points.iter().any(|&point| self.labels.get(point) == Some(true));
        for inside in [needed, true] {
            if self.labels.decide(&points, inside) {
                return Ok(Tree::Leaf(inside));
            }
        }
        if !needed {
            // They cannot all be out, so some must be in: those that are left when the rest are out.
            for &point in &points {
                _ = self.labels.decide(&[point], false) || self.labels.decide(&[point], true);
            }
        }
        let split = self.best_split(&points)?.ok_or(NoTree::TooFewPredicates)?;
        let (predicate, [yes, no]) = (self.splits[split].0, parted(&points, &self.splits[split].2));
        let sides = recurse(|| Ok::<_, NoTree>([self.grow(yes)?, self.grow(no)?]))?;
        Ok(Tree::Test(predicate, Box::new(sides)))
    }

    /// The split that leaves the purest sides for its cost, and cuts few constraints.
    fn best_split(&self, points: &[u32]) -> Result<Option<usize>, Limit> {
        let labelled = |label: Option<bool>| {
            bits(self.points, points.iter().copied().filter(|&at| self.labels.get(at) == label))
        };
        let (inside, outside, open) = (labelled(Some(true)), labelled(Some(false)), labelled(None));
        let all = [common(&inside, &inside), common(&outside, &outside)];
        self.budget.spend(self.splits.len() * (2 + inside.len()))?;
        let mut ranked = Vec::new();
        for (split, (_, cost, holds)) in self.splits.iter().enumerate() {
            let yes = [common(&inside, holds), common(&outside, holds)];
            if yes != [0, 0] && yes != all {
                let no = [all[0] - yes[0], all[1] - yes[1]];
                let gain = 1.0 - (impurity(yes) + impurity(no)) / impurity(all);
                let favours_yes = yes[0] * all[1] > yes[1] * all[0];
                ranked.push(((gain + 1e-3) / (DOUBLING_COST + *cost as f64), split, favours_yes));
            }
        }
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.truncate(SHORTLIST);
        let undecided: Vec<_> = (self.constraints.iter())
            .filter_map(|constraint| Some((constraint.premise()?, constraint.choices())))
            .filter(|&(premise, _)| has(&open, premise) || has(&inside, premise))
            .filter(|(_, choices)| choices.iter().any(|&choice| has(&open, choice)))
            .collect();
        self.budget.spend(ranked.len() * undecided.len())?;
        let judged = ranked.into_iter().map(|(score, split, favours_yes)| {
            let is_favoured = |point: u32| has(&self.splits[split].2, point) == favours_yes;
            let cut = undecided.iter().filter(|(premise, choices)| {
                is_favoured(*premise) && !choices.iter().any(|&choice| is_favoured(choice))
            });
            (score * (1.0 - cut.count() as f64 / (2 * undecided.len() + 2) as f64), split)
        });
        Ok(judged.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, split)| split))
    }
}

/// Gini's measure for so many points inside and outside, weighted by their number.
fn impurity([inside, outside]: [u64; 2]) -> f64 {
    (inside * outside) as f64 / (inside + outside).max(1) as f64
}

fn bits(points: usize, members: impl Iterator<Item = u32>) -> Bits {
    let mut bits = vec![0; points.div_ceil(64)];
    members.for_each(|point| bits[point as usize / 64] |= 1 << (point % 64));
    bits
}

fn has(bits: &Bits, point: u32) -> bool {
    bits[point as usize / 64] >> (point % 64) & 1 == 1
}

fn common(a: &Bits, b: &Bits) -> u64 {
    a.iter().zip(b).map(|(a, b)| u64::from((a & b).count_ones())).sum()
}

/// The points that are among `holds`, and the others.
fn parted(points: &[u32], holds: &Bits) -> [Vec<u32>; 2] {
    let (yes, no) = points.iter().partition(|&&point| has(holds, point));
    [yes, no]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{budget, seeded};

    const POINTS: u32 = 7;

    /// Each predicate is a mask of the points where it holds.
    impl Predicates for Vec<u8> {
        fn count(&self) -> usize {
            self.len()
        }

        fn holds(&self, predicate: usize, point: u32) -> bool {
            self[predicate] >> point & 1 == 1
        }

        fn cost(&self, predicate: usize) -> usize {
            predicate
        }
    }

    fn any_constraint() -> impl Strategy<Value = Constraint> {
        prop_oneof![
            1 => (0..POINTS).prop_map(Constraint::Positive),
            1 => (0..POINTS).prop_map(Constraint::Negative),
            3 => (0..POINTS, prop::collection::vec(0..POINTS, 0..4))
                .prop_map(|(point, choices)| Constraint::Implies(point, choices)),
        ]
    }

    fn accepts(tree: &Tree, predicates: &Vec<u8>, point: u32) -> bool {
        match tree {
            Tree::Leaf(inside) => *inside,
            Tree::Test(predicate, sides) => accepts(
                &sides[usize::from(!predicates.holds(*predicate, point))],
                predicates,
                point,
            ),
        }
    }

    proptest! {
        #![proptest_config(seeded(600))]

        #[test]
        fn a_tree_is_found_whenever_one_fits(
            constraints in prop::collection::vec(any_constraint(), 0..9),
            predicates in prop::collection::vec(any::<u8>(), 0..5),
        ) {
            let fits = |set: &u32| constraints.iter().all(|it| it.holds(|point| set >> point & 1 == 1));
            let alike = |a: u32, b: u32| predicates.iter().all(|mask| (mask >> a ^ mask >> b) & 1 == 0);
            let is_sayable = |set: u32| {
                (0..POINTS).all(|a| (0..a).all(|b| !alike(a, b) || (set >> a ^ set >> b) & 1 == 0))
            };
            let mut fitting = (0..1 << POINTS).filter(fits).peekable();
            match Tree::grow(POINTS as usize, &constraints, &predicates, &budget()) {
                Ok(tree) => {
                    let inside = |point| accepts(&tree, &predicates, point);
                    prop_assert!(constraints.iter().all(|constraint| constraint.holds(inside)));
                }
                Err(NoTree::Contradiction) => prop_assert!(fitting.peek().is_none()),
                Err(_) => prop_assert!(fitting.peek().is_some() && !fitting.any(is_sayable)),
            }
        }
    }
}
