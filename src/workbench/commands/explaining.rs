//! The `explain` command, and the short answers that `export` and `solve` give.

use std::sync::Arc;

use crate::arena::{Proof, Set};
use crate::budget::{Budget, Limit};
use crate::file::{Effort, LostSet, ShortSet, named};
use crate::game::Verdict;
use crate::session::Subject;
use crate::view::{self};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, Workbench};

impl Workbench {
    pub fn explain(&mut self, budget: &Budget) -> Done {
        let (file, verdict) = (self.file(), self.verdict(budget));
        let lead = match &verdict {
            Verdict::Won(_) => "The game is won. Player 0 can keep play in this set:",
            Verdict::Lost(_) => "The game is lost.",
            Verdict::Unknown(limit) => return Err((*limit).into()),
        };
        let answers = file.dialect().answers(&verdict, Effort::Thorough, budget)?;
        Ok(Reply::page([vec![say![lead]], view::answer_lines(&answers)].concat()))
    }

    pub fn expression_of(&mut self, subject: Subject, budget: &Budget) -> Result<String, Failure> {
        let file = self.file();
        Ok(match subject {
            Subject::Winning => self.short_set(budget)?.text.clone(),
            Subject::Strategy if file.arena.is_by_chance() => {
                return Err(Failure::of_chance());
            }
            Subject::Strategy => self.short_set(budget)?.strategy(budget)?,
            Subject::Lost => self.lost_set(budget)?.text,
            Subject::Hypothesis(number) => match self.numbered_hypothesis(number)?.1 {
                Proof { phrasing: Some(phrasing), .. } => named("Hypothesis", &phrasing.text),
                proof => file.write_proof("Hypothesis", proof),
            },
            _ => {
                return Err(Failure::new(
                    "`expression` is for winning, strategy, lost and hypothesis",
                ));
            }
        })
    }

    pub fn lost_set(&mut self, budget: &Budget) -> Result<LostSet, Failure> {
        let file = self.file();
        match self.verdict(budget) {
            Verdict::Lost(_) if file.dialect().tells_losses() => {
                Ok(file.dialect().losses(Effort::Thorough, budget)?.ok_or(Limit::Work)?)
            }
            Verdict::Lost(_) => Err(only_words()),
            Verdict::Won(_) => Err(Failure::new("the game is won, so no initial word is lost")),
            Verdict::Unknown(limit) => Err(limit.into()),
        }
    }

    /// The set that `explain` shows.
    fn short_set(&mut self, budget: &Budget) -> Result<Arc<ShortSet>, Failure> {
        let (file, proof) = (self.file(), self.winning_proof(budget)?);
        if let Some((of, same, short)) = &self.found.explained
            && Arc::ptr_eq(of, &file)
            && *same == proof
        {
            return Ok(Arc::clone(short));
        }
        let short = Arc::new(
            file.dialect().short_set(&proof, Effort::Thorough, budget)?.ok_or_else(only_words)?,
        );
        self.found.explained = Some((file, proof, Arc::clone(&short)));
        Ok(short)
    }

    /// The sets that an expression may name beyond the game's own.
    pub fn extra_sets(
        &mut self,
        text: &str,
        budget: &Budget,
    ) -> Result<Vec<(&'static str, Set)>, Failure> {
        const WINNING: &str = "Winning";
        let file = self.file();
        let hypothesis = self.state().hypothesis().map(|proof| ("Hypothesis", proof.set.clone()));
        let is_own = file.names().any(|name| name == WINNING)
            || file.notation.alphabet.get(WINNING).is_some();
        let mut names = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        let winning = match is_own || !names.any(|name| name == WINNING) {
            true => None,
            false if file.has_formulas() => Some(self.winning_proof(budget)?.set),
            false => Some(self.short_set(budget)?.set.clone()),
        };
        Ok(hypothesis.into_iter().chain(winning.map(|set| (WINNING, set))).collect())
    }
}

pub fn by_reference<'a>(sets: &'a [(&'static str, Set)]) -> Vec<(&'static str, &'a Set)> {
    sets.iter().map(|(name, set)| (*name, set)).collect()
}

fn only_words() -> Failure {
    Failure::new("this is for safety games over words")
}
