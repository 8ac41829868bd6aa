//! The tabs about the game itself: its source, automata and findings, and play.

use ratatui::layout::{Constraint, Layout, Rect};

use super::painter::{Painter, padded, wrapped};
use crate::syntax::Part;
use crate::tui::app::Pane;
use crate::view::{self, Line, Text, Tone};

impl Painter<'_> {
    pub fn game_tab(&mut self, area: Rect, is_zoomed: bool) {
        let (source, automaton, findings) = if area.width >= 140 {
            let [source, right] =
                Layout::horizontal([Constraint::Percentage(55), Constraint::Fill(1)]).areas(area);
            let [automaton, findings] =
                Layout::vertical([Constraint::Percentage(55), Constraint::Fill(1)]).areas(right);
            (source, automaton, findings)
        } else {
            let [source, bottom] =
                Layout::vertical([Constraint::Percentage(54), Constraint::Fill(1)]).areas(area);
            let [automaton, findings] =
                Layout::horizontal([Constraint::Percentage(44), Constraint::Fill(1)]).areas(bottom);
            (source, automaton, findings)
        };
        for (&pane, place) in self.app.panes().iter().zip([source, automaton, findings]) {
            let place = if is_zoomed { area } else { place };
            match pane {
                _ if is_zoomed && pane != self.app.focus => {}
                Pane::Source => self.source(place),
                Pane::Automaton => self.automaton(place),
                _ => self.findings(place),
            }
        }
    }

    fn source(&mut self, area: Rect) {
        let app = self.app;
        let inside = self.pane(
            area,
            Some(Pane::Source),
            row![Tone::Strong.on(app.snapshot.state.file.source.name.as_str())],
        );
        let (lines, selected): (Vec<&str>, usize) =
            (app.source_text().lines().collect(), app.cursor(Pane::Source).line);
        let digits = lines.len().to_string().len();
        let length = lines.len().max(app.broken.as_ref().map_or(0, |broken| broken.line));
        self.list(inside, Pane::Source, length, selected, |at| {
            let error = app.broken.as_ref().filter(|broken| broken.line == at + 1);
            let has_finding = app.broken.is_none()
                && app.findings.iter().flatten().any(|finding| finding.line == Some(at + 1));
            let text = lines.get(at).copied().unwrap_or_default();
            let (code, comment) = text.split_at(text.find("//").unwrap_or(text.len()));
            let tone =
                if at == selected && app.focus == Pane::Findings { Tone::Lit } else { Tone::Plain };
            let gutter = row![
                Tone::Dim.on(format!("{:>digits$}", at + 1)),
                Tone::Warn.on(if has_finding || error.is_some() { "! " } else { "  " })
            ];
            let message = error.map(|broken| {
                say![Tone::No.on(broken.message.as_str())]
                    .after(Tone::No.on(format!("{:digits$}▲ ", "")))
            });
            std::iter::once(row![gutter, tone.on(code), Tone::Dim.on(comment)])
                .chain(message)
                .collect()
        });
    }

    fn automaton(&mut self, area: Rect) {
        let names = Part::ALL.iter().enumerate().map(|(at, part)| {
            row![
                (if at == self.app.part { Tone::Selected } else { Tone::Dim }).on(part.name()),
                " "
            ]
        });
        let inside =
            self.pane(area, Some(Pane::Automaton), names.fold(row![], Line::and).trimmed());
        self.graph(inside, Pane::Automaton);
    }

    fn findings(&mut self, area: Rect) {
        let (app, file) = (self.app, &self.app.snapshot.state.file);
        let inside = self.pane(area, Some(Pane::Findings), row![Tone::Strong.on("Lint findings")]);
        let verdict = match (&app.broken, app.findings.as_deref()) {
            (Some(broken), _) => Some(say![
                Tone::No.on(format!("Line {} does not parse.", broken.line)),
                " The session keeps the game as it was; `e` edits again."
            ]),
            (_, None) => Some(say![Tone::Dim.on("Looking…")]),
            (_, Some([])) => Some(say![Tone::Yes.on("✓ Clean."), " Nothing suspicious was found."]),
            _ => None,
        };
        let head = wrapped(
            &verdict.into_iter().chain(app.notice.iter().cloned()).collect::<Text>(),
            padded(inside).width,
        );
        let [top, rest] = Layout::vertical([
            Constraint::Length(head.len().min(inside.height.into()) as u16),
            Constraint::Fill(1),
        ])
        .areas(inside);
        self.text(padded(top), &head);
        let findings = app.findings.as_deref().filter(|_| app.broken.is_none()).unwrap_or_default();
        self.list(rest, Pane::Findings, findings.len(), app.cursor(Pane::Findings).line, |at| {
            view::finding(file, &findings[at], false)
        });
    }

    pub fn play_tab(&mut self, area: Rect) {
        let (app, Some(play)) = (self.app, &self.app.snapshot.play) else { return };
        let position = [&play.position[..], &app.notice].concat();
        let height = wrapped(&position, area.width.saturating_sub(4)).len().min(area.height.into())
            as u16
            + 2;
        let [top, bottom] = Layout::vertical([
            Constraint::Length(height.max(area.height * 2 / 5).min(area.height - 3)),
            Constraint::Fill(1),
        ])
        .areas(area);
        let [moves, history] = Layout::horizontal([Constraint::Fill(1); 2]).areas(bottom);
        let inside = self.pane(top, None, row![Tone::Strong.on("Position")]);
        self.text(padded(inside), &position);
        let inside = self.pane(moves, Some(Pane::Moves), row![Tone::Strong.on("Your moves")]);
        self.list(inside, Pane::Moves, play.listed.len(), app.cursor(Pane::Moves).line, |at| {
            vec![play.listed[at].clone()]
        });
        let inside = padded(self.pane(history, None, row![Tone::Strong.on("So far")]));
        let lines = wrapped(
            &play.history[play.history.len().saturating_sub(inside.height.into())..],
            inside.width,
        );
        self.text(inside, &lines[lines.len().saturating_sub(inside.height.into())..]);
    }
}
