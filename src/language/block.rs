//! Automata written edge by edge, in the format of L*-PSynth.

use rustc_hash::FxHashMap;

use super::error::{Parsed, Span, SyntaxError};
use super::lexer::{Kind, Token};
use super::parser::Parser;
use crate::automata::{Label, Nfa, NfaBuilder, Pair, State, Symbol};
use crate::budget::{Budget, Limit};

/// A block as it was written, which is what lint speaks of.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// Each state's name, at its first mention.
    pub states: Vec<Span>,
    pub initial: usize,
    pub edges: Vec<Edge>,
    /// The states that copy every symbol, with the line that says so.
    pub loops: Vec<(usize, u32)>,
    pub accepting: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// `None` for a silent edge. In a language, both sides are the same.
    pub label: Option<Pair>,
    pub line: u32,
}

/// Turns the name of a symbol into the symbol.
pub type Symbols<'s, 'a> = dyn FnMut(Token<'a>) -> Parsed<Symbol> + 's;

/// A block under construction.
#[derive(Default)]
pub struct Draft<'a> {
    pub block: Block,
    numbers: FxHashMap<&'a str, usize>,
}

impl<'a> Draft<'a> {
    pub fn state(&mut self, name: Token<'a>) -> usize {
        let states = &mut self.block.states;
        *self.numbers.entry(name.text.trim_matches('"')).or_insert_with(|| {
            states.push(name.span());
            states.len() - 1
        })
    }
}

impl<'a> Parser<'a> {
    /// From `{` to `}`.
    pub fn block(&mut self, is_relation: bool, symbols: &mut Symbols<'_, 'a>) -> Parsed<Block> {
        self.expect("{")?;
        let mut draft = Draft::default();
        let (mut has_initial, mut has_accepting) = (false, false);
        while !self.at("}") {
            let first = self.name("an edge, `init:`, `accepting:` or `}`")?;
            if !self.eat(":")? {
                let edge = self.edge(first, &mut draft, is_relation, symbols)?;
                draft.block.edges.push(edge);
            } else if first.text.eq_ignore_ascii_case("init") {
                if std::mem::replace(&mut has_initial, true) {
                    return Err(SyntaxError::new(first.span(), "a block has only one `init:`"));
                }
                draft.block.initial = draft.state(self.name("the initial state")?);
            } else if first.text.eq_ignore_ascii_case("accepting") {
                let states = self.states(&mut draft)?;
                draft.block.accepting.extend(states);
                has_accepting = true;
            } else if first.text.eq_ignore_ascii_case("loop") {
                let states = self.states(&mut draft)?;
                draft.block.loops.extend(states.into_iter().map(|state| (state, first.line)));
            } else {
                return Err(SyntaxError::unknown(
                    first.span(),
                    "keyword",
                    first.text,
                    ["init", "accepting", "loop"],
                ));
            }
            if self.at(";") || !(self.at("}") || self.following() == ":") {
                self.expect(";")?;
            }
        }
        if !(has_initial && has_accepting) {
            return Err(self.expected(if has_initial {
                "`accepting:` in this block"
            } else {
                "`init:` in this block"
            }));
        }
        self.advance()?;
        Ok(draft.block)
    }

    fn states(&mut self, draft: &mut Draft<'a>) -> Parsed<Vec<usize>> {
        let names = if self.at(";") { Vec::new() } else { self.names("a state")? };
        Ok(names.into_iter().map(|name| draft.state(name)).collect())
    }

    fn edge(
        &mut self,
        source: Token<'a>,
        draft: &mut Draft<'a>,
        is_relation: bool,
        symbols: &mut Symbols<'_, 'a>,
    ) -> Parsed<Edge> {
        let from = draft.state(source);
        self.expect("->")?;
        if self.following() == ":" {
            return Err(SyntaxError::new(
                self.since(source.start),
                "expected the state that this edge leads to",
            ));
        }
        let to = draft.state(self.name("the state that the edge leads to")?);
        let mut edge = Edge { from, to, label: None, line: source.line };
        // On a later line, a name may start the next item, after an edge that lacks its `;`.
        let starts_item = |parser: &Self| matches!(parser.following(), ":" | "->");
        let is_keyword = self.at("accepting") || self.at("loop");
        if self.token.kind != Kind::Name
            || ((is_keyword || self.token.line != source.line) && starts_item(self))
        {
            return Ok(edge);
        }
        let read = symbols(self.advance()?)?;
        if self.at("/") && !is_relation {
            let error = SyntaxError::new(
                self.token.span(),
                "this block is a language, so its edges have one symbol",
            );
            return Err(error.help("only `Transition` reads one symbol and writes another"));
        }
        let write = if self.eat("/")? {
            symbols(self.name("the symbol that the edge writes")?)?
        } else {
            read
        };
        edge.label = Some(Pair { read, write });
        Ok(edge)
    }
}

impl Block {
    /// The automaton, with each label made from the edge's symbols and its line.
    pub fn build<L: Label>(
        &self,
        symbols: usize,
        label: impl Fn(Pair, u32) -> L,
        budget: &Budget,
    ) -> Result<Nfa<L>, Limit> {
        budget.admit_states(self.states.len())?;
        // The builder starts in its first state, so that one and the initial one trade places.
        let state = |number: usize| {
            State::new(if number == self.initial {
                0
            } else if number == 0 {
                self.initial
            } else {
                number
            })
        };
        let mut builder = NfaBuilder::default();
        for _ in 1..self.states.len() {
            builder.add_state();
        }
        for edge in &self.edges {
            match edge.label {
                Some(pair) => {
                    builder.add_edge(state(edge.from), label(pair, edge.line), state(edge.to))
                }
                None => builder.add_silent_edge(state(edge.from), state(edge.to)),
            }
        }
        for &(looping, line) in &self.loops {
            budget.spend(8 * symbols)?;
            for symbol in Symbol::all(symbols) {
                builder.add_edge(state(looping), label(Pair::copy(symbol), line), state(looping));
            }
        }
        self.accepting.iter().for_each(|&accepting| builder.accept(state(accepting)));
        builder.build(budget)
    }
}
