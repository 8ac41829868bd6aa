//! From expressions to sets and relations over numbers.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::meaning::{Extent, Meaning, frame};
use crate::budget::{Budget, Limit, recurse};
use crate::game::DeadEnds;
use crate::language::error::{Parsed, Span, SyntaxError};
use crate::language::expectations::{Claim, Expectation};
use crate::language::expression::{Count, Expression, Form};
use crate::language::formula::{Shape, Term};
use crate::language::lexer::unquoted;
use crate::language::part::Part;
use crate::language::remarks::Oddity;
use crate::language::scope::{Body, Scope};
use crate::language::words::Compiler;
use crate::linear::Formula;
use crate::numbers::{self, Region, Space};

/// What one remark may cost. It is not charged to the file, which compiles either way.
const REMARK_WORK: u64 = 20_000;
const POSITION: &str = "with `int`, `real` or `bool`, a position is a symbol and then values";

/// The meanings of a file's definitions, under the keys of its [`Scope`].
pub type Meanings = BTreeMap<String, Meaning>;

pub struct NumberCompiler<'a> {
    pub base: Compiler<'a>,
    pub space: &'a Space,
    /// Compiled on first use, so definitions come in any order.
    pub meanings: RefCell<Meanings>,
}

impl NumberCompiler<'_> {
    /// The meaning of a definition, which is needed at `usage`.
    pub fn definition(&self, key: &str, usage: &Span) -> Parsed<Option<Meaning>> {
        if let Some(known) = self.meanings.borrow().get(key) {
            return Ok(Some(known.clone()));
        }
        let Some((key, definition)) = self.base.scope.definitions.get_key_value(key) else {
            return Ok(None);
        };
        self.base.enter(key, usage)?;
        let part = definition.role.required_part();
        let mut meaning = match (&definition.body, part) {
            (Body::Block(_), _) => {
                return Err(SyntaxError::new(definition.name.clone(), "a block describes words")
                    .help(format!("{POSITION}; write `{key} = S [[ FORMULA ]];`")));
            }
            (Body::Expression(body), None | Some(Part::Transition)) => self.meaning(body)?,
            (Body::Expression(body), Some(_)) => self.set(body)?.whole(self.space),
            (Body::Implied, Some(Part::Player1)) => self.any_values().whole(self.space),
            (Body::Implied, _) => Meaning::symbols([]).whole(self.space),
        };
        if part == Some(Part::Transition) {
            let mut parts = vec![meaning.relation(self.space).whole(self.space)];
            for rule in &self.base.scope.rules {
                parts.extend(self.definition(&Scope::rule_key(rule), usage)?);
            }
            meaning = Meaning::union(parts, self.space);
        }
        self.base.open.borrow_mut().pop();
        self.meanings.borrow_mut().insert(key.clone(), meaning.clone());
        Ok(Some(meaning))
    }

    pub fn region(&self, expression: &Expression) -> Parsed<Region> {
        self.set(expression).map(|set| set.region(self.space))
    }

    fn set(&self, expression: &Expression) -> Parsed<Meaning> {
        Some(self.meaning(expression)?).filter(|meaning| !meaning.is_relation).ok_or_else(|| {
            SyntaxError::new(expression.span.clone(), "expected a set, but this is a relation")
                .help(
                    "`/` and primed variables describe moves, and belong in rules or `Transition`",
                )
        })
    }

    pub fn meaning(&self, expression: &Expression) -> Parsed<Meaning> {
        let meaning = recurse(|| self.compile(expression))?;
        self.admit(meaning.cases.values(), &expression.span).map(|()| meaning)
    }

    /// Pays for some formulas that were built.
    pub(super) fn admit<'f>(
        &self,
        formulas: impl IntoIterator<Item = &'f Formula>,
        span: &Span,
    ) -> Parsed<()> {
        formulas.into_iter().try_for_each(|formula| match formula.is_too_large() {
            true => Err(SyntaxError::formula_too_large(span.clone())),
            false => self.base.pay(64 + 8 * formula.size(), span),
        })
    }

    fn compile(&self, expression: &Expression) -> Parsed<Meaning> {
        let (span, space) = (&expression.span, self.space);
        match &expression.form {
            Form::Name => self.named_set(span),
            Form::Quoted => Ok(Meaning::symbols([self.place(span)?])),
            Form::Class { members, negated } => {
                let listed = members.iter().map(|member| self.members(member));
                let listed = Meaning::symbols(listed.collect::<Parsed<Vec<_>>>()?.concat());
                Ok(if *negated { listed.complement(space) } else { listed })
            }
            Form::Formula(formula) => self.formula(formula),
            Form::When(body, _) if self.base.ignores_guards => self.meaning(body),
            Form::When(body, guard) => Ok(self.meaning(body)?.when(&self.region(guard)?, space)),
            Form::Union(parts) => {
                let parts = parts.iter().map(|part| self.alternative(part));
                Ok(Meaning::union(parts.collect::<Parsed<_>>()?, space))
            }
            Form::Concatenation(parts) => self.concatenation(parts, span),
            Form::Filter(first, others) => {
                others.iter().try_fold(self.meaning(first)?, |kept, (inside, other)| {
                    let other = self.meaning(other)?;
                    if *inside && kept.is_relation != other.is_relation {
                        self.base.remark(span.clone(), Oddity::CopyingGuard(true, Vec::new()));
                    }
                    let kept = kept.filtered(*inside, other, space);
                    self.admit(kept.cases.values(), span).map(|()| kept)
                })
            }
            Form::Complement(operand) => {
                let operand = self.meaning(operand)?;
                self.base
                    .pay(64 * space.places.len().pow(1 + u32::from(operand.is_relation)), span)?;
                Ok(operand.complement(space))
            }
            Form::Repeat(operand, Count::Exactly(0 | 1), None) if matches!(&operand.form, Form::Class { members, negated: true } if members.is_empty()) => {
                Ok(self.any_values())
            }
            Form::Repeat(..) => {
                Err(SyntaxError::new(span.clone(), "there is nothing to repeat here").help(
                    format!("{POSITION}, which need no bits; write `[[ true ]]` for any values"),
                ))
            }
            Form::Rewrite(read, write) => {
                let (read, write) = (self.set(read)?, self.set(write)?);
                self.base.pay(64 * read.size().saturating_mul(write.size()), span)?;
                Ok(read.rewritten(write, space))
            }
            Form::Pre(operand) => self.one_move(operand, numbers::Game::pre, span),
            Form::Post(operand) => self.one_move(operand, numbers::Game::post, span),
            Form::Test(_) | Form::Step(_) => {
                Err(SyntaxError::new(span.clone(), "this game declares no `process`"))
            }
        }
    }

    fn any_values(&self) -> Meaning {
        Meaning::values(Formula::truth(true), false)
    }

    fn alternative(&self, part: &Expression) -> Parsed<Meaning> {
        let meaning = self.meaning(part)?;
        if !part.is_nothing() && meaning.cases.values().all(|case| self.is_surely_false(case)) {
            self.base.remark(part.span.clone(), Oddity::Empty);
        }
        Ok(meaning)
    }

    fn is_surely_false(&self, formula: &Formula) -> bool {
        self.base.budget.charge(64);
        self.wants_remarks() && formula.witness(&self.base.budget.allow(REMARK_WORK)) == Ok(None)
    }

    /// Only a file's own definitions are linted.
    fn wants_remarks(&self) -> bool {
        !self.base.open.borrow().is_empty()
    }

    /// Remarks on each variable that a formula primes and cannot change, unless it says `x' = x`.
    pub(super) fn watch_primes(&self, whole: &Term, formula: &Formula) {
        let (mut todo, mut seen) = (vec![whole], Vec::new());
        while let Some(term) = todo.pop() {
            if let Shape::All(parts) | Shape::Any(parts) = &term.shape {
                todo.extend(parts.iter().rev());
            } else if !self.base.keeps_plainly(term) {
                term.for_each_name(&mut |name, primed| {
                    let Some(at) = self.variable(name).filter(|at| primed && !seen.contains(at))
                    else {
                        return;
                    };
                    seen.push(at);
                    let changes = formula.and(&frame(self.space, |other| other == at).not());
                    if self.is_surely_false(&changes) && !self.is_surely_false(formula) {
                        self.base.remark(term.span.clone(), Oddity::Frozen(at));
                    }
                });
            }
        }
    }

    fn concatenation(&self, parts: &[Expression], span: &Span) -> Parsed<Meaning> {
        let Some((first, others)) = parts.split_first() else {
            return Err(
                SyntaxError::new(span.clone(), "the empty word is no position here").help(POSITION)
            );
        };
        others.iter().try_fold(self.meaning(first)?, |before, part| {
            let next = self.meaning(part)?;
            let (message, help) = match (before.extent, next.extent) {
                (Extent::Symbol, Extent::Values) => return Ok(before.followed_by(next, self.space)),
                (Extent::Values, Extent::Symbol) => {
                    ("the symbol comes before the values", "write it first, as in `S [[ x > 0 ]]`")
                }
                (_, Extent::Values) => (
                    "a position has only one set of values",
                    "join the formulas with `and`, or with `&` in parentheses",
                ),
                _ => (
                    "with `int`, `real` or `bool`, a position has only one symbol",
                    "keep the others in variables, or use `nat` with longer words",
                ),
            };
            Err(SyntaxError::new(part.span.clone(), message).help(help))
        })
    }

    fn named_set(&self, span: &Span) -> Parsed<Meaning> {
        let name = self.base.text_of(span);
        if let Some(symbol) = self.base.notation.alphabet.get(name) {
            return Ok(Meaning::symbols([symbol.index()]));
        }
        if let Some(meaning) = self.definition(name, span)? {
            return Ok(meaning);
        }
        if let Some(rule) = self.definition(&Scope::rule_key(name), span)? {
            return Ok(rule.relation(self.space));
        }
        let meanings = self.meanings.borrow();
        let known = (self.base.scope.names().chain(meanings.keys().map(String::as_str)))
            .chain(self.base.notation.alphabet.names());
        let error = SyntaxError::unknown(span.clone(), "name", name, known);
        Err(match self.variable(span) {
            Some(_) => {
                error.help(format!("a variable belongs in a formula, as in `[[ {name} > 0 ]]`"))
            }
            None => error,
        })
    }

    fn place(&self, span: &Span) -> Parsed<usize> {
        let name = unquoted(self.base.text_of(span));
        Ok(self.base.notation.symbol(&name, span.start + 1..span.end - 1)?.index())
    }

    /// The places that a name stands for inside brackets.
    fn members(&self, span: &Span) -> Parsed<Vec<usize>> {
        match self.named_set(span)? {
            Meaning { extent: Extent::Symbol, is_relation: false, cases } => {
                Ok(cases.into_keys().map(|(place, _)| place).collect())
            }
            _ => Err(SyntaxError::new(span.clone(), "this is no class of symbols")),
        }
    }

    fn one_move(
        &self,
        operand: &Expression,
        image: fn(&numbers::Game, &Region, &Budget) -> Result<Region, Limit>,
        span: &Span,
    ) -> Parsed<Meaning> {
        let (region, moves) =
            (self.region(operand)?, self.definition(Part::Transition.name(), span)?);
        let edges = moves.map(|moves| moves.edges(self.space)).unwrap_or_default();
        let parts = std::array::from_fn(|_| region.clone());
        let game = numbers::Game::new(self.space.clone(), parts, edges, DeadEnds::default());
        let image = image(&game, &region, self.base.budget);
        image
            .map(|image| Meaning::of_region(&image))
            .map_err(|limit| SyntaxError::too_large(span.clone(), limit))
    }
}

impl NumberCompiler<'_> {
    pub fn expectations(&self) -> Parsed<Vec<Expectation<Region>>> {
        let compiled = self.base.scope.expectations.iter().map(|written| {
            let claim = match &written.claim {
                Claim::Won => Claim::Won,
                Claim::Lost => Claim::Lost,
                Claim::Reachable(set) => Claim::Reachable(self.region(set)?),
                Claim::Unreachable(set) => Claim::Unreachable(self.region(set)?),
            };
            Ok(Expectation { claim, span: written.span.clone() })
        });
        compiled.collect()
    }
}
