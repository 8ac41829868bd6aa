//! A reply that is too long for a pane. It covers the others.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::pane::{Pane, WIDEST_PROSE};
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, Hint, key};
use crate::tui::painter::{Painter, padded, wrapped};
use crate::tui::scene::Scene;
use crate::view::{Text, Tone};

pub const KEYS: Group = ("On a page", &[key(&["space"], &[Action::Page(1)], "Go a page down")]);

pub struct Page {
    title: String,
    lines: Text,
    /// At the first line in view.
    cursor: Cursor,
}

impl Page {
    pub fn new(title: String, lines: Text) -> Page {
        Page { title, lines, cursor: Cursor::default() }
    }
}

impl Pane for Page {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[KEYS]
    }

    fn about(&self, _: &Scene) -> &'static str {
        "A reply that is too long for a pane."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let first = match scene.advice.suggestion {
            Some(_) => [("enter", "next page"), ("j k", "scroll")],
            None => [("j k", "scroll"), ("space", "page")],
        };
        [first, [("/", "search"), ("esc", "close")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        self.cursor.act(action, scene.room.overflow + 1, scene)
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        let lines = wrapped(&self.lines, scene.room.width);
        (lines.iter().map(ToString::to_string).collect(), self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, _: &Scene) {
        let title = row![Tone::Strong.on(self.title.as_str())];
        let inside = padded(painter.pane(area, Some(PaneId::Page), title));
        let width = inside.width.min(WIDEST_PROSE);
        let lines = wrapped(&self.lines, width);
        let overflow = lines.len().saturating_sub(inside.height.into());
        painter.measure(PaneId::Page, |room| (room.width, room.overflow) = (width, overflow));
        let first = self.cursor.line.min(overflow);
        for (row, line) in lines.iter().skip(first).take(inside.height.into()).enumerate() {
            painter.line(inside, row, &self.cursor.window(line, inside.width));
        }
        painter.footer(inside, Tone::Warn.on(if first < overflow { "more ↓" } else { "" }));
    }
}
