//! A game's measures over numbers, read and written.

use super::NumberFile;
use crate::budget::Budget;
use crate::language::{Parsed, Parser, SyntaxError};
use crate::limits;
use crate::numbers::{Case, Measure};

impl NumberFile<'_> {
    pub fn parse_measure(
        &self,
        text: &str,
        parser: &mut Parser,
        budget: &Budget,
    ) -> Parsed<Measure> {
        let (compiler, mut cases) = (self.compiler(text, budget), Vec::new());
        if parser.at("(") && parser.following() == ")" {
            return parser.advance().and_then(|_| parser.advance()).map(|_| Measure::default());
        }
        let has_cases = has_colon(&text[parser.token.start..]);
        loop {
            let start = parser.token.start;
            let set = if has_cases {
                let set = compiler.region(&parser.expression()?)?;
                parser.expect(":").map(|()| set)?
            } else {
                self.space().everywhere()
            };
            let rank = compiler.rank(parser)?;
            let span = parser.since(start);
            let alternatives = Case::alternatives(&rank).ok_or_else(|| {
                let limit = limits::CASES;
                SyntaxError::new(
                    span.clone(),
                    format!("this has more than the limit of {limit} cases"),
                )
            })?;
            for (place, values) in set.0.iter().enumerate().filter(|(_, it)| !it.is_false()) {
                compiler.base.pay(64 * alternatives.len(), &span)?;
                cases.extend(alternatives.iter().map(|(condition, rank)| Case {
                    place,
                    when: values.and(condition),
                    rank: rank.clone(),
                }));
            }
            if !has_cases || !parser.eat("|")? {
                return Ok(Measure { cases });
            }
        }
    }

    /// A line for each case, or only the terms if they are the same everywhere.
    pub fn measure_cases(&self, measure: &Measure) -> Vec<String> {
        let space = self.space();
        let terms = |case: &Case| {
            let terms: Vec<_> = case.rank.iter().map(|term| space.show_term(term)).collect();
            if terms.is_empty() { "0".to_owned() } else { terms.join(", ") }
        };
        match measure.cases.as_slice() {
            [] => vec!["()".to_owned()],
            [first, ..] if measure.is_uniform(space) => vec![terms(first)],
            cases => {
                let line = |case: &Case| {
                    format!("{}: {}", space.show_at(case.place, &case.when), terms(case))
                };
                cases.iter().map(line).collect()
            }
        }
    }
}

/// Whether there is one before the first `;`.
fn has_colon(text: &str) -> bool {
    let Ok(mut parser) = Parser::new(text) else { return false };
    while !parser.at(":") && !parser.at(";") && !parser.at_end() && parser.advance().is_ok() {}
    parser.at(":")
}
