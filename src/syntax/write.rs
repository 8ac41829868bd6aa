//! Automata as blocks, which L*-PSynth reads too.

use std::fmt::Write;

use super::{GameFile, Part, Value};
use crate::automata::{Alphabet, Budget, Label, Limit, Nfa};

/// All five parts. The format cannot say that dead ends are safe, so `P0` then leaves them out.
pub fn write_game(file: &GameFile, budget: &Budget) -> Result<String, Limit> {
    let player0 = Value::Language(file.game.obliged(budget)?);
    let value = |part: Part| if part == Part::Player0 { &player0 } else { file.part(part) };
    let alphabet = &file.notation.alphabet;
    let padding = alphabet.blank().map(|blank| format!("padding {blank};\n\n")).unwrap_or_default();
    Ok(padding + &Part::ALL.map(|part| write_block(part.name(), value(part), alphabet)).join("\n"))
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
