//! Moving about in a list, and drawing the part of it around the cursor.

use ratatui::layout::Rect;

use crate::tui::action::{Action, PaneId};
use crate::tui::painter::{Painter, wrapped};
use crate::tui::scene::Scene;
use crate::view::{Line, Text, Tone};

const PAN_COLUMNS: isize = 8;

/// The selected line, and how far the contents are moved sideways and down.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    pub line: usize,
    pub pan: (isize, isize),
}

/// What can be selected in a list.
pub struct Entry {
    pub heading: Option<Line>,
    pub lines: Text,
}

impl From<Text> for Entry {
    fn from(lines: Text) -> Entry {
        Entry { heading: None, lines }
    }
}

impl Cursor {
    pub fn at(line: usize) -> Cursor {
        Cursor { line, pan: (0, 0) }
    }

    /// Returns the action unless it is a movement.
    pub fn act(&mut self, action: Action, length: usize, scene: &Scene) -> Option<Action> {
        match action {
            Action::Down(lines) => self.line = self.line.saturating_add_signed(lines),
            Action::Page(pages) => self.line = self.line.saturating_add_signed(page(scene) * pages),
            Action::Select(_, line, _) => self.line = line,
            Action::Right(columns) => self.shift((columns * PAN_COLUMNS, 0), scene),
            other => return Some(other),
        }
        self.keep_within(length);
        None
    }

    pub fn keep_within(&mut self, length: usize) {
        self.line = self.line.min(length.saturating_sub(1));
    }

    pub fn shift(&mut self, (across, down): (isize, isize), scene: &Scene) {
        let ([least, most], (x, y)) = (scene.room.pan_limits, self.pan);
        self.pan = ((x + across).clamp(least.0, most.0), (y + down).clamp(least.1, most.1));
    }

    /// What is in view of a line.
    pub fn window(&self, line: &Line, width: u16) -> Line {
        line.window(self.pan.0.unsigned_abs(), width.into())
    }

    /// Only the entries that are seen are asked for.
    pub fn draw<E: Into<Entry>>(
        &self,
        painter: &mut Painter,
        area: Rect,
        pane: PaneId,
        length: usize,
        entry: impl Fn(usize) -> E,
    ) {
        let (height, selected) = (area.height.into(), self.line.min(length.saturating_sub(1)));
        let rows_of = |at: usize| {
            let Entry { heading, lines } = entry(at).into();
            let lines = wrapped(&lines, area.width.saturating_sub(1)).into_iter().enumerate();
            let heading = heading.map(|heading| (at, false, heading));
            let rows = heading.into_iter().chain(lines.map(|(row, line)| (at, row == 0, line)));
            rows.collect::<Vec<_>>()
        };
        let below: Vec<_> = (selected..length).flat_map(rows_of).take(height).collect();
        let own = below.iter().filter(|(at, ..)| *at == selected).count();
        let room = ((height - own) / 2).max(height - below.len());
        let above = (0..selected).rev().flat_map(|at| rows_of(at).into_iter().rev());
        let above: Vec<_> = above.take(room).collect();
        let rows = above.into_iter().rev().chain(below);
        for (y, (at, is_first, line)) in (area.y..area.bottom()).zip(rows) {
            let pointer = match at == selected && is_first && painter.is_active(pane) {
                true => Tone::Selected.on("▸"),
                false => Tone::Plain.on(" "),
            };
            let place = Rect { y, height: 1, ..area };
            painter.line(place, 0, &self.window(&line, area.width).after(pointer));
            painter.on_click(place, Action::Select(pane, at, None));
        }
    }
}

/// In lines.
pub fn page(scene: &Scene) -> isize {
    scene.room.height.saturating_sub(1).max(1) as isize
}
