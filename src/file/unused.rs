//! The names that a file defines in vain.

use std::collections::BTreeMap;

use super::GameFile;
use crate::language::{Kind, Lexer, Part, Role, Span};

impl GameFile {
    /// The `let` names and constants that are written only once, with that place.
    pub fn unused_names(&self) -> Vec<Span> {
        let lets =
            self.scope.definitions.values().filter_map(|definition| match &definition.role {
                // A part's heading may have any letter case, so such a name cannot be counted.
                Role::Let(name) if Part::named(name).is_none() => Some(name),
                _ => None,
            });
        let names = lets.chain(self.scope.exact_constants.keys());
        let mut places: BTreeMap<&str, Vec<Span>> =
            names.map(|name| (name.as_str(), Vec::new())).collect();
        let mut lexer = Lexer::new(if places.is_empty() { "" } else { &self.source.text });
        while let Some(token) = lexer.next().ok().filter(|token| token.kind != Kind::End) {
            places.entry(token.text).and_modify(|spans| spans.push(token.span()));
        }
        places.into_values().filter(|spans| spans.len() == 1).flatten().collect()
    }
}
