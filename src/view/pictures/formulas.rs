//! Sets that are written out.

use crate::arena::{Direction, Position};
use crate::file::GameFile;
use crate::view::text::{Line, Text, Tone};

/// The lines of an expression, which wrap under their own indent.
pub(super) fn expression(cases: &[String]) -> Text {
    let line = |case: &String| {
        let text = case.trim_start_matches([' ', '|']);
        say![Tone::Word.on(text)].after(Tone::Dim.on(&case[..case.len() - text.len()]))
    };
    cases.iter().map(line).collect()
}

/// The other ends of all of a position's moves, under a heading.
pub fn all_moves(file: &GameFile, head: Line, at: &Position, direction: Direction) -> Text {
    let lines = file.dialect().formulas().map(|it| it.move_lines(at, direction));
    lines.map(|lines| [vec![head], expression(&lines)].concat()).unwrap_or_default()
}

/// For a person to move, unless a list can show every choice.
pub fn free_choice(file: &GameFile, at: &Position) -> Text {
    let is_free = file.dialect().formulas().is_some_and(|it| it.has_free_choice(at));
    let head = say!["`move VARIABLE=VALUE …` goes to any position of"];
    if is_free { all_moves(file, head, at, Direction::Forwards) } else { Text::new() }
}
