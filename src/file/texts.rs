//! What is read and written beside a game: sets, proofs, measures, moves and the game itself.

use crate::arena::{Arena, Direction, Measure, Position, Proof, Relation, Set, Subset};
use crate::budget::{Budget, Limit};
use crate::file::{ReadError, Source};
use crate::game::Verdict;
use crate::language::{Parsed, Parser, Part, Value};

pub trait Texts {
    /// A set in a file of its own. Under an objective, its measure stands beside it.
    fn read_proof(&self, source: &Source, budget: &Budget) -> Parsed<Proof>;

    /// The definition of a proof's set, as [`Self::read_proof`] reads it.
    fn write_set(&self, name: &str, proof: &Proof) -> String;

    /// The set of an expression over the game's names and some `extra` ones.
    fn set_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Set>;

    /// The same without the work of finding its shortest form.
    fn subset_of(&self, text: &str, extra: &[(&str, &Set)], budget: &Budget) -> Parsed<Subset>;

    /// What stands after `Measure =`.
    fn read_measure(&self, text: &str, parser: &mut Parser, budget: &Budget) -> Parsed<Measure>;

    /// As [`Self::read_measure`] reads it. It may take several lines.
    fn measure_text(&self, measure: &Measure) -> String;

    /// All parts. The language cannot say that dead ends are safe, so in a safety game `P0` then
    /// leaves them out.
    fn write_game(&self, budget: &Budget) -> Result<String, Limit>;

    /// The end of a move as a person types it. It need not be legal.
    fn read_move(&self, from: &Position, text: &str, budget: &Budget) -> Parsed<Position>;
}

/// For an arena whose sets are written out, and saved so. Lines are those of one expression.
pub trait Formulas {
    /// As an expression that names nothing else.
    fn in_line(&self, set: &Set) -> String;

    fn set_lines(&self, set: &Set) -> Vec<String>;

    fn part_lines(&self, part: Part) -> Vec<String>;

    /// `None` for `Transition`.
    fn part_set(&self, part: Part) -> Option<Set>;

    /// The other ends of all of a position's moves.
    fn move_lines(&self, at: &Position, direction: Direction) -> Vec<String>;

    /// Whether a move from there picks a value, so that no list can show every choice.
    fn has_free_choice(&self, at: &Position) -> bool;

    fn smt(&self, proof: &Proof) -> String;

    /// `None` if Player 0 never moves, or if staying in the set is not all that it must do.
    fn controller(&self, proof: &Proof, budget: &Budget) -> Result<Option<String>, Limit>;

    /// Under an objective, the winner's strategy is to lower a measure. `None` if chance wins.
    fn measured_strategy(&self, budget: &Budget) -> Result<Option<String>, Limit>;
}

/// For an arena whose strategies are automata, which can be read, checked and drawn.
pub trait Strategies: Sync {
    /// Whether a file holds a strategy, and not a set.
    fn is_strategy(&self, source: &Source) -> bool;

    fn read_strategy(&self, source: &Source, budget: &Budget) -> Result<Relation, ReadError>;

    /// Whether Player 0 wins by any of these moves.
    fn check_strategy(&self, moves: &Relation, budget: &Budget) -> Result<Verdict<Proof>, Limit>;

    /// The game in which Player 0 has only these moves.
    fn restricted_to(&self, moves: &Relation, budget: &Budget) -> Result<Arena, Limit>;

    /// Player 0's, by a proof. `None` if it fails its own check.
    fn strategy(&self, proof: &Proof, budget: &Budget) -> Result<Option<Value>, Limit>;

    /// Player 1's, where an objective is not met.
    fn counter_strategy(&self, lost: &Position, budget: &Budget) -> Result<Value, Limit>;
}
