//! The fourth pane: the narration, the selection, and the question or verdict.

use ratatui::layout::Rect;

use super::bars::{hint_line, next_keys};
use super::painter::{Painter, numbered, padded, wrapped};
use crate::session::{Standing, Teller};
use crate::tui::app::Pane;
use crate::view::{self, Line, Text, Tone};

impl Painter<'_> {
    pub(super) fn now(&mut self, area: Rect) {
        let (app, state) = (self.app, &self.app.snapshot.state);
        let title = match (&state.standing, state.question()) {
            _ if app.picked_word().is_some() => "Selection",
            (Standing::Open, Some(_)) => "Your answer",
            (Standing::Open, None) => "What is happening",
            _ => "Result",
        };
        let inside = padded(self.pane(area, Some(Pane::Now), numbered("4", title)));
        let (height, essentials) = (usize::from(inside.height), self.essentials(inside.width));
        let sentences = self.story(inside.width, height.saturating_sub(essentials.len() + 1));
        let mut lines = sentences.concat();
        lines.extend((!lines.is_empty()).then(Line::default));
        // If not even the essentials fit, their start matters most.
        let cut_off = essentials.len().saturating_sub(height);
        lines.extend(essentials);
        let overflow = lines.len().saturating_sub(height);
        let first = overflow.saturating_sub(cut_off + app.cursor(Pane::Now).line);
        // The last words of a sentence say nothing without the first.
        let mut ends = sentences.iter().scan(0, |end, sentence| {
            *end += sentence.len();
            Some(*end)
        });
        if let Some(end) = ends
            .find(|&end| end >= first)
            .filter(|&end| first > 0 && end > first && end - first < height / 2)
        {
            lines[first..end].fill(Line::default());
            lines[end - 1] = row![Tone::Dim.on("…")];
        }
        lines
            .iter()
            .skip(first)
            .take(height)
            .enumerate()
            .for_each(|(row, line)| self.line(inside, row, line));
        self.frame.overflow[0] = overflow - cut_off;
        self.footer(
            inside,
            Tone::Warn.on(if cut_off > 0 && !app.is_zoomed { "4, then + shows all" } else { "" }),
        );
    }

    /// The lines of each sentence so far. If the last step has more than `room` lines, its indented
    /// details give way.
    fn story(&self, width: u16, room: usize) -> Vec<Text> {
        let (app, snapshot) = (self.app, &self.app.snapshot);
        if app.picked_word().is_some() {
            return Vec::new();
        }
        let has_room = wrapped(&snapshot.news, width).len() <= room;
        let earlier = snapshot.earlier.iter().map(|line| line.clone().toned(Tone::Dim));
        let all = earlier.chain(snapshot.news.iter().cloned());
        let told = all.filter(|line| has_room || !line.to_string().starts_with(' '));
        told.map(|line| wrapped(&[line], width)).collect()
    }

    /// What must be on the screen: the selection, the question or verdict, any reply, and the keys.
    pub(super) fn essentials(&self, width: u16) -> Text {
        let (app, snapshot) = (self.app, &self.app.snapshot);
        let details = self.details();
        let situation = &snapshot.situation[..if details.is_empty() {
            snapshot.situation.len()
        } else {
            snapshot.situation.len().min(1)
        }];
        // A refusal may only repeat the situation.
        let is_repeated = |line: &Line| {
            app.notice.iter().any(|notice| notice.to_string().ends_with(&line.to_string()))
        };
        let situation = if situation.iter().all(is_repeated) { &[] } else { situation };
        let is_untouched =
            snapshot.news.is_empty() && snapshot.earlier.is_empty() && app.busy.is_none();
        let welcome = [say![
            "The learner will ask the teacher about words, to find a set in which Player 0 can \
             stay safe. Watch it step by step, or take a role."
        ]];
        let keys = next_keys(app);
        let (first, second) = keys.split_at(
            (0..=keys.len())
                .rev()
                .find(|&count| {
                    hint_line(&keys[..count], usize::MAX).width() <= usize::from(width) + 2
                })
                .unwrap_or(0),
        );
        let keys: Text = [first, second]
            .iter()
            .filter(|keys| !keys.is_empty())
            .map(|keys| hint_line(keys, usize::MAX).window(1, usize::MAX))
            .collect();
        let parts = [
            &details[..],
            &welcome[..usize::from(is_untouched && details.is_empty())],
            situation,
            &app.notice,
            &keys,
        ];
        wrapped(&parts.concat(), width)
    }

    /// What the selection in another pane is.
    fn details(&self) -> Text {
        let (app, state) = (self.app, &self.app.snapshot.state);
        let Some(word) = app.picked_word() else {
            return Text::new();
        };
        let answer = match state.answer(&word) {
            Some((member, Teller::Filter)) => row![view::answer(member), ", as it is no position"],
            Some((member, by)) => row![
                view::answer(member),
                if by.is_personal() { ", from you" } else { ", from the teacher" }
            ],
            None => row!["not asked"],
        };
        let mut text = vec![say![view::word(&state.file, &word), ": ", answer, "."]];
        if let Some((proof, round)) = app.hypothesis().zip(app.round()) {
            let end = app.automaton().map(|set| format!(", in q{}", set.run(&word).index()));
            text.push(say![format!(
                "Hypothesis {} {} it{}.",
                round + 1,
                if proof.set.contains(&word) { "accepts" } else { "rejects" },
                end.unwrap_or_default()
            )]);
        }
        let highlights = app.highlights();
        if let Some(rows) =
            state.learner.observations().filter(|_| !highlights.lit_columns.is_empty())
        {
            let suffixes =
                highlights.lit_columns.iter().enumerate().take(6).map(|(at, &column)| {
                    row![
                        if at > 0 { ", " } else { "" },
                        Tone::Word.on(state.file.notation.spell(&rows.suffixes()[column]))
                    ]
                });
            text.push(say![
                "Set apart by ",
                suffixes.fold(row![], Line::and),
                if highlights.lit_columns.len() > 6 { ", …" } else { "." }
            ]);
        }
        let analyses = state
            .examples
            .get(app.cursor(Pane::Counterexamples).line)
            .filter(|_| app.focus == Pane::Counterexamples);
        let probes = analyses
            .iter()
            .flat_map(|example| example.analyses.first())
            .flat_map(|(analysis, _)| view::probes(&state.file, analysis))
            .collect();
        [text, view::board(&state.file, &word), probes, vec![Line::default()]].concat()
    }
}
