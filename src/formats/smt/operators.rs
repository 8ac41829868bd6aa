//! SMT-LIB's operators, as far as they are linear.

use super::scope::Scope;
use super::tree::Tree;
use super::value::{Value, too_many_cases, wrong_count};
use crate::language::SyntaxError;
use crate::limits;
use crate::linear::{Comparison, Formula, Number, Piecewise, Term};

pub const OPERATORS: [&str; 24] = [
    "and", "or", "not", "=>", "implies", "xor", "iff", "ite", "=", "distinct", "<", "<=", ">",
    ">=", "+", "-", "*", "/", "abs", "mod", "div", "to_real", "to_int", "is_int",
];

/// The operands of an operator, each with its place.
pub struct Operands<'t, 'a> {
    pub whole: &'t Tree<'a>,
    pub operator: &'a str,
    pub values: Vec<(&'t Tree<'a>, Value)>,
}

impl Operands<'_, '_> {
    pub fn apply(&self, scope: &mut Scope) -> Result<Value, SyntaxError> {
        let (least, most) = match self.operator {
            "and" | "or" => (0, usize::MAX),
            "+" | "-" | "*" => (1, usize::MAX),
            "not" | "abs" | "to_real" | "to_int" | "is_int" => (1, 1),
            "mod" => (2, 2),
            "ite" => (3, 3),
            _ => (2, usize::MAX),
        };
        if !(least..=most).contains(&self.values.len()) {
            return Err(wrong_count(self.whole, self.operator, self.values.len()));
        }
        match self.operator {
            "and" | "or" | "not" | "=>" | "implies" | "xor" | "iff" => {
                self.connective().map(Value::Truth)
            }
            "=" | "distinct" | "<" | "<=" | ">" | ">=" => self.comparison(scope).map(Value::Truth),
            "ite" => self.choice(scope),
            "mod" => self.remainder(scope),
            "divisible" => {
                let (rest, zero) =
                    (self.remainder(scope)?, Value::Number(Term::default().into(), true));
                self.compared(&rest, Comparison::Equal, &zero, scope).map(Value::Truth)
            }
            "to_int" | "is_int" => {
                let (tree, value) = &self.values[0];
                let number = value.number(tree, scope)?;
                let whole = scope.floor(&number).ok_or_else(|| too_many_cases(tree))?;
                Ok(match self.operator {
                    "to_int" => Value::Number(whole, true),
                    _ => Value::Truth(scope.compare(
                        &number,
                        Comparison::Equal,
                        &whole,
                        self.whole,
                    )?),
                })
            }
            _ => {
                let is_integer = !["/", "to_real"].contains(&self.operator)
                    && self.values.iter().all(|(_, value)| value.is_integer());
                Ok(Value::Number(self.arithmetic(scope)?, is_integer))
            }
        }
    }

    fn connective(&self) -> Result<Formula, SyntaxError> {
        let truths = self.values.iter().map(|(tree, value)| value.truth(tree).cloned());
        let mut truths = truths.collect::<Result<Vec<_>, _>>()?;
        Ok(match self.operator {
            "and" => Formula::all(truths),
            "or" => Formula::any(truths),
            "not" => truths[0].not(),
            "iff" => Formula::all(truths.windows(2).map(|pair| pair[0].iff(&pair[1]))),
            "xor" => truths.iter().try_fold(Formula::truth(false), |odd, next| {
                Some(odd.iff(&next.not()))
                    .filter(|it| !it.is_too_large())
                    .ok_or_else(|| SyntaxError::formula_too_large(self.whole.span.clone()))
            })?,
            _ => {
                let conclusion = truths.pop();
                Formula::any(truths.iter().map(Formula::not).chain(conclusion))
            }
        })
    }

    fn comparison(&self, scope: &mut Scope) -> Result<Formula, SyntaxError> {
        let comparison = match self.operator {
            "<" => Comparison::Less,
            "<=" => Comparison::AtMost,
            ">=" => Comparison::AtLeast,
            ">" => Comparison::Greater,
            "=" => Comparison::Equal,
            _ => Comparison::Unequal,
        };
        let is_distinct = comparison == Comparison::Unequal;
        if is_distinct && self.values.len() > limits::DISTINCT {
            let message =
                format!("`distinct` has more than the limit of {} operands", limits::DISTINCT);
            return Err(self.whole.error(message));
        }
        let mut parts = Vec::new();
        for (at, (right_tree, right)) in self.values.iter().enumerate().skip(1) {
            for (left_tree, left) in &self.values[if is_distinct { 0 } else { at - 1 }..at] {
                parts.push(match left {
                    Value::Truth(left) if is_distinct => left.iff(right.truth(right_tree)?).not(),
                    Value::Truth(left) if self.operator == "=" => {
                        left.iff(right.truth(right_tree)?)
                    }
                    Value::Truth(_) => {
                        return Err(left_tree.error("expected a number, found a truth value"));
                    }
                    _ if matches!(right, Value::Truth(_)) => {
                        return Err(right_tree.error("expected a number, found a truth value"));
                    }
                    _ => self.compared(left, comparison, right, scope)?,
                });
            }
        }
        Ok(Formula::all(parts))
    }

    fn compared(
        &self,
        left: &Value,
        how: Comparison,
        right: &Value,
        scope: &mut Scope,
    ) -> Result<Formula, SyntaxError> {
        match (how, left.remainder_test(right).or_else(|| right.remainder_test(left))) {
            (Comparison::Equal, Some(same)) => scope.without_floors(same, self.whole),
            (Comparison::Unequal, Some(same)) => Ok(scope.without_floors(same, self.whole)?.not()),
            _ => {
                let (left, right) =
                    (left.number(self.whole, scope)?, right.number(self.whole, scope)?);
                scope.compare(&left, how, &right, self.whole)
            }
        }
    }

    fn choice(&self, scope: &mut Scope) -> Result<Value, SyntaxError> {
        let [(test_tree, test), (then_tree, then), (tree, otherwise)] =
            [0, 1, 2].map(|at| &self.values[at]);
        let test = test.truth(test_tree)?;
        if let Value::Truth(then) = then {
            return Ok(Value::Truth(test.choose(then, otherwise.truth(tree)?)));
        }
        let sides = [then.number(then_tree, scope)?, otherwise.number(tree, scope)?];
        let number = Piecewise::choose(test, &sides[0], &sides[1]);
        let is_integer = then.is_integer() && otherwise.is_integer();
        Ok(Value::Number(number.ok_or_else(|| too_many_cases(self.whole))?, is_integer))
    }

    fn remainder(&self, scope: &mut Scope) -> Result<Value, SyntaxError> {
        let [(first_tree, first), (tree, second)] = [0, 1].map(|at| &self.values[at]);
        let dividend = first.integer(first_tree, scope)?;
        let modulus = divisor(second.integer(tree, scope)?, tree)?;
        if let Some(modulus) = modulus.as_constant().filter(|_| dividend.constants().is_none()) {
            return Ok(Value::Remainder(dividend, modulus.abs()));
        }
        let by_value = |value: &Number| dividend.modulo(&value.abs());
        let rest = modulus.by_constant(by_value).ok_or_else(|| too_many_cases(self.whole))?;
        Ok(Value::Number(rest, true))
    }

    fn arithmetic(&self, scope: &mut Scope) -> Result<Piecewise, SyntaxError> {
        let mut operand = |(tree, value): &(&Tree, Value)| match self.operator {
            "div" => value.integer(tree, scope),
            _ => value.number(tree, scope),
        };
        let operands = self.values.iter().map(&mut operand).collect::<Result<Vec<_>, _>>()?;
        let mut operands = operands.into_iter().zip(&self.values);
        let (mut result, _) = operands.next().expect("the operands are counted");
        match (self.operator, self.values.len()) {
            ("-", 1) => return Ok(result.times(&(-1).into())),
            ("abs", _) => return result.abs().ok_or_else(|| too_many_cases(self.whole)),
            _ => {}
        }
        for (next, (tree, _)) in operands {
            let combined = match self.operator {
                "+" => result.plus(&next),
                "-" => result.minus(&next),
                "*" if next.constants().is_some() => next.by_constant(|it| Some(result.times(it))),
                "*" if result.constants().is_some() => {
                    result.by_constant(|it| Some(next.times(it)))
                }
                "*" => return Err(not_linear(self.whole)),
                "/" => {
                    divisor(next, tree)?.by_constant(|it| Some(result.times(&(&Number::ONE / it))))
                }
                _ => divisor(next, tree)?.by_constant(|it| {
                    Some(quotient(&result, &it.abs(), scope)?.times(&(it / &it.abs())))
                }),
            };
            result = combined.ok_or_else(|| too_many_cases(self.whole))?;
            if result.is_too_large() {
                return Err(SyntaxError::formula_too_large(self.whole.span.clone()));
            }
            scope.pay(tree, 1)?;
        }
        Ok(result)
    }
}

/// Rounded down, by a positive integer. A small one needs no variable to be eliminated.
fn quotient(dividend: &Piecewise, divisor: &Number, scope: &mut Scope) -> Option<Piecewise> {
    dividend.quotient(divisor).or_else(|| scope.floor(&dividend.times(&(&Number::ONE / divisor))))
}

fn divisor(term: Piecewise, tree: &Tree) -> Result<Piecewise, SyntaxError> {
    let is_usable = term.constants().is_some_and(|values| !values.iter().any(|it| it.is_zero()));
    is_usable.then_some(term).ok_or_else(|| tree.error("a divisor must be a constant other than 0"))
}

fn not_linear(tree: &Tree) -> SyntaxError {
    tree.error("a product of variables is not linear").help("multiply by a constant only")
}

impl Value {
    pub fn number(&self, tree: &Tree, scope: &mut Scope) -> Result<Piecewise, SyntaxError> {
        match self {
            Value::Number(number, _) => Ok(number.clone()),
            Value::Remainder(dividend, modulus) => {
                let by_quotient =
                    || dividend.minus(&quotient(dividend, modulus, scope)?.times(modulus));
                dividend.modulo(modulus).or_else(by_quotient).ok_or_else(|| too_many_cases(tree))
            }
            Value::Truth(_) => Err(tree.error("expected a number, found a truth value")),
        }
    }

    pub fn integer(&self, tree: &Tree, scope: &mut Scope) -> Result<Piecewise, SyntaxError> {
        self.require_no_real(tree).and_then(|()| self.number(tree, scope))
    }
}
