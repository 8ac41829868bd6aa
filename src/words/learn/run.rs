//! One automatic learner against the automatic teacher.

use std::sync::Arc;

use super::knowledge::Knowledge;
use super::learner::{Learner, Step};
use super::queries::{Oracle, Pause, Purpose};
use super::teacher::Teacher;
use crate::automata::{Dfa, Symbol, Word};
use crate::budget::{Budget, Limit, Progress};
use crate::game::Verdict;
use crate::learning::{Counterexample, Finder, Judgement, Method, Outcome};
use crate::words::game::Proof;

/// A search that can be stopped by its budget and taken up again.
pub struct Run {
    pub learner: Learner,
    knowledge: Knowledge,
    counterexamples: Vec<Counterexample<Word>>,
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

    pub fn resume(&mut self, teacher: &mut Teacher, budget: &Budget) -> Outcome<Proof> {
        let verdict = self.search(teacher, budget).unwrap_or_else(Verdict::Unknown);
        self.progress.safe_up_to = teacher.safe_up_to();
        Outcome {
            verdict,
            finder: Finder::Learner(self.learner.method()),
            target: teacher.target,
            progress: self.progress,
        }
    }

    fn search(&mut self, teacher: &mut Teacher, budget: &Budget) -> Result<Verdict<Proof>, Limit> {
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
    ) -> Result<Option<Verdict<Proof>>, Limit> {
        self.progress.states = hypothesis.len();
        let verdict = match teacher.judge_for(self.learner.method(), hypothesis, budget)? {
            Judgement::Winning(proof) => Some(Verdict::Won(proof.tidied(budget)?)),
            Judgement::Lost(defeat) => Some(Verdict::Lost(defeat)),
            Judgement::Refuted(counterexample) => {
                self.knowledge.insert(&counterexample.position, counterexample.member);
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
