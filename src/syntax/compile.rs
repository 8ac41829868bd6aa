//! From expressions and blocks to automata.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::block::Block;
use super::error::{Span, SyntaxError, quoted};
use super::expression::{Count, Expression, Form};
use super::parser::Parsed;
use super::{Notation, Part, limits};
use crate::automata::{
    Both, Budget, Label, Limit, Nfa, Pair, Preimage, Rewrites, Symbol, Transducer, recurse,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Language(Nfa),
    Relation(Transducer),
}

/// The names that a file defines. Parts are under their proper names.
#[derive(Debug, Default)]
pub struct Scope {
    pub definitions: BTreeMap<String, Definition>,
    pub constants: BTreeMap<String, i128>,
}

#[derive(Debug)]
pub struct Definition {
    pub name: Span,
    pub body: Body,
    /// Compiled on first use, so definitions come in any order.
    pub value: OnceLock<Value>,
}

#[derive(Debug)]
pub enum Body {
    Block(Block),
    Expression(Expression),
    /// A player that a one-player file leaves out.
    Implied,
}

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
    /// The alternatives of a union that turned out to have no words.
    pub empty_alternatives: RefCell<Vec<Span>>,
}

impl Value {
    /// In a relation, a language copies its words.
    pub fn as_relation(&self) -> Cow<'_, Transducer> {
        match self {
            Value::Language(language) => Cow::Owned(language.map(Pair::copy)),
            Value::Relation(relation) => Cow::Borrowed(relation),
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Value::Language(language) => language.is_empty(),
            Value::Relation(relation) => relation.is_empty(),
        }
    }

    pub fn as_language(&self) -> Option<&Nfa> {
        match self {
            Value::Language(language) => Some(language),
            Value::Relation(_) => None,
        }
    }
}

/// The operations that languages and relations share.
#[derive(Clone, Copy)]
enum Operation {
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
        let (open, empty_alternatives) = Default::default();
        Compiler { text, notation, scope, extra: &[], budget, open, empty_alternatives }
    }

    pub fn text_of(&self, span: &Span) -> &'a str {
        &self.text[span.clone()]
    }

    /// The value of a definition, which is needed at `usage`.
    pub fn definition(&self, name: &str, usage: &Span) -> Parsed<Option<&'a Value>> {
        let Some((name, definition)) = self.scope.definitions.get_key_value(name) else {
            return Ok(None);
        };
        if let Some(value) = definition.value.get() {
            return Ok(Some(value));
        }
        if self.open.borrow().contains(&name.as_str()) {
            return Err(SyntaxError::new(
                usage.clone(),
                format!("{} is defined in terms of itself", quoted(name)),
            ));
        }
        if self.open.borrow().len() > limits::NESTING {
            let message = format!(
                "definitions wait for later ones more than {} levels deep",
                limits::NESTING
            );
            return Err(SyntaxError::new(usage.clone(), message));
        }
        self.open.borrow_mut().push(name);
        let symbols = self.notation.alphabet.len();
        let part = Part::named(name).filter(|part| part.name() == name);
        let too_large = |limit| SyntaxError::too_large(definition.name.clone(), limit);
        let value = match (&definition.body, part) {
            (Body::Block(block), Some(Part::Transition)) => Value::Relation(
                block.build(symbols, |pair, _| pair, self.budget).map_err(too_large)?,
            ),
            (Body::Block(block), _) => Value::Language(
                block.build(symbols, |pair, _| pair.read, self.budget).map_err(too_large)?,
            ),
            (Body::Expression(body), Some(Part::Transition)) => {
                Value::Relation(self.value(body)?.as_relation().into_owned())
            }
            (Body::Expression(body), Some(_)) => Value::Language(self.language(body)?),
            (Body::Expression(body), None) => self.value(body)?,
            (Body::Implied, Some(Part::Player1)) => {
                Value::Language(Nfa::any_of(Symbol::all(symbols)))
            }
            (Body::Implied, _) => Value::Language(Nfa::nothing()),
        };
        self.open.borrow_mut().pop();
        Ok(Some(definition.value.get_or_init(|| value)))
    }

    pub fn language(&self, expression: &Expression) -> Parsed<Nfa> {
        match self.value(expression)? {
            Value::Language(language) => Ok(language),
            Value::Relation(_) => {
                let error = SyntaxError::new(
                    expression.span.clone(),
                    "expected a language, but this is a relation",
                );
                Err(error
                    .help("`/` and primed variables describe moves, and belong in `Transition`"))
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
        self.budget
            .spend(64 + edges)
            .map_err(|limit| SyntaxError::too_large(span.clone(), limit))?;
        Ok(value)
    }

    fn compile(&self, expression: &Expression) -> Parsed<Value> {
        let span = &expression.span;
        let values = |parts: &[Expression]| {
            parts.iter().map(|part| self.value(part)).collect::<Parsed<Vec<_>>>()
        };
        match &expression.form {
            Form::Name => self.named(span),
            Form::Quoted => {
                Ok(Value::Language(Nfa::one_of([self.symbol(&(span.start + 1..span.end - 1))?])))
            }
            Form::Class { members, negated } => {
                let mut listed = vec![false; self.notation.alphabet.len()];
                for member in members {
                    listed[self.symbol(member)?.index()] = true;
                }
                let symbols = self
                    .notation
                    .alphabet
                    .symbols()
                    .filter(|symbol| listed[symbol.index()] != *negated);
                Ok(Value::Language(Nfa::one_of(symbols)))
            }
            Form::Formula(formula) => self.formula(formula),
            Form::Union(parts) => {
                let values = values(parts)?;
                let empty = parts
                    .iter()
                    .zip(&values)
                    .filter(|(part, value)| value.is_empty() && !part.is_nothing());
                self.empty_alternatives
                    .borrow_mut()
                    .extend(empty.map(|(part, _)| part.span.clone()));
                self.operate(Operation::Union, &values, span)
            }
            Form::Concatenation(parts) => {
                self.operate(Operation::Concatenation, &values(parts)?, span)
            }
            Form::Filter(first, others) => {
                others.iter().try_fold(self.value(first)?, |kept, (inside, other)| {
                    let operation =
                        if *inside { Operation::Intersection } else { Operation::Difference };
                    self.operate(operation, &[kept, self.value(other)?], span)
                })
            }
            Form::Complement(operand) => {
                let operand = self.value(operand)?;
                let words = Nfa::any_of(self.notation.alphabet.symbols());
                let everything = match operand {
                    Value::Language(_) => Value::Language(words),
                    Value::Relation(_) => self.rewrite(&words, &words, span)?,
                };
                self.operate(Operation::Difference, &[everything, operand], span)
            }
            Form::Repeat(operand, least, most) => {
                let (least, most) =
                    (self.count(least)?, most.as_ref().map(|most| self.count(most)).transpose()?);
                if most.is_some_and(|most| most < least) {
                    return Err(SyntaxError::new(span.clone(), "the smaller count comes first"));
                }
                self.operate(Operation::Repeat(least, most), &[self.value(operand)?], span)
            }
            Form::Rewrite(read, write) => {
                self.rewrite(&self.language(read)?, &self.language(write)?, span)
            }
            Form::Pre(operand) => self.one_move(&self.language(operand)?, false, span),
            Form::Post(operand) => self.one_move(&self.language(operand)?, true, span),
        }
    }

    fn named(&self, span: &Span) -> Parsed<Value> {
        let name = self.text_of(span);
        if let Some(symbol) = self.notation.alphabet.get(name) {
            return Ok(Value::Language(Nfa::one_of([symbol])));
        }
        if let Some(value) = self.definition(name, span)? {
            return Ok(value.clone());
        }
        if let Some((_, language)) = self.extra.iter().find(|(known, _)| *known == name) {
            return Ok(Value::Language(language.clone()));
        }
        let defined = self
            .scope
            .definitions
            .keys()
            .map(String::as_str)
            .chain(self.extra.iter().map(|(name, _)| *name));
        let error = SyntaxError::unknown(
            span.clone(),
            "name",
            name,
            defined.chain(self.notation.alphabet.names()),
        );
        Err(match self.notation.word(name) {
            _ if self.notation.variable(name).is_some() => {
                error.help(format!("a variable belongs in a formula, as in `[[ {name} > 0 ]]`"))
            }
            Ok(word) => error.help(format!(
                "in an expression, put spaces between symbols: {}",
                quoted(&self.notation.spell(&word))
            )),
            Err(_) => error,
        })
    }

    fn symbol(&self, span: &Span) -> Parsed<Symbol> {
        self.notation.symbol(self.text_of(span), span.clone())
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

    fn operate(&self, operation: Operation, parts: &[Value], span: &Span) -> Parsed<Value> {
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

    fn rewrite(&self, read: &Nfa, write: &Nfa, span: &Span) -> Parsed<Value> {
        self.admit_edges(read.edge_count().saturating_mul(write.edge_count()), span)?;
        let relation = Nfa::collect(Rewrites(read, write), self.budget)
            .map_err(|limit| SyntaxError::too_large(span.clone(), limit))?;
        if relation.is_empty() && !read.is_empty() && !write.is_empty() {
            let error =
                SyntaxError::new(span.clone(), "the two sides of `/` never have the same length");
            return Err(error.help("a move keeps the length of the word; pad the shorter side"));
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
            let message = format!(
                "this is too large to compile: the limit of {} edges was reached",
                limits::EDGES
            );
            return Err(SyntaxError::new(span.clone(), message));
        }
        Ok(())
    }
}
