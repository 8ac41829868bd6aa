//! The commands of a person who is the learner, and the measure that either role may give.

use std::path::Path;
use std::sync::Arc;

use super::learning::or_else;
use crate::arena::Proof;
use crate::arena::table::Change;
use crate::automata::Word;
use crate::budget::Budget;
use crate::file::{GameFile, Source};
use crate::session::{Actor, Fact, Teller};
use crate::view::{self};
use crate::workbench::reply::{Failure, Reply};
use crate::workbench::{Done, Workbench};

impl Workbench {
    pub fn ask(&mut self, text: &str, budget: &Budget) -> Done {
        let (word, mut answer) = (self.word(text)?, None);
        let reply = self.act(|session| {
            session.ask(word.clone(), budget).map(|given| answer = given).map(|()| None)
        })?;
        let is_guess = matches!(self.state().answers.get(&word), Some((_, Teller::Guess)));
        let reply = Reply { answer, is_guess, ..reply };
        Ok(match answer {
            Some(member) => or_else(
                reply,
                row![
                    "The answer for ",
                    view::word(&self.state().file, &word),
                    if is_guess { " is a guess: " } else { " is known: " },
                    view::answer(member),
                    "."
                ],
            ),
            None => reply,
        })
    }

    pub fn extend_table(
        &mut self,
        text: &str,
        change: fn(Word) -> Change,
        budget: &Budget,
    ) -> Done {
        self.with_word(text, |session, word| {
            session.extend_table(change, &word, budget).map(|()| None)
        })
    }

    pub fn propose_expression(&mut self, expression: Option<&str>, budget: &Budget) -> Done {
        let set = expression.map(|text| self.set_of(text, budget)).transpose()?;
        let proof = set.map(|set| self.state().file.arena.proof_of(set, budget)).transpose()?;
        self.propose(proof, budget)
    }

    pub fn propose_file(&mut self, path: &Path, budget: &Budget) -> Done {
        let source = Source::read(path)?;
        let proof = self.state().file.read_proof(&source, budget)?;
        let note = source.note_on_emptiness(&proof).map(view::note);
        let mut reply = self.propose(Some(proof), budget)?;
        reply.lines.splice(..0, note);
        Ok(reply)
    }

    fn propose(&mut self, proof: Option<Proof>, budget: &Budget) -> Done {
        let reply = self.act(|session| session.propose(proof, budget))?;
        let counterexample = match self.session.facts().last() {
            Some(Fact::Counterexample(example, Actor::Machine)) => Some((**example).clone()),
            _ => None,
        };
        Ok(Reply { counterexample, ..reply })
    }

    pub fn give_measure(&mut self, text: Option<&str>, budget: &Budget) -> Done {
        let file = self.file_with_objective()?;
        let read =
            |text| file.measure_of(text, budget).map_err(|error| Failure::in_text(text, &error));
        let measure = text.map(read).transpose()?;
        let mut reply = self.act(|session| session.give_measure(measure, budget))?;
        if text.is_some() && matches!(self.session.facts().last(), Some(Fact::Measure(_))) {
            reply.lines.push(say!["It will be checked together with a hypothesis."]);
        }
        Ok(reply)
    }

    pub fn show_measure(&self) -> Done {
        let file = self.file_with_objective()?;
        let Some(measure) = self.state().measure_at_hand() else {
            return Ok(Reply::notice(
                "There is no measure yet. Give one, as in `measure count(a)`, or the teacher will look for one.",
            ));
        };
        Ok(Reply::page(view::measure(&file, measure, self.options.width)))
    }

    fn file_with_objective(&self) -> Result<Arc<GameFile>, Failure> {
        let file = Some(self.file()).filter(|file| file.arena.aim().is_some());
        file.ok_or_else(|| Failure::new("only a game with a `Goal` or a `Recur` has a measure"))
    }
}
