//! `Goal`, `Recur` and `chance`.

use super::error::{Parsed, Span, SyntaxError};
use super::parser::Parser;
use super::part::Part;
use crate::automata::Symbol;
use crate::game::Aim;

/// What a file says of its objective, beside the definition of the set.
#[derive(Debug, Default)]
pub struct Declared {
    /// Without it, a definition named `Goal` is only a `let`.
    pub aim: Option<Aim>,
    /// Where `chance` stands.
    pub chance: Option<Span>,
    /// In a file of SLRP, the symbol before each word that its `P1` moves from.
    pub first_turn: Option<Symbol>,
}

impl Declared {
    pub fn note(&mut self, part: Part, place: Span) -> Parsed<()> {
        let Part::Objective(aim) = part else { return Ok(()) };
        if self.aim.replace(aim).is_some_and(|earlier| earlier != aim) {
            let error = SyntaxError::new(place, "a game has `Goal` or `Recur`, but not both");
            return Err(error.help("play ends at a goal, so nothing can recur after it"));
        }
        Ok(())
    }

    /// Reads what follows `chance`.
    pub fn read_chance(&mut self, place: Span, parser: &mut Parser) -> Parsed<()> {
        if Part::named(parser.token.text) != Some(Part::Player0) {
            return Err(parser.expected("`P0`").help("`chance P0;` has Player 0 move at random"));
        }
        self.chance = Some(place);
        parser.advance().map(drop)
    }

    /// Refuses a `chance` that would mean nothing.
    pub fn check(&self, has_players: bool) -> Parsed<()> {
        let refuse = |place: &Span, why: &str, help: &str| {
            Err(SyntaxError::new(place.clone(), why).help(help))
        };
        match &self.chance {
            Some(place) if self.aim.is_none() => refuse(
                place,
                "`chance` needs a `Goal` or a `Recur`",
                "to be safe almost surely is to be safe whatever happens, so give those words to P1",
            ),
            Some(place) if !has_players => refuse(
                place,
                "`chance` needs `P0` and `P1`",
                "P0 holds the words at which chance moves",
            ),
            _ => Ok(()),
        }
    }
}
