//! The strokes that every pane is made of: lines, frames and lists.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::Frame;
use crate::console::Theme;
use crate::session::all_commands;
use crate::tui::app::{App, Pane};
use crate::tui::keys::Action;
use crate::view::{Line, Text, Tone};

/// How far a pane of plain lines can be moved sideways.
const WIDEST_PAN: isize = 400;

pub struct Painter<'a> {
    pub app: &'a App,
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    pub frame: Frame,
}

impl Painter<'_> {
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

    /// Wraps and writes from the top.
    pub fn text(&mut self, area: Rect, text: &[Line]) {
        wrapped(text, area.width)
            .iter()
            .enumerate()
            .for_each(|(row, line)| self.line(area, row, line));
    }

    /// Writes into the right end of an area's first row.
    pub fn right_aligned(&mut self, area: Rect, line: &Line) -> Rect {
        let width = u16::try_from(line.width()).unwrap_or(u16::MAX).min(area.width);
        let place = Rect { x: area.right() - width, width, height: 1, ..area };
        self.line(place, 0, line);
        place
    }

    /// Draws a frame, heavy if the pane has the keys, and returns the room inside.
    pub fn pane(&mut self, area: Rect, pane: Option<Pane>, title: Line) -> Rect {
        let is_active = pane == Some(self.app.active());
        let (border, tone) = if is_active {
            (BorderType::Thick, Tone::Plain)
        } else {
            (BorderType::Plain, Tone::Dim)
        };
        Clear.render(area, self.buffer);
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
            (self.frame.active_width, self.frame.active_height) =
                (inside.width.saturating_sub(2).into(), inside.height.into());
            self.frame.pan_limits = [(0, 0), (WIDEST_PAN, 0)];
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

    /// Shows the items around the selected one. Only those that are seen are asked for.
    pub fn list(
        &mut self,
        area: Rect,
        pane: Pane,
        length: usize,
        selected: usize,
        item: impl Fn(usize) -> Text,
    ) {
        let (height, selected) = (usize::from(area.height), selected.min(length.saturating_sub(1)));
        let lines_of = |at: usize| {
            wrapped(&item(at), area.width.saturating_sub(1))
                .into_iter()
                .enumerate()
                .map(move |(row, line)| (at, row, line))
        };
        let mut below: Vec<_> = (selected..length).flat_map(lines_of).take(height).collect();
        let own = below.iter().filter(|(at, ..)| *at == selected).count();
        let room = ((height - own) / 2).max(height - below.len());
        let mut shown: Vec<_> =
            (0..selected).rev().flat_map(|at| lines_of(at).rev()).take(room).collect();
        shown.reverse();
        shown.append(&mut below);
        let pan = self.app.cursor(pane).pan.0.unsigned_abs();
        for (y, (at, row, line)) in (area.y..area.bottom()).zip(shown) {
            let is_pointed_at = at == selected && row == 0 && self.app.active() == pane;
            let place = Rect { y, height: 1, ..area };
            self.line(
                place,
                0,
                &line.window(pan, area.width.into()).after(if is_pointed_at {
                    Tone::Selected.on("▸")
                } else {
                    Tone::Plain.on(" ")
                }),
            );
            self.frame.targets.push((place, Action::Select(pane, at, None)));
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
