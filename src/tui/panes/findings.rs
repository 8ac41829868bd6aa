//! What `lint` finds in the game.

use ratatui::layout::{Constraint, Layout, Rect};

use super::cursor::Cursor;
use super::pane::Pane;
use crate::diagnose::Finding;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, Hint, ON_THE_GAME};
use crate::tui::painter::{Painter, padded, wrapped};
use crate::tui::scene::{Scene, Selection};
use crate::view::{self, Line, Text, Tone};

#[derive(Default)]
pub struct Findings {
    cursor: Cursor,
}

/// Those of a text that no longer stands would mislead.
fn findings(scene: &Scene) -> &[Finding] {
    scene.review.findings.as_deref().filter(|_| scene.review.broken.is_none()).unwrap_or_default()
}

fn verdict(scene: &Scene) -> Option<Line> {
    match (&scene.review.broken, scene.review.findings.as_deref()) {
        (Some(broken), _) => Some(say![
            Tone::No.on(format!("Line {} does not parse.", broken.line)),
            " The session keeps the game as it was; `e` edits again."
        ]),
        (_, None) => Some(say![Tone::Dim.on("Looking…")]),
        (_, Some([])) => Some(say![Tone::Yes.on("✓ Clean."), " Nothing suspicious was found."]),
        _ => None,
    }
}

impl Pane for Findings {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[ON_THE_GAME]
    }

    fn about(&self, _: &Scene) -> &'static str {
        "What looks like a slip in the game. Selecting a finding shows its line in the source."
    }

    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let keys = [("e", "edit"), ("tab", "pane"), ("[ ]", "automaton"), ("/", "search")];
        [&keys[..], &[scene.zoom_hint(), ("esc", "back")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        if action == Action::Enter {
            return Some(Action::Focus(PaneId::Source));
        }
        let findings = findings(scene);
        let left = self.cursor.act(action, findings.len(), scene);
        left.or_else(|| findings.get(self.cursor.line)?.line.map(Action::ShowSource))
    }

    fn selection(&self, scene: &Scene) -> Selection {
        let finding = findings(scene).get(self.cursor.line);
        Selection::of(finding.and_then(|finding| finding.witness.clone()))
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        let codes = findings(scene).iter().map(|finding| finding.problem.code().to_owned());
        (codes.collect(), self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let title = row![Tone::Strong.on("Lint findings")];
        let inside = painter.pane(area, Some(PaneId::Findings), title);
        let head: Text = verdict(scene).into_iter().chain(scene.advice.notice.clone()).collect();
        let head = wrapped(&head, padded(inside).width);
        let height = Constraint::Length(head.len().min(inside.height.into()) as u16);
        let [top, rest] = Layout::vertical([height, Constraint::Fill(1)]).areas(inside);
        painter.lines(padded(top), &head);
        let findings = findings(scene);
        self.cursor.draw(painter, rest, PaneId::Findings, findings.len(), |at| {
            view::finding(&scene.state().file, &findings[at], false)
        });
    }
}
