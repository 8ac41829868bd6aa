//! Drawing the app into a buffer. It changes no state; it only reports what it put where.

mod bars;
mod game;
mod graph;
mod learn;
mod now;
mod overlays;
mod painter;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};

pub use painter::wrapped;

use super::app::{App, Tab};
use super::keys::Action;
use crate::console::Theme;
use crate::view::ascii;
use painter::Painter;

const SMALLEST: (u16, u16) = (30, 8);
/// Below this, only the focused pane is shown.
const SMALLEST_FOR_ALL_PANES: (u16, u16) = (64, 18);

/// What input needs to know of a drawing.
#[derive(Default)]
pub struct Frame {
    pub cursor: Option<Position>,
    /// What a click does; later entries lie on top.
    pub targets: Vec<(Rect, Action)>,
    pub active_width: usize,
    pub active_height: usize,
    /// The lines that do not fit in the narration, and in a page.
    pub overflow: [usize; 2],
    /// The least and the most that the active pane can be moved.
    pub pan_limits: [(isize, isize); 2],
}

pub fn draw(app: &App, buffer: &mut Buffer, theme: Theme) -> Frame {
    let area = buffer.area;
    let mut painter = Painter { app, buffer, theme, frame: Frame::default() };
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        painter.text(
            area,
            &[say![format!(
                "The window is too small; winset needs {}×{}.",
                SMALLEST.0, SMALLEST.1
            )]],
        );
    } else {
        let [top, body, bottom] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)])
                .areas(area);
        let is_zoomed = app.is_zoomed
            || area.width < SMALLEST_FOR_ALL_PANES.0
            || area.height < SMALLEST_FOR_ALL_PANES.1;
        painter.title_bar(top);
        match (&app.page, &app.picker, app.tab) {
            (Some(page), ..) => painter.page(body, page),
            (_, Some(picker), _) => painter.picker(body, picker),
            (.., Tab::Learn) => painter.learn_tab(body, is_zoomed),
            (.., Tab::Game) => painter.game_tab(body, is_zoomed),
            (.., Tab::Play) => painter.play_tab(body),
        }
        painter.bottom_bar(bottom);
    }
    let frame = painter.frame;
    for cell in buffer.content.iter_mut().filter(|cell| theme.ascii && !cell.symbol().is_ascii()) {
        cell.set_char(cell.symbol().chars().next().map_or(' ', ascii));
    }
    frame
}
