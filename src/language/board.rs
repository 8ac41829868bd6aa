//! How a game wants its words drawn.

use super::error::{Parsed, Span, SyntaxError};
use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::processes::Processes;
use crate::automata::Symbol;

/// A board, with quantities `Q` and symbols `S`. They are spans until the whole file is read.
#[derive(Clone, Debug)]
pub struct Board<Q = Quantity, S = Symbol> {
    pub layout: Layout<Q>,
    /// What it means that a symbol is in the word, such as whose turn it is.
    pub notes: Vec<(S, String)>,
    /// How a symbol is drawn.
    pub cells: Vec<(S, Look)>,
    /// How the value of a process's field is drawn, by field and value.
    pub values: Vec<((usize, usize), Look)>,
    /// What stands on a grid, and at which column and row.
    pub pieces: Vec<([Q; 2], Look)>,
}

#[derive(Clone, Debug)]
pub enum Layout<Q = Quantity> {
    /// Its width and height.
    Grid([Q; 2]),
    /// A grid without edges.
    Plane,
    Piles(Vec<Q>),
    Row,
    Ring,
}

#[derive(Clone, Debug)]
pub struct Look {
    pub glyph: String,
    pub meaning: String,
}

/// A number that is read off a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Variable(usize),
    /// How often a symbol occurs.
    Count(Symbol),
    Number(u128),
    /// How many values fit in the word's columns.
    Size,
}

impl<Q, S> Board<Q, S> {
    fn plain(layout: Layout<Q>) -> Self {
        let (notes, cells, values, pieces) = Default::default();
        Board { layout, notes, cells, values, pieces }
    }

    /// What a game gets that declares no board. A single field is as plain in the word itself.
    pub fn of_fields(processes: &Processes) -> Option<Self> {
        let layout = if processes.is_ring { Layout::Ring } else { Layout::Row };
        (processes.fields.len() > 1).then(|| Board::plain(layout))
    }
}

impl Parser<'_> {
    /// What follows the word `board`.
    pub fn board(&mut self) -> Parsed<Board<Span, Span>> {
        let kind = self.name("`grid`, `plane`, `piles`, `row` or `ring`")?;
        let layout = match kind.text {
            "grid" => Layout::Grid(self.coordinates()?),
            "piles" => Layout::Piles(self.quantities()?),
            "plane" => Layout::Plane,
            "row" => Layout::Row,
            "ring" => Layout::Ring,
            other => {
                return Err(SyntaxError::unknown(kind.span(), "board", other, [])
                    .help("a board is a `grid`, a `plane`, `piles`, a `row` or a `ring`"));
            }
        };
        let mut board = Board::plain(layout);
        if self.eat(";")? {
            return Ok(board);
        }
        self.expect("{")?;
        while !self.eat("}")? {
            if self.at("(") && matches!(board.layout, Layout::Grid(_) | Layout::Plane) {
                let place = self.coordinates()?;
                let (glyph, meaning) = self.texts()?;
                board.pieces.push((place, Look { glyph, meaning: meaning.unwrap_or_default() }));
            } else {
                let symbol = self.name("a symbol or `}`")?.span();
                match self.texts()? {
                    (glyph, Some(meaning)) => board.cells.push((symbol, Look { glyph, meaning })),
                    (note, None) => board.notes.push((symbol, note)),
                }
            }
        }
        Ok(board)
    }

    fn quantities(&mut self) -> Parsed<Vec<Span>> {
        self.expect("(")?;
        let names = self.names("a variable, a symbol or a number")?;
        self.expect(")").map(|()| names.iter().map(Token::span).collect())
    }

    fn coordinates(&mut self) -> Parsed<[Span; 2]> {
        let start = self.token.start;
        self.quantities()?.try_into().map_err(|_| {
            SyntaxError::new(self.since(start), "expected two quantities: across, then up")
        })
    }

    fn texts(&mut self) -> Parsed<(String, Option<String>)> {
        let text = |parser: &mut Self| {
            parser.take(Kind::Quoted, "a text in double quotes").map(|token| token.unquoted())
        };
        self.expect(":")?;
        let first = text(self)?;
        let second = if self.eat(",")? { Some(text(self)?) } else { None };
        self.expect(";").map(|()| (first, second))
    }
}
