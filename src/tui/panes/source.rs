//! The text of the game, with marks beside its lines.

use ratatui::layout::Rect;

use super::cursor::Cursor;
use super::pane::Pane;
use crate::arena::Reach;
use crate::diagnose::RuleUse;
use crate::tui::action::{Action, PaneId};
use crate::tui::keys::{Group, Hint, ON_THE_GAME};
use crate::tui::painter::Painter;
use crate::tui::scene::Scene;
use crate::view::{Line, Span, Text, Tone};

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
            Tone::Warn.on(if has_finding || error.is_some() { "!" } else { " " }),
            rule_at(scene, number).map_or(Tone::Plain.on(" "), |rule| mark(&rule.reach)),
            " "
        ];
        let (code, comment) = text.split_at(text.find("//").unwrap_or(text.len()));
        let is_lit = number == self.line() && scene.has_focus(PaneId::Findings);
        let code = (if is_lit { Tone::Lit } else { Tone::Plain }).on(code);
        let message = error.map(|broken| {
            let pointer = Tone::No.on(format!("{:digits$}▲ ", ""));
            say![Tone::No.on(broken.message.as_str())].after(pointer)
        });
        let line = row![code, Tone::Dim.on(comment)].hanging(indent(text)).after(gutter);
        std::iter::once(line).chain(message).collect()
    }
}

/// Of the lines that a long one wraps onto: a little past its own.
fn indent(text: &str) -> usize {
    row![&text[..text.len() - text.trim_start().len()]].width() + 4
}

/// The rule that starts in a line; of several, the one that play uses least.
fn rule_at(scene: &Scene, line: usize) -> Option<&RuleUse> {
    let rules = scene.review.coverage.rules.iter().filter(|_| scene.review.broken.is_none());
    rules.filter(|rule| *rule.lines.start() == line).min_by_key(|rule| match rule.reach {
        Reach::Never => 0,
        Reach::Reached(_) => 2,
        _ => 1,
    })
}

fn mark(reach: &Reach) -> Span {
    match reach {
        Reach::Reached(_) => Tone::Yes.on("✓"),
        Reach::Never => Tone::No.on("✗"),
        Reach::NotUpTo(_) | Reach::Unknown => Tone::Warn.on("?"),
    }
}

/// What the mark of a rule says.
fn usage(rule: &RuleUse) -> Line {
    let what = if rule.is_inner { "a part of it" } else { "it" };
    let told = match &rule.reach {
        Reach::Reached(play) => format!("play uses it in move {}", play.len().saturating_sub(1)),
        Reach::Never => format!("play never uses {what}"),
        Reach::NotUpTo(length) => format!("no play up to length {length} uses {what}"),
        Reach::Unknown => "it is not known whether play uses it".to_owned(),
    };
    row![mark(&rule.reach), " ", told, Tone::Dim.on(" · :coverage says more")]
}

/// The edited file, while that does not parse.
fn text(scene: &Scene) -> &str {
    scene.review.broken.as_ref().map_or(&scene.state().file.source.text, |broken| &broken.text)
}

impl Pane for Source {
    fn keys(&self, _: &Scene) -> &'static [Group] {
        &[ON_THE_GAME]
    }

    fn about(&self, _: &Scene) -> &'static str {
        "The game as it is written. A ! marks a line with a lint finding. Beside a rule, ✓ says that \
         play uses it, ✗ that no play of any size does, and ? that none was found to."
    }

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
        let legend = "✓ used by play  ✗ never  ? not so far";
        let has_marks = scene.review.broken.is_none() && !scene.review.coverage.rules.is_empty();
        let legend = row![Tone::Dim.on(if has_marks { legend } else { "" })];
        painter.footer(inside, rule_at(scene, self.line()).map_or(legend, usage));
    }
}
