//! The declaration of a process.

use super::error::{Parsed, SyntaxError, quoted};
use super::formula::KEYWORDS;
use super::lexer::Token;
use super::parser::Parser;
use super::processes::{Domain, Field, Processes};
use super::scope::Scope;
use super::step::STEP_KEYWORDS;
use crate::limits;

impl<'a> Parser<'a> {
    /// What follows the word `process`. The symbols will be numbered from `first`.
    pub fn processes(&mut self, first: usize, scope: &Scope) -> Parsed<Processes> {
        let is_ring = !self.eat("row")? && self.eat("ring")?;
        let mut processes = Processes { fields: Vec::new(), is_ring, first };
        self.expect("{")?;
        while processes.fields.is_empty() || !self.eat("}")? {
            let names = self.names("a field")?;
            self.expect(":")?;
            let domain = self.domain(scope)?;
            for name in names {
                let is_taken = |known: &str| known == name.text;
                let is_own_value = matches!(&domain, Domain::Named(own) if own.iter().any(|known| is_taken(known)));
                admit_name(name, is_own_value || processes.names().any(is_taken))?;
                let field =
                    Field { name: name.text.to_owned(), domain: domain.clone(), span: name.span() };
                if processes.states().len().saturating_mul(field.size()) > limits::PROCESS_STATES {
                    let limit = limits::PROCESS_STATES;
                    let message = format!("a process has more than the limit of {limit} states");
                    return Err(SyntaxError::new(name.span(), message));
                }
                processes.fields.push(field);
            }
            if !self.at("}") {
                self.expect(";")?;
            }
        }
        self.eat(";").map(|_| processes)
    }

    fn domain(&mut self, scope: &Scope) -> Parsed<Domain> {
        if self.eat("bool")? {
            return Ok(Domain::Truth);
        }
        if self.following() == "." {
            let (start, least) = (self.token.start, self.bound(scope)?);
            self.expect(".").and_then(|()| self.expect("."))?;
            let size = self.bound(scope)? - least + 1;
            if size < 1 {
                return Err(SyntaxError::new(self.since(start), "the smaller bound comes first"));
            }
            return Ok(Domain::Range(least, usize::try_from(size).unwrap_or(usize::MAX)));
        }
        let mut values: Vec<String> = Vec::new();
        for value in self.names("`bool`, a range such as `0..3`, or a list of values")? {
            admit_name(value, values.iter().any(|known| known == value.text))?;
            values.push(value.text.to_owned());
            if values.len() > limits::PROCESS_STATES {
                break;
            }
        }
        Ok(Domain::Named(values))
    }

    fn bound(&mut self, scope: &Scope) -> Parsed<i128> {
        let number = self.token.text.parse::<u64>().ok().map(i128::from);
        let bound = number.or_else(|| scope.constants.get(self.token.text).copied());
        let bound = bound.ok_or_else(|| self.expected("a number, or a constant from above"))?;
        self.advance().map(|_| bound)
    }
}

fn admit_name(name: Token, is_taken: bool) -> Parsed<()> {
    let error =
        |problem: &str| SyntaxError::new(name.span(), format!("{} {problem}", quoted(name.text)));
    if name.text.starts_with(|first: char| first.is_ascii_digit()) {
        Err(error("starts with a digit").help("a field of numbers is a range, as in `pc: 1..5`"))
    } else if KEYWORDS.contains(&name.text) || STEP_KEYWORDS.contains(&name.text) {
        Err(error("is a reserved word"))
    } else if is_taken {
        Err(error("is declared twice"))
    } else {
        Ok(())
    }
}
