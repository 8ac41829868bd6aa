//! The four panes of learning.

use ratatui::layout::{Constraint, Layout, Rect};

use super::bars::{hint_line, next_keys};
use super::painter::{Painter, numbered, padded, wrapped};
use crate::automata::State;
use crate::session::{Standing, Teller};
use crate::tui::app::Pane;
use crate::tui::keys::Action;
use crate::view::{self, Line, Table, Text, Tone};

const LOWEST_GRAPH: u16 = 6;
const LOWEST_NARRATION: u16 = 9;

impl Painter<'_> {
    pub fn learn_tab(&mut self, area: Rect, is_zoomed: bool) {
        let [left, right] =
            Layout::horizontal([Constraint::Percentage(42), Constraint::Fill(1)]).areas(area);
        let [table, counterexamples] =
            Layout::vertical([Constraint::Percentage(64), Constraint::Fill(1)]).areas(left);
        let needed =
            self.essentials(right.width.saturating_sub(4)).len().min(u16::MAX.into()) as u16;
        let height = needed
            .saturating_add(2)
            .max(LOWEST_NARRATION)
            .max(counterexamples.height)
            .min(right.height.saturating_sub(LOWEST_GRAPH));
        let [hypothesis, now] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(right);
        for (&pane, place) in self.app.panes().iter().zip([table, hypothesis, counterexamples, now])
        {
            let place = if is_zoomed { area } else { place };
            match pane {
                _ if is_zoomed && pane != self.app.focus => {}
                Pane::Table => self.learner(place),
                Pane::Hypothesis => self.hypothesis(place),
                Pane::Counterexamples => self.counterexamples(place),
                _ => self.now(place),
            }
        }
    }

    fn learner(&mut self, area: Rect) {
        let snapshot = &self.app.snapshot;
        let inside = self.pane(
            area,
            Some(Pane::Table),
            numbered("1", view::learner_title(snapshot.state.roles.method)),
        );
        match &snapshot.table {
            Some(table) => self.table(inside, table),
            None => self.list(
                inside,
                Pane::Table,
                snapshot.items.len(),
                self.app.cursor(Pane::Table).line,
                |at| snapshot.items[at].lines.clone(),
            ),
        }
    }

    fn table(&mut self, area: Rect, table: &Table) {
        let (state, cursor, highlights) =
            (&self.app.snapshot.state, self.app.cursor(Pane::Table), self.app.highlights());
        let table = &table.narrowed_to(area.width.into());
        let (line, column) =
            highlights.lit_line.map_or((cursor.line, cursor.column), |line| (line, 0));
        let mut columns = table.columns_within(0);
        while columns.end <= column {
            columns = table.columns_within(columns.end);
        }
        self.line(area, 0, &table.header(columns.clone(), &highlights));
        // The rule under the rows takes a line of its own.
        let (height, shown) = (
            usize::from(area.height.saturating_sub(1)).max(1),
            line + usize::from(line >= table.upper),
        );
        let first = (shown / height * height).min((table.len() + 1).saturating_sub(height));
        for (y, at) in (area.y + 1..area.bottom()).zip(first..=table.len()) {
            let place = Rect { y, height: 1, ..area };
            if at == table.upper {
                self.line(place, 0, &row![Tone::Dim.on("─".repeat(area.width.into()))]);
                continue;
            }
            let line = at - usize::from(at > table.upper);
            self.line(place, 0, &table.line(state, line, columns.clone(), &highlights));
            self.frame.targets.push((place, Action::Select(Pane::Table, line, None)));
            for (column, x) in
                table.column_starts(columns.clone()).filter(|&(_, x)| x < area.width.into())
            {
                self.frame.targets.push((
                    Rect { x: area.x + x as u16, width: area.width - x as u16, ..place },
                    Action::Select(Pane::Table, line, Some(column)),
                ));
            }
        }
        let across = if columns.len() < table.columns() {
            format!(" · column {} of {}", column + 1, table.columns())
        } else {
            String::new()
        };
        self.footer(
            area,
            Tone::Dim.on(format!(
                "{} of {}{across}",
                view::number(line + 1),
                view::number(table.len())
            )),
        );
    }

    fn hypothesis(&mut self, area: Rect) {
        let (app, rounds) = (self.app, self.app.snapshot.state.rounds.len());
        let (Some(round), Some(set)) = (app.round(), app.hypothesis()) else {
            let inside = self.pane(area, Some(Pane::Hypothesis), numbered("2", "The game"));
            let paragraphs = app
                .snapshot
                .state
                .file
                .source
                .description()
                .into_iter()
                .flat_map(|paragraph| [say![paragraph], Line::default()]);
            return self.text(
                padded(inside),
                &paragraphs
                    .chain([say![Tone::Dim.on("The first hypothesis will be drawn here.")]])
                    .collect::<Text>(),
            );
        };
        let place = if app.timeline.is_some() {
            Tone::Warn.on(format!(" of {rounds}"))
        } else {
            Tone::Plain.on("")
        };
        let sink = if app.graph.as_ref().is_some_and(|graph| graph.hides_sink) {
            " · sink hidden"
        } else {
            ""
        };
        let title = row![
            numbered("2", format!("Hypothesis {}", round + 1)),
            place,
            format!(" · {}", view::count(set.len(), "state")),
            Tone::Dim.on(sink)
        ];
        let inside = self.pane(area, Some(Pane::Hypothesis), title);
        self.graph(inside, Pane::Hypothesis);
    }

    fn counterexamples(&mut self, area: Rect) {
        let items = &self.app.snapshot.counterexamples;
        let inside = self.pane(area, Some(Pane::Counterexamples), numbered("3", "Counterexamples"));
        if items.is_empty() {
            self.text(
                padded(inside),
                &[say![
                    Tone::Dim.on("None yet. Each will be a word that a hypothesis gets wrong.")
                ]],
            );
        }
        self.list(
            inside,
            Pane::Counterexamples,
            items.len(),
            self.app.cursor(Pane::Counterexamples).line,
            |at| items[at].lines.clone(),
        );
    }

    fn now(&mut self, area: Rect) {
        let (app, state) = (self.app, &self.app.snapshot.state);
        let title = match (&state.standing, state.question()) {
            _ if app.focus != Pane::Now && app.selected_word().is_some() => "Selection",
            (Standing::Open, Some(_)) => "Your answer",
            (Standing::Open, None) => "What is happening",
            _ => "Result",
        };
        let inside = padded(self.pane(area, Some(Pane::Now), numbered("4", title)));
        let earlier = app.snapshot.earlier.iter().map(|line| line.clone().toned(Tone::Dim));
        let is_story_told = app.focus == Pane::Now || app.selected_word().is_none();
        let story: Text =
            earlier.chain(app.snapshot.news.iter().cloned()).filter(|_| is_story_told).collect();
        let (mut lines, essentials) =
            (wrapped(&story, inside.width), self.essentials(inside.width));
        lines.extend((!lines.is_empty()).then(Line::default));
        // If not even the essentials fit, their start matters most.
        let (height, cut_off) =
            (usize::from(inside.height), essentials.len().saturating_sub(inside.height.into()));
        lines.extend(essentials);
        let overflow = lines.len().saturating_sub(height);
        let first = overflow.saturating_sub(cut_off + app.cursor(Pane::Now).line);
        // The last words of a sentence say nothing without the first.
        let mut ends = story.iter().scan(0, |end, sentence| {
            *end += wrapped(std::slice::from_ref(sentence), inside.width).len();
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

    /// What must be on the screen: the selection, the question or verdict, any reply, and the keys.
    fn essentials(&self, width: u16) -> Text {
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
        let Some(word) = app.selected_word().filter(|_| app.focus != Pane::Now) else {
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
        if let Some((set, round)) = app.hypothesis().zip(app.round()) {
            let end: State = set.run(&word);
            text.push(say![format!(
                "Hypothesis {} {} it, in q{}.",
                round + 1,
                if set.is_accepting(end) { "accepts" } else { "rejects" },
                end.index()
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
