//! Holds the panes together: it hands each action to the pane that has the keys, does what that
//! leaves, and changes the scene as the engine reports.

mod acting;
mod drawing;
mod input;
mod updating;

use std::path::Path;
use std::time::Instant;

use ratatui::layout::Rect;

use super::action::{Action, PaneId};
use super::layout::Arrangement;
use super::panes::{Pane, Panes, Picker};
use super::prompt::Prompt;
use super::scene::{Advice, Scene, Selection};
use super::snapshot::Snapshot;
use super::work::{Effect, Work};
use crate::console::History;
use crate::view::Text;
use crate::workbench::{Options, StateFolder, User};

pub struct App {
    scene: Scene,
    panes: Panes,
    prompt: Prompt,
    last_search: String,
    /// What a click does in the last drawing; later entries lie on top.
    targets: Vec<(Rect, Action)>,
    /// Of the last drawing.
    width: u16,
    state_folder: Option<StateFolder>,
    /// Whose files the picker lists.
    folder: Option<&'static Path>,
}

impl App {
    pub fn new((snapshot, notices): (Snapshot, Text), options: &Options, with_picker: bool) -> App {
        let state_folder = options.state_folder.clone();
        let history = state_folder.as_ref().and_then(|folder| folder.file("screen-history").ok());
        let folder = (options.user != User::Guest).then_some(Path::new("."));
        let picker = with_picker.then(|| Picker::new(state_folder.as_ref(), folder, false));
        let notice = if with_picker { Text::new() } else { notices };
        let mut app = App {
            scene: Scene {
                snapshot,
                edition: 0,
                review: Default::default(),
                advice: Advice { notice, suggestion: None },
                selection: Default::default(),
                arrangement: Default::default(),
                room: Default::default(),
                work: Work::new(options.monitor.clone()),
            },
            panes: Panes { picker, ..Panes::default() },
            prompt: Prompt::new(History::open(history), options.user),
            last_search: String::new(),
            targets: Vec::new(),
            width: 0,
            state_folder,
            folder,
        };
        app.follow();
        app
    }

    pub fn next_effect(&mut self) -> Option<Effect> {
        self.scene.work.next_effect()
    }

    pub fn wants_keys(&self) -> bool {
        !self.scene.work.is_opening_editor()
    }

    /// When [`Self::tick`] next has something to do or to show.
    pub fn next_tick(&self) -> Option<Instant> {
        self.scene.work.next_tick()
    }

    pub fn tick(&mut self, now: Instant) {
        self.scene.work.tick(now);
    }

    /// The pane that keys go to.
    fn active(&self) -> PaneId {
        self.panes.overlay().unwrap_or(self.scene.arrangement.focus)
    }

    fn pane(&self, id: PaneId) -> &dyn Pane {
        self.panes.get(id).unwrap_or(&self.panes.narration)
    }

    /// The focused pane catches up with the scene, and then the others with what it selects.
    fn follow(&mut self) {
        let Arrangement { tab, focus, .. } = self.scene.arrangement;
        if let Some(path) = self.panes.picker.as_mut().and_then(Picker::next_survey) {
            self.scene.work.cause(Effect::Survey(path));
        }
        self.scene.selection = Selection::default();
        self.let_follow(focus);
        self.scene.selection = self.pane(focus).selection(&self.scene);
        tab.panes().iter().filter(|&&id| id != focus).for_each(|&id| self.let_follow(id));
    }

    fn let_follow(&mut self, id: PaneId) {
        self.panes.get_mut(id).into_iter().for_each(|pane| pane.follow(&self.scene));
    }
}
