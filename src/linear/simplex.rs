//! Dutertre and de Moura's simplex (CAV 2006): bounds come and go while the tableau stays, and a
//! conflict says which bounds are to blame. It knows only the reals.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::atom::Form;
use super::{Atom, Number, Point, Side, Sort, Var};
use crate::budget::{Budget, Limit};

/// The decisions of a search from which something follows, a bit for each.
pub type Reasons = u128;

/// `real + nudge * δ`, for a δ that is positive and as small as need be. So `x < 1` is `x <= 1 - δ`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Value {
    real: Number,
    nudge: Number,
}

struct Bound {
    value: Value,
    reasons: Reasons,
}

/// A variable, or a longer form.
struct Column {
    role: Role,
    value: Value,
    /// By [`Side`].
    bounds: [Option<Bound>; 2],
    /// Empty for a variable.
    parts: Vec<(usize, Number)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The rows are sums over such columns; this is its place in each.
    Free(usize),
    /// A row keeps its value up to date.
    Basic,
    /// A form without bounds needs no row. Its value is as of this many changes.
    Idle(u64),
    /// A remainder, whose bounds are only noted.
    Opaque,
}

struct Row {
    basic: usize,
    factors: Vec<Number>,
}

#[derive(Default)]
pub struct Simplex {
    columns: Vec<Column>,
    /// By the variable's index.
    variables: Vec<Option<(Var, usize)>>,
    forms: FxHashMap<Form, usize>,
    free: Vec<usize>,
    rows: Vec<Row>,
    /// The bounds that were replaced.
    trail: Vec<(usize, Side, Option<Bound>)>,
    changes: u64,
}

impl Value {
    fn at(side: Side, real: Number, strict: bool) -> Value {
        let inward = if side == Side::Upper { -1 } else { 1 };
        Value { real, nudge: (inward * i64::from(strict)).into() }
    }

    #[inline]
    fn meets(&self, atom: &Atom) -> bool {
        let nudged = || {
            let inward = if atom.side == Side::Upper { -1 } else { 1 };
            self.nudge.cmp(&(inward * i64::from(atom.strict)).into())
        };
        atom.side.inward(self.real.cmp(&atom.bound).then_with(nudged)).is_le()
    }

    #[inline]
    fn add(&mut self, other: &Value, factor: &Number) {
        if !other.real.is_zero() {
            self.real = &self.real + &(&other.real * factor);
        }
        if !other.nudge.is_zero() {
            self.nudge = &self.nudge + &(&other.nudge * factor);
        }
    }
}

impl Column {
    fn bound(&self, side: Side) -> Option<&Bound> {
        self.bounds[side as usize].as_ref()
    }

    /// `Greater` if the value is past the bound, and `Less` if there is room.
    fn against(&self, side: Side) -> Ordering {
        self.bound(side).map_or(Ordering::Less, |bound| side.inward(self.value.cmp(&bound.value)))
    }

    fn broken_side(&self) -> Option<Side> {
        [Side::Lower, Side::Upper].into_iter().find(|&side| self.against(side).is_gt())
    }
}

impl Simplex {
    /// A point to which [`Self::undo`] goes back.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for (column, side, bound) in self.trail.drain(mark..).rev() {
            self.columns[column].bounds[side as usize] = bound;
        }
    }

    /// Whether these atoms, each true or false, can hold along with the bounds so far.
    pub fn admits<'a>(
        &mut self,
        mut atoms: impl Iterator<Item = (&'a Atom, bool)>,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let mark = self.mark();
        let fits = atoms.all(|(atom, positive)| self.assert(atom, positive, 0).is_ok());
        budget.spend(2 * (self.mark() - mark))?;
        let fits = fits && self.conflict(budget)?.is_none();
        self.undo(mark);
        Ok(fits)
    }

    /// Adds an atom or its negation. It fails only on a plain contradiction: see [`Self::conflict`].
    pub fn assert(&mut self, atom: &Atom, positive: bool, reasons: Reasons) -> Result<(), Reasons> {
        let at = self.column(&atom.form);
        let (side, bound, strict) = atom.signed(positive);
        let value = Value::at(side, bound, strict);
        if let Some(against) = self.opposed(at, side, &value) {
            return Err(reasons | against);
        }
        let column = &mut self.columns[at];
        if column.bound(side).is_some_and(|old| side.inward(old.value.cmp(&value)).is_le()) {
            return Ok(());
        }
        let old = column.bounds[side as usize].replace(Bound { value, reasons });
        self.trail.push((at, side, old));
        match column.role {
            Role::Idle(_) => self.add_row(at),
            Role::Free(slot) if column.against(side).is_gt() => {
                self.shift(slot, &self.gap(at, side));
            }
            _ => {}
        }
        Ok(())
    }

    /// Why the bounds on its own form rule out an atom or its negation, if they do.
    pub fn refutes(&mut self, atom: &Atom, positive: bool) -> Option<Reasons> {
        let at = self.column(&atom.form);
        let bound =
            self.columns[at].bound(if positive { atom.side.opposite() } else { atom.side })?;
        (bound.value.meets(atom) != positive).then_some(bound.reasons)
    }

    fn opposed(&self, column: usize, side: Side, value: &Value) -> Option<Reasons> {
        let other = self.columns[column].bound(side.opposite())?;
        side.inward(value.cmp(&other.value)).is_lt().then_some(other.reasons)
    }

    /// Whether the present values meet an atom or its negation. A remainder must be asserted.
    pub fn meets(&mut self, atom: &Atom, positive: bool) -> bool {
        let at = self.column(&atom.form);
        match self.columns[at].role {
            Role::Opaque => return self.refutes(atom, !positive).is_some(),
            Role::Idle(as_of) if as_of != self.changes => self.evaluate(at),
            _ => {}
        }
        let value = &self.columns[at].value;
        if positive || value.nudge.is_zero() && value.real.is_integer() {
            return value.meets(atom) == positive;
        }
        // Between two integers, an integral form meets neither an atom nor its negation.
        value.meets(&atom.negated())
    }

    /// Moves the values into all bounds, or says why that cannot be done. Bland's rule makes it end.
    pub fn conflict(&mut self, budget: &Budget) -> Result<Option<Reasons>, Limit> {
        loop {
            budget.spend(1 + self.rows.len())?;
            let broken = self.rows.iter().enumerate().filter_map(|(at, row)| {
                Some((row.basic, at, self.columns[row.basic].broken_side()?))
            });
            let Some((basic, row, side)) = broken.min() else { return Ok(None) };
            let used = self.rows[row].factors.iter().enumerate().filter(|(_, it)| !it.is_zero());
            // The side of each free column towards which it would have to move.
            let ways = used.map(|(slot, factor)| {
                (self.free[slot], slot, if factor.is_negative() { side } else { side.opposite() })
            });
            let with_room =
                |&(column, _, way): &_| Column::against(&self.columns[column], way).is_lt();
            let Some((_, slot, _)) = ways.clone().filter(with_room).min() else {
                let blocking = ways.map(|(column, _, way)| (column, way)).chain([(basic, side)]);
                let bounds = blocking.filter_map(|(column, side)| self.columns[column].bound(side));
                return Ok(Some(bounds.fold(0, |all, bound| all | bound.reasons)));
            };
            let mut step = Value::default();
            step.add(&self.gap(basic, side), &(&Number::ONE / &self.rows[row].factors[slot]));
            self.shift(slot, &step);
            let weight: usize = self.rows[row].factors.iter().map(Number::weight).sum();
            budget.charge(self.rows.len() * (weight + step.real.weight()));
            self.pivot(row, slot);
        }
    }

    /// A discrete variable that lies strictly between two integers, and the lower of them.
    pub fn fractional(&self) -> Option<(Var, Number)> {
        self.variables.iter().flatten().filter(|(var, _)| var.is_discrete()).find_map(
            |&(var, at)| {
                let Value { real, nudge } = &self.columns[at].value;
                if !real.is_integer() || nudge.is_positive() {
                    return Some((var, real.floor()));
                }
                nudge.is_negative().then(|| (var, real - &Number::ONE))
            },
        )
    }

    pub fn is_nudged(&self) -> bool {
        self.variables.iter().flatten().any(|&(_, at)| !self.columns[at].value.nudge.is_zero())
    }

    /// The present values, for this δ.
    pub fn point(&self, delta: &Number) -> Point {
        let value = |&(_, at): &(Var, usize)| {
            let Value { real, nudge } = &self.columns[at].value;
            real + &(nudge * delta)
        };
        let values = self.variables.iter().map(|known| known.as_ref().map_or(Number::ZERO, value));
        values.collect::<Vec<_>>().into()
    }

    #[inline]
    fn column(&mut self, form: &Form) -> usize {
        let known = form.as_variable().and_then(|var| *self.variables.get(var.index())?);
        known.map_or_else(|| self.look_up(form), |(_, at)| at)
    }

    fn look_up(&mut self, form: &Form) -> usize {
        if let Some(var) = form.as_variable() {
            return self.variable(var);
        }
        if let Some(&known) = self.forms.get(form) {
            return known;
        }
        let parts =
            form.parts().iter().map(|(var, it)| (self.variable(*var), it.clone())).collect();
        let role = if form.is_remainder() { Role::Opaque } else { Role::Idle(u64::MAX) };
        self.forms.insert(form.clone(), self.columns.len());
        self.columns.push(Column { role, value: Value::default(), bounds: [None, None], parts });
        self.columns.len() - 1
    }

    fn variable(&mut self, var: Var) -> usize {
        if let Some(&Some((_, known))) = self.variables.get(var.index()) {
            return known;
        }
        let at = self.columns.len();
        self.variables.resize(self.variables.len().max(var.index() + 1), None);
        self.variables[var.index()] = Some((var, at));
        let bounds = [Number::ZERO, Number::ONE].map(|real| {
            let value = Value { real, nudge: Number::ZERO };
            (var.sort() == Sort::Bool).then_some(Bound { value, reasons: 0 })
        });
        let role = Role::Free(self.free.len());
        self.columns.push(Column { role, value: Value::default(), bounds, parts: Vec::new() });
        self.free.push(at);
        self.rows.iter_mut().for_each(|row| row.factors.push(Number::ZERO));
        at
    }

    fn evaluate(&mut self, at: usize) {
        let mut value = Value::default();
        for (part, factor) in &self.columns[at].parts {
            value.add(&self.columns[*part].value, factor);
        }
        self.columns[at].value = value;
        self.columns[at].role = Role::Idle(self.changes);
    }

    fn add_row(&mut self, at: usize) {
        self.evaluate(at);
        let mut factors = vec![Number::ZERO; self.free.len()];
        for (part, factor) in &self.columns[at].parts {
            if let Role::Free(slot) = self.columns[*part].role {
                factors[slot] = &factors[slot] + factor;
            } else if let Some(row) = self.rows.iter().find(|row| row.basic == *part) {
                add_multiple(&mut factors, &row.factors, factor);
            }
        }
        self.columns[at].role = Role::Basic;
        self.rows.push(Row { basic: at, factors });
    }

    /// From a column's value to its bound.
    fn gap(&self, at: usize, side: Side) -> Value {
        let column = &self.columns[at];
        let mut gap = column.bound(side).map_or(&column.value, |bound| &bound.value).clone();
        gap.add(&column.value, &(-1).into());
        gap
    }

    fn shift(&mut self, slot: usize, step: &Value) {
        self.changes += 1;
        self.columns[self.free[slot]].value.add(step, &Number::ONE);
        for row in self.rows.iter().filter(|row| !row.factors[slot].is_zero()) {
            self.columns[row.basic].value.add(step, &row.factors[slot]);
        }
    }

    /// Swaps the basic column of a row with a free one, and drops the rows that bind nothing.
    fn pivot(&mut self, row: usize, slot: usize) {
        let Row { basic: leaving, mut factors } = self.rows.swap_remove(row);
        let entering = std::mem::replace(&mut self.free[slot], leaving);
        let scale = &Number::from(-1) / &std::mem::replace(&mut factors[slot], (-1).into());
        factors.iter_mut().filter(|it| !it.is_zero()).for_each(|it| *it = &*it * &scale);
        for other in &mut self.rows {
            let factor = std::mem::take(&mut other.factors[slot]);
            if !factor.is_zero() {
                add_multiple(&mut other.factors, &factors, &factor);
            }
        }
        self.columns[leaving].role = Role::Free(slot);
        self.columns[entering].role = Role::Basic;
        self.rows.push(Row { basic: entering, factors });
        self.rows.retain(|row| {
            let column = &mut self.columns[row.basic];
            let is_needed = column.parts.is_empty() || column.bounds.iter().any(Option::is_some);
            if !is_needed {
                column.role = Role::Idle(self.changes);
            }
            is_needed
        });
    }
}

fn add_multiple(sum: &mut [Number], row: &[Number], factor: &Number) {
    for (sum, added) in sum.iter_mut().zip(row).filter(|(_, added)| !added.is_zero()) {
        *sum = &*sum + &(added * factor);
    }
}
