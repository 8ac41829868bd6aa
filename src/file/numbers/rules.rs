//! The rules and alternatives of a game over numbers, as edges.

use super::NumberFile;
use crate::arena::numbers::{edges, valuation};
use crate::arena::{Position, Relation};
use crate::budget::{Budget, Limit};
use crate::file::{Rulebook, Way};
use crate::language::{Body, Scope, reason};
use crate::limits;
use crate::numbers::{Space, Valuation};

impl Rulebook for NumberFile<'_> {
    fn ways(&self, budget: &Budget) -> Result<Vec<Way>, Limit> {
        let budget = limits::budget(budget);
        let compiler = self.compiler(&self.source.text, &budget);
        let ways = self.outermost().into_iter().map(|(name, span, body)| {
            let edges = compiler.meaning(body).map_err(reason)?.edges(self.space());
            Ok(Way { name: name.cloned(), span, moves: Relation::Edges(edges), within: None })
        });
        ways.collect()
    }

    fn unguarded(&self, rule: &str, budget: &Budget) -> Result<Relation, Limit> {
        let budget = limits::budget(budget);
        let mut compiler = self.compiler(&self.source.text, &budget);
        compiler.base.ignores_guards = true;
        match self.scope.rule(rule).map(|rule| &rule.body) {
            Some(Body::Expression(body)) => {
                Ok(Relation::Edges(compiler.meaning(body).map_err(reason)?.edges(self.space())))
            }
            _ => Ok(Relation::Edges(Vec::new())),
        }
    }

    fn rules_allowing(&self, from: &Position, to: &Position) -> Vec<String> {
        let (from, to) = (valuation(from), valuation(to));
        let point = [from.values.as_slice(), &to.values].concat().into();
        let allows = |name: &&String| {
            let moves = self.contents.meanings[&Scope::rule_key(name)].clone();
            let moves = moves.relation(self.space()).whole(self.space());
            moves.cases.get(&(from.place, to.place)).is_some_and(|case| case.holds(&point))
        };
        self.file.scope.rules.iter().filter(allows).cloned().collect()
    }

    fn lines_allowing(
        &self,
        from: &Position,
        to: &Position,
        budget: &Budget,
    ) -> Result<Vec<usize>, Limit> {
        let ways = self
            .ways(budget)?
            .into_iter()
            .filter(|way| allows(way, self.space(), valuation(from), valuation(to)));
        let mut lines: Vec<_> = ways
            .flat_map(|way| self.line_at(way.span.start)..=self.line_at(way.span.end))
            .collect();
        lines.dedup();
        Ok(lines)
    }

    fn rules(&self, budget: &Budget) -> Result<Vec<(String, Relation)>, Limit> {
        Ok(self.ways(budget)?.into_iter().filter_map(|way| Some((way.name?, way.moves))).collect())
    }
}

fn allows(way: &Way, space: &Space, from: &Valuation, to: &Valuation) -> bool {
    let point = [from.values.as_slice(), &to.values].concat().into();
    let mut own = edges(&way.moves).iter().filter(|edge| edge.from == from.place);
    own.any(|edge| edge.guard.holds(&point) && edge.end(space, &point) == *to)
}
