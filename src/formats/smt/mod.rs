//! The formats of other tools that are built on SMT-LIB: DT-Synth's games, reactive program games,
//! and sets over numbers.

#[cfg(test)]
mod against_z3;
mod dt_synth;
mod evaluate;
mod operators;
mod rpg;
mod scope;
mod script;
mod set;
#[cfg(test)]
mod tests;
mod tree;
mod value;
mod write;

pub use set::read_proof;
pub use write::write_proof;

use crate::budget::Budget;
use crate::language::SyntaxError;
use crate::limits;
use crate::numbers::Game;

/// Whether a text is meant as a game of one of these formats.
pub fn is_game(text: &str) -> bool {
    dt_synth::is_meant(text) || rpg::is_meant(text)
}

/// Whether a text is meant as SMT-LIB: it starts with a comment of that language, a command, or a
/// solver's reply.
pub fn is_set(text: &str) -> bool {
    let text = text.trim_start();
    let command = text.trim_start_matches(|c: char| c == '(' || c.is_whitespace());
    let is_reply = |line: &str| ["sat", "unsat", "unknown", "success"].contains(&line.trim_end());
    text.starts_with(';')
        || text.split(['\n', '(']).next().is_some_and(is_reply)
        || text.starts_with('(')
            && ["declare-", "define-", "set-", "model"].iter().any(|it| command.starts_with(it))
}

pub fn read_game(text: &str, budget: &Budget) -> Result<Game, SyntaxError> {
    let read = if dt_synth::is_meant(text) { dt_synth::read } else { rpg::read };
    read(text, &limits::budget(budget))
}
