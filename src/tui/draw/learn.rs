//! Where the four panes of learning go, and the first three of them.

use ratatui::layout::{Constraint, Layout, Rect};

use super::painter::{Painter, numbered, padded};
use crate::tui::app::Pane;
use crate::tui::keys::Action;
use crate::view::{self, Line, Table, Text, Tone};

const LOWEST_GRAPH: u16 = 6;
const LOWEST_NARRATION: u16 = 11;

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
        let (Some(round), Some(proof)) = (app.round(), app.hypothesis()) else {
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
            format!(" · {}", view::size(proof.set.size())),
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
}
