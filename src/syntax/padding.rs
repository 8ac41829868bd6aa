//! The blank of `padding`, which stands only at the end of either side of a move.

use super::block::Block;
use super::compile::{Compiler, Value};
use super::error::{Span, SyntaxError, quoted};
use super::lexer::is_name_character;
use super::parser::Parsed;
use crate::automata::{Label, Nfa, Pair, Symbol};

pub fn blank_in_set(name: &str, span: Span) -> SyntaxError {
    SyntaxError::new(span, format!("{} is the blank, which no word holds", quoted(name)))
        .help("it only fills up the shorter side of a move")
}

impl Compiler<'_> {
    pub(super) fn symbol_or_blank(&self, name: &str) -> Option<Symbol> {
        let alphabet = &self.notation.alphabet;
        alphabet.get(name).or((alphabet.blank() == Some(name)).then_some(Symbol::BLANK))
    }

    /// The relation of any two `words` that a move could relate.
    pub(super) fn any_move(&self, words: &Nfa, span: &Span) -> Parsed<Value> {
        if self.notation.alphabet.blank().is_none() {
            return self.rewrite(words, words, span);
        }
        let filled = words.filled_with(Symbol::BLANK);
        self.rewrite(&filled, &filled, span).map(|moves| self.without_idle_blanks(moves))
    }

    /// A whole move, without the pairs of two blanks at its end, which say nothing.
    pub(super) fn without_idle_blanks(&self, moves: Value) -> Value {
        let idle = Pair::copy(Symbol::BLANK);
        let has_idle = |moves: &Value| moves.as_relation().labels().any(|pair| pair == idle);
        match self.notation.alphabet.blank().is_some() && has_idle(&moves) {
            true => {
                Value::Relation(moves.as_relation().map_until_end(|p| (p != idle).then_some(p)))
            }
            false => moves,
        }
    }

    /// Refuses a language that is meant as a set of words, and has a blank.
    pub(super) fn require_no_blank(&self, language: &Nfa, span: &Span) -> Parsed<()> {
        match self.notation.alphabet.blank() {
            Some(name) if language.labels().any(Symbol::is_blank) => {
                let mut names = self.text_of(span).split(|c| !is_name_character(c));
                let written = names.find(|&written| written == name);
                Err(blank_in_set(name, written.map_or(span.clone(), |name| self.place_of(name))))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a value in which a symbol follows a blank.
    pub(super) fn require_blanks_at_end(&self, value: &Value, span: &Span) -> Parsed<()> {
        if self.notation.alphabet.blank().is_none() {
            return Ok(());
        }
        let stray = match value {
            Value::Language(language) => {
                language.after_blank(Symbol::is_blank).map(|s| ("come", s))
            }
            Value::Relation(relation) => stray(relation, |pair| pair).map(|(side, s, _)| (side, s)),
        };
        stray.map_or(Ok(()), |(side, symbol)| Err(self.in_the_middle(side, symbol, span.clone())))
    }

    /// The same for a block, whose edge is to blame.
    pub(super) fn require_blanks_at_end_of(&self, block: &Block, name: &Span) -> Parsed<()> {
        if self.notation.alphabet.blank().is_none() {
            return Ok(());
        }
        let lined =
            block.build(self.notation.alphabet.len(), |pair, line| (pair, line), self.budget);
        let lined = lined.map_err(|limit| SyntaxError::too_large(name.clone(), limit))?;
        let Some((side, symbol, (_, line))) = stray(&lined, |(pair, _)| pair) else {
            return Ok(());
        };
        let text = self.text.lines().nth(line as usize - 1).unwrap_or(self.text);
        Err(self.in_the_middle(side, symbol, self.place_of(text.trim())))
    }

    /// Where a piece of the text stands in it.
    fn place_of(&self, piece: &str) -> Span {
        let start = piece.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + piece.len()
    }

    fn in_the_middle(&self, side: &str, symbol: Symbol, span: Span) -> SyntaxError {
        let [blank, symbol] =
            [Symbol::BLANK, symbol].map(|s| quoted(self.notation.alphabet.name(s)));
        let message =
            format!("the blank {blank} is in the middle of a word: {symbol} can {side} after it");
        SyntaxError::new(span, message).help(
            "a word grows and shrinks only at its end; shift the symbols to change it elsewhere",
        )
    }
}

/// A symbol that follows a blank: what is done with it, and on which edge.
fn stray<L: Label>(
    relation: &Nfa<L>,
    pair: impl Fn(L) -> Pair,
) -> Option<(&'static str, Symbol, L)> {
    let read = relation.after_blank(|label| pair(label).read.is_blank());
    let written = || relation.after_blank(|label| pair(label).write.is_blank());
    read.map(|label| ("be read", pair(label).read, label))
        .or_else(|| written().map(|label| ("be written", pair(label).write, label)))
}
