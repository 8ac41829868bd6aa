//! What an action does if no pane takes it. Whatever changes the session becomes a command.

use super::App;
use crate::arena::table::Defect;
use crate::automata::Word;
use crate::console::mode;
use crate::session::{Actor, Command, Standing, Until};
use crate::tui::action::{Action, Draft, PaneId, Tab};
use crate::tui::engine::Request;
use crate::tui::help::{Focused, help};
use crate::tui::keys::KEYS;
use crate::tui::panes::{OWN_KEYS, Page, Picker};
use crate::tui::prompt::Purpose;
use crate::tui::scene::Advice;
use crate::tui::work::{Effect, STEP};
use crate::view;
use crate::workbench::Stride;

impl App {
    pub(super) fn act(&mut self, action: Action) {
        if self.panes.page.is_some() && !action.works_on_overlays() && self.close_page(&action) {
            return;
        }
        let scene = &mut self.scene;
        if matches!(action, Action::Back | Action::Cancel) && scene.work.stop() {
            return;
        }
        match action {
            _ if scene.work.is_busy() && action.needs_engine(scene.arrangement.tab) => {
                scene.work.queue(action)
            }
            Action::Enter if self.panes.picker.is_none() && scene.advice.suggestion.is_some() => {
                let line = scene.advice.suggestion.take();
                self.send(Request::Line(line.unwrap_or_default()))
            }
            Action::Select(pane, ..) => {
                self.focus_on(pane);
                self.act_in(pane, action)
            }
            _ => self.act_in(self.active(), action),
        }
    }

    pub(super) fn act_in(&mut self, id: PaneId, action: Action) {
        if let Some(left) = self.panes.get_mut(id).and_then(|pane| pane.act(action, &self.scene)) {
            self.carry_out(left);
        }
        self.follow();
    }

    /// Any key closes a page, and most then do what they always do. Returns whether that is all.
    fn close_page(&mut self, action: &Action) -> bool {
        self.panes.page = None;
        let suggestion = &mut self.scene.advice.suggestion;
        if matches!(action, Action::Back | Action::Quit | Action::Help | Action::Cancel) {
            *suggestion = None;
            return true;
        }
        self.panes.picker.is_some() || (*action == Action::Enter && suggestion.is_none())
    }

    fn carry_out(&mut self, action: Action) {
        let is_past = self.scene.snapshot.moment.is_some();
        let (work, arrangement) = (&mut self.scene.work, &mut self.scene.arrangement);
        match action {
            Action::Submit(line) => self.send(Request::Line(line)),
            Action::Draft(draft) => self.draft(draft),
            Action::Search => self.prompt.open(Purpose::Search, String::new()),
            Action::Step if work.demo().is_some() => work.set_demo(false),
            Action::Step if is_past => self.send(Request::Travel(Stride::Query, 1)),
            Action::Run(Command::Drive(Until::Round)) if is_past => {
                self.send(Request::Travel(Stride::Round, 1))
            }
            Action::Demo => work.set_demo(work.demo().is_none()),
            Action::Faster(faster) => work.speed_up(if faster { 1 } else { -1 }),
            Action::Zoom | Action::Enter => arrangement.is_zoomed = !arrangement.is_zoomed,
            Action::Back => self.back(),
            Action::NextPane(step) => self.visit(self.scene.arrangement.neighbour(step)),
            Action::Focus(pane) => self.visit(pane),
            Action::Show(Tab::Play) if arrangement.tab == Tab::Play => self.draft(Draft::Play),
            Action::Show(Tab::Play) => self.send(Request::Run(Command::Play {
                word: None,
                side: None,
                length: None,
                strategy: None,
            })),
            Action::Show(tab) => self.leave_for(tab),
            Action::NextPart(step) => self.panes.parts.turn(step),
            Action::Travel(..) if arrangement.tab != Tab::Learn => {}
            // A replay has a future too.
            Action::Travel(stride, 1..) if !is_past && self.scene.snapshot.viewing.is_some() => {
                let until = if stride == Stride::Round { Until::Round } else { Until::Queries(1) };
                self.send(Request::Run(Command::Drive(until)))
            }
            Action::Travel(stride, steps) => {
                work.set_demo(false);
                self.send(Request::Travel(stride, steps));
            }
            Action::NextNotation => self.send(Request::NextNotation),
            Action::Grow(across, down) => arrangement.grow(across, down, self.width),
            Action::AskFilter => self.prompt.open(Purpose::Filter, String::new()),
            Action::ShowSource(line) => self.panes.source.go_to(line),
            Action::Picker => {
                let picker = Picker::new(self.state_folder.as_ref(), self.folder, true);
                self.panes.picker = Some(picker);
            }
            Action::ClosePicker => self.panes.picker = None,
            Action::Help => {
                let (pane, scene) = (self.pane(self.active()), &self.scene);
                let (keys, hints, about) = (pane.keys(scene), pane.hints(scene), pane.about(scene));
                let text = help(Focused { keys, hints, about }, &[KEYS, OWN_KEYS].concat());
                self.panes.page = Some(Page::new("Help".to_owned(), text));
            }
            Action::Edit => self.edit(),
            Action::Redraw => work.cause(Effect::Redraw),
            Action::Suspend if mode::can_suspend() => work.cause(Effect::Suspend),
            Action::Suspend => self.say("There is no shell here to suspend to; `q` leaves."),
            Action::Quit | Action::Cancel => work.cause(Effect::Quit),
            other => match self.in_session(other) {
                Some(Action::Run(command)) => self.send(Request::Run(command)),
                Some(Action::Draft(draft)) => self.draft(draft),
                _ => {}
            },
        }
    }

    /// What a key about the session means just now.
    fn in_session(&self, action: Action) -> Option<Action> {
        let (scene, state) = (&self.scene, self.scene.state());
        let (roles, is_judging) = (state.roles, state.awaits_judgement());
        let other = |actor| if actor == Actor::Person { Actor::Machine } else { Actor::Person };
        let has_word = state.question().is_some() || matches!(state.standing, Standing::Lost(_));
        Some(Action::Run(match (action, scene.picked_word()) {
            (Action::Run(command), _) => command,
            (Action::Step, _) => STEP,
            (Action::Yes, _) if is_judging => Command::Accept,
            (Action::No, _) if is_judging && roles.teacher == Actor::Person => {
                return Some(Action::Draft(Draft::Counter));
            }
            (Action::Yes, _) => Command::Answer(true, None),
            (Action::No, _) => Command::Answer(false, None),
            (Action::Why, Some(word)) => return Some(scene.explain(word)),
            (Action::Why, None) if has_word && !is_judging => Command::Why(None),
            (Action::Why, None) => return Some(Action::Draft(Draft::Why)),
            (Action::Retract, Some(word)) => return Some(scene.run_on(Command::Retract, word)),
            (Action::Retract, None) => return Some(Action::Draft(Draft::Retract)),
            (Action::SwapTeacher, _) => Command::Teacher(other(roles.teacher)),
            (Action::SwapLearner, _) => Command::Learner(other(roles.learner), None),
            (Action::NextMethod, _) => {
                let methods = state.file.arena.methods();
                let at = methods.iter().position(|&method| method == roles.method).unwrap_or(0);
                Command::Learner(Actor::Machine, Some(methods[(at + 1) % methods.len()]))
            }
            _ => return None,
        }))
    }

    pub(super) fn say(&mut self, sentence: impl Into<String>) {
        self.scene.advice.notice = vec![say![sentence.into()]];
    }

    fn send(&mut self, request: Request) {
        (self.scene.advice, self.panes.page) = (Advice::default(), None);
        self.scene.work.send(request);
    }

    /// Opens the `:` line with a command and its likeliest argument.
    fn draft(&mut self, draft: Draft) {
        let (snapshot, state) = (&self.scene.snapshot, self.scene.state());
        let spelled = |word: &Word| view::spelled(&state.file, word).text().to_owned();
        let table = snapshot.table.as_ref();
        let argument = match (draft, table, table.and_then(|table| table.defect.as_ref())) {
            (Draft::Save, ..) => snapshot.save_path.to_string_lossy().into_owned(),
            (Draft::Row, Some(table), _) if self.scene.has_focus(PaneId::Learner) => {
                spelled(&table.prefix(state, self.panes.learner.line().unwrap_or(0)))
            }
            (Draft::Export, ..) if let Some(round) = self.scene.selection.round => {
                format!("hypothesis {} ", round + 1)
            }
            (Draft::Row, _, Some(Defect::Unclosed(word)))
            | (Draft::Column, _, Some(Defect::Inconsistent { suffix: word, .. })) => spelled(word),
            _ => String::new(),
        };
        self.prompt.open(Purpose::Command, format!("{}{argument}", draft.text()));
    }

    /// No key is read while the editor is about to open, so it cannot wait for long work.
    fn edit(&mut self) {
        match self.scene.work.request() {
            None => self.scene.work.send(Request::Edit),
            Some(Request::Lint | Request::Reload) => self.scene.work.queue(Action::Edit),
            Some(_) => self.say("Wait for the work to end, or stop it with esc."),
        }
    }

    fn back(&mut self) {
        let scene = &mut self.scene;
        if !scene.advice.notice.is_empty() && scene.arrangement.tab == Tab::Learn {
            scene.advice = Advice::default();
        } else if !std::mem::take(&mut scene.arrangement.is_zoomed) {
            if scene.snapshot.moment.is_some() && scene.arrangement.tab == Tab::Learn {
                self.send(Request::Travel(Stride::Round, isize::MAX));
            }
            self.leave_for(Tab::Learn);
        }
    }

    fn focus_on(&mut self, pane: PaneId) {
        if self.scene.arrangement.tab.panes().contains(&pane) {
            self.scene.arrangement.focus = pane;
        }
    }

    /// Goes to a pane, which then shows in the others what it has selected.
    fn visit(&mut self, pane: PaneId) {
        if self.scene.arrangement.tab != Tab::Learn && Tab::Learn.panes().contains(&pane) {
            self.leave_for(Tab::Learn);
        }
        self.focus_on(pane);
        self.act_in(pane, Action::Down(0));
    }

    fn leave_for(&mut self, tab: Tab) {
        // What a notice says of the game, its own tab says better.
        if tab == Tab::Game {
            self.scene.advice = Advice::default();
        }
        self.scene.arrangement.show(tab);
        // While a play lasts, `undo` and `hint` are about it.
        if self.scene.snapshot.play.is_some() {
            self.send(Request::Run(Command::Stop));
        }
        self.review();
    }
}
