//! What the names of SMT-LIB's terms stand for: variables, bindings, definitions and labels.

use rustc_hash::FxHashMap;

use super::terms::{self, Operands, Value};
use super::tree::{Node, Tree};
use crate::budget::{Budget, recurse};
use crate::language::{SyntaxError, quoted};
use crate::linear::{Comparison, Formula, Number, Piecewise, Sort, Term, Var};

/// A definition with parameters. Its body is read anew for each call.
#[derive(Clone)]
pub struct Function<'a> {
    pub parameters: Vec<(&'a str, Sort)>,
    body: &'a Tree<'a>,
}

pub struct Scope<'a> {
    constants: FxHashMap<String, Value>,
    functions: FxHashMap<&'a str, Function<'a>>,
    /// For each bound name, its meanings from the outermost to the innermost.
    bound: FxHashMap<&'a str, Vec<Value>>,
    /// The functions whose bodies are being read.
    calls: Vec<&'a str>,
    /// The index for the next variable that a quantifier binds, or that stands for a floor.
    unused: usize,
    floors: Vec<Var>,
    /// How many quantifiers are open.
    quantifiers: usize,
    budget: &'a Budget,
}

impl<'a> Scope<'a> {
    /// The game's variables, before and after a move, have the indices below `unused`.
    pub fn new(unused: usize, budget: &'a Budget) -> Self {
        let (constants, functions, bound, calls, floors) = Default::default();
        Scope { constants, functions, bound, calls, unused, floors, quantifiers: 0, budget }
    }

    pub fn bind(&mut self, name: &str, value: Value) {
        self.constants.insert(name.to_owned(), value);
    }

    /// Carries out `define-fun` or `define-const`, given what follows the name.
    pub fn define(
        &mut self,
        name: &'a str,
        parameters: &'a [Tree<'a>],
        body: &'a Tree<'a>,
    ) -> Result<(), SyntaxError> {
        if parameters.is_empty() {
            return self.value(body).map(|value| self.bind(name, value));
        }
        self.functions.insert(name, Function { parameters: sorted_names(parameters)?, body });
        Ok(())
    }

    pub fn constant(&self, name: &str) -> Option<&Value> {
        self.constants.get(name)
    }

    pub fn function(&self, name: &str) -> Option<&Function<'a>> {
        self.functions.get(name)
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
            Value::Truth(formula) if formula.is_too_large() => {
                Err(SyntaxError::formula_too_large(tree.span.clone()))
            }
            _ => Ok(value),
        }
    }

    pub fn pay(&self, tree: &Tree, work: usize) -> Result<(), SyntaxError> {
        self.budget.spend(work).map_err(|limit| SyntaxError::too_large(tree.span.clone(), limit))
    }

    /// The body of a function for these arguments. It sees none of the caller's bindings.
    pub fn call(
        &mut self,
        name: &'a str,
        arguments: Vec<Value>,
        whole: &Tree,
    ) -> Result<Value, SyntaxError> {
        let Function { parameters, body } = self.functions[name].clone();
        if self.calls.contains(&name) {
            return Err(whole.error(format!("{} is defined in terms of itself", quoted(name))));
        }
        if parameters.len() != arguments.len() {
            return Err(terms::wrong_count(whole, name, arguments.len()));
        }
        let mut bound = Vec::new();
        for ((parameter, sort), argument) in parameters.into_iter().zip(arguments) {
            bound.push((parameter, argument.of_sort(sort, whole)?));
        }
        self.pay(whole, self.calls.len())?;
        self.calls.push(name);
        let outer = std::mem::take(&mut self.bound);
        let value = self.within(bound, body);
        self.bound = outer;
        self.calls.pop();
        value
    }

    /// A term rounded down. That is no linear term, so a variable stands for it until it is compared.
    pub fn floor(&mut self, term: &Piecewise) -> Option<Piecewise> {
        if term.is_integral() {
            return Some(term.clone());
        }
        if term.constants().is_some() {
            return term.by_constant(|value| Some(Term::from(value.floor()).into()));
        }
        let whole = self.new_variable(Sort::Int);
        self.floors.push(whole);
        term.floor(whole)
    }

    fn is_floor(&self, var: Var) -> bool {
        self.floors.binary_search(&var).is_ok()
    }

    pub fn compare(
        &self,
        left: &Piecewise,
        comparison: Comparison,
        right: &Piecewise,
        whole: &Tree,
    ) -> Result<Formula, SyntaxError> {
        let compare = |how| left.compare(how, right).ok_or_else(|| terms::too_many_cases(whole));
        let holds = compare(comparison)?;
        if !self.has_floors(&holds) {
            return Ok(holds);
        }
        // A floor has one value, so either side may be sought, and one may have far fewer cases.
        self.either(&[(holds, true), (compare(comparison.negated())?, false)], whole)
    }

    pub fn without_floors(&self, holds: Formula, whole: &Tree) -> Result<Formula, SyntaxError> {
        if self.has_floors(&holds) { self.either(&[(holds, true)], whole) } else { Ok(holds) }
    }

    pub fn has_floors(&self, formula: &Formula) -> bool {
        !self.floors.is_empty() && formula.mentions(&|var| self.is_floor(var))
    }

    /// Eliminates the floors from a formula (`true`) or from its negation, whichever is quicker.
    fn either(&self, sides: &[(Formula, bool)], whole: &Tree) -> Result<Formula, SyntaxError> {
        let is_floor = |var| self.is_floor(var);
        for work in [1 << 14, 1 << 19, 1 << 24] {
            for (side, is_itself) in sides {
                let found = self.budget.within(work, |budget| side.exists(&is_floor, budget));
                let found =
                    found.map_err(|limit| SyntaxError::too_large(whole.span.clone(), limit))?;
                if let Some(found) = found {
                    return Ok(if *is_itself { found } else { found.not() });
                }
            }
        }
        Err(whole
            .error("no short linear formula says this")
            .help("`to_int` of a real can be compared with integers, but not with reals"))
    }

    fn new_variable(&mut self, sort: Sort) -> Var {
        self.unused += 1;
        Var::new(self.unused - 1, sort)
    }

    fn word(&self, tree: &Tree, word: &str) -> Result<Value, SyntaxError> {
        let is_numeral = word.starts_with(|c: char| c.is_ascii_digit()) && !tree.is_in_bars();
        let named = self.bound.get(word).and_then(|meanings| meanings.last());
        let named = named.or_else(|| self.constants.get(word));
        match (named, word.parse(), numeral(word)) {
            (Some(value), _, number) if !(is_numeral && number.is_some()) => Ok(value.clone()),
            (_, Ok(truth), _) => Ok(Value::Truth(Formula::truth(truth))),
            (_, _, Some(number)) => {
                Ok(Value::Number(Term::from(number).into(), !word.contains(['.', '/'])))
            }
            _ if Number::is_too_long(word) => Err(SyntaxError::too_many_digits(tree.span.clone())),
            _ if self.functions.contains_key(word) => Err(terms::wrong_count(tree, word, 0)),
            _ => {
                let constants = self.constants.keys().map(String::as_str);
                let mut known: Vec<_> = constants.chain(self.bound.keys().copied()).collect();
                known.sort_unstable();
                Err(SyntaxError::unknown(tree.span.clone(), "name", word, known))
            }
        }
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
            (Some("!"), [term, attributes @ ..]) => self.annotated(term, attributes),
            (Some(name), _) if self.functions.contains_key(name) => {
                let arguments =
                    rest.iter().map(|tree| self.value(tree)).collect::<Result<_, _>>()?;
                self.call(name, arguments, whole)
            }
            (Some(operator), _) if terms::OPERATORS.contains(&operator) => {
                let values = rest.iter().map(|tree| Ok((tree, self.value(tree)?)));
                let values = values.collect::<Result<_, SyntaxError>>()?;
                Operands { whole, operator, values }.apply(self)
            }
            (None, [term])
                if let Some([mark, name, modulus]) = head.as_list()
                    && [mark, name].map(Tree::as_word) == [Some("_"), Some("divisible")] =>
            {
                let values = vec![(term, self.value(term)?), (modulus, self.value(modulus)?)];
                Operands { whole, operator: "divisible", values }.apply(self)
            }
            (_, []) => self.value(head),
            (Some(other), _) => {
                let known = terms::OPERATORS.into_iter().chain(self.functions.keys().copied());
                Err(SyntaxError::unknown(head.span.clone(), "operator", other, known))
            }
            (None, _) => Err(head.unexpected("an operator")),
        }
    }

    /// Of the attributes only `:named` means anything: it defines a name.
    fn annotated(
        &mut self,
        term: &Tree<'a>,
        attributes: &[Tree<'a>],
    ) -> Result<Value, SyntaxError> {
        let value = self.value(term)?;
        let labels = attributes.windows(2).filter(|pair| pair[0].as_word() == Some(":named"));
        // Outside its quantifier, a bound variable would mean nothing.
        for pair in labels.filter(|_| self.quantifiers == 0).collect::<Vec<_>>() {
            self.bind(pair[1].word("a name")?, value.clone());
        }
        Ok(value)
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
        for (name, value) in &bound {
            self.bound.entry(name).or_default().push(value.clone());
        }
        let value = self.value(body);
        bound.iter().for_each(|(name, _)| drop(self.bound.get_mut(name).and_then(Vec::pop)));
        value
    }

    fn quantified(
        &mut self,
        exists: bool,
        bindings: &Tree<'a>,
        body: &Tree<'a>,
    ) -> Result<Formula, SyntaxError> {
        let (first, floors) = (self.unused, self.floors.len());
        let names = sorted_names(bindings.list("bindings")?)?.into_iter();
        let bound = names.map(|(name, sort)| (name, self.new_variable(sort).into())).collect();
        self.quantifiers += 1;
        let inner = self.within(bound, body)?.truth(body)?.clone();
        self.quantifiers -= 1;
        self.unused = first;
        self.floors.truncate(floors);
        let signed = |formula: Formula| if exists { formula } else { formula.not() };
        let outer = signed(inner).exists(&|var| var.index() >= first, self.budget);
        outer.map(signed).map_err(|limit| SyntaxError::too_large(body.span.clone(), limit))
    }
}

fn sorted_names<'a>(list: &[Tree<'a>]) -> Result<Vec<(&'a str, Sort)>, SyntaxError> {
    let pairs = list.iter().map(|binding| {
        let (name, sort) = binding.pair("`(NAME SORT)`")?;
        Ok((name, terms::sort(sort)?))
    });
    pairs.collect()
}

/// rpgsolve also reads `.5`, `5.` and `2.0.0`.
fn numeral(word: &str) -> Option<Number> {
    let word = word.strip_suffix(".0").filter(|rest| rest.contains('.')).unwrap_or(word);
    match word.split_once('.') {
        Some(("", places)) => Number::parse(&format!("0.{places}")),
        Some((whole, "")) => Number::parse(whole),
        _ => Number::parse(word),
    }
}
