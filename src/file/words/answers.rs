//! Whole answers, as definitions that `verify` reads. Where no short one is found, an automaton.

use crate::automata::Dfa;
use crate::budget::{Budget, Limit};
use crate::language::{Value, write_block};
use crate::words::Game;
use crate::words::explain::{Losses, Winning, short_strategy};

impl Winning {
    pub fn definition(&self, game: &Game) -> String {
        of_set("Winning", self.text.as_deref(), &self.set, game)
    }

    /// The definition of a strategy that stays in the set.
    pub fn strategy(&self, game: &Game, budget: &Budget) -> Result<String, Limit> {
        if let Some(text) = short_strategy(game, self, budget)? {
            return Ok(named("Strategy", &text));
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
    text.map_or_else(block, |text| named(name, text))
}

/// Each further line of the expression starts with its operator, which goes under the `=`.
pub fn named(name: &str, text: &str) -> String {
    let indent = " ".repeat(name.len() + 1);
    let text = text.replace("\nor ", "\n    or ").replace('\n', &format!("\n{indent}"));
    format!("{name} = {text};\n")
}
