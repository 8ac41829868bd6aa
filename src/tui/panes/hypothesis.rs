//! The hypothesis in view, or before the first one the game's description.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::pane::Pane;
use super::viewer::{self, Viewer};
use crate::arena::Proof;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, Hint};
use crate::tui::painter::{Painter, numbered, padded, wrapped};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Figure, Line, Marks, Text, Tone};

const ID: PaneId = PaneId::Hypothesis;

#[derive(Default)]
pub struct Hypothesis {
    viewer: Viewer,
    /// What the viewer's figure is of.
    shown: Option<Arc<Proof>>,
    shows_sink: bool,
}

fn in_view(scene: &Scene) -> Option<&Arc<Proof>> {
    Some(&scene.state().rounds[scene.round()?].hypothesis.proof)
}

/// Draws the measure under the latest hypothesis, and returns the room that is left. Its automata
/// are drawn only where they fit, and `measure` shows them in any case.
fn draw_measure(painter: &mut Painter, inside: Rect, scene: &Scene, round: usize) -> Rect {
    let state = scene.state();
    let Some(measure) = state.measure_at_hand().filter(|_| round + 1 == state.rounds.len()) else {
        return inside;
    };
    let room = usize::from(inside.height / 2);
    let mut text = wrapped(&view::measure_in_brief(&state.file, measure), inside.width);
    if scene.arrangement.is_zoomed {
        let drawn =
            wrapped(&view::measure(&state.file, measure, inside.width.into()), inside.width);
        text = if drawn.len() <= room { drawn } else { text };
    }
    if text.len() > room {
        text.truncate(room.saturating_sub(1));
        text.push(row![Tone::Dim.on("  … `measure` shows it all")]);
    }
    let height = inside.height.saturating_sub(text.len() as u16);
    painter.lines(Rect { y: inside.y + height, height: inside.height - height, ..inside }, &text);
    Rect { height, ..inside }
}

impl Hypothesis {
    fn title(&self, scene: &Scene, round: usize, proof: &Proof) -> Line {
        let of = scene.timeline.map(|_| format!(" of {}", scene.state().rounds.len()));
        let hides_sink = self.viewer.figure().graph().is_some_and(|graph| graph.hides_sink);
        row![
            numbered("2", format!("Hypothesis {}", round + 1)),
            Tone::Warn.on(of.unwrap_or_default()),
            format!(" · {}", view::size(proof.set.size())),
            Tone::Dim.on(if hides_sink { " · sink hidden" } else { "" })
        ]
    }
}

impl Pane for Hypothesis {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[viewer::KEYS]
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let keys = [("j k", "state"), ("h l", "pan"), ("[ ]", "timeline"), ("v", "view")];
        [&keys[..], &[scene.zoom_hint(), ("S", "sink"), ("esc", "back")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        if action == Action::Sink {
            (self.shows_sink, self.shown) = (!self.shows_sink, None);
            return None;
        }
        self.viewer.act(action, scene)
    }

    fn follow(&mut self, scene: &Scene) {
        let proof = in_view(scene);
        if proof.map(Arc::as_ptr) != self.shown.as_ref().map(Arc::as_ptr) {
            let figure = |proof| Figure::of_proof(&scene.state().file, proof, self.shows_sink);
            self.viewer.show(proof.map(Arc::as_ref).map(figure).unwrap_or_default());
            self.shown = proof.cloned();
        }
    }

    fn selection(&self, _: &Scene) -> Selection {
        let (node, proof) = (self.viewer.node(), self.shown.as_ref());
        let word = proof.zip(node).and_then(|(proof, node)| view::word_of_node(proof, node));
        Selection { node, ..Selection::of(word) }
    }

    fn texts(&self, _: &Scene) -> (Vec<String>, usize) {
        self.viewer.texts()
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let (Some(round), Some(proof)) = (scene.round(), &self.shown) else {
            let inside = painter.pane(area, Some(ID), numbered("2", "The game"));
            let paragraphs = scene.state().file.source.description().into_iter();
            let mut text: Text = paragraphs.flat_map(|text| [say![text], row![]]).collect();
            text.push(say![Tone::Dim.on("The first hypothesis will be drawn here.")]);
            return painter.text(padded(inside), &text);
        };
        let inside = painter.pane(area, Some(ID), self.title(scene, round, proof));
        let inside = draw_measure(painter, inside, scene, round);
        let marks = match &scene.selection.word {
            Some(word) => Marks::of_word(proof, word),
            None => Marks { selected: scene.selection.node, ..Marks::default() },
        };
        let advice = match (scene.arrangement.is_zoomed, scene.has_focus(ID)) {
            (true, _) => "",
            (_, true) => " · + zooms",
            _ => " · 2, then + zooms",
        };
        self.viewer.draw(painter, inside, ID, &marks, advice);
    }
}
