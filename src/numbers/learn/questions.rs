//! The questions that the formula learner's tree may ask. They come from the game: its atoms, those
//! atoms a move or two back, and bounds on simple sums at the values that the sample shows.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Limit};
use crate::learning::Predicates;
use crate::linear::{Atom, Formula, Number, Side, Term};
use crate::numbers::game::Game;
use crate::numbers::space::Valuation;

/// Of atoms that are taken a move back, and of sums that are bounded.
const MOST_ATOMS: usize = 300;
const MOST_SUMS: usize = 150;
/// What it costs to come from the game, from a move back, or from the sample alone.
const OWN: usize = 0;
const PULLED: usize = 25;
const SAMPLED: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    IsAt(usize),
    Meets(Atom),
}

/// The questions, with the answers for each point of the sample.
#[derive(Clone, Default)]
pub struct Questions {
    asked: Vec<Asked>,
    numbers: FxHashMap<Question, usize>,
    /// The terms that get a bound at each value that they take.
    sums: Vec<Term>,
    points: usize,
}

#[derive(Clone)]
struct Asked {
    question: Question,
    cost: usize,
    answers: Vec<bool>,
}

impl Questions {
    pub fn of(game: &Game, budget: &Budget) -> Result<Questions, Limit> {
        let mut questions = Questions::default();
        game.places().for_each(|place| questions.ask(Question::IsAt(place), OWN));
        let sets = [&game.bad, &game.initial, &game.player0, &game.player1];
        let guards = game.edges().iter().map(|edge| &edge.guard);
        for formula in sets.iter().flat_map(|set| &set.0).chain(guards) {
            questions.take_atoms(game, formula, OWN);
        }
        let mut dangers = game.bad.clone();
        for moves in 1..=2 {
            let back = budget.within(1 << 16, |budget| game.pre(&dangers, budget))?;
            dangers = back.unwrap_or_else(|| game.space.nowhere());
            dangers
                .0
                .iter()
                .for_each(|formula| questions.take_atoms(game, formula, moves * PULLED));
        }
        questions.take_sums(game);
        Ok(questions)
    }

    fn take_atoms(&mut self, game: &Game, formula: &Formula, cost: usize) {
        formula.for_each_atom(&mut |atom| {
            let is_wanted = cost == OWN || self.asked.len() < MOST_ATOMS;
            if is_wanted && atom.variables().all(|var| game.space.is_now(var)) {
                self.ask_atom(atom, cost);
            }
        });
    }

    /// The variables, the sums that the game bounds, and the sums and differences of two variables;
    /// and the remainders of each integer by the steps that it takes.
    fn take_sums(&mut self, game: &Game) {
        let vars: Vec<_> = game.space.vars().map(Term::from).collect();
        let own = self.asked.iter().filter_map(|asked| match &asked.question {
            Question::Meets(atom) => atom.excess().map(|_| atom.sum()),
            Question::IsAt(_) => None,
        });
        let pairs = (0..vars.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let pairs = pairs.flat_map(|(a, b)| [&vars[a] - &vars[b], &vars[a] + &vars[b]]);
        for sum in vars.iter().cloned().chain(own).chain(pairs) {
            if self.sums.len() >= MOST_SUMS.max(vars.len()) {
                break;
            }
            if !self.sums.contains(&sum) {
                self.sums.push(sum);
            }
        }
        let steps = game.edges().iter().flat_map(|edge| {
            game.space
                .vars()
                .filter_map(|var| (&edge.update(var)? - &var.into()).as_constant()?.to_i64())
        });
        let mut moduli: Vec<_> = steps.map(i64::abs).filter(|it| (2..=8).contains(it)).collect();
        moduli.push(2);
        moduli.sort_unstable();
        moduli.dedup();
        for sum in self.sums.clone().iter().filter(|sum| sum.is_integral()) {
            for (modulus, remainder) in moduli.iter().flat_map(|&it| (0..it).map(move |r| (it, r)))
            {
                if let Ok(atom) = Atom::divides(&modulus.into(), &(sum - &remainder.into())) {
                    self.ask_atom(&atom, SAMPLED);
                }
            }
        }
    }

    fn ask_atom(&mut self, atom: &Atom, cost: usize) {
        // An atom and its negation are one question.
        let is_plain = (atom.side() == Side::Upper) != atom.as_flag().is_some();
        let atom = if is_plain { atom.clone() } else { atom.negated() };
        let digits = atom.bound().to_string().len();
        let cost = cost + 12 * atom.variables().count() + 3 * digits;
        self.ask(Question::Meets(atom), cost);
    }

    fn ask(&mut self, question: Question, cost: usize) {
        if !self.numbers.contains_key(&question) {
            self.numbers.insert(question.clone(), self.asked.len());
            self.asked.push(Asked { question, cost, answers: Vec::new() });
        }
    }

    /// Takes in the points that are new at the end of the sample.
    pub fn catch_up(&mut self, sample: &[Valuation], budget: &Budget) -> Result<(), Limit> {
        let points: Vec<_> = sample.iter().map(Valuation::point).collect();
        while let Some(point) = points.get(self.points) {
            budget.spend(16 * self.sums.len())?;
            for at in 0..self.sums.len() {
                let value: Number = self.sums[at].value(point);
                let excess = self.sums[at].shifted(&-&value);
                for atom in [false, true].map(|strict| Atom::at_most_zero(excess.clone(), strict)) {
                    atom.iter().for_each(|atom| self.ask_atom(atom, SAMPLED));
                }
            }
            self.points += 1;
        }
        for Asked { question, answers, .. } in &mut self.asked {
            budget.spend(1 + sample.len() - answers.len())?;
            let unanswered = sample.iter().zip(&points).skip(answers.len());
            answers.extend(unanswered.map(|(position, point)| match question {
                Question::IsAt(place) => position.place == *place,
                Question::Meets(atom) => atom.holds(point),
            }));
        }
        Ok(())
    }

    pub fn get(&self, number: usize) -> &Question {
        &self.asked[number].question
    }
}

impl Predicates for Questions {
    fn count(&self) -> usize {
        self.asked.len()
    }

    fn holds(&self, predicate: usize, point: u32) -> bool {
        self.asked[predicate].answers[point as usize]
    }

    fn cost(&self, predicate: usize) -> usize {
        self.asked[predicate].cost
    }
}
