//! The ways to move that a file tells apart: its rules, and the alternatives of its unions.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::arena::position_of;
use crate::automata::{Symbol, Transducer};
use crate::budget::{Budget, Limit};
use crate::file::game_file::GameFile;
use crate::language::{
    Body, Compiler, Domain, Expression, Form, Operation, Part, Span, Value, reason,
};
use crate::limits;

/// A rule, or an alternative of a union, with the moves of the game that use it.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// A rule has one.
    pub name: Option<String>,
    pub span: Span,
    pub moves: Transducer,
    /// For one inside others, which of the outermost it is first used in.
    pub within: Option<usize>,
}

impl GameFile {
    /// The names and the moves of the rules, in the file's order.
    pub fn rules(&self) -> impl Iterator<Item = (&str, Cow<'_, Transducer>)> {
        self.scope.rules.iter().filter_map(|name| {
            Some((name.as_str(), self.scope.rule(name)?.value.get()?.as_relation()))
        })
    }

    pub fn rules_allowing(&self, from: &[Symbol], to: &[Symbol]) -> Vec<&str> {
        if let Some(file) = self.numbers() {
            return file.rules_allowing(&position_of(from), &position_of(to));
        }
        self.rules().filter(|(_, moves)| moves.relates(from, to)).map(|(name, _)| name).collect()
    }

    pub fn line_of_rule(&self, name: &str) -> Option<usize> {
        Some(self.line_at(self.scope.rule(name)?.name.start))
    }

    /// The moves that a rule would make without its `when` and its `if`.
    pub fn unguarded(&self, rule: &str, budget: &Budget) -> Result<Transducer, Limit> {
        let budget = limits::budget(budget);
        let mut compiler = self.compiler(&self.source.text, &[], &budget);
        compiler.ignores_guards = true;
        match self.scope.rule(rule).map(|rule| &rule.body) {
            Some(Body::Expression(body)) => compiler.relation(body).map_err(reason),
            _ => Ok(Transducer::nothing()),
        }
    }

    /// Each outermost alternative with the moves that it lacks because a value would leave the range
    /// of its field. They end at the nearest value instead.
    pub fn cut_off(&self, budget: &Budget) -> Result<Vec<Alternative>, Limit> {
        let mut fields = self.notation.processes.iter().flat_map(|processes| &processes.fields);
        if !fields.any(|field| matches!(field.domain, Domain::Range(..))) {
            return Ok(Vec::new());
        }
        let plain = self.compiler(&self.source.text, &[], budget);
        let clamping = Compiler { clamps: true, ..self.compiler(&self.source.text, &[], budget) };
        let cut = self.outermost().into_iter().map(|(name, span, body)| {
            let [own, wider] = [&plain, &clamping].map(|it| it.relation(body).map_err(reason));
            let moves = wider?.without(&own?, budget)?;
            Ok(Alternative { name: name.cloned(), span, moves, within: None })
        });
        cut.collect()
    }

    /// The outermost in the file's order, then those inside them that change something.
    pub fn alternatives(&self, budget: &Budget) -> Result<Vec<Alternative>, Limit> {
        let transition = self.definition(Part::Transition);
        let own = limits::budget(budget).allow(budget.work_left());
        let compiler = self.compiler(&self.source.text, &[], &own);
        let mut found = Vec::new();
        if let Body::Block(block) = &transition.body {
            let moves = block.moves(&self.notation.alphabet, budget)?;
            found.push(Alternative {
                name: None,
                span: transition.name.clone(),
                moves,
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
            found.push(Alternative { name: name.cloned(), span, moves, within: None });
        }
        for ((start, end), (within, values)) in inner {
            let moves =
                compiler.operate(Operation::Union, &values, &(start..end)).map_err(reason)?;
            let moves = moves.as_relation().into_owned();
            found.push(Alternative { name: None, span: start..end, moves, within: Some(within) });
        }
        budget.spend(own.work() as usize).map(|()| found)
    }

    /// The rule's name, or else the text on one line.
    pub fn title_of(&self, alternative: &Alternative) -> String {
        alternative.name.clone().unwrap_or_else(|| self.excerpt(&alternative.span))
    }

    /// The rules with their names, and the alternatives of `Transition`, in the file's order.
    pub fn outermost(&self) -> Vec<(Option<&String>, Span, &Expression)> {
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
        outermost.sort_by_key(|(_, span, _)| span.start);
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
