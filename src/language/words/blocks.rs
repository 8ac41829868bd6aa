//! Automata as blocks, which L*-PSynth reads too.

use std::fmt::Write;

use crate::automata::{Alphabet, Label, Nfa};
use crate::language::value::Value;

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

pub fn block<L: Label>(name: &str, automaton: &Nfa<L>, spell: impl Fn(L) -> String) -> String {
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
