//! From the text of a formula to linear arithmetic.

use std::collections::BTreeSet;

use super::compile::NumberCompiler;
use super::declared;
use super::meaning::{Meaning, frame};
use crate::budget::recurse;
use crate::language::error::{Parsed, Span, SyntaxError};
use crate::language::formula::{Operator, Shape, Term};
use crate::language::lexer::unquoted;
use crate::language::remarks::Oddity;
use crate::limits;
use crate::linear::Comparison;
use crate::linear::{self, Formula, Number, Piecewise, Sort};

impl NumberCompiler<'_> {
    /// A set of values, or a relation if a variable is primed. It keeps the variables that are not.
    pub(super) fn formula(&self, term: &Term) -> Parsed<Meaning> {
        let mut primed = BTreeSet::new();
        term.for_each_name(&mut |name, is_primed| {
            primed.extend(self.variable(name).filter(|_| is_primed))
        });
        let formula = self.truth(term)?;
        if primed.is_empty() {
            return Ok(Meaning::values(formula, false));
        }
        self.watch_primes(term, &formula);
        Ok(Meaning::values(formula.and(&frame(self.space, |at| !primed.contains(&at))), true))
    }

    /// By its number. A name that is no identifier stands in quotes.
    pub(super) fn variable(&self, name: &Span) -> Option<usize> {
        let written = self.base.text_of(name);
        let is_number = written.starts_with(|first: char| first.is_ascii_digit());
        self.base.notation.variable(&unquoted(written)).filter(|_| !is_number)
    }

    fn truth(&self, term: &Term) -> Parsed<Formula> {
        let each =
            |parts: &[Term]| parts.iter().map(|part| self.truth(part)).collect::<Parsed<Vec<_>>>();
        let formula = recurse(|| match &term.shape {
            Shape::All(parts) => each(parts).map(Formula::all),
            Shape::Any(parts) => each(parts).map(Formula::any),
            Shape::Not(operand) => Ok(self.truth(operand)?.not()),
            Shape::Compare(first, others) => {
                let lefts = std::iter::once(&**first).chain(others.iter().map(|(_, side)| side));
                let links =
                    lefts.zip(others).map(|(left, (how, right))| self.link(left, *how, right));
                links.collect::<Parsed<Vec<_>>>().map(Formula::all)
            }
            Shape::Binary(Operator::Xor, left, right) if self.is_condition(left) => {
                Ok(self.truth(left)?.iff(&self.truth(right)?).not())
            }
            Shape::Name { name, primed } if self.is_condition(term) => self
                .named(name, *primed)
                .map(|flag| Formula::compare(&flag, linear::Comparison::AtLeast, &1.into())),
            _ => Err(self.value_of(term).err().unwrap_or_else(|| {
                SyntaxError::new(term.span.clone(), "expected a condition, found a number")
                    .help("compare it, as in `x > 0`")
            })),
        })?;
        self.admit([&formula], &term.span).map(|()| formula)
    }

    fn is_condition(&self, term: &Term) -> bool {
        match &term.shape {
            Shape::Name { name, .. } => {
                self.variable(name).is_some_and(|at| self.space.variables[at].sort == Sort::Bool)
            }
            Shape::Binary(Operator::Xor, _, right) => recurse(|| self.is_condition(right)),
            shape => {
                matches!(shape, Shape::All(_) | Shape::Any(_) | Shape::Not(_) | Shape::Compare(..))
            }
        }
    }

    fn link(&self, left: &Term, how: Comparison, right: &Term) -> Parsed<Formula> {
        let span = left.span.start..right.span.end;
        let is_name = |term: &Term| matches!(term.shape, Shape::Name { .. });
        // Two names compare as numbers, which keeps `b' = b` an equation.
        if matches!(how, Comparison::Equal | Comparison::Unequal)
            && [left, right].into_iter().any(|side| self.is_condition(side) && !is_name(side))
        {
            let same = self.truth(left)?.iff(&self.truth(right)?);
            return Ok(if how == Comparison::Equal { same } else { same.not() });
        }

        let remainder = match how {
            Comparison::Equal | Comparison::Unequal => self
                .remainder_test(left, right)?
                .map_or_else(|| self.remainder_test(right, left), |it| Ok(Some(it)))?,
            _ => None,
        };
        let (holds, has_variables) = match remainder {
            Some(same) => (if how == Comparison::Equal { same } else { same.not() }, true),
            None => {
                let sides = [self.value_of(left)?, self.value_of(right)?];
                let holds = sides[0].compare(how, &sides[1]);
                let has_variables = sides.iter().any(|side| side.as_constant().is_none());
                (holds.ok_or_else(|| too_many_cases(&span))?, has_variables)
            }
        };
        // A comparison of constants alone is a switch, and is meant.
        if (holds.is_true() || holds.is_false()) && has_variables {
            self.base.remark(span, Oddity::Constant(holds.is_true()));
        }
        Ok(holds)
    }

    /// `TERM mod MODULUS = CONSTANT`, if that is what two sides say. It needs no case for each
    /// remainder, so the modulus may be as large as those that solving makes.
    fn remainder_test(&self, left: &Term, right: &Term) -> Parsed<Option<Formula>> {
        let Shape::Binary(Operator::Mod, dividend, modulus) = &left.shape else { return Ok(None) };
        let mut has_variables = [false; 2];
        for (side, has_variables) in [left, right].into_iter().zip(&mut has_variables) {
            side.for_each_name(&mut |name, _| *has_variables |= self.variable(name).is_some());
        }
        if has_variables != [true, false] {
            return Ok(None);
        }
        let (dividend, modulus) = (self.value_of(dividend)?, self.value_of(modulus)?);
        let modulus = modulus_of(&dividend, &modulus, &left.span)?;
        Ok(self.value_of(right)?.as_constant().map(|it| dividend.has_remainder(modulus, it)))
    }

    pub(super) fn value_of(&self, term: &Term) -> Parsed<Piecewise> {
        let span = &term.span;
        let fitting = |value: Option<Piecewise>| {
            let value = value.ok_or_else(|| too_many_cases(span))?;
            self.admit(value.cases().iter().map(|(condition, _)| condition), span).map(|()| value)
        };
        recurse(|| match &term.shape {
            Shape::Name { name, primed } => self.named(name, *primed).map(Piecewise::from),
            Shape::Sum(parts) => parts.iter().try_fold(
                linear::Term::from(0).into(),
                |sum: Piecewise, (sign, part)| {
                    let part = self.value_of(part)?;
                    fitting(if *sign < 0 { sum.minus(&part) } else { sum.plus(&part) })
                },
            ),
            Shape::Abs(operand) => fitting(self.value_of(operand)?.abs()),
            Shape::Binary(operator, left, right) if !self.is_condition(term) => {
                fitting(binary(*operator, &self.value_of(left)?, &self.value_of(right)?, span)?)
            }
            _ => Err(SyntaxError::new(span.clone(), "expected a number, found a condition")),
        })
    }

    fn named(&self, span: &Span, primed: bool) -> Parsed<linear::Term> {
        if let Some(at) = self.variable(span) {
            return Ok(if primed { self.space.next(at) } else { self.space.now(at) }.into());
        }
        let value = self.constant(span)?;
        if primed {
            return Err(SyntaxError::new(span.clone(), "only a variable can be primed"));
        }
        Ok(value.into())
    }

    /// A number as it is written, or a constant.
    fn constant(&self, span: &Span) -> Parsed<Number> {
        let name = self.base.text_of(span);
        if name.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            return declared::literal(name, span.clone());
        }
        let known = self.base.scope.exact_constants.get(name);
        known.cloned().ok_or_else(|| self.base.unknown_number(span))
    }
}

/// `None` if there are too many cases.
fn binary(
    operator: Operator,
    left: &Piecewise,
    right: &Piecewise,
    span: &Span,
) -> Parsed<Option<Piecewise>> {
    let refuse =
        |message: &str, help: &str| Err(SyntaxError::new(span.clone(), message).help(help));
    match (operator, left.as_constant(), right.as_constant()) {
        (Operator::Times, _, Some(factor)) => Ok(Some(left.times(factor))),
        (Operator::Times, Some(factor), _) => Ok(Some(right.times(factor))),
        (Operator::Times, ..) => refuse(
            "this product of variables is not linear",
            "make one side a constant; if it has few values, write a case for each, as in \
             `k = 2 and y = 2 * x or k = 3 and y = 3 * x`",
        ),
        (Operator::Over, _, Some(divisor)) if !divisor.is_zero() => {
            Ok(Some(left.times(&(&Number::from(1) / divisor))))
        }
        (Operator::Over, _, Some(_)) => Err(SyntaxError::new(span.clone(), "this divides by zero")),
        (Operator::Over, ..) => refuse(
            "this division by a variable is not linear",
            "divide by a constant, or multiply out, as in `x <= 2 * y` for `x / y <= 2`",
        ),
        (Operator::Mod, ..) => Ok(left.modulo(modulus_of(left, right, span)?)),
        (Operator::Xor, ..) => refuse(
            "`xor` of numbers needs their bits",
            "declare the variables with `nat`; here it joins conditions and `bool` variables",
        ),
    }
}

/// The right side of a `mod`, if both sides suit it.
fn modulus_of<'a>(left: &Piecewise, right: &'a Piecewise, span: &Span) -> Parsed<&'a Number> {
    if !left.is_integral() {
        return Err(SyntaxError::new(span.clone(), "`mod` takes an integer on its left")
            .help("declare its variables with `int`, and use whole factors"));
    }
    right.as_constant().filter(|it| it.is_integer() && it.is_positive()).ok_or_else(|| {
        SyntaxError::new(span.clone(), "`mod` takes a positive whole constant on its right")
    })
}

fn too_many_cases(span: &Span) -> SyntaxError {
    let limit = limits::CASES;
    SyntaxError::new(
        span.clone(),
        format!("`abs` and `mod` split this into more than the limit of {limit} cases"),
    )
}
