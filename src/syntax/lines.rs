//! Which lines of a game's text stand behind a move.

use rustc_hash::FxHashSet;

use super::compile::Body;
use super::expression::{Expression, Form};
use super::{GameFile, Part, limits};
use crate::automata::{Nfa, Pair, Symbol, Transducer};

impl GameFile {
    /// The lines that allow a move, in order.
    pub fn lines_allowing(&self, from: &[Symbol], to: &[Symbol]) -> Vec<usize> {
        let pairs = Pair::zip(from, to);
        let run =
            self.lined_moves().and_then(|moves| moves.accepting_run(&pairs, |(pair, _)| pair));
        let mut lines = match run {
            Some(run) => run.iter().map(|&(_, line)| line as usize).collect(),
            None => self.lines_of_alternatives(1, |moves| moves.accepts(&pairs)),
        };
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// The lines that could say what comes next, once `Transition` has read these pairs.
    pub fn lines_after(&self, pairs: &[Pair]) -> Vec<usize> {
        let mut lines = match self.lined_moves() {
            Some(moves) => {
                let states = moves.trace(pairs, |(pair, _)| pair).pop().unwrap_or_default();
                let edges = states.iter().flat_map(|&state| moves.edges(state));
                edges.map(|((_, line), _)| *line as usize).collect()
            }
            None => self.lines_of_alternatives(usize::MAX, |moves| {
                moves.trace(pairs, |pair| pair).len() > pairs.len()
            }),
        };
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// The lines of the innermost alternatives of `Transition` that fit; of each union, the first
    /// `most`.
    fn lines_of_alternatives(&self, most: usize, fits: impl Fn(&Transducer) -> bool) -> Vec<usize> {
        let Body::Expression(body) = &self.definition(Part::Transition).body else {
            return Vec::new();
        };
        let budget = limits::budget();
        let compiler = self.compiler(&self.source.text, &[], &budget);
        let fits =
            |part: &&Expression| compiler.value(part).is_ok_and(|value| fits(&value.as_relation()));
        let (mut lines, mut todo, mut seen) = (Vec::new(), vec![body], FxHashSet::default());
        while let Some(blamed) = todo.pop() {
            let inner: Vec<_> = match &blamed.form {
                _ if !seen.insert(&blamed.span) => continue,
                Form::Union(alternatives) => alternatives.iter().filter(fits).take(most).collect(),
                Form::Name => Vec::from_iter(self.expression_named(compiler.text_of(&blamed.span))),
                _ => Vec::new(),
            };
            if inner.is_empty() {
                lines.extend(self.line_at(blamed.span.start)..=self.line_at(blamed.span.end));
            }
            todo.extend(inner);
        }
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
