//! Sets over numbers, written out.

use crate::arena::numbers::{neighbours, valuation};
use crate::arena::{Direction, Position};
use crate::file::GameFile;
use crate::numbers::Region;
use crate::view::text::{Line, Text, Tone};

/// The lines of an expression, which wrap under their own indent.
pub(super) fn expression(cases: &[String]) -> Text {
    let line = |case: &String| {
        let text = case.trim_start_matches([' ', '|']);
        say![Tone::Word.on(text)].after(Tone::Dim.on(&case[..case.len() - text.len()]))
    };
    cases.iter().map(line).collect()
}

/// Nothing, unless the game is over numbers.
pub(super) fn region(file: &GameFile, set: &Region) -> Text {
    file.numbers().map(|file| expression(&file.cases(set))).unwrap_or_default()
}

/// The other ends of all of a position's moves, under a heading.
pub fn all_moves(file: &GameFile, head: Line, at: &Position, direction: Direction) -> Text {
    let Some(numbers) = file.numbers() else { return Text::new() };
    [vec![head], region(file, &neighbours(numbers.game, valuation(at), direction))].concat()
}

/// For a person to move, unless a list can show every choice.
pub fn free_choice(file: &GameFile, at: &Position) -> Text {
    let is_free = file.numbers().is_some_and(|file| {
        file.game.edges_from(valuation(at).place).iter().any(|edge| edge.has_choice())
    });
    let head = say!["`move VARIABLE=VALUE …` goes to any position of"];
    if is_free { all_moves(file, head, at, Direction::Forwards) } else { Text::new() }
}
