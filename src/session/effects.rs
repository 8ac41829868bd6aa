//! What each fact does to the state.

use std::sync::Arc;

use super::fact::{Actor, Fact, Roles, Teller};
use super::state::{Pending, Round, Standing, State};
use crate::arena::table::{Cause, Change};
use crate::learning::Method;

impl State {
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
                self.answers.add(&answer.position, answer.member, answer.by);
                if let Some(Pending::Membership(asked, _)) = &self.pending
                    && *asked == answer.position
                {
                    self.pending = None;
                }
            }
            Fact::Rule(rule) => self.answers.rules.push(Some(Arc::clone(rule))),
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
                    self.answers.add(
                        &example.position,
                        example.member,
                        Teller::Counterexample(*by),
                    );
                }
                self.refutations.add((**example).clone(), *by, self.rounds.len());
                self.conclude(Standing::Open);
            }
            Fact::Measure(measure) => {
                self.measure.clone_from(measure);
                let refuted = self.refutations.stories().last().map_or(0, |story| story.round);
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
                self.answers.reopened.push(position.clone());
                let retracted = self.answers.knowledge.number(position);
                self.forget(|number, _| Some(number) == retracted);
            }
            Fact::Horizon(horizon) => {
                let judged = self.pending.take_if(|pending| *pending == Pending::Equivalence);
                self.forget(|_, by| {
                    matches!(by, Teller::Guess | Teller::Counterexample(Actor::Machine))
                });
                (self.answers.horizon, self.pending) = (*horizon, judged);
            }
            Fact::RetractRule(number) => {
                self.answers.rules[number - 1] = None;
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

    fn conclude(&mut self, standing: Standing) {
        self.search.take_if(|_| !standing.is_final());
        (self.pending, self.standing) = (None, standing);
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
            tree.classify_known(tree.find(row), self.answers.knowledge.of_cells());
        }
        self.learner.apply(change);
        match cause {
            None => self.by_hand.push(change.clone()),
            Some(Cause::Counterexample(analysis)) => self.refutations.note(analysis, change),
            Some(Cause::Defect(_)) => {}
        }
    }

    /// Drops some answers, by their numbers and tellers, and all that the learner may have built on them.
    fn forget(&mut self, is_dropped: impl Fn(usize, Teller) -> bool) {
        self.answers.forget(is_dropped);
        let known = &self.answers.knowledge;
        self.refutations
            .retain(|example| example.is_implication || known.get(&example.position).is_some());
        self.restart_learner();
        self.conclude(Standing::Open);
    }

    fn restart_learner(&mut self) {
        self.learner = self.file.arena.learner(self.roles.method);
        if self.roles.method == Method::Lstar {
            self.by_hand.iter().for_each(|change| self.learner.apply(change));
        }
        self.rounds.iter_mut().for_each(|round| round.table_size = None);
        self.refutations.forget_analyses();
    }
}
