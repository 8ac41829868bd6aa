//! From a step to a transducer.
//!
//! The transducer guesses where each process stands relative to the one that moves, and remembers
//! which tests of the others have passed and which partners were found. States of the mover that
//! treat the others alike share one such automaton.

use std::collections::BTreeMap;

use super::compile::Compiler;
use super::conditions::{Checker, Code, Point, too_many_others};
use crate::automata::{Automaton, Nfa, Pair, Symbol, Transducer};
use crate::language::error::{Parsed, Span, SyntaxError};
use crate::language::formula::Term;
use crate::language::others::{LEFT, NEXT, PREVIOUS, Places, Quantifier, RIGHT};
use crate::language::processes::Processes;
use crate::language::step::{Step, Update};
use crate::limits;

const MOVER: Places = 0;

/// The orders in which processes can stand, as edges from, by and to. State 0 is the start.
struct Seating {
    edges: &'static [(u8, Places, u8)],
    ends: &'static [u8],
}

const ALONE: Seating = Seating { edges: &[(0, MOVER, 1)], ends: &[1] };
const WITHOUT_NEIGHBOURS: Seating =
    Seating { edges: &[(0, LEFT, 0), (0, MOVER, 1), (1, RIGHT, 1)], ends: &[1] };
#[rustfmt::skip]
const ROW: Seating = Seating {
    edges: &[
        (0, MOVER, 3), (0, LEFT, 1), (0, LEFT | PREVIOUS, 2), (1, LEFT, 1), (1, LEFT | PREVIOUS, 2),
        (2, MOVER, 3), (3, RIGHT | NEXT, 4), (4, RIGHT, 4),
    ],
    ends: &[3, 4],
};
#[rustfmt::skip]
const RING: Seating = Seating {
    edges: &[
        // The mover is in the middle,
        (0, LEFT, 1), (0, LEFT | PREVIOUS, 2), (1, LEFT, 1), (1, LEFT | PREVIOUS, 2), (2, MOVER, 3),
        (3, RIGHT | NEXT, 4), (4, RIGHT, 4),
        // or first,
        (0, MOVER, 5), (5, RIGHT | NEXT | PREVIOUS, 9), (5, RIGHT | NEXT, 6), (6, RIGHT, 6),
        (6, RIGHT | PREVIOUS, 9),
        // or last.
        (0, LEFT | NEXT | PREVIOUS, 8), (0, LEFT | NEXT, 7), (7, LEFT, 7), (7, LEFT | PREVIOUS, 8),
        (8, MOVER, 9),
    ],
    ends: &[4, 5, 9],
};

struct Action {
    condition: Option<Code>,
    assignments: Vec<(usize, Code)>,
    clamps: bool,
}

/// What an action does to one process.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    /// Its condition does not hold.
    Skipped,
    /// A value does not fit its field, so there is no such move.
    Blocked,
    /// Fields and their new values.
    Writes(Vec<(usize, usize)>),
}

/// For each state of another process: the tests that it passes, and each action's effect on it.
type Treatment = Vec<(usize, Vec<Effect>)>;

/// The moves of the movers that treat the others alike.
struct Moving<'a> {
    processes: &'a Processes,
    seating: &'a Seating,
    step: &'a Step,
    tests: &'a [(Places, Code)],
    treatment: &'a Treatment,
    /// By the tests that were passed, whether the step's condition holds.
    holds: &'a [bool],
    movers: &'a [Pair],
}

impl Compiler<'_> {
    /// The processes that meet a condition.
    pub fn test(&self, processes: &Processes, condition: &Term) -> Parsed<Vec<Symbol>> {
        let code = Checker::new(self, processes).condition(condition)?;
        self.pay(processes.states().len() * condition.span.len() / 4, &condition.span)?;
        let passes = |&state: &usize| code.holds(processes, Point { state, mover: state, seen: 0 });
        Ok(processes.states().filter(passes).map(|state| processes.symbol(state)).collect())
    }

    pub fn step(&self, processes: &Processes, step: &Step, span: &Span) -> Parsed<Transducer> {
        if step.others.len() > limits::TESTS_OF_OTHERS {
            return Err(too_many_others(span.clone()));
        }
        let mut checker = Checker::new(self, processes);
        let mut own = checker.action(&step.own, true)?;
        own.condition.take_if(|_| self.ignores_guards);
        let others = step.others.iter().map(|(_, update)| checker.action(update, false));
        let others: Vec<Action> = others.collect::<Parsed<_>>()?;
        let Checker { tests, uses_mover, .. } = checker;
        let places = step.others.iter().map(|(others, _)| others.among);
        let places = places.chain(tests.iter().map(|test| test.0)).fold(0, |all, one| all | one);
        let seating = match (step.is_alone, places & (PREVIOUS | NEXT) != 0) {
            (true, _) if places != 0 => {
                let error = SyntaxError::new(span.clone(), "in brackets, a process has no others");
                return Err(error.help("without the brackets, any one process makes the step"));
            }
            (true, _) => &ALONE,
            (_, false) => &WITHOUT_NEIGHBOURS,
            _ if processes.is_ring => &RING,
            _ => &ROW,
        };
        let treat = |mover: usize| {
            self.pay(processes.states().len() * span.len(), span)?;
            let treated = processes.states().map(|state| {
                let at = Point { state, mover, seen: 0 };
                let passes = tests.iter().rev().map(|(_, test)| test.holds(processes, at));
                let effects = others.iter().map(|action| action.effect(processes, at));
                (passes.fold(0, |bits, bit| bits << 1 | usize::from(bit)), effects.collect())
            });
            Ok::<Treatment, SyntaxError>(treated.collect())
        };
        let common = treat(0)?;
        let mut groups: BTreeMap<(Vec<bool>, Option<Treatment>), Vec<Pair>> = BTreeMap::new();
        for mover in processes.states() {
            self.pay(span.len() << tests.len(), span)?;
            let at = |seen: usize| Point { state: mover, mover, seen };
            let holds: Vec<_> =
                (0..1 << tests.len()).map(|seen| own.applies(processes, at(seen))).collect();
            let Some(seen) = holds.iter().position(|&holds| holds) else { continue };
            if let Some(state) = own.effect(processes, at(seen)).on(mover, processes) {
                let pair = Pair { read: processes.symbol(mover), write: processes.symbol(state) };
                let treatment = uses_mover.then(|| treat(mover)).transpose()?;
                groups.entry((holds, treatment)).or_default().push(pair);
            }
        }
        let parts = groups.iter().map(|((holds, treatment), movers)| {
            let (tests, treatment) = (&tests[..], treatment.as_ref().unwrap_or(&common));
            let moving = Moving { processes, seating, step, tests, treatment, holds, movers };
            Nfa::collect(moving, self.budget)
        });
        let relation = parts
            .collect::<Result<Vec<_>, _>>()
            .and_then(|parts| Nfa::union(&parts.iter().collect::<Vec<_>>(), self.budget))
            .and_then(|relation| relation.reduced(self.budget));
        relation.map_err(|limit| SyntaxError::too_large(span.clone(), limit))
    }
}

impl Checker<'_, '_> {
    fn action(&mut self, update: &Update, is_own: bool) -> Parsed<Action> {
        self.sees_others = is_own;
        let condition = update.condition.as_ref().map(|term| self.condition(term)).transpose()?;
        self.sees_others = false;
        let mut assignments: Vec<(usize, Code)> = Vec::new();
        for (name, value) in &update.assignments {
            let (field, code) = self.assignment(name, value)?;
            if assignments.iter().any(|(earlier, _)| *earlier == field) {
                return Err(SyntaxError::new(name.clone(), "this field is assigned twice"));
            }
            assignments.push((field, code));
        }
        Ok(Action { condition, assignments, clamps: self.compiler.clamps })
    }
}

impl Action {
    fn applies(&self, processes: &Processes, at: Point) -> bool {
        self.condition.as_ref().is_none_or(|condition| condition.holds(processes, at))
    }

    fn effect(&self, processes: &Processes, at: Point) -> Effect {
        if !self.applies(processes, at) {
            return Effect::Skipped;
        }
        let writes = self.assignments.iter().map(|(field, code)| {
            let (range, value) = (&processes.fields[*field], code.value(processes, at));
            let nearest = if value < range.least() { 0 } else { range.size() - 1 };
            Some((*field, range.place_of(value).or(self.clamps.then_some(nearest))?))
        });
        writes.collect::<Option<_>>().map_or(Effect::Blocked, Effect::Writes)
    }
}

impl Effect {
    fn on(&self, state: usize, processes: &Processes) -> Option<usize> {
        let write = |state: usize, &(field, value): &(usize, usize)| {
            processes.with_value(state, field, value)
        };
        match self {
            Effect::Skipped => Some(state),
            Effect::Blocked => None,
            Effect::Writes(writes) => Some(writes.iter().fold(state, write)),
        }
    }
}

impl Moving<'_> {
    /// A bit for each action with this quantifier that is for a process in this place.
    fn actions(&self, quantifier: Quantifier, place: Places) -> usize {
        let actions = self.step.others.iter().rev().map(|(others, _)| {
            usize::from(others.quantifier == quantifier && others.among & place != 0)
        });
        actions.fold(0, |bits, bit| bits << 1 | bit)
    }
}

impl Automaton for Moving<'_> {
    /// The seating's state, the tests that were passed, and the partners that are still missing.
    type State = (u8, usize, usize);
    type Label = Pair;

    fn start(&self) -> Self::State {
        (0, 0, self.actions(Quantifier::Some, Places::MAX))
    }

    fn is_accepting(&self, (seat, seen, missing): Self::State) -> bool {
        self.seating.ends.contains(&seat) && self.holds[seen] && missing == 0
    }

    fn for_each_edge(
        &self,
        (seat, seen, missing): Self::State,
        mut visit: impl FnMut(Pair, Self::State),
    ) {
        let members =
            |bits: usize| (0..self.step.others.len()).filter(move |at| bits >> at & 1 == 1);
        for &(_, place, next) in self.seating.edges.iter().filter(|edge| edge.0 == seat) {
            if place == MOVER {
                self.movers.iter().for_each(|&pair| visit(pair, (next, seen, missing)));
                continue;
            }
            let tests = self.tests.iter().rev();
            let tested = tests.fold(0, |bits, test| bits << 1 | usize::from(test.0 & place != 0));
            let broadcasts = self.actions(Quantifier::All, place);
            let wanted = self.actions(Quantifier::Some, place) & missing;
            // `next` and `previous` name their partner, and in a ring of two both name the same.
            let is_named = |&at: &usize| matches!(self.step.others[at].0.among, NEXT | PREVIOUS);
            let named = members(wanted).filter(is_named).fold(0, |bits, at| bits | 1 << at);
            let meetings: Vec<usize> = match named {
                0 => [0].into_iter().chain(members(wanted).map(|at| 1 << at)).collect(),
                _ => vec![named],
            };
            for (state, (passes, effects)) in self.treatment.iter().enumerate() {
                let told = members(broadcasts)
                    .try_fold(state, |state, at| effects[at].on(state, self.processes));
                let Some(told) = told else { continue };
                let meet = |state: usize, at: usize| {
                    effects[at].on(state, self.processes).filter(|_| effects[at] != Effect::Skipped)
                };
                for &meeting in &meetings {
                    let Some(written) = members(meeting).try_fold(told, meet) else { continue };
                    let [read, write] = [state, written].map(|state| self.processes.symbol(state));
                    visit(Pair { read, write }, (next, seen | passes & tested, missing & !meeting));
                }
            }
        }
    }
}
