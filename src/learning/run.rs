//! One automatic learner against the automatic teacher.

use std::sync::Arc;

use super::{
    Counterexample, Judgement, Knowledge, Learner, Method, Oracle, Pause, Purpose, Step, Teacher,
};
use crate::automata::{Budget, Dfa, Limit, Progress, Symbol};
use crate::game::{Defeat, Measure, Target};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict<P = Dfa> {
    /// A proof in its shortest form, which passed all conditions.
    Won(P),
    Lost(Defeat),
    Unknown(Limit),
}

/// A winning set, with its measure if the game has an objective.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    pub set: Dfa,
    pub measure: Option<Measure>,
}

/// How a search ended, who got there, and at what cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome<P = Dfa> {
    pub verdict: Verdict<P>,
    pub finder: Finder,
    pub target: Target,
    pub progress: Progress,
}

/// Who can reach a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finder {
    Learner(Method),
    /// Only the portfolio runs it: it asks no queries, so there is nothing to step through.
    Abstraction,
    /// The finite game of one length after another, which can only show a loss.
    Lengths,
    /// The same, over numbers: the iteration, with leaps that are guessed.
    Widening,
}

/// A search that can be stopped by its budget and taken up again.
pub struct Run {
    pub learner: Learner,
    knowledge: Knowledge,
    counterexamples: Vec<Counterexample>,
    /// The teacher's, when it gave those answers.
    horizon: u32,
    pub progress: Progress,
}

/// Asks the teacher whatever is not known yet.
struct Asking<'a> {
    knowledge: &'a mut Knowledge,
    teacher: &'a mut Teacher,
    asked: &'a mut usize,
    budget: &'a Budget,
}

impl<P> Outcome<P> {
    /// With its proof in another form.
    pub fn map<Q>(self, convert: impl FnOnce(P) -> Q) -> Outcome<Q> {
        let verdict = match self.verdict {
            Verdict::Won(proof) => Verdict::Won(convert(proof)),
            Verdict::Lost(defeat) => Verdict::Lost(defeat),
            Verdict::Unknown(limit) => Verdict::Unknown(limit),
        };
        Outcome { verdict, finder: self.finder, target: self.target, progress: self.progress }
    }
}

impl From<Dfa> for Certificate {
    fn from(set: Dfa) -> Self {
        Certificate { set, measure: None }
    }
}

impl Finder {
    pub fn name(self) -> &'static str {
        match self {
            Finder::Learner(method) => method.name(),
            Finder::Abstraction => "abstraction",
            Finder::Lengths => "lengths",
            Finder::Widening => "widening",
        }
    }
}

impl Run {
    pub fn new(method: Method, symbols: usize) -> Self {
        Run {
            learner: Learner::new(method, symbols),
            knowledge: Knowledge::default(),
            counterexamples: Vec::new(),
            horizon: 0,
            progress: Progress::default(),
        }
    }

    pub fn resume(&mut self, teacher: &mut Teacher, budget: &Budget) -> Outcome<Certificate> {
        let verdict = self.search(teacher, budget).unwrap_or_else(Verdict::Unknown);
        self.progress.safe_up_to = teacher.safe_up_to();
        Outcome {
            verdict,
            finder: Finder::Learner(self.learner.method()),
            target: teacher.target,
            progress: self.progress,
        }
        .map(|set| Certificate { set, measure: teacher.measure.clone() })
    }

    fn search(&mut self, teacher: &mut Teacher, budget: &Budget) -> Result<Verdict, Limit> {
        let game = Arc::clone(teacher.solver.game());
        let method = self.learner.method();
        loop {
            // The teacher has looked further, and may now answer otherwise.
            if method.asks_queries() && self.horizon != teacher.solver.horizon() {
                let (horizon, progress) = (teacher.solver.horizon(), self.progress);
                *self = Run { horizon, progress, ..Run::new(method, game.alphabet.len()) };
            }
            let asked = &mut self.progress.membership_queries;
            let mut oracle = Asking { knowledge: &mut self.knowledge, teacher, asked, budget };
            match self.learner.advance(&game, &self.counterexamples, &mut oracle, budget) {
                Ok(Step::Change(change, _)) => self.learner.apply(&change),
                Ok(Step::Propose(hypothesis)) => {
                    if let Some(verdict) = self.submit(&hypothesis, teacher, budget)? {
                        return Ok(verdict);
                    }
                }
                Err(Pause::Limit(limit)) => return Err(limit),
                Err(Pause::Stuck) => {
                    let defeat = teacher.defeat_behind(&self.counterexamples, budget)?;
                    return Ok(Verdict::Lost(defeat.expect("the teacher's answers agree")));
                }
                Err(Pause::Ask(..)) => unreachable!("the teacher answers every query"),
            }
            self.progress.safe_up_to = teacher.safe_up_to();
            budget.monitor().report(self.progress);
        }
    }

    fn submit(
        &mut self,
        hypothesis: &Dfa,
        teacher: &mut Teacher,
        budget: &Budget,
    ) -> Result<Option<Verdict>, Limit> {
        self.progress.states = hypothesis.len();
        let verdict = match teacher.judge_for(self.learner.method(), hypothesis, budget)? {
            Judgement::Winning => Some(Verdict::Won(hypothesis.minimized(budget)?)),
            Judgement::Lost(defeat) => Some(Verdict::Lost(defeat)),
            Judgement::Refuted(counterexample) => {
                self.knowledge.insert(&counterexample.word, counterexample.member);
                self.counterexamples.push(counterexample);
                None
            }
        };
        self.progress.equivalence_queries += 1;
        Ok(verdict)
    }
}

impl Oracle for Asking<'_> {
    fn member(&mut self, word: &[Symbol], _: Purpose) -> Result<bool, Pause> {
        if let Some(known) = self.knowledge.get(word) {
            return Ok(known);
        }
        let member = self.teacher.member(word, self.budget)?;
        self.knowledge.insert(word, member);
        *self.asked += 1;
        Ok(member)
    }
}
