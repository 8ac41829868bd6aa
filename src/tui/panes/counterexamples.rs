//! The counterexamples, each with its reason and what the learner made of it.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::pane::Pane;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::Hint;
use crate::tui::painter::{Painter, numbered, padded};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Tone};

const ID: PaneId = PaneId::Counterexamples;

#[derive(Default)]
pub struct Counterexamples {
    cursor: Cursor,
}

impl Pane for Counterexamples {
    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let keys = [("hjkl", "move"), ("w", "why"), ("x", "retract"), ("/", "search")];
        [&keys[..], &[scene.zoom_hint(), ("esc", "back"), ("tab", "pane")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        let examples = &scene.state().examples;
        match (action, &scene.selection.word) {
            (Action::Enter, Some(word)) => Some(scene.explain(word)),
            // A counterexample is shown on the hypothesis that it refuted.
            (other, _) => (self.cursor.act(other, examples.len(), scene))
                .or_else(|| Some(Action::ShowRound(examples.get(self.cursor.line)?.round - 1))),
        }
    }

    fn follow(&mut self, scene: &Scene) {
        let examples = &scene.state().examples;
        if !scene.has_focus(ID) {
            let refuting = |round| examples.iter().position(|example| example.round == round + 1);
            self.cursor.line = scene.timeline.and_then(refuting).unwrap_or(usize::MAX);
        }
        self.cursor.keep_within(examples.len());
    }

    fn selection(&self, scene: &Scene) -> Selection {
        let (state, at) = (scene.state(), self.cursor.line);
        let analysis = state.examples.get(at).and_then(|example| example.analyses.first());
        Selection {
            notes: analysis.map_or(vec![], |(analysis, _)| view::probes(&state.file, analysis)),
            ..Selection::of(state.counterexamples.get(at).map(|example| example.word.clone()))
        }
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        let items = scene.snapshot.counterexamples.iter();
        (items.map(|item| item.lines[0].to_string()).collect(), self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let items = &scene.snapshot.counterexamples;
        let inside = painter.pane(area, Some(ID), numbered("3", "Counterexamples"));
        if items.is_empty() {
            let none = "None yet. Each will be a word that a hypothesis gets wrong.";
            painter.text(padded(inside), &[say![Tone::Dim.on(none)]]);
        }
        self.cursor.draw(painter, inside, ID, items.len(), |at| items[at].lines.clone());
    }
}
