//! The end of a game file: the parts that it implies, its alphabet, and the names that clash.

use super::allowing::Allowed;
use super::error::{Parsed, SyntaxError, quoted};
use super::expression::Use;
use super::items::{Items, Reader, too_many_symbols};
use super::lexer::is_name_character;
use super::notation::Notation;
use super::part::Part;
use super::scope::{Body, Role, Scope};
use crate::automata::Symbol;
use crate::sorting::SharedSort;

impl Reader<'_> {
    pub fn finish(mut self, end: usize) -> Parsed<Items> {
        let has = |scope: &Scope, part: Part| scope.definitions.contains_key(part.name());
        self.scope.objective.check(has(&self.scope, Part::Player0))?;
        if self.scope.objective.aim.is_some() && !has(&self.scope, Part::Bad) {
            self.define(Role::Part(Part::Bad), 0..0, Body::Implied)?;
        }
        if !has(&self.scope, Part::Player0) && !has(&self.scope, Part::Player1) {
            self.define(Role::Part(Part::Player0), 0..0, Body::Implied)?;
            self.define(Role::Part(Part::Player1), 0..0, Body::Implied)?;
        }
        if !has(&self.scope, Part::Transition) && !self.scope.rules.is_empty() {
            self.define(Role::Part(Part::Transition), end..end, Body::Implied)?;
        }
        if let Some(missing) = Part::ALL.into_iter().find(|&part| !has(&self.scope, part)) {
            let error = SyntaxError::new(end..end, format!("the game has no `{}`", missing.name()));
            return Err(error.help(
                "a game has Initial, one of Bad, Goal and Recur, and rules or a Transition; and both of P0 and P1 or neither",
            ));
        }
        self.mention_names_in_expressions()?;
        let mut notation = Notation::new(self.alphabet, self.variables)
            .ok_or_else(|| too_many_symbols(end..end))?;
        notation.processes = self.processes;
        if let Some(space) = self.numeric.space(&notation.alphabet, self.text)? {
            notation = notation.over(space);
        }
        if let Some(place) = self.padding
            && let name = &self.text[place.clone()]
            && (notation.alphabet.get(name).is_some() || self.scope.definitions.contains_key(name))
        {
            return Err(SyntaxError::new(
                place,
                format!("{} already means something else", quoted(name)),
            ));
        }
        let is_known =
            |symbol: Symbol| notation.is_column(symbol) || self.mentions[symbol.index()].declared;
        if self.has_alphabet
            && let Some(stray) = notation.alphabet.symbols().find(|&symbol| !is_known(symbol))
        {
            let known = notation
                .alphabet
                .symbols()
                .filter(|&symbol| is_known(symbol))
                .map(|symbol| notation.alphabet.name(symbol));
            return Err(SyntaxError::unknown(
                self.mentions[stray.index()].first.clone(),
                "symbol",
                notation.alphabet.name(stray),
                known,
            ));
        }
        for definition in self.scope.definitions.values() {
            if let Role::Let(name) = &definition.role
                && notation.alphabet.get(name).is_some()
            {
                let message = format!("{} is already a symbol", quoted(name));
                return Err(SyntaxError::new(definition.name.clone(), message));
            }
        }
        let allowed = Allowed::read(self.text, &self.items);
        Ok(Items {
            notation,
            scope: self.scope,
            board: self.board,
            mentions: self.mentions,
            allowed,
            remarks: self.remarks,
        })
    }

    /// Without an `alphabet`, every name that nothing else defines is a symbol.
    fn mention_names_in_expressions(&mut self) -> Parsed<()> {
        let mut names = Vec::new();
        for definition in self.scope.definitions.values() {
            let Body::Expression(body) = &definition.body else { continue };
            body.for_each_name(&mut |span, written| {
                let name = &self.text[span.clone()];
                let is_named = self.scope.definitions.contains_key(name);
                let is_defined = match written {
                    Use::Quoted => false,
                    Use::Member => is_named && Part::ALL.iter().all(|part| part.name() != name),
                    Use::Plain => {
                        is_named
                            || self.is_variable(name)
                            || (definition.role == Role::Part(Part::Transition)
                                && self.scope.rule(name).is_some())
                    }
                };
                let is_new_symbol = !self.has_alphabet
                    && !is_defined
                    && name != "ε"
                    && name.chars().all(is_name_character);
                names.extend(
                    (is_new_symbol || self.alphabet.get(name).is_some()).then(|| span.clone()),
                );
                Ok(())
            })?;
        }
        names.shared_sort_by_key(|span| span.start);
        names.into_iter().try_for_each(|span| self.mention(span).map(drop))
    }
}
