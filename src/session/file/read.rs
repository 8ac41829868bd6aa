//! From records to facts. A file may have been edited, so every fact is checked against the state
//! that it finds, and every verdict is proved again.

use std::sync::Arc;

use super::fields::{Fault, Read, actor, named, phrasing, purpose, require, stop, teller};
use super::outline::source;
use super::record::{Because, Broken, Record, as_choice};
use crate::arena::table::{Analysis, Cause, Change, Defect, Probe};
use crate::arena::{Measure, Position, Proof};
use crate::automata::{Symbol, Word};
use crate::budget::{Budget, Progress};
use crate::file::{GameFile, ReadError, Source};
use crate::game::{Checked, Condition, DeadEnds, Target, Violation};
use crate::learning::{Counterexample, Method};
use crate::limits;
use crate::session::Session;
use crate::session::fact::{Actor, Answer, Fact, Hypothesis, Roles, Rule, Search};

pub(super) struct Reader<'a> {
    pub session: &'a mut Session,
    /// The symbols in the order of the file's automata.
    pub order: Vec<Symbol>,
    pub budget: &'a Budget,
}

pub(super) fn read_start(
    record: Record,
    current: Option<&Arc<GameFile>>,
    budget: &Budget,
) -> Read<(Arc<GameFile>, Target, Vec<Symbol>)> {
    let Record::Start { name, origin, dead_ends, target, symbols, constants, text } = record else {
        return Err("the first fact must be `Start`".into());
    };
    let choices = constants.into_iter().map(as_choice).collect();
    let source = Source { choices, ..source(&name, origin, &text) };
    let dead_ends = named(&DeadEnds::ALL, DeadEnds::name, &dead_ends)?;
    let file = match current
        .filter(|file| file.source == source && file.arena.dead_ends() == dead_ends)
    {
        Some(same) => Arc::clone(same),
        None => {
            Arc::new(GameFile::parse(&source, dead_ends, budget).map_err(|error| match error {
                ReadError::Refused(error) => format!("its game does not parse: {error}").into(),
                ReadError::Stopped(_, limit) => Fault::Unchecked(limit),
            })?)
        }
    };
    // Formulas have no targets to order, and a symbol may hold blanks.
    let order = match file.has_formulas() {
        true => file.notation.alphabet.symbols().collect(),
        false => file.notation.of_saved_word(&symbols)?,
    };
    let mut sorted = order.clone();
    sorted.sort_unstable();
    require(
        sorted.into_iter().eq(file.notation.alphabet.symbols()),
        "`symbols` does not list the game's alphabet",
    )?;
    Ok((file, named(&Target::ALL, Target::name, &target)?, order))
}

impl Reader<'_> {
    pub(super) fn fact(&mut self, record: Record) -> Read<Fact> {
        let state = &self.session.state;
        Ok(match record {
            Record::Step | Record::Undone | Record::Start { .. } => {
                let (file, target, order) = read_start(record, Some(&state.file), self.budget)?;
                self.order = order;
                Fact::Start(file, target)
            }
            Record::Roles { teacher, learner, method, filter, hands_over_routine } => {
                let roles = Roles {
                    teacher: actor(teacher)?,
                    learner: actor(learner)?,
                    method: named(state.file.arena.methods(), Method::name, &method)?,
                    filter,
                    hands_over_routine,
                };
                let first = state.file.arena.methods()[0];
                require(
                    roles.learner == Actor::Machine || roles.method == first,
                    &format!("a person learns as `{}` does", first.name()),
                )?;
                Fact::Roles(roles)
            }
            Record::Question { word, why } => {
                let word = self.unanswered(&word)?;
                let purpose = purpose(why, &word)?;
                Fact::Question(word, purpose)
            }
            Record::Answer { word, member, by, why } => {
                let word = self.unanswered(&word)?;
                Fact::Answer(Answer {
                    member,
                    by: teller(by),
                    purpose: purpose(why, &word)?,
                    position: word,
                })
            }
            Record::Rule { text, member, formula, accepting, targets } => {
                Fact::Rule(Arc::new(Rule {
                    text,
                    member,
                    words: self.set(formula.as_deref(), &accepting, &targets)?,
                }))
            }
            Record::Row { word, because } => {
                self.change(Change::Row(self.word(&word)?), because)?
            }
            Record::Column { word, because } => {
                self.change(Change::Column(self.word(&word)?), because)?
            }
            Record::Split { row, suffix, because } => self.change(
                Change::Split { row: self.word(&row)?, suffix: self.word(&suffix)? },
                because,
            )?,
            Record::Hypothesis { by, formula, accepting, targets } => {
                let set = self.set(
                    formula.as_ref().map(|(text, _)| text.as_str()),
                    &accepting,
                    &targets,
                )?;
                Fact::Hypothesis(Hypothesis {
                    proof: Arc::new(Proof { phrasing: formula.map(phrasing), ..set.into() }),
                    by: actor(by)?,
                })
            }
            Record::Counterexample { word, member, by, broken, is_implication } => {
                let word = self.position(&word)?;
                require(
                    self.judged()?.set.contains(&word) != member,
                    "the hypothesis is right about this counterexample",
                )?;
                require(
                    is_implication || state.answers.knowledge.get(&word) != Some(!member),
                    "this counterexample contradicts an earlier answer",
                )?;
                let violation = broken.map(|broken| self.violation(&broken)).transpose()?;
                require(
                    violation.is_some() || !is_implication,
                    "this implication names no condition",
                )?;
                Fact::Counterexample(
                    Box::new(Counterexample { position: word, member, violation, is_implication }),
                    actor(by)?,
                )
            }
            Record::Horizon { doublings } => Fact::Horizon(doublings),
            Record::Retract { word } => Fact::Retract(self.position(&word)?),
            Record::RetractRule { number } => {
                require(state.answers.has_rule(number), "there is no such rule")
                    .map(|()| Fact::RetractRule(number))?
            }
            Record::Measure { text } => {
                Fact::Measure(text.map(|text| self.measure(&text).map(Arc::new)).transpose()?)
            }
            Record::Stalled { broken } => {
                self.judged()?;
                Fact::Stalled(Box::new(self.violation(&broken)?))
            }
            Record::Won => self.won(None)?,
            Record::WonBy { measure } => self.won(Some(self.measure(&measure)?))?,
            Record::Accepted => {
                let violations = self.violations()?;
                require(
                    !violations.is_empty(),
                    "it says `Accepted`, but the hypothesis is a winning set",
                )?;
                Fact::Accepted(violations)
            }
            Record::Lost { word } => {
                let (word, target) = (self.position(&word)?, state.target);
                require(
                    state.file.arena.is_initial(&word),
                    "it says `Lost` at a word that is not initial",
                )?;
                let defeat = self
                    .session
                    .expert()
                    .sure_defeat(&word, target, self.budget)
                    .map_err(Fault::Unchecked)?;
                Fact::Lost(Arc::new(defeat.ok_or("it says `Lost` at a word that Player 0 wins")?))
            }
            Record::Stopped { limit } => Fact::Stopped(stop(limit)),
            Record::Solved {
                finder,
                membership_queries,
                equivalence_queries,
                size,
                safe_up_to,
            } => {
                let progress =
                    Progress { membership_queries, equivalence_queries, states: size, safe_up_to };
                Fact::Solved(Arc::new(Search { finder, progress }))
            }
            Record::Note { text } => Fact::Note(text),
        })
    }

    fn change(&self, change: Change, because: Because) -> Read<Fact> {
        let table = self
            .session
            .state
            .learner
            .observations()
            .ok_or("this learner has no rows or columns")?;
        let word = change.word();
        require(
            !matches!(change, Change::Row(_))
                || word.len() <= limits::ROW_LENGTH
                || table.find(word).is_some(),
            "this row is too long",
        )?;
        let cause = match because {
            Because::ByHand => None,
            Because::Unclosed => Some(Cause::Defect(Defect::Unclosed(word.clone()))),
            Because::Inconsistent(a, b) => Some(Cause::Defect(Defect::Inconsistent {
                rows: [self.word(&a)?, self.word(&b)?],
                suffix: word.clone(),
            })),
            Because::Search { counterexample, cut, probes } => {
                let counterexample = self.word(&counterexample)?;
                let cuts_fit = probes
                    .iter()
                    .map(|probe| probe.0)
                    .chain([cut])
                    .all(|cut| cut <= counterexample.len());
                require(cuts_fit, "a cut lies beyond the counterexample's end")?;
                let probes = probes
                    .into_iter()
                    .map(|(cut, row, member)| Ok(Probe { cut, row: self.word(&row)?, member }));
                Some(Cause::Counterexample(Analysis {
                    counterexample,
                    probes: probes.collect::<Read<_>>()?,
                    cut,
                }))
            }
        };
        Ok(Fact::Change(Box::new((change, cause))))
    }

    fn violation(&self, broken: &Broken) -> Read<Violation<Position>> {
        let successor =
            broken.successor.as_ref().map(|successor| self.position(successor)).transpose()?;
        Ok(Violation {
            condition: named(
                &[&Condition::ALL[..], &Condition::OF_OBJECTIVES].concat(),
                Condition::name,
                &broken.condition,
            )?,
            position: self.position(&broken.word)?,
            successor,
        })
    }

    fn judged(&self) -> Read<&Arc<Proof>> {
        let state = &self.session.state;
        Ok(state
            .hypothesis()
            .filter(|_| state.awaits_judgement())
            .ok_or("no hypothesis waits for this answer")?)
    }

    fn won(&self, measure: Option<Measure>) -> Read<Fact> {
        let proof = Proof { measure, ..Proof::clone(self.judged()?) };
        let checked = Checked::check(proof, &self.session.state.file.arena, self.budget);
        let proof = checked.map_err(Fault::Unchecked)?;
        let proof = proof.map_err(|_| "it says `Won`, but the hypothesis is not a winning set")?;
        Ok(Fact::Won(Arc::new(proof.tidied(self.budget).map_err(Fault::Unchecked)?)))
    }

    fn measure(&self, text: &str) -> Read<Measure> {
        let file = &self.session.state.file;
        require(file.arena.aim().is_some(), "a safety game has no measure")?;
        file.measure_of(text, self.budget).map_err(|error| match error.stopped {
            Some(limit) => Fault::Unchecked(limit),
            None => format!("its measure does not parse: {}", error.message).into(),
        })
    }

    fn violations(&self) -> Read<Vec<Violation<Position>>> {
        self.session
            .state
            .file
            .arena
            .violations(&self.session.state.with_measure(self.judged()?), self.budget)
            .map_err(Fault::Unchecked)
    }

    fn position(&self, text: &str) -> Read<Position> {
        Ok(self.session.state.file.notation.of_saved(text)?)
    }

    fn word(&self, text: &str) -> Read<Word> {
        Ok(self.session.state.file.notation.of_saved_word(text)?)
    }

    fn unanswered(&self, text: &str) -> Read<Position> {
        let word = self.position(text)?;
        require(
            self.session.state.answers.knowledge.get(&word).is_none(),
            "this word has an answer already",
        )
        .map(|()| word)
    }
}
