//! The fields of a process. Each combination of values is one symbol, so the rest of winset sees an
//! ordinary game.

use super::error::Span;
use crate::automata::Symbol;

/// The states of one process are numbered with the first field as the most significant digit.
#[derive(Clone, Debug)]
pub struct Processes {
    pub fields: Vec<Field>,
    pub is_ring: bool,
    /// The symbol of state 0; the others follow it.
    pub(super) first: usize,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub domain: Domain,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Domain {
    Named(Vec<String>),
    /// From the first number, so many.
    Range(i128, usize),
    Truth,
}

impl Field {
    pub fn size(&self) -> usize {
        match &self.domain {
            Domain::Named(names) => names.len(),
            Domain::Range(_, size) => *size,
            Domain::Truth => 2,
        }
    }

    /// The number that a term sees for the field's first value.
    pub(super) fn least(&self) -> i128 {
        if let Domain::Range(least, _) = self.domain { least } else { 0 }
    }

    /// Which of the field's values a number is.
    pub(super) fn place_of(&self, number: i128) -> Option<usize> {
        usize::try_from(number.checked_sub(self.least())?).ok().filter(|&at| at < self.size())
    }

    pub(super) fn value_named(&self, name: &str) -> Option<usize> {
        let Domain::Named(names) = &self.domain else { return None };
        names.iter().position(|known| known == name)
    }

    /// A value as a condition writes it.
    pub fn spell(&self, value: usize) -> String {
        match &self.domain {
            Domain::Named(names) => names[value].clone(),
            Domain::Range(least, _) => (least + value as i128).to_string(),
            Domain::Truth => (value == 1).to_string(),
        }
    }

    /// A value as part of a symbol's name: `idle`, `level2`, `flag1`.
    fn fragment(&self, value: usize) -> String {
        match &self.domain {
            Domain::Named(names) => names[value].clone(),
            _ => format!("{}{}", self.name, self.least() + value as i128),
        }
    }
}

impl Processes {
    pub fn states(&self) -> std::ops::Range<usize> {
        0..self.fields.iter().map(Field::size).product()
    }

    pub fn symbol(&self, state: usize) -> Symbol {
        Symbol::new(self.first + state)
    }

    /// `None` for a symbol that is no process, such as a turn.
    pub fn state_of(&self, symbol: Symbol) -> Option<usize> {
        symbol.index().checked_sub(self.first).filter(|state| self.states().contains(state))
    }

    /// Which of its values a field has in a state.
    pub fn value(&self, state: usize, field: usize) -> usize {
        state / self.stride(field) % self.fields[field].size()
    }

    /// The symbols in which a field has a value.
    pub fn having(&self, field: usize, value: usize) -> Vec<Symbol> {
        let states = self.states().filter(|&state| self.value(state, field) == value);
        states.map(|state| self.symbol(state)).collect()
    }

    pub(super) fn with_value(&self, state: usize, field: usize, value: usize) -> usize {
        state - self.value(state, field) * self.stride(field) + value * self.stride(field)
    }

    pub fn name(&self, state: usize) -> String {
        let fields = self.fields.iter().enumerate();
        let fragments = fields.map(|(at, field)| field.fragment(self.value(state, at)));
        fragments.collect::<Vec<_>>().join("_")
    }

    pub(super) fn field(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }

    /// The field and the value that a name tests by itself: a flag that is set, or a value that
    /// only one field has.
    pub fn test_named(&self, name: &str) -> Option<(usize, usize)> {
        if let Some(field) = self.field(name) {
            return (self.fields[field].domain == Domain::Truth).then_some((field, 1));
        }
        let fields = self.fields.iter().enumerate();
        let mut owners = fields.filter_map(|(at, field)| Some((at, field.value_named(name)?)));
        owners.next().filter(|_| owners.next().is_none())
    }

    /// The names of the fields and of their values.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().flat_map(|field| {
            let values = if let Domain::Named(names) = &field.domain { &names[..] } else { &[] };
            std::iter::once(&field.name).chain(values).map(String::as_str)
        })
    }

    fn stride(&self, field: usize) -> usize {
        self.fields[field + 1..].iter().map(Field::size).product()
    }
}
