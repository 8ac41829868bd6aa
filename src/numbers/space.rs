//! The places and variables of a game, and its positions.

use crate::linear::{Formula, Number, Point, Sort, Term, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub sort: Sort,
}

/// A game without symbols has one place, whose name is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Space {
    pub places: Vec<String>,
    pub variables: Vec<Variable>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Valuation {
    pub place: usize,
    pub values: Vec<Number>,
}

impl Valuation {
    pub fn point(&self) -> Point {
        self.values.clone().into()
    }
}

impl Space {
    /// A variable before a move.
    pub fn now(&self, variable: usize) -> Var {
        Var::new(variable, self.variables[variable].sort)
    }

    /// A variable after a move.
    pub fn next(&self, variable: usize) -> Var {
        Var::new(self.variables.len() + variable, self.variables[variable].sort)
    }

    /// One of as many variables as a computation needs besides the game's.
    pub fn spare(&self, number: usize, sort: Sort) -> Var {
        Var::new(2 * self.variables.len() + number, sort)
    }

    pub fn is_now(&self, var: Var) -> bool {
        var.index() < self.variables.len()
    }

    pub fn is_next(&self, var: Var) -> bool {
        (self.variables.len()..2 * self.variables.len()).contains(&var.index())
    }

    /// The variables before a move.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        (0..self.variables.len()).map(|variable| self.now(variable))
    }

    pub fn position(&self, place: usize, point: &Point) -> Valuation {
        Valuation { place, values: self.vars().map(|var| point.get(var).clone()).collect() }
    }

    /// `x` or `x'`, as the game language writes it.
    pub fn name(&self, var: Var) -> String {
        let name = spelled(&self.variables[var.index() % self.variables.len()].name, true);
        if self.is_now(var) { name } else { name + "'" }
    }

    pub fn show(&self, formula: &Formula) -> String {
        formula.show(&|var| self.name(var))
    }

    pub fn show_term(&self, term: &Term) -> String {
        term.show(&|var| self.name(var))
    }

    /// `E [[ x > 0 ]]`.
    pub fn show_at(&self, place: usize, formula: &Formula) -> String {
        format!("{}[[ {} ]]", self.prefix(place), self.show(formula))
    }

    /// `E a=0 b=1/3 on=true`.
    pub fn show_position(&self, position: &Valuation) -> String {
        let values = self.vars().zip(&position.values).map(|(var, value)| match var.sort() {
            Sort::Bool => format!("{}={}", self.name(var), value.is_one()),
            _ => format!("{}={value}", self.name(var)),
        });
        let text = self.prefix(position.place) + &values.collect::<Vec<_>>().join(" ");
        text.trim_end().to_owned()
    }

    fn prefix(&self, place: usize) -> String {
        let name = &self.places[place];
        if name.is_empty() { String::new() } else { spelled(name, false) + " " }
    }
}

/// In quotes, unless the game language would read it as this name.
fn spelled(name: &str, is_variable: bool) -> String {
    const RESERVED: [&str; 15] = [
        "and", "or", "not", "xor", "mod", "abs", "true", "false", "bits", "let", "rule", "when",
        "pre", "post", "ε",
    ];
    let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !(is_variable && name.starts_with(|c: char| c.is_ascii_digit()))
        && !RESERVED.contains(&name);
    if is_plain {
        return name.to_owned();
    }
    format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}
