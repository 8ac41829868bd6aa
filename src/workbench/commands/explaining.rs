//! The `explain` command, and the short answers that `export` and `solve` give.

use std::sync::Arc;

use super::formulas::controller;
use crate::arena::{Proof, Set};
use crate::budget::{Budget, Limit};
use crate::file::{GameFile, WordFile, named};
use crate::game::Verdict;
use crate::session::Subject;
use crate::view::{self, Text};
use crate::words::Game;
use crate::words::explain::{Effort, Losses, Winning, losses};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, Workbench};

/// The longest answer that `solve` prints unasked.
const AT_A_GLANCE: usize = 500;
/// The same over numbers, where the formula is all there is, and the work that its strategy gets.
const FORMULA_AT_A_GLANCE: usize = 1500;
const GLANCE_WORK: u64 = 5_000_000;

/// What can be said of a verdict in the game's own language. Each is a whole definition.
#[derive(Clone, Debug, Default)]
pub struct Answers {
    pub winning: Option<String>,
    pub strategy: Option<String>,
    pub lost: Option<String>,
}

/// A winning set over words that is as short to write as could be found.
pub struct ShortSet {
    /// The safety game in which it was sought.
    game: Arc<Game>,
    winning: Winning,
    /// Its definition, and under an objective that of its measure.
    text: String,
}

impl ShortSet {
    /// `None` over numbers, where a set is a formula already.
    fn find(
        file: &GameFile,
        proof: &Proof,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Option<ShortSet>, Limit> {
        let (Some(words), Some(known)) = (file.words(), proof.set.automaton()) else {
            return Ok(None);
        };
        let game = proof.safety_game(words.game, budget)?;
        let winning = Winning::find(&game, known, effort, budget)?;
        let text = file.with_measure(winning.definition(&game), proof);
        Ok(Some(ShortSet { game, winning, text }))
    }

    /// Under an objective, a legal move may fail to make progress, so all good ones are listed.
    fn strategy(&self, file: &GameFile, budget: &Budget) -> Result<String, Limit> {
        match file.arena.aim() {
            None => self.winning.strategy(&self.game, budget),
            Some(_) => self.winning.every_move(&self.game, budget),
        }
    }
}

impl Answers {
    /// A glance gives nothing that is not short, and over words no strategy.
    pub fn find(
        file: &GameFile,
        verdict: &Verdict<Proof>,
        effort: Effort,
        budget: &Budget,
    ) -> Result<Answers, Limit> {
        let (mut answers, is_thorough) = (Answers::default(), effort == Effort::Thorough);
        match (verdict, file.words()) {
            (Verdict::Won(proof), _) if let Some(file) = file.numbers() => {
                let is_shown = |text: &String| is_thorough || text.len() <= FORMULA_AT_A_GLANCE;
                let work = if is_thorough { budget.work_left() } else { GLANCE_WORK };
                let strategy = budget.within(work, |budget| controller(&file, proof, budget))?;
                answers.winning = Some(file.write_proof("Winning", proof)).filter(is_shown);
                answers.strategy = strategy.flatten().filter(is_shown);
            }
            (Verdict::Won(proof), _) => {
                let short = ShortSet::find(file, proof, effort, budget)?;
                let text = short
                    .as_ref()
                    .map_or_else(|| file.write_proof("Winning", proof), |short| short.text.clone());
                let is_block = short.as_ref().is_some_and(|short| short.winning.text.is_none());
                answers.winning =
                    (is_thorough || (!is_block && text.len() <= AT_A_GLANCE)).then_some(text);
                if let Some(short) = short.filter(|it| {
                    is_thorough && !it.game.player0.is_empty() && !file.arena.is_by_chance()
                }) {
                    answers.strategy = Some(short.strategy(file, budget)?);
                }
            }
            (Verdict::Lost(_), Some(WordFile { game, .. })) if game.objective.is_none() => {
                let found =
                    losses(game, effort, budget)?.filter(|it| is_thorough || it.text.is_some());
                answers.lost = found.map(|found| view::losses(game, &found));
            }
            _ => {}
        }
        Ok(answers)
    }

    /// For `solve`, which says how to look longer if a glance found nothing.
    pub fn after_verdict(&self, file: &GameFile, verdict: &Verdict<Proof>, effort: Effort) -> Text {
        let wanted = match verdict {
            Verdict::Won(_) => "the set as an expression",
            Verdict::Lost(_) if file.words().is_some() && file.arena.aim().is_none() => {
                "all lost initial words"
            }
            _ => return Text::new(),
        };
        match self.lines() {
            none if none.is_empty() && effort == Effort::Glance => {
                vec![view::longer_search(file, wanted)]
            }
            lines => lines,
        }
    }

    fn lines(&self) -> Text {
        let all = [&self.winning, &self.strategy, &self.lost];
        all.into_iter().flatten().flat_map(|text| view::definition(text)).collect()
    }
}

impl Workbench {
    pub fn explain(&mut self, budget: &Budget) -> Done {
        let (file, verdict) = (self.file(), self.verdict(budget));
        let lead = match &verdict {
            Verdict::Won(_) => "The game is won. Player 0 can keep play in this set:",
            Verdict::Lost(_) => "The game is lost.",
            Verdict::Unknown(limit) => return Err((*limit).into()),
        };
        let answers = Answers::find(&file, &verdict, Effort::Thorough, budget)?;
        Ok(Reply::page([vec![say![lead]], answers.lines()].concat()))
    }

    pub fn expression_of(&mut self, subject: Subject, budget: &Budget) -> Result<String, Failure> {
        let file = self.file();
        Ok(match (subject, file.words()) {
            (Subject::Winning, _) => self.short_set(budget)?.text.clone(),
            (Subject::Strategy, _) if file.arena.is_by_chance() => {
                return Err(Failure::new("Player 0 is chance, and has no strategy"));
            }
            (Subject::Strategy, _) => self.short_set(budget)?.strategy(&file, budget)?,
            (Subject::Lost, Some(file)) => view::losses(file.game, &self.lost_words(budget)?),
            (Subject::Hypothesis(number), _) => match self.numbered_hypothesis(number)?.1 {
                Proof { phrasing: Some(phrasing), set: Set::Automaton(_), .. } => {
                    named("Hypothesis", &phrasing.text)
                }
                proof => file.write_proof("Hypothesis", proof),
            },
            _ => {
                return Err(Failure::new(
                    "`expression` is for winning, strategy, lost and hypothesis",
                ));
            }
        })
    }

    pub fn lost_words(&mut self, budget: &Budget) -> Result<Losses, Failure> {
        let file = self.file();
        match (self.verdict(budget), file.words()) {
            (Verdict::Lost(_), Some(file)) if file.game.objective.is_none() => {
                Ok(losses(file.game, Effort::Thorough, budget)?.ok_or(Limit::Work)?)
            }
            (Verdict::Lost(_), _) => Err(only_words()),
            (Verdict::Won(_), _) => {
                Err(Failure::new("the game is won, so no initial word is lost"))
            }
            (Verdict::Unknown(limit), _) => Err(limit.into()),
        }
    }

    /// The set that `explain` shows.
    fn short_set(&mut self, budget: &Budget) -> Result<Arc<ShortSet>, Failure> {
        let (file, proof) = (self.file(), self.winning_proof(budget)?);
        if let Some((of, same, short)) = &self.explained
            && Arc::ptr_eq(of, &file)
            && *same == proof
        {
            return Ok(Arc::clone(short));
        }
        let short = Arc::new(
            ShortSet::find(&file, &proof, Effort::Thorough, budget)?.ok_or_else(only_words)?,
        );
        self.explained = Some((file, proof, Arc::clone(&short)));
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
        let winning = match file.words() {
            _ if is_own || !names.any(|name| name == WINNING) => None,
            Some(_) => Some(Set::Automaton(self.short_set(budget)?.winning.set.clone())),
            None => Some(self.winning_proof(budget)?.set),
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
