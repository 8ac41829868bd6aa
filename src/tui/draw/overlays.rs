//! What covers the tabs: the picker, and a page of text.

use ratatui::layout::{Constraint, Layout, Rect};

use super::painter::{Painter, padded, wrapped};
use crate::tui::app::{Page, Pane};
use crate::tui::keys::Action;
use crate::tui::picker::Picker;
use crate::view::Tone;

const LIST_WIDTH: u16 = 32;
const WIDEST_PROSE: u16 = 100;

impl Painter<'_> {
    pub fn picker(&mut self, area: Rect, picker: &Picker) {
        let [list, about] =
            Layout::horizontal([Constraint::Length(LIST_WIDTH), Constraint::Fill(1)]).areas(area);
        let inside = self.pane(list, Some(Pane::Picker), row![Tone::Strong.on("Open")]);
        let choices = &picker.choices;
        // Each group has a heading, which is an item that cannot be selected.
        let starts_group = |at: usize| at == 0 || choices[at - 1].group != choices[at].group;
        let rows: Vec<(usize, bool)> = (0..choices.len())
            .flat_map(|at| starts_group(at).then_some((at, true)).into_iter().chain([(at, false)]))
            .collect();
        let selected = rows.iter().position(|&row| row == (picker.selected, false)).unwrap_or(0);
        let first_target = self.frame.targets.len();
        self.list(inside, Pane::Picker, rows.len(), selected, |row| match rows[row] {
            (at, true) => vec![row![Tone::Strong.on(choices[at].group.as_str())]],
            (at, false) if at == picker.selected => {
                vec![choices[at].label.clone().toned(Tone::Selected).after(" ")]
            }
            (at, false) => vec![choices[at].label.clone().after(" ")],
        });
        for (_, action) in &mut self.frame.targets[first_target..] {
            if let Action::Select(_, row, _) = action {
                *row = rows[*row].0;
            }
        }
        let choice = &choices[picker.selected];
        let inside = padded(self.pane(about, None, choice.label.clone().toned(Tone::Strong)));
        self.text(
            Rect { width: inside.width.min(WIDEST_PROSE), ..inside },
            &[&self.app.notice[..], &choice.about].concat(),
        );
    }

    pub fn page(&mut self, area: Rect, page: &Page) {
        let inside =
            padded(self.pane(area, Some(Pane::Page), row![Tone::Strong.on(page.title.as_str())]));
        self.frame.active_width = inside.width.min(WIDEST_PROSE).into();
        let (lines, cursor) =
            (wrapped(&page.lines, inside.width.min(WIDEST_PROSE)), self.app.cursor(Pane::Page));
        self.frame.overflow[1] = lines.len().saturating_sub(inside.height.into());
        let first = cursor.line.min(self.frame.overflow[1]);
        for (row, line) in lines.iter().skip(first).take(inside.height.into()).enumerate() {
            self.line(inside, row, &line.window(cursor.pan.0.unsigned_abs(), inside.width.into()));
        }
        self.footer(
            inside,
            Tone::Warn.on(if first < self.frame.overflow[1] { "more ↓" } else { "" }),
        );
    }
}
