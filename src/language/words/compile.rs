//! From expressions and blocks to automata.

use std::cell::RefCell;

use crate::automata::{Anything, Both, Label, Moves, Nfa, Preimage, Rewrites, Symbol, Transducer};
use crate::budget::{Budget, Limit, recurse};
use crate::language::error::{Parsed, Span, SyntaxError};
use crate::language::expectations::{Claim, Expectation};
use crate::language::expression::{Count, Expression, Form};
use crate::language::notation::Notation;
use crate::language::part::Part;
use crate::language::remarks::{Oddity, Remark};
use crate::language::scope::Scope;
use crate::language::value::Value;
use crate::limits;

pub struct Compiler<'a> {
    /// What the spans point into.
    pub text: &'a str,
    pub notation: &'a Notation,
    pub scope: &'a Scope,
    /// Names beyond the file's, such as the hypothesis.
    pub extra: &'a [(&'a str, Nfa)],
    pub budget: &'a Budget,
    /// The definitions under way, to catch one that needs itself.
    pub open: RefCell<Vec<&'a str>>,
    pub remarks: RefCell<Vec<Remark>>,
    /// Whether each `when` and `if` counts as true, to tell a failed guard from a failed body.
    pub ignores_guards: bool,
    /// Whether a value outside its field's range becomes the nearest inside, to find the moves that
    /// are dropped for it.
    pub clamps: bool,
}

/// The operations that languages and relations share.
#[derive(Clone, Copy)]
pub enum Operation {
    Union,
    Concatenation,
    Intersection,
    Difference,
    Repeat(usize, Option<usize>),
}

impl Operation {
    fn apply<L: Label>(self, parts: &[&Nfa<L>], budget: &Budget) -> Result<Nfa<L>, Limit> {
        match self {
            Operation::Union => Nfa::union(parts, budget),
            Operation::Concatenation => Nfa::concatenation(parts, budget),
            Operation::Intersection => Nfa::collect(Both(parts[0], parts[1]), budget),
            Operation::Difference => parts[0].without(parts[1], budget),
            Operation::Repeat(least, most) => parts[0].repeated(least, most, budget),
        }?
        .reduced(budget)
    }
}

impl<'a> Compiler<'a> {
    pub fn new(
        text: &'a str,
        notation: &'a Notation,
        scope: &'a Scope,
        budget: &'a Budget,
    ) -> Self {
        let (open, remarks, ignores_guards, clamps) = Default::default();
        Compiler {
            text,
            notation,
            scope,
            extra: &[],
            budget,
            open,
            remarks,
            ignores_guards,
            clamps,
        }
    }

    pub fn text_of(&self, span: &Span) -> &'a str {
        &self.text[span.clone()]
    }

    pub fn relation(&self, expression: &Expression) -> Parsed<Transducer> {
        Ok(match self.value(expression)? {
            Value::Relation(relation) => relation,
            language => language.as_relation().into_owned(),
        })
    }

    /// A set of words.
    pub fn language(&self, expression: &Expression) -> Parsed<Nfa> {
        let language = self.side(expression)?;
        self.require_no_blank(&language, &expression.span).map(|()| language)
    }

    /// One side of `/`, which blanks may fill up.
    fn side(&self, expression: &Expression) -> Parsed<Nfa> {
        match self.value(expression)? {
            Value::Language(language) => Ok(language),
            Value::Relation(_) => {
                let error = SyntaxError::new(
                    expression.span.clone(),
                    "expected a language, but this is a relation",
                );
                Err(error
                    .help("`/` and primed variables describe moves, and belong in a rule or in `Transition`"))
            }
        }
    }

    pub fn value(&self, expression: &Expression) -> Parsed<Value> {
        let span = &expression.span;
        let value = recurse(|| self.compile(expression))?;
        let edges = match &value {
            Value::Language(language) => language.edge_count(),
            Value::Relation(relation) => relation.edge_count(),
        };
        self.admit_edges(edges, span)?;
        self.require_blanks_at_end(&value, span)?;
        self.pay(64 + edges, span).map(|()| value)
    }

    pub(super) fn values(&self, parts: &[Expression]) -> Parsed<Vec<Value>> {
        parts.iter().map(|part| self.value(part)).collect()
    }

    pub fn pay(&self, work: usize, span: &Span) -> Parsed<()> {
        self.budget.spend(work).map_err(|limit| SyntaxError::too_large(span.clone(), limit))
    }

    fn compile(&self, expression: &Expression) -> Parsed<Value> {
        let span = &expression.span;
        let once = |compile: &dyn Fn() -> Parsed<Value>| match expression.compiled.get() {
            Some(value) => Ok(Value::clone(value)),
            None => compile().inspect(|value| drop(expression.compiled.set(value.clone().into()))),
        };
        match &expression.form {
            Form::Name => self.named(span),
            Form::Quoted => {
                Ok(Value::Language(Nfa::one_of([self.symbol(&(span.start + 1..span.end - 1))?])))
            }
            Form::Class { members, negated } => self.class(members, *negated).map(Value::Language),
            Form::Formula(formula) => once(&|| self.formula(formula)),
            Form::Test(condition) => {
                Ok(Value::Language(Nfa::one_of(self.test(self.processes(span)?, condition)?)))
            }
            Form::Step(step) => {
                let step = || self.step(self.processes(span)?, step, span).map(Value::Relation);
                if self.ignores_guards || self.clamps { step() } else { once(&step) }
            }
            Form::When(body, _) if self.ignores_guards => self.value(body),
            Form::When(body, guard) => self.guarded(&self.relation(body)?, guard, span),
            Form::Union(parts) => {
                let values = self.values(parts)?;
                for (part, value) in parts.iter().zip(&values) {
                    if value.is_empty() && !part.is_nothing() {
                        self.remark(part.span.clone(), Oddity::Empty);
                    }
                }
                self.operate(Operation::Union, &values, span)
            }
            Form::Concatenation(parts) => {
                let values = self.values(parts)?;
                self.watch_concatenation(parts, &values);
                self.operate(Operation::Concatenation, &values, span)
            }
            Form::Filter(first, others) => {
                others.iter().try_fold(self.value(first)?, |kept, (inside, other)| {
                    let operation =
                        if *inside { Operation::Intersection } else { Operation::Difference };
                    let other = self.value(other)?;
                    self.watch_filter(&kept, *inside, &other, span);
                    self.operate(operation, &[kept, other], span)
                })
            }
            Form::Complement(operand) => {
                let operand = self.value(operand)?;
                let words = Nfa::any_of(self.notation.alphabet.symbols());
                let everything = match operand {
                    Value::Language(_) => Value::Language(words),
                    Value::Relation(_) => self.any_move(&words, span)?,
                };
                self.operate(Operation::Difference, &[everything, operand], span)
            }
            Form::Repeat(operand, least, most) => {
                let (least, most) =
                    (self.count(least)?, most.as_ref().map(|most| self.count(most)).transpose()?);
                if most.is_some_and(|most| most < least) {
                    return Err(SyntaxError::new(span.clone(), "the smaller count comes first"));
                }
                let repeated = self.value(operand)?;
                self.watch_repeat(expression, operand);
                self.operate(Operation::Repeat(least, most), &[repeated], span)
            }
            Form::Rewrite(read, write) => self.rewrite(&self.side(read)?, &self.side(write)?, span),
            Form::Pre(operand) => self.one_move(&self.language(operand)?, false, span),
            Form::Post(operand) => self.one_move(&self.language(operand)?, true, span),
        }
    }

    pub fn symbol(&self, span: &Span) -> Parsed<Symbol> {
        let name = self.text_of(span);
        self.symbol_or_blank(name).map_or_else(|| self.notation.symbol(name, span.clone()), Ok)
    }

    fn count(&self, count: &Count) -> Parsed<usize> {
        match count {
            Count::Exactly(count) => Ok(*count),
            Count::Written(span) => usize::try_from(self.number(span)?)
                .ok()
                .filter(|&count| count <= limits::REPETITION)
                .ok_or_else(|| {
                    SyntaxError::new(
                        span.clone(),
                        format!("this count is larger than the limit of {}", limits::REPETITION),
                    )
                }),
        }
    }

    pub fn operate(&self, operation: Operation, parts: &[Value], span: &Span) -> Parsed<Value> {
        let result = match parts.iter().map(Value::as_language).collect::<Option<Vec<_>>>() {
            Some(languages) => operation.apply(&languages, self.budget).map(Value::Language),
            None => {
                let relations: Vec<_> = parts.iter().map(Value::as_relation).collect();
                operation
                    .apply(
                        &relations.iter().map(|relation| &**relation).collect::<Vec<_>>(),
                        self.budget,
                    )
                    .map(Value::Relation)
            }
        };
        result.map_err(|limit| SyntaxError::too_large(span.clone(), limit))
    }

    fn guarded(&self, moves: &Transducer, guard: &Expression, span: &Span) -> Parsed<Value> {
        let Value::Language(from) = self.value(guard)? else {
            let error =
                SyntaxError::new(guard.span.clone(), "a guard is a language, not a relation");
            return Err(
                error.help("it tests the word before the move, and reaches as far right as it can")
            );
        };
        self.require_no_blank(&from, &guard.span)?;
        let to = Anything(self.notation.alphabet.len());
        let guarded = Nfa::collect(Moves { from: &from, by: moves, to }, self.budget)
            .and_then(|guarded| guarded.reduced(self.budget));
        guarded.map(Value::Relation).map_err(|limit| SyntaxError::too_large(span.clone(), limit))
    }

    pub(super) fn rewrite(&self, read: &Nfa, write: &Nfa, span: &Span) -> Parsed<Value> {
        self.admit_edges(read.edge_count().saturating_mul(write.edge_count()), span)?;
        let relation = Nfa::collect(Rewrites(read, write), self.budget)
            .map_err(|limit| SyntaxError::too_large(span.clone(), limit))?;
        if relation.is_empty() && !read.is_empty() && !write.is_empty() {
            let error =
                SyntaxError::new(span.clone(), "the two sides of `/` never have the same length");
            return Err(error.help(match self.notation.alphabet.blank() {
                Some(blank) => format!("fill up the end of the shorter side with `{blank}`"),
                None => "a move keeps the length of the word; pad the shorter side, or declare \
                         `padding _;` to let words grow"
                    .to_owned(),
            }));
        }
        Ok(Value::Relation(relation))
    }

    /// The words one move before a language, or one move after it.
    fn one_move(&self, language: &Nfa, forward: bool, span: &Span) -> Parsed<Value> {
        let moves = self.definition(Part::Transition.name(), span)?.map(Value::as_relation);
        let moves = moves.map_or(Nfa::nothing(), |moves| {
            if forward { moves.inverse() } else { moves.into_owned() }
        });
        let words = Nfa::collect(Preimage(&moves, language), self.budget)
            .and_then(|words| words.reduced(self.budget));
        words.map(Value::Language).map_err(|limit| SyntaxError::too_large(span.clone(), limit))
    }

    fn admit_edges(&self, edges: usize, span: &Span) -> Parsed<()> {
        if edges > limits::EDGES {
            return Err(SyntaxError::too_many_edges(span.clone()));
        }
        Ok(())
    }
}

impl Compiler<'_> {
    pub fn expectation(&self, written: &Expectation<Expression>) -> Parsed<Expectation> {
        let claim = match &written.claim {
            Claim::Won => Claim::Won,
            Claim::Lost => Claim::Lost,
            Claim::Reachable(words) => Claim::Reachable(self.language(words)?),
            Claim::Unreachable(words) => Claim::Unreachable(self.language(words)?),
        };
        Ok(Expectation { claim, span: written.span.clone() })
    }
}
