//! Finds the points of a formula. The simplex always holds a candidate, and the search branches only
//! on a disjunction that the candidate misses. A failure jumps back to the last decision it rests on.

use super::simplex::{Reasons, Simplex};
use super::{Atom, Comparison, Cube, Formula, Number, Point, Shape, omega};
use crate::budget::{Budget, Limit, recurse};

/// Branching on a fractional value need not end, so after this many the Omega test takes over.
const MOST_CUTS: u32 = 10;
/// Deeper decisions share this bit of [`Reasons`].
const LAST_LEVEL: u32 = Reasons::BITS - 1;

/// Hears of each point that is found. It names a cube around the point for the search to leave out
/// from then on, or else ends the search.
pub type Visitor<'a> = dyn FnMut(Point) -> Result<Option<Cube>, Limit> + 'a;

/// A formula that is to be true, or to be false.
type Signed = (Formula, bool);

/// A disjunction that must hold.
struct Clause {
    formula: Signed,
    reasons: Reasons,
}

struct Search<'a, 'v> {
    root: &'a Formula,
    simplex: Simplex,
    clauses: Vec<Clause>,
    /// For each clause, whether one of its options has been taken; and the order of that.
    is_settled: Vec<bool>,
    settled: Vec<usize>,
    left_out: Vec<Signed>,
    visitor: &'a mut Visitor<'v>,
    budget: &'a Budget,
    /// Atoms looked at and not yet paid for.
    work: usize,
}

/// Why a branch of the search ended.
enum Halt {
    /// It has no more points, because of these decisions.
    Conflict(Reasons),
    Done,
    Limit(Limit),
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Halt {
        Halt::Limit(limit)
    }
}

impl Formula {
    /// A point at which the formula holds. Values tend to be small and round.
    pub fn witness(&self, budget: &Budget) -> Result<Option<Point>, Limit> {
        let mut found = None;
        let mut keep = |point| {
            found = Some(point);
            Ok(None)
        };
        self.search(&mut keep, budget)?;
        Ok(found)
    }

    pub fn is_satisfiable(&self, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.witness(budget)?.is_some())
    }

    pub fn implies(&self, other: &Formula, budget: &Budget) -> Result<bool, Limit> {
        Ok(!self.and(&other.not()).is_satisfiable(budget)?)
    }

    pub(super) fn search(&self, visitor: &mut Visitor, budget: &Budget) -> Result<(), Limit> {
        if self.is_false() {
            return Ok(());
        }
        let mut search = Search {
            root: self,
            simplex: Simplex::default(),
            clauses: Vec::new(),
            is_settled: Vec::new(),
            settled: Vec::new(),
            left_out: Vec::new(),
            visitor,
            budget,
            work: 32,
        };
        match search.assert(self, true, 0).and_then(|()| search.descend(0, 0)) {
            Err(Halt::Limit(limit)) => Err(limit),
            _ => budget.spend(search.work),
        }
    }

    /// A cube inside the formula, of atoms or their negations of which `holds` is true. The formula
    /// must hold in that sense.
    pub(super) fn implicant(&self, holds: &mut dyn FnMut(&Atom, bool) -> bool) -> Cube {
        let mut atoms: Vec<Atom> = Vec::new();
        let mut queue = std::collections::VecDeque::from([(self, true)]);
        while let Some((formula, positive)) = queue.pop_front() {
            match (formula.shape(), positive) {
                (Shape::Not(inner), _) => queue.push_front((inner, !positive)),
                (Shape::Cube(cube), true) => atoms.extend_from_slice(cube.atoms()),
                (Shape::Cube(cube), false) => {
                    let is_ruled_out = |atom: &Atom| {
                        atoms.iter().any(|taken| taken.form == atom.form && taken.excludes(atom))
                    };
                    if !cube.atoms().iter().any(is_ruled_out) {
                        let missed = cube.atoms().iter().find(|atom| holds(atom, false));
                        atoms.extend(missed.map(Atom::negated));
                    }
                }
                (Shape::All(parts), true) | (Shape::Any(parts), false) => {
                    queue.extend(parts.iter().map(|part| (part, positive)));
                }
                (Shape::All(parts), false) | (Shape::Any(parts), true) => {
                    let met = parts.iter().filter(|part| evaluate(part, positive, holds));
                    queue.extend(met.min_by_key(|part| part.size()).map(|part| (part, positive)));
                }
            }
        }
        Cube::new(atoms).expect("atoms that hold together do not contradict each other")
    }
}

fn evaluate<F>(formula: &Formula, positive: bool, holds: &mut F) -> bool
where
    F: FnMut(&Atom, bool) -> bool + ?Sized,
{
    match (formula.shape(), positive) {
        (Shape::Not(inner), _) => evaluate(inner, !positive, holds),
        (Shape::Cube(cube), true) => cube.atoms().iter().all(|atom| holds(atom, true)),
        (Shape::Cube(cube), false) => cube.atoms().iter().any(|atom| holds(atom, false)),
        (Shape::All(parts), true) | (Shape::Any(parts), false) => {
            parts.iter().all(|part| evaluate(part, positive, holds))
        }
        (Shape::All(parts), false) | (Shape::Any(parts), true) => {
            parts.iter().any(|part| evaluate(part, positive, holds))
        }
    }
}

impl Search<'_, '_> {
    /// Hands atoms to the simplex, and notes disjunctions for later.
    fn assert(&mut self, formula: &Formula, positive: bool, reasons: Reasons) -> Result<(), Halt> {
        match (formula.shape(), positive) {
            (Shape::Not(inner), _) => self.assert(inner, !positive, reasons),
            (Shape::Cube(cube), _) if positive || cube.atoms().len() == 1 => {
                self.work += 2 * cube.atoms().len();
                let assert = |atom| self.simplex.assert(atom, positive, reasons);
                cube.atoms().iter().try_for_each(assert).map_err(Halt::Conflict)
            }
            (Shape::All(parts), true) | (Shape::Any(parts), false) => {
                parts.iter().try_for_each(|part| self.assert(part, positive, reasons))
            }
            (Shape::Cube(_), _) if self.refutation(formula, true).is_some() => Ok(()),
            _ => {
                self.clauses.push(Clause { formula: (formula.clone(), positive), reasons });
                self.is_settled.push(false);
                Ok(())
            }
        }
    }

    /// Why the bounds plainly rule a formula out, if they do.
    fn refutation(&mut self, formula: &Formula, positive: bool) -> Option<Reasons> {
        let mut refutes = |atom| {
            self.work += 1;
            self.simplex.refutes(atom, positive)
        };
        match (formula.shape(), positive) {
            (Shape::Not(inner), _) => self.refutation(inner, !positive),
            (Shape::Cube(cube), true) => cube.atoms().iter().find_map(refutes),
            (Shape::Cube(cube), false) => {
                cube.atoms().iter().try_fold(0, |all, atom| Some(all | refutes(atom)?))
            }
            (Shape::All(parts), true) | (Shape::Any(parts), false) => {
                parts.iter().find_map(|part| self.refutation(part, positive))
            }
            (Shape::All(parts), false) | (Shape::Any(parts), true) => {
                parts.iter().try_fold(0, |all, part| Some(all | self.refutation(part, positive)?))
            }
        }
    }

    /// Visits every point that the decisions so far allow. It ends only by a [`Halt`].
    fn descend(&mut self, level: u32, mut cuts: u32) -> Result<(), Halt> {
        loop {
            self.budget.spend(std::mem::take(&mut self.work))?;
            if let Some(reasons) = self.simplex.conflict(self.budget)? {
                return Err(Halt::Conflict(reasons));
            }
            if let Some(clause) = self.missed_clause() {
                self.branch(clause, level, cuts)?;
            } else if let Some((var, below)) =
                self.simplex.fractional().filter(|_| cuts < MOST_CUTS)
            {
                cuts += 1;
                let low = Formula::compare(&var.into(), Comparison::AtMost, &below.into());
                self.branch(
                    Clause { formula: (low.or(&low.not()), true), reasons: 0 },
                    level,
                    cuts,
                )?;
            } else {
                self.visit()?;
            }
        }
    }

    /// Of the clauses that the candidate misses, one with the fewest options left.
    fn missed_clause(&mut self) -> Option<Clause> {
        let mut best: Option<(usize, usize, Signed)> = None;
        let own = self.clauses.len();
        for at in 0..own + self.left_out.len() {
            let signed = match self.clauses.get(at) {
                Some(_) if self.is_settled[at] => continue,
                Some(clause) => &clause.formula,
                None => &self.left_out[at - own],
            };
            let mut meets = |atom: &Atom, positive| {
                self.work += 1;
                self.simplex.meets(atom, positive)
            };
            if evaluate(&signed.0, signed.1, &mut meets) {
                continue;
            }
            let signed = signed.clone();
            let options = self.count_options(&signed);
            if best.as_ref().is_none_or(|(fewest, ..)| options < *fewest) {
                best = Some((options, at, signed));
            }
            if options <= 1 {
                break;
            }
        }
        let (_, at, formula) = best?;
        if at < own {
            self.is_settled[at] = true;
            self.settled.push(at);
        }
        Some(Clause { formula, reasons: self.clauses.get(at).map_or(0, |clause| clause.reasons) })
    }

    fn count_options(&mut self, (formula, positive): &Signed) -> usize {
        match formula.shape() {
            Shape::Cube(cube) => {
                self.work += cube.atoms().len();
                cube.atoms()
                    .iter()
                    .filter(|atom| self.simplex.refutes(atom, false).is_none())
                    .count()
            }
            Shape::All(parts) | Shape::Any(parts) => {
                parts.iter().filter(|part| self.refutation(part, *positive).is_none()).count()
            }
            Shape::Not(_) => 1,
        }
    }

    /// Exhausts all options of a clause but the last, which is then no decision, and is asserted.
    fn branch(&mut self, clause: Clause, level: u32, cuts: u32) -> Result<(), Halt> {
        let Clause { formula: (formula, positive), mut reasons } = clause;
        let mut options = match formula.shape() {
            Shape::Cube(cube) => cube.atoms().iter().cloned().map(Formula::from).collect(),
            Shape::All(parts) | Shape::Any(parts) => parts.to_vec(),
            Shape::Not(_) => vec![formula.clone()],
        };
        options.retain(|it| self.refutation(it, positive).map(|why| reasons |= why).is_none());
        let last = options.pop();
        let decision = 1 << level.min(LAST_LEVEL);
        for option in options {
            let marks = (self.simplex.mark(), self.clauses.len(), self.settled.len());
            let outcome = self
                .assert(&option, positive, decision)
                .and_then(|()| recurse(|| self.descend(level + 1, cuts)));
            self.undo(marks);
            let why = match outcome {
                Err(Halt::Conflict(why)) if why & decision != 0 => why,
                other => return other,
            };
            let why = if level > LAST_LEVEL { why } else { why & !decision };
            reasons |= why;
            if option.size() == 1 {
                self.assert(&option, !positive, why)?;
            }
        }
        self.assert(&last.ok_or(Halt::Conflict(reasons))?, positive, reasons)
    }

    fn undo(&mut self, (bounds, clauses, settled): (usize, usize, usize)) {
        self.simplex.undo(bounds);
        self.settled.drain(settled..).for_each(|at| self.is_settled[at] = false);
        self.clauses.truncate(clauses);
        self.is_settled.truncate(clauses);
    }

    /// The candidate meets every clause: turns it into a point, or rules it out.
    fn visit(&mut self) -> Result<(), Halt> {
        self.work += self.left_out.len();
        let left_out = self.left_out.iter().map(|(cube, _)| cube.not());
        let wanted = Formula::all([self.root.clone()].into_iter().chain(left_out));
        let cube = match self.candidate(&wanted)? {
            Some(point) => (self.visitor)(point)?,
            None => {
                let cube =
                    wanted.implicant(&mut |atom, positive| self.simplex.meets(atom, positive));
                match omega::point(&cube, self.budget)? {
                    Some(point) => (self.visitor)(point)?,
                    None => Some(omega::core(&cube, self.budget)?),
                }
            }
        };
        self.left_out.push((cube.ok_or(Halt::Done)?.into(), false));
        Ok(())
    }

    /// The candidate with a round δ that is small enough, if its integers and remainders are right.
    fn candidate(&mut self, wanted: &Formula) -> Result<Option<Point>, Limit> {
        /// Past this, the Omega test finds the values sooner.
        const MOST_TRIES: usize = 40;
        if self.simplex.fractional().is_some() {
            return Ok(None);
        }
        let mut delta = Number::ONE;
        let tries = if self.simplex.is_nudged() { MOST_TRIES } else { 1 };
        for divisor in [2, 5].into_iter().cycle().take(tries) {
            self.budget.spend(wanted.size() / 4)?;
            let point = self.simplex.point(&delta);
            if wanted.holds(&point) {
                return Ok(Some(point));
            }
            delta = &delta / &divisor.into();
        }
        Ok(None)
    }
}
