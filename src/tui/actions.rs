//! What each action does. Whatever changes the session becomes a line of the command language.

use std::path::Path;
use std::time::Instant;

use super::app::{App, Cursor, Effect, GraphView, PAUSES, Pane, Tab};
use super::engine::Request;
use super::help::help;
use super::input::Prompt;
use super::keys::Action;
use super::picker::Picker;
use crate::automata::Symbol;
use crate::console::mode;
use crate::learning::{Defect, Method};
use crate::session::{Actor, Standing};
use crate::syntax::Part;
use crate::view::{self, Text};

impl App {
    pub fn act(&mut self, action: Action) {
        if self.act_on_overlay(&action) {
            return;
        }
        match action {
            Action::Down(lines) => self.go_down(lines),
            Action::Page(pages) => self.turn_page(pages),
            Action::Right(columns) => self.go_right(columns),
            Action::Select(pane, line, column) => self.select(pane, line, column),
            Action::NextPane(step) => self.next_pane(step),
            Action::Timeline(step) => self.travel(step),
            Action::Zoom => self.is_zoomed = !self.is_zoomed,
            Action::NextView => {
                self.view = [GraphView::Neighbourhood, GraphView::Transitions, GraphView::Drawing]
                    [self.shown_view() as usize]
            }
            Action::Sink => {
                self.shows_sink = !self.shows_sink;
                self.refresh_graph();
            }
            Action::Demo => self.demo = self.demo.xor(Some(Instant::now())),
            Action::Faster(faster) => {
                self.speed = self
                    .speed
                    .saturating_add_signed(if faster { 1 } else { -1 })
                    .min(PAUSES.len() - 1)
            }
            Action::Search => self.prompt = Some(Prompt::new(true, String::new())),
            Action::Ask(command) => self.ask_for(command),
            Action::Picker => {
                self.picker = Some(Picker::new(self.state_folder.as_ref(), Path::new("."), true))
            }
            Action::Help => self.open_page("Help".to_owned(), help()),
            Action::Redraw => self.effects.push_back(Effect::Redraw),
            Action::Suspend if !mode::can_suspend() => {
                self.notice = vec![say!["There is no shell here to suspend to; `q` leaves."]]
            }
            Action::Suspend => self.effects.push_back(Effect::Suspend),
            Action::Back | Action::Cancel if self.busy.is_some() || self.demo.is_some() => {
                self.monitor.interrupt();
                self.queued.clear();
                self.demo = None;
            }
            Action::Focus(pane) if self.panes().contains(&pane) => self.focus_on(pane),
            // No key is read while the editor is about to open, so it cannot wait for long work.
            Action::Edit if self.busy.as_ref().is_some_and(|(_, command)| command.is_empty()) => {
                self.is_opening_editor = true;
                self.queued.push_back(Action::Edit);
            }
            Action::Edit if self.busy.is_some() => {
                self.notice = vec![say!["Wait for the work to end, or stop it with esc."]]
            }
            action if self.busy.is_some() => self.queued.push_back(action),
            action => self.act_on_session(action),
        }
    }

    /// The actions that may need the engine, which is free.
    fn act_on_session(&mut self, action: Action) {
        let (state, roles) = (&self.snapshot.state, self.snapshot.state.roles);
        let swapped = |actor: Actor| if actor == Actor::Person { "auto" } else { "me" };
        match action {
            Action::Run("step") if self.demo.is_some() => self.demo = None,
            Action::Run("step") if self.tab == Tab::Play => self.run("move"),
            Action::Run(line) => self.run(line),
            Action::Submit(line) => self.run(line),
            Action::Yes if state.awaits_judgement() => self.run("accept"),
            Action::No if state.awaits_judgement() && roles.teacher == Actor::Person => {
                self.ask_for("counter")
            }
            Action::Yes => self.run("yes"),
            Action::No => self.run("no"),
            Action::Why => self.run_on_selection("why"),
            Action::Retract => self.run_on_selection("retract"),
            Action::SwapTeacher => self.run(format!("teacher {}", swapped(roles.teacher))),
            Action::SwapLearner => self.run(format!("learner {}", swapped(roles.learner))),
            Action::NextMethod => self.run(format!(
                "learner {}",
                Method::ALL[(roles.method as usize + 1) % Method::ALL.len()].name()
            )),
            Action::Enter => self.enter(),
            Action::Back => self.back(),
            Action::Focus(pane) => {
                self.leave_for(Tab::Learn);
                self.focus_on(pane);
            }
            Action::Show(Tab::Play) if self.tab == Tab::Play => self.ask_for("play"),
            Action::Show(Tab::Play) => self.run("play"),
            Action::Show(tab) => self.leave_for(tab),
            Action::Edit => {
                self.is_opening_editor = true;
                self.send(Request::Edit);
            }
            Action::Quit | Action::Cancel => self.effects.push_back(Effect::Quit),
            _ => {}
        }
    }

    /// Returns whether a page or the picker took the action.
    fn act_on_overlay(&mut self, action: &Action) -> bool {
        let passes = matches!(
            action,
            Action::Down(_)
                | Action::Page(_)
                | Action::Right(_)
                | Action::Select(..)
                | Action::Search
                | Action::Redraw
                | Action::Suspend
                | Action::Submit(_)
                | Action::Ask("")
        );
        let Some(picker) = self.picker.as_ref().filter(|_| self.page.is_none() && !passes) else {
            if self.page.is_none() || passes {
                return false;
            }
            match action {
                Action::Run("step") => self.turn_page(1),
                Action::Focus(Pane::Page) => {}
                _ => self.page = None,
            }
            // Any other key closes the page and then does what it always does.
            let closes_only = matches!(
                action,
                Action::Back
                    | Action::Quit
                    | Action::Help
                    | Action::Cancel
                    | Action::Run("step")
                    | Action::Focus(Pane::Page)
            );
            if closes_only && self.page.is_none() {
                self.suggestion = None;
            }
            return closes_only
                || self.picker.is_some()
                || (*action == Action::Enter && self.suggestion.is_none());
        };
        let choice = &picker.choices[picker.selected];
        match action {
            Action::Help | Action::Quit | Action::Cancel => return false,
            _ if self.busy.is_some() && *action == Action::Back => return false,
            _ if self.busy.is_some() => self.queued.push_back(action.clone()),
            Action::Enter if choice.is_folder => {
                let folder = choice.path.canonicalize().unwrap_or_else(|_| choice.path.clone());
                self.picker =
                    Some(Picker::new(self.state_folder.as_ref(), &folder, picker.can_close));
            }
            Action::Enter => self.send(Request::Open(choice.path.clone())),
            Action::Back if picker.can_close => self.picker = None,
            _ => {}
        }
        true
    }

    fn run(&mut self, line: impl Into<String>) {
        (self.notice, self.suggestion, self.page) = (Text::new(), None, None);
        self.send(Request::Line(line.into()));
    }

    fn with_word(&self, command: &str, word: &[Symbol]) -> String {
        format!("{command} {}", view::word(&self.snapshot.state.file, word).text())
    }

    fn run_on_selection(&mut self, command: &'static str) {
        let state = &self.snapshot.state;
        let has_word_at_hand = self.tab == Tab::Play
            || state.question().is_some()
            || matches!(state.standing, Standing::Lost(_));
        match self.picked_word() {
            Some(word) => self.run(self.with_word(command, &word)),
            _ if command == "why" && has_word_at_hand && !state.awaits_judgement() => {
                self.run(command)
            }
            _ => self.ask_for(command),
        }
    }

    /// Opens the `:` line with a command and its likeliest argument.
    fn ask_for(&mut self, command: &str) {
        let (state, table) = (&self.snapshot.state, self.snapshot.table.as_ref());
        let spelled = |word: &[Symbol]| state.file.notation.spell(word);
        let argument = match (command, table.and_then(|table| table.defect.as_ref())) {
            ("save", _) => self.snapshot.save_path.to_string_lossy().into_owned(),
            ("row", _) if self.focus == Pane::Table => table
                .map(|table| spelled(&table.prefix(state, self.cursor(Pane::Table).line)))
                .unwrap_or_default(),
            ("row", Some(Defect::Unclosed(word)))
            | ("column", Some(Defect::Inconsistent { suffix: word, .. })) => spelled(word),
            _ => String::new(),
        };
        self.prompt = Some(Prompt::new(
            false,
            if command.is_empty() { String::new() } else { format!("{command} {argument}") },
        ));
    }

    fn enter(&mut self) {
        if let Some(suggestion) = self.suggestion.take() {
            return self.run(suggestion);
        }
        let (state, line) = (&self.snapshot.state, self.cursor(self.focus).line);
        let table = self
            .snapshot
            .table
            .as_ref()
            .filter(|_| self.focus == Pane::Table && state.roles.learner == Actor::Person);
        match (self.focus, self.selected_word(), table) {
            (Pane::Moves, ..)
                if self.snapshot.play.as_ref().is_some_and(|play| play.options > 0) =>
            {
                self.run(format!("move {}", line + 1))
            }
            (Pane::Moves, ..) => self.run("move"),
            (Pane::Findings, ..) => self.focus = Pane::Source,
            (Pane::Source, ..) => self.act_on_session(Action::Edit),
            (_, Some(word), Some(_)) if state.knowledge.get(&word).is_none() => {
                self.run(self.with_word("ask", &word))
            }
            (_, _, Some(table)) if line >= table.upper => {
                self.run(self.with_word("row", &table.prefix(state, line)))
            }
            (Pane::Table | Pane::Counterexamples, Some(word), _) => {
                self.run(self.with_word("why", &word))
            }
            _ => self.is_zoomed = !self.is_zoomed,
        }
    }

    fn back(&mut self) {
        if !self.notice.is_empty() && self.tab == Tab::Learn {
            (self.notice, self.suggestion) = (Text::new(), None);
        } else if self.is_zoomed {
            self.is_zoomed = false;
        } else {
            self.timeline = None;
            self.leave_for(Tab::Learn);
            self.follow();
        }
    }

    fn leave_for(&mut self, tab: Tab) {
        self.show_tab(tab);
        // While a play lasts, `undo` and `hint` are about it.
        if self.snapshot.play.is_some() {
            self.run("stop");
        } else if tab == Tab::Game && self.findings.is_none() {
            self.send(Request::Lint);
        }
    }

    fn travel(&mut self, step: isize) {
        let rounds = self.snapshot.state.rounds.len();
        if self.tab == Tab::Game {
            self.part = (self.part + Part::ALL.len()).saturating_add_signed(step) % Part::ALL.len();
            self.cursors[Pane::Automaton as usize] = Cursor::default();
        } else if let Some(round) = self.round() {
            self.timeline =
                Some(round.saturating_add_signed(step)).filter(|&round| round + 1 < rounds);
            self.cursors[Pane::Hypothesis as usize] = Cursor::default();
        }
        self.refresh_graph();
        self.follow();
    }
}
