//! What the learner keeps: the observation table, or a list such as a tree or a sample.

use std::ops::Range;

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::pane::Pane;
use super::rows::{Filter, Rows, labels};
use crate::arena::table::Defect;
use crate::session::{Actor, Command, Pending};
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, Hint, key};
use crate::tui::painter::{Painter, numbered, padded, wrapped};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Grid, Highlights, Table, Text, Tone};

const ID: PaneId = PaneId::Learner;

#[rustfmt::skip]
pub const KEYS: Group = ("In the table", &[
    key(&["enter"], &[Action::Enter], "Explain the cell; as the learner, ask it or add its row"),
    key(&["F"], &[Action::NextFilter], "Show only unclosed rows, only those that the last step changed, or all"),
    key(&["&"], &[Action::AskFilter], "Show only the rows that match a text; with no text, all"),
]);

#[derive(Default)]
pub struct Learner {
    /// At a place among `rows`.
    cursor: Cursor,
    column: usize,
    rows: Rows,
}

impl Learner {
    /// The selected line of the table.
    pub fn line(&self) -> Option<usize> {
        self.rows.line(self.cursor.line)
    }

    /// For a person who learns, Enter fills the cell or else adds the row.
    fn enter(&self, scene: &Scene) -> Option<Action> {
        let (state, word, line) = (scene.state(), scene.selection.word.as_ref()?, self.line()?);
        Some(match scene.snapshot.table.as_ref().filter(|_| is_by_hand(scene)) {
            Some(_) if state.answers.knowledge.get(word).is_none() => {
                scene.run_on(Command::Ask, word)
            }
            Some(table) if line >= table.upper => {
                scene.run_on(Command::Row, &table.prefix(state, line).into())
            }
            _ => scene.explain(word),
        })
    }

    fn set_filter(&mut self, filter: Filter, scene: &Scene) {
        let line = self.line().unwrap_or(0);
        self.rows = Rows::filtered(filter);
        self.rows.follow(scene);
        self.cursor.line = self.rows.place(line);
    }

    fn highlights<'a>(&self, scene: &'a Scene) -> Highlights<'a> {
        let (lit_line, lit_columns) = scene.lit_row().unzip();
        Highlights {
            selected: match scene.arrangement.focus {
                ID => self.line().map(|line| (line, self.column)),
                PaneId::Narration => cell_at_hand(scene),
                _ => None,
            },
            lit_line,
            lit_columns: lit_columns.unwrap_or_default(),
            fresh: scene.snapshot.fresh(),
            later: scene.selection.round.and_then(|round| scene.state().rounds[round].table_size),
            wrong: &scene.snapshot.wrong,
        }
    }

    fn draw_table(&self, painter: &mut Painter, area: Rect, scene: &Scene, table: &Table) {
        let grid = Grid::new(table, scene.state(), area.width.into());
        let highlights = self.highlights(scene);
        let (place, column) = match highlights.lit_line {
            Some(line) => (self.rows.place(line).min(self.rows.len() - 1), 0),
            None => (self.cursor.line, self.column),
        };
        let columns = grid.columns_around(column);
        painter.line(area, 0, &grid.header(columns.clone(), &highlights));
        let (legend, height) = legend(&grid, area, columns.clone(), column, &highlights);
        painter.lines(Rect { y: area.bottom() - height, height, ..area }, &legend);
        // The rule under the rows takes a line of its own.
        let (rule, room) = (self.rows.place(table.upper), area.height.saturating_sub(height + 1));
        let (shown, page) = (place + usize::from(place >= rule), usize::from(room).max(1));
        let first = (shown / page * page).min((self.rows.len() + 1).saturating_sub(page));
        for (y, at) in (area.y + 1..area.y + 1 + room).zip(first..) {
            let place = Rect { y, height: 1, ..area };
            if at == rule {
                painter.line(place, 0, &row![Tone::Dim.on("─".repeat(area.width.into()))]);
            } else if let Some(line) = self.rows.line(at - usize::from(at > rule)) {
                painter.line(place, 0, &grid.line(line, columns.clone(), &highlights));
                make_clickable(painter, place, line, grid.column_starts(columns.clone()));
            }
        }
        let across = match columns.len() < table.columns() {
            true => format!(" · column {} of {}", column + 1, table.columns()),
            false => String::new(),
        };
        let [place, places] = [place + 1, self.rows.len()].map(view::number);
        painter.footer(area, Tone::Dim.on(format!("{place} of {places}{across}")));
    }
}

/// The lines under the table, and their room. If not all fit, they start at the selected column.
fn legend(
    grid: &Grid,
    area: Rect,
    columns: Range<usize>,
    selected: usize,
    highlights: &Highlights,
) -> (Text, u16) {
    let lines = |columns| wrapped(grid.legend(columns, highlights).as_slice(), area.width);
    let (all, most) = (lines(columns.clone()), area.height.div_ceil(6));
    if all.len() <= most.into() {
        let height = all.len() as u16;
        return (all, height);
    }
    let longer = (selected + 2..=columns.end).map(|end| lines(selected..end));
    let whole = longer.take_while(|lines| lines.len() <= most.into()).last();
    (whole.unwrap_or_else(|| lines(selected..selected + 1)), most)
}

fn make_clickable(
    painter: &mut Painter,
    place: Rect,
    line: usize,
    starts: impl Iterator<Item = (usize, usize)>,
) {
    painter.on_click(place, Action::Select(ID, line, None));
    for (column, x) in starts.filter(|&(_, x)| x < place.width.into()) {
        let cell = Rect { x: place.x + x as u16, width: place.width - x as u16, ..place };
        painter.on_click(cell, Action::Select(ID, line, Some(column)));
    }
}

fn is_by_hand(scene: &Scene) -> bool {
    scene.state().roles.learner == Actor::Person && scene.snapshot.moment.is_none()
}

/// The cell that is asked, or was just answered, or else the row that is to be added.
fn cell_at_hand(scene: &Scene) -> Option<(usize, usize)> {
    let (state, table) = (scene.state(), scene.snapshot.table.as_ref()?);
    match (&state.pending, &scene.snapshot.last_cell, &table.defect) {
        (Some(Pending::Membership(word, purpose)), ..) => {
            table.locate(state, word.as_word()?, purpose.as_ref()?.row_length()?)
        }
        (.., Some(Defect::Unclosed(word))) if is_by_hand(scene) => {
            table.locate(state, word, word.len())
        }
        (_, Some((word, prefix)), _) => table.locate(state, word, *prefix),
        _ => None,
    }
}

impl Pane for Learner {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[KEYS]
    }

    fn about(&self, scene: &Scene) -> &'static str {
        match scene.snapshot.table {
            Some(_) => {
                "The observation table. A cell holds the answer for its row followed by its \
                 column: ✓ is yes, · is no and ? is not asked; what the last step added is \
                 underlined. Below the rule stands each row followed by each symbol. Columns that \
                 do not fit go by numbers, which the last lines explain. The empty word is ε."
            }
            None => "What this learner keeps, and makes its hypotheses from.",
        }
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let first: &[Hint] = match is_by_hand(scene) {
            true => &[("enter", "ask cell, add row"), ("hjkl", "move")],
            false => &[("hjkl", "move"), ("w", "why"), ("x", "retract")],
        };
        let rest = [("F &", "filter"), scene.zoom_hint(), ("( )", "resize"), ("/", "search")];
        [first, &rest, &[("esc", "back"), ("tab", "pane")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        match action {
            Action::Enter => return self.enter(scene).or(Some(action)),
            Action::Right(columns) if scene.snapshot.table.is_some() => {
                self.column = self.column.saturating_add_signed(columns)
            }
            Action::NextFilter => self.set_filter(self.rows.filter().next(), scene),
            Action::Filter(text) if !text.is_empty() => {
                self.set_filter(Filter::Matching(text), scene)
            }
            Action::Filter(_) => self.set_filter(Filter::All, scene),
            Action::Back if *self.rows.filter() != Filter::All => {
                self.set_filter(Filter::All, scene)
            }
            Action::Select(_, line, column) => {
                if !self.rows.shows(line) {
                    self.set_filter(Filter::All, scene);
                }
                self.cursor.line = self.rows.place(line);
                self.column = column.unwrap_or(self.column);
            }
            other => return self.cursor.act(other, self.rows.len(), scene),
        }
        None
    }

    fn follow(&mut self, scene: &Scene) {
        self.rows.follow(scene);
        if !scene.has_focus(ID)
            && let Some((line, column)) = cell_at_hand(scene)
        {
            (self.cursor, self.column) = (Cursor::at(self.rows.place(line)), column);
        }
        self.cursor.keep_within(self.rows.len());
        self.column = self.column.min(scene.snapshot.table.as_ref().map_or(1, Table::columns) - 1);
    }

    fn selection(&self, scene: &Scene) -> Selection {
        Selection::of(self.line().and_then(|line| match &scene.snapshot.table {
            Some(table) => Some(table.cell_word(scene.state(), line, self.column).into()),
            None => scene.snapshot.items[line].position.clone(),
        }))
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        (labels(scene), self.line().unwrap_or(0))
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let (title, filter) = (view::learner_title(scene.state().roles.method), self.rows.filter());
        let title = match filter.name() {
            Some(name) => row![numbered("1", "Rows "), Tone::Warn.on(name)],
            None if scene.state().deciding_search().is_some() => numbered("1", "The learner"),
            None => numbered("1", title),
        };
        let inside = painter.pane(area, Some(ID), title);
        match &scene.snapshot.table {
            _ if self.rows.len() == 0 => {
                let none = "There are none. `F` changes the filter.";
                painter.text(padded(inside), &[say![Tone::Dim.on(none)]])
            }
            Some(table) => self.draw_table(painter, inside, scene, table),
            None => {
                let items = &scene.snapshot.items;
                self.cursor.draw(painter, inside, ID, items.len(), |at| items[at].lines.clone())
            }
        }
    }
}
