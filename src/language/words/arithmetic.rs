//! From formulas to automata over columns of bits.

use super::compile::Compiler;
use super::streams::{Linear, Operand, Test};
use crate::automata::{Dfa, NfaBuilder, Pair, Symbol};
use crate::budget::{Limit, recurse};
use crate::language::error::{Parsed, Span, SyntaxError, quoted};
use crate::language::formula::{FRACTIONS, Operator, Shape, Term};
use crate::language::remarks::Oddity;
use crate::language::value::Value;
use crate::limits;
use crate::linear::Comparison;

/// A term's value wherever its guards hold. `abs` and `mod` split a term into several cases.
#[derive(Clone)]
struct Case {
    guards: Vec<(Linear, Test)>,
    value: Linear,
}

/// Compiles one formula, over letters with a bit for each track.
struct Arithmetic<'a, 'c> {
    compiler: &'a Compiler<'c>,
    /// The variables that the formula mentions, and whether primed.
    tracks: Vec<(usize, bool)>,
}

impl Compiler<'_> {
    /// A language of columns, or a relation if a variable is primed.
    pub fn formula(&self, formula: &Term) -> Parsed<Value> {
        if self.notation.variables().is_empty() {
            let error = SyntaxError::new(
                formula.span.clone(),
                "this game has no numbers for a formula to speak of",
            );
            return Err(error.help("declare them first, as in `nat x, y;`"));
        }
        let mut tracks = Vec::new();
        formula.for_each_name(&mut |name, primed| {
            tracks.extend(
                self.notation.variable(self.text_of(name)).map(|variable| (variable, primed)),
            )
        });
        tracks.sort_unstable();
        tracks.dedup();
        if tracks.len() > limits::TRACKS {
            let message = format!(
                "this formula has {} variables, primed ones included; the limit is {}",
                tracks.len(),
                limits::TRACKS
            );
            return Err(SyntaxError::new(formula.span.clone(), message));
        }
        let arithmetic = Arithmetic { compiler: self, tracks };
        let automaton = arithmetic.truth(formula)?;
        let value = arithmetic
            .over_columns(&automaton)
            .map_err(|limit| SyntaxError::too_large(formula.span.clone(), limit))?;
        if let Value::Relation(relation) = &value {
            self.watch_primes(formula, relation);
        }
        Ok(value)
    }

    /// A number as it is written, or a constant.
    pub fn number(&self, span: &Span) -> Parsed<i128> {
        let (name, constants) = (self.text_of(span), &self.scope.constants);
        if name.bytes().all(|byte| byte.is_ascii_digit()) {
            let too_large = |_| {
                SyntaxError::new(span.clone(), "this number is larger than the limit of 2^64 - 1")
            };
            return name.parse::<u64>().map(i128::from).map_err(too_large);
        }
        constants.get(name).copied().ok_or_else(|| self.unknown_number(span))
    }

    pub fn unknown_number(&self, span: &Span) -> SyntaxError {
        let (name, constants) = (self.text_of(span), &self.scope.exact_constants);
        if name.contains('.') || constants.contains_key(name) {
            return SyntaxError::new(span.clone(), "expected a natural number").help(FRACTIONS);
        }
        let known = self.notation.variables().iter().chain(constants.keys()).map(String::as_str);
        let error = SyntaxError::unknown(span.clone(), "variable or constant", name, known);
        match name.find(|character: char| !character.is_ascii_digit()) {
            Some(digits @ 1..) => error.help(format!(
                "write a product as {}",
                quoted(&format!("{} * {}", &name[..digits], &name[digits..]))
            )),
            _ => error,
        }
    }
}

impl Arithmetic<'_, '_> {
    fn truth(&self, term: &Term) -> Parsed<Dfa> {
        let parts = |parts: &[Term], all: bool| {
            self.junction(parts.iter().map(|part| recurse(|| self.truth(part))), all, &term.span)
        };
        match &term.shape {
            Shape::All(conjuncts) => parts(conjuncts, true),
            Shape::Any(disjuncts) => parts(disjuncts, false),
            Shape::Not(operand) => Ok(recurse(|| self.truth(operand))?.complement()),
            Shape::Compare(first, others) => {
                let lefts = std::iter::once(&**first).chain(others.iter().map(|(_, side)| side));
                let links = lefts
                    .zip(others)
                    .map(|(left, (comparison, right))| self.comparison(left, *comparison, right));
                self.junction(links, true, &term.span)
            }
            _ => Err(SyntaxError::new(term.span.clone(), "expected a condition, found a number")
                .help("compare it, as in `x > 0`")),
        }
    }

    /// The conjunction of all `parts`, or else their disjunction.
    fn junction(
        &self,
        mut parts: impl Iterator<Item = Parsed<Dfa>>,
        all: bool,
        span: &Span,
    ) -> Parsed<Dfa> {
        let first =
            parts.next().unwrap_or_else(|| Ok(Dfa::constant(1 << self.tracks.len(), all)))?;
        parts.try_fold(first, |so_far, part| {
            let joined = so_far.combined(
                &part?,
                |a, b| if all { a && b } else { a || b },
                self.compiler.budget,
            );
            joined.map_err(|limit| SyntaxError::too_large(span.clone(), limit))
        })
    }

    fn comparison(&self, left: &Term, comparison: Comparison, right: &Term) -> Parsed<Dfa> {
        let span = left.span.start..right.span.end;
        let (smaller, larger, gap, test) = match comparison {
            Comparison::Equal | Comparison::Unequal => (left, right, 0, Test::Zero),
            Comparison::AtMost => (left, right, 0, Test::NonNegative),
            Comparison::Less => (left, right, 1, Test::NonNegative),
            Comparison::AtLeast => (right, left, 0, Test::NonNegative),
            Comparison::Greater => (right, left, 1, Test::NonNegative),
        };
        let slack = |larger: &Linear, smaller: &Linear| {
            larger.plus(-1, smaller)?.plus(-gap, &Linear::number(1))
        };
        let mut cases = self.paired(&self.cases(larger)?, &self.cases(smaller)?, &span, slack)?;
        cases.retain(|case| {
            case.value
                .as_number()
                .is_none_or(|value| value == 0 || (value > 0 && matches!(test, Test::NonNegative)))
        });
        let cases = cases.into_iter().map(|Case { guards, value }| {
            let tests = guards.into_iter().chain([(value, test)]).map(|(value, test)| {
                let automaton = value.automaton(test, self.tracks.len(), self.compiler.budget);
                automaton.map_err(|limit| SyntaxError::too_large(span.clone(), limit))
            });
            self.junction(tests, true, &span)
        });
        let holds = self.junction(cases, false, &span)?;
        let holds = if comparison == Comparison::Unequal { holds.complement() } else { holds };
        let at_zero = holds.accepts(&[]);
        // A comparison of constants alone is a switch, and is meant.
        if holds.states().all(|state| holds.is_accepting(state) == at_zero)
            && (self.has_variable(left) || self.has_variable(right))
        {
            self.compiler.remark(span, Oddity::Constant(at_zero));
        }
        Ok(holds)
    }

    fn has_variable(&self, term: &Term) -> bool {
        let (mut found, compiler) = (false, self.compiler);
        term.for_each_name(&mut |name, _| {
            found |= compiler.notation.variable(compiler.text_of(name)).is_some()
        });
        found
    }

    fn cases(&self, term: &Term) -> Parsed<Vec<Case>> {
        let plain = |value: Linear| vec![Case { guards: Vec::new(), value }];
        let span = &term.span;
        recurse(|| match &term.shape {
            Shape::Name { name, primed } => self.named(name, *primed).map(plain),
            Shape::Sum(parts) => {
                self.compiler.watch_sum(term, parts);
                parts.iter().try_fold(plain(Linear::default()), |sum, (sign, part)| {
                    self.paired(&sum, &self.cases(part)?, span, |sum, part| sum.plus(*sign, part))
                })
            }
            Shape::Binary(operator, left, right) => {
                self.binary(*operator, &self.cases(left)?, &self.cases(right)?, span)
            }
            Shape::Abs(operand) => self.split(&self.cases(operand)?, 2, span, |value, negative| {
                let absolute = Linear::default().plus(1 - 2 * negative, value)?;
                Some((absolute.clone(), (absolute, Test::NonNegative)))
            }),
            _ => Err(SyntaxError::new(span.clone(), "expected a number, found a condition")),
        })
    }

    fn named(&self, name: &Span, primed: bool) -> Parsed<Linear> {
        let variable = self.compiler.notation.variable(self.compiler.text_of(name));
        if let Some(track) =
            self.tracks.iter().position(|&track| Some(track) == variable.zip(Some(primed)))
        {
            return Ok(Linear::of(Operand::Track(track)));
        }
        let number = self.compiler.number(name)?;
        if primed {
            Err(SyntaxError::new(name.clone(), "only a variable can be primed"))
        } else {
            Ok(Linear::number(number))
        }
    }

    fn binary(
        &self,
        operator: Operator,
        left: &[Case],
        right: &[Case],
        span: &Span,
    ) -> Parsed<Vec<Case>> {
        let is_constant =
            |cases: &[Case]| cases.iter().all(|case| case.value.as_number().is_some());
        match operator {
            Operator::Xor => self.paired(left, right, span, |a, b| {
                Linear::default()
                    .plus(1, &Linear::of(Operand::Xor(Box::new([a.clone(), b.clone()]))))
            }),
            Operator::Times if is_constant(left) => {
                self.paired(left, right, span, |a, b| Linear::default().plus(a.constant, b))
            }
            Operator::Times if is_constant(right) => self.binary(operator, right, left, span),
            Operator::Times => {
                let error =
                    SyntaxError::new(span.clone(), "this product of variables is not linear");
                Err(error.help("no finite automaton multiplies; one side must be a constant"))
            }
            Operator::Over => {
                Err(SyntaxError::new(span.clone(), "a `nat` cannot be divided").help(FRACTIONS))
            }
            Operator::Mod => match right {
                [Case { value, .. }] if is_constant(right) && value.constant > 0 => {
                    let test = Test::MultipleOf(value.constant);
                    self.split(left, value.constant, span, |dividend, remainder| {
                        let remainder = Linear::number(remainder);
                        Some((remainder.clone(), (dividend.plus(-1, &remainder)?, test)))
                    })
                }
                _ => Err(SyntaxError::new(
                    span.clone(),
                    "`mod` takes a positive constant on its right",
                )),
            },
        }
    }

    /// Each case with each other one.
    fn paired(
        &self,
        left: &[Case],
        right: &[Case],
        span: &Span,
        join: impl Fn(&Linear, &Linear) -> Option<Linear>,
    ) -> Parsed<Vec<Case>> {
        let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
        let cases = pairs.map(|(a, b)| {
            Some(Case {
                guards: [&a.guards[..], &b.guards[..]].concat(),
                value: join(&a.value, &b.value)?,
            })
        });
        self.gathered(cases, span)
    }

    /// Each case in several `ways`, each with its value and one more guard.
    fn split(
        &self,
        cases: &[Case],
        ways: i128,
        span: &Span,
        way: impl Fn(&Linear, i128) -> Option<(Linear, (Linear, Test))>,
    ) -> Parsed<Vec<Case>> {
        let choices = cases.iter().flat_map(|case| (0..ways).map(move |choice| (case, choice)));
        let cases = choices.map(|(case, choice)| {
            let (value, guard) = way(&case.value, choice)?;
            Some(Case { guards: [&case.guards[..], &[guard]].concat(), value })
        });
        self.gathered(cases, span)
    }

    fn gathered(
        &self,
        cases: impl Iterator<Item = Option<Case>>,
        span: &Span,
    ) -> Parsed<Vec<Case>> {
        let admit = |(count, case): (usize, Option<Case>)| {
            if count >= limits::CASES {
                let message = format!(
                    "`abs` and `mod` split this into more than the limit of {} cases",
                    limits::CASES
                );
                return Err(SyntaxError::new(span.clone(), message));
            }
            let case = case.ok_or_else(|| {
                SyntaxError::new(span.clone(), "the numbers here grow past the limit of 2^100")
            })?;
            let size = case.value.size()
                + case.guards.iter().map(|(guard, _)| guard.size()).sum::<usize>();
            self.compiler
                .budget
                .spend(32 * size)
                .map_err(|limit| SyntaxError::too_large(span.clone(), limit))?;
            Ok(case)
        };
        cases.enumerate().map(admit).collect()
    }

    /// The same automaton over the game's symbols. A variable without a primed track keeps its bit.
    fn over_columns(&self, automaton: &Dfa) -> Result<Value, Limit> {
        let (notation, budget) = (self.compiler.notation, self.compiler.budget);
        let primed =
            self.tracks.iter().filter(|track| track.1).fold(0, |mask, track| mask | 1 << track.0);
        let columns = 1 << notation.variables().len();
        let rewrites: Vec<usize> = (0..columns).filter(|bits| bits & !primed == 0).collect();
        let pairs = (0..columns)
            .flat_map(|read| rewrites.iter().map(move |bits| (read, read & !primed | bits)));
        let letters: Vec<_> = pairs
            .map(|(read, write)| {
                let bits = self
                    .tracks
                    .iter()
                    .map(|&(variable, primed)| (if primed { write } else { read }) >> variable & 1);
                let letter = bits.rev().fold(0, |letter, bit| letter << 1 | bit);
                (
                    Symbol::new(letter),
                    Pair { read: notation.column(read), write: notation.column(write) },
                )
            })
            .collect();
        let sink = automaton.states().find(|&state| automaton.is_sink(state));
        let mut builder = NfaBuilder::default();
        for state in automaton.states() {
            budget.spend(4 * letters.len())?;
            builder.add_state();
            if automaton.is_accepting(state) {
                builder.accept(state);
            }
            for &(letter, pair) in
                letters.iter().filter(|(letter, _)| Some(automaton.step(state, *letter)) != sink)
            {
                builder.add_edge(state, pair, automaton.step(state, letter));
            }
        }
        let relation = builder.build(budget)?;
        Ok(if primed == 0 { Value::Language(relation.domain()) } else { Value::Relation(relation) })
    }
}
