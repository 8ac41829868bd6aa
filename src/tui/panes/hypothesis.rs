//! The hypothesis in view, or before the first one the game's description.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};

use super::pane::Pane;
use super::viewer::{self, Viewer};
use crate::arena::{Position, Proof};
use crate::budget::Budget;
use crate::session::Standing;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, Hint};
use crate::tui::painter::{Painter, numbered, padded, wrapped};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Figure, Line, Plot, Text, Tone};

/// A plot that would take more is left out, since a frame cannot wait.
const PLOT_WORK: u64 = 20_000_000;

const ID: PaneId = PaneId::Hypothesis;
/// From this width on, the title has room for more words.
const WIDE: u16 = 56;
const LOWEST_WITH_MEASURE: u16 = 8;
const LOWEST_PLOT: usize = 13;

#[derive(Default)]
pub struct Hypothesis {
    viewer: Viewer,
    /// What the viewer's figure is of.
    shown: Option<Arc<Proof>>,
    /// The counterexample that it opened on.
    example: Option<Position>,
    shows_all: bool,
    /// Of a set over numbers, in place of its formula.
    shows_plot: bool,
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
    if inside.height < LOWEST_WITH_MEASURE {
        return inside;
    }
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
    // The row between the two takes the footer of the drawing.
    Rect { height: height - 1, ..inside }
}

impl Hypothesis {
    /// Draws a set over numbers if that is asked for or fits below the formula. Returns what is left.
    fn plot(
        &self,
        painter: &mut Painter,
        area: Rect,
        scene: &Scene,
        round: usize,
        proof: &Proof,
    ) -> Rect {
        let file = &scene.state().file;
        if !Plot::suits(file) {
            return area;
        }
        let taken = match self.viewer.figure() {
            Figure::Text(lines) if !self.shows_plot => wrapped(lines, padded(area).width).len() + 1,
            _ => 0,
        };
        let room = usize::from(area.height).saturating_sub(taken);
        if room < LOWEST_PLOT && !self.shows_plot {
            painter.footer(
                area,
                Tone::Dim.on(if scene.has_focus(ID) { "v plots" } else { "2, then v plots" }),
            );
            return area;
        }
        let [above, below] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(room as u16)]).areas(area);
        let plot = Plot::new(file, &proof.set, scene.state(), round + 1, &scene.snapshot.slice);
        let budget = Budget::default().allow(PLOT_WORK);
        let lines =
            plot.and_then(|plot| plot.lines(padded(below).width.into(), room, &budget).ok());
        let Some(lines) = lines else { return area };
        painter.text(padded(below), &lines);
        above
    }

    fn is_formula(&self) -> bool {
        self.shown.is_some() && self.viewer.figure().graph().is_none()
    }

    fn title(&self, scene: &Scene, round: usize, proof: &Proof, width: u16) -> Line {
        let of = scene.selection.round.map(|_| format!(" of {}", scene.state().rounds.len()));
        let left_out = match self.viewer.figure().graph() {
            Some(graph) if graph.hides_non_positions && width >= WIDE => " · positions only",
            Some(graph) if graph.hides_non_positions => " · pruned",
            Some(graph) if graph.hides_sink => " · sink hidden",
            _ => "",
        };
        let name = match scene.state().rounds[round].method {
            Some(_) => format!("Hypothesis {}", round + 1),
            None => "Winning set".to_owned(),
        };
        let is_lost = matches!(scene.state().standing, Standing::Lost(_));
        row![
            numbered("2", name),
            Tone::No.on(if is_lost { " (fails)" } else { "" }),
            Tone::Warn.on(of.unwrap_or_default()),
            format!(" · {}", view::size(proof.set.size())),
            Tone::Dim.on(left_out)
        ]
    }
}

impl Pane for Hypothesis {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[viewer::KEYS]
    }

    fn about(&self, _: &Scene) -> &'static str {
        if self.is_formula() {
            return "The learner's guess at a winning set, as a formula: a position is inside if it \
                    meets one of the cases.";
        }
        "The learner's guess at a winning set. Accepting states have double borders, wires go \
         straight through a ┼, and a box may hold edges of its own: ↻a is a loop, and a→q0 \
         leads back to q0. Edges that no position takes are left out, as is the sink. The \
         latest counterexample's way is lit."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let [timeline, zoom] = [("[ ]", "timeline"), scene.zoom_hint()];
        let keys = if Plot::suits(&scene.state().file) {
            vec![
                ("j k", "line"),
                timeline,
                ("v", if self.shows_plot { "formula" } else { "plot" }),
                zoom,
            ]
        } else if self.is_formula() {
            vec![("j k", "line"), timeline, ("S", "automaton"), zoom]
        } else {
            let all = ("S", if self.shows_all { "show less" } else { "show all" });
            vec![("j k", "state"), ("h l", "pan"), timeline, ("v", "view"), zoom, all]
        };
        [keys, vec![("esc", "back")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        if action == Action::Sink {
            (self.shows_all, self.shown) = (!self.shows_all, None);
            return None;
        }
        self.shows_plot ^= action == Action::NextView;
        self.viewer.act(action, scene)
    }

    fn follow(&mut self, scene: &Scene) {
        let proof = in_view(scene);
        let example = scene.round().and_then(|round| scene.counterexample_to(round));
        let is_same = proof.map(Arc::as_ptr) == self.shown.as_ref().map(Arc::as_ptr);
        if is_same && example == self.example.as_ref() {
            return;
        }
        (self.shown, self.example) = (proof.cloned(), example.cloned());
        let Some(proof) = proof else { return self.viewer.show(Figure::default()) };
        let (file, word) =
            (&scene.state().file, example.and_then(Position::as_word).unwrap_or_default());
        self.viewer.show(Figure::of_proof(file, proof, (!self.shows_all).then_some(word)));
        let marks = self.viewer.figure().marks(proof, word);
        self.viewer.go_to(marks.selected.unwrap_or(0));
    }

    fn selection(&self, _: &Scene) -> Selection {
        let (node, graph) = (self.viewer.node(), self.viewer.figure().graph());
        let word = graph.zip(node).and_then(|(graph, node)| graph.word_to(node));
        Selection { node, ..Selection::of(word.map(Position::from)) }
    }

    fn texts(&self, _: &Scene) -> (Vec<String>, usize) {
        self.viewer.texts()
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let (Some(round), Some(proof)) = (scene.round(), &self.shown) else {
            let inside = painter.pane(area, Some(ID), numbered("2", "The game"));
            let paragraphs = scene.state().file.source.description().into_iter();
            let mut text: Text = paragraphs.flat_map(|text| [say![text], row![]]).collect();
            text.push(say![Tone::Dim.on(match scene.state().standing {
                Standing::Lost(_) => "The game is lost, so there is no winning set to draw.",
                _ => "The first hypothesis will be drawn here.",
            })]);
            return painter.text(padded(inside), &text);
        };
        let inside = painter.pane(area, Some(ID), self.title(scene, round, proof, area.width));
        let inside = draw_measure(painter, inside, scene, round);
        let inside = self.plot(painter, inside, scene, round, proof);
        let word =
            scene.selection.word.as_ref().or(self.example.as_ref()).and_then(Position::as_word);
        let marks = word.map(|word| self.viewer.figure().marks(proof, word)).unwrap_or_default();
        if !inside.is_empty() {
            self.viewer.draw(painter, inside, ID, &marks, scene);
        }
    }
}
