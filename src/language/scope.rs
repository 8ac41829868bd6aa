//! The names that a file defines.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::block::Block;
use super::error::Span;
use super::expectations::Expectation;
use super::expression::Expression;
use super::notation::Notation;
use super::objective;
use super::part::Part;
use super::value::Value;
use crate::linear::Number;
use crate::sorting::SharedSort;

/// The names that a file defines. Parts are under their proper names.
#[derive(Debug, Default)]
pub struct Scope {
    pub objective: objective::Declared,
    pub definitions: BTreeMap<String, Definition>,
    /// Those that are natural numbers below 2^64, which are all that words allow.
    pub constants: BTreeMap<String, i128>,
    pub exact_constants: BTreeMap<String, Number>,
    /// In the file's order. Their definitions are under [`Scope::rule_key`].
    pub rules: Vec<String>,
    pub expectations: Vec<Expectation<Expression>>,
}

#[derive(Debug)]
pub struct Definition {
    pub role: Role,
    pub name: Span,
    pub body: Body,
    /// Compiled on first use, so definitions come in any order.
    pub value: OnceLock<Value>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    Part(Part),
    Let(String),
    Rule(String),
}

#[derive(Debug)]
pub enum Body {
    Block(Block),
    Expression(Expression),
    /// A player that a one-player file leaves out, or a `Transition` that is all rules.
    Implied,
}

impl Role {
    pub fn name(&self) -> &str {
        match self {
            Role::Part(part) => part.name(),
            Role::Let(name) | Role::Rule(name) => name,
        }
    }

    /// Under which it stands in [`Scope::definitions`].
    pub fn key(&self) -> String {
        match self {
            Role::Rule(name) => Scope::rule_key(name),
            Role::Part(_) | Role::Let(_) => self.name().to_owned(),
        }
    }

    /// One of [`Part::ALL`]. An objective is compiled like a `let`, and its kind is checked later.
    pub fn required_part(&self) -> Option<Part> {
        match self {
            Role::Part(Part::Objective(_)) | Role::Let(_) | Role::Rule(_) => None,
            Role::Part(part) => Some(*part),
        }
    }

    pub fn is_rule(&self) -> bool {
        matches!(self, Role::Rule(_))
    }
}

impl Definition {
    pub fn new(role: Role, name: Span, body: Body) -> Self {
        Definition { role, name, body, value: OnceLock::new() }
    }
}

impl Scope {
    /// Rules have names of their own, so `rule wait` may stand beside a symbol `wait`.
    pub fn rule_key(name: &str) -> String {
        format!("rule {name}")
    }

    pub fn in_file_order(&self) -> Vec<(&String, &Definition)> {
        let mut definitions: Vec<_> = self.definitions.iter().collect();
        definitions.shared_sort_by_key(|(_, definition)| definition.name.start);
        definitions
    }

    pub fn rule(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(&Scope::rule_key(name))
    }

    /// The parts, the `let` names and the rules.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.definitions.values().map(|definition| definition.role.name())
    }

    /// The text behind a name in an expression, unless the name means symbols.
    pub fn expression_named(&self, name: &str, notation: &Notation) -> Option<&Expression> {
        let is_test = notation.processes.as_ref().is_some_and(|all| all.test_named(name).is_some());
        let definition = self.definitions.get(name).or(self.rule(name).filter(|_| !is_test));
        match &definition?.body {
            Body::Expression(body) if notation.alphabet.get(name).is_none() => Some(body),
            _ => None,
        }
    }

    /// The parts of this game.
    pub fn parts(&self) -> impl Iterator<Item = Part> + use<> {
        Part::ALL.into_iter().chain(self.objective.aim.map(Part::Objective))
    }
}
