//! The positions of a set, one by one, though it may have endlessly many.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::word_of;
use crate::arena::Listed;
use crate::automata::{Budget, Limit};
use crate::linear::{Comparison, Formula};
use crate::numeric::{Position, Region, Space};

/// Some of the positions, roughly the simplest first. Each that is found cuts the rest of its case
/// into boxes, which take turns, so no question to the engine grows with the list.
pub fn list(
    space: &Space,
    set: &Region,
    wanted: Range<usize>,
    budget: &Budget,
) -> Result<Listed, Limit> {
    let cases = |(place, formula): (usize, &Formula)| {
        formula.disjuncts().iter().map(|case| (place, case.clone())).collect::<Vec<_>>()
    };
    let mut boxes: VecDeque<_> = set.0.iter().enumerate().flat_map(cases).collect();
    let (mut seen, mut words) = (FxHashSet::default(), Vec::new());
    while let Some((place, case)) = boxes.pop_front() {
        budget.spend(64)?;
        let Some(point) = case.witness(budget)? else { continue };
        let position = space.position(place, &point);
        boxes.extend(around(space, &case, &position).map(|rest| (place, rest)));
        let (number, word) = (seen.len(), word_of(&position));
        if !seen.insert(position) {
            continue;
        }
        if number == wanted.end {
            return Ok(Listed { words, total: None });
        }
        words.extend(wanted.contains(&number).then_some(word));
    }
    Ok(Listed { words, total: Some(seen.len() as u64) })
}

/// Disjoint parts of `case` that hold all of it but one position.
fn around(space: &Space, case: &Formula, position: &Position) -> impl Iterator<Item = Formula> {
    let mut agreeing = case.clone();
    let parts = space.vars().zip(&position.values).flat_map(move |(var, value)| {
        let is = |comparison| Formula::compare(&var.into(), comparison, &value.clone().into());
        let sides = [Comparison::Greater, Comparison::Less].map(|side| agreeing.and(&is(side)));
        agreeing = agreeing.and(&is(Comparison::Equal));
        sides
    });
    parts.filter(|part| !part.is_false())
}
