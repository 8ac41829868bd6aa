//! Which lines of the observation table are shown.

use crate::tui::scene::Scene;
use crate::view;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Filter {
    #[default]
    All,
    Unclosed,
    Changed,
    Matching(String),
}

/// A line counts in the whole table, and a place among the lines that are shown.
#[derive(Default)]
pub struct Rows {
    filter: Filter,
    /// In order; `None` for all.
    kept: Option<Vec<usize>>,
    all: usize,
    /// The scene's edition that they were chosen from.
    edition: Option<u64>,
}

impl Filter {
    pub fn next(&self) -> Filter {
        match self {
            Filter::All => Filter::Unclosed,
            Filter::Unclosed => Filter::Changed,
            Filter::Changed | Filter::Matching(_) => Filter::All,
        }
    }

    /// What the rows that pass are.
    pub fn name(&self) -> Option<String> {
        match self {
            Filter::All => None,
            Filter::Unclosed => Some("unclosed".to_owned()),
            Filter::Changed => Some("changed".to_owned()),
            Filter::Matching(text) => Some(format!("matching \"{text}\"")),
        }
    }
}

impl Rows {
    pub fn filtered(filter: Filter) -> Rows {
        Rows { filter, ..Rows::default() }
    }

    pub fn filter(&self) -> &Filter {
        &self.filter
    }

    pub fn follow(&mut self, scene: &Scene) {
        if self.edition.replace(scene.edition) == Some(scene.edition) {
            return;
        }
        let (state, table) = (scene.state(), scene.snapshot.table.as_ref());
        self.all = table.map_or(scene.snapshot.items.len(), view::Table::len);
        self.kept = match (&self.filter, table) {
            (Filter::Matching(text), Some(_)) => {
                let (wanted, labels) = (text.to_lowercase(), labels(scene));
                Some(
                    (0..self.all)
                        .filter(|&at| labels[at].to_lowercase().contains(&wanted))
                        .collect(),
                )
            }
            (Filter::Unclosed, Some(table)) => Some(table.flawed_lines(state)),
            (Filter::Changed, Some(table)) => {
                Some(table.changed_lines(state, scene.snapshot.before))
            }
            _ => None,
        };
        if self.kept.is_none() {
            self.filter = Filter::All;
        }
    }

    pub fn len(&self) -> usize {
        self.kept.as_ref().map_or(self.all, Vec::len)
    }

    pub fn line(&self, place: usize) -> Option<usize> {
        match &self.kept {
            Some(kept) => kept.get(place).copied(),
            None => (place < self.all).then_some(place),
        }
    }

    /// Of the line, or else of the next that is shown.
    pub fn place(&self, line: usize) -> usize {
        self.kept.as_ref().map_or(line, |kept| kept.partition_point(|&other| other < line))
    }

    pub fn shows(&self, line: usize) -> bool {
        self.line(self.place(line)) == Some(line)
    }
}

/// Of all lines, in full.
pub fn labels(scene: &Scene) -> Vec<String> {
    match &scene.snapshot.table {
        Some(table) => (0..table.len()).map(|line| table.label(scene.state(), line)).collect(),
        None => scene.snapshot.items.iter().map(|item| item.lines[0].to_string()).collect(),
    }
}
