//! What the facts of a session add up to.

use std::sync::Arc;

use super::answers::Answers;
use super::fact::{Actor, Fact, Hypothesis, Roles, Search};
use super::refutations::Refutations;
use crate::arena::table::{Change, Purpose};
use crate::arena::{Learner, Measure, Position, Proof};
use crate::budget::{Budget, Limit};
use crate::file::GameFile;
use crate::game::{Checked, Defeat, Target, Violation};
use crate::learning::{Method, Phrasing};

#[derive(Clone)]
pub struct State {
    pub file: Arc<GameFile>,
    pub target: Target,
    pub roles: Roles,
    pub learner: Box<dyn Learner>,
    pub answers: Answers,
    pub rounds: Vec<Round>,
    pub refutations: Refutations,
    /// The one that a person gave.
    pub measure: Option<Arc<Measure>>,
    pub pending: Option<Pending>,
    pub standing: Standing,
    /// If the standing is the portfolio's, and not the learner's.
    pub search: Option<Arc<Search>>,
    /// The rows and columns that a person added, which outlive a retraction.
    pub(super) by_hand: Vec<Change>,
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
            answers: Answers::default(),
            rounds: Vec::new(),
            refutations: Refutations::default(),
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
        [self.answers.knowledge.len(), rows, columns]
    }

    /// The query that waits for a person.
    pub fn question(&self) -> Option<&Pending> {
        self.pending.as_ref().filter(|_| self.roles.teacher == Actor::Person)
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

    /// Whether the latest hypothesis can be accepted or refuted.
    pub fn awaits_judgement(&self) -> bool {
        self.pending == Some(Pending::Equivalence) || matches!(self.standing, Standing::Accepted(_))
    }

    /// Lets the learner take in all that is known, without asking anything.
    pub(super) fn settle(&mut self, budget: &Budget) -> Result<(), Limit> {
        if let Some(observations) = self.learner.observations_mut() {
            observations.classify_known(observations.entries(), self.answers.knowledge.of_cells());
            // It pauses at the first empty cell, and otherwise finds the defects.
            let _ = observations.classify(&mut self.answers.knowledge.of_cells(), budget);
        }
        self.learner.catch_up(self.refutations.examples(), budget)
    }
}
