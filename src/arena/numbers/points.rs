//! The positions of a set, one by one, though it may have endlessly many.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::arena::Direction;
use crate::arena::expert::Listed;
use crate::budget::{Budget, Limit};
use crate::linear::{Atom, Comparison, Formula, Term, Var};
use crate::numbers::{Game, Region, Space, Valuation};

/// Some of the positions, roughly the simplest first. Each that is found cuts the rest of its case
/// into boxes, which take turns, so no question to the engine grows with the list.
pub fn list(
    space: &Space,
    set: &Region,
    wanted: Range<usize>,
    budget: &Budget,
) -> Result<Listed, Limit> {
    let mut boxes = VecDeque::new();
    for (place, formula) in set.0.iter().enumerate() {
        boxes.extend(formula.disjuncts().iter().map(|case| (place, case.clone(), true)));
    }
    // The extremes matter most in a play, and cutting alone would never get to them.
    let on_faces = |(place, case, _): &(usize, Formula, bool)| {
        faces(case).into_iter().map(|face| (*place, face, false)).collect::<Vec<_>>()
    };
    boxes.extend(boxes.iter().flat_map(on_faces).collect::<Vec<_>>());
    let (mut seen, mut positions) = (FxHashSet::default(), Vec::new());
    while let Some((place, case, is_cut)) = boxes.pop_front() {
        budget.spend(64)?;
        let Some(point) = case.witness(budget)? else { continue };
        let position = space.position(place, &point);
        boxes.extend(
            around(space, &case, &position).filter(|_| is_cut).map(|rest| (place, rest, true)),
        );
        let number = seen.len();
        if !seen.insert(position.clone()) {
            continue;
        }
        if number == wanted.end {
            return Ok(Listed { positions, total: None });
        }
        positions.extend(wanted.contains(&number).then(|| position.into()));
    }
    Ok(Listed { positions, total: Some(seen.len() as u64) })
}

/// The parts of `case` where one of its bounds is just met.
fn faces(case: &Formula) -> Vec<Formula> {
    let core = case.core();
    let bounds = core.atoms().iter().filter_map(Atom::excess);
    bounds
        .map(|excess| case.and(&Formula::compare(&excess, Comparison::Equal, &0.into())))
        .collect()
}

/// Disjoint parts of `case` that hold all of it but one position.
fn around(space: &Space, case: &Formula, position: &Valuation) -> impl Iterator<Item = Formula> {
    let mut agreeing = case.clone();
    let parts = space.vars().zip(&position.values).flat_map(move |(var, value)| {
        let is = |comparison| Formula::compare(&var.into(), comparison, &value.clone().into());
        let sides = [Comparison::Greater, Comparison::Less].map(|side| agreeing.and(&is(side)));
        agreeing = agreeing.and(&is(Comparison::Equal));
        sides
    });
    parts.filter(|part| !part.is_false())
}

/// The other ends of a position's moves.
pub fn neighbours(game: &Game, position: &Valuation, direction: Direction) -> Region {
    let (space, is_forwards) = (&game.space, direction == Direction::Forwards);
    let count = space.variables.len();
    let replace = |var: Var| -> Option<Term> {
        Some(match space.is_now(var) == is_forwards {
            true => position.values[var.index() % count].clone().into(),
            false => space.now(var.index() % count).into(),
        })
    };
    let mut ends = space.nowhere();
    for edge in game.edges() {
        let (own, other) = if is_forwards { (edge.from, edge.to) } else { (edge.to, edge.from) };
        if own == position.place {
            ends[other] = ends[other].or(&edge.relation(space).substitute(&replace));
        }
    }
    ends
}
