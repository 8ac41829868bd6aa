//! What the screen remembers, and how the engine's updates and the clock change it.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::draw::Frame;
use super::engine::{Broken, Request, Snapshot, Update};
use super::input::Prompt;
use super::keys::Action;
use super::picker::Picker;
use crate::automata::Monitor;
use crate::console::History;
use crate::diagnose::Finding;
use crate::session::{Actor, Standing};
use crate::syntax::Part;
use crate::view::{Graph, Text};
use crate::workbench::{Failure, Kind, Reply, StateFolder};

/// The pauses between the steps of a demonstration, in milliseconds.
pub const PAUSES: [u64; 7] = [4000, 2000, 1000, 500, 200, 50, 10];
/// Work that ends sooner is never shown as under way.
pub const MOMENT: Duration = Duration::from_millis(150);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Learn,
    Game,
    Play,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Table,
    Hypothesis,
    Counterexamples,
    Now,
    Source,
    Automaton,
    Findings,
    Moves,
    Picker,
    Page,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphView {
    Drawing,
    Neighbourhood,
    Transitions,
}

/// What only the loop around the app can do.
#[derive(Debug, PartialEq)]
pub enum Effect {
    Send(Request),
    Edit(PathBuf, usize),
    Redraw,
    Suspend,
    Quit,
}

/// A reply that is too long for a pane.
pub struct Page {
    pub title: String,
    pub lines: Text,
}

/// A pane's selected line, and how far it is moved sideways and down.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cursor {
    pub line: usize,
    pub column: usize,
    pub pan: (isize, isize),
}

pub struct App {
    pub snapshot: Snapshot,
    /// The sizes before the last step, to mark what is new.
    pub fresh: Option<[usize; 3]>,
    /// The reply to the last command, where the narration does not say it.
    pub notice: Text,
    pub suggestion: Option<String>,
    pub tab: Tab,
    pub focus: Pane,
    pub is_zoomed: bool,
    pub cursors: [Cursor; 10],
    /// The hypothesis in view, counted from 0, unless it is the latest.
    pub timeline: Option<usize>,
    pub view: GraphView,
    pub shows_sink: bool,
    pub part: usize,
    /// Of the hypothesis in view, or on the game tab of the part.
    pub graph: Option<Graph>,
    /// `None` until the game tab has asked for them.
    pub findings: Option<Vec<Finding>>,
    pub broken: Option<Broken>,
    pub picker: Option<Picker>,
    pub page: Option<Page>,
    pub prompt: Option<Prompt>,
    pub history: History,
    pub last_search: String,
    /// When a demonstration takes its next step.
    pub demo: Option<Instant>,
    pub speed: usize,
    /// Since when the engine works, and on what.
    pub busy: Option<(Instant, String)>,
    pub queued: VecDeque<Action>,
    pub is_opening_editor: bool,
    pub effects: VecDeque<Effect>,
    /// What the last drawing put where.
    pub frame: Frame,
    pub monitor: Monitor,
    pub state_folder: Option<StateFolder>,
}

impl App {
    pub fn new(
        (snapshot, notices): (Snapshot, Text),
        state_folder: Option<StateFolder>,
        monitor: Monitor,
        with_picker: bool,
    ) -> App {
        let mut app = App {
            snapshot,
            fresh: None,
            notice: if with_picker { Text::new() } else { notices },
            suggestion: None,
            tab: Tab::Learn,
            focus: Pane::Now,
            is_zoomed: false,
            cursors: Default::default(),
            timeline: None,
            view: GraphView::Drawing,
            shows_sink: false,
            part: 0,
            graph: None,
            findings: None,
            broken: None,
            picker: with_picker.then(|| Picker::new(state_folder.as_ref(), Path::new("."), false)),
            page: None,
            prompt: None,
            history: History::open(
                state_folder.as_ref().and_then(|folder| folder.file("screen-history").ok()),
            ),
            last_search: String::new(),
            demo: None,
            speed: 2,
            busy: None,
            queued: VecDeque::new(),
            is_opening_editor: false,
            effects: VecDeque::new(),
            frame: Frame::default(),
            monitor,
            state_folder,
        };
        app.refresh_graph();
        app.follow();
        app
    }

    pub fn cursor(&self, pane: Pane) -> Cursor {
        self.cursors[pane as usize]
    }

    /// The pane that keys go to.
    pub fn active(&self) -> Pane {
        match (&self.page, &self.picker) {
            (Some(_), _) => Pane::Page,
            (_, Some(_)) => Pane::Picker,
            _ => self.focus,
        }
    }

    /// Whether moves are listed by number, so that a digit chooses one.
    pub fn offers_moves(&self) -> bool {
        let has_options = self.snapshot.play.as_ref().is_some_and(|play| play.options > 0);
        has_options && self.active() == Pane::Moves
    }

    pub fn send(&mut self, request: Request) {
        let what = if let Request::Line(line) = &request { line.clone() } else { String::new() };
        self.monitor.reset();
        self.busy = Some((Instant::now(), what));
        self.effects.push_back(Effect::Send(request));
    }

    pub fn update(&mut self, update: Update) {
        let title = match &update {
            Update::Glimpse(_) => String::new(),
            _ => self.busy.take().map(|(_, what)| what).unwrap_or_default(),
        };
        self.is_opening_editor = false;
        match update {
            Update::Glimpse(snapshot) => {
                self.show(Snapshot { earlier: Text::new(), news: Text::new(), ..snapshot })
            }
            Update::Done(snapshot, done) => {
                self.show(snapshot);
                self.reply(title, done);
            }
            Update::Linted(findings) => {
                self.findings = Some(
                    findings
                        .inspect_err(|failure| self.notice = failure.report())
                        .unwrap_or_default(),
                )
            }
            Update::Editable(snapshot, path) => {
                let broken = self.broken.take();
                self.show(snapshot);
                self.broken = broken;
                self.effects.push_back(Effect::Edit(path, self.cursor(Pane::Source).line + 1));
            }
            Update::Broken(broken) => {
                self.cursors[Pane::Source as usize].line = broken.line - 1;
                self.broken = Some(broken);
                self.show_tab(Tab::Game);
            }
        }
        if self.busy.is_none() && self.tab == Tab::Game && self.findings.is_none() {
            self.send(Request::Lint);
        }
        while self.busy.is_none()
            && let Some(action) = self.queued.pop_front()
        {
            self.act(action);
        }
    }

    pub fn edited(&mut self, result: Result<(), String>) {
        match result {
            Ok(()) => self.send(Request::Reload),
            Err(cause) => self.notice = Failure::new(cause).report(),
        }
    }

    fn show(&mut self, snapshot: Snapshot) {
        let old = std::mem::replace(&mut self.snapshot, snapshot);
        let (state, before) = (&self.snapshot.state, &old.state);
        let is_same_game = Arc::ptr_eq(&state.file, &before.file);
        if !is_same_game {
            (self.findings, self.broken) = (None, None);
        }
        let is_same_hypothesis = state.hypothesis().map(Arc::as_ptr)
            == before.hypothesis().map(Arc::as_ptr)
            && state.rounds.len() == before.rounds.len();
        if !is_same_hypothesis || !is_same_game {
            self.timeline = None;
            self.cursors[Pane::Hypothesis as usize] = Cursor::default();
            self.refresh_graph();
        }
        if self.snapshot.sizes() != old.sizes() || !is_same_hypothesis {
            // After a long run nearly all is new, and marking it would say nothing.
            self.fresh = Some(old.sizes())
                .filter(|sizes| is_same_game && self.snapshot.sizes()[0].abs_diff(sizes[0]) <= 24);
        }
        match (old.play.is_some(), self.snapshot.play.is_some()) {
            (_, true) => {
                self.cursors[Pane::Moves as usize] = Cursor::default();
                self.show_tab(Tab::Play);
            }
            (_, false) if self.tab == Tab::Play => self.show_tab(Tab::Learn),
            _ => {}
        }
        self.follow();
    }

    fn reply(&mut self, title: String, done: Result<Reply, Failure>) {
        let reply = done.unwrap_or_else(|failure| {
            self.queued.retain(|action| *action == Action::Quit);
            self.demo = None;
            Reply { lines: failure.report(), ..Reply::default() }
        });
        self.suggestion = reply.suggestion;
        self.cursors[Pane::Now as usize] = Cursor::default();
        match reply.kind {
            Kind::Quit => self.effects.push_back(Effect::Quit),
            Kind::Page => self.open_page(title, reply.lines),
            Kind::Opened => {
                (self.notice, self.picker, self.cursors, self.demo) =
                    (reply.lines, None, Default::default(), None);
                self.show_tab(Tab::Learn);
                self.follow();
            }
            // The narration tells what happened, so only what it does not tell is left to say.
            Kind::News => {
                let told =
                    self.snapshot.play.as_ref().map_or(&self.snapshot.news, |play| &play.history);
                self.notice = reply.lines.into_iter().filter(|line| !told.contains(line)).collect();
            }
            Kind::Notice => self.notice = reply.lines,
        }
        let state = &self.snapshot.state;
        if state.standing != Standing::Open
            || state.question().is_some()
            || state.roles.learner == Actor::Person
            || self.suggestion.is_some()
        {
            self.demo = None;
        }
    }

    pub fn open_page(&mut self, title: String, lines: Text) {
        self.cursors[Pane::Page as usize] = Cursor::default();
        self.page = Some(Page { title, lines });
    }

    pub fn show_tab(&mut self, tab: Tab) {
        if std::mem::replace(&mut self.tab, tab) != tab || tab == Tab::Learn {
            self.focus = [Pane::Now, Pane::Source, Pane::Moves][tab as usize];
            self.is_zoomed = false;
            self.refresh_graph();
        }
    }

    /// The hypothesis in view, counted from 0.
    pub fn round(&self) -> Option<usize> {
        self.timeline.or(self.snapshot.state.rounds.len().checked_sub(1))
    }

    pub fn refresh_graph(&mut self) {
        let state = &self.snapshot.state;
        let alphabet = &state.file.notation.alphabet;
        self.graph = match self.tab {
            Tab::Game => state
                .file
                .words()
                .map(|file| Graph::of_value(file.part(Part::ALL[self.part]), alphabet)),
            _ => self.automaton().map(|set| Graph::of_dfa(set, alphabet, self.shows_sink)),
        };
    }

    /// When [`Self::tick`] next has something to do or to show.
    pub fn next_tick(&self) -> Option<Instant> {
        if self.busy.is_some() { Some(Instant::now() + MOMENT) } else { self.demo }
    }

    pub fn tick(&mut self, now: Instant) {
        match (&self.busy, self.demo) {
            (Some((since, _)), _)
                if self.queued.contains(&Action::Quit) && now > *since + MOMENT =>
            {
                self.monitor.interrupt()
            }
            (None, Some(due)) if due <= now => {
                self.demo = Some(now + Duration::from_millis(PAUSES[self.speed]));
                self.send(Request::Line("step".to_owned()));
            }
            _ => {}
        }
    }
}
