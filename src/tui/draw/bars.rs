//! The first and the last line of the screen.

use ratatui::layout::{Position, Rect};
use ratatui::widgets::{Clear, Widget};

use super::painter::{Painter, wrapped};
use crate::session::{Actor, Argument, Standing, find_command};
use crate::tui::app::{App, MOMENT, PAUSES, Pane, Tab};
use crate::tui::input::Prompt;
use crate::tui::keys::{Action, key_for};
use crate::view::{self, Line, Tone};

const MOST_HELP_LINES: usize = 4;

/// A key and what it does.
type Hint = (&'static str, &'static str);

impl Painter<'_> {
    pub fn title_bar(&mut self, area: Rect) {
        let (app, state) = (self.app, &self.app.snapshot.state);
        if app.picker.is_some() {
            return self.line(
                area,
                0,
                &row![
                    Tone::Strong.on(" winset"),
                    " · learn a controller that is safe at every size"
                ],
            );
        }
        let role = |actor: Actor, machine: &str| {
            if actor == Actor::Person { Tone::Warn.on("you") } else { Tone::Plain.on(machine) }
        };
        let roles = row![
            Tone::Dim.on("  teacher "),
            role(state.roles.teacher, "auto"),
            Tone::Dim.on("  learner "),
            role(state.roles.learner, view::method_title(state.roles.method))
        ];
        let saved = if app.snapshot.is_saved {
            " · saved"
        } else if state.has_personal_work {
            " · unsaved"
        } else {
            ""
        };
        let counts = row![
            format!(
                "  {} asked · {} proposed",
                view::number(state.membership_queries),
                view::number(state.rounds.len())
            ),
            Tone::Dim.on(saved),
            " "
        ];
        let mut left = area;
        let title = row![" ", Tone::Strong.on(state.file.source.title())];
        let tabs = [("4", "panes", Tab::Learn), ("5", "game", Tab::Game), ("6", "play", Tab::Play)];
        if usize::from(area.width) >= title.width() + roles.width() + counts.width() + 27 {
            for (key, name, tab) in tabs.into_iter().rev() {
                let place = self.right_aligned(
                    left,
                    &row![
                        " ",
                        Tone::Key.on(if app.offers_moves() { " " } else { key }),
                        " ",
                        (if app.tab == tab { Tone::Selected } else { Tone::Plain }).on(name),
                        " "
                    ],
                );
                self.frame.targets.push((place, Action::Show(tab)));
                left.width -= place.width;
            }
        }
        left.width -= self.right_aligned(left, &counts).width;
        let room = usize::from(left.width).saturating_sub(roles.width()).max(12).min(title.width());
        self.line(left, 0, &title.fitted(room).and(roles));
    }

    pub fn bottom_bar(&mut self, area: Rect) {
        let app = self.app;
        if let Some(prompt) = &app.prompt {
            return self.prompt(area, prompt);
        }
        if let Some((since, _)) = app.busy.as_ref().filter(|(since, _)| since.elapsed() >= MOMENT) {
            return self.line(
                area,
                0,
                &row![
                    " ",
                    Tone::Key.on("esc"),
                    " stop  ",
                    Tone::Warn.on("working "),
                    view::progress(app.monitor.progress(), since.elapsed())
                ]
                .fitted(area.width.into()),
            );
        }
        let always: &[Hint] =
            if app.page.is_some() { &[] } else { &[("?", "help"), ("q", "quit")] };
        let end = self.right_aligned(area, &hint_line(always, usize::MAX).and(" "));
        let pause = PAUSES[app.speed] as f64 / 1000.0;
        let speed = app.demo.map(|_| format!(" a step every {pause} s "));
        let speed = row![Tone::Warn.on(speed.unwrap_or_default())];
        let room = usize::from(area.width - end.width).saturating_sub(speed.width());
        self.line(area, 0, &speed.and(hint_line(&hints(app), room)));
    }

    fn prompt(&mut self, area: Rect, prompt: &Prompt) {
        let sign = Tone::Key.on(if prompt.is_search { "/" } else { ":" });
        let (shown, cursor) = prompt.line.shown(sign, area.width.into());
        self.line(area, 0, &shown);
        self.frame.cursor = Some(Position::new(area.x + cursor as u16, area.y));
        let named = prompt
            .line
            .text()
            .split_once(' ')
            .filter(|_| !prompt.is_search)
            .and_then(|(name, _)| find_command(name).ok());
        let help = match named {
            _ if !prompt.line.candidates().is_empty() => {
                vec![say![Tone::Word.on(prompt.line.candidates().join("  "))]]
            }
            // Where the workbench asks for a word, examples from another game would mislead.
            Some(spec) => {
                let has_examples =
                    !spec.examples.is_empty() && !matches!(spec.completes, Argument::Word);
                let examples =
                    say![Tone::Dim.on(format!("such as  {}", spec.examples.join(" · ")))];
                let usage = say![Tone::Key.on(spec.usage()), "  ", spec.summary];
                [usage].into_iter().chain(has_examples.then_some(examples)).collect()
            }
            None => return,
        };
        let help =
            wrapped(&help.into_iter().map(|line| line.after(" ")).collect::<Vec<_>>(), area.width);
        let height = help.len().min(MOST_HELP_LINES) as u16;
        let above = Rect { y: area.y - height, height, ..area };
        Clear.render(above, self.buffer);
        help.iter()
            .take(height.into())
            .enumerate()
            .for_each(|(row, line)| self.line(above, row, line));
    }
}

/// As many whole hints as fit.
pub fn hint_line(hints: &[Hint], width: usize) -> Line {
    let mut line = Line::default();
    for (key, what) in hints {
        let longer = row![line.clone(), " ", Tone::Key.on(*key), " ", *what, " "];
        if longer.width() <= width {
            line = longer;
        }
    }
    line
}

/// The keys of the commands that fit the session best.
pub fn next_keys(app: &App) -> Vec<Hint> {
    if app.demo.is_some() {
        return vec![("space", "pause")];
    }
    let follow = app.suggestion.as_ref().map(|_| ("enter", "do that"));
    follow
        .into_iter()
        .chain(app.snapshot.next_commands.iter().filter_map(|&name| Some((key_for(name)?, name))))
        .collect()
}

fn hints(app: &App) -> Vec<Hint> {
    let state = &app.snapshot.state;
    let (teaches, learns) =
        (state.roles.teacher == Actor::Person, state.roles.learner == Actor::Person);
    let zoom = ("+", if app.is_zoomed { "all panes" } else { "zoom" });
    let own: &[Hint] = match app.active() {
        Pane::Page if app.suggestion.is_some() => {
            &[("enter", "next page"), ("j k", "scroll"), ("/", "search"), ("esc", "close")]
        }
        Pane::Page => &[("j k", "scroll"), ("space", "page"), ("/", "search"), ("esc", "close")],
        Pane::Picker if app.picker.as_ref().is_some_and(|picker| picker.can_close) => {
            &[("enter", "open"), ("j k", "select"), ("/", "search"), ("esc", "back")]
        }
        Pane::Picker => &[("enter", "open"), ("j k", "select"), ("/", "search"), (":", "command")],
        _ if app.demo.is_some() => {
            &[("space", "pause"), ("<", "slower"), (">", "faster"), ("[ ]", "timeline"), zoom]
        }
        Pane::Moves if app.offers_moves() => &[
            ("1-9 enter", "move"),
            ("j k", "select"),
            ("i", "hint"),
            ("u", "undo"),
            ("esc", "back"),
            ("w", "why"),
            (":play", "new"),
        ],
        Pane::Moves => &[
            ("enter", "go on"),
            ("i", "hint"),
            ("u", "undo"),
            ("w", "why"),
            ("6", "new"),
            ("esc", "back"),
        ],
        Pane::Source | Pane::Findings => &[
            ("e", "edit"),
            ("tab", "pane"),
            ("[ ]", "automaton"),
            ("/", "search"),
            zoom,
            ("esc", "back"),
        ],
        Pane::Automaton => &[
            ("[ ]", "automaton"),
            ("j k", "state"),
            ("h l", "pan"),
            ("v", "view"),
            zoom,
            ("esc", "back"),
        ],
        Pane::Table if learns => &[
            ("enter", "ask cell, add row"),
            ("hjkl", "move"),
            ("/", "search"),
            zoom,
            ("tab", "pane"),
            ("esc", "back"),
        ],
        Pane::Table | Pane::Counterexamples => &[
            ("hjkl", "move"),
            ("w", "why"),
            ("x", "retract"),
            ("/", "search"),
            zoom,
            ("esc", "back"),
            ("tab", "pane"),
        ],
        Pane::Hypothesis => &[
            ("j k", "state"),
            ("h l", "pan"),
            ("[ ]", "timeline"),
            ("v", "view"),
            zoom,
            ("S", "sink"),
            ("esc", "back"),
        ],
        Pane::Now if matches!(state.standing, Standing::Won(_) | Standing::Lost(_)) => &[
            ("[ ]", "timeline"),
            ("tab", "pane"),
            ("5", "game"),
            ("o", "open"),
            ("u", "undo"),
            (":", "command"),
        ],
        Pane::Now if teaches => &[
            ("t", "hand over"),
            ("m", "mark"),
            ("tab", "pane"),
            ("s", "save"),
            ("5", "game"),
            (":", "command"),
        ],
        Pane::Now if learns => &[
            ("L", "hand over"),
            ("u", "undo"),
            ("tab", "pane"),
            ("s", "save"),
            ("5", "game"),
            (":", "command"),
        ],
        Pane::Now => &[
            ("d", "demo"),
            ("t", "you teach"),
            ("L", "you learn"),
            ("tab", "pane"),
            ("5", "game"),
            ("6", "play"),
            ("M", "method"),
            (":", "command"),
        ],
    };
    own.to_vec()
}
