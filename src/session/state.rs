//! What the facts of a session add up to.

use std::sync::Arc;

use super::fact::{Actor, Fact, Hypothesis, Roles, Rule, Search, Teller};
use crate::arena::table::{Analysis, Cause, Change, Purpose};
use crate::arena::{Knowledge, Learner, Measure, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::game::{Checked, Defeat, Target, Violation};
use crate::learning::{Counterexample, Method, Phrasing};

#[derive(Clone)]
pub struct State {
    pub file: Arc<GameFile>,
    pub target: Target,
    pub roles: Roles,
    pub learner: Box<dyn Learner>,
    pub knowledge: Knowledge,
    /// Who gave each answer of `knowledge`.
    tellers: Vec<Teller>,
    pub membership_queries: usize,
    /// The automatic teacher's, when it made its guesses.
    pub horizon: u32,
    /// Retracted rules keep their place, so that numbers stay.
    pub rules: Vec<Option<Arc<Rule>>>,
    /// Retracted positions, which neither a rule nor the filter answers again.
    pub reopened: Vec<Position>,
    pub rounds: Vec<Round>,
    pub counterexamples: Vec<Counterexample<Position>>,
    /// The story of each counterexample.
    pub examples: Vec<Example>,
    /// The one that a person gave.
    pub measure: Option<Arc<Measure>>,
    pub pending: Option<Pending>,
    pub standing: Standing,
    /// If the standing is the portfolio's, and not the learner's.
    pub search: Option<Arc<Search>>,
    /// The rows and columns that a person added, which outlive a retraction.
    by_hand: Vec<Change>,
    pub has_personal_work: bool,
}

/// A hypothesis, and how it came about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    pub hypothesis: Hypothesis,
    /// `None` for the winning set that the portfolio found.
    pub method: Option<Method>,
    /// The rows and columns that the table had, unless it has been started again since.
    pub table_size: Option<(usize, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub by: Actor,
    /// The number of the hypothesis that it refuted, counted from 1.
    pub round: usize,
    pub analyses: Vec<(Analysis, Change)>,
}

/// A query that has no answer yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pending {
    Membership(Position, Option<Purpose>),
    /// About the latest hypothesis.
    Equivalence,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    Open,
    Won(Arc<Checked<Proof>>),
    Lost(Arc<Defeat<Position>>),
    Accepted(Vec<Violation<Position>>),
    Unknown(Limit),
}

impl Standing {
    pub fn name(&self) -> &'static str {
        match self {
            Standing::Open => "open",
            Standing::Won(_) => "won",
            Standing::Lost(_) => "lost",
            Standing::Accepted(_) => "accepted",
            Standing::Unknown(_) => "unknown",
        }
    }

    pub fn is_final(&self) -> bool {
        !matches!(self, Standing::Open | Standing::Unknown(_))
    }
}

impl State {
    pub(super) fn new(file: Arc<GameFile>, target: Target, roles: Roles) -> Self {
        let roles = roles.in_arena(&file.arena);
        State {
            learner: file.arena.learner(roles.method),
            file,
            target,
            roles,
            knowledge: Knowledge::default(),
            tellers: Vec::new(),
            membership_queries: 0,
            horizon: 0,
            rules: Vec::new(),
            reopened: Vec::new(),
            rounds: Vec::new(),
            counterexamples: Vec::new(),
            examples: Vec::new(),
            measure: None,
            pending: None,
            standing: Standing::Open,
            search: None,
            by_hand: Vec::new(),
            has_personal_work: false,
        }
    }

    pub fn hypothesis(&self) -> Option<&Arc<Proof>> {
        self.rounds.last().map(|round| &round.hypothesis.proof)
    }

    /// What the checker has confirmed.
    pub fn proof(&self) -> Option<&Arc<Checked<Proof>>> {
        if let Standing::Won(proof) = &self.standing { Some(proof) } else { None }
    }

    /// The portfolio's search, if it gave the verdict. The learner then stands where it was left.
    pub fn deciding_search(&self) -> Option<&Search> {
        self.search.as_deref().filter(|_| self.standing.is_final())
    }

    /// The numbers of answers, rows and columns.
    pub fn sizes(&self) -> [usize; 3] {
        let table = self.learner.observations();
        let (rows, columns) =
            table.map_or((0, 0), |table| (table.row_count(), table.suffixes().len()));
        [self.knowledge.len(), rows, columns]
    }

    /// The query that waits for a person.
    pub fn question(&self) -> Option<&Pending> {
        self.pending.as_ref().filter(|_| self.roles.teacher == Actor::Person)
    }

    /// The answers for which `is_wanted` holds of the answer and its teller, in order.
    pub fn answers(
        &self,
        is_wanted: impl Fn(bool, Teller) -> bool,
    ) -> impl Iterator<Item = (Position, bool, Teller)> {
        let all =
            self.tellers.iter().enumerate().map(|(at, &by)| (at, self.knowledge.member(at), by));
        all.filter(move |&(_, member, by)| is_wanted(member, by))
            .map(|(at, member, by)| (self.knowledge.position(at), member, by))
    }

    /// The answer that stands for a position, given or else by the first rule that covers it.
    pub fn answer(&self, position: &Position) -> Option<(bool, Teller)> {
        if let Some(number) = self.knowledge.number(position) {
            return Some((self.knowledge.member(number), self.tellers[number]));
        }
        let rules = self.rules.iter().zip(1..);
        let mut matching = rules.filter_map(|(rule, number)| {
            Some((
                rule.as_ref().filter(|rule| rule.words.contains(position))?.member,
                Teller::Rule(number),
            ))
        });
        matching.next().filter(|_| !self.reopened.iter().any(|reopened| reopened == position))
    }

    /// The fact that ends a session, for a proof that its teacher has found winning.
    pub(super) fn won_by(&self, proof: Proof, budget: &Budget) -> Result<Fact, Limit> {
        let proof = Checked::confirm(proof, &self.file.arena, budget)?;
        Ok(Fact::Won(Arc::new(proof.tidied(budget)?)))
    }

    /// A formula is saved as text, and comes back with its parts in another order. So it takes
    /// that way at once, and is worded the same before and after.
    pub(super) fn as_saved(&self, proof: Proof, budget: &Budget) -> Proof {
        let Some(text) = self.file.formula_of(&proof.set) else { return proof };
        let phrasing =
            proof.phrasing.clone().unwrap_or_else(|| Arc::new(Phrasing { text, tree: Vec::new() }));
        match self.file.dialect().set_of(&phrasing.text, &[], budget) {
            Ok(set) => Proof { set, phrasing: Some(phrasing), ..proof },
            Err(_) => proof,
        }
    }

    /// Who gave an answer that a counterexample goes against.
    pub(super) fn contradicted_by(&self, example: &Counterexample<Position>) -> Option<Teller> {
        let (member, by) = self.answer(&example.position)?;
        (member != example.member && !example.is_implication).then_some(by)
    }

    /// Whether the latest hypothesis can be accepted or refuted.
    pub fn awaits_judgement(&self) -> bool {
        self.pending == Some(Pending::Equivalence) || matches!(self.standing, Standing::Accepted(_))
    }

    pub(super) fn has_rule(&self, number: usize) -> bool {
        number.checked_sub(1).and_then(|at| self.rules.get(at)).is_some_and(Option::is_some)
    }

    pub(super) fn apply(&mut self, fact: &Fact) {
        self.has_personal_work |= fact.is_personal();
        if matches!(self.standing, Standing::Unknown(_)) && !matches!(fact, Fact::Note(_)) {
            (self.standing, self.search) = (Standing::Open, None);
        }
        match fact {
            Fact::Start(file, target) => {
                *self = State {
                    has_personal_work: self.has_personal_work,
                    ..State::new(Arc::clone(file), *target, self.roles)
                }
            }
            Fact::Roles(roles) => self.hand_over(*roles),
            Fact::Question(position, purpose) => {
                self.pending = Some(Pending::Membership(position.clone(), *purpose))
            }
            Fact::Answer(answer) => {
                self.learn(&answer.position, answer.member, answer.by);
                if let Some(Pending::Membership(asked, _)) = &self.pending
                    && *asked == answer.position
                {
                    self.pending = None;
                }
            }
            Fact::Rule(rule) => self.rules.push(Some(Arc::clone(rule))),
            Fact::Change(change) => self.change(&change.0, change.1.as_ref()),
            Fact::Hypothesis(hypothesis) => {
                self.search.take_if(|_| self.standing.is_final());
                let table = self.learner.observations().filter(|_| self.search.is_none());
                let table_size = table.map(|table| (table.row_count(), table.suffixes().len()));
                self.rounds.push(Round {
                    hypothesis: hypothesis.clone(),
                    method: self.search.is_none().then_some(self.roles.method),
                    table_size,
                });
                (self.pending, self.standing) = (Some(Pending::Equivalence), Standing::Open);
            }
            Fact::Counterexample(example, by) => {
                if !example.is_implication {
                    self.learn(&example.position, example.member, Teller::Counterexample(*by));
                }
                self.counterexamples.push((**example).clone());
                self.examples.push(Example {
                    by: *by,
                    round: self.rounds.len(),
                    analyses: Vec::new(),
                });
                self.conclude(Standing::Open);
            }
            Fact::Measure(measure) => {
                self.measure.clone_from(measure);
                let refuted = self.examples.last().map_or(0, |example| example.round);
                let is_asking = matches!(self.pending, Some(Pending::Membership(..)));
                if refuted < self.rounds.len()
                    && !is_asking
                    && !matches!(self.standing, Standing::Lost(_))
                {
                    (self.pending, self.standing) = (Some(Pending::Equivalence), Standing::Open);
                }
            }
            Fact::Stalled(_) => {
                self.measure = None;
                self.conclude(Standing::Open);
            }
            Fact::Retract(position) => {
                self.reopened.push(position.clone());
                let retracted = self.knowledge.number(position);
                self.forget(|number, _| Some(number) == retracted);
            }
            Fact::Horizon(horizon) => {
                let judged = self.pending.take_if(|pending| *pending == Pending::Equivalence);
                self.forget(|_, by| {
                    matches!(by, Teller::Guess | Teller::Counterexample(Actor::Machine))
                });
                (self.horizon, self.pending) = (*horizon, judged);
            }
            Fact::RetractRule(number) => {
                self.rules[number - 1] = None;
                self.forget(|_, by| by == Teller::Rule(*number as u32));
            }
            Fact::Won(proof) => self.conclude(Standing::Won(Arc::clone(proof))),
            Fact::Accepted(violations) => self.conclude(Standing::Accepted(violations.clone())),
            Fact::Lost(defeat) => self.conclude(Standing::Lost(Arc::clone(defeat))),
            Fact::Stopped(limit) => self.standing = Standing::Unknown(*limit),
            Fact::Solved(search) => {
                self.conclude(Standing::Open);
                self.search = Some(Arc::clone(search));
            }
            Fact::Note(_) => {}
        }
    }

    /// Lets the learner take in all that is known, without asking anything.
    pub(super) fn settle(&mut self, budget: &Budget) -> Result<(), Limit> {
        if let Some(observations) = self.learner.observations_mut() {
            observations.classify_known(observations.entries(), self.knowledge.of_cells());
            // It pauses at the first empty cell, and otherwise finds the defects.
            let _ = observations.classify(&mut self.knowledge.of_cells(), budget);
        }
        self.learner.catch_up(&self.counterexamples, budget)
    }

    fn conclude(&mut self, standing: Standing) {
        self.search.take_if(|_| !standing.is_final());
        (self.pending, self.standing) = (None, standing);
    }

    fn learn(&mut self, position: &Position, member: bool, by: Teller) {
        if self.knowledge.insert(position, member) {
            self.tellers.push(by);
            self.membership_queries += usize::from(!matches!(by, Teller::Counterexample(_)));
        }
    }

    fn hand_over(&mut self, roles: Roles) {
        let before = std::mem::replace(&mut self.roles, roles);
        if roles.method != before.method {
            self.restart_learner();
            self.conclude(Standing::Open);
        } else if roles.teacher == Actor::Machine && matches!(self.standing, Standing::Accepted(_))
        {
            (self.pending, self.standing) = (Some(Pending::Equivalence), Standing::Open);
        }
    }

    fn change(&mut self, change: &Change, cause: Option<&Cause>) {
        if let (Change::Split { row, .. }, Some(tree)) = (change, self.learner.observations_mut()) {
            // On replay nothing has been sorted yet, and a split needs its leaf.
            tree.classify_known(tree.find(row), self.knowledge.of_cells());
        }
        self.learner.apply(change);
        match cause {
            None => self.by_hand.push(change.clone()),
            Some(Cause::Counterexample(analysis)) => {
                if let Some(at) = self.counterexamples.iter().position(|example| {
                    example.position.as_word() == Some(&analysis.counterexample)
                }) {
                    self.examples[at].analyses.push((analysis.clone(), change.clone()));
                }
            }
            Some(Cause::Defect(_)) => {}
        }
    }

    /// Drops some answers, by their numbers and tellers, and all that the learner may have built on them.
    fn forget(&mut self, is_dropped: impl Fn(usize, Teller) -> bool) {
        let is_kept = |number: usize| !is_dropped(number, self.tellers[number]);
        self.knowledge.retain(is_kept);
        self.tellers =
            (0..self.tellers.len()).filter(|&at| is_kept(at)).map(|at| self.tellers[at]).collect();
        let is_query = |by: &&Teller| !matches!(by, Teller::Counterexample(_));
        self.membership_queries = self.tellers.iter().filter(is_query).count();
        let examples = std::mem::take(&mut self.counterexamples)
            .into_iter()
            .zip(std::mem::take(&mut self.examples));
        (self.counterexamples, self.examples) = examples
            .filter(|(example, _)| {
                example.is_implication || self.knowledge.get(&example.position).is_some()
            })
            .unzip();
        self.restart_learner();
        self.conclude(Standing::Open);
    }

    fn restart_learner(&mut self) {
        self.learner = self.file.arena.learner(self.roles.method);
        if self.roles.method == Method::Lstar {
            self.by_hand.iter().for_each(|change| self.learner.apply(change));
        }
        self.rounds.iter_mut().for_each(|round| round.table_size = None);
        self.examples.iter_mut().for_each(|example| example.analyses.clear());
    }
}
