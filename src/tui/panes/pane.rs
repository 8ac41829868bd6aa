//! What a pane is to the app.

use ratatui::layout::Rect;

use crate::tui::action::Action;
use crate::tui::keys::{Group, Hint};
use crate::tui::painter::Painter;
use crate::tui::scene::{Scene, Selection};

/// Longer lines of prose are hard to read.
pub const WIDEST_PROSE: u16 = 100;

/// A pane owns its state, its keys, its help and its drawing. It knows no other pane.
pub trait Pane {
    /// Its own keys. While it has the focus, they come before all others.
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[]
    }

    /// What it shows, and how to read that.
    fn about(&self, scene: &Scene) -> &'static str;

    /// For the last line of the screen, the most useful first.
    fn hints(&self, scene: &Scene) -> Vec<Hint>;

    /// Returns what is left for the app to do: nothing, the same action, or another.
    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action>;

    /// Catches up with the scene, after anything has happened.
    fn follow(&mut self, _: &Scene) {}

    fn selection(&self, _: &Scene) -> Selection {
        Selection::default()
    }

    /// For a search: the text of all that can be selected, and the place of the cursor among it.
    fn texts(&self, scene: &Scene) -> (Vec<String>, usize);

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene);
}
