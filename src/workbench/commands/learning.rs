//! The commands that change what a session knows.

use std::path::Path;
use std::sync::Arc;

use super::explaining::by_reference;
use crate::arena::table::Change;
use crate::arena::{Position, Proof, Set};
use crate::automata::Word;
use crate::budget::{Budget, Progress};
use crate::file::{GameFile, Source};
use crate::game::{Target, Verdict};
use crate::learning::{Method, Strategy};
use crate::limits;
use crate::session::{
    Actor, Fact, Halt, Refusal, Roles, Rule, Session, Setting, State, Teller, Until,
};
use crate::view::{self, Line, Text, Tone};
use crate::workbench::reply::{Cause, Failure, Kind, Reply};
use crate::workbench::{Done, Workbench};

/// L* gets this much work to show what it needs beside a person.
const BENCHMARK_WORK: u64 = 50_000_000;
const DROPPED_SHOWN: usize = 5;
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

    pub fn change_roles(&mut self, change: impl FnOnce(&mut Roles), budget: &Budget) -> Done {
        let mut roles = self.state().roles;
        let load = |roles: Roles| (roles.teacher, roles.hands_over_routine, roles.filter);
        let before = load(roles);
        change(&mut roles);
        self.admit(Some(roles.method), None)?;
        let reply = self.act(|session| Ok(session.set_roles(roles, budget)))?;
        let mut reply = or_else(reply, "That is so already.");
        if load(roles) != before {
            reply.lines.extend(self.work_ahead(budget));
        }
        Ok(reply)
    }

    fn admit(&self, method: Option<Method>, target: Option<Target>) -> Result<(), Failure> {
        self.state()
            .file
            .arena
            .objection(method, target)
            .map_or(Ok(()), |why| Err(Failure::new(why)))
    }

    pub fn set(&mut self, setting: Setting, budget: &Budget) -> Done {
        let (file, target) = (self.file(), self.state().target);
        match setting {
            Setting::Filter(filter) => self.change_roles(|roles| roles.filter = filter, budget),
            Setting::Routine(by) => {
                self.change_roles(|roles| roles.hands_over_routine = by == Actor::Machine, budget)
            }
            Setting::Target(new) if new != target => {
                self.admit(None, Some(new))?;
                self.carry_over(file, new, budget)
            }
            Setting::DeadEnds(new) if new != file.arena.dead_ends() => self.carry_over(
                Arc::new(GameFile::parse(&file.source, new, budget)?),
                target,
                budget,
            ),
            Setting::Target(_) | Setting::DeadEnds(_) => Ok(Reply::notice("That is so already.")),
            Setting::Property(name) => {
                let source = file.source.clone().with_property(&name)?;
                let chosen = GameFile::parse(&source, file.arena.dead_ends(), budget)?;
                self.carry_over(Arc::new(chosen), target, budget)
            }
            Setting::Timeout(time) => {
                (self.options.limits.time, self.options.comparison_time) = (time, time);
                Ok(Reply::notice(format!("A command may now take {} s.", time.as_secs_f64())))
            }
        }
    }

    /// Starts on another game or target, and says which of the person's answers came along.
    pub fn carry_over(&mut self, file: Arc<GameFile>, target: Target, budget: &Budget) -> Done {
        let (old, first) = (self.file(), self.session.facts().len());
        let had_rules = self.state().answers.rules.iter().any(Option::is_some);
        let mut carried = None;
        let mut reply = self.act(|session| {
            carried = Some(session.carry_over(file, target, budget)?);
            Ok(session.go_on(budget))
        })?;
        let carried = carried.unwrap_or_default();
        self.recent.wrong.clear();
        reply.lines = view::narrate(&self.session.facts()[..=first], first);
        reply.lines.extend(
            (carried.kept > 0)
                .then(|| say![format!("Kept {} of yours.", view::count(carried.kept, "answer"))]),
        );
        if !carried.dropped.is_empty() {
            let shown = carried
                .dropped
                .iter()
                .take(DROPPED_SHOWN)
                .enumerate()
                .map(|(at, word)| row![if at > 0 { ", " } else { "" }, view::word(&old, word)]);
            let end = if carried.dropped.len() > DROPPED_SHOWN { ", …" } else { "." };
            reply.lines.push(say![
                format!(
                    "Dropped {} that would be wrong now: ",
                    view::count(carried.dropped.len(), "answer")
                ),
                shown.fold(row![], Line::and),
                end
            ]);
        }
        reply.lines.extend(
            had_rules.then(|| {
                say!["Rules do not carry over; the answers that they gave count as yours."]
            }),
        );
        Ok(reply)
    }

    pub fn restart(&mut self, budget: &Budget) -> Done {
        self.act(|session| {
            session.restart();
            Ok(session.go_on(budget))
        })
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

    pub fn add_rule(&mut self, member: bool, text: String, budget: &Budget) -> Done {
        let words = self.set_of(&text, budget)?;
        let others = self
            .state()
            .answers
            .such_that(|given, _| given != member)
            .map(|(position, ..)| position);
        let against: Vec<_> = others.filter(|position| words.contains(position)).collect();
        let mut reply =
            self.act(|session| session.add_rule(Rule { text, member, words }, budget))?;
        reply.lines.extend(against.first().map(|first| {
            let count = view::count(against.len(), "earlier answer");
            say![
                Tone::Warn.on("The rule contradicts "),
                Tone::Warn.on(count),
                ", starting with ",
                view::word(&self.state().file, first),
                ". What was said first stands until you `retract` it."
            ]
        }));
        Ok(reply)
    }

    pub fn counter(&mut self, text: &str, forced: bool, budget: &Budget) -> Done {
        let Some((from, to)) = text.split_once("->") else {
            return self.with_word(text, |session, word| session.counter(word, forced, budget));
        };
        let to = (!to.trim().is_empty()).then(|| self.word(to)).transpose()?;
        self.with_word(from, |session, from| session.counter_by_move(from, to, budget))
    }

    pub fn mark(&mut self, budget: &Budget) -> Done {
        let marked = self.session.mark(budget)?;
        let lines = view::marking(&self.state().file, &marked);
        self.recent.wrong = marked
            .into_iter()
            .filter(|(_, is_right)| !is_right)
            .map(|(given, _)| given.position)
            .collect();
        Ok(Reply::new(Kind::Notice, lines))
    }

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

    fn set_of(&mut self, text: &str, budget: &Budget) -> Result<Set, Failure> {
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
fn or_else(mut reply: Reply, sentence: impl Into<Line>) -> Reply {
    reply.lines.extend(reply.lines.is_empty().then(|| sentence.into().prose()));
    reply
}
