//! The symbols of a game, and the values of its fields.

use crate::automata::Symbol;
use crate::file::GameFile;

/// A symbol, or the value of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub field: Option<String>,
    pub name: String,
    pub line: usize,
    pub(super) symbols: Vec<Symbol>,
}

/// The symbols that are neither columns of bits nor processes, and the values of fields.
pub(super) fn values(file: &GameFile) -> Vec<Value> {
    let (notation, processes) = (&file.notation, file.notation.processes.as_ref());
    let is_plain = |symbol: &Symbol| {
        !notation.is_column(*symbol) && processes.is_none_or(|all| all.state_of(*symbol).is_none())
    };
    let symbols = notation.alphabet.symbols().filter(is_plain).map(|symbol| Value {
        field: None,
        name: notation.alphabet.name(symbol).to_owned(),
        line: file
            .line_at(file.mentions.get(symbol.index()).map_or(0, |written| written.first.start)),
        symbols: vec![symbol],
    });
    let fields = processes.into_iter().flat_map(|processes| {
        processes.fields.iter().enumerate().flat_map(move |(at, field)| {
            (0..field.size()).map(move |value| Value {
                field: Some(field.name.clone()),
                name: field.spell(value),
                line: file.line_at(field.span.start),
                symbols: processes.having(at, value),
            })
        })
    });
    symbols.chain(fields).collect()
}

impl std::fmt::Display for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.field {
            Some(field) => write!(f, "{field} = {}", self.name),
            None => f.write_str(&self.name),
        }
    }
}
