//! Conditions and values over fields: checked for their kinds once, then evaluated for each state.

use super::compile::Compiler;
use crate::budget::recurse;
use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::language::formula::{Operator, Shape, Term};
use crate::language::others::{Places, Quantifier};
use crate::language::processes::{Domain, Processes};
use crate::language::remarks::Oddity;
use crate::limits;
use crate::linear::Comparison;

/// Truth is 0 or 1, and a named value is its place in its list.
pub(super) enum Code {
    Number(i128),
    Field(usize),
    /// A field of the process that moves.
    Mine(usize),
    /// Whether another process passes the test with this number.
    Seen(usize),
    All(Vec<Code>),
    Not(Box<Code>),
    Compare(Box<[Code; 2]>, Comparison),
    Sum(Vec<(i128, Code)>),
    Binary(Box<[Code; 2]>, Operator),
    Abs(Box<Code>),
}

/// What a term is evaluated on.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub state: usize,
    pub mover: usize,
    /// A bit for each test of the others that some process passes.
    pub seen: usize,
}

pub(super) struct Checker<'a, 'c> {
    pub compiler: &'a Compiler<'c>,
    pub processes: &'a Processes,
    /// The tests that a condition puts to other processes.
    pub tests: Vec<(Places, Code)>,
    /// Whether the term at hand may test others.
    pub sees_others: bool,
    pub uses_mover: bool,
}

impl Code {
    pub fn holds(&self, processes: &Processes, at: Point) -> bool {
        self.value(processes, at) != 0
    }

    pub fn value(&self, processes: &Processes, at: Point) -> i128 {
        let of = |code: &Code| recurse(|| code.value(processes, at));
        let field = |state: usize, field: usize| {
            processes.fields[field].least() + processes.value(state, field) as i128
        };
        match self {
            Code::Number(number) => *number,
            Code::Field(own) => field(at.state, *own),
            Code::Mine(own) => field(at.mover, *own),
            Code::Seen(test) => (at.seen >> test & 1) as i128,
            Code::All(parts) => parts.iter().all(|part| of(part) != 0).into(),
            Code::Not(part) => (of(part) == 0).into(),
            Code::Compare(sides, comparison) => {
                comparison.admits(of(&sides[0]).cmp(&of(&sides[1]))).into()
            }
            Code::Sum(parts) => parts
                .iter()
                .fold(0, |sum, (sign, part)| sum.saturating_add(of(part).saturating_mul(*sign))),
            Code::Binary(sides, Operator::Times) => of(&sides[0]).saturating_mul(of(&sides[1])),
            Code::Binary(sides, Operator::Over) => of(&sides[0]).div_euclid(of(&sides[1])),
            Code::Binary(sides, Operator::Mod) => of(&sides[0]).rem_euclid(of(&sides[1])),
            Code::Binary(sides, Operator::Xor) => of(&sides[0]) ^ of(&sides[1]),
            Code::Abs(part) => of(part).saturating_abs(),
        }
    }

    fn negated(self) -> Code {
        Code::Not(Box::new(self))
    }
}

impl<'a, 'c> Checker<'a, 'c> {
    pub fn new(compiler: &'a Compiler<'c>, processes: &'a Processes) -> Self {
        Checker { compiler, processes, tests: Vec::new(), sees_others: false, uses_mover: false }
    }

    pub fn condition(&mut self, term: &Term) -> Parsed<Code> {
        recurse(|| match &term.shape {
            Shape::All(parts) => {
                parts.iter().map(|part| self.condition(part)).collect::<Parsed<_>>().map(Code::All)
            }
            Shape::Any(parts) => {
                let denied = parts.iter().map(|part| self.condition(part).map(Code::negated));
                Ok(Code::All(denied.collect::<Parsed<_>>()?).negated())
            }
            Shape::Not(part) => self.condition(part).map(Code::negated),
            Shape::Compare(first, others) => {
                let lefts = std::iter::once(&**first).chain(others.iter().map(|(_, side)| side));
                let links =
                    lefts.zip(others).map(|(left, (by, right))| self.link(left, *by, right));
                links.collect::<Parsed<_>>().map(Code::All)
            }
            Shape::Others(others, test) => {
                if !std::mem::replace(&mut self.sees_others, false) {
                    let message = "only the `if` of the process that moves can test the others";
                    return Err(SyntaxError::new(term.span.clone(), message));
                }
                if self.tests.len() == limits::TESTS_OF_OTHERS {
                    return Err(too_many_others(term.span.clone()));
                }
                let (test, seen) = (self.condition(test)?, Code::Seen(self.tests.len()));
                let (test, code) = match others.quantifier {
                    Quantifier::Some => (test, seen),
                    Quantifier::No => (test, seen.negated()),
                    Quantifier::All => (test.negated(), seen.negated()),
                };
                self.tests.push((others.among, test));
                self.sees_others = true;
                Ok(code)
            }
            Shape::Name { name, .. } | Shape::Mine(name)
                if let Some((field, value)) =
                    self.processes.test_named(self.compiler.text_of(name)) =>
            {
                let sides = [self.read(term, field)?, Code::Number(value as i128)];
                Ok(Code::Compare(Box::new(sides), Comparison::Equal))
            }
            _ => {
                if self.field_of(term).is_none() {
                    self.number(term)?;
                }
                let error =
                    SyntaxError::new(term.span.clone(), "expected a condition, found a value");
                Err(error.help("compare it, as in `pc = idle`"))
            }
        })
    }

    /// The field that is assigned, and its new value.
    pub fn assignment(&mut self, name: &Span, value: &Term) -> Parsed<(usize, Code)> {
        let field = self.field_named(name)?;
        let code = self.value_of(field, value)?;
        match code {
            Code::Number(number) if self.processes.fields[field].place_of(number).is_none() => {
                Err(self.no_value_of(field, value))
            }
            _ => Ok((field, code)),
        }
    }

    fn link(&mut self, left: &Term, comparison: Comparison, right: &Term) -> Parsed<Code> {
        let used_mover = std::mem::take(&mut self.uses_mover);
        let tests = self.tests.len();
        let sides = match self.field_of(left).or(self.field_of(right)) {
            Some(field) => [self.value_of(field, left)?, self.value_of(field, right)?],
            None => [self.number(left)?, self.number(right)?],
        };
        let code = Code::Compare(Box::new(sides), comparison);
        let span = left.span.start..right.span.end;
        self.compiler.pay(self.processes.states().len() * span.len() / 4, &span)?;
        let holds = |state: usize| code.holds(self.processes, Point { state, ..Point::default() });
        let is_local = !self.uses_mover && tests == self.tests.len();
        if is_local && self.processes.states().all(|state| holds(state) == holds(0)) {
            self.compiler.remark(span, Oddity::Constant(holds(0)));
        }
        self.uses_mover |= used_mover;
        Ok(code)
    }

    /// A term that must be of a field's kind.
    fn value_of(&mut self, field: usize, term: &Term) -> Parsed<Code> {
        let fields = &self.processes.fields;
        match (&fields[field].domain, &term.shape) {
            (Domain::Range(..), _) => self.number(term),
            (Domain::Truth, Shape::Name { name, .. })
                if matches!(self.compiler.text_of(name), "0" | "1") =>
            {
                self.number(term)
            }
            (Domain::Truth, _) => self.condition(term),
            (own, _)
                if let Some(other) =
                    self.field_of(term).filter(|&at| fields[at].domain == *own) =>
            {
                self.read(term, other)
            }
            (_, Shape::Name { name, primed: false })
                if let Some(value) = fields[field].value_named(self.compiler.text_of(name)) =>
            {
                Ok(Code::Number(value as i128))
            }
            _ => Err(self.no_value_of(field, term)),
        }
    }

    fn number(&mut self, term: &Term) -> Parsed<Code> {
        recurse(|| match &term.shape {
            _ if let Some(field) = self.field_of(term) => {
                if matches!(self.processes.fields[field].domain, Domain::Named(_)) {
                    let message = "this field holds names, not numbers";
                    return Err(SyntaxError::new(term.span.clone(), message));
                }
                self.read(term, field)
            }
            Shape::Mine(name) => self.field_named(name).map(Code::Mine),
            Shape::Name { name, .. } => {
                self.compiler.number(name).map(Code::Number).map_err(|_| {
                    let known = self.compiler.scope.constants.keys().map(String::as_str);
                    let (kind, text) = ("field or constant", self.compiler.text_of(name));
                    SyntaxError::unknown(
                        name.clone(),
                        kind,
                        text,
                        known.chain(self.processes.names()),
                    )
                })
            }
            Shape::Sum(parts) => {
                let parts = parts.iter().map(|(sign, part)| Ok((*sign, self.number(part)?)));
                parts.collect::<Parsed<_>>().map(Code::Sum)
            }
            Shape::Binary(operator, left, right) => {
                let sides = [self.number(left)?, self.number(right)?];
                if *operator == Operator::Over {
                    return Err(SyntaxError::new(term.span.clone(), "a field cannot be divided"));
                }
                if *operator == Operator::Mod && !matches!(sides[1], Code::Number(1..)) {
                    let message = "`mod` takes a positive constant on its right";
                    return Err(SyntaxError::new(term.span.clone(), message));
                }
                Ok(Code::Binary(Box::new(sides), *operator))
            }
            Shape::Abs(part) => Ok(Code::Abs(Box::new(self.number(part)?))),
            _ => Err(SyntaxError::new(term.span.clone(), "expected a number, found a condition")),
        })
    }

    fn read(&mut self, term: &Term, field: usize) -> Parsed<Code> {
        match term.shape {
            Shape::Name { primed: true, .. } => {
                let error = SyntaxError::new(term.span.clone(), "a field takes no prime");
                Err(error.help("a step changes it, as in `if pc = idle then pc := busy`"))
            }
            Shape::Mine(_) => {
                self.uses_mover = true;
                Ok(Code::Mine(field))
            }
            _ => Ok(Code::Field(field)),
        }
    }

    fn field_of(&self, term: &Term) -> Option<usize> {
        let (Shape::Name { name, .. } | Shape::Mine(name)) = &term.shape else { return None };
        self.processes.field(self.compiler.text_of(name))
    }

    fn field_named(&self, span: &Span) -> Parsed<usize> {
        let (name, fields) = (self.compiler.text_of(span), &self.processes.fields);
        self.processes.field(name).ok_or_else(|| {
            SyntaxError::unknown(span.clone(), "field", name, fields.iter().map(|f| &*f.name))
        })
    }

    fn no_value_of(&self, field: usize, term: &Term) -> SyntaxError {
        let field = &self.processes.fields[field];
        let values = match &field.domain {
            Domain::Named(names) => names.join(", "),
            _ => format!("{} to {}", field.spell(0), field.spell(field.size() - 1)),
        };
        let written = quoted(self.compiler.text_of(&term.span));
        SyntaxError::new(term.span.clone(), format!("{written} is no value of `{}`", field.name))
            .help(format!("its values are {values}"))
    }
}

pub(super) fn too_many_others(span: Span) -> SyntaxError {
    let limit = limits::TESTS_OF_OTHERS;
    SyntaxError::new(span, format!("a step speaks of the others at most {limit} times"))
}
