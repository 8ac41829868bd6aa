//! One frame: the two bars, and the panes between them.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::App;
use crate::console::Theme;
use crate::tui::action::PaneId;
use crate::tui::bars;
use crate::tui::keys::Hint;
use crate::tui::painter::Painter;
use crate::tui::panes::Narration;

const SMALLEST: (u16, u16) = (30, 8);

impl App {
    /// Returns the place of the terminal's cursor, if it is to be seen.
    pub fn draw(&mut self, buffer: &mut Buffer, theme: Theme) -> Option<Position> {
        let (area, (width, height)) = (buffer.area, SMALLEST);
        let mut painter = Painter::new(buffer, theme, self.active());
        if area.width < width || area.height < height {
            let excuse = format!("The window is too small; winset needs {width}×{height}.");
            painter.text(area, &[say![excuse]]);
        } else {
            self.paint(&mut painter, area);
        }
        let frame = painter.finish();
        (self.targets, self.scene.room, self.width) = (frame.targets, frame.room, area.width);
        frame.cursor
    }

    fn paint(&self, painter: &mut Painter, area: Rect) {
        let (scene, bar) = (&self.scene, Constraint::Length(1));
        let [top, body, bottom] = Layout::vertical([bar, Constraint::Fill(1), bar]).areas(area);
        match self.panes.picker {
            Some(_) => bars::motto(painter, top),
            None => {
                let plays = self.active() == PaneId::Play;
                let has_digits = !plays || self.pane(PaneId::Play).keys(scene).is_empty();
                bars::title(painter, top, scene, has_digits)
            }
        }
        let places = match self.panes.overlay() {
            Some(overlay) => vec![(overlay, body)],
            None => scene.arrangement.places(body, |width| Narration::height_needed(scene, width)),
        };
        places.into_iter().for_each(|(id, place)| self.pane(id).draw(painter, place, scene));
        if self.prompt.is_open() {
            return self.prompt.draw(painter, bottom);
        }
        let last: &[Hint] =
            if self.panes.page.is_some() { &[] } else { &[("?", "help"), ("q", "quit")] };
        bars::keys(painter, bottom, scene, &self.hints(), last);
    }

    fn hints(&self) -> Vec<Hint> {
        if self.scene.work.demo().is_none() || self.panes.overlay().is_some() {
            return self.pane(self.active()).hints(&self.scene);
        }
        let zoom = self.scene.zoom_hint();
        vec![("space", "pause"), ("<", "slower"), (">", "faster"), ("[ ]", "timeline"), zoom]
    }
}
