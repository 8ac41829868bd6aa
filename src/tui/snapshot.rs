//! A picture of the session at one moment, made off the drawing thread.

use std::path::PathBuf;
use std::sync::Arc;

use crate::arena::Position;
use crate::automata::Word;
use crate::session::{Fact, Session, State};
use crate::view::{self, Item, Table, Text};
use crate::workbench::{Past, PlayView, Stride, Workbench, next_commands};

const EARLIER_FACTS: usize = 60;
const PAGES_OF_MOVES: usize = 20;
/// After a long run nearly all is new, and marking it would say nothing.
const MOST_ANSWERS_MARKED: usize = 24;

/// Where an earlier moment lies in the session.
pub struct Moment {
    pub place: usize,
    pub places: usize,
    /// The queries and hypotheses up to now.
    pub present: [usize; 2],
}

pub struct Snapshot {
    pub state: State,
    pub table: Option<Table>,
    /// For a learner without a table.
    pub items: Vec<Item>,
    pub counterexamples: Vec<Item>,
    pub situation: Text,
    /// The narration before the last step, and of it.
    pub earlier: Text,
    pub news: Text,
    /// The last word asked for a cell, and the length of its row.
    pub last_cell: Option<(Word, usize)>,
    /// The numbers of answers, rows and columns before the last step.
    pub before: [usize; 3],
    pub moment: Option<Moment>,
    pub next_commands: Vec<&'static str>,
    pub play: Option<PlayView>,
    pub wrong: Vec<Position>,
    pub slice: view::Slice,
    pub is_saved: bool,
    /// Where the viewer of a replay or a broadcast stands.
    pub viewing: Option<String>,
    pub save_path: PathBuf,
}

impl Snapshot {
    pub fn of(session: &Session) -> Snapshot {
        let (state, facts) = (session.state(), session.facts());
        let step = session.last_step().unwrap_or(facts.len());
        let last_cell = facts[step..].last().and_then(|fact| match fact {
            Fact::Answer(answer) => {
                Some((answer.position.as_word()?.to_vec(), answer.purpose?.row_length()?))
            }
            _ => None,
        });
        let (table, items) = match view::passed_over(state) {
            Some(note) => {
                let lines = vec![note, row![], say!["`table` shows what it has so far."]];
                (None, vec![Item { lines, position: None }])
            }
            None => (Table::new(state), view::learner_items(state)),
        };
        Snapshot {
            state: state.clone(),
            table,
            items,
            counterexamples: view::counterexamples(state).collect(),
            situation: Text::new(),
            earlier: view::recount(&facts[..step], step.saturating_sub(EARLIER_FACTS).max(1)),
            news: view::summarize(facts, step),
            last_cell,
            before: [usize::MAX; 3],
            moment: None,
            next_commands: next_commands(state).to_vec(),
            play: None,
            wrong: Vec::new(),
            slice: view::Slice::default(),
            is_saved: false,
            viewing: None,
            save_path: PathBuf::new(),
        }
    }

    /// While a long run is under way, all of its latest facts are news.
    pub fn of_run(session: &Session) -> Snapshot {
        let facts = session.facts();
        let news = view::narrate(facts, facts.len().saturating_sub(EARLIER_FACTS));
        Snapshot { earlier: Text::new(), news, ..Snapshot::of(session) }
    }

    pub fn of_present(workbench: &mut Workbench) -> Snapshot {
        Snapshot {
            situation: workbench.situation(),
            next_commands: workbench.next_commands(),
            play: workbench.play_view(PAGES_OF_MOVES),
            wrong: workbench.wrong_answers().to_vec(),
            slice: workbench.slice(),
            is_saved: workbench.is_saved(),
            viewing: workbench.viewing_state(),
            save_path: workbench.default_save_path(),
            ..Snapshot::of(workbench.session())
        }
    }

    pub fn of_past(past: &Past, workbench: &Workbench) -> Snapshot {
        let (now, moments) = (workbench.state(), workbench.moments(Stride::Query));
        let place = moments.partition_point(|&moment| moment < past.session.facts().len());
        let present = [now.answers.queries, now.rounds.len()];
        Snapshot {
            moment: Some(Moment { place, places: moments.len(), present }),
            before: past.before,
            slice: workbench.slice(),
            viewing: workbench.viewing_state(),
            save_path: workbench.default_save_path(),
            ..Snapshot::of(&past.session)
        }
    }

    /// Whether nothing has happened yet.
    pub fn is_untouched(&self) -> bool {
        self.news.is_empty()
            && self.earlier.is_empty()
            && self.moment.is_none()
            && self.viewing.is_none()
    }

    /// The past knows that by itself.
    pub fn mark_what_is_new(&mut self, old: &Snapshot) {
        let has_changed = self.state.sizes() != old.state.sizes()
            || self.state.rounds.len() != old.state.rounds.len();
        if self.moment.is_none() && Arc::ptr_eq(&self.state.file, &old.state.file) {
            self.before = if has_changed { old.state.sizes() } else { old.before };
        }
    }

    /// From which answer, row and column on to mark them as new.
    pub fn fresh(&self) -> Option<[usize; 3]> {
        Some(self.before)
            .filter(|before| self.state.sizes()[0].abs_diff(before[0]) <= MOST_ANSWERS_MARKED)
    }
}
