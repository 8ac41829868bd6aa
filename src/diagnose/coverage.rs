//! Which of a game's rules, symbols and field values play ever uses.

use std::ops::RangeInclusive;

use super::subject::Subject;
use super::values::{Value, values};
use crate::arena::{Allowances, Need, Reach};
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, Way};

/// Counted work, so that the report is the same on every machine.
const WORK: Allowances = Allowances { search: 60_000_000, proof: 60_000_000, expectation: 0 };

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// Each rule or alternative of `Transition`, then those inside them that play never uses.
    pub rules: Vec<RuleUse>,
    pub values: Vec<ValueUse>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleUse {
    /// A rule's name, or else the text.
    pub title: String,
    pub is_named: bool,
    /// Whether it is only a part of a rule or an alternative.
    pub is_inner: bool,
    pub lines: RangeInclusive<usize>,
    /// Its play ends with the move.
    pub reach: Reach,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueUse {
    pub value: Value,
    pub reach: Reach,
}

pub fn coverage(file: &GameFile, budget: &Budget) -> Result<Coverage, Limit> {
    let (game, values) = (Subject::new(file), values(file));
    let (ways, mut targets): (Vec<_>, Vec<_>) =
        game.sources(budget)?.into_iter().map(|it| (it.way, it.in_play)).unzip();
    for value in values.iter().take(file.dialect().most_values()) {
        targets.push(file.arena.holding(&value.symbols, budget)?);
    }
    let surveyed =
        game.survey(targets.into_iter().map(|set| (set, Need::Proof)).collect(), WORK, budget)?;
    let mut rules = Vec::new();
    for (way, own) in ways.iter().zip(&surveyed) {
        if way.within.is_none_or(|outer| own.is_missed && surveyed[outer].reach.end().is_some()) {
            rules.push(rule_use(file, way, own.reach.clone(), budget)?);
        }
    }
    let reaches = surveyed.into_iter().skip(ways.len()).map(|it| it.reach);
    let values = values.into_iter().zip(reaches.chain(std::iter::repeat(Reach::Unknown)));
    Ok(Coverage { rules, values: values.map(|(value, reach)| ValueUse { value, reach }).collect() })
}

fn rule_use(
    file: &GameFile,
    way: &Way,
    mut reach: Reach,
    budget: &Budget,
) -> Result<RuleUse, Limit> {
    if let Reach::Reached(play) = &mut reach {
        play.extend(file.arena.step(&way.moves, &play[play.len() - 1], budget)?);
    }
    Ok(RuleUse {
        title: file.title_of(way),
        is_named: way.name.is_some(),
        is_inner: way.within.is_some(),
        lines: file.line_at(way.span.start)..=file.line_at(way.span.end),
        reach,
    })
}
