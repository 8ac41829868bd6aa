//! SMT-LIB's terms, as far as they are linear.

use rustc_hash::FxHashMap;

use super::tree::{Node, Tree};
use crate::automata::{Budget, recurse};
use crate::linear::{Comparison, Formula, Number, Piecewise, Sort, Term, Var};
use crate::syntax::{SyntaxError, limits, quoted};

const OPERATORS: [&str; 22] = [
    "and", "or", "not", "=>", "implies", "xor", "iff", "ite", "=", "distinct", "<", "<=", ">",
    ">=", "+", "-", "*", "/", "abs", "mod", "div", "to_real",
];

#[derive(Clone)]
pub enum Value {
    Truth(Formula),
    /// And whether it is an integer.
    Number(Piecewise, bool),
}

/// The names that terms may use.
pub struct Scope<'a> {
    /// For each name, its meanings from the outermost to the innermost.
    names: FxHashMap<&'a str, Vec<Value>>,
    /// The index for the next variable that a quantifier binds.
    unused: usize,
    budget: &'a Budget,
}

/// The operands of an operator, each with its place.
struct Operands<'t, 'a> {
    whole: &'t Tree<'a>,
    operator: &'a str,
    values: Vec<(&'t Tree<'a>, Value)>,
}

pub fn sort(tree: &Tree) -> Result<Sort, SyntaxError> {
    match tree.word("a sort")? {
        "Bool" => Ok(Sort::Bool),
        "Int" | "BInt" => Ok(Sort::Int),
        "Real" | "BReal" => Ok(Sort::Real),
        other => {
            Err(SyntaxError::unknown(tree.span.clone(), "sort", other, ["Bool", "Int", "Real"]))
        }
    }
}

impl From<Var> for Value {
    fn from(var: Var) -> Value {
        match var.sort() {
            Sort::Bool => Value::Truth(Formula::is_set(var)),
            sort => Value::Number(Term::from(var).into(), sort == Sort::Int),
        }
    }
}

impl Value {
    pub fn truth(&self, tree: &Tree) -> Result<&Formula, SyntaxError> {
        match self {
            Value::Truth(formula) => Ok(formula),
            Value::Number(..) => Err(tree.error("expected a truth value, found a number")),
        }
    }

    pub fn number(&self, tree: &Tree) -> Result<&Piecewise, SyntaxError> {
        match self {
            Value::Number(number, _) => Ok(number),
            Value::Truth(_) => Err(tree.error("expected a number, found a truth value")),
        }
    }

    pub fn integer(&self, tree: &Tree) -> Result<&Piecewise, SyntaxError> {
        match self {
            Value::Number(number, false) if !number.is_integral() => {
                Err(tree.error("expected an integer, found a real"))
            }
            _ => self.number(tree),
        }
    }

    fn size(&self) -> usize {
        match self {
            Value::Truth(formula) => formula.size(),
            Value::Number(number, _) => number.size(),
        }
    }
}

impl<'a> Scope<'a> {
    /// The game's variables, before and after a move, have the indices below `unused`.
    pub fn new(unused: usize, budget: &'a Budget) -> Self {
        Scope { names: FxHashMap::default(), unused, budget }
    }

    pub fn bind(&mut self, name: &'a str, value: Value) {
        self.names.entry(name).or_default().push(value);
    }

    pub fn truth(&mut self, tree: &Tree<'a>) -> Result<Formula, SyntaxError> {
        self.value(tree)?.truth(tree).cloned()
    }

    pub fn value(&mut self, tree: &Tree<'a>) -> Result<Value, SyntaxError> {
        let value = match &tree.node {
            Node::Word(word) => self.word(tree, word)?,
            Node::List(items) => recurse(|| self.application(tree, items))?,
        };
        self.pay(tree, 4 + value.size())?;
        match &value {
            Value::Truth(formula) if formula.is_too_large() => Err(too_large(tree)),
            _ => Ok(value),
        }
    }

    pub fn pay(&self, tree: &Tree, work: usize) -> Result<(), SyntaxError> {
        self.budget.spend(work).map_err(|limit| SyntaxError::too_large(tree.span.clone(), limit))
    }

    fn word(&self, tree: &Tree, word: &str) -> Result<Value, SyntaxError> {
        if let Some(value) = self.names.get(word).and_then(|meanings| meanings.last()) {
            return Ok(value.clone());
        }
        if let Ok(truth) = word.parse() {
            return Ok(Value::Truth(Formula::truth(truth)));
        }
        if word.len() > limits::DIGITS {
            return Err(
                tree.error(format!("this is longer than the limit of {} digits", limits::DIGITS))
            );
        }
        // Files in the wild write 2.0 as `2.0.0`.
        let digits = word.strip_suffix(".0").filter(|rest| rest.contains('.')).unwrap_or(word);
        let Some(number) = Number::parse(digits) else {
            let mut known: Vec<_> = self.names.keys().copied().collect();
            known.sort_unstable();
            return Err(SyntaxError::unknown(tree.span.clone(), "name", word, known));
        };
        Ok(Value::Number(Term::from(number).into(), !word.contains(['.', '/'])))
    }

    fn application(&mut self, whole: &Tree<'a>, items: &[Tree<'a>]) -> Result<Value, SyntaxError> {
        let [head, rest @ ..] = items else {
            return Err(whole.error("expected a term, found `()`"));
        };
        match (head.as_word(), rest) {
            (Some("let"), [bindings, body]) => self.with_bindings(bindings, body),
            (Some(quantifier @ ("forall" | "exists")), [bindings, body]) => {
                self.quantified(quantifier == "exists", bindings, body).map(Value::Truth)
            }
            (Some("!"), [term, ..]) => self.value(term),
            (Some(operator), _) if OPERATORS.contains(&operator) => {
                let values = rest.iter().map(|tree| Ok((tree, self.value(tree)?)));
                let values = values.collect::<Result<_, SyntaxError>>()?;
                Operands { whole, operator, values }.apply()
            }
            (_, []) => self.value(head),
            (Some(other), _) => {
                Err(SyntaxError::unknown(head.span.clone(), "operator", other, OPERATORS))
            }
            (None, _) => Err(head.unexpected("an operator")),
        }
    }

    fn with_bindings(
        &mut self,
        bindings: &Tree<'a>,
        body: &Tree<'a>,
    ) -> Result<Value, SyntaxError> {
        let mut bound = Vec::new();
        for binding in bindings.list("bindings")? {
            let (name, term) = binding.pair("`(NAME TERM)`")?;
            bound.push((name, self.value(term)?));
        }
        self.within(bound, body)
    }

    fn within(
        &mut self,
        bound: Vec<(&'a str, Value)>,
        body: &Tree<'a>,
    ) -> Result<Value, SyntaxError> {
        bound.iter().for_each(|(name, value)| self.bind(name, value.clone()));
        let value = self.value(body);
        bound.iter().for_each(|(name, _)| drop(self.names.get_mut(name).and_then(Vec::pop)));
        value
    }

    fn quantified(
        &mut self,
        exists: bool,
        bindings: &Tree<'a>,
        body: &Tree<'a>,
    ) -> Result<Formula, SyntaxError> {
        let (first, mut bound) = (self.unused, Vec::new());
        for binding in bindings.list("bindings")? {
            let (name, written) = binding.pair("`(NAME SORT)`")?;
            bound.push((name, Var::new(self.unused, sort(written)?).into()));
            self.unused += 1;
        }
        let inner = self.within(bound, body)?.truth(body)?.clone();
        self.unused = first;
        let signed = |formula: Formula| if exists { formula } else { formula.not() };
        let outer = signed(inner).exists(&|var| var.index() >= first, self.budget);
        outer.map(signed).map_err(|limit| SyntaxError::too_large(body.span.clone(), limit))
    }
}

impl Operands<'_, '_> {
    fn apply(&self) -> Result<Value, SyntaxError> {
        let (least, most) = match self.operator {
            "and" | "or" => (0, usize::MAX),
            "+" | "-" | "*" => (1, usize::MAX),
            "not" | "abs" | "to_real" => (1, 1),
            "mod" | "div" => (2, 2),
            "ite" => (3, 3),
            "distinct" => (2, 100),
            _ => (2, usize::MAX),
        };
        if !(least..=most).contains(&self.values.len()) {
            let (operator, count) = (quoted(self.operator), self.values.len());
            let plural = if count == 1 { "" } else { "s" };
            return Err(self
                .whole
                .error(format!("{operator} cannot take {count} operand{plural}")));
        }
        match self.operator {
            "and" | "or" | "not" | "=>" | "implies" | "xor" | "iff" => {
                self.connective().map(Value::Truth)
            }
            "=" | "distinct" | "<" | "<=" | ">" | ">=" => self.comparison().map(Value::Truth),
            "ite" => self.choice(),
            _ => {
                let is_integer = !["/", "to_real"].contains(&self.operator)
                    && self.values.iter().all(|(_, value)| matches!(value, Value::Number(_, true)));
                Ok(Value::Number(self.arithmetic()?, is_integer))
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
                    .ok_or_else(|| too_large(self.whole))
            })?,
            _ => {
                let conclusion = truths.pop();
                Formula::any(truths.iter().map(Formula::not).chain(conclusion))
            }
        })
    }

    fn comparison(&self) -> Result<Formula, SyntaxError> {
        let comparison = match self.operator {
            "<" => Comparison::Less,
            "<=" => Comparison::AtMost,
            ">=" => Comparison::AtLeast,
            ">" => Comparison::Greater,
            "=" => Comparison::Equal,
            _ => Comparison::Unequal,
        };
        let is_distinct = comparison == Comparison::Unequal;
        let mut parts = Vec::new();
        for (at, (right_tree, right)) in self.values.iter().enumerate().skip(1) {
            for (left_tree, left) in &self.values[if is_distinct { 0 } else { at - 1 }..at] {
                parts.push(match left {
                    Value::Truth(left) if is_distinct => left.iff(right.truth(right_tree)?).not(),
                    Value::Truth(left) if self.operator == "=" => {
                        left.iff(right.truth(right_tree)?)
                    }
                    _ => {
                        let holds =
                            left.number(left_tree)?.compare(comparison, right.number(right_tree)?);
                        holds.ok_or_else(|| too_large(self.whole))?
                    }
                });
            }
        }
        Ok(Formula::all(parts))
    }

    fn choice(&self) -> Result<Value, SyntaxError> {
        let [(test_tree, test), (_, then), (tree, otherwise)] =
            [0, 1, 2].map(|at| &self.values[at]);
        let test = test.truth(test_tree)?;
        match then {
            Value::Truth(then) => Ok(Value::Truth(test.choose(then, otherwise.truth(tree)?))),
            Value::Number(then, is_integer) => {
                let number = Piecewise::choose(test, then, otherwise.number(tree)?);
                let is_integer = *is_integer && matches!(otherwise, Value::Number(_, true));
                Ok(Value::Number(number.ok_or_else(|| too_large(self.whole))?, is_integer))
            }
        }
    }

    fn arithmetic(&self) -> Result<Piecewise, SyntaxError> {
        let (first_tree, first) = &self.values[0];
        let mut result = first.number(first_tree)?.clone();
        match (self.operator, self.values.len()) {
            ("-", 1) => return Ok(result.times(&(-1).into())),
            ("abs", _) => return result.abs().ok_or_else(|| too_large(self.whole)),
            ("mod" | "div", _) => drop(first.integer(first_tree)?),
            _ => {}
        }
        for (tree, value) in &self.values[1..] {
            let next = value.number(tree)?;
            let divisor = || {
                let constant = next.as_constant().filter(|it| !it.is_zero());
                constant.ok_or_else(|| tree.error("a divisor must be a constant other than 0"))
            };
            let combined = match self.operator {
                "+" => result.plus(next),
                "-" => result.minus(next),
                "*" => Some(product(&result, next).ok_or_else(|| not_linear(self.whole))?),
                "/" => Some(result.times(&(&Number::ONE / divisor()?))),
                "mod" => value.integer(tree).and(divisor()).map(|it| result.modulo(&it.abs()))?,
                _ => {
                    let divisor = value.integer(tree).and(divisor())?;
                    result.quotient(&divisor.abs()).map(|it| it.times(&(divisor / &divisor.abs())))
                }
            };
            result =
                combined.filter(|it| !it.is_too_large()).ok_or_else(|| too_large(self.whole))?;
        }
        Ok(result)
    }
}

fn product(left: &Piecewise, right: &Piecewise) -> Option<Piecewise> {
    let by_right = right.as_constant().map(|factor| left.times(factor));
    by_right.or_else(|| left.as_constant().map(|factor| right.times(factor)))
}

fn not_linear(tree: &Tree) -> SyntaxError {
    tree.error("a product of variables is not linear").help("multiply by a constant only")
}

pub fn too_large(tree: &Tree) -> SyntaxError {
    tree.error("this term is too large, or has too many cases")
}
