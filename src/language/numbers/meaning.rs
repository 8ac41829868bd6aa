//! What an expression means in a game over numbers, and the operations on that.

use std::collections::BTreeMap;

use crate::linear::{Comparison, Formula, Var};
use crate::numbers::{Edge, Region, Space};

/// The part of a position that an expression speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Symbol,
    Values,
    Whole,
}

/// A set of positions, or a relation between them.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub extent: Extent,
    pub is_relation: bool,
    /// By the places before and after a move, which are equal in a set. Values alone are at (0, 0).
    pub cases: BTreeMap<(usize, usize), Formula>,
}

impl Meaning {
    pub fn symbols(places: impl IntoIterator<Item = usize>) -> Meaning {
        let cases = places.into_iter().map(|place| ((place, place), Formula::truth(true)));
        Meaning { extent: Extent::Symbol, is_relation: false, cases: cases.collect() }
    }

    pub fn values(formula: Formula, is_relation: bool) -> Meaning {
        Meaning::new(Extent::Values, is_relation, [((0, 0), formula)])
    }

    pub fn of_region(region: &Region) -> Meaning {
        let cases = region.0.iter().cloned().enumerate();
        Meaning::new(Extent::Whole, false, cases.map(|(place, formula)| ((place, place), formula)))
    }

    pub fn of_edges(edges: &[Edge], space: &Space) -> Meaning {
        let cases = edges.iter().map(|edge| ((edge.from, edge.to), edge.relation(space)));
        Meaning::new(Extent::Whole, true, cases)
    }

    /// Cases with the same places are alternatives.
    fn new(
        extent: Extent,
        is_relation: bool,
        cases: impl IntoIterator<Item = ((usize, usize), Formula)>,
    ) -> Meaning {
        let mut gathered: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (places, formula) in cases.into_iter().filter(|(_, formula)| !formula.is_false()) {
            gathered.entry(places).or_default().push(formula);
        }
        let cases = gathered.into_iter().map(|(places, parts)| (places, Formula::any(parts)));
        Meaning { extent, is_relation, cases: cases.collect() }
    }

    pub fn size(&self) -> usize {
        self.cases.values().map(|formula| 1 + formula.size()).sum()
    }

    /// It must be no relation.
    pub fn region(self, space: &Space) -> Region {
        let mut cases = self.whole(space).cases;
        let at = |place| cases.remove(&(place, place)).unwrap_or_else(|| Formula::truth(false));
        Region((0..space.places.len()).map(at).collect())
    }

    pub fn edges(self, space: &Space) -> Vec<Edge> {
        let cases = self.relation(space).whole(space).cases.into_iter();
        cases.flat_map(|((from, to), formula)| Edge::split(space, from, to, &formula)).collect()
    }

    /// What it leaves open is free in a set, and kept by a relation.
    pub fn whole(self, space: &Space) -> Meaning {
        let cases = match (self.extent, self.cases.get(&(0, 0))) {
            (Extent::Values, Some(formula)) => {
                (0..space.places.len()).map(|place| ((place, place), formula.clone())).collect()
            }
            (Extent::Symbol, _) if self.is_relation => return self.framed(Extent::Whole, space),
            _ => self.cases,
        };
        Meaning { extent: Extent::Whole, cases, ..self }
    }

    /// In a relation, a set copies its positions.
    pub fn relation(self, space: &Space) -> Meaning {
        match self.extent {
            _ if self.is_relation => self,
            Extent::Symbol => Meaning { is_relation: true, ..self },
            extent => self.framed(extent, space),
        }
    }

    fn framed(self, extent: Extent, space: &Space) -> Meaning {
        let frame = frame(space, |_| true);
        let cases = self.cases.into_iter().map(|(places, formula)| (places, formula.and(&frame)));
        Meaning::new(extent, true, cases)
    }

    /// The same meanings, all of one extent and kind.
    fn aligned(mut parts: Vec<Meaning>, space: &Space) -> Vec<Meaning> {
        if parts.iter().any(|part| part.is_relation) {
            parts = parts.into_iter().map(|part| part.relation(space)).collect();
        }
        if parts.iter().any(|part| part.extent != parts[0].extent) {
            parts = parts.into_iter().map(|part| part.whole(space)).collect();
        }
        parts
    }

    /// Of one or more.
    pub fn union(parts: Vec<Meaning>, space: &Space) -> Meaning {
        let parts = Meaning::aligned(parts, space);
        let Meaning { extent, is_relation, .. } = parts[0];
        Meaning::new(extent, is_relation, parts.into_iter().flat_map(|part| part.cases))
    }

    /// What is in `other` too, or else what is not.
    pub fn filtered(self, inside: bool, other: Meaning, space: &Space) -> Meaning {
        let both = Meaning::aligned(vec![self, other], space);
        let cases = both[0].cases.iter().map(|(places, formula)| {
            let test = both[1].cases.get(places).cloned().unwrap_or_else(|| Formula::truth(false));
            (*places, formula.and(&if inside { test } else { test.not() }))
        });
        Meaning::new(both[0].extent, both[0].is_relation, cases)
    }

    pub fn complement(self, space: &Space) -> Meaning {
        let places = if self.extent == Extent::Values { 1 } else { space.places.len() };
        let targets = |from| if self.is_relation { 0..places } else { from..from + 1 };
        let pairs = (0..places).flat_map(|from| targets(from).map(move |to| (from, to)));
        let others =
            |pair| self.cases.get(&pair).map_or_else(|| Formula::truth(true), Formula::not);
        Meaning::new(self.extent, self.is_relation, pairs.map(|pair| (pair, others(pair))))
    }

    /// A symbol, and then values.
    pub fn followed_by(self, values: Meaning, space: &Space) -> Meaning {
        let values = if self.is_relation { values.relation(space) } else { values };
        let cases = (self.cases.keys())
            .filter_map(|&places| Some((places, values.cases.get(&(0, 0))?.clone())));
        Meaning::new(Extent::Whole, values.is_relation, cases)
    }

    /// Every move from a position of this set to one of that.
    pub fn rewritten(self, target: Meaning, space: &Space) -> Meaning {
        let both = Meaning::aligned(vec![self, target], space);
        let primed = |var: Var| Some(space.next(var.index()).into());
        let after =
            both[1].cases.iter().map(|(&(to, _), formula)| (to, formula.substitute(&primed)));
        let after: Vec<_> = after.collect();
        let cases = both[0].cases.iter().flat_map(|(&(from, _), before)| {
            after.iter().map(move |(to, after)| ((from, *to), before.and(after)))
        });
        Meaning::new(both[0].extent, true, cases)
    }

    /// The moves that start in a set.
    pub fn when(self, guard: &Region, space: &Space) -> Meaning {
        let cases = self.relation(space).whole(space).cases.into_iter();
        let cases = cases.map(|((from, to), formula)| ((from, to), formula.and(&guard.0[from])));
        Meaning::new(Extent::Whole, true, cases)
    }
}

/// That some variables, by their numbers, keep their values.
pub fn frame(space: &Space, is_kept: impl Fn(usize) -> bool) -> Formula {
    let keeps =
        |at| Formula::compare(&space.next(at).into(), Comparison::Equal, &space.now(at).into());
    Formula::all((0..space.variables.len()).filter(|&at| is_kept(at)).map(keeps))
}
