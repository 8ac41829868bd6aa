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
    fn about(&self, _: &Scene) -> &'static str {
        "What refuted each hypothesis, after the number of that hypothesis: + belongs in \
         the set, and - does not. Selecting one shows its way through that hypothesis."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let keys = [("hjkl", "move"), ("w", "why"), ("x", "retract"), ("/", "search")];
        [&keys[..], &[scene.zoom_hint(), ("esc", "back"), ("tab", "pane")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        match (action, &scene.selection.word) {
            (Action::Enter, Some(word)) => Some(scene.explain(word)),
            (other, _) => self.cursor.act(other, scene.state().refutations.stories().len(), scene),
        }
    }

    fn follow(&mut self, scene: &Scene) {
        if !scene.has_focus(ID) {
            self.cursor.line = usize::MAX;
        }
        self.cursor.keep_within(scene.state().refutations.stories().len());
    }

    /// A counterexample is shown on the hypothesis that it refuted.
    fn selection(&self, scene: &Scene) -> Selection {
        let (state, at) = (scene.state(), self.cursor.line);
        let example = state.refutations.stories().get(at);
        let analysis = example.and_then(|example| example.analyses.first());
        let round =
            example.map(|example| example.round).filter(|&round| round < state.rounds.len());
        Selection {
            round: round.map(|round| round - 1),
            notes: analysis.map_or(vec![], |(analysis, _)| view::probes(&state.file, analysis)),
            ..Selection::of(
                state.refutations.examples().get(at).map(|example| example.position.clone()),
            )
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
            let noun = scene.state().file.phrasebook().position;
            let none = match scene.state().standing.is_final() {
                true => "None in this session.".to_owned(),
                false => format!("None yet. Each will be a {noun} that a hypothesis gets wrong."),
            };
            painter.text(padded(inside), &[say![Tone::Dim.on(none)]]);
        }
        self.cursor.draw(painter, inside, ID, items.len(), |at| items[at].lines.clone());
    }
}
