//! What the learner keeps: the observation table, or a list such as a tree or a sample.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::pane::Pane;
use crate::learning::Defect;
use crate::session::{Actor, Command, Pending};
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::Hint;
use crate::tui::painter::{Painter, numbered};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Highlights, Table, Tone};

const ID: PaneId = PaneId::Learner;

#[derive(Default)]
pub struct Learner {
    cursor: Cursor,
    column: usize,
}

impl Learner {
    /// For a person who learns, Enter fills the cell or else adds the row.
    fn enter(&self, scene: &Scene) -> Option<Action> {
        let (state, word, line) = (scene.state(), scene.selection.word.as_ref()?, self.cursor.line);
        Some(match scene.snapshot.table.as_ref().filter(|_| is_by_hand(scene)) {
            Some(_) if state.knowledge.get(word).is_none() => scene.run_on(Command::Ask, word),
            Some(table) if line >= table.upper => {
                scene.run_on(Command::Row, &table.prefix(state, line))
            }
            _ => scene.explain(word),
        })
    }

    /// The selected line of the table.
    pub fn line(&self) -> usize {
        self.cursor.line
    }

    fn highlights<'a>(&self, scene: &'a Scene) -> Highlights<'a> {
        let (lit_line, lit_columns) = scene.lit_row().unzip();
        Highlights {
            selected: match scene.arrangement.focus {
                ID => Some((self.cursor.line, self.column)),
                PaneId::Narration => cell_at_hand(scene),
                _ => None,
            },
            lit_line,
            lit_columns: lit_columns.unwrap_or_default(),
            fresh: scene.snapshot.fresh,
            later: scene.timeline.and_then(|round| scene.state().rounds[round].table_size),
            wrong: &scene.snapshot.wrong,
        }
    }

    fn draw_table(&self, painter: &mut Painter, area: Rect, scene: &Scene, table: &Table) {
        let (table, highlights) = (table.narrowed_to(area.width.into()), self.highlights(scene));
        let (line, column) =
            highlights.lit_line.map_or((self.cursor.line, self.column), |line| (line, 0));
        let mut columns = table.columns_within(0);
        while columns.end <= column {
            columns = table.columns_within(columns.end);
        }
        painter.line(area, 0, &table.header(columns.clone(), &highlights));
        // The rule under the rows takes a line of its own.
        let height = usize::from(area.height.saturating_sub(1)).max(1);
        let shown = line + usize::from(line >= table.upper);
        let first = (shown / height * height).min((table.len() + 1).saturating_sub(height));
        for (y, at) in (area.y + 1..area.bottom()).zip(first..=table.len()) {
            let place = Rect { y, height: 1, ..area };
            if at == table.upper {
                painter.line(place, 0, &row![Tone::Dim.on("─".repeat(area.width.into()))]);
                continue;
            }
            let line = at - usize::from(at > table.upper);
            painter.line(place, 0, &table.line(scene.state(), line, columns.clone(), &highlights));
            painter.on_click(place, Action::Select(ID, line, None));
            let starts = table.column_starts(columns.clone());
            for (column, x) in starts.filter(|&(_, x)| x < area.width.into()) {
                let cell = Rect { x: area.x + x as u16, width: area.width - x as u16, ..place };
                painter.on_click(cell, Action::Select(ID, line, Some(column)));
            }
        }
        let across = match columns.len() < table.columns() {
            true => format!(" · column {} of {}", column + 1, table.columns()),
            false => String::new(),
        };
        let [line, lines] = [line + 1, table.len()].map(view::number);
        painter.footer(area, Tone::Dim.on(format!("{line} of {lines}{across}")));
    }
}

fn is_by_hand(scene: &Scene) -> bool {
    scene.state().roles.learner == Actor::Person
}

/// The numbers of lines and columns.
fn extent(scene: &Scene) -> (usize, usize) {
    let table = scene.snapshot.table.as_ref();
    table.map_or((scene.snapshot.items.len(), 1), |table| (table.len(), table.columns()))
}

/// The cell that is asked, or was just answered, or else the row that is to be added.
fn cell_at_hand(scene: &Scene) -> Option<(usize, usize)> {
    let (state, table) = (scene.state(), scene.snapshot.table.as_ref()?);
    match (&state.pending, &scene.snapshot.last_cell, &table.defect) {
        (Some(Pending::Membership(word, purpose)), ..) => {
            table.locate(state, word, purpose.as_ref()?.row_length()?)
        }
        (.., Some(Defect::Unclosed(word))) if is_by_hand(scene) => {
            table.locate(state, word, word.len())
        }
        (_, Some((word, prefix)), _) => table.locate(state, word, *prefix),
        _ => None,
    }
}

impl Pane for Learner {
    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let [walk, search, tab, back] =
            [("hjkl", "move"), ("/", "search"), ("tab", "pane"), ("esc", "back")];
        match is_by_hand(scene) {
            true => {
                vec![("enter", "ask cell, add row"), walk, search, scene.zoom_hint(), tab, back]
            }
            false => {
                vec![walk, ("w", "why"), ("x", "retract"), search, scene.zoom_hint(), back, tab]
            }
        }
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        match action {
            Action::Enter => return self.enter(scene).or(Some(action)),
            Action::Right(columns) if scene.snapshot.table.is_some() => {
                self.column = self.column.saturating_add_signed(columns);
                return None;
            }
            Action::Select(.., Some(column)) => self.column = column,
            _ => {}
        }
        self.cursor.act(action, extent(scene).0, scene)
    }

    fn follow(&mut self, scene: &Scene) {
        if !scene.has_focus(ID)
            && let Some((line, column)) = cell_at_hand(scene)
        {
            (self.cursor, self.column) = (Cursor::at(line), column);
        }
        let (lines, columns) = extent(scene);
        self.cursor.keep_within(lines);
        self.column = self.column.min(columns - 1);
    }

    fn selection(&self, scene: &Scene) -> Selection {
        Selection::of(match &scene.snapshot.table {
            Some(table) => Some(table.cell_word(scene.state(), self.cursor.line, self.column)),
            None => scene.snapshot.items.get(self.cursor.line).and_then(|item| item.word.clone()),
        })
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        let state = scene.state();
        let texts = match &scene.snapshot.table {
            Some(table) => (0..table.len())
                .map(|line| state.file.notation.spell(&table.prefix(state, line)))
                .collect(),
            None => scene.snapshot.items.iter().map(|item| item.lines[0].to_string()).collect(),
        };
        (texts, self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let title = numbered("1", view::learner_title(scene.state().roles.method));
        let (inside, items) = (painter.pane(area, Some(ID), title), &scene.snapshot.items);
        match &scene.snapshot.table {
            Some(table) => self.draw_table(painter, inside, scene, table),
            None => {
                self.cursor.draw(painter, inside, ID, items.len(), |at| items[at].lines.clone())
            }
        }
    }
}
