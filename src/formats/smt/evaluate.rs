//! From the tree of a term to its value.

use super::operators::{self, Operands};
use super::scope::{Function, Scope};
use super::tree::{Node, Tree};
use super::value::{self, Value};
use crate::budget::recurse;
use crate::language::{SyntaxError, quoted};
use crate::linear::{Formula, Number, Sort, Term};

impl<'a> Scope<'a> {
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
            return Err(value::wrong_count(whole, name, arguments.len()));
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
            _ if self.functions.contains_key(word) => Err(value::wrong_count(tree, word, 0)),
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
            (Some(operator), _) if operators::OPERATORS.contains(&operator) => {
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
                let known = operators::OPERATORS.into_iter().chain(self.functions.keys().copied());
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
}

fn sorted_names<'a>(list: &[Tree<'a>]) -> Result<Vec<(&'a str, Sort)>, SyntaxError> {
    let pairs = list.iter().map(|binding| {
        let (name, sort) = binding.pair("`(NAME SORT)`")?;
        Ok((name, value::sort(sort)?))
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
