//! Automata in DOT, as AALpy, LearnLib and winset write them: accepting states are double circles,
//! and an edge from an invisible node marks the initial state.

use super::Notation;
use super::block::{Block, Draft, Edge};
use super::error::SyntaxError;
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use crate::automata::Pair;

/// The attributes that matter, from one or more `[...]`.
#[derive(Clone, Default)]
struct Attributes<'a> {
    shape: Option<String>,
    label: Option<Token<'a>>,
}

impl<'a> Parser<'a> {
    /// What follows the first word of a graph.
    pub fn dot(&mut self, notation: &Notation) -> Parsed<Block> {
        while matches!(self.token.kind, Kind::Name | Kind::Quoted) {
            self.advance()?;
        }
        self.expect("{")?;
        let mut draft = Draft::default();
        let mut shapes: Vec<Option<String>> = Vec::new();
        let mut default_shape = None;
        let mut edges = Vec::new();
        while !self.at("}") {
            let first = self.identifier()?;
            if self.eat("=")? {
                self.attribute_value()?;
            } else if matches!(first.text, "node" | "edge" | "graph") {
                let shape = self.attributes()?.shape.filter(|_| first.text == "node");
                default_shape = shape.or(default_shape);
            } else {
                let mut path = vec![draft.state(first)?];
                while self.eat("->")? {
                    path.push(draft.state(self.identifier()?)?);
                }
                shapes.resize(draft.block.states.len(), default_shape.clone());
                let Attributes { shape, label } = self.attributes()?;
                if path.len() == 1 && shape.is_some() {
                    shapes[path[0]] = shape;
                }
                edges.extend(path.windows(2).map(|ends| (ends[0], ends[1], first, label)));
            }
            let _ = self.eat(";")? || self.eat(",")?;
        }
        let mut block = draft.block;
        let has_shape = |state: usize, among: &[&str]| {
            shapes[state].as_deref().is_some_and(|shape| among.contains(&shape))
        };
        block.accepting = (0..shapes.len())
            .filter(|&state| has_shape(state, &["doublecircle", "doubleoctagon"]))
            .collect();
        let mut initial = None;
        for (from, to, first, label) in edges {
            if first.unquoted().starts_with("__start")
                || has_shape(from, &["none", "point", "plaintext"])
            {
                if initial.replace(to).is_some() {
                    return Err(SyntaxError::new(
                        first.span(),
                        "the graph has a second initial state",
                    ));
                }
                continue;
            }
            let unlabelled =
                || SyntaxError::new(first.span(), "this edge has no symbol as its label");
            let label =
                label.filter(|label| !label.unquoted().trim().is_empty()).ok_or_else(unlabelled)?;
            for name in label.unquoted().split([',', '\n', ' ']).filter(|name| !name.is_empty()) {
                let symbol = notation.symbol(name, label.span())?;
                block.edges.push(Edge {
                    from,
                    to,
                    label: Some(Pair::copy(symbol)),
                    line: first.line,
                });
            }
        }
        let unmarked = || {
            SyntaxError::new(self.token.span(), "the graph has no initial state")
                .help("mark it with an edge, as in `__start0 -> s0;`")
        };
        block.initial = initial.ok_or_else(unmarked)?;
        self.advance().map(|_| block)
    }

    fn identifier(&mut self) -> Parsed<Token<'a>> {
        self.take(if self.token.kind == Kind::Quoted { Kind::Quoted } else { Kind::Name }, "a name")
    }

    fn attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Attributes::default();
        while self.eat("[")? {
            while !self.eat("]")? {
                let key = self.identifier()?;
                self.expect("=")?;
                let value = self.attribute_value()?;
                match key.unquoted().as_str() {
                    "shape" => attributes.shape = Some(value.unquoted()),
                    "label" => attributes.label = Some(value),
                    _ => {}
                }
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(attributes)
    }

    /// A name, a quoted text, or a number such as `-0.5`.
    fn attribute_value(&mut self) -> Parsed<Token<'a>> {
        self.eat("-")?;
        self.eat(".")?;
        let value = self.identifier()?;
        if self.eat(".")? {
            self.name("digits")?;
        }
        Ok(value)
    }
}
