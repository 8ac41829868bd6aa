//! The text of the game, with marks beside its lines.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::pane::Pane;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::Hint;
use crate::tui::painter::Painter;
use crate::tui::scene::Scene;
use crate::view::{Text, Tone};

#[derive(Default)]
pub struct Source {
    cursor: Cursor,
}

impl Source {
    /// Counted from 1.
    pub fn line(&self) -> usize {
        self.cursor.line + 1
    }

    pub fn go_to(&mut self, line: usize) {
        self.cursor.line = line.saturating_sub(1);
    }

    fn entry(&self, scene: &Scene, number: usize, digits: usize, text: &str) -> Text {
        let review = &scene.review;
        let error = review.broken.as_ref().filter(|broken| broken.line == number);
        let has_finding = review.broken.is_none()
            && review.findings.iter().flatten().any(|finding| finding.line == Some(number));
        let gutter = row![
            Tone::Dim.on(format!("{number:>digits$}")),
            Tone::Warn.on(if has_finding || error.is_some() { "! " } else { "  " })
        ];
        let (code, comment) = text.split_at(text.find("//").unwrap_or(text.len()));
        let is_lit = number == self.line() && scene.has_focus(PaneId::Findings);
        let code = (if is_lit { Tone::Lit } else { Tone::Plain }).on(code);
        let message = error.map(|broken| {
            let pointer = Tone::No.on(format!("{:digits$}▲ ", ""));
            say![Tone::No.on(broken.message.as_str())].after(pointer)
        });
        std::iter::once(row![gutter, code, Tone::Dim.on(comment)]).chain(message).collect()
    }
}

/// The edited file, while that does not parse.
fn text(scene: &Scene) -> &str {
    scene.review.broken.as_ref().map_or(&scene.state().file.source.text, |broken| &broken.text)
}

impl Pane for Source {
    fn hints(&self, scene: &Scene) -> Vec<Hint> {
        let keys = [("e", "edit"), ("tab", "pane"), ("[ ]", "automaton"), ("/", "search")];
        [&keys[..], &[scene.zoom_hint(), ("esc", "back")]].concat()
    }

    fn act(&mut self, action: Action, scene: &Scene) -> Option<Action> {
        match action {
            Action::Enter => Some(Action::Edit),
            other => self.cursor.act(other, text(scene).lines().count(), scene),
        }
    }

    fn texts(&self, scene: &Scene) -> (Vec<String>, usize) {
        (text(scene).lines().map(str::to_owned).collect(), self.cursor.line)
    }

    fn draw(&self, painter: &mut Painter, area: Rect, scene: &Scene) {
        let title = row![Tone::Strong.on(scene.state().file.source.name.as_str())];
        let inside = painter.pane(area, Some(PaneId::Source), title);
        let lines: Vec<&str> = text(scene).lines().collect();
        let digits = lines.len().to_string().len();
        // A mistake may lie just past the end.
        let length = lines.len().max(scene.review.broken.as_ref().map_or(0, |broken| broken.line));
        self.cursor.draw(painter, inside, PaneId::Source, length, |at| {
            self.entry(scene, at + 1, digits, lines.get(at).copied().unwrap_or_default())
        });
    }
}
