//! A board's symbols and sizes, resolved.

use super::compile::Compiler;
use crate::language::board::{Board, Layout, Quantity};
use crate::language::error::{Parsed, Span, SyntaxError};

impl Compiler<'_> {
    pub fn board(&self, board: Board<Span, Span>) -> Parsed<Board> {
        let both = |[across, up]: [Span; 2]| {
            Ok::<_, SyntaxError>([self.quantity(&across)?, self.quantity(&up)?])
        };
        let symbol = |span: Span| self.notation.symbol(self.text_of(&span), span);
        let (mut cells, mut values) = (Vec::new(), Vec::new());
        let fields =
            self.notation.processes.as_ref().filter(|processes| processes.fields.len() > 1);
        for (span, look) in board.cells {
            match fields.and_then(|processes| processes.test_named(self.text_of(&span))) {
                Some(value) => values.push((value, look)),
                None => cells.push((symbol(span)?, look)),
            }
        }
        Ok(Board {
            layout: match board.layout {
                Layout::Grid(size) => Layout::Grid(both(size)?),
                Layout::Piles(piles) => Layout::Piles(
                    piles.iter().map(|pile| self.quantity(pile)).collect::<Parsed<_>>()?,
                ),
                Layout::Plane => Layout::Plane,
                Layout::Row => Layout::Row,
                Layout::Ring => Layout::Ring,
            },
            notes: board
                .notes
                .into_iter()
                .map(|(span, note)| Ok((symbol(span)?, note)))
                .collect::<Parsed<_>>()?,
            cells,
            values,
            pieces: board
                .pieces
                .into_iter()
                .map(|(place, look)| Ok((both(place)?, look)))
                .collect::<Parsed<_>>()?,
        })
    }

    fn quantity(&self, span: &Span) -> Parsed<Quantity> {
        let name = self.text_of(span);
        let symbol =
            self.notation.alphabet.get(name).filter(|&symbol| !self.notation.is_column(symbol));
        match self.notation.variable(name).map(Quantity::Variable).or(symbol.map(Quantity::Count)) {
            Some(quantity) => Ok(quantity),
            None if name == "size" => Ok(Quantity::Size),
            None => Ok(Quantity::Number(self.number(span)?.unsigned_abs())),
        }
    }
}
