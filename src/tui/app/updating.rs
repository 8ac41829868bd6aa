//! How the engine's updates change the scene.

use std::path::Path;
use std::sync::Arc;

use super::App;
use crate::session::{Actor, Standing};
use crate::tui::action::Tab;
use crate::tui::engine::{Request, Update};
use crate::tui::panes::{Page, Panes};
use crate::tui::scene::{Advice, Review};
use crate::tui::snapshot::Snapshot;
use crate::tui::work::Effect;
use crate::view::Line;
use crate::workbench::{Failure, Kind, Reply};

impl App {
    pub fn update(&mut self, update: Update) {
        let is_over = !matches!(update, Update::Glimpse(_) | Update::News(..));
        let request = if is_over { self.scene.work.finish() } else { None };
        match update {
            Update::Glimpse(snapshot) => self.show(snapshot),
            Update::Done(snapshot, done) => {
                self.show(snapshot);
                self.reply(request.map(|request| request.title()).unwrap_or_default(), done);
            }
            Update::News(snapshot, mut notice) => {
                notice.retain(|line| !snapshot.news.contains(line));
                self.show(snapshot);
                self.scene.advice = Advice { notice, suggestion: None };
            }
            Update::Linted(findings, coverage) => {
                self.scene.review.coverage = coverage;
                let notice = &mut self.scene.advice.notice;
                let findings = findings.inspect_err(|failure| *notice = failure.report());
                self.scene.review.findings = Some(findings.unwrap_or_default());
            }
            Update::Editable(snapshot, path) => {
                let broken = self.scene.review.broken.take();
                self.show(snapshot);
                self.scene.review.broken = broken;
                self.scene.work.cause(Effect::Edit(path, self.panes.source.line()));
            }
            Update::Broken(broken) => {
                self.panes.source.go_to(broken.line);
                self.scene.review.broken = Some(broken);
                self.scene.arrangement.show(Tab::Game);
            }
        }
        self.review();
        self.follow();
        while let Some(action) = self.scene.work.next_queued() {
            self.act(action);
        }
    }

    pub fn surveyed(&mut self, path: &Path, ahead: Option<Line>) {
        self.panes.picker.iter_mut().for_each(|picker| picker.surveyed(path, ahead.clone()));
        self.follow();
    }

    pub fn edited(&mut self, result: Result<(), String>) {
        match result {
            Ok(()) => self.scene.work.send(Request::Reload),
            Err(cause) => self.scene.advice.notice = Failure::new(cause).report(),
        }
    }

    /// Asks for the findings, once they are to be seen.
    pub(super) fn review(&mut self) {
        let scene = &mut self.scene;
        let is_wanted = scene.arrangement.tab == Tab::Game && scene.review.findings.is_none();
        if is_wanted && !scene.work.is_busy() {
            scene.work.send(Request::Lint);
        }
    }

    fn show(&mut self, snapshot: Snapshot) {
        let scene = &mut self.scene;
        let old = std::mem::replace(&mut scene.snapshot, snapshot);
        scene.edition += 1;
        scene.snapshot.mark_what_is_new(&old);
        if !Arc::ptr_eq(&scene.state().file, &old.state.file) {
            scene.review = Review::default();
            self.panes.parts.turn(0);
        }
        if scene.snapshot.play.is_some() {
            self.panes.play = Default::default();
            scene.arrangement.show(Tab::Play);
        } else if scene.arrangement.tab == Tab::Play {
            scene.arrangement.show(Tab::Learn);
        }
    }

    fn reply(&mut self, title: String, done: Result<Reply, Failure>) {
        let scene = &mut self.scene;
        let Reply { kind, mut lines, suggestion, .. } = done.unwrap_or_else(|failure| {
            scene.work.give_up();
            Reply { lines: failure.report(), ..Reply::default() }
        });
        self.panes.narration = Default::default();
        match kind {
            Kind::Quit => scene.work.cause(Effect::Quit),
            Kind::Page => self.panes.page = Some(Page::new(title, std::mem::take(&mut lines))),
            Kind::Opened => {
                self.panes = Panes::default();
                scene.work.set_demo(false);
                scene.arrangement.show(Tab::Learn);
            }
            // The narration tells what happened, so only what it does not tell is left to say.
            Kind::News => {
                let snapshot = &scene.snapshot;
                let told = snapshot.play.as_ref().map_or(&snapshot.news, |play| &play.history);
                lines.retain(|line| !told.contains(line));
            }
            Kind::Notice => {}
        }
        let state = scene.state();
        let needs_person = state.question().is_some() || state.roles.learner == Actor::Person;
        let pauses = match scene.snapshot.viewing {
            Some(_) => kind != Kind::News,
            None => state.standing != Standing::Open || needs_person,
        };
        if pauses || suggestion.is_some() {
            scene.work.set_demo(false);
        }
        scene.advice = Advice { notice: lines, suggestion };
    }
}
