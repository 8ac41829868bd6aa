//! The blank of `padding`, which stands only at the end of either side of a move.

use super::compile::Compiler;
use crate::automata::{Alphabet, Anything, Moves, Nfa, Pair, Symbol, Transducer, shortest};
use crate::budget::{Budget, Limit};
use crate::language::block::Block;
use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::language::lexer::is_name_character;
use crate::language::notation::blank_in_set;
use crate::language::remarks::Oddity;
use crate::language::value::Value;
use crate::words::Game;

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
    pub fn without_idle_blanks(&self, moves: Value) -> Value {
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
        match self.notation.alphabet.blank() {
            Some(name) if !value.as_relation().is_well_padded() => {
                Err(in_the_middle(name, span.clone()))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a block that has a blank in the middle of a move from an owned word. From any other
    /// word nobody moves, however such a path is read, and real games have one.
    pub fn check_blanks_of(&self, block: &Block, game: &Game) -> Parsed<()> {
        let Some(name) = self.notation.alphabet.blank() else { return Ok(()) };
        let search = || {
            let lined = block.build(game.alphabet.len(), |pair, line| (pair, line), self.budget)?;
            let paths = lined.map(|(pair, _)| pair);
            if paths.is_well_padded() {
                return Ok(None);
            }
            let (strays, to) =
                (paths.without(&paths.well_padded(), self.budget)?, Anything(game.alphabet.len()));
            let owned = Moves { from: &game.owned(self.budget)?, by: &strays, to };
            let (used, any) = (shortest(owned, self.budget)?, shortest(&strays, self.budget)?);
            let is_used = used.is_some();
            let run = used.or(any).and_then(|path| lined.accepting_run(&path, |(pair, _)| pair));
            Ok(run.and_then(|run| line_of_stray(&run)).map(|line| (line, is_used)))
        };
        let found =
            search().map_err(|limit| SyntaxError::too_large(block.states[0].clone(), limit))?;
        let Some((line, is_used)) = found else { return Ok(()) };
        let place =
            self.place_of(self.text.lines().nth(line as usize - 1).unwrap_or(self.text).trim());
        if is_used {
            return Err(in_the_middle(name, place));
        }
        self.remark(place, Oddity::StrayBlank);
        Ok(())
    }

    /// Where a piece of the text stands in it.
    fn place_of(&self, piece: &str) -> Span {
        let start = piece.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + piece.len()
    }
}

impl Block {
    /// The relation of a transducer. A path with a blank in the middle is no move.
    pub fn moves(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Transducer, Limit> {
        let paths = self.build(alphabet.len(), |pair, _| pair, budget)?;
        Ok(if alphabet.blank().is_none() || paths.is_well_padded() {
            paths
        } else {
            paths.well_padded()
        })
    }
}

fn in_the_middle(name: &str, span: Span) -> SyntaxError {
    SyntaxError::new(span, format!("the blank {} is in the middle of a word here", quoted(name)))
        .help("a word grows and shrinks only at its end; shift the symbols to change it elsewhere")
}

/// The line of a run's first blank that a symbol follows.
fn line_of_stray(run: &[(Pair, u32)]) -> Option<u32> {
    let is_stray = |own: Symbol, next: Symbol| own.is_blank() && !next.is_blank();
    let mut steps = run.iter().zip(&run[1..]);
    let stray = steps.find(|((own, _), (next, _))| {
        is_stray(own.read, next.read) || is_stray(own.write, next.write)
    });
    stray.map(|((_, line), _)| *line)
}
