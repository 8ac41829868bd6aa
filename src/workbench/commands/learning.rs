//! The commands that move a session on or back, and the reply that all such commands give.

use super::explaining::by_reference;
use crate::arena::{Position, Set};
use crate::budget::{Budget, Progress};
use crate::game::Verdict;
use crate::learning::Strategy;
use crate::limits;
use crate::session::{Halt, Refusal, Session, State, Until};
use crate::view::{self, Line, Text, Tone};
use crate::workbench::reply::{Cause, Failure, Kind, Reply};
use crate::workbench::{Done, Workbench};

/// L* gets this much work to show what it needs beside a person.
const BENCHMARK_WORK: u64 = 50_000_000;
const HAS_VERDICT: &str = "There is a verdict already; `restart` begins again.";

type Acted = Result<Option<Halt>, Refusal>;

impl Workbench {
    /// Runs an action as one step of undo, and tells what came of it.
    pub fn act(&mut self, action: impl FnOnce(&mut Session) -> Acted) -> Done {
        let first = self.session.facts().len();
        let halt = self.session.step(action).map_err(|refusal| {
            let cause =
                if matches!(refusal, Refusal::Limit(_)) { Cause::Limit } else { Cause::Input };
            Failure { cause, ..Failure::new(view::refusal(self.state(), &refusal)) }
        })?;
        self.play = None;
        let mut reply = Reply::new(Kind::News, view::summarize(self.session.facts(), first));
        let (text, suggestion) = match halt {
            Some(Halt::Conflict(example, by)) => view::conflict(&self.state().file, &example, by),
            Some(Halt::Stuck) => (
                vec![say![
                    "No hypothesis of this learner fits the counterexamples, so one of them is \
                     wrong. `mark` finds it."
                ]],
                Some("mark".to_owned()),
            ),
            Some(Halt::Interrupted) => {
                (vec![say![Tone::Warn.on("Interrupted."), " All answers so far are kept."]], None)
            }
            None => (Text::new(), None),
        };
        reply.lines.extend(text);
        Ok(Reply { suggestion, ..reply })
    }

    pub fn with_word(
        &mut self,
        text: &str,
        action: impl FnOnce(&mut Session, Position) -> Acted,
    ) -> Done {
        let word = self.word(text)?;
        self.act(|session| action(session, word))
    }

    pub fn drive(&mut self, until: Until, budget: &Budget) -> Done {
        let mut watcher = std::mem::replace(&mut self.watcher, Box::new(|_| ()));
        let reply = self.act(|session| Ok(session.drive(until, budget, &mut watcher)));
        self.watcher = watcher;
        Ok(or_else(
            reply?,
            match self.state().standing.is_final() {
                true => HAS_VERDICT,
                false => "It is your turn.",
            },
        ))
    }

    pub fn solve(&mut self, budget: &Budget) -> Done {
        Ok(or_else(self.act(|session| session.solve(budget))?, HAS_VERDICT))
    }

    pub fn note(&mut self, text: String) -> Done {
        if text.chars().count() > limits::NOTE_LENGTH {
            let limit = limits::NOTE_LENGTH;
            return Err(Failure::new(format!("a note has at most {limit} characters")));
        }
        let first = self.session.facts().len();
        self.session.note(text);
        Ok(Reply::new(Kind::News, view::narrate(self.session.facts(), first)))
    }

    pub fn undo(&mut self) -> Done {
        let first =
            self.session.last_step().ok_or_else(|| Failure::new("there is nothing to undo"))?;
        let facts = self.session.facts();
        let told = view::narrate(&facts[..=first], first)
            .into_iter()
            .next()
            .unwrap_or_else(|| row!["the question."]);
        let lead =
            if facts.len() > first + 1 { "Undone, with what followed: " } else { "Undone: " };
        self.session.undo();
        Ok(Reply::new(Kind::News, vec![say![Tone::Strong.on(lead), told]]))
    }

    pub fn redo(&mut self) -> Done {
        let first = self.session.facts().len();
        if !self.session.redo() {
            return Err(Failure::new("there is nothing to redo"));
        }
        self.play = None;
        Ok(Reply::new(Kind::News, view::summarize(self.session.facts(), first)))
    }

    pub(super) fn set_of(&mut self, text: &str, budget: &Budget) -> Result<Set, Failure> {
        let extra = self.extra_sets(text, budget)?;
        let set = self.state().file.dialect().set_of(text, &by_reference(&extra), budget);
        set.map_err(|error| Failure::in_text(text, &error))
    }
}

/// What the learner that a person stands in for needs.
pub fn cost_of_machine(state: &State, budget: &Budget) -> Option<Progress> {
    let arena = &state.file.arena;
    let strategy = Strategy::single(arena.methods()[0], state.target);
    let outcome = arena.solve(strategy, &budget.allow(BENCHMARK_WORK));
    (!matches!(outcome.verdict, Verdict::Unknown(_))).then_some(outcome.progress)
}

/// A reply that says something even if nothing happened.
pub(super) fn or_else(mut reply: Reply, sentence: impl Into<Line>) -> Reply {
    reply.lines.extend(reply.lines.is_empty().then(|| sentence.into().prose()));
    reply
}
