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
    pub name: Span,
    pub body: Body,
    /// Compiled on first use, so definitions come in any order.
    pub value: OnceLock<Value>,
}

#[derive(Debug)]
pub enum Body {
    Block(Block),
    Expression(Expression),
    /// A player that a one-player file leaves out, or a `Transition` that is all rules.
    Implied,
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
        self.definitions.keys().map(|key| key.strip_prefix("rule ").unwrap_or(key))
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
}

impl Scope {
    /// The parts of this game.
    pub fn parts(&self) -> impl Iterator<Item = Part> + use<> {
        Part::ALL.into_iter().chain(self.objective.aim.map(Part::Objective))
    }
}
