//! Automata as blocks, which L*-PSynth reads too.

use std::fmt::Write;

use super::{GameFile, Part, Value, WordFile};
use crate::arena::Arena;
use crate::automata::{Alphabet, Budget, Label, Limit, Nfa};
use crate::game::DeadEnds;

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

pub fn write_block(name: &str, value: &Value, alphabet: &Alphabet) -> String {
    match value {
        Value::Language(language) => {
            block(name, language, |symbol| alphabet.name(symbol).to_owned())
        }
        Value::Relation(relation) => block(name, relation, |pair| {
            format!("{}/{}", alphabet.name(pair.read), alphabet.name(pair.write))
        }),
    }
}

fn block<L: Label>(name: &str, automaton: &Nfa<L>, spell: impl Fn(L) -> String) -> String {
    let mut text = format!("{name} {{\n    init: q0;\n");
    for state in automaton.states() {
        for &(label, target) in automaton.edges(state) {
            let _ =
                writeln!(text, "    q{} -> q{} {};", state.index(), target.index(), spell(label));
        }
    }
    let accepting = automaton.states().filter(|&state| automaton.is_accepting(state));
    let accepting: Vec<_> = accepting.map(|state| format!("q{}", state.index())).collect();
    text + &format!("    accepting: {};\n}}\n", accepting.join(", "))
}
