//! Measures over numbers as text: `abs(x), y`, or cases such as `S [[ x > 0 ]]: x, 0 | E: x, 1`.

use super::compile::NumberCompiler;
use crate::language::error::{Parsed, SyntaxError};
use crate::language::parser::Parser;
use crate::limits;
use crate::linear::Piecewise;

impl NumberCompiler<'_> {
    pub fn rank(&self, parser: &mut Parser) -> Parsed<Vec<Piecewise>> {
        let mut rank = Vec::new();
        while rank.is_empty() || parser.eat(",")? {
            let (term, mut primed) = (parser.formula()?, None);
            term.for_each_name(&mut |name, is_primed| {
                primed = primed.take().or(is_primed.then(|| name.clone()));
            });
            if let Some(span) = primed {
                return Err(SyntaxError::new(
                    span,
                    "a measure speaks of one position, and has no primes",
                ));
            }
            if rank.len() == limits::NESTING {
                let message = format!("a measure has at most {} terms", limits::NESTING);
                return Err(SyntaxError::new(term.span, message));
            }
            rank.push(self.value_of(&term)?);
        }
        Ok(rank)
    }
}
