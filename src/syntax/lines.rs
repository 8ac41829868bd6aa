//! Which lines of a game's text stand behind a move.

use super::compile::Body;
use super::expression::{Expression, Form};
use super::{GameFile, Part, limits};
use crate::automata::{Nfa, Pair, Symbol};

impl GameFile {
    /// The lines that allow a move, in order.
    pub fn lines_allowing(&self, from: &[Symbol], to: &[Symbol]) -> Vec<usize> {
        let pairs = Pair::zip(from, to);
        let mut lines = Vec::new();
        if let Some(run) =
            self.lined_moves().and_then(|moves| moves.accepting_run(&pairs, |(pair, _)| pair))
        {
            lines.extend(run.iter().map(|&(_, line)| line as usize));
        } else if let Body::Expression(body) = &self.definition(Part::Transition).body {
            let budget = limits::budget();
            let compiler = self.compiler(&self.source.text, &[], &budget);
            let allows = |part: &&Expression| {
                compiler.value(part).is_ok_and(|value| value.as_relation().accepts(&pairs))
            };
            let mut blamed = body;
            while let Some(inner) = match &blamed.form {
                Form::Union(alternatives) => alternatives.iter().find(allows),
                Form::Name => self.expression_named(compiler.text_of(&blamed.span)),
                _ => None,
            } {
                blamed = inner;
            }
            lines.extend(self.line_at(blamed.span.start)..=self.line_at(blamed.span.end));
        }
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// The lines of the edges that could come next, once `Transition` has read these pairs.
    pub fn lines_after(&self, pairs: &[Pair]) -> Vec<usize> {
        let Some(moves) = self.lined_moves() else {
            return self.line_of(Part::Transition).into_iter().collect();
        };
        let states = moves.trace(pairs, |(pair, _)| pair).pop().unwrap_or_default();
        let mut lines: Vec<_> = states
            .iter()
            .flat_map(|&state| moves.edges(state))
            .map(|((_, line), _)| *line as usize)
            .collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    fn lined_moves(&self) -> Option<&Nfa<(Pair, u32)>> {
        let build = || {
            self.block(Part::Transition)?
                .build(self.notation.alphabet.len(), |pair, line| (pair, line), &limits::budget())
                .ok()
        };
        self.lined_moves.get_or_init(build).as_ref()
    }

    fn expression_named(&self, name: &str) -> Option<&Expression> {
        let is_symbol = self.notation.alphabet.get(name).is_some();
        match &self.scope.definitions.get(name)?.body {
            Body::Expression(body) if !is_symbol => Some(body),
            _ => None,
        }
    }
}
