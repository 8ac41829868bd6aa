//! What a term of SMT-LIB comes to.

use super::tree::Tree;
use crate::language::{SyntaxError, quoted};
use crate::linear::{Formula, MOST_CASES, Number, Piecewise, Sort, Term, Var};

#[derive(Clone)]
pub enum Value {
    Truth(Formula),
    /// And whether it is an integer.
    Number(Piecewise, bool),
    /// Of an integer, by a positive one. It is mostly compared with a constant, which takes no
    /// case for each remainder.
    Remainder(Piecewise, Number),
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
            _ => Err(tree.error("expected a truth value, found a number")),
        }
    }

    /// As an argument for a parameter of this sort.
    pub fn of_sort(self, sort: Sort, tree: &Tree) -> Result<Value, SyntaxError> {
        match (sort, &self) {
            (Sort::Bool, _) => self.truth(tree).map(drop),
            (_, Value::Truth(_)) => Err(tree.error("expected a number, found a truth value")),
            (Sort::Int, _) => self.require_no_real(tree),
            (Sort::Real, _) => Ok(()),
        }?;
        Ok(self)
    }

    pub fn size(&self) -> usize {
        match self {
            Value::Truth(formula) => formula.size(),
            Value::Number(number, _) | Value::Remainder(number, _) => number.size(),
        }
    }

    pub(super) fn require_no_real(&self, tree: &Tree) -> Result<(), SyntaxError> {
        match self {
            Value::Number(number, false) if !number.is_integral() => {
                Err(tree.error("expected an integer, found a real"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn is_integer(&self) -> bool {
        matches!(self, Value::Number(_, true) | Value::Remainder(..))
    }

    /// Where this is a remainder and equals `other`, if that is a constant.
    pub(super) fn remainder_test(&self, other: &Value) -> Option<Formula> {
        let (Value::Remainder(dividend, modulus), Value::Number(other, _)) = (self, other) else {
            return None;
        };
        Some(dividend.has_remainder(modulus, other.as_constant()?))
    }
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

pub fn wrong_count(tree: &Tree, operator: &str, count: usize) -> SyntaxError {
    let plural = if count == 1 { "" } else { "s" };
    tree.error(format!("{} cannot take {count} operand{plural}", quoted(operator)))
}

pub fn too_many_cases(tree: &Tree) -> SyntaxError {
    tree.error(format!("this term has more than the limit of {MOST_CASES} cases"))
}
