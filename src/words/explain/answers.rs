//! Whole answers, as definitions that `verify` reads. Where no short one is found, an automaton.

use std::sync::Arc;

use super::lost::Losses;
use super::pace::Effort;
use super::strategy::short_strategy;
use super::winning::short_set;
use crate::automata::Dfa;
use crate::budget::{Budget, Limit};
use crate::language::{Value, write_block};
use crate::words::game::Game;
use crate::words::vocabulary::Comparison;

/// A winning set, with a short expression for it if one was found.
#[derive(Clone, Debug)]
pub struct Winning {
    pub set: Dfa,
    pub text: Option<String>,
    /// Those that the text makes. A strategy will likely need them too.
    pub comparisons: Vec<Comparison>,
}

impl Winning {
    /// Looks for a winning set that is shorter to write than the `known` one.
    pub fn find(
        game: &Arc<Game>,
        known: &Dfa,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Winning, Limit> {
        let short = short_set(game, known, effort, budget)?;
        Ok(short.unwrap_or_else(|| Winning {
            set: known.clone(),
            text: None,
            comparisons: Vec::new(),
        }))
    }

    pub fn definition(&self, game: &Game) -> String {
        of_set("Winning", self.text.as_deref(), &self.set, game)
    }

    /// The definition of a strategy that stays in the set.
    pub fn strategy(&self, game: &Game, budget: &Budget) -> Result<String, Limit> {
        if let Some(text) = short_strategy(game, self, budget)? {
            return Ok(definition("Strategy", &text));
        }
        self.every_move(game, budget)
    }

    /// The strategy of all moves that stay in the set, as a block.
    pub fn every_move(&self, game: &Game, budget: &Budget) -> Result<String, Limit> {
        let moves = game.staying_in(&self.set, &budget.with_grace())?;
        Ok(write_block("Strategy", &Value::Relation(moves), &game.alphabet))
    }
}

impl Losses {
    pub fn definition(&self, game: &Game) -> String {
        of_set("Lost", self.text.as_deref(), &self.set, game)
    }
}

fn of_set(name: &str, text: Option<&str>, set: &Dfa, game: &Game) -> String {
    let block = || write_block(name, &Value::Language(set.to_nfa()), &game.alphabet);
    text.map_or_else(block, |text| definition(name, text))
}

/// Each further line of the expression starts with its operator, which goes under the `=`.
pub fn definition(name: &str, text: &str) -> String {
    let indent = " ".repeat(name.len() + 1);
    let text = text.replace("\nor ", "\n    or ").replace('\n', &format!("\n{indent}"));
    format!("{name} = {text};\n")
}
