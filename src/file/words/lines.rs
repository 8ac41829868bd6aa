//! Which lines of a game's text stand behind a move.

use rustc_hash::FxHashSet;

use super::WordFile;
use crate::automata::{Nfa, Pair, Transducer};
use crate::budget::{Budget, Limit};
use crate::language::{Body, Expression, Form, Part};
use crate::limits;

impl WordFile<'_> {
    /// The lines that could say what comes next, once `Transition` has read these pairs.
    pub(super) fn lines_after(&self, pairs: &[Pair], budget: &Budget) -> Result<Vec<usize>, Limit> {
        let mut lines = match self.lined_moves(budget)? {
            Some(moves) => {
                let states = moves.trace(pairs, |(pair, _)| pair).pop().unwrap_or_default();
                let edges = states.iter().flat_map(|&state| moves.edges(state));
                edges.map(|((_, line), _)| *line as usize).collect()
            }
            None => self.lines_of_alternatives(usize::MAX, budget, |moves| {
                moves.trace(pairs, |pair| pair).len() > pairs.len()
            })?,
        };
        lines.sort_unstable();
        lines.dedup();
        Ok(lines)
    }

    /// The lines of the innermost alternatives of `Transition` that fit; of each union, the first
    /// `most`.
    pub(super) fn lines_of_alternatives(
        &self,
        most: usize,
        caller: &Budget,
        fits: impl Fn(&Transducer) -> bool,
    ) -> Result<Vec<usize>, Limit> {
        let Body::Expression(body) = &self.definition(Part::Transition).body else {
            return Ok(Vec::new());
        };
        let budget = limits::budget(caller);
        let compiler = self.compiler(&self.source.text, &[], &budget);
        let fits =
            |part: &&Expression| compiler.value(part).is_ok_and(|value| fits(&value.as_relation()));
        let (mut lines, mut todo, mut seen) = (Vec::new(), vec![body], FxHashSet::default());
        while let Some(blamed) = todo.pop() {
            let inner: Vec<_> = match &blamed.form {
                _ if !seen.insert(&blamed.span) => continue,
                Form::Union(alternatives) => alternatives.iter().filter(fits).take(most).collect(),
                Form::Name => Vec::from_iter(
                    self.scope.expression_named(compiler.text_of(&blamed.span), &self.notation),
                ),
                _ => Vec::new(),
            };
            if inner.is_empty() {
                lines.extend(self.line_at(blamed.span.start)..=self.line_at(blamed.span.end));
            }
            todo.extend(inner);
        }
        // An alternative that was stopped has counted as one that does not fit.
        caller.allow(u64::MAX).spend(0).map(|()| lines)
    }

    pub(super) fn lined_moves(&self, budget: &Budget) -> Result<Option<&Nfa<(Pair, u32)>>, Limit> {
        if let Some(known) = self.contents.lined_moves.get() {
            return Ok(known.as_ref());
        }
        let (symbols, budget) = (self.notation.alphabet.len(), limits::budget(budget));
        let block = self.block(Part::Transition);
        match block.map(|block| block.build(symbols, |pair, line| (pair, line), &budget)) {
            Some(Err(limit)) if limits::is_callers(limit) => Err(limit),
            built => Ok(self.contents.lined_moves.get_or_init(|| built?.ok()).as_ref()),
        }
    }
}
