//! The parts of the game, such as `Initial` and `Transition`, one at a time.

use ratatui::layout::Rect;

use super::pane::Pane;
use super::viewer::{self, Viewer};
use crate::language::Part;
use crate::tui::action::{Action, PaneId, Tab};
use crate::tui::keys::{Group, Hint, ON_THE_GAME};
use crate::tui::painter::Painter;
use crate::tui::scene::Scene;
use crate::view::{Figure, Line, Marks, Tone};

const ID: PaneId = PaneId::Parts;

#[derive(Default)]
pub struct Parts {
    viewer: Viewer,
    /// How far the list of parts has been turned.
    turned: isize,
    /// Whether the viewer has its figure, which is made only once it is to be seen.
    is_ready: bool,
}

impl Parts {
    pub fn turn(&mut self, steps: isize) {
        (self.turned, self.is_ready) = (self.turned + steps, false);
    }

    fn part(&self, scene: &Scene) -> Part {
        let parts = scene.state().file.parts();
        parts[self.turned.rem_euclid(parts.len() as isize) as usize]
    }
}

impl Pane for Parts {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[ON_THE_GAME, viewer::KEYS]
    }

    fn about(&self, _: &Scene) -> &'static str {
        "The parts of the game, as the automata that its source stands for. Accepting states \
         have double borders, and a/b reads a and writes b."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let keys = [("[ ]", "automaton"), ("j k", "state"), ("h l", "pan"), ("v", "view")];
        [&keys[..], &[scene.zoom_hint(), ("esc", "back")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        self.viewer.act(action, scene)
    }

    fn follow(&mut self, scene: &Scene) {
        if scene.arrangement.tab == Tab::Game && !std::mem::replace(&mut self.is_ready, true) {
            self.viewer.show(Figure::of_part(&scene.state().file, self.part(scene)));
        }
    }

    fn texts(&self, _: &Scene) -> (Vec<String>, usize) {
        self.viewer.texts()
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let shown = self.part(scene);
        let names = scene.state().file.parts().into_iter().map(|part| {
            row![(if part == shown { Tone::Selected } else { Tone::Dim }).on(part.name()), " "]
        });
        let inside = painter.pane(area, Some(ID), names.fold(row![], Line::and).trimmed());
        let has_focus = scene.has_focus(ID);
        let marks =
            Marks { selected: self.viewer.node().filter(|_| has_focus), ..Marks::default() };
        self.viewer.draw(painter, inside, ID, &marks, scene);
    }
}
