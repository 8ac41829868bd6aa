//! The ways to move that a file tells apart: its rules, and the alternatives of its unions.

use super::GameFile;
use crate::arena::{Position, Relation};
use crate::automata::Pair;
use crate::budget::{Budget, Limit};
use crate::language::{Body, Expression, Form, Part, Span};
use crate::sorting::SharedSort;

/// A rule, or an alternative of a union, with the moves of the game that use it.
#[derive(Clone, Debug)]
pub struct Way {
    /// A rule has one.
    pub name: Option<String>,
    pub span: Span,
    pub moves: Relation,
    /// For one inside others, which of the outermost it is first used in.
    pub within: Option<usize>,
}

/// Where a transducer gives up on a move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stuck {
    pub pairs: Vec<Pair>,
    /// No run gets past this many of them, or none accepts after them all.
    pub after: usize,
    pub expected: Vec<Pair>,
    pub lines: Vec<usize>,
}

pub trait Rulebook {
    /// The outermost in the file's order, then any inside them. A file of another tool may have none.
    fn ways(&self, budget: &Budget) -> Result<Vec<Way>, Limit>;

    /// The names and the moves of the rules, in the file's order.
    fn rules(&self, budget: &Budget) -> Result<Vec<(String, Relation)>, Limit>;

    /// The moves that a rule would make without its `when` and its `if`.
    fn unguarded(&self, rule: &str, budget: &Budget) -> Result<Relation, Limit>;

    fn rules_allowing(&self, from: &Position, to: &Position) -> Vec<String>;

    /// The lines that allow a move, in order.
    fn lines_allowing(
        &self,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Vec<usize>, Limit>;

    /// For a pair that is no move, if moves are read symbol by symbol.
    fn stuck(&self, _: &Position, _: &Position, _: &Budget) -> Result<Option<Stuck>, Limit> {
        Ok(None)
    }
}

impl GameFile {
    pub fn line_of_rule(&self, name: &str) -> Option<usize> {
        Some(self.line_at(self.scope.rule(name)?.name.start))
    }

    /// The rule's name, or else the text on one line.
    pub fn title_of(&self, way: &Way) -> String {
        way.name.clone().unwrap_or_else(|| self.excerpt(&way.span))
    }

    /// The rules with their names, and the alternatives of `Transition`, in the file's order.
    pub(super) fn outermost(&self) -> Vec<(Option<&String>, Span, &Expression)> {
        let mut outermost = Vec::new();
        if let Body::Expression(body) = &self.definition(Part::Transition).body {
            self.collect_outermost(body, &mut outermost);
        }
        for name in &self.scope.rules {
            if let Some(rule) = self.scope.rule(name)
                && let Body::Expression(body) = &rule.body
            {
                outermost.push((Some(name), rule.name.clone(), body));
            }
        }
        outermost.shared_sort_by_key(|(_, span, _)| span.start);
        outermost.dedup_by_key(|(_, span, _)| span.start);
        outermost
    }

    fn collect_outermost<'a>(
        &'a self,
        whole: &'a Expression,
        found: &mut Vec<(Option<&'a String>, Span, &'a Expression)>,
    ) {
        let (mut todo, mut seen) = (vec![whole], rustc_hash::FxHashSet::default());
        while let Some(part) = todo.pop() {
            let name =
                matches!(part.form, Form::Name).then(|| &self.source.text[part.span.clone()]);
            let named = name.and_then(|name| self.scope.expression_named(name, &self.notation));
            match (&part.form, named) {
                _ if !seen.insert(&part.span) || part.is_nothing() => {}
                (Form::Union(parts), _) => todo.extend(parts),
                (_, Some(_)) if name.is_some_and(|name| self.scope.rule(name).is_some()) => {}
                (_, Some(body)) if matches!(body.form, Form::Union(_)) => todo.push(body),
                _ => found.push((None, part.span.clone(), part)),
            }
        }
    }
}
