//! What every pane may read. Only the app changes it.

use super::action::{Action, PaneId};
use super::engine::Broken;
use super::keys::{Hint, key_for};
use super::layout::Arrangement;
use super::painter::Room;
use super::snapshot::Snapshot;
use super::work::Work;
use crate::arena::Position;
use crate::diagnose::{Coverage, Finding};
use crate::session::{Command, State};
use crate::view::{self, Text};

pub struct Scene {
    pub snapshot: Snapshot,
    /// Counts the snapshots, so that a pane can tell a new one.
    pub edition: u64,
    pub review: Review,
    pub advice: Advice,
    pub selection: Selection,
    pub arrangement: Arrangement,
    /// Of the pane that has the keys, when it was last drawn.
    pub room: Room,
    pub work: Work,
}

/// What is known of the game's source.
#[derive(Default)]
pub struct Review {
    /// `None` until the game tab has asked for them.
    pub findings: Option<Vec<Finding>>,
    pub coverage: Coverage,
    pub broken: Option<Broken>,
}

/// The reply to the last command, where the narration does not say it.
#[derive(Default)]
pub struct Advice {
    pub notice: Text,
    /// The command that Enter runs.
    pub suggestion: Option<String>,
}

/// What the focused pane points at, for the others to mark.
#[derive(Default)]
pub struct Selection {
    pub word: Option<Position>,
    /// A node of the figure in view.
    pub node: Option<usize>,
    /// The hypothesis that it is about, counted from 0, if that is not the latest.
    pub round: Option<usize>,
    /// What only that pane knows of it.
    pub notes: Text,
}

impl Scene {
    pub fn state(&self) -> &State {
        &self.snapshot.state
    }

    pub fn has_focus(&self, pane: PaneId) -> bool {
        self.arrangement.focus == pane
    }

    /// The hypothesis in view, counted from 0.
    pub fn round(&self) -> Option<usize> {
        self.selection.round.or(self.state().rounds.len().checked_sub(1))
    }

    /// The word that refuted a hypothesis, or else the one that led to it.
    pub fn counterexample_to(&self, round: usize) -> Option<&Position> {
        self.state().rounds[round].method?;
        let at = self
            .state()
            .refutations
            .stories()
            .iter()
            .rposition(|example| example.round <= round + 1)?;
        Some(&self.state().refutations.examples()[at].position)
    }

    /// The word that the person picked. The narration only points at the word in question.
    pub fn picked_word(&self) -> Option<&Position> {
        self.selection.word.as_ref().filter(|_| !self.has_focus(PaneId::Narration))
    }

    /// The row of the selected state, and the columns that set it apart.
    pub fn lit_row(&self) -> Option<(usize, Vec<usize>)> {
        let state = self.state();
        let row = view::row_of_node(state, self.round()?, self.selection.node?)?;
        let columns = self.snapshot.table.as_ref().map(|table| table.telling_columns(state, row));
        Some((row, columns.unwrap_or_default()))
    }

    /// Runs a command on a word.
    pub fn run_on(&self, command: fn(String) -> Command, word: &Position) -> Action {
        Action::Run(command(view::word(&self.state().file, word).text().to_owned()))
    }

    pub fn explain(&self, word: &Position) -> Action {
        self.run_on(|word| Command::Why(Some(word)), word)
    }

    /// The keys of the commands that fit the session best.
    pub fn next_keys(&self) -> Vec<Hint> {
        if self.work.demo().is_some() {
            return vec![("space", "pause")];
        }
        if self.snapshot.moment.is_some() {
            return vec![("[ ]", "hypothesis"), ("{ }", "query"), ("esc", "now")];
        }
        let follow = self.advice.suggestion.as_ref().map(|_| ("enter", "do that"));
        let names = self.snapshot.next_commands.iter();
        follow.into_iter().chain(names.filter_map(|&name| Some((key_for(name)?, name)))).collect()
    }

    pub fn zoom_hint(&self) -> Hint {
        ("+", if self.arrangement.is_zoomed { "all panes" } else { "zoom" })
    }
}

impl Selection {
    pub fn of(word: Option<Position>) -> Selection {
        Selection { word, ..Selection::default() }
    }
}
