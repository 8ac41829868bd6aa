//! The rules and alternatives of a game over words, as transducers.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::WordFile;
use crate::arena::words::word;
use crate::arena::{Position, Relation};
use crate::automata::{Pair, Transducer};
use crate::budget::{Budget, Limit};
use crate::file::{Rulebook, Stuck, Way};
use crate::language::{Body, Operation, Part, Value, reason};
use crate::limits;
use crate::sorting::SharedSort;

impl Rulebook for WordFile<'_> {
    /// The inner ones are those that change something.
    fn ways(&self, budget: &Budget) -> Result<Vec<Way>, Limit> {
        let transition = self.definition(Part::Transition);
        let own = limits::budget(budget).allow(budget.work_left());
        let compiler = self.compiler(&self.source.text, &[], &own);
        let mut found = Vec::new();
        if let Body::Block(block) = &transition.body {
            let moves = block.moves(&self.notation.alphabet, budget)?;
            found.push(Way {
                name: None,
                span: transition.name.clone(),
                moves: Relation::Transducer(moves),
                within: None,
            });
        }
        let mut inner: BTreeMap<(usize, usize), (usize, Vec<Value>)> = BTreeMap::new();
        for (name, span, body) in self.outermost() {
            for (span, value) in compiler.through_alternatives(body).map_err(reason)? {
                inner
                    .entry((span.start, span.end))
                    .or_insert((found.len(), Vec::new()))
                    .1
                    .push(value);
            }
            let moves = compiler.relation(body).map_err(reason)?;
            found.push(Way {
                name: name.cloned(),
                span,
                moves: Relation::Transducer(moves),
                within: None,
            });
        }
        for ((start, end), (within, values)) in inner {
            let moves =
                compiler.operate(Operation::Union, &values, &(start..end)).map_err(reason)?;
            let moves = moves.as_relation().into_owned();
            found.push(Way {
                name: None,
                span: start..end,
                moves: Relation::Transducer(moves),
                within: Some(within),
            });
        }
        budget.spend(own.work() as usize).map(|()| found)
    }

    fn rules(&self, _: &Budget) -> Result<Vec<(String, Relation)>, Limit> {
        let owned = |(name, moves): (&str, Cow<Transducer>)| {
            (name.to_owned(), Relation::Transducer(moves.into_owned()))
        };
        Ok(self.compiled_rules().map(owned).collect())
    }

    fn unguarded(&self, rule: &str, budget: &Budget) -> Result<Relation, Limit> {
        let budget = limits::budget(budget);
        let mut compiler = self.compiler(&self.source.text, &[], &budget);
        compiler.ignores_guards = true;
        let moves = match self.scope.rule(rule).map(|rule| &rule.body) {
            Some(Body::Expression(body)) => compiler.relation(body).map_err(reason)?,
            _ => Transducer::nothing(),
        };
        Ok(Relation::Transducer(moves))
    }

    fn rules_allowing(&self, from: &Position, to: &Position) -> Vec<String> {
        let allowing =
            self.compiled_rules().filter(|(_, moves)| moves.relates(word(from), word(to)));
        allowing.map(|(name, _)| name.to_owned()).collect()
    }

    fn lines_allowing(
        &self,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Vec<usize>, Limit> {
        let pairs = Pair::zip(word(from), word(to));
        let run = self
            .lined_moves(budget)?
            .and_then(|moves| moves.accepting_run(&pairs, |(pair, _)| pair));
        let mut lines = match run {
            Some(run) => run.iter().map(|&(_, line)| line as usize).collect(),
            None => self.lines_of_alternatives(1, budget, |moves| moves.accepts(&pairs))?,
        };
        let rules = self.rules_allowing(from, to).into_iter();
        lines.extend(rules.filter_map(|rule| self.line_of_rule(&rule)));
        lines.sort_unstable();
        lines.dedup();
        Ok(lines)
    }

    fn stuck(
        &self,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Option<Stuck>, Limit> {
        let moves = &self.game.moves;
        let pairs = Pair::zip(word(from), word(to));
        let layers = moves.trace(&pairs, |pair| pair);
        let after = layers.len() - 1;
        let mut expected: Vec<Pair> = layers[after]
            .iter()
            .flat_map(|&state| moves.edges(state))
            .map(|&(pair, _)| pair)
            .collect();
        // What could be written for the symbol at hand says most.
        expected.shared_sort_by_key(|pair| {
            (Some(pair.read) != pairs.get(after).map(|pair| pair.read), *pair)
        });
        expected.dedup();
        let lines = self.lines_after(&pairs[..after], budget)?;
        Ok(Some(Stuck { pairs, after, expected, lines }))
    }
}

impl WordFile<'_> {
    fn compiled_rules(&self) -> impl Iterator<Item = (&str, Cow<'_, Transducer>)> {
        self.scope.rules.iter().filter_map(|name| {
            Some((name.as_str(), self.scope.rule(name)?.value.get()?.as_relation()))
        })
    }
}
