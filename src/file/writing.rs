//! A whole game as text.

use super::GameFile;
use super::words::WordFile;
use crate::arena::Arena;
use crate::budget::{Budget, Limit};
use crate::game::DeadEnds;
use crate::language::{Part, Value, write_block};

/// All parts. The format cannot say that dead ends are safe, so in a safety game `P0` then leaves
/// them out.
pub fn write_game(file: &GameFile, budget: &Budget) -> Result<String, Limit> {
    match (file.words(), file.numbers()) {
        (Some(file), _) => write_blocks(&file, budget),
        (_, file) => file.map_or(Ok(String::new()), |file| file.write_game(budget)),
    }
}

fn write_blocks(file: &WordFile, budget: &Budget) -> Result<String, Limit> {
    let player0 = Value::Language(file.game.obliged(budget)?);
    let goal = file.game.objective.as_ref().map(|objective| Value::Language(objective.set.clone()));
    let value = |part: Part| match (part, &goal) {
        (Part::Objective(_), Some(goal)) => goal,
        (Part::Player0, None) => &player0,
        _ => file.part(part),
    };
    let alphabet = &file.notation.alphabet;
    let padding = alphabet.blank().map(|blank| format!("padding {blank};\n\n")).unwrap_or_default();
    let chance = if file.arena.is_by_chance() { "chance P0;\n\n" } else { "" };
    let is_written =
        |part: &Part| goal.is_none() || *part != Part::Bad || !file.part(*part).is_empty();
    let blocks = file
        .parts()
        .into_iter()
        .filter(is_written)
        .map(|part| write_block(part.name(), value(part), alphabet));
    let blocks = blocks.collect::<Vec<_>>().join("\n");
    Ok([reopening_note(&file.arena), &padding, chance, &blocks].concat())
}

/// A comment for the one thing that the text of a game cannot say.
pub(super) fn reopening_note(arena: &Arena) -> &'static str {
    let needs_flag = arena.aim().is_some() && arena.dead_ends() == DeadEnds::Safe;
    if needs_flag { "// Open this game with `--dead-ends safe`.\n" } else { "" }
}
