//! The strokes that every pane is made of: lines and frames.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::action::{Action, PaneId};
use crate::console::Theme;
use crate::session::all_commands;
use crate::view::{Line, Text, Tone, ascii};

/// How far a pane of plain lines can be moved sideways.
const WIDEST_PAN: isize = 400;

/// Drawing changes no state; it only reports what it put where.
pub struct Painter<'a> {
    buffer: &'a mut Buffer,
    theme: Theme,
    /// The pane that has the keys.
    active: PaneId,
    frame: Frame,
}

/// What input needs to know of a drawing.
#[derive(Default)]
pub struct Frame {
    pub cursor: Option<Position>,
    /// What a click does; later entries lie on top.
    pub targets: Vec<(Rect, Action)>,
    pub room: Room,
}

/// The inside of a pane, and how far its contents reach beyond that.
#[derive(Clone, Copy, Default)]
pub struct Room {
    pub width: u16,
    pub height: u16,
    /// The lines that do not fit.
    pub overflow: usize,
    /// The least and the most that the contents can be moved.
    pub pan_limits: [(isize, isize); 2],
}

impl<'a> Painter<'a> {
    pub fn new(buffer: &'a mut Buffer, theme: Theme, active: PaneId) -> Self {
        Painter { buffer, theme, active, frame: Frame::default() }
    }

    pub fn finish(self) -> Frame {
        let cells = self.buffer.content.iter_mut();
        for cell in cells.filter(|cell| self.theme.ascii && !cell.symbol().is_ascii()) {
            cell.set_char(cell.symbol().chars().next().map_or(' ', ascii));
        }
        self.frame
    }

    pub fn is_active(&self, pane: PaneId) -> bool {
        self.active == pane
    }

    pub fn on_click(&mut self, place: Rect, action: Action) {
        self.frame.targets.push((place, action));
    }

    pub fn place_cursor(&mut self, position: Position) {
        self.frame.cursor = Some(position);
    }

    /// Only the room of the pane that has the keys is of interest.
    pub fn measure(&mut self, pane: PaneId, note: impl FnOnce(&mut Room)) {
        if self.is_active(pane) {
            note(&mut self.frame.room);
        }
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area, self.buffer);
    }

    fn style(&self, tone: Tone) -> Style {
        let look = self.theme.look(tone);
        let modifiers = [
            (look.bold, Modifier::BOLD),
            (look.dim, Modifier::DIM),
            (look.underlined, Modifier::UNDERLINED),
            (look.reversed, Modifier::REVERSED),
        ];
        let modifiers = modifiers
            .into_iter()
            .filter(|(is_on, _)| *is_on)
            .fold(Modifier::empty(), |all, (_, modifier)| all | modifier);
        Style::reset().fg(look.colour.map_or(Color::Reset, Color::Indexed)).add_modifier(modifiers)
    }

    /// Writes one row of an area; what does not fit is cut off.
    pub fn line(&mut self, area: Rect, row: usize, line: &Line) {
        let Some(y) =
            u16::try_from(row).ok().filter(|&row| row < area.height).map(|row| area.y + row)
        else {
            return;
        };
        let mut x = area.x;
        for span in &line.window(0, area.width.into()).spans {
            (x, _) = self.buffer.set_stringn(
                x,
                y,
                span.text(),
                (area.right() - x).into(),
                self.style(span.tone),
            );
        }
    }

    /// Writes from the top.
    pub fn lines(&mut self, area: Rect, lines: &[Line]) {
        let seen = lines.iter().take(area.height.into());
        seen.enumerate().for_each(|(row, line)| self.line(area, row, line));
    }

    /// Wraps and writes from the top.
    pub fn text(&mut self, area: Rect, text: &[Line]) {
        self.lines(area, &wrapped(text, area.width));
    }

    /// Writes into the right end of an area's first row.
    pub fn right_aligned(&mut self, area: Rect, line: &Line) -> Rect {
        let width = u16::try_from(line.width()).unwrap_or(u16::MAX).min(area.width);
        let place = Rect { x: area.right() - width, width, height: 1, ..area };
        self.line(place, 0, line);
        place
    }

    /// Draws a frame, heavy if the pane has the keys, and returns the room inside.
    pub fn pane(&mut self, area: Rect, pane: Option<PaneId>, title: Line) -> Rect {
        let is_active = pane == Some(self.active);
        let (border, tone) = if is_active {
            (BorderType::Thick, Tone::Plain)
        } else {
            (BorderType::Plain, Tone::Dim)
        };
        self.clear(area);
        Block::bordered()
            .border_type(border)
            .border_style(self.style(tone))
            .render(area, self.buffer);
        let inside = area.inner(Margin::new(1, 1));
        let title = row![" ", title, " "];
        self.line(
            Rect { y: area.y, height: area.height.min(1), ..inside },
            0,
            &if title.width() > inside.width.into() {
                title.fitted(inside.width.into())
            } else {
                title
            },
        );
        self.frame.targets.extend(pane.map(|pane| (area, Action::Focus(pane))));
        if is_active {
            let (Rect { width, height, .. }, pan_limits) = (inside, [(0, 0), (WIDEST_PAN, 0)]);
            self.frame.room = Room { width, height, overflow: 0, pan_limits };
        }
        inside
    }

    /// Writes a note into the bottom border of the pane around `inside`.
    pub fn footer(&mut self, inside: Rect, note: impl Into<Line>) {
        let note = note.into();
        if note.width() > 0 && !inside.is_empty() {
            self.right_aligned(Rect { y: inside.bottom(), ..inside }, &row![" ", note, " "]);
        }
    }
}

pub fn wrapped(text: &[Line], width: u16) -> Text {
    text.iter().flat_map(|line| with_colons(line).wrapped(width.into())).collect()
}

/// On the screen, a command is typed after `:`; its letters alone would be keys.
fn with_colons(line: &Line) -> Line {
    let mut line = line.clone();
    for span in line.spans.iter_mut().filter(|span| span.tone == Tone::Key) {
        let typed = span.text().strip_prefix('`').unwrap_or_default();
        let name = typed.split([' ', '`']).next();
        if all_commands().any(|spec| Some(spec.name) == name) {
            *span = Tone::Key.on(format!("`:{typed}"));
        }
    }
    line
}

/// With a column of air on each side.
pub fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// A pane's name after the digit that goes to it.
pub fn numbered(digit: &str, name: impl Into<String>) -> Line {
    row![Tone::Key.on(digit), " ", Tone::Strong.on(name)]
}
