//! The grammar of expressions for languages and relations.
//!
//! From loosest to tightest: `when`; `|`; `&` and `-`; concatenation; `~`; `*`, `+`, `?` and
//! `{n,m}`; `/`.

use std::sync::OnceLock;

use super::error::{Parsed, Span, SyntaxError};
use super::formula::Term;
use super::lexer::Kind;
use super::parser::Parser;
use super::step::Step;
use super::value::Value;

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
    /// Kept for a formula or a step, since explanations compile the parts of a file again.
    pub compiled: OnceLock<Box<Value>>,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// A symbol, a `let` name or a part of the game.
    Name,
    /// A symbol, whatever else has its name.
    Quoted,
    /// One symbol of these, or one of the others.
    Class {
        members: Vec<Span>,
        negated: bool,
    },
    Formula(Term),
    /// One process whose fields meet a condition.
    Test(Term),
    Step(Box<Step>),
    /// The moves of a relation from the words of a language.
    When(Box<Expression>, Box<Expression>),
    Union(Vec<Expression>),
    Concatenation(Vec<Expression>),
    /// The words of the first that are in (`true`) or not in (`false`) each of the others.
    Filter(Box<Expression>, Vec<(bool, Expression)>),
    Complement(Box<Expression>),
    /// The least and the most times; `None` for no upper bound.
    Repeat(Box<Expression>, Count, Option<Count>),
    Rewrite(Box<Expression>, Box<Expression>),
    Pre(Box<Expression>),
    Post(Box<Expression>),
}

#[derive(Clone, Debug)]
pub enum Count {
    Exactly(usize),
    /// A number or a constant.
    Written(Span),
}

/// How a name is written, which decides what else than a symbol it may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Plain,
    /// In brackets.
    Member,
    Quoted,
}

impl Expression {
    fn new(form: Form, span: Span) -> Self {
        Expression { form, span, compiled: OnceLock::new() }
    }

    /// Whether it is `[]`, and so is empty on purpose.
    pub fn is_nothing(&self) -> bool {
        matches!(&self.form, Form::Class { members, negated: false } if members.is_empty())
    }

    /// Visits the names in it that may be symbols.
    pub fn for_each_name(&self, visit: &mut dyn FnMut(&Span, Use) -> Parsed<()>) -> Parsed<()> {
        match &self.form {
            Form::Name => visit(&self.span, Use::Plain),
            Form::Quoted => visit(&(self.span.start + 1..self.span.end - 1), Use::Quoted),
            Form::Class { members, .. } => {
                members.iter().try_for_each(|member| visit(member, Use::Member))
            }
            Form::Formula(_) | Form::Test(_) | Form::Step(_) => Ok(()),
            Form::Union(parts) | Form::Concatenation(parts) => {
                parts.iter().try_for_each(|part| part.for_each_name(visit))
            }
            Form::Filter(first, others) => {
                first.for_each_name(visit)?;
                others.iter().try_for_each(|(_, part)| part.for_each_name(visit))
            }
            Form::Rewrite(read, write) | Form::When(read, write) => {
                read.for_each_name(visit).and_then(|()| write.for_each_name(visit))
            }
            Form::Complement(part)
            | Form::Repeat(part, ..)
            | Form::Pre(part)
            | Form::Post(part) => part.for_each_name(visit),
        }
    }
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Parsed<Expression> {
        self.eat("|")?;
        let start = self.token.start;
        let mut body = self.alternatives().map(|parts| self.several(start, parts, Form::Union))?;
        let mut cases = Vec::new();
        self.level(|parser| {
            while parser.at_guard() {
                parser.advance()?;
                let mut parts = parser.alternatives()?;
                // In `A when G | B when H`, the second `when` shows that B is no part of the guard.
                let next = if parts.len() > 1 && parser.at_guard() { parts.pop() } else { None };
                let span = parts[0].span.start..parts[parts.len() - 1].span.end;
                let whole = body.span.start..span.end;
                let guard = Expression { span, ..parser.several(0, parts, Form::Union) };
                body = Expression::new(Form::When(Box::new(body), Box::new(guard)), whole);
                match next {
                    Some(next) => cases.push(std::mem::replace(&mut body, next)),
                    None => parser.deepen()?,
                }
            }
            cases.push(body);
            Ok(parser.several(start, cases, Form::Union))
        })
    }

    fn alternatives(&mut self) -> Parsed<Vec<Expression>> {
        let mut parts = vec![self.filter()?];
        while self.eat("|")? {
            parts.push(self.filter()?);
        }
        Ok(parts)
    }

    /// A `when` that no language follows is a symbol.
    fn at_guard(&self) -> bool {
        self.has_guards
            && self.at("when")
            && !matches!(
                self.following(),
                "/" | "*" | "+" | "?" | "{" | "|" | "&" | "-" | ")" | ";"
            )
    }

    fn filter(&mut self) -> Parsed<Expression> {
        let first = self.concatenation()?;
        let mut others = Vec::new();
        while self.at("&") || self.at("-") {
            others.push((self.advance()?.text == "&", self.concatenation()?));
        }
        Ok(if others.is_empty() {
            first
        } else {
            self.formed(first.span.start, Form::Filter(Box::new(first), others))
        })
    }

    fn concatenation(&mut self) -> Parsed<Expression> {
        let start = self.token.start;
        let mut parts = vec![self.level(Self::factor)?];
        while self.at_factor() {
            parts.push(self.level(Self::factor)?);
        }
        Ok(self.several(start, parts, Form::Concatenation))
    }

    fn at_factor(&self) -> bool {
        match self.token.kind {
            Kind::Name => !(self.at_definition() || self.at_guard()),
            Kind::Quoted => true,
            _ => matches!(self.token.text, "(" | "[" | "[[" | "." | "~" | "ε"),
        }
    }

    fn factor(&mut self) -> Parsed<Expression> {
        let start = self.token.start;
        if self.eat("~")? {
            let operand = self.nested(Self::factor)?;
            return Ok(self.formed(start, Form::Complement(Box::new(operand))));
        }
        if self.at_step() {
            let step = self.step(false)?;
            return Ok(self.formed(start, Form::Step(Box::new(step))));
        }
        let mut factor = self.atom()?;
        if self.eat("/")? {
            let written = self.atom()?;
            factor = self.formed(start, Form::Rewrite(Box::new(factor), Box::new(written)));
        }
        while let Some((least, most)) = self.repetition()? {
            self.deepen()?;
            factor = self.formed(start, Form::Repeat(Box::new(factor), least, most));
        }
        if self.at("/") {
            let error =
                SyntaxError::new(self.token.span(), "`/` joins two symbols, classes or groups");
            return Err(error.help("put parentheses around each side, as in `(a*)/(b*)`"));
        }
        Ok(factor)
    }

    fn repetition(&mut self) -> Parsed<Option<(Count, Option<Count>)>> {
        let bounds = match self.token.text {
            "*" => (Count::Exactly(0), None),
            "+" => (Count::Exactly(1), None),
            "?" => (Count::Exactly(0), Some(Count::Exactly(1))),
            "{" => {
                self.advance()?;
                let count = |parser: &mut Self| {
                    parser.name("a count").map(|count| Count::Written(count.span()))
                };
                let least = count(self)?;
                let most = match self.eat(",")? {
                    false => Some(least.clone()),
                    true if self.at("}") => None,
                    true => Some(count(self)?),
                };
                return self.expect("}").map(|()| Some((least, most)));
            }
            _ => return Ok(None),
        };
        self.advance().map(|_| Some(bounds))
    }

    fn atom(&mut self) -> Parsed<Expression> {
        if self.at("~") || !(self.at_factor() || self.token.kind == Kind::Name) {
            return Err(self.expected("a symbol, a name or `(`"));
        }
        let token = self.advance()?;
        let form = match token.text {
            "ε" | "\"\"" => Form::Concatenation(Vec::new()),
            "." => Form::Class { members: Vec::new(), negated: true },
            "(" if self.eat(")")? => Form::Concatenation(Vec::new()),
            "(" => {
                let inner = self.enclosed(Self::expression)?;
                // A name is its span, so it keeps that; anything else takes in the parentheses.
                if matches!(inner.form, Form::Name | Form::Quoted) {
                    Form::Concatenation(vec![inner])
                } else {
                    inner.form
                }
            }
            "[" => self.class()?,
            "[[" => {
                let formula = self.formula()?;
                self.expect("]]")?;
                Form::Formula(formula)
            }
            "pre" if self.eat("(")? => Form::Pre(Box::new(self.enclosed(Self::expression)?)),
            "post" if self.eat("(")? => Form::Post(Box::new(self.enclosed(Self::expression)?)),
            _ if token.kind == Kind::Quoted => Form::Quoted,
            _ => Form::Name,
        };
        Ok(self.formed(token.start, form))
    }

    fn class(&mut self) -> Parsed<Form> {
        if self.at_step() || self.at_test() {
            let form = match self.at_step() {
                true => Form::Step(Box::new(self.step(true)?)),
                false => Form::Test(self.formula()?),
            };
            return self.expect("]").map(|()| form);
        }
        let negated = self.eat("^")?;
        let mut members = Vec::new();
        while !self.eat("]")? {
            members.push(self.name("a symbol or `]`")?.span());
            self.eat(",")?;
        }
        Ok(Form::Class { members, negated })
    }

    fn formed(&self, start: usize, form: Form) -> Expression {
        Expression::new(form, self.since(start))
    }

    fn several(
        &self,
        start: usize,
        mut parts: Vec<Expression>,
        join: fn(Vec<Expression>) -> Form,
    ) -> Expression {
        if parts.len() == 1 { parts.remove(0) } else { self.formed(start, join(parts)) }
    }
}
