//! The grammar of a step: `if CONDITION then EFFECT, …`, made by any one process.

use super::error::{Parsed, Span, SyntaxError};
use super::formula::{Shape, Term};
use super::lexer::{Kind, Lexer};
use super::others::{LEFT, NEXT, Others, PREVIOUS, Quantifier, RIGHT};
use super::parser::Parser;
use crate::linear::Comparison;

/// Reserved only in a file that declares a process.
pub(super) const STEP_KEYWORDS: [&str; 7] = ["if", "then", "do", "skip", "in", "when", "bool"];

#[derive(Clone, Debug)]
pub struct Step {
    pub own: Update,
    /// What the step does to other processes: a broadcast to all, or a rendezvous with some.
    pub others: Vec<(Others, Update)>,
    /// Whether it is one process alone, in brackets, rather than any one of a row.
    pub is_alone: bool,
}

#[derive(Clone, Debug)]
pub struct Update {
    pub condition: Option<Term>,
    pub assignments: Vec<(Span, Term)>,
}

/// Whether `process {` and a field's `:` occur. Only then are the words of a step keywords, so a
/// game without processes may use them as symbols.
pub fn declares_processes(text: &str) -> bool {
    if !text.contains("process") {
        return false;
    }
    let (mut lexer, mut matched) = (Lexer::new(text), 0);
    while let Some(token) = lexer.next().ok().filter(|token| token.kind != Kind::End) {
        matched = match (matched, token.text) {
            (2, ":") => return true,
            (2, text) if text == "," || token.kind == Kind::Name => 2,
            (1, "{") => 2,
            (_, "process") | (1, "row" | "ring") => 1,
            _ => 0,
        };
    }
    false
}

impl Parser<'_> {
    pub fn at_step(&self) -> bool {
        self.has_processes && (self.at("if") || self.at("do"))
    }

    /// Whether what follows `[` is a condition on fields, rather than a list of symbols.
    pub fn at_test(&self) -> bool {
        let lists = |next: &str| {
            matches!(next, "]" | ",")
                || (next.starts_with(crate::language::is_name_character)
                    && !matches!(next, "and" | "or" | "in" | "mod" | "xor"))
        };
        self.has_processes
            && !self.at("^")
            && !self.at("]")
            && (matches!(self.token.text, "not" | "(" | "true" | "false")
                || !lists(self.following()))
    }

    pub fn step(&mut self, is_alone: bool) -> Parsed<Step> {
        let mut step = Step { own: self.update_head()?, others: Vec::new(), is_alone };
        loop {
            let start = self.token.start;
            match self.others()? {
                None => step.own.assignments.extend(self.assignment()?),
                Some(Others { quantifier: Quantifier::No, .. }) => {
                    let message = "an effect is on `all` or on `some` of the others";
                    return Err(SyntaxError::new(self.since(start), message));
                }
                Some(others) => {
                    self.expect("(")?;
                    let mut update = self.update_head()?;
                    update.assignments.extend(self.assignment()?);
                    while self.eat(",")? {
                        update.assignments.extend(self.assignment()?);
                    }
                    self.expect(")")?;
                    step.others.push((others, update));
                }
            }
            if self.at("else") {
                let error = SyntaxError::new(self.token.span(), "a step has no `else`");
                return Err(error.help("give the other case a rule of its own"));
            }
            if !self.eat(",")? {
                return Ok(step);
            }
        }
    }

    /// The operands that only a condition on processes has.
    pub fn process_operand(&mut self) -> Parsed<Option<Shape>> {
        if !self.has_processes {
            return Ok(None);
        }
        if self.at("my") && self.following() == "." {
            self.advance().and_then(|_| self.advance())?;
            return Ok(Some(Shape::Mine(self.name("a field")?.span())));
        }
        let Some(others) = self.others()? else { return Ok(None) };
        self.expect("(")?;
        Ok(Some(Shape::Others(others, Box::new(self.enclosed(Self::formula)?))))
    }

    /// `in {a, b}` after a term, as the comparisons that it stands for.
    pub fn membership(&mut self, term: &Term) -> Parsed<Option<Shape>> {
        if !(self.has_processes && self.eat("in")?) {
            return Ok(None);
        }
        self.expect("{")?;
        let equals = self.names("a value")?.into_iter().map(|value| {
            let value = Term {
                shape: Shape::Name { name: value.span(), primed: false },
                span: value.span(),
            };
            Term {
                span: value.span.clone(),
                shape: Shape::Compare(Box::new(term.clone()), vec![(Comparison::Equal, value)]),
            }
        });
        let shape = Shape::Any(equals.collect());
        self.expect("}").map(|()| Some(shape))
    }

    fn update_head(&mut self) -> Parsed<Update> {
        let mut update = Update { condition: None, assignments: Vec::new() };
        if !self.eat("do")? && self.eat("if")? {
            update.condition = Some(self.formula()?);
            self.expect("then")?;
        }
        Ok(update)
    }

    /// `None` for `skip`.
    fn assignment(&mut self) -> Parsed<Option<(Span, Term)>> {
        if self.eat("skip")? {
            return Ok(None);
        }
        let field = self.name("a field to assign, or `skip`")?.span();
        if !(self.at(":") && self.following() == "=") {
            return Err(self.expected("`:=`").help("an effect reads like `pc := idle`"));
        }
        self.advance().and_then(|_| self.advance())?;
        Ok(Some((field, self.formula()?)))
    }

    fn others(&mut self) -> Parsed<Option<Others>> {
        let places = |name: &str| match name {
            "other" | "others" => Some(LEFT | RIGHT),
            "left" => Some(LEFT),
            "right" => Some(RIGHT),
            "previous" => Some(PREVIOUS),
            "next" => Some(NEXT),
            "neighbour" | "neighbours" | "neighbor" | "neighbors" => Some(PREVIOUS | NEXT),
            _ => None,
        };
        let (quantifier, among) = match (self.token.text, self.following()) {
            (neighbour @ ("next" | "previous"), "(") => (None, places(neighbour)),
            ("all", among) => (Some(Quantifier::All), places(among)),
            ("some", among) => (Some(Quantifier::Some), places(among)),
            ("no", among) => (Some(Quantifier::No), places(among)),
            (among, "(") if places(among).is_some() => {
                return Err(self.expected("`all`, `some` or `no`"));
            }
            _ => return Ok(None),
        };
        let Some(among) = among else { return Ok(None) };
        for _ in 0..=usize::from(quantifier.is_some()) {
            self.advance()?;
        }
        Ok(Some(Others { quantifier: quantifier.unwrap_or(Quantifier::Some), among }))
    }
}
