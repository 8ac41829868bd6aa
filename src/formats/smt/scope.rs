//! What the names of SMT-LIB's terms stand for: variables, bindings, definitions and labels.

use rustc_hash::FxHashMap;

use super::tree::Tree;
use super::value::{self, Value};
use crate::budget::Budget;
use crate::language::SyntaxError;
use crate::linear::{Comparison, Formula, Piecewise, Sort, Term, Var};

/// A definition with parameters. Its body is read anew for each call.
#[derive(Clone)]
pub struct Function<'a> {
    pub parameters: Vec<(&'a str, Sort)>,
    pub body: &'a Tree<'a>,
}

pub struct Scope<'a> {
    pub(super) constants: FxHashMap<String, Value>,
    pub(super) functions: FxHashMap<&'a str, Function<'a>>,
    /// For each bound name, its meanings from the outermost to the innermost.
    pub(super) bound: FxHashMap<&'a str, Vec<Value>>,
    /// The functions whose bodies are being read.
    pub(super) calls: Vec<&'a str>,
    /// The index for the next variable that a quantifier binds, or that stands for a floor.
    pub(super) unused: usize,
    pub(super) floors: Vec<Var>,
    /// How many quantifiers are open.
    pub(super) quantifiers: usize,
    pub(super) budget: &'a Budget,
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

    pub fn constant(&self, name: &str) -> Option<&Value> {
        self.constants.get(name)
    }

    pub fn function(&self, name: &str) -> Option<&Function<'a>> {
        self.functions.get(name)
    }

    pub fn pay(&self, tree: &Tree, work: usize) -> Result<(), SyntaxError> {
        self.budget.spend(work).map_err(|limit| SyntaxError::too_large(tree.span.clone(), limit))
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
        let compare = |how| left.compare(how, right).ok_or_else(|| value::too_many_cases(whole));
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

    pub(super) fn new_variable(&mut self, sort: Sort) -> Var {
        self.unused += 1;
        Var::new(self.unused - 1, sort)
    }
}
