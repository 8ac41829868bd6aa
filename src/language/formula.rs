//! The grammar of formulas. Numbers and truth values share one tree, so that `(` needs no guess.
//!
//! From loosest to tightest: `or`; `and`; `not`; comparisons; `xor`; `+` and `-`; `*`, `/` and `mod`.

use crate::linear::Comparison;

use super::error::{Parsed, Span};
use super::lexer::Kind;
use super::others::Others;
use super::parser::Parser;

pub const KEYWORDS: [&str; 9] = ["or", "and", "not", "xor", "mod", "abs", "true", "false", "bits"];

#[derive(Clone, Debug)]
pub struct Term {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Shape {
    /// A number, a constant or a variable.
    Name {
        name: Span,
        primed: bool,
    },
    /// `true` is the conjunction of nothing, and `false` the disjunction.
    All(Vec<Term>),
    Any(Vec<Term>),
    Not(Box<Term>),
    /// A chain such as `0 < x <= y`.
    Compare(Box<Term>, Vec<(Comparison, Term)>),
    /// Each part with its sign.
    Sum(Vec<(i128, Term)>),
    Binary(Operator, Box<Term>, Box<Term>),
    Abs(Box<Term>),
    /// `my.field`: a field of the process that moves.
    Mine(Span),
    /// A test of the other processes.
    Others(Others, Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Times,
    Over,
    Mod,
    Xor,
}

impl Term {
    /// Visits each name, and whether it is primed.
    pub fn for_each_name(&self, visit: &mut dyn FnMut(&Span, bool)) {
        match &self.shape {
            Shape::Name { name, primed } => visit(name, *primed),
            Shape::All(parts) | Shape::Any(parts) => {
                parts.iter().for_each(|part| part.for_each_name(visit))
            }
            Shape::Mine(name) => visit(name, false),
            Shape::Not(part) | Shape::Abs(part) | Shape::Others(_, part) => {
                part.for_each_name(visit)
            }
            Shape::Compare(first, others) => {
                first.for_each_name(visit);
                others.iter().for_each(|(_, part)| part.for_each_name(visit));
            }
            Shape::Sum(parts) => parts.iter().for_each(|(_, part)| part.for_each_name(visit)),
            Shape::Binary(_, left, right) => {
                [left, right].iter().for_each(|part| part.for_each_name(visit))
            }
        }
    }
}

impl Parser<'_> {
    pub fn formula(&mut self) -> Parsed<Term> {
        self.joined("or", Shape::Any, |parser| parser.joined("and", Shape::All, Self::negation))
    }

    fn joined(
        &mut self,
        word: &str,
        join: fn(Vec<Term>) -> Shape,
        part: fn(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        let start = self.token.start;
        let mut parts = vec![part(self)?];
        while self.eat(word)? {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { self.shaped(start, join(parts)) })
    }

    fn negation(&mut self) -> Parsed<Term> {
        let start = self.token.start;
        if self.eat("not")? {
            let operand = self.nested(Self::negation)?;
            return Ok(self.shaped(start, Shape::Not(Box::new(operand))));
        }
        let number = |parser: &mut Self| parser.chain(&[("xor", Operator::Xor)], Self::sum);
        let first = number(self)?;
        if let Some(shape) = self.membership(&first)? {
            return Ok(self.shaped(start, shape));
        }
        let mut others = Vec::new();
        while let Some(comparison) = comparison(self.token.text) {
            self.advance()?;
            others.push((comparison, number(self)?));
        }
        Ok(if others.is_empty() {
            first
        } else {
            self.shaped(start, Shape::Compare(Box::new(first), others))
        })
    }

    fn sum(&mut self) -> Parsed<Term> {
        let start = self.token.start;
        let mut parts = Vec::new();
        while parts.is_empty() || self.at("-") || self.at("+") {
            let sign = if self.eat("-")? { -1 } else { self.eat("+").map(|_| 1)? };
            parts.push((
                sign,
                self.chain(
                    &[("*", Operator::Times), ("/", Operator::Over), ("mod", Operator::Mod)],
                    Self::operand,
                )?,
            ));
        }
        Ok(if matches!(parts[..], [(1, _)]) {
            parts.remove(0).1
        } else {
            self.shaped(start, Shape::Sum(parts))
        })
    }

    fn chain(
        &mut self,
        operators: &[(&str, Operator)],
        part: fn(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        self.level(|parser| {
            let start = parser.token.start;
            let mut left = part(parser)?;
            while let Some(&(_, operator)) = operators.iter().find(|(text, _)| parser.at(text)) {
                parser.deepen()?;
                parser.advance()?;
                let right = part(parser)?;
                left =
                    parser.shaped(start, Shape::Binary(operator, Box::new(left), Box::new(right)));
            }
            Ok(left)
        })
    }

    fn operand(&mut self) -> Parsed<Term> {
        let start = self.token.start;
        if let Some(shape) = self.process_operand()? {
            return Ok(self.shaped(start, shape));
        }
        let shape = match self.token.text {
            "true" => self.advance().map(|_| Shape::All(Vec::new()))?,
            "false" => self.advance().map(|_| Shape::Any(Vec::new()))?,
            "(" | "abs" => {
                let is_abs = self.eat("abs")?;
                self.expect("(")?;
                let inner = self.enclosed(Self::formula)?;
                if is_abs { Shape::Abs(Box::new(inner)) } else { inner.shape }
            }
            "-" => Shape::Sum(vec![(-1, self.advance().and_then(|_| self.nested(Self::operand))?)]),
            "not" => return self.negation(),
            name if matches!(self.token.kind, Kind::Name | Kind::Quoted)
                && !KEYWORDS.contains(&name) =>
            {
                let name = self.decimal()?;
                // Word processors curl the prime.
                Shape::Name { name, primed: self.eat("'")? || self.eat("’")? || self.eat("′")? }
            }
            _ => return Err(self.expected("a number, a variable or `(`")),
        };
        Ok(self.shaped(start, shape))
    }

    /// Takes a token, and the digits after a point if it is a number.
    pub fn decimal(&mut self) -> Parsed<Span> {
        let is_digits = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
        let first = self.advance()?;
        if is_digits(first.text)
            && self.at(".")
            && self.token.start == self.end
            && is_digits(self.following())
        {
            self.advance().and_then(|_| self.advance())?;
        }
        Ok(self.since(first.start))
    }

    fn shaped(&self, start: usize, shape: Shape) -> Term {
        Term { shape, span: self.since(start) }
    }
}

fn comparison(text: &str) -> Option<Comparison> {
    Some(match text {
        "=" | "==" => Comparison::Equal,
        "!=" | "≠" => Comparison::Unequal,
        "<" => Comparison::Less,
        "<=" | "≤" => Comparison::AtMost,
        ">" => Comparison::Greater,
        ">=" | "≥" => Comparison::AtLeast,
        _ => return None,
    })
}

pub const FRACTIONS: &str = "fractions and negative numbers belong to games with `int` or `real`";
